/* The line above the views. It says how the mask was read, and warns of one that is too large to solve. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

#define RBP_TYPE_NOTICE_BAR (rbp_notice_bar_get_type())
G_DECLARE_FINAL_TYPE(RbpNoticeBar, rbp_notice_bar, RBP, NOTICE_BAR, GtkBox)

/* It hides if there is nothing to say, or @view is NULL. */
void rbp_notice_bar_show(RbpNoticeBar *self, RbpWorkspace *workspace, const char *view);
