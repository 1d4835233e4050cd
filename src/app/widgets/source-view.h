/* Shows a file as it looks. Its "picked" signal passes the index of the class that was clicked. */
#pragma once

#include "io/mask/preview.h"

#include <gtk/gtk.h>

#define RBP_TYPE_SOURCE_VIEW (rbp_source_view_get_type())
G_DECLARE_FINAL_TYPE(RbpSourceView, rbp_source_view, RBP, SOURCE_VIEW, GtkDrawingArea)

/* @preview must last until the next is shown, or the widget goes. */
void rbp_source_view_show(RbpSourceView *self, const RbpPreview *preview);
