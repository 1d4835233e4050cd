#include "render/inspect.h"

#include "explain/words.h"
#include "explain/worth.h"
#include "render/overlaps.h"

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
  g_autoptr(GArray) blanket = rbp_rects_new();
  for (guint i = 0; scene->layers & RBP_LAYER_BLANKET && i < scene->tiles->len; i++)
    g_array_append_val(blanket, g_array_index(scene->tiles, RbpSceneRect, i).rect);
  int index = rbp_overlaps_pick(rbp_rects(blanket), (int)blanket->len, x, y);
  if (index >= 0)
    return rbp_rects(blanket)[index];
  return scene->layers & RBP_LAYER_FRACTIONAL ? heaviest : (RbpRect){0};
}

/* Without overlap, no column may hold a pixel of a fixed rectangle. */
static gboolean is_walled_off(const RbpScene *scene, RbpRect rect) {
  return !scene->problem->rules.overlap && rbp_decisions_cover(rbp_decisions_in(scene->decisions), rect);
}

static gboolean is_taken(const RbpScene *scene, RbpRect rect) {
  RbpDecisions decisions = rbp_decisions_in(scene->decisions);
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_TAKE && rbp_rect_equal(decisions.items[i].first, rect))
      return TRUE;
  return FALSE;
}

static void describe_pixel(GString *text, const RbpScene *scene, int x, int y, double coverage) {
  const RbpProblem *problem = scene->problem;
  const RbpPrices *prices = rbp_prices_of(scene->picture);
  RbpRect pixel = rbp_rect_intersect(rbp_rect_of_pixel(x, y), rbp_mask_frame(scene->mask));
  RbpPixelCosts costs = rbp_problem_costs(problem, pixel);
  RbpScore gain = rbp_priced_gain(problem, pixel);
  if (problem->rules.fewest)
    g_string_append_printf(text, _("Pixel (%d, %d)"), x, y);
  else
    g_string_append_printf(text, _("Pixel (%d, %d): gain %+lld"), x, y, gain);
  for (guint i = 0; i < scene->decisions->len; i++) {
    RbpDecision decision = g_array_index(scene->decisions, RbpDecision, i);
    costs.forbidden += decision.kind == RBP_DECISION_BARE && rbp_rect_holds(decision.first, x, y);
    costs.required += decision.kind == RBP_DECISION_COVER && rbp_rect_holds(decision.first, x, y);
  }
  if (costs.forbidden || costs.required)
    g_string_append_printf(text, " · %s", costs.forbidden ? _("forbidden") : _("required"));
  if (!prices)
    return;
  if (rbp_decisions_cover(rbp_decisions_in(scene->decisions), pixel))
    g_string_append_printf(
        text, " · %s", problem->rules.overlap ? _("under a taken rectangle") : _("under a fixed rectangle"));
  if (is_walled_off(scene, pixel))
    return;
  double price = rbp_prices_sum(prices, pixel);
  if (problem->rules.fewest)
    g_string_append_printf(text, scene->is_stabilised ? _(" · stabilised price %.4f") : _(" · price %.4f"),
                           price);
  else
    g_string_append_printf(text,
                           scene->is_stabilised ? _(" · stabilised price %.2f · worth %+.2f")
                                                : _(" · price %.2f · worth %+.2f"),
                           price, rbp_tidy_zero((double)gain - price));
  if (!scene->is_leaf)
    g_string_append_printf(text, _(" · covered %.2f"), coverage);
}

static void describe_profit(GString *text, const RbpScene *scene, RbpRect rect, RbpScore gain) {
  double price = rbp_prices_sum(&scene->picture->prices, rect);
  double profit = rbp_worth(scene->problem, (double)gain, price) - scene->rectangle_price;
  g_autofree char *weight = scene->is_leaf ? NULL : describe_weight(scene, rect);
  g_string_append_printf(text,
                         scene->problem->rules.fewest
                             ? _(": prices %.2f − cost %.2f = profit %+.2f (reduced cost %.2f)")
                             : _(" − prices %.2f − μ %.2f = profit %+.2f (reduced cost %.2f)"),
                         price, scene->rectangle_price, rbp_tidy_zero(profit), rbp_tidy_zero(-profit));
  if (weight)
    g_string_append_printf(text, ". %s", weight);
}

static void describe_rect(GString *text, const RbpScene *scene, RbpRect rect) {
  g_autofree char *where = rbp_rect_describe(rect);
  RbpScore gain = rbp_priced_gain(scene->problem, rect);
  if (scene->problem->rules.fewest)
    g_string_append_printf(text, _("Rectangle %s"), where);
  else
    g_string_append_printf(text, _("Rectangle %s: gain %lld"), where, gain);
  if (rbp_problem_find_pin(scene->problem, rect) >= 0)
    g_string_append_printf(text, ". %s", _("It is pinned, so it takes no part in the master."));
  else if (is_taken(scene, rect))
    g_string_append_printf(text, ". %s", _("This node has taken it, so it takes no part in the master."));
  else if (is_walled_off(scene, rect))
    g_string_append_printf(text, ". %s",
                           _("This node fixes pixels of it, so it takes no part in the master."));
  else if (rbp_prices_of(scene->picture))
    describe_profit(text, scene, rect, gain);
}

char *rbp_scene_inspect(const RbpScene *scene, int x, int y, RbpRect *rect) {
  double coverage = 0;
  *rect = rect_shown(scene, x, y,
                     scene->picture ? heaviest_column(scene->picture, x, y, &coverage).rect : (RbpRect){0});
  GString *text = g_string_new(NULL);
  describe_pixel(text, scene, x, y, coverage);
  if (!rbp_rect_is_empty(*rect))
    describe_rect(g_string_append_c(text, '\n'), scene, *rect);
  return g_string_free(text, FALSE);
}
