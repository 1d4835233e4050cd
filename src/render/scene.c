#include "render/scene.h"

#include "explain/column-table.h"
#include "methods/registry.h"
#include "model/error.h"
#include "render/overlaps.h"

#include <glib/gi18n-lib.h>
#include <math.h>

RbpScene *rbp_scene_new(const RbpProblem *problem) {
  RbpScene *scene = g_new0(RbpScene, 1);
  scene->problem = rbp_problem_new(problem);
  scene->mask = problem->mask;
  scene->tiles = g_array_new(FALSE, FALSE, sizeof(RbpSceneRect));
  scene->decisions = g_array_new(FALSE, FALSE, sizeof(RbpDecision));
  scene->other = rbp_rects_new();
  scene->progress = 1;
  return scene;
}

RbpScene *rbp_scene_copy(const RbpScene *scene) {
  RbpScene *copy = g_memdup2(scene, sizeof *scene);
  copy->problem = rbp_problem_ref(scene->problem);
  copy->tiles = g_array_copy(scene->tiles);
  copy->exact = scene->exact ? rbp_exact_rects_ref(scene->exact) : NULL;
  copy->decisions = g_array_copy(scene->decisions);
  copy->picture = scene->picture ? rbp_picture_ref(scene->picture) : NULL;
  copy->other = g_array_copy(scene->other);
  copy->underlay.photo = NULL;
  rbp_scene_set_underlay(copy, scene->underlay);
  copy->fading = NULL;
  copy->progress = 1;
  return copy;
}

void rbp_scene_free(RbpScene *scene) {
  rbp_problem_unref(scene->problem);
  g_array_unref(scene->tiles);
  g_clear_pointer(&scene->exact, rbp_exact_rects_unref);
  g_array_unref(scene->decisions);
  g_clear_pointer(&scene->picture, rbp_picture_unref);
  g_clear_pointer(&scene->fading, rbp_picture_unref);
  g_array_unref(scene->other);
  g_clear_object(&scene->underlay.photo);
  g_free(scene);
}

static void add_rect(RbpScene *scene, RbpRect rect) {
  RbpSceneRect item = {rect, rect, (int)scene->tiles->len, 0};
  if (!rbp_rect_is_empty(rect))
    g_array_append_val(scene->tiles, item);
}

static void separate_overlaps(RbpScene *scene) {
  if (scene->problem->rules.overlap)
    rbp_overlaps_separate(scene->tiles);
}

void rbp_scene_set_blanket(RbpScene *scene, const RbpRect *rects, int count) {
  g_array_set_size(scene->tiles, 0);
  for (int i = 0; i < count; i++)
    add_rect(scene, rects[i]);
  separate_overlaps(scene);
  scene->layers |= RBP_LAYER_BLANKET;
}

void rbp_scene_set_exact(RbpScene *scene, const RbpResult *result) {
  if (!result || !result->exact)
    return;
  rbp_scene_set_blanket(scene, NULL, 0);
  scene->exact = rbp_exact_rects_ref(result->exact);
}

void rbp_scene_set_other(RbpScene *scene, const RbpRect *rects, int count, RbpLayers layer) {
  g_array_append_vals(g_array_set_size(scene->other, 0), rects, count);
  scene->layers |= layer;
}

void rbp_scene_set_underlay(RbpScene *scene, RbpUnderlay underlay) {
  g_set_object(&scene->underlay.photo, underlay.photo);
  scene->underlay = underlay;
}

static RbpLayers available_layers(const RbpScene *scene) {
  const RbpPicture *picture = scene->picture;
  return RBP_LAYER_BLANKET | (picture && !scene->is_heuristic ? RBP_LAYER_FRACTIONAL : 0) |
         (picture ? RBP_LAYER_ADDED : 0) | (rbp_prices_of(picture) ? RBP_LAYER_PRICES : 0) |
         (scene->decisions->len > 0 || scene->taken.kind != RBP_DECISION_NONE ? RBP_LAYER_BRANCHING : 0);
}

RbpScene *rbp_scene_new_for_round(RbpRun *run, int round, RbpLayers layers) {
  RbpScene *scene = rbp_scene_new(rbp_run_problem(run));
  const RbpBlanket *best = rbp_run_best(run);
  if (round < 1) {
    if (best->count > 0 && best->obeys)
      rbp_scene_set_blanket(scene, best->rects, best->count);
    rbp_scene_set_exact(scene, rbp_run_result(run));
    return scene;
  }
  RbpFrame frame = rbp_run_frame(run, round);
  gboolean is_end = rbp_run_result(run) && round == rbp_run_rounds(run);
  int kept = round; /* the round of the picture */
  scene->picture = (layers & RBP_LAYER_LOOSE ? rbp_run_solver_picture : rbp_run_picture)(run, round, &kept);
  scene->is_stabilised = rbp_frame_has_master(&frame) && rbp_options_are_stabilised(rbp_run_options(run));
  scene->is_loose = rbp_frame_has_master(&frame) && rbp_run_options(run)->master == RBP_MASTER_BARRIER &&
                    scene->picture && !scene->picture->original;
  scene->rectangle_price = rbp_run_frame(run, kept).rectangle_price;
  scene->best_profit = rbp_run_frame(run, kept).best_profit;
  scene->is_leaf = frame.step == RBP_STEP_LEAF;
  scene->is_heuristic = !rbp_frame_has_master(&frame) && !scene->is_leaf;
  g_array_unref(scene->decisions);
  scene->decisions = rbp_run_decisions(run, frame.node);
  scene->taken = rbp_run_decision_taken(run, round);
  best = rbp_blanket_after(run, round);
  if (scene->is_heuristic && scene->picture && !is_end)
    for (guint i = 0; i < scene->picture->columns->len; i++)
      add_rect(scene, g_array_index(scene->picture->columns, RbpColumn, i).rect);
  else
    rbp_scene_set_blanket(scene, best->rects, best->obeys ? best->count : 0);
  separate_overlaps(scene);

  if (layers & RBP_LAYER_AUTOMATIC) {
    gboolean shows_master = !scene->is_heuristic && scene->picture;
    layers = shows_master ? RBP_LAYER_FRACTIONAL | RBP_LAYER_BRANCHING : RBP_LAYER_BLANKET;
    if (scene->is_heuristic ? frame.added > 0 : frame.columns == 0)
      layers |= RBP_LAYER_ADDED;
    layers = scene->is_leaf ? RBP_LAYER_PRICES | RBP_LAYER_BRANCHING : layers;
    layers = is_end ? RBP_LAYER_BLANKET : layers;
  }
  scene->layers = layers & available_layers(scene);
  rbp_scene_set_exact(scene, rbp_run_result(run));
  return scene;
}

typedef struct {
  double similarity; /* intersection over union */
  guint now, before;
} Match;

static int compare_closer(gconstpointer a, gconstpointer b) {
  double first = ((const Match *)a)->similarity, second = ((const Match *)b)->similarity;
  return (first < second) - (first > second);
}

static GArray *closest_matches(const GArray *now, const GArray *before) {
  GArray *matches = g_array_new(FALSE, FALSE, sizeof(Match));
  for (guint i = 0; i < now->len; i++)
    for (guint j = 0; j < before->len; j++) {
      RbpRect a = g_array_index(now, RbpSceneRect, i).rect, b = g_array_index(before, RbpSceneRect, j).rect;
      double shared = rbp_rect_area(rbp_rect_intersect(a, b));
      if (shared > 0)
        g_array_append_val(matches, ((Match){shared / (rbp_rect_area(a) + rbp_rect_area(b) - shared), i, j}));
    }
  g_array_sort(matches, compare_closer);
  return matches;
}

/* For each rectangle of @scene, the index of the most similar in @before, or -1. No two get the same. */
static int *match_rects(const RbpScene *scene, const RbpScene *before) {
  g_autoptr(GArray) matches = closest_matches(scene->tiles, before->tiles);
  g_autofree gboolean *is_taken = g_new0(gboolean, before->tiles->len + 1);
  int *partners = g_new0(int, scene->tiles->len + 1);
  for (guint i = 0; i < scene->tiles->len; i++)
    partners[i] = -1;
  for (guint i = 0; i < matches->len; i++) {
    Match match = g_array_index(matches, Match, i);
    if (partners[match.now] < 0 && !is_taken[match.before]) {
      partners[match.now] = (int)match.before;
      is_taken[match.before] = TRUE;
    }
  }
  return partners;
}

/* A rectangle without a partner gets the first unused colour. */
static void take_colours(RbpScene *scene, const RbpScene *before, const int *partners) {
  g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < scene->tiles->len; i++) {
    RbpSceneRect *item = &g_array_index(scene->tiles, RbpSceneRect, i);
    item->colour = partners[i] < 0 ? -1 : g_array_index(before->tiles, RbpSceneRect, partners[i]).colour;
    g_hash_table_add(used, GINT_TO_POINTER(item->colour));
  }
  int next = 0;
  for (guint i = 0; i < scene->tiles->len; i++)
    for (RbpSceneRect *item = &g_array_index(scene->tiles, RbpSceneRect, i); item->colour < 0; next++)
      if (g_hash_table_add(used, GINT_TO_POINTER(next)))
        item->colour = next;
  separate_overlaps(scene);
}

void rbp_scene_colour_like(RbpScene *scene, const RbpScene *model) {
  g_autofree int *partners = match_rects(scene, model);
  take_colours(scene, model, partners);
  scene->has_fixed_colours = TRUE;
}

static gboolean follow_rects(RbpScene *scene, const RbpScene *before) {
  g_autofree int *partners = match_rects(scene, before);
  gboolean moves = FALSE;
  if (!scene->has_fixed_colours)
    take_colours(scene, before, partners);
  for (guint i = 0; scene->layers & before->layers & RBP_LAYER_BLANKET && i < scene->tiles->len; i++) {
    RbpSceneRect *item = &g_array_index(scene->tiles, RbpSceneRect, i);
    item->from = partners[i] < 0 ? item->rect : rbp_scene_tile_rect(before, partners[i]);
    moves |= !rbp_rect_equal(item->from, item->rect);
  }
  return moves;
}

gboolean rbp_scene_follow(RbpScene *scene, const RbpScene *before) {
  const RbpLayers new_columns = RBP_LAYER_ADDED | RBP_LAYER_ARRIVED;
  if (scene->mask->width != before->mask->width || scene->mask->height != before->mask->height)
    return FALSE;
  gboolean is_other_picture = scene->picture != before->picture;
  gboolean fades = scene->layers & before->layers & (RBP_LAYER_FRACTIONAL | RBP_LAYER_PRICES) &&
                   is_other_picture && before->picture;
  if (fades)
    scene->fading = rbp_picture_ref(before->picture);
  scene->is_arriving = !scene->is_heuristic && scene->layers & new_columns &&
                       (is_other_picture || !(before->layers & new_columns));
  if (!(scene->layers & RBP_LAYER_BLANKET) && scene->tiles->len == 0) { /* keep the colours for later */
    g_array_append_vals(scene->tiles, before->tiles->data, before->tiles->len);
    return fades || scene->is_arriving;
  }
  return follow_rects(scene, before) || fades || scene->is_arriving;
}

static int between(int from, int to, double progress) {
  return (int)lround(from + (to - from) * progress);
}

RbpRect rbp_scene_tile_rect(const RbpScene *scene, guint index) {
  const RbpSceneRect *item = &g_array_index(scene->tiles, RbpSceneRect, index);
  double t = scene->progress;
  return (RbpRect){between(item->from.left, item->rect.left, t), between(item->from.top, item->rect.top, t),
                   between(item->from.right, item->rect.right, t),
                   between(item->from.bottom, item->rect.bottom, t)};
}

double rbp_scene_full_worth(const RbpScene *scene) {
  if (!scene->problem->rules.fewest)
    return (double)rbp_problem_full_gain(scene->problem);
  const RbpPrices *prices = rbp_prices_of(scene->picture);
  double sum = 0, squares = 0;
  for (int y = 0; prices && y < prices->height; y++)
    for (int x = 0; x < prices->width; x++) {
      double price = MAX(prices->values[(gsize)y * prices->width + x], 0);
      double of_cell = price * (prices->xs[x + 1] - prices->xs[x]) * (prices->ys[y + 1] - prices->ys[y]);
      sum += of_cell;
      squares += of_cell * price;
    }
  return sum > 0 ? squares / sum : 1;
}

gboolean rbp_layers_parse(const char *text, RbpLayers *layers, GError **error) {
  static const char *const names[] = {"blanket", "fractional", "added", "prices", "branching"};
  g_auto(GStrv) words = g_strsplit(text, ",", -1);
  *layers = 0;
  for (char **word = words; *word; word++) {
    gsize i = 0;
    while (i < G_N_ELEMENTS(names) && g_ascii_strcasecmp(*word, names[i]) != 0)
      i++;
    if (i == G_N_ELEMENTS(names))
      return rbp_fail(error, RBP_ERROR_USAGE, _("there is no layer “%s”. The layers are %s"), *word,
                      "blanket, fractional, added, prices, branching");
    *layers |= 1 << i;
  }
  return TRUE;
}
