#include "widgets/notice-bar.h"

#include "explain/advice.h"
#include "explain/words.h"
#include "methods/registry.h"
#include "widgets/reading-pictures.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

/* Above this many pixels a proof may take more than a few seconds. */
#define LARGE_MASK 1000000

/* The most lines of text across the window, and in a side bar. */
#define FEW_LINES 3
#define MANY_LINES 30

struct _RbpNoticeBar {
  GtkBox parent_instance;
  GtkLabel *label;
  RbpReadingPictures *pictures;
  GtkWidget *scale_button, *reading_button, *reload_button, *continue_button;
};

G_DEFINE_FINAL_TYPE(RbpNoticeBar, rbp_notice_bar, GTK_TYPE_BOX)

static void rbp_notice_bar_class_init(RbpNoticeBarClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_type_ensure(RBP_TYPE_READING_PICTURES);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/notice-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, label);
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, pictures);
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, scale_button);
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, reading_button);
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, reload_button);
  gtk_widget_class_bind_template_child(widget_class, RbpNoticeBar, continue_button);
}

static void rbp_notice_bar_init(RbpNoticeBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

/* NULL if the mask suits the options. */
static char *warn_of_size(const RbpMask *mask, const RbpOptions *options) {
  char *warning = rbp_advise_against_simplex(options, mask);
  return warning || rbp_mask_size(mask) <= LARGE_MASK
             ? warning
             : g_strdup(_("A mask this large may take long to prove."));
}

static void append_reading(GString *text, const RbpReading *reading, const GPtrArray *warnings) {
  rbp_append_sentence(text, _("Shape: %s."), reading->shape.description);
  for (guint i = 0; i < warnings->len; i++)
    g_string_append_printf(text, _(" Note: %s."), (const char *)warnings->pdata[i]);
  if (reading->others->len > 0)
    rbp_append_sentence(text, _("Click a picture to take that shape instead."));
}

static void append_rules(GString *text, const RbpProblem *problem, RbpNoticeTopic topic) {
  if (topic == RBP_NOTICE_READING || !problem || rbp_problem_is_plain(problem))
    return;
  g_autofree char *rules = rbp_problem_describe(problem);
  rbp_append_sentence(text,
                      topic == RBP_NOTICE_UNUSED_RULES
                          ? _("Learn plays the plain mask, without its rules: %s.")
                          : _("Rules: %s."),
                      rules);
}

static void append_textbook(GString *text, RbpExplorer *explorer) {
  const RbpMask *mask = rbp_explorer_problem(explorer)->mask;
  const RbpOptions *options = rbp_explorer_options(explorer);
  rbp_append_sentence(text, _("This is a copy of the mask at %d × %d pixels."), mask->width, mask->height);
  if (rbp_options_are_exact(options) && !rbp_options_are_stabilised(options))
    rbp_append_sentence(text, _("The method is the textbook’s: it prices at the master’s own prices."));
}

void rbp_notice_bar_show(RbpNoticeBar *self, RbpWorkspace *workspace, RbpNoticeTopic topic,
                         const RbpOptions *slowest) {
  const RbpInput *input = workspace->source ? workspace->source->input : NULL;
  const RbpProblem *problem = rbp_explorer_problem(workspace->explorer);
  const RbpResult *tiling = rbp_explorer_tiling(workspace->explorer);
  g_autoptr(GPtrArray) warnings = rbp_source_link_warnings(workspace->link, !tiling || !tiling->exact);
  gboolean is_doubtful = input && (input->reading->shape.is_guess || warnings->len > 0);
  gboolean has_changed = rbp_file_watch_has_changed(workspace->watch);
  gboolean has_reading =
      !has_changed && (is_doubtful || (input && !input->run && topic == RBP_NOTICE_READING));
  g_autofree char *warning = slowest ? warn_of_size(problem->mask, slowest) : NULL;
  g_autoptr(GString) text = g_string_new(NULL);
  if (has_changed)
    g_string_append(text, _("Another program has changed the file."));
  if (has_reading)
    append_reading(text, input->reading, warnings);
  if (topic == RBP_NOTICE_RUN && rbp_explorer_is_textbook(workspace->explorer))
    append_textbook(text, workspace->explorer);
  gboolean is_attempt = topic == RBP_NOTICE_RUN && rbp_explorer_attempt(workspace->explorer);
  if (is_attempt)
    rbp_append_sentence(text, _("This run is an attempt by hand."));
  append_rules(text, problem, topic);
  if (warning)
    rbp_append_sentence(text, "%s", warning);
  rbp_set_text(self->label, text->str);
  gtk_label_set_lines(self->label,
                      gtk_orientable_get_orientation(GTK_ORIENTABLE(self)) == GTK_ORIENTATION_VERTICAL
                          ? MANY_LINES
                          : FEW_LINES);
  rbp_style_set_class(GTK_WIDGET(self), "has-warning", warning || is_doubtful || has_changed);
  rbp_reading_pictures_show(self->pictures, has_reading ? input->reading->others : NULL);
  gtk_widget_set_visible(self->reading_button, has_reading && !input->run);
  gtk_widget_set_visible(self->continue_button, is_attempt);
  gtk_widget_set_visible(self->reload_button, has_changed);
  gtk_widget_set_visible(self->scale_button, warning != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self), text->len > 0 && !rbp_style_is(self, RBP_PRESENTING));
}
