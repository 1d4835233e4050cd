/* Lets the user choose which pixels of a file are the shape, with a preview. */
#pragma once

#include "state/files.h"

#include <adwaita.h>

#define RBP_TYPE_READING_DIALOG (rbp_reading_dialog_get_type())
G_DECLARE_FINAL_TYPE(RbpReadingDialog, rbp_reading_dialog, RBP, READING_DIALOG, AdwWindow)

/* @callback gets @data and takes the new reading. It is not called if the user cancels. */
typedef void (*RbpReadingChosen)(gpointer data, RbpSourceFile *source);
void rbp_reading_dialog_show(GtkWindow *parent, const RbpSourceFile *source, RbpReadingChosen callback,
                             gpointer data);
