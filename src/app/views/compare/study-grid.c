#include "views/compare/study-grid.h"

#include "views/compare/study-cell.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define NAME_WIDTH 170
#define MIN_COLUMN_WIDTH 168
#define MAX_COLUMN_WIDTH 240
#define HEADER_HEIGHT 30
#define MEAN_HEIGHT 40
#define MARGIN 10

/* The column of the names, and the row of the header. */
#define OUTER (-1)

struct _RbpStudyGrid {
  GtkBox parent_instance;
  GtkFixed *header, *body;
  GtkAdjustment *across, *down;
  RbpTableLayout *layout;
  double column_width;
  GArray *tops;        /* int: the y of each row, and then the height of all */
  GHashTable *widgets; /* by their places */
  guint idle;
};

G_DEFINE_FINAL_TYPE(RbpStudyGrid, rbp_study_grid, GTK_TYPE_BOX)

static guint picked_signal, sort_signal;

typedef struct {
  gint64 key; /* the row and the column */
  GtkWidget *widget;
  gboolean is_wanted;
} Place;

static gint64 key_of(int row, int column) {
  return (gint64)(row - OUTER) * G_MAXINT + column - OUTER;
}

static void place_free(gpointer data) {
  GtkWidget *widget = ((Place *)data)->widget;
  gtk_fixed_remove(GTK_FIXED(gtk_widget_get_parent(widget)), widget);
  g_free(data);
}

static void on_cell(RbpStudyGrid *self, RbpStudyCell *cell) {
  g_signal_emit(self, picked_signal, 0, cell);
}

static int index_of(gpointer button, const char *which) {
  return GPOINTER_TO_INT(g_object_get_data(button, which));
}

static void on_header(RbpStudyGrid *self, GObject *button) {
  g_signal_emit(self, sort_signal, 0, index_of(button, "column"));
}

/* At once: GTK's own scrolling is animated, and would fall behind a key that is held. */
static void reveal(RbpStudyGrid *self, int row, int column) {
  double left = MARGIN + NAME_WIDTH + column * self->column_width;
  gtk_adjustment_clamp_page(self->across, column > 0 ? left : 0, left + self->column_width);
  if (row != OUTER && row + 1 < (int)self->tops->len)
    gtk_adjustment_clamp_page(self->down, g_array_index(self->tops, int, row),
                              g_array_index(self->tops, int, row + 1));
}

static void on_focus(RbpStudyGrid *self, GParamSpec *spec, GtkWidget *button) {
  if (gtk_widget_has_visible_focus(button))
    reveal(self, index_of(button, "row"), index_of(button, "column"));
}

static GtkWidget *widget_new(RbpStudyGrid *self, GType type, int row, int column) {
  if (type == GTK_TYPE_LABEL)
    return g_object_new(type, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1,
                        "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 2, NULL);
  GtkWidget *button = g_object_new(type, "has-frame", FALSE, NULL);
  if (type == GTK_TYPE_BUTTON) {
    gtk_button_set_child(GTK_BUTTON(button), widget_new(self, GTK_TYPE_LABEL, row, column));
    gtk_widget_set_tooltip_text(button, _("Put the worst of this column first"));
  }
  g_signal_connect_swapped(button, "notify::has-focus", G_CALLBACK(on_focus), self);
  g_object_set_data(G_OBJECT(button), "row", GINT_TO_POINTER(row));
  g_object_set_data(G_OBJECT(button), "column", GINT_TO_POINTER(column));
  g_signal_connect_swapped(button, "clicked",
                           type == GTK_TYPE_BUTTON ? G_CALLBACK(on_header) : G_CALLBACK(on_cell), self);
  return button;
}

/* The widget of that type at that place, which is made if need be. */
static GtkWidget *claim(RbpStudyGrid *self, int row, int column, GType type, RbpBox box) {
  GtkFixed *parent = row == OUTER ? self->header : self->body;
  gint64 key = key_of(row, column);
  Place *place = g_hash_table_lookup(self->widgets, &key);
  if (!place || G_OBJECT_TYPE(place->widget) != type) {
    place = g_memdup2(&(Place){key, .widget = widget_new(self, type, row, column)}, sizeof *place);
    gtk_fixed_put(parent, place->widget, box.x, box.y);
    g_hash_table_add(self->widgets, place); /* a place begins with its key */
  }
  place->is_wanted = TRUE;
  gtk_fixed_move(parent, place->widget, box.x, box.y);
  gtk_widget_set_size_request(place->widget, (int)box.width, (int)box.height);
  return place->widget;
}

static void show_header(RbpStudyGrid *self, int column, RbpBox box) {
  GtkWidget *button = claim(self, OUTER, column, GTK_TYPE_BUTTON, box);
  const RbpTableChoice *choice = &self->layout->choice;
  g_autofree char *title = rbp_table_layout_title(self->layout, column);
  g_autofree char *text =
      g_strconcat(title, choice->is_worst_first && choice->sort_column == column ? " ▾" : "", NULL);
  GtkLabel *label = GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button)));
  gtk_label_set_wrap(label, FALSE);
  rbp_set_text(label, text);
  rbp_name_widget(button, title);
}

static char *text_of(const RbpTableLayout *layout, const RbpLayoutRow *row, int column) {
  if (column == OUTER)
    return row->row     ? g_strdup(row->row->name)
           : row->group ? g_strdup_printf(_("Mean of %s"), row->group)
                        : g_strdup(_("Mean of all"));
  const RbpLayoutColumn *own = &g_array_index(layout->columns, RbpLayoutColumn, column);
  return rbp_format_mean(layout->choice.measure,
                         rbp_measure_rows(layout->choice.measure, row->rows, own->k, own->method), TRUE);
}

static void show_cell(RbpStudyGrid *self, int index, int column, RbpBox box) {
  const RbpLayoutRow *row = &g_array_index(self->layout->rows, RbpLayoutRow, index);
  if (row->row && column != OUTER) {
    rbp_study_cell_show(RBP_STUDY_CELL(claim(self, index, column, RBP_TYPE_STUDY_CELL, box)), self->layout,
                        row->row, column);
    return;
  }
  GtkWidget *label = claim(self, index, column, GTK_TYPE_LABEL, box);
  g_autofree char *text = text_of(self->layout, row, column);
  rbp_set_text(GTK_LABEL(label), text);
  rbp_style_set_class(label, "mean", !row->row);
}

static gboolean is_unwanted(gpointer key, gpointer value, gpointer unused) {
  Place *place = value;
  gboolean was_wanted = place->is_wanted;
  place->is_wanted = FALSE;
  return !was_wanted;
}

static gboolean is_near(GtkAdjustment *scroll, double start, double length, double reach) {
  double first = gtk_adjustment_get_value(scroll);
  return start + length > first - reach && start < first + gtk_adjustment_get_page_size(scroll) + reach;
}

/* One row and one column beyond those in sight are there too, so that scrolling shows no gap. */
static void update(RbpStudyGrid *self) {
  int columns = self->layout ? (int)self->layout->columns->len : 0, rows = (int)self->tops->len - 1;
  const int *tops = (const int *)(void *)self->tops->data;
  double room = gtk_adjustment_get_page_size(self->across) - NAME_WIDTH - 2 * MARGIN;
  double width = self->column_width =
      CLAMP(floor(room / MAX(columns, 1)), MIN_COLUMN_WIDTH, MAX_COLUMN_WIDTH);
  for (int row = OUTER; self->layout && row < rows; row++) {
    RbpBox box = {0, row == OUTER ? 0 : tops[row], 0,
                  row == OUTER ? HEADER_HEIGHT : tops[row + 1] - tops[row]};
    if (row != OUTER && !is_near(self->down, box.y, box.height, RBP_STUDY_CELL_HEIGHT + 2 * MEAN_HEIGHT))
      continue;
    for (int column = row == OUTER ? 0 : OUTER; column < columns; column++) {
      box.x = MARGIN + (column == OUTER ? 0 : NAME_WIDTH + column * width);
      box.width = column == OUTER ? NAME_WIDTH : width;
      if (row == OUTER && is_near(self->across, box.x, box.width, width))
        show_header(self, column, box);
      else if (is_near(self->across, box.x, box.width, width))
        show_cell(self, row, column, box);
    }
  }
  g_hash_table_foreach_remove(self->widgets, is_unwanted, NULL);
  gtk_widget_set_size_request(GTK_WIDGET(self->body), (int)(MARGIN + NAME_WIDTH + columns * width),
                              tops[rows]);
  gtk_widget_set_size_request(GTK_WIDGET(self->header), (int)(MARGIN + NAME_WIDTH + columns * width),
                              HEADER_HEIGHT);
}

/* The row of a mask that is @steps masks from @row, or the last on that way. */
static int step_rows(const RbpTableLayout *layout, int row, int steps) {
  int direction = steps > 0 ? 1 : -1;
  for (int next = row + direction; steps != 0 && next >= 0 && next < (int)layout->rows->len;
       next += direction)
    if (g_array_index(layout->rows, RbpLayoutRow, next).row) {
      row = next;
      steps -= direction;
    }
  return row;
}

/* The cell that a key leads to may have no widget yet, so GTK cannot find it. */
static gboolean on_key(RbpStudyGrid *self, guint key) {
  GtkWidget *cell = gtk_widget_get_focus_child(GTK_WIDGET(self->body));
  int page = MAX((int)gtk_adjustment_get_page_size(self->down) / RBP_STUDY_CELL_HEIGHT, 1);
  const struct {
    guint key;
    int down, across;
  } moves[] = {{GDK_KEY_Up, -1, 0},          {GDK_KEY_Down, 1, 0},        {GDK_KEY_Left, 0, -1},
               {GDK_KEY_Right, 0, 1},        {GDK_KEY_Page_Up, -page, 0}, {GDK_KEY_Page_Down, page, 0},
               {GDK_KEY_Home, -G_MAXINT, 0}, {GDK_KEY_End, G_MAXINT, 0}};
  for (gsize i = 0; cell && i < G_N_ELEMENTS(moves); i++) {
    if (moves[i].key != key)
      continue;
    int row = step_rows(self->layout, index_of(cell, "row"), moves[i].down),
        column = CLAMP(index_of(cell, "column") + moves[i].across, 0, (int)self->layout->columns->len - 1);
    if (step_rows(self->layout, row, 1) == row) /* the last mask is shown with the means below it */
      reveal(self, (int)self->layout->rows->len - 1, column);
    reveal(self, row, column);
    RbpBox anywhere = {0};
    gtk_widget_grab_focus(claim(self, row, column, RBP_TYPE_STUDY_CELL, anywhere));
    update(self);
    return TRUE;
  }
  return FALSE;
}

static gboolean on_idle(gpointer self) {
  ((RbpStudyGrid *)self)->idle = 0;
  update(self);
  return G_SOURCE_REMOVE;
}

/* The adjustments also change during a layout, when no widget may be added. */
static void on_scrolled(RbpStudyGrid *self) {
  if (!self->idle && self->widgets)
    self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, on_idle, self, NULL);
}

static void dispose(GObject *object) {
  RbpStudyGrid *self = RBP_STUDY_GRID(object);
  g_clear_handle_id(&self->idle, g_source_remove);
  g_clear_pointer(&self->widgets, g_hash_table_unref);
  g_clear_pointer(&self->tops, g_array_unref);
  g_clear_pointer(&self->layout, rbp_table_layout_free);
  G_OBJECT_CLASS(rbp_study_grid_parent_class)->dispose(object);
}

static void rbp_study_grid_class_init(RbpStudyGridClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  picked_signal = g_signal_new("picked", RBP_TYPE_STUDY_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, RBP_TYPE_STUDY_CELL);
  sort_signal = g_signal_new("sort", RBP_TYPE_STUDY_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                             1, G_TYPE_INT);
}

static GtkScrolledWindow *add_scrolled(RbpStudyGrid *self, GtkFixed **contents) {
  *contents = GTK_FIXED(gtk_fixed_new());
  GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "child", *contents, "scroll-to-focus", FALSE, NULL);
  GtkWidget *scrolled = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "accessible-role",
                                     GTK_ACCESSIBLE_ROLE_GROUP, NULL);
  gtk_box_append(GTK_BOX(self), scrolled);
  return GTK_SCROLLED_WINDOW(scrolled);
}

static void rbp_study_grid_init(RbpStudyGrid *self) {
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
  GtkScrolledWindow *header = add_scrolled(self, &self->header), *body = add_scrolled(self, &self->body);
  gtk_widget_add_css_class(GTK_WIDGET(header), "study-header");
  gtk_widget_set_vexpand(GTK_WIDGET(body), TRUE);
  rbp_name_widget(body, _("Table"));
  self->across = gtk_scrolled_window_get_hadjustment(body);
  self->down = gtk_scrolled_window_get_vadjustment(body);
  gtk_scrolled_window_set_policy(header, GTK_POLICY_EXTERNAL, GTK_POLICY_NEVER);
  g_object_bind_property(self->across, "value", gtk_scrolled_window_get_hadjustment(header), "value",
                         G_BINDING_BIDIRECTIONAL);
  rbp_add_controller(self->body, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
  self->tops = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(int)), 1);
  self->widgets = g_hash_table_new_full(g_int64_hash, g_int64_equal, place_free, NULL);
  g_signal_connect_object(self->across, "notify", G_CALLBACK(on_scrolled), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->down, "notify", G_CALLBACK(on_scrolled), self, G_CONNECT_SWAPPED);
}

void rbp_study_grid_show(RbpStudyGrid *self, RbpTableLayout *layout) {
  g_clear_pointer(&self->layout, rbp_table_layout_free);
  self->layout = layout;
  g_array_set_size(self->tops, 1);
  for (guint i = 0; layout && i < layout->rows->len; i++) {
    int bottom = g_array_index(self->tops, int, i) +
                 (g_array_index(layout->rows, RbpLayoutRow, i).row ? RBP_STUDY_CELL_HEIGHT : MEAN_HEIGHT);
    g_array_append_val(self->tops, bottom);
  }
  update(self);
}

void rbp_study_grid_scroll_to_top(RbpStudyGrid *self) {
  gtk_adjustment_set_value(self->down, 0);
}
