#include "widgets/playbar.h"

#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

#define DEFAULT_SPEED 2 /* its place in the list of speeds, each twice the one before */

struct _RbpPlaybar {
  GtkBox parent_instance;
  RbpPlayback *playback;
  GtkButton *play;
  GtkWidget *first, *previous, *next, *last;
  GtkRange *scale;
  GtkLabel *position;
  GtkDropDown *speeds;
  GtkBox *beat_box;
  GtkWidget *beats[RBP_BEATS];
};

G_DEFINE_FINAL_TYPE(RbpPlaybar, rbp_playbar, GTK_TYPE_BOX)

static gboolean on_scrub(RbpPlaybar *self, GtkScrollType type, double value) {
  rbp_playback_seek(self->playback, (int)lround(value));
  return TRUE;
}

static void on_speed(RbpPlaybar *self) {
  if (self->playback)
    rbp_playback_set_speed(self->playback,
                           exp2((double)gtk_drop_down_get_selected(self->speeds) - DEFAULT_SPEED));
}

static void on_beat(GtkWidget *button, RbpPlaybar *self) {
  for (int beat = 0; beat < RBP_BEATS; beat++)
    if (self->beats[beat] == button)
      rbp_playback_step_beats(self->playback, beat - (int)rbp_playback_position(self->playback).beat);
}

static void add_beats(RbpPlaybar *self) {
  static const char *const names[RBP_BEATS] = {N_("master"), N_("prices"), N_("new columns")};
  for (int beat = 0; beat < RBP_BEATS; beat++) {
    if (beat > 0)
      gtk_box_append(self->beat_box, gtk_label_new("→"));
    self->beats[beat] = g_object_new(GTK_TYPE_BUTTON, "label", _(names[beat]), "has-frame", FALSE,
                                     "focus-on-click", FALSE, NULL);
    g_signal_connect(self->beats[beat], "clicked", G_CALLBACK(on_beat), self);
    gtk_box_append(self->beat_box, self->beats[beat]);
  }
}

static void refresh(RbpPlaybar *self) {
  int round = rbp_playback_round(self->playback), rounds = rbp_playback_rounds(self->playback);
  gboolean is_playing = rbp_playback_is_playing(self->playback);
  RbpPlaybackSteps steps = rbp_playback_steps(self->playback);
  const char *format = steps == RBP_PLAYBACK_LEAVES    ? _("leaf %d of %d")
                       : steps == RBP_PLAYBACK_PRICING ? _("move %d of %d")
                                                       : _("round %d of %d");
  g_autofree char *text = rounds > 0 ? g_strdup_printf(format, round, rounds)
                                     : g_strdup(steps == RBP_PLAYBACK_PRICING ? "" : _("no rounds yet"));
  rbp_set_text(self->position, text);
  gtk_range_set_range(self->scale, 1, MAX(rounds, 2));
  gtk_range_set_value(self->scale, rounds == 1 ? 2 : round);
  gtk_button_set_icon_name(self->play,
                           is_playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
  rbp_name_widget(self->play, is_playing ? _("Pause") : _("Play"));
  gtk_widget_set_sensitive(GTK_WIDGET(self), rounds > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->beat_box), steps == RBP_PLAYBACK_BEATS);
  for (RbpBeat beat = 0; beat < RBP_BEATS; beat++)
    rbp_style_set_class(self->beats[beat], "current",
                        rounds > 0 && beat == rbp_playback_position(self->playback).beat);
}

static void dispose(GObject *object) {
  g_clear_object(&RBP_PLAYBAR(object)->playback);
  G_OBJECT_CLASS(rbp_playbar_parent_class)->dispose(object);
}

static void rbp_playbar_class_init(RbpPlaybarClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/playbar.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, play);
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, first);
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, previous);
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, next);
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, last);
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, scale);
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, position);
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, speeds);
  gtk_widget_class_bind_template_child(widget_class, RbpPlaybar, beat_box);
  gtk_widget_class_bind_template_callback(widget_class, on_scrub);
  gtk_widget_class_bind_template_callback(widget_class, on_speed);
}

static void rbp_playbar_init(RbpPlaybar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  add_beats(self);
  gtk_drop_down_set_selected(self->speeds, DEFAULT_SPEED);
}

static void name_for_pricing(RbpPlaybar *self) {
  gtk_widget_set_tooltip_text(self->first, _("First move"));
  gtk_widget_set_tooltip_text(self->previous, _("Previous move"));
  gtk_widget_set_tooltip_text(self->next, _("Next move"));
  gtk_widget_set_tooltip_text(self->last, _("Last move"));
  rbp_name_widget(self->scale, _("Move"));
}

void rbp_playbar_bind(RbpPlaybar *self, RbpPlayback *playback) {
  if (rbp_playback_steps(playback) == RBP_PLAYBACK_PRICING)
    name_for_pricing(self);
  self->playback = g_object_ref(playback);
  rbp_observable_watch(playback, G_CALLBACK(refresh), self);
  refresh(self);
}
