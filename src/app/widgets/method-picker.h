/* A drop-down of the registry's methods, with their options in a popover. It emits "changed" when the user
 * changes either. */
#pragma once

#include "run/options.h"

#include <gtk/gtk.h>

#define RBP_TYPE_METHOD_PICKER (rbp_method_picker_get_type())
G_DECLARE_FINAL_TYPE(RbpMethodPicker, rbp_method_picker, RBP, METHOD_PICKER, GtkBox)

const RbpOptions *rbp_method_picker_options(RbpMethodPicker *self);
void rbp_method_picker_set_options(RbpMethodPicker *self, const RbpOptions *options);

/* Shows @title in place of the drop-down, which moves into the popover for good. */
void rbp_method_picker_set_title(RbpMethodPicker *self, const char *title);
