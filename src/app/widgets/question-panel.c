#include "widgets/question-panel.h"

#include "widgets/style.h"

struct _RbpLessonPanel {
  GtkBox parent_instance;
  GtkLabel *text, *response;
  GtkWidget *choices, *buttons[RBP_MAX_CHOICES];

  RbpLesson *lesson;
  guint scroll_tick; /* a tick callback */
};

G_DEFINE_FINAL_TYPE(RbpLessonPanel, rbp_lesson_panel, GTK_TYPE_BOX)

/* Waits until the response has been laid out. */
static gboolean scroll_to_response(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
  RbpLessonPanel *self = RBP_LESSON_PANEL(widget);
  GtkWidget *response = GTK_WIDGET(self->response);
  if (gtk_widget_get_visible(response) && gtk_widget_get_height(response) == 0)
    return G_SOURCE_CONTINUE;
  rbp_scroll_to(response, rbp_box_inset((RbpBox){.height = gtk_widget_get_height(response)}, -8));
  self->scroll_tick = 0;
  return G_SOURCE_REMOVE;
}

static void show_choices(RbpLessonPanel *self, const RbpPrompt *prompt) {
  int chosen = rbp_lesson_choice(self->lesson);
  gtk_widget_set_visible(self->choices, prompt->choices[0] != NULL);
  for (int i = 0; i < RBP_MAX_CHOICES; i++) {
    GtkWidget *button = self->buttons[i];
    const char *text = prompt->choices[i] ? prompt->choices[i] : "";
    rbp_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), text);
    rbp_name_widget(button, text);
    gtk_widget_set_visible(button, prompt->choices[i] != NULL);
    rbp_style_set_class(button, "right", chosen >= 0 && i == prompt->right);
    rbp_style_set_class(button, "wrong", i == chosen && i != prompt->right);
  }
}

static void refresh(RbpLessonPanel *self) {
  const RbpPrompt *prompt = rbp_lesson_prompt(self->lesson);
  const char *response = rbp_lesson_response(self->lesson);
  gtk_widget_set_visible(GTK_WIDGET(self), rbp_lesson_step(self->lesson) >= 0);
  if (!prompt)
    return;
  if (response && !gtk_widget_get_visible(GTK_WIDGET(self->response)) && !self->scroll_tick)
    self->scroll_tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_response, NULL, NULL);
  if (!g_str_equal(gtk_label_get_text(self->text), prompt->text))
    rbp_scroll_to(GTK_WIDGET(self), (RbpBox){.y = -G_MAXSHORT});
  rbp_set_text(self->text, prompt->text);
  rbp_show_text(self->response, response);
  show_choices(self, prompt);
}

static void on_chosen(RbpLessonPanel *self, GtkWidget *button) {
  for (int i = 0; i < RBP_MAX_CHOICES; i++)
    if (self->buttons[i] == button)
      rbp_lesson_answer(self->lesson, i);
}

static void finalize(GObject *object) {
  g_clear_object(&RBP_LESSON_PANEL(object)->lesson);
  G_OBJECT_CLASS(rbp_lesson_panel_parent_class)->finalize(object);
}

static void rbp_lesson_panel_class_init(RbpLessonPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/question-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpLessonPanel, text);
  gtk_widget_class_bind_template_child(widget_class, RbpLessonPanel, choices);
  gtk_widget_class_bind_template_child(widget_class, RbpLessonPanel, response);
}

static void rbp_lesson_panel_init(RbpLessonPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (int i = 0; i < RBP_MAX_CHOICES; i++) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, NULL);
    self->buttons[i] = g_object_new(GTK_TYPE_BUTTON, "child", label, NULL);
    g_signal_connect_swapped(self->buttons[i], "clicked", G_CALLBACK(on_chosen), self);
    gtk_box_append(GTK_BOX(self->choices), self->buttons[i]);
  }
}

void rbp_lesson_panel_bind(RbpLessonPanel *self, RbpLesson *lesson) {
  self->lesson = g_object_ref(lesson);
  rbp_observable_watch(lesson, G_CALLBACK(refresh), self);
  refresh(self);
}

gboolean rbp_lesson_panel_focus(RbpLessonPanel *self) {
  const RbpPrompt *prompt = rbp_lesson_prompt(self->lesson);
  return prompt && prompt->choices[0] && gtk_widget_grab_focus(self->buttons[0]);
}
