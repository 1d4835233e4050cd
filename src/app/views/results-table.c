#include "views/results-table.h"

#include "methods/registry.h"
#include "methods/study.h"

#include <glib/gi18n.h>
#include <math.h>

enum { METHOD, ERROR, UNCOVERED, OVERFLOW, DEVIATION, BOUND, STATUS, SECONDS, NODES, COLUMNS, FIELDS };

static const struct {
  const char *title;
  int decimals;
} fields[FIELDS] = {
    {N_("Method"), 0}, {N_("Error"), 0},  {N_("Uncovered"), 0}, {N_("Overflow"), 0}, {N_("Deviation %"), 1},
    {N_("Bound"), 0},  {N_("Status"), 0}, {N_("Seconds"), 4},   {N_("Nodes"), 0},    {N_("Columns"), 0},
};

#define RBP_TYPE_RESULT_ROW (rbp_result_row_get_type())
G_DECLARE_FINAL_TYPE(RbpResultRow, rbp_result_row, RBP, RESULT_ROW, GObject)

struct _RbpResultRow {
  GObject parent_instance;
  double values[FIELDS]; /* not a number where there is none */
  char *texts[FIELDS];
};

G_DEFINE_FINAL_TYPE(RbpResultRow, rbp_result_row, G_TYPE_OBJECT)

static void finalize(GObject *object) {
  for (int i = 0; i < FIELDS; i++)
    g_free(RBP_RESULT_ROW(object)->texts[i]);
  G_OBJECT_CLASS(rbp_result_row_parent_class)->finalize(object);
}

static void rbp_result_row_class_init(RbpResultRowClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_result_row_init(RbpResultRow *self) {
  for (int i = 0; i < FIELDS; i++)
    self->values[i] = NAN;
}

static RbpResultRow *row_new(RbpRun *run, int best) {
  RbpResultRow *row = g_object_new(RBP_TYPE_RESULT_ROW, NULL);
  const RbpResult *result = rbp_run_result(run);
  double *values = row->values;
  if (result) {
    values[ERROR] = result->blanket->error;
    values[UNCOVERED] = result->blanket->uncovered;
    values[OVERFLOW] = result->blanket->overflow;
    values[DEVIATION] = rbp_study_deviation(result->blanket->error, MIN(best, result->blanket->error));
    values[SECONDS] = result->seconds;
  }
  if (result && result->lower_bound != RBP_NO_BOUND) {
    values[BOUND] = result->lower_bound;
    values[NODES] = result->nodes;
    values[COLUMNS] = result->columns;
  }
  row->texts[METHOD] = rbp_options_describe(rbp_run_options(run));
  row->texts[STATUS] = g_strdup(result ? rbp_status_label(result->status) : _("Solving…"));
  for (int i = 0; i < FIELDS; i++)
    if (!row->texts[i])
      row->texts[i] =
          isnan(values[i]) ? g_strdup("–") : g_strdup_printf("%.*f", fields[i].decimals, values[i]);
  return row;
}

static gboolean is_text(int field) {
  return field == METHOD || field == STATUS;
}

static int compare_rows(gconstpointer a, gconstpointer b, gpointer data) {
  const RbpResultRow *first = a, *second = b;
  int field = GPOINTER_TO_INT(data);
  if (is_text(field))
    return gtk_ordering_from_cmpfunc(g_utf8_collate(first->texts[field], second->texts[field]));
  double x = fmin(first->values[field], INFINITY), y = fmin(second->values[field], INFINITY);
  return (x > y) - (x < y);
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item, gpointer data) {
  int field = GPOINTER_TO_INT(data);
  GtkWidget *label = gtk_label_new(RBP_RESULT_ROW(gtk_list_item_get_item(item))->texts[field]);
  gtk_label_set_xalign(GTK_LABEL(label), (float)!is_text(field));
  gtk_widget_add_css_class(label, "numeric");
  gtk_list_item_set_child(item, label);
}

void rbp_results_table_init(GtkColumnView *view) {
  for (int field = 0; field < FIELDS; field++) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind), GINT_TO_POINTER(field));
    g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(_(fields[field].title), factory);
    g_autoptr(GtkSorter) sorter =
        GTK_SORTER(gtk_custom_sorter_new(compare_rows, GINT_TO_POINTER(field), NULL));
    gtk_column_view_column_set_sorter(column, sorter);
    gtk_column_view_column_set_expand(column, field == METHOD);
    gtk_column_view_append_column(view, column);
  }
  GtkSortListModel *sorted = gtk_sort_list_model_new(G_LIST_MODEL(g_list_store_new(RBP_TYPE_RESULT_ROW)),
                                                     g_object_ref(gtk_column_view_get_sorter(view)));
  g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(sorted));
  gtk_column_view_set_model(view, GTK_SELECTION_MODEL(model));
}

void rbp_results_table_sort(GtkColumnView *view, guint field) {
  g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(gtk_column_view_get_columns(view), field);
  gtk_column_view_sort_by_column(view, column, GTK_SORT_ASCENDING);
}

GMenuModel *rbp_results_table_menu(const char *action) {
  GMenu *menu = g_menu_new();
  for (int field = 0; field < FIELDS; field++) {
    g_autofree char *detailed = g_strdup_printf("%s(%d)", action, field);
    g_menu_append(menu, _(fields[field].title), detailed);
  }
  return G_MENU_MODEL(menu);
}

void rbp_results_table_show(GtkColumnView *view, const GPtrArray *runs) {
  GListModel *sorted = gtk_no_selection_get_model(GTK_NO_SELECTION(gtk_column_view_get_model(view)));
  GListModel *store = gtk_sort_list_model_get_model(GTK_SORT_LIST_MODEL(sorted));
  g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_object_unref);
  int best = rbp_study_best_error(runs);
  for (guint i = 0; i < runs->len; i++)
    g_ptr_array_add(rows, row_new(runs->pdata[i], best));
  g_list_store_splice(G_LIST_STORE(store), 0, g_list_model_get_n_items(store), rows->pdata, rows->len);
}
