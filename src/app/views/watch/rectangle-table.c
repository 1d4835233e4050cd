#include "views/watch/rectangle-table.h"

#include "explain/column-table.h"
#include "widgets/sortable-table.h"
#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

#define THROTTLE_MILLISECONDS 100 /* the shortest time between two refills */

enum { ROLE, PLACE, SIZE, GAIN, WEIGHT, PROFIT, FIRST_ROUND, FIELDS };

static const RbpField fields[FIELDS + 1] = {
    {N_("In"), RBP_FIELD_TEXT}, {N_("Place"), 0},  {N_("Size"), 0}, {N_("Gain"), 0},
    {N_("Weight"), 2},          {N_("Profit"), 1}, {N_("Born"), 0},
};

typedef struct {
  RbpRun *run;
  int round;
  gboolean is_final; /* the result's blanket may be better than the last round's */
  RbpOptimumStatus optimum;
} Request;

struct _RbpRectangleTable {
  GtkBox parent_instance;
  GtkColumnView *view;
  RbpInspector *inspector;
  Request wanted;
  gboolean is_stale, is_working, is_filling;
  guint throttle;
  gint64 selected; /* a rectangle's key, or 0 */
};

G_DEFINE_FINAL_TYPE(RbpRectangleTable, rbp_rectangle_table, GTK_TYPE_BOX)

static RbpRow *row_new(const RbpColumnEntry *entry, gboolean has_gain) {
  RbpRow *row = g_object_new(RBP_TYPE_ROW, NULL);
  RbpRect rect = entry->rect;
  row->key = rbp_rect_key(rect);
  g_object_set_data_full(G_OBJECT(row), "rect", g_memdup2(&rect, sizeof rect), g_free);
  row->texts[ROLE] = g_strdup(entry->is_in_blanket  ? _("blanket")
                              : entry->is_in_master ? _("master")
                                                    : _("new"));
  row->texts[PLACE] = g_strdup_printf("%d, %d", rect.left, rect.top);
  row->texts[SIZE] = g_strdup_printf("%d×%d", rect.right - rect.left, rect.bottom - rect.top);
  row->texts[FIRST_ROUND] = entry->first_round == RBP_ADDED_AT_START ? g_strdup(_("start")) : NULL;
  row->values[PLACE] = (double)rect.top * G_MAXINT + rect.left;
  row->values[SIZE] = rbp_rect_area(rect);
  row->values[GAIN] = has_gain ? (double)entry->gain : NAN;
  row->values[WEIGHT] = entry->weight;
  row->values[PROFIT] = fabs(entry->profit) < 0.05 ? 0 : entry->profit;
  row->values[FIRST_ROUND] = entry->first_round == RBP_NEVER_ADDED ? NAN : (double)entry->first_round;
  return row;
}

static void request_free(gpointer data) {
  rbp_run_unref(((Request *)data)->run);
  g_free(data);
}

static void list_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Request *request = data;
  g_autoptr(GArray) column_table = rbp_column_table_new(request->run, request->round);
  GPtrArray *rows = g_ptr_array_new_with_free_func(g_object_unref);
  for (guint i = 0; i < column_table->len; i++)
    g_ptr_array_add(rows, row_new(&g_array_index(column_table, RbpColumnEntry, i),
                                  !rbp_run_problem(request->run)->rules.fewest));
  g_task_return_pointer(task, rows, (GDestroyNotify)g_ptr_array_unref);
}

static void mark_selected(RbpRectangleTable *self) {
  if (!self->inspector || self->is_filling)
    return;
  RbpRow *row =
      gtk_single_selection_get_selected_item(GTK_SINGLE_SELECTION(gtk_column_view_get_model(self->view)));
  gboolean is_marked = row && gtk_widget_get_mapped(GTK_WIDGET(self));
  self->selected = row ? row->key : self->selected;
  rbp_inspector_select(self->inspector,
                       is_marked ? *(RbpRect *)g_object_get_data(G_OBJECT(row), "rect") : (RbpRect){0});
}

static void fill_if_stale(RbpRectangleTable *self);

static gboolean on_throttle_ended(gpointer data) {
  RBP_RECTANGLE_TABLE(data)->throttle = 0;
  fill_if_stale(data);
  return G_SOURCE_REMOVE;
}

static void on_listed(GObject *source, GAsyncResult *result, gpointer unused) {
  RbpRectangleTable *self = RBP_RECTANGLE_TABLE(source);
  g_autoptr(GPtrArray) rows = g_task_propagate_pointer(G_TASK(result), NULL);
  self->is_working = FALSE;
  if (!self->inspector)
    return;
  self->is_filling = TRUE;
  rbp_sortable_table_show(self->view, rows);
  rbp_sortable_table_select(self->view, self->selected);
  self->is_filling = FALSE;
  rbp_style_set_class(GTK_WIDGET(self), "waiting", self->is_stale);
  mark_selected(self);
  self->throttle = g_timeout_add(THROTTLE_MILLISECONDS, on_throttle_ended, self);
}

static void fill_if_stale(RbpRectangleTable *self) {
  if (!self->is_stale || self->is_working || self->throttle)
    return;
  g_autoptr(GTask) task = g_task_new(self, NULL, on_listed, NULL);
  rbp_run_ref(self->wanted.run);
  g_task_set_task_data(task, g_memdup2(&self->wanted, sizeof self->wanted), request_free);
  g_task_run_in_thread(task, list_in_thread);
  self->is_stale = FALSE;
  self->is_working = TRUE;
}

static void on_inspector_changed(RbpRectangleTable *self) {
  RbpRect rect = rbp_inspector_rect(self->inspector);
  if (gtk_widget_get_mapped(GTK_WIDGET(self)) && !rbp_rect_is_empty(rect))
    rbp_sortable_table_select(self->view, rbp_rect_key(rect));
}

static void dispose(GObject *object) {
  RbpRectangleTable *self = RBP_RECTANGLE_TABLE(object);
  g_clear_handle_id(&self->throttle, g_source_remove);
  g_clear_object(&self->inspector);
  g_clear_pointer(&self->wanted.run, rbp_run_unref);
  G_OBJECT_CLASS(rbp_rectangle_table_parent_class)->dispose(object);
}

static void rbp_rectangle_table_class_init(RbpRectangleTableClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static void rbp_rectangle_table_init(RbpRectangleTable *self) {
  self->view = g_object_new(GTK_TYPE_COLUMN_VIEW, "reorderable", FALSE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->view), "data-table");
  gtk_widget_add_css_class(GTK_WIDGET(self->view), "tight");
  rbp_name_widget(self->view, _("Table of rectangles"));
  gtk_box_append(GTK_BOX(self),
                 g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "hexpand", TRUE, "vexpand", TRUE,
                              "has-frame", TRUE, "overlay-scrolling", FALSE, NULL));
  g_signal_connect_after(self, "map", G_CALLBACK(mark_selected), NULL);
  g_signal_connect_after(self, "unmap", G_CALLBACK(mark_selected), NULL);
}

void rbp_rectangle_table_bind(RbpRectangleTable *self, RbpInspector *inspector, GtkMenuButton *sort) {
  self->inspector = g_object_ref(inspector);
  rbp_observable_watch(inspector, G_CALLBACK(on_inspector_changed), self);
  rbp_sortable_table_init(self->view, fields, TRUE, sort);
  g_signal_connect_object(gtk_column_view_get_model(self->view), "notify::selected-item",
                          G_CALLBACK(mark_selected), self, G_CONNECT_SWAPPED);
}

void rbp_rectangle_table_show(RbpRectangleTable *self, RbpRun *run, int round) {
  gboolean is_final = rbp_run_result(run) != NULL;
  RbpOptimumStatus optimum = rbp_run_frame(run, round).optimum_status;
  if (run == self->wanted.run && round == self->wanted.round && is_final == self->wanted.is_final &&
      optimum == self->wanted.optimum)
    return;
  gtk_widget_set_tooltip_text(
      GTK_WIDGET(self->view),
      rbp_run_problem(run)->rules.fewest
          ? _("Profit is prices − the cost of a rectangle. Born is the round that brought the column. A "
              "rectangle of the blanket has no weight if the master does not use it.")
          : _("Profit is gain − prices − μ. Born is the round that brought the column. A "
              "rectangle of the blanket has no weight if the master does not use it."));
  rbp_run_ref(run);
  g_clear_pointer(&self->wanted.run, rbp_run_unref);
  self->wanted = (Request){run, round, is_final, optimum};
  self->is_stale = TRUE;
  gtk_widget_add_css_class(GTK_WIDGET(self), "waiting"); /* the rows are another round's */
  fill_if_stale(self);
}
