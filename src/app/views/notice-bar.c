#include "views/notice-bar.h"

#include "widgets/style.h"

#include <glib/gi18n.h>

/* Above this many pixels a proof takes more than a few seconds. */
#define LARGE_MASK 1000000

struct _RbpNoticeBar {
  GtkBox parent_instance;
  GtkLabel *label;
  GtkWidget *scale_button, *reading_button;
};

G_DEFINE_FINAL_TYPE(RbpNoticeBar, rbp_notice_bar, GTK_TYPE_BOX)

static void rbp_notice_bar_class_init(RbpNoticeBarClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/notice-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, label);
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, scale_button);
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, reading_button);
}

static void rbp_notice_bar_init(RbpNoticeBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void rbp_notice_bar_show(RbpNoticeBar *self, RbpWorkspace *workspace) {
  const RbpMask *mask = workspace ? rbp_document_mask(workspace->document) : NULL;
  const RbpInput *input = workspace && workspace->source ? workspace->source->input : NULL;
  const RbpReading *reading = input ? input->reading : NULL;
  gboolean is_large = mask && rbp_mask_size(mask) > LARGE_MASK;
  g_autoptr(GString) text = g_string_new(NULL);
  if (reading)
    g_string_append_printf(text, _("Shape: %s."), reading->shape.description);
  for (guint i = 0; reading && i < reading->warnings->len; i++)
    g_string_append_printf(text, _(" Note: %s."), (const char *)reading->warnings->pdata[i]);
  if (is_large)
    g_string_append_printf(text, " %s", _("A mask this large takes long to prove."));
  rbp_set_text(self->label, g_strchug(text->str));
  rbp_style_set_class(GTK_WIDGET(self), "doubtful",
                      reading && (reading->shape.is_guess || reading->warnings->len > 0));
  gtk_widget_set_visible(self->reading_button, input && !input->run);
  gtk_widget_set_visible(self->scale_button, is_large);
  gtk_widget_set_visible(GTK_WIDGET(self), reading || is_large);
}
