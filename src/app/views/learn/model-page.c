#include "views/learn/model-page.h"

#include "teach/model.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpModelPage {
  GtkBox parent_instance;
  GtkLabel *primal, *dual;
  GtkBox *loop;
  GtkGrid *words;
  GtkWidget *lines[RBP_LOOP_LINES];
};

G_DEFINE_FINAL_TYPE(RbpModelPage, rbp_model_page, GTK_TYPE_BOX)

static void rbp_model_page_class_init(RbpModelPageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/model-page.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpModelPage, primal);
  gtk_widget_class_bind_template_child(widget_class, RbpModelPage, dual);
  gtk_widget_class_bind_template_child(widget_class, RbpModelPage, loop);
  gtk_widget_class_bind_template_child(widget_class, RbpModelPage, words);
}

static GtkWidget *label_new(const char *text, const char *style, gboolean wraps) {
  return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0, "wrap", wraps, "hexpand",
                      wraps, "css-classes", (const char *[]){"prose", style, NULL}, NULL);
}

static void rbp_model_page_init(RbpModelPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (int i = 0; i < RBP_LOOP_LINES; i++) {
    g_autofree char *text = g_strdup_printf("%d. %s", i + 1, _(rbp_loop_lines[i]));
    self->lines[i] = label_new(text, "line", TRUE);
    gtk_box_append(self->loop, self->lines[i]);
  }
  for (int row = 0; rbp_terms[row].ours; row++) {
    gtk_grid_attach(self->words, label_new(_(rbp_terms[row].ours), "term", FALSE), 0, row, 1, 1);
    gtk_grid_attach(self->words, label_new(_(rbp_terms[row].usual), NULL, TRUE), 1, row, 1, 1);
  }
}

void rbp_model_page_show(RbpModelPage *self, const RbpPosition *position) {
  g_autofree char *primal = rbp_model_primal(position), *dual = rbp_model_dual(position);
  rbp_set_text(self->primal, primal);
  rbp_set_text(self->dual, dual);
  for (int i = 0; i < RBP_LOOP_LINES; i++) {
    rbp_style_set_class(self->lines[i], "current", i == rbp_model_line(position));
    rbp_describe_widget(self->lines[i], i == rbp_model_line(position) ? _("The present line") : "");
  }
}
