#include "dialogs/layer-table.h"

#include "state/rule-labels.h"
#include "widgets/style.h"

#include <glib/gi18n.h>
#include <string.h>

#define MIN_FAMILY 3 /* layers that begin alike */
#define NAME_CHARS 14

/* Row 0 has the headings. In each other, the zones' boxes are in the columns of their planes. */
struct _RbpLayerTable {
  GtkGrid parent_instance;
  GPtrArray *names; /* by row, from 1 */
};

G_DEFINE_FINAL_TYPE(RbpLayerTable, rbp_layer_table, GTK_TYPE_GRID)

static void finalize(GObject *object) {
  g_ptr_array_unref(RBP_LAYER_TABLE(object)->names);
  G_OBJECT_CLASS(rbp_layer_table_parent_class)->finalize(object);
}

static void rbp_layer_table_class_init(RbpLayerTableClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("changed", RBP_TYPE_LAYER_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_layer_table_init(RbpLayerTable *self) {
  self->names = g_ptr_array_new_with_free_func(g_free);
  gtk_grid_set_column_spacing(GTK_GRID(self), 8);
}

static void on_toggled(RbpLayerTable *self) {
  g_signal_emit_by_name(self, "changed");
}

static void add_box(RbpLayerTable *self, RbpPlane plane, const char *layer, char **ticked) {
  GtkWidget *box = g_object_new(GTK_TYPE_CHECK_BUTTON, "halign", GTK_ALIGN_CENTER, "active",
                                ticked && g_strv_contains((const char *const *)ticked, layer), NULL);
  g_autofree char *name = plane == RBP_PLANE_SHAPE
                              ? g_strdup(layer)
                              : g_strdup_printf("%s: %s", _(rbp_plane_infos[plane].label), layer);
  gtk_widget_set_tooltip_text(box, name);
  rbp_name_widget(box, name);
  g_signal_connect_swapped(box, "toggled", G_CALLBACK(on_toggled), self);
  gtk_grid_attach(GTK_GRID(self), box, 1 + (int)plane, (int)self->names->len, 1, 1);
}

static void add_row(RbpLayerTable *self, const char *name, gboolean is_pattern, gboolean has_zones,
                    const RbpReadOptions *options) {
  g_ptr_array_add(self->names, g_strdup(name));
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                  PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", NAME_CHARS, NULL);
  rbp_style_set_class(label, "heading", is_pattern);
  gtk_grid_attach(GTK_GRID(self), label, 0, (int)self->names->len, 1, 1);
  if (!is_pattern)
    add_box(self, RBP_PLANE_SHAPE, name, options->layers);
  for (RbpZone zone = 0; has_zones && zone < RBP_ZONE_KINDS; zone++)
    add_box(self, RBP_PLANE_KEEP_OUT + zone, name, options->zone_layers[zone]);
}

/* What comes before the first digit or up to the first separator, and a star. NULL if that is nothing. */
static char *family_of(const char *layer) {
  gsize length = strcspn(layer, "0123456789_- ");
  length += layer[length] && !g_ascii_isdigit(layer[length]);
  return length > 0 && layer[length] ? g_strdup_printf("%.*s*", (int)length, layer) : NULL;
}

static guint count_matches(const GPtrArray *layers, const char *pattern) {
  guint count = 0;
  for (guint i = 0; i < layers->len; i++)
    count += g_pattern_match_simple(pattern, layers->pdata[i]);
  return count;
}

void rbp_layer_table_fill(RbpLayerTable *self, const RbpReading *reading, const RbpReadOptions *options) {
  if (self->names->len > 0 || reading->layers->len == 0)
    return;
  gboolean has_zones = reading->has_zones && reading->layers->len > 1;
  for (RbpPlane plane = 0; has_zones && plane < RBP_PLANE_DEGREES; plane++)
    gtk_grid_attach(GTK_GRID(self),
                    g_object_new(GTK_TYPE_LABEL, "label", _(rbp_plane_infos[plane].label), "css-classes",
                                 (const char *[]){"caption", NULL}, NULL),
                    1 + (int)plane, 0, 1, 1);
  g_autoptr(GHashTable) families = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < reading->layers->len; i++) {
    char *family = has_zones ? family_of(reading->layers->pdata[i]) : NULL;
    if (family && g_hash_table_add(families, family) && count_matches(reading->layers, family) >= MIN_FAMILY)
      add_row(self, family, TRUE, TRUE, options);
    add_row(self, reading->layers->pdata[i], FALSE, has_zones, options);
  }
}

/* NULL if none is ticked. */
static char **ticked_in(RbpLayerTable *self, RbpPlane plane) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self)); child;
       child = gtk_widget_get_next_sibling(child)) {
    int column = 0, row = 0;
    gtk_grid_query_child(GTK_GRID(self), child, &column, &row, NULL, NULL);
    if (row > 0 && column == 1 + (int)plane && gtk_check_button_get_active(GTK_CHECK_BUTTON(child)))
      g_strv_builder_add(builder, self->names->pdata[row - 1]);
  }
  g_auto(GStrv) names = g_strv_builder_end(builder);
  return names[0] ? g_steal_pointer(&names) : NULL;
}

void rbp_layer_table_read(RbpLayerTable *self, RbpReadOptions *options) {
  options->layers = ticked_in(self, RBP_PLANE_SHAPE);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    options->zone_layers[zone] = ticked_in(self, RBP_PLANE_KEEP_OUT + zone);
}
