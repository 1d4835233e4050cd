/* A sortable table with a row for each run of a comparison. */
#pragma once

#include <gtk/gtk.h>

/* Gives an empty view its columns and its model. */
void rbp_results_table_init(GtkColumnView *view);

/* Shows the figures that @runs have by now. */
void rbp_results_table_show(GtkColumnView *view, const GPtrArray *runs);

/* The headers take no keys, so a menu sorts too. Its items pass a column's number to @action. */
GMenuModel *rbp_results_table_menu(const char *action);
void rbp_results_table_sort(GtkColumnView *view, guint field);
