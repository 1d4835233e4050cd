/* Chooses a method, with its options folded away. Both come from the registry. It emits "changed" when a
 * person changes either. */
#pragma once

#include "run/options.h"

#include <gtk/gtk.h>

#define RBP_TYPE_METHOD_PICKER (rbp_method_picker_get_type())
G_DECLARE_FINAL_TYPE(RbpMethodPicker, rbp_method_picker, RBP, METHOD_PICKER, GtkBox)

const RbpOptions *rbp_method_picker_options(RbpMethodPicker *self);
void rbp_method_picker_set_options(RbpMethodPicker *self, const RbpOptions *options);

/* From now on it shows this title, and the method is folded away with the options. */
void rbp_method_picker_set_title(RbpMethodPicker *self, const char *title);
