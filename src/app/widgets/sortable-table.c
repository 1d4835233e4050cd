#include "widgets/sortable-table.h"

#include <glib/gi18n.h>
#include <math.h>

G_DEFINE_FINAL_TYPE(RbpRow, rbp_row, G_TYPE_OBJECT)

static void finalize(GObject *object) {
  for (int i = 0; i < RBP_MAX_FIELDS; i++)
    g_free(RBP_ROW(object)->texts[i]);
  G_OBJECT_CLASS(rbp_row_parent_class)->finalize(object);
}

static void rbp_row_class_init(RbpRowClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_row_init(RbpRow *self) {
  for (int i = 0; i < RBP_MAX_FIELDS; i++)
    self->values[i] = NAN;
}

typedef struct {
  int index, decimals;
} Column;

/* Rows without a value come last. */
static int compare_rows(gconstpointer a, gconstpointer b, gpointer data) {
  const RbpRow *first = a, *second = b;
  const Column *column = data;
  if (column->decimals == RBP_FIELD_TEXT)
    return gtk_ordering_from_cmpfunc(
        g_utf8_collate(first->texts[column->index], second->texts[column->index]));
  double x = fmin(first->values[column->index], INFINITY), y = fmin(second->values[column->index], INFINITY);
  return (x > y) - (x < y);
}

static void on_setup(GtkListItemFactory *factory, GtkListItem *item, const Column *column) {
  GtkWidget *label = gtk_label_new(NULL);
  gtk_label_set_xalign(GTK_LABEL(label), (float)(column->decimals != RBP_FIELD_TEXT));
  gtk_widget_add_css_class(label, "numeric");
  gtk_list_item_set_child(item, label);
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item, const Column *column) {
  const RbpRow *row = gtk_list_item_get_item(item);
  const char *text = row->texts[column->index];
  double value = row->values[column->index];
  g_autofree char *number = text || isnan(value) ? NULL : g_strdup_printf("%.*f", column->decimals, value);
  gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)), text ? text : number ? number : "–");
}

static void add_column(GtkColumnView *view, const RbpField *field, int index) {
  Column *data = g_memdup2(&(Column){index, field->decimals}, sizeof(Column));
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_signal_connect(factory, "setup", G_CALLBACK(on_setup), data);
  g_signal_connect(factory, "bind", G_CALLBACK(on_bind), data);
  g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(_(field->title), factory);
  g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(compare_rows, data, g_free));
  gtk_column_view_column_set_sorter(column, sorter);
  gtk_column_view_column_set_expand(column, index == 0);
  gtk_column_view_append_column(view, column);
}

/* Choosing the same field again reverses the order. */
static void on_sort(GSimpleAction *action, GVariant *parameter, GtkColumnView *view) {
  g_autoptr(GtkColumnViewColumn) column =
      g_list_model_get_item(gtk_column_view_get_columns(view), g_variant_get_int32(parameter));
  gboolean is_again = g_object_get_data(G_OBJECT(action), "ascending") == column;
  g_object_set_data(G_OBJECT(action), "ascending", is_again ? NULL : column);
  gtk_column_view_sort_by_column(view, column, is_again ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

static void add_sort_menu(GtkColumnView *view, GtkMenuButton *button) {
  g_autoptr(GMenu) menu = g_menu_new();
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  g_autoptr(GSimpleAction) sort = g_simple_action_new("sort", G_VARIANT_TYPE_INT32);
  for (guint i = 0; i < g_list_model_get_n_items(gtk_column_view_get_columns(view)); i++) {
    g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(gtk_column_view_get_columns(view), i);
    g_autofree char *detailed = g_strdup_printf("table.sort(%u)", i);
    g_menu_append(menu, gtk_column_view_column_get_title(column), detailed);
  }
  g_signal_connect_object(sort, "activate", G_CALLBACK(on_sort), view, 0);
  g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(sort));
  gtk_widget_insert_action_group(GTK_WIDGET(button), "table", G_ACTION_GROUP(actions));
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

void rbp_sortable_table_init(GtkColumnView *view, const RbpField *fields, gboolean is_selectable,
                             GtkMenuButton *sort) {
  for (int i = 0; fields[i].title; i++)
    add_column(view, &fields[i], i);
  add_sort_menu(view, sort);
  GListStore *store = g_list_store_new(RBP_TYPE_ROW);
  GListModel *sorted = G_LIST_MODEL(
      gtk_sort_list_model_new(G_LIST_MODEL(store), g_object_ref(gtk_column_view_get_sorter(view))));
  g_autoptr(GObject) selection =
      is_selectable ? g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL)
                    : g_object_new(GTK_TYPE_NO_SELECTION, NULL);
  g_object_set(selection, "model", sorted, NULL);
  g_object_unref(sorted);
  g_object_set_data(G_OBJECT(view), "store", store);
  gtk_column_view_set_model(view, GTK_SELECTION_MODEL(selection));
}

void rbp_sortable_table_show(GtkColumnView *view, const GPtrArray *rows) {
  GListStore *store = g_object_get_data(G_OBJECT(view), "store");
  g_list_store_splice(store, 0, g_list_model_get_n_items(G_LIST_MODEL(store)), rows->pdata, rows->len);
}

void rbp_sortable_table_select(GtkColumnView *view, gint64 key) {
  GtkSelectionModel *selection = gtk_column_view_get_model(view);
  for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(selection)); i++) {
    g_autoptr(RbpRow) row = g_list_model_get_item(G_LIST_MODEL(selection), i);
    if (row->key != key)
      continue;
    gtk_single_selection_set_selected(GTK_SINGLE_SELECTION(selection), i);
    /* Before GTK 4.12, only the list inside the view can be told to scroll. */
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(view)); child;
         child = gtk_widget_get_next_sibling(child))
      if (GTK_IS_LIST_VIEW(child))
        gtk_widget_activate_action(child, "list.scroll-to-item", "u", i);
    return;
  }
  gtk_single_selection_set_selected(GTK_SINGLE_SELECTION(selection), GTK_INVALID_LIST_POSITION);
}
