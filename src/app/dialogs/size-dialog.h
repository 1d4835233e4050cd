/* Asks for a width and a height within the limits. */
#pragma once

#include <gtk/gtk.h>

typedef enum { RBP_SIZE_NEW, RBP_SIZE_PAD, RBP_SIZE_SCALE } RbpSizePurpose;

/* @callback gets @data, and is not called if the user cancels. */
typedef void (*RbpSizeChosen)(gpointer data, int width, int height);
void rbp_size_dialog_show(GtkWindow *parent, RbpSizePurpose purpose, int width, int height,
                          RbpSizeChosen callback, gpointer data);
