/* Compare's page of curves: of the Table's study, or of the open mask for every K up to some. The latter
 * starts by itself the first time that it is shown for a mask, with the explorer's method, and there a click
 * on a K leads to Watch. */
#pragma once

#include "shell/shell.h"

#define RBP_TYPE_CURVES_PAGE (rbp_curves_page_get_type())
G_DECLARE_FINAL_TYPE(RbpCurvesPage, rbp_curves_page, RBP, CURVES_PAGE, RbpView)
