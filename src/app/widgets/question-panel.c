#include "widgets/question-panel.h"

#include "widgets/style.h"

struct _RbpQuestionPanel {
  GtkBox parent_instance;
  GtkLabel *text, *response;
  GtkWidget *choices, *buttons[RBP_MAX_CHOICES];

  guint scroll_tick; /* a tick callback */
};

G_DEFINE_FINAL_TYPE(RbpQuestionPanel, rbp_question_panel, GTK_TYPE_BOX)

static guint chosen_signal;

/* Waits until the response has been laid out. */
static gboolean scroll_to_response(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
  RbpQuestionPanel *self = RBP_QUESTION_PANEL(widget);
  GtkWidget *response = GTK_WIDGET(self->response);
  if (gtk_widget_get_visible(response) && gtk_widget_get_height(response) == 0)
    return G_SOURCE_CONTINUE;
  rbp_scroll_to(response, rbp_box_inset((RbpBox){.height = gtk_widget_get_height(response)}, -8));
  self->scroll_tick = 0;
  return G_SOURCE_REMOVE;
}

static void show_choices(RbpQuestionPanel *self, const RbpPrompt *prompt, int chosen) {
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

void rbp_question_panel_show(RbpQuestionPanel *self, const RbpPrompt *prompt, int chosen,
                             const char *response) {
  if (response && !gtk_widget_get_visible(GTK_WIDGET(self->response)) && !self->scroll_tick)
    self->scroll_tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_response, NULL, NULL);
  if (!g_str_equal(gtk_label_get_text(self->text), prompt->text))
    rbp_scroll_to(GTK_WIDGET(self), (RbpBox){.y = -G_MAXSHORT});
  rbp_set_text(self->text, prompt->text);
  rbp_show_text(self->response, response);
  show_choices(self, prompt, chosen);
}

static void on_chosen(RbpQuestionPanel *self, GtkWidget *button) {
  for (int i = 0; i < RBP_MAX_CHOICES; i++)
    if (self->buttons[i] == button)
      g_signal_emit(self, chosen_signal, 0, i);
}

static void rbp_question_panel_class_init(RbpQuestionPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  chosen_signal = g_signal_new("chosen", RBP_TYPE_QUESTION_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_INT);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/question-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpQuestionPanel, text);
  gtk_widget_class_bind_template_child(widget_class, RbpQuestionPanel, choices);
  gtk_widget_class_bind_template_child(widget_class, RbpQuestionPanel, response);
}

static void rbp_question_panel_init(RbpQuestionPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (int i = 0; i < RBP_MAX_CHOICES; i++) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, NULL);
    self->buttons[i] = g_object_new(GTK_TYPE_BUTTON, "child", label, NULL);
    g_signal_connect_swapped(self->buttons[i], "clicked", G_CALLBACK(on_chosen), self);
    gtk_box_append(GTK_BOX(self->choices), self->buttons[i]);
  }
}

gboolean rbp_question_panel_focus(RbpQuestionPanel *self) {
  return gtk_widget_is_visible(self->choices) && gtk_widget_grab_focus(self->buttons[0]);
}
