#include "views/compare/card-grid.h"

#include "widgets/style.h"

#include <math.h>

#define GAP 8
#define MIN_HEIGHT 360
#define MIN_CARD_WIDTH 130
#define USUAL_CARD_WIDTH 190 /* a narrower card has to wrap its text */
#define FOOTER_SHARE 0.3     /* of the height is reserved for the footer, up to the maximum below */
#define MAX_FOOTER_RESERVED 220
#define SHORT_ROW_PENALTY 0.88 /* multiplies the score of a layout whose last row is not full */

struct _RbpCardGrid {
  GtkWidget parent_instance;
  double aspect; /* the mask's height over its width */
};

G_DEFINE_FINAL_TYPE(RbpCardGrid, rbp_card_grid, GTK_TYPE_WIDGET)

typedef struct {
  int across, rows;
  double width, height; /* of a card */
  double score;
} Layout;

static int min_size(GtkWidget *widget, GtkOrientation orientation, int for_size) {
  int minimum = 0;
  gtk_widget_measure(widget, orientation, for_size, &minimum, NULL, NULL, NULL);
  return minimum;
}

/* The height that the cards need besides their pictures. */
static int decoration_height(const GPtrArray *cards, double width) {
  int decoration = 0;
  for (guint i = 0; i < cards->len; i++) {
    int minimum = min_size(cards->pdata[i], GTK_ORIENTATION_HORIZONTAL, -1);
    decoration =
        MAX(decoration, min_size(cards->pdata[i], GTK_ORIENTATION_VERTICAL, MAX(minimum, (int)width)));
  }
  return decoration;
}

static Layout try_layout(const RbpCardGrid *self, const GPtrArray *cards, int rows, RbpBox room) {
  int count = (int)cards->len, across = (count + rows - 1) / rows;
  double cell_width = floor((room.width - GAP) / across - GAP),
         cell_height = floor((room.height - GAP) / rows - GAP);
  double picture = MIN(cell_width, (cell_height - decoration_height(cards, cell_width)) / self->aspect);
  double width = floor(MIN(cell_width, MAX(picture, USUAL_CARD_WIDTH))),
         decoration = decoration_height(cards, width);
  picture = MAX(0, MIN(width, (cell_height - decoration) / self->aspect));
  double score = cell_width < MIN_CARD_WIDTH ? cell_width - MIN_CARD_WIDTH
                                             : picture * (count % across ? SHORT_ROW_PENALTY : 1);
  return (Layout){across, (count + across - 1) / across, width, floor(decoration + picture * self->aspect),
                  score};
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  GtkWidget *footer = gtk_widget_get_last_child(widget);
  g_autoptr(GPtrArray) cards = g_ptr_array_new();
  for (GtkWidget *card = gtk_widget_get_first_child(widget); card != footer;
       card = gtk_widget_get_next_sibling(card))
    g_ptr_array_add(cards, card);
  double footer_height =
      MAX(min_size(footer, GTK_ORIENTATION_VERTICAL, -1), MIN(FOOTER_SHARE * height, MAX_FOOTER_RESERVED));
  Layout best = {.score = -INFINITY};
  for (int rows = 1; rows <= (int)cards->len; rows++) {
    Layout layout =
        try_layout(RBP_CARD_GRID(widget), cards, rows, (RbpBox){0, 0, width, height - footer_height});
    best = layout.score > best.score ? layout : best;
  }
  for (int i = 0; i < (int)cards->len; i++) {
    int row = i / MAX(best.across, 1), before = row * best.across,
        in_row = MIN(best.across, (int)cards->len - before);
    double left = floor((width - in_row * (best.width + GAP) + GAP) / 2);
    rbp_place(cards->pdata[i], (RbpBox){left + (i - before) * (best.width + GAP),
                                        GAP + row * (best.height + GAP), best.width, best.height});
  }
  double top = GAP + best.rows * (best.height + GAP);
  rbp_place(footer, (RbpBox){0, top, width, height - top});
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline) {
  *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL
                            ? MIN_HEIGHT
                            : min_size(gtk_widget_get_last_child(widget), orientation, -1);
}

static void dispose(GObject *object) {
  rbp_unparent_children(GTK_WIDGET(object));
  G_OBJECT_CLASS(rbp_card_grid_parent_class)->dispose(object);
}

static void rbp_card_grid_class_init(RbpCardGridClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GTK_WIDGET_CLASS(class)->measure = measure;
  GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void rbp_card_grid_init(RbpCardGrid *self) {
  self->aspect = 1;
}

void rbp_card_grid_append(RbpCardGrid *self, GtkWidget *card) {
  gtk_widget_insert_before(card, GTK_WIDGET(self), gtk_widget_get_last_child(GTK_WIDGET(self)));
}

void rbp_card_grid_set_mask(RbpCardGrid *self, const RbpMask *mask) {
  double aspect = (double)mask->height / mask->width;
  if (aspect != self->aspect)
    gtk_widget_queue_allocate(GTK_WIDGET(self));
  self->aspect = aspect;
}
