/* Shows a file in its own colours. A click emits "picked" with the index of that pixel's class in the
 * preview. */
#pragma once

#include "io/mask/preview.h"

#include <gtk/gtk.h>

#define RBP_TYPE_SOURCE_VIEW (rbp_source_view_get_type())
G_DECLARE_FINAL_TYPE(RbpSourceView, rbp_source_view, RBP, SOURCE_VIEW, GtkDrawingArea)

/* @preview must stay alive until another is shown or the widget is destroyed. */
void rbp_source_view_show(RbpSourceView *self, const RbpPreview *preview);
