/* Asks what to export and in which format, and shows a preview. */
#pragma once

#include "export/formats.h"

#include <gtk/gtk.h>

typedef void (*RbpExportChosen)(gpointer data, RbpExport *export, const char *extension);

/* Takes @exports, which has an RbpExport for each subject on offer, and at least one. @callback is called
 * once the dialog has closed, unless it was cancelled. */
void rbp_export_dialog_show(GtkWindow *parent, GPtrArray *exports, RbpExportChosen callback, gpointer data);
