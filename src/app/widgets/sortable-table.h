/* Makes a GtkColumnView a table of rows that sorts by any field. */
#pragma once

#include <gtk/gtk.h>

#define RBP_MAX_FIELDS 11

typedef struct {
  const char *title; /* untranslated; NULL ends a list of fields */
  int decimals;      /* RBP_FIELD_TEXT for text, which is sorted as such */
} RbpField;

#define RBP_FIELD_TEXT (-1)

#define RBP_TYPE_ROW (rbp_row_get_type())
G_DECLARE_FINAL_TYPE(RbpRow, rbp_row, RBP, ROW, GObject)

/* Any thread may make one. */
struct _RbpRow {
  GObject parent_instance;
  double values[RBP_MAX_FIELDS]; /* what is sorted; NAN where there is none, as at first */
  char *texts[RBP_MAX_FIELDS];   /* what is shown; NULL to show the value */
  gint64 key;                    /* identifies the row for rbp_sortable_table_select() */
};

/* With @is_selectable one row can be selected. @sort gets a menu that sorts the table, because the column
 * headers cannot be reached by keyboard. */
void rbp_sortable_table_init(GtkColumnView *view, const RbpField *fields, gboolean is_selectable,
                             GtkMenuButton *sort);

/* Replaces all rows by these RbpRow. */
void rbp_sortable_table_show(GtkColumnView *view, const GPtrArray *rows);

/* Selects the row with that key and scrolls to it, or selects none if there is none. */
void rbp_sortable_table_select(GtkColumnView *view, gint64 key);
