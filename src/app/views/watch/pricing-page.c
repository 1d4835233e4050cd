#include "views/watch/pricing-page.h"

#include "teach/pricing/words.h"
#include "widgets/playbar.h"
#include "widgets/pricing-notes.h"
#include "widgets/pricing-picture.h"
#include "widgets/style.h"

struct _RbpPricingPage {
  GtkBox parent_instance;
  RbpPricingPicture *picture;
  RbpPricingNotes *notes;
  RbpPlaybar *playbar;
  GtkLabel *title;
};

G_DEFINE_FINAL_TYPE(RbpPricingPage, rbp_pricing_page, GTK_TYPE_BOX)

static void refresh(RbpPricingPage *self, RbpPricingPlayer *player) {
  if (!rbp_pricing_player_input(player))
    return;
  g_autofree char *title =
      rbp_pricing_title(rbp_pricing_player_input(player), rbp_pricing_player_kind(player));
  rbp_set_text(self->title, title);
}

static void rbp_pricing_page_class_init(RbpPricingPageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_type_ensure(RBP_TYPE_PLAYBAR);
  g_type_ensure(RBP_TYPE_PRICING_NOTES);
  g_type_ensure(RBP_TYPE_PRICING_PICTURE);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/pricing-page.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpPricingPage, picture);
  gtk_widget_class_bind_template_child(widget_class, RbpPricingPage, notes);
  gtk_widget_class_bind_template_child(widget_class, RbpPricingPage, playbar);
  gtk_widget_class_bind_template_child(widget_class, RbpPricingPage, title);
}

static void rbp_pricing_page_init(RbpPricingPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void rbp_pricing_page_bind(RbpPricingPage *self, RbpPricingPlayer *player) {
  rbp_pricing_picture_bind(self->picture, player);
  rbp_pricing_notes_bind(self->notes, player);
  rbp_playbar_bind(self->playbar, rbp_pricing_player_playback(player));
  rbp_observable_watch(player, G_CALLBACK(refresh), self);
}

GtkWidget *rbp_pricing_page_picture(RbpPricingPage *self) {
  return GTK_WIDGET(self->picture);
}
