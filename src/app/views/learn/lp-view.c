#include "views/learn/lp-view.h"

#include "render/lp-table.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define FULL_SIZE_WINDOW 850.0
#define MIN_ZOOM 0.8

#define NOWHERE ((RbpLpPlace){-1, -1})

struct _RbpLpView {
  GtkDrawingArea parent_instance;
  RbpPosition *position;
  RbpTableau *tableau;
  RbpLp lp;
  RbpLpPlace pointed;
};

G_DEFINE_FINAL_TYPE(RbpLpView, rbp_lp_view, GTK_TYPE_DRAWING_AREA)

static guint pointed_signal, picked_signal;

/* In a narrow window the font is smaller, so that several columns fit. */
static RbpTheme theme_of(RbpLpView *self) {
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  theme.zoom =
      CLAMP(gtk_widget_get_width(GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self)))) / FULL_SIZE_WINDOW,
            MIN_ZOOM, theme.zoom);
  return theme;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  RbpLpView *self = RBP_LP_VIEW(area);
  RbpTheme theme = theme_of(self);
  if (self->tableau)
    rbp_lp_paint(cr, &self->lp, &theme);
}

static void point_at(RbpLpView *self, RbpLpPlace place) {
  if (place.column == self->pointed.column && place.row == self->pointed.row)
    return;
  self->pointed = place;
  g_signal_emit(self, pointed_signal, 0);
}

static void on_motion(RbpLpView *self, double x, double y) {
  RbpTheme theme = theme_of(self);
  if (self->tableau)
    point_at(self, rbp_lp_place_at(&self->lp, &theme, x, y));
}

static void on_leave(RbpLpView *self) {
  point_at(self, NOWHERE);
}

static void on_click(RbpLpView *self, int presses, double x, double y) {
  on_motion(self, x, y);
  g_signal_emit(self, picked_signal, 0);
}

/* Left and right go through the columns, up and down through the rows. */
static gboolean on_key(RbpLpView *self, guint key) {
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) {
    g_signal_emit(self, picked_signal, 0);
    return TRUE;
  }
  int count = self->tableau ? (int)(dx ? self->tableau->columns : self->tableau->rows)->len : 0;
  if (!(dx || dy) || count == 0)
    return FALSE;
  RbpTheme theme = theme_of(self);
  point_at(self, dx ? (RbpLpPlace){CLAMP(self->pointed.column + dx, 0, count - 1), -1}
                    : (RbpLpPlace){-1, CLAMP(self->pointed.row + dy, 0, count - 1)});
  rbp_scroll_to(GTK_WIDGET(self), rbp_lp_box_of(&self->lp, &theme, self->pointed));
  return TRUE;
}

static void clear_position(RbpLpView *self) {
  g_clear_pointer(&self->tableau, rbp_tableau_free);
  g_clear_pointer(&self->position, rbp_position_unref);
  self->pointed = NOWHERE;
}

static void finalize(GObject *object) {
  clear_position(RBP_LP_VIEW(object));
  G_OBJECT_CLASS(rbp_lp_view_parent_class)->finalize(object);
}

static void rbp_lp_view_class_init(RbpLpViewClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "lp");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
  pointed_signal =
      g_signal_new("pointed", RBP_TYPE_LP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  picked_signal =
      g_signal_new("picked", RBP_TYPE_LP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_lp_view_init(RbpLpView *self) {
  self->pointed = NOWHERE;
  rbp_add_controller(self, gtk_gesture_click_new(), "released", G_CALLBACK(on_click), self);
  rbp_add_controller(self, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_leave), self);
  rbp_follow_pointer_and_keys(GTK_WIDGET(self), G_CALLBACK(on_motion), G_CALLBACK(on_leave),
                              G_CALLBACK(on_key));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  rbp_name_widget(self, _("Restricted master"));
}

void rbp_lp_view_show(RbpLpView *self, const RbpPosition *position, RbpDecision decision, RbpRect pixel) {
  if (position != self->position) {
    clear_position(self);
    self->position = rbp_position_ref(position);
    self->tableau = rbp_tableau_new(position);
  }
  self->lp =
      (RbpLp){position->mask, self->tableau, !rbp_position_shows_prices(position), decision, self->pointed};
  if (self->pointed.column < 0 && self->pointed.row < 0 && !rbp_rect_is_empty(pixel))
    self->lp.lit.row = rbp_tableau_row_of(self->tableau, pixel);
  RbpTheme theme = theme_of(self);
  RbpBox extent = rbp_lp_extent(&self->lp, &theme);
  gtk_widget_set_size_request(GTK_WIDGET(self), (int)extent.width, (int)extent.height);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

const RbpTableauColumn *rbp_lp_view_column(RbpLpView *self) {
  return self->pointed.column >= 0 ? rbp_tableau_column(self->tableau, self->pointed.column) : NULL;
}

const RbpTableauRow *rbp_lp_view_row(RbpLpView *self) {
  return self->pointed.row >= 0 ? rbp_tableau_row(self->tableau, self->pointed.row) : NULL;
}
