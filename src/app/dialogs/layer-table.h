/* A file's layers, each with a check box for the shape and, in a drawing, one for each zone. Layers whose
 * names begin alike also get a row for all of them, such as "zone_*". It emits "changed". */
#pragma once

#include "io/mask/read.h"

#include <gtk/gtk.h>

#define RBP_TYPE_LAYER_TABLE (rbp_layer_table_get_type())
G_DECLARE_FINAL_TYPE(RbpLayerTable, rbp_layer_table, RBP, LAYER_TABLE, GtkGrid)

/* Lists the layers of @reading, ticked as @options have them. Once there are rows, it does nothing. */
void rbp_layer_table_fill(RbpLayerTable *self, const RbpReading *reading, const RbpReadOptions *options);

/* Sets the layers of @options to new lists of those that are ticked. */
void rbp_layer_table_read(RbpLayerTable *self, RbpReadOptions *options);
