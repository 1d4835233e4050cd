#include "render/inspect.h"

#include "explain/words.h"

#include <glib/gi18n-lib.h>

#define VISIBLE_WEIGHT 0.005
#define WHOLE_WEIGHT 0.995

static RbpColumn heaviest_column(const RbpPicture *picture, int x, int y, double *coverage) {
  RbpColumn heaviest = {{0}, VISIBLE_WEIGHT};
  for (guint i = 0; i < picture->columns->len; i++) {
    RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
    if (rbp_rect_holds(column.rect, x, y)) {
      *coverage += column.weight;
      heaviest = column.weight > heaviest.weight ? column : heaviest;
    }
  }
  return heaviest;
}

/* The weight of @rect in the master, or why it has none. */
static char *describe_weight(const RbpScene *scene, RbpRect rect) {
  const RbpPicture *picture = scene->picture;
  for (guint i = 0; i < picture->added->len; i++)
    if (rbp_rect_equal(rbp_rects(picture->added)[i], rect))
      return g_strdup(_("A new column. The master gives it a weight in the next round."));
  for (guint i = 0; i < picture->columns->len; i++) {
    RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
    if (!rbp_rect_equal(column.rect, rect))
      continue;
    if (scene->layers & RBP_LAYER_BLANKET && column.weight < WHOLE_WEIGHT)
      return g_strdup_printf(
          _("Weight %.2f in the master, whose solution may mix columns and is not this blanket."),
          column.weight);
    return g_strdup_printf(_("Weight %.2f in the master."), column.weight);
  }
  return g_strdup(_("Not in the master, so it has no weight: the blanket was rounded and refitted."));
}

/* A new column first, then the blanket's rectangle, then the heaviest column. */
static RbpRect rect_shown(const RbpScene *scene, int x, int y, RbpRect heaviest) {
  for (guint i = 0; scene->picture && scene->layers & RBP_LAYER_ADDED && i < scene->picture->added->len; i++)
    if (rbp_rect_holds(rbp_rects(scene->picture->added)[i], x, y))
      return rbp_rects(scene->picture->added)[i];
  for (guint i = 0; scene->layers & RBP_LAYER_BLANKET && i < scene->tiles->len; i++)
    if (rbp_rect_holds(g_array_index(scene->tiles, RbpSceneRect, i).rect, x, y))
      return g_array_index(scene->tiles, RbpSceneRect, i).rect;
  return scene->layers & RBP_LAYER_FRACTIONAL ? heaviest : (RbpRect){0};
}

char *rbp_scene_inspect(const RbpScene *scene, int x, int y, RbpRect *rect) {
  const RbpPicture *picture = scene->picture;
  const RbpPrices *prices = rbp_prices_of(picture);
  double coverage = 0;
  *rect = rect_shown(scene, x, y, picture ? heaviest_column(picture, x, y, &coverage).rect : (RbpRect){0});
  GString *text = g_string_new(NULL);
  const RbpProblem *problem = scene->problem;
  RbpPixelCosts costs =
      rbp_problem_costs(problem, rbp_rect_intersect(rbp_rect_of_pixel(x, y), rbp_mask_frame(scene->mask)));
  RbpScore pixel_gain = rbp_problem_gain(problem, costs);
  g_string_append_printf(text, _("Pixel (%d, %d): gain %+lld"), x, y, pixel_gain);
  if (costs.forbidden || costs.required)
    g_string_append_printf(text, " · %s", costs.forbidden ? _("forbidden") : _("required"));
  if (prices && rbp_decisions_cover(rbp_decisions_in(scene->decisions), rbp_rect_of_pixel(x, y))) {
    g_string_append_printf(text, " · %s", _("under a fixed rectangle"));
  } else if (prices) {
    double price = rbp_prices_sum(prices, rbp_rect_of_pixel(x, y));
    g_string_append_printf(text,
                           scene->is_stabilised ? _(" · stabilised price %.2f · worth %+.2f")
                                                : _(" · price %.2f · worth %+.2f"),
                           price, rbp_tidy_zero((double)pixel_gain - price));
    if (!scene->is_leaf)
      g_string_append_printf(text, _(" · covered %.2f"), coverage);
  }
  if (rbp_rect_is_empty(*rect))
    return g_string_free(text, FALSE);

  g_autofree char *where = rbp_rect_describe(*rect);
  RbpScore gain = rbp_problem_gain(problem, rbp_problem_costs(problem, *rect));
  g_string_append_c(text, '\n');
  g_string_append_printf(text, _("Rectangle %s: gain %lld"), where, gain);
  if (rbp_problem_find_pin(problem, *rect) >= 0) {
    g_string_append_printf(text, ". %s", _("It is pinned, so it takes no part in the master."));
  } else if (rbp_decisions_cover(rbp_decisions_in(scene->decisions), *rect)) {
    g_string_append_printf(text, ". %s",
                           _("This node fixes pixels of it, so it takes no part in the master."));
  } else if (prices) {
    double price = rbp_prices_sum(prices, *rect), profit = (double)gain - price - scene->rectangle_price;
    g_autofree char *weight = scene->is_leaf ? NULL : describe_weight(scene, *rect);
    g_string_append_printf(text, _(" − prices %.2f − μ %.2f = profit %+.2f (reduced cost %.2f)"), price,
                           scene->rectangle_price, rbp_tidy_zero(profit), rbp_tidy_zero(-profit));
    if (weight)
      g_string_append_printf(text, ". %s", weight);
  }
  return g_string_free(text, FALSE);
}
