/* A sortable table with a row for each run of a comparison. */
#pragma once

#include <gtk/gtk.h>

/* Gives an empty view its columns and its model, and @sort a menu that sorts it. */
void rbp_results_table_init(GtkColumnView *view, GtkMenuButton *sort);

/* Shows the figures that @runs have by now. */
void rbp_results_table_show(GtkColumnView *view, const GPtrArray *runs);
