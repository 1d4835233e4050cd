#include "widgets/notice-bar.h"

#include "explain/advice.h"
#include "explain/words.h"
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

/* NULL if the mask suits the methods of @view. */
static char *warn_of_size(RbpWorkspace *workspace, const char *view) {
  const RbpMask *mask = rbp_document_mask(workspace->document);
  char *warning = rbp_advise_against_simplex(rbp_workspace_slowest(workspace, view), mask);
  return warning || rbp_mask_size(mask) <= LARGE_MASK ? warning
                                                      : g_strdup(_("A mask this large takes long to prove."));
}

/* Explore has its own label for the rules. */
static void append_rules(GString *text, const RbpProblem *problem, const char *view) {
  if (!view || !problem || g_str_equal(view, "explore") || rbp_problem_is_plain(problem))
    return;
  g_autofree char *rules = rbp_problem_describe(problem);
  g_string_append_printf(text,
                         g_str_equal(view, "by-hand")
                             ? _("By Hand plays the plain mask, without its rules: %s.")
                             : _("Rules: %s."),
                         rules);
}

void rbp_notice_bar_show(RbpNoticeBar *self, RbpWorkspace *workspace, const char *view) {
  const RbpInput *input =
      g_strcmp0(view, "explore") == 0 && workspace->source ? workspace->source->input : NULL;
  const RbpReading *reading = input ? input->reading : NULL;
  g_autofree char *warning = view && !g_str_equal(view, "by-hand") ? warn_of_size(workspace, view) : NULL;
  gboolean is_large = warning != NULL;
  g_autoptr(GString) text = g_string_new(NULL);
  if (reading)
    g_string_append_printf(text, _("Shape: %s."), reading->shape.description);
  for (guint i = 0; reading && i < reading->warnings->len; i++)
    g_string_append_printf(text, _(" Note: %s."), (const char *)reading->warnings->pdata[i]);
  append_rules(text, rbp_document_problem(workspace->document), view);
  if (is_large)
    g_string_append_printf(text, " %s", warning);
  rbp_set_text(self->label, g_strchug(text->str));
  rbp_style_set_class(GTK_WIDGET(self), "has-warning",
                      is_large || (reading && (reading->shape.is_guess || reading->warnings->len > 0)));
  gtk_widget_set_visible(self->reading_button, input && !input->run);
  gtk_widget_set_visible(self->scale_button, is_large);
  gtk_widget_set_visible(GTK_WIDGET(self), text->len > 0);
}
