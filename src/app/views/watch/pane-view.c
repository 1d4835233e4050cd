#include "views/watch/pane-view.h"

#include "render/legend.h"
#include "widgets/canvas.h"
#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 8
#define MIN_PICTURE 96 /* a small pane gives up its legend to keep this height for the picture */

struct _RbpPaneView {
  GtkWidget parent_instance;
  GtkWidget *header, *picture, *legend;
  gboolean is_small;

  /* At one width, header and legend only ever grow. Otherwise the picture would jump from beat to beat. */
  int width, header_height, legend_height;
};

G_DEFINE_FINAL_TYPE(RbpPaneView, rbp_pane_view, GTK_TYPE_WIDGET)

static guint chosen_signal;

static void measure_decoration(RbpPaneView *self, int width) {
  const RbpScene *scene = RBP_IS_CANVAS(self->picture) ? rbp_canvas_scene(RBP_CANVAS(self->picture)) : NULL;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  int header = 0;
  if (width != self->width)
    self->header_height = self->legend_height = 0;
  self->width = width;
  gtk_widget_measure(self->header, GTK_ORIENTATION_VERTICAL, width, &header, NULL, NULL, NULL);
  self->header_height = MAX(self->header_height, header);
  if (scene)
    self->legend_height = MAX(self->legend_height, (int)ceil(rbp_legend_height(scene, width, &theme)) + 2);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  RbpPaneView *self = RBP_PANE_VIEW(widget);
  int inner = 0;
  gtk_widget_measure(self->header, GTK_ORIENTATION_HORIZONTAL, -1, &inner, NULL, NULL, NULL);
  inner = MAX(MAX(inner, 1), width - 2 * MARGIN);
  measure_decoration(self, inner);
  int rest = height - self->header_height;
  int legend = rest - self->legend_height >= MIN_PICTURE || !self->is_small ? self->legend_height : 0;
  if (gtk_widget_get_child_visible(self->legend) != (legend > 0))
    rbp_hide_from_readers(self->legend, legend == 0);
  gtk_widget_set_child_visible(self->legend, legend > 0);
  rbp_place(self->header, (RbpBox){MARGIN, 0, inner, self->header_height});
  rbp_place(self->picture, (RbpBox){0, self->header_height, width, rest - legend});
  rbp_place(self->legend, (RbpBox){MARGIN, height - legend, inner, legend});
}

static void on_press(RbpPaneView *self, int count, double x, double y, GtkGesture *gesture) {
  guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture));
  gboolean chooses = self->is_small && button != GDK_BUTTON_MIDDLE;
  gtk_gesture_set_state(gesture, chooses ? GTK_EVENT_SEQUENCE_CLAIMED : GTK_EVENT_SEQUENCE_DENIED);
  if (chooses)
    g_signal_emit(self, chosen_signal, 0);
}

static gboolean on_key(RbpPaneView *self, guint key, guint code, GdkModifierType state) {
  gboolean chooses =
      self->is_small && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !(state & GDK_CONTROL_MASK);
  if (chooses)
    g_signal_emit(self, chosen_signal, 0);
  return chooses;
}

static void dispose(GObject *object) {
  rbp_unparent_children(GTK_WIDGET(object));
  G_OBJECT_CLASS(rbp_pane_view_parent_class)->dispose(object);
}

static void rbp_pane_view_class_init(RbpPaneViewClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "pane");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
  chosen_signal =
      g_signal_new("chosen", RBP_TYPE_PANE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_pane_view_init(RbpPaneView *self) {
  gpointer click = rbp_add_controller(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_press), self);
  gpointer keys =
      rbp_add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
  gtk_gesture_single_set_button(click, 0);
  gtk_event_controller_set_propagation_phase(click, GTK_PHASE_CAPTURE);
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  self->header = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE, "wrap-mode",
                              PANGO_WRAP_WORD_CHAR, NULL);
  self->legend = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  gtk_widget_add_css_class(self->header, "numeric");
  rbp_name_widget(self->legend, _("Legend"));
}

RbpPaneView *rbp_pane_view_new(GtkWidget *picture) {
  RbpPaneView *self = g_object_new(RBP_TYPE_PANE_VIEW, NULL);
  self->picture = picture;
  gtk_widget_set_parent(self->header, GTK_WIDGET(self));
  gtk_widget_set_parent(picture, GTK_WIDGET(self));
  gtk_widget_set_parent(self->legend, GTK_WIDGET(self));
  gtk_widget_set_focusable(picture, TRUE);
  gtk_widget_set_visible(self->legend, RBP_IS_CANVAS(picture));
  if (RBP_IS_CANVAS(picture))
    rbp_canvas_set_legend(RBP_CANVAS(picture), GTK_DRAWING_AREA(self->legend));
  return self;
}

void rbp_pane_view_set_small(RbpPaneView *self, gboolean is_small) {
  self->is_small = is_small;
  rbp_style_set_class(GTK_WIDGET(self), "small", is_small);
  gtk_widget_set_tooltip_text(self->header, is_small ? _("Click to make this the large pane") : NULL);
}

void rbp_pane_view_set_header(RbpPaneView *self, const char *title, const char *caption) {
  g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>  %s", title, caption ? caption : "");
  if (g_strcmp0(markup, gtk_label_get_label(GTK_LABEL(self->header))) != 0)
    gtk_label_set_markup(GTK_LABEL(self->header), markup);
  gtk_widget_queue_allocate(GTK_WIDGET(self)); /* the legend may need another row */
}
