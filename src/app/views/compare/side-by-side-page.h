/* Compare's page of several methods on one mask and K. It starts by itself the first time that it is shown
 * for a mask. */
#pragma once

#include "shell/shell.h"

#define RBP_TYPE_SIDE_BY_SIDE_PAGE (rbp_side_by_side_page_get_type())
G_DECLARE_FINAL_TYPE(RbpSideBySidePage, rbp_side_by_side_page, RBP, SIDE_BY_SIDE_PAGE, RbpView)

#define RBP_SIDE_BY_SIDE "side-by-side"
