#include "render/columns.h"

#include "explain/words.h"

#include <math.h>

#define SHADES 24        /* weights are told apart in this many steps */
#define FAINTEST 0.13    /* of the full colour: a column of weight 0 is still seen to be in the master */
#define MIN_IN_USE 0.015 /* over other layers, lighter columns are left out */
#define MIN_LABELLED 0.1
#define BEST_FEW 6 /* of the new columns */
#define INSETS 4   /* on a tiny mask, columns are inset by this many different amounts */

/* In their beat, the new columns fade in, then move to the master's pane between these two times. */
#define MOVE_START 0.3
#define MOVE_END 0.9

RbpColour rbp_column_colour(const RbpTheme *theme, double weight) {
  return rbp_colour_mix(theme->pale, theme->column,
                        FAINTEST + (1 - FAINTEST) * pow(CLAMP(weight, 0, 1), 0.6));
}

double rbp_column_width(double weight) {
  return 0.6 + 2.8 * weight;
}

/* The columns at the scene's progress, with weights on their way from those of the scene before. */
static GArray *current_columns(const RbpScene *scene) {
  GArray *columns = g_array_copy(scene->picture->columns);
  if (!scene->fading || scene->progress >= 1)
    return columns;
  const GArray *before = scene->fading->columns;
  g_autofree gint64 *keys = g_new(gint64, before->len);
  g_autoptr(GHashTable) earlier = g_hash_table_new(g_int64_hash, g_int64_equal);
  for (guint i = 0; i < before->len; i++) {
    keys[i] = rbp_rect_key(g_array_index(before, RbpColumn, i).rect);
    g_hash_table_insert(earlier, &keys[i], &g_array_index(before, RbpColumn, i));
  }
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn *column = &g_array_index(columns, RbpColumn, i);
    const RbpColumn *old = g_hash_table_lookup(earlier, &(gint64){rbp_rect_key(column->rect)});
    column->weight = scene->progress * column->weight + (1 - scene->progress) * (old ? old->weight : 0);
  }
  return columns;
}

/* The colours are opaque and the heaviest go last, so that a thousand faint columns do not add up to a dark
 * one. */
static void paint_by_weight(const RbpPainter *painter, const GArray *columns, double min_weight) {
  g_autoptr(GArray) rects = rbp_rects_new();
  for (int shade = 0; shade <= SHADES; shade++) {
    double weight = pow((double)shade / SHADES, 2); /* finer steps among the light ones, which are most */
    g_array_set_size(rects, 0);
    for (guint i = 0; i < columns->len; i++) {
      RbpColumn column = g_array_index(columns, RbpColumn, i);
      if (column.weight >= min_weight && (int)(sqrt(CLAMP(column.weight, 0, 1)) * SHADES + 0.5) == shade)
        g_array_append_val(rects, column.rect);
    }
    rbp_painter_outline(painter, rbp_rects(rects), (int)rects->len, rbp_column_colour(painter->theme, weight),
                        1, rbp_column_width(weight), 0);
  }
}

/* On a tiny mask, columns share most of their edges. So each is drawn a little inside them. */
static RbpBox inset_box(const RbpPainter *painter, RbpRect rect, guint index) {
  return rbp_box_inset(rbp_viewport_box(painter->viewport, rect),
                       round(painter->viewport.scale / 14 * (1 + index % INSETS)));
}

static void paint_inset(const RbpPainter *painter, const GArray *columns, double min_weight,
                        gboolean is_labelled) {
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    if (column.weight < min_weight || (column.weight >= MIN_LABELLED) != is_labelled)
      continue;
    rbp_draw_outline(painter->cr, inset_box(painter, column.rect, i),
                     rbp_column_colour(painter->theme, MAX(column.weight, 0.05)),
                     MAX(1, rbp_column_width(column.weight)) * painter->theme->zoom, 0);
  }
}

static void paint_weights(const RbpPainter *painter, const GArray *columns) {
  for (guint i = 0, shown = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    char text[16];
    g_snprintf(text, sizeof text, "%.2g", column.weight);
    if (column.weight >= MIN_LABELLED && rbp_rect_overlaps(column.rect, painter->visible))
      rbp_painter_tag(painter, text, inset_box(painter, column.rect, i), shown++, painter->theme->column);
  }
}

void rbp_columns_paint_master(const RbpPainter *painter) {
  const RbpScene *scene = painter->scene;
  g_autoptr(GArray) columns = current_columns(scene);
  double min_weight = scene->layers & (RBP_LAYER_BLANKET | RBP_LAYER_PRICES) ? MIN_IN_USE : 0;
  if (painter->viewport.scale < RBP_NUMBER_SCALE) {
    paint_by_weight(painter, columns, min_weight);
    return;
  }
  paint_inset(painter, columns, min_weight, FALSE);
  paint_inset(painter, columns, min_weight, TRUE);
  if (!scene->is_heuristic)
    paint_weights(painter, columns);
}

/* How far the scene's progress is through the part of the beat from @start to @end. */
static double progress_in(const RbpScene *scene, double start, double end) {
  return scene->is_arriving ? CLAMP((scene->progress - start) / (end - start), 0, 1) : 1;
}

/* The best few are drawn strongly. The more others there are, the fainter, to keep the prices visible. */
static void outline_ranked(const RbpPainter *painter, const GArray *rects, double opacity) {
  int count = (int)rects->len, few = MIN(count, BEST_FEW);
  if (opacity <= 0 || count == 0)
    return;
  rbp_painter_outline(painter, rbp_rects(rects) + few, count - few, painter->theme->added,
                      opacity * CLAMP((double)BEST_FEW / count, 0.1, 0.6), 1, 0);
  rbp_painter_outline(painter, rbp_rects(rects), few, painter->theme->added, opacity, 1, 0);
}

void rbp_columns_paint_new(const RbpPainter *painter) {
  const RbpScene *scene = painter->scene;
  const RbpRect *rects = rbp_rects(scene->picture->added);
  int count = (int)scene->picture->added->len;
  double opacity = progress_in(scene, 0, MOVE_START);
  if (count == 0)
    return;
  outline_ranked(painter, scene->picture->added, 0.9 * opacity);
  rbp_painter_outline(painter, rects, scene->is_heuristic ? count : 1, painter->theme->added, opacity, 3, 0);
  if (!scene->is_heuristic && opacity > 0.5 && rbp_rect_overlaps(rects[0], painter->visible)) {
    g_autofree char *profit = rbp_profit_format(scene->best_profit);
    RbpBox best = rbp_viewport_box(painter->viewport, rects[0]);
    /* Among numbers, the tag stays outside the rectangle. */
    best.width *= painter->viewport.scale < RBP_NUMBER_SCALE;
    rbp_painter_tag(painter, profit, best, 0, painter->theme->added);
  }
}

void rbp_columns_paint_arrived(const RbpPainter *painter) {
  outline_ranked(painter, painter->scene->picture->added, 0.6 * progress_in(painter->scene, MOVE_END, 1));
}

void rbp_columns_paint_flight(cairo_t *cr, const GArray *rects, RbpViewport from, RbpViewport to,
                              double progress, const RbpTheme *theme) {
  if (progress <= MOVE_START || progress >= 1)
    return;
  double t = MIN(1, (progress - MOVE_START) / (MOVE_END - MOVE_START));
  t = t * t * (3 - 2 * t); /* a gentle start and end */
  RbpViewport viewport = {from.scale + t * (to.scale - from.scale), from.x + t * (to.x - from.x),
                          from.y + t * (to.y - from.y)};
  RbpPainter painter = {cr, .viewport = viewport, .visible = {0, 0, RBP_MAX_SIDE, RBP_MAX_SIDE},
                        .theme = theme};
  outline_ranked(&painter, rects, 0.9);
}
