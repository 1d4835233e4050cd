#include "views/lesson-panel.h"

#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpLessonPanel {
  GtkBox parent_instance;
  GtkLabel *progress, *title, *text;
  GtkWidget *back;
  GtkButton *next;

  RbpExplorer *explorer;
  RbpOptions own_options; /* the person's, to give back at the end */
  int step;               /* -1 outside the lesson */
  gboolean is_preparing, awaits_run;
  RbpLessonPage page;
};

G_DEFINE_FINAL_TYPE(RbpLessonPanel, rbp_lesson_panel, GTK_TYPE_BOX)

static guint changed_signal;

static void show_page_if_ready(RbpLessonPanel *self) {
  if (!self->awaits_run || !rbp_explorer_result(self->explorer))
    return;
  self->awaits_run = FALSE;
  g_free(self->page.text);
  self->page = rbp_lesson_page(self->step, rbp_explorer_run(self->explorer));
  g_autofree char *progress = g_strdup_printf(_("Step %d of %d"), self->step + 1, RBP_LESSON_STEPS);
  gtk_label_set_text(self->progress, progress);
  gtk_label_set_text(self->title, self->page.title);
  gtk_label_set_text(self->text, self->page.text);
  gtk_button_set_label(self->next, self->step + 1 < RBP_LESSON_STEPS ? _("Next") : _("Finish"));
  gtk_widget_set_sensitive(self->back, self->step > 0);
  g_signal_emit(self, changed_signal, 0);
  rbp_playback_seek(rbp_explorer_playback(self->explorer), self->page.round);
}

static void go_to(RbpLessonPanel *self, int step) {
  RbpDocument *document = rbp_explorer_document(self->explorer);
  g_autoptr(RbpMask) mask = rbp_lesson_mask(step);
  RbpOptions options = rbp_lesson_options();
  self->is_preparing = TRUE;
  self->awaits_run = FALSE;
  if (self->step < 0 || !rbp_mask_equal(mask, rbp_document_mask(document))) {
    rbp_explorer_set_options(self->explorer, &options);
    rbp_document_open(document, mask, _("Lesson"), NULL, FALSE);
    rbp_explorer_solve(self->explorer, FALSE);
  }
  self->step = step;
  self->is_preparing = FALSE;
  self->awaits_run = TRUE;
  show_page_if_ready(self);
}

static void end(RbpLessonPanel *self) {
  self->step = -1;
  self->awaits_run = FALSE;
  g_signal_emit(self, changed_signal, 0);
  rbp_explorer_set_options(self->explorer, &self->own_options);
}

static void on_document_changed(RbpLessonPanel *self) {
  RbpChange change = rbp_document_change(rbp_explorer_document(self->explorer));
  if (self->step >= 0 && !self->is_preparing && (change == RBP_CHANGE_OPENED || change == RBP_CHANGE_EDITED))
    end(self);
}

void rbp_lesson_panel_turn(RbpLessonPanel *self, int steps) {
  if (self->step < 0 || self->step + steps < 0)
    return;
  if (self->step + steps < RBP_LESSON_STEPS)
    go_to(self, self->step + steps);
  else
    end(self);
}

static void finalize(GObject *object) {
  g_clear_object(&RBP_LESSON_PANEL(object)->explorer);
  g_free(RBP_LESSON_PANEL(object)->page.text);
  G_OBJECT_CLASS(rbp_lesson_panel_parent_class)->finalize(object);
}

static void rbp_lesson_panel_class_init(RbpLessonPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  changed_signal =
      g_signal_new("changed", RBP_TYPE_LESSON_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/lesson-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpLessonPanel, progress);
  gtk_widget_class_bind_template_child(widget_class, RbpLessonPanel, title);
  gtk_widget_class_bind_template_child(widget_class, RbpLessonPanel, text);
  gtk_widget_class_bind_template_child(widget_class, RbpLessonPanel, back);
  gtk_widget_class_bind_template_child(widget_class, RbpLessonPanel, next);
  gtk_widget_class_bind_template_callback(widget_class, end);
}

static void rbp_lesson_panel_init(RbpLessonPanel *self) {
  self->step = -1;
  gtk_widget_init_template(GTK_WIDGET(self));
}

void rbp_lesson_panel_bind(RbpLessonPanel *self, RbpExplorer *explorer) {
  self->explorer = g_object_ref(explorer);
  rbp_changing_watch(explorer, G_CALLBACK(show_page_if_ready), self);
  rbp_changing_watch(rbp_explorer_document(explorer), G_CALLBACK(on_document_changed), self);
}

void rbp_lesson_panel_begin(RbpLessonPanel *self) {
  if (self->step < 0)
    self->own_options = *rbp_explorer_options(self->explorer);
  go_to(self, 0);
}

const RbpLessonPage *rbp_lesson_panel_page(RbpLessonPanel *self) {
  return self->step >= 0 ? &self->page : NULL;
}
