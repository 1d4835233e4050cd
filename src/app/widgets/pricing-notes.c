#include "widgets/pricing-notes.h"

#include "widgets/question-panel.h"
#include "widgets/style.h"

struct _RbpPricingNotes {
  GtkBox parent_instance;
  GtkWidget *pricers, *go_on;
  RbpQuestionPanel *question;
  RbpPricingPlayer *player;
};

G_DEFINE_FINAL_TYPE(RbpPricingNotes, rbp_pricing_notes, GTK_TYPE_BOX)

static void refresh(RbpPricingNotes *self) {
  if (!rbp_pricing_player_input(self->player))
    return;
  const RbpPrompt *prompt = rbp_pricing_player_prompt(self->player);
  int choice = rbp_pricing_player_choice(self->player);
  g_autoptr(GString) response = g_string_new(NULL);
  if (choice >= 0)
    rbp_prompt_judge(prompt, choice, response);
  gtk_widget_set_visible(self->go_on, rbp_pricing_player_steps(self->player) &&
                                          !rbp_pricing_player_is_at_end(self->player));
  rbp_style_set_class(self->go_on, "suggested-action", choice >= 0 || !prompt->choices[0]);
  rbp_question_panel_show(self->question, prompt, choice, choice >= 0 ? response->str : NULL);
}

static void on_chosen(RbpPricingNotes *self, int choice) {
  rbp_pricing_player_answer(self->player, choice);
}

static void finalize(GObject *object) {
  g_clear_object(&RBP_PRICING_NOTES(object)->player);
  G_OBJECT_CLASS(rbp_pricing_notes_parent_class)->finalize(object);
}

static void rbp_pricing_notes_class_init(RbpPricingNotesClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_type_ensure(RBP_TYPE_QUESTION_PANEL);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/pricing-notes.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpPricingNotes, pricers);
  gtk_widget_class_bind_template_child(widget_class, RbpPricingNotes, question);
  gtk_widget_class_bind_template_child(widget_class, RbpPricingNotes, go_on);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
}

static void rbp_pricing_notes_init(RbpPricingNotes *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void rbp_pricing_notes_bind(RbpPricingNotes *self, RbpPricingPlayer *player) {
  self->player = g_object_ref(player);
  rbp_observable_watch(player, G_CALLBACK(refresh), self);
}

void rbp_pricing_notes_set_offers_pricers(RbpPricingNotes *self, gboolean offers_pricers) {
  gtk_widget_set_visible(self->pricers, offers_pricers);
}
