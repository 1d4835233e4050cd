#include "views/edit/folding-row.h"

#include "widgets/style.h"

struct _RbpFoldingRow {
  GtkBox parent_instance;
  GtkToggleButton *button;
  GtkImage *arrow;
  GtkLabel *title, *summary;
  GtkWidget *child;
};

G_DEFINE_FINAL_TYPE(RbpFoldingRow, rbp_folding_row, GTK_TYPE_BOX)

static void on_toggled(RbpFoldingRow *self) {
  gboolean is_open = gtk_toggle_button_get_active(self->button);
  for (GtkWidget *row = gtk_widget_get_first_child(gtk_widget_get_parent(GTK_WIDGET(self))); is_open && row;
       row = gtk_widget_get_next_sibling(row))
    if (RBP_IS_FOLDING_ROW(row) && row != GTK_WIDGET(self))
      gtk_toggle_button_set_active(RBP_FOLDING_ROW(row)->button, FALSE);
  gtk_image_set_from_icon_name(self->arrow, is_open ? "pan-down-symbolic" : "pan-end-symbolic");
  gtk_widget_set_visible(self->child, is_open);
}

static void rbp_folding_row_class_init(RbpFoldingRowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/folding-row.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpFoldingRow, button);
  gtk_widget_class_bind_template_child(widget_class, RbpFoldingRow, arrow);
  gtk_widget_class_bind_template_child(widget_class, RbpFoldingRow, title);
  gtk_widget_class_bind_template_child(widget_class, RbpFoldingRow, summary);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void rbp_folding_row_init(RbpFoldingRow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

RbpFoldingRow *rbp_folding_row_new(const char *title, GtkWidget *child) {
  RbpFoldingRow *self = g_object_new(RBP_TYPE_FOLDING_ROW, NULL);
  self->child = child;
  gtk_label_set_text(self->title, title);
  rbp_name_widget(self->button, title);
  gtk_widget_add_css_class(child, "contents");
  gtk_widget_set_visible(child, FALSE);
  gtk_box_append(GTK_BOX(self), child);
  return self;
}

void rbp_folding_row_set_summary(RbpFoldingRow *self, const char *summary, gboolean is_set) {
  if (!g_str_equal(summary, gtk_label_get_text(self->summary)))
    rbp_describe_widget(self->button, summary);
  rbp_set_text(self->summary, summary);
  rbp_style_set_class(GTK_WIDGET(self->summary), "active-rules", is_set);
  rbp_style_set_class(GTK_WIDGET(self->summary), "dim-label", !is_set);
}

void rbp_folding_row_unfold(RbpFoldingRow *self) {
  gtk_toggle_button_set_active(self->button, TRUE);
  gtk_widget_child_focus(self->child, GTK_DIR_TAB_FORWARD);
}
