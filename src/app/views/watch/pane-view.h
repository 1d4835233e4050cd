/* One pane of the grid: a title with a caption, a picture, and the picture's legend if there is room. */
#pragma once

#include <gtk/gtk.h>

#define RBP_TYPE_PANE_VIEW (rbp_pane_view_get_type())
G_DECLARE_FINAL_TYPE(RbpPaneView, rbp_pane_view, RBP, PANE_VIEW, GtkWidget)

/* It has a legend if @picture is an RbpCanvas. While it is small, a click or Enter emits "chosen", and does
 * not reach the picture. */
RbpPaneView *rbp_pane_view_new(GtkWidget *picture);

void rbp_pane_view_set_small(RbpPaneView *self, gboolean is_small);

/* Call it whenever the picture shows another scene. @caption may be NULL. */
void rbp_pane_view_set_header(RbpPaneView *self, const char *title, const char *caption);
