#include "render/panes.h"

#include "explain/column-table.h"
#include "explain/count-narration.h"
#include "explain/narration.h"
#include "explain/words.h"
#include "methods/registry.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PLURAL(one, many, count) g_dngettext(GETTEXT_PACKAGE, one, many, count)

/* The small panes get between these shares of the width, or of the height. */
#define MIN_SHARE 0.34
#define MAX_SHARE 0.47

static gboolean has_master(RbpRun *run, int round) {
  RbpFrame frame = rbp_run_frame(run, round);
  return rbp_frame_has_master(&frame);
}

static gboolean counts_rectangles(RbpRun *run) {
  return rbp_run_problem(run)->rules.fewest;
}

/* Whether the picture that stands for @round still waits for its master's optimum. */
static gboolean is_pending(RbpRun *run, int round) {
  return rbp_run_frame(run, rbp_run_picture_round(run, round)).optimum_status == RBP_OPTIMUM_PENDING;
}

/* The round that @pane shows at @position; 0 before its beat of the first round. */
static int round_shown(RbpRun *run, RbpPlaybackPosition position, RbpPane pane) {
  static const RbpBeat beats[RBP_PANES] = {RBP_BEAT_COLUMNS, RBP_BEAT_MASTER, RBP_BEAT_PRICES};
  return position.round - (position.beat < beats[pane] && has_master(run, position.round));
}

/* The rectangles of @picture that @other lacks. Either may be NULL. */
static GArray *rects_only_in(const RbpPicture *picture, const RbpPicture *other) {
  GArray *rects = rbp_rects_new();
  for (guint i = 0; picture && i < picture->columns->len; i++) {
    RbpRect rect = g_array_index(picture->columns, RbpColumn, i).rect;
    gboolean is_shared = FALSE;
    for (guint j = 0; other && j < other->columns->len && !is_shared; j++)
      is_shared = rbp_rect_equal(rect, g_array_index(other->columns, RbpColumn, j).rect);
    if (!is_shared)
      g_array_append_val(rects, rect);
  }
  return rects;
}

/* What a heuristic's round started from. The last step under "fewest" starts from the best blanket. */
static RbpPicture *picture_before(RbpRun *run, int round) {
  RbpFrame frame = rbp_run_frame(run, MAX(round, 1));
  if (!rbp_round_is_polish(&frame))
    return rbp_run_picture(run, round - 1, NULL);
  const RbpBlanket *best = rbp_run_frame(run, round - 1).best;
  RbpPicture *picture = rbp_picture_new();
  for (int i = 0; i < best->count; i++)
    rbp_picture_add_column(picture, best->rects[i], 1);
  return picture;
}

/* The rectangles that a heuristic's round added, over those that it removed. */
static RbpScene *move_scene_new(RbpRun *run, int round) {
  g_autoptr(RbpPicture) now = rbp_run_picture(run, round, &round);
  g_autoptr(RbpPicture) before = picture_before(run, round);
  g_autoptr(GArray) added = rects_only_in(now, before), removed = rects_only_in(before, now);
  RbpScene *scene = rbp_scene_new(RBP_PLAIN(rbp_run_mask(run)));
  scene->is_heuristic = TRUE;
  scene->picture = rbp_picture_new();
  g_array_append_vals(scene->picture->added, added->data, added->len);
  scene->layers = RBP_LAYER_ADDED;
  rbp_scene_set_other(scene, rbp_rects(removed), (int)removed->len, RBP_LAYER_GHOST);
  scene->other_label = _("Before it");
  return scene;
}

static RbpScene *blanket_scene_new(RbpRun *run, RbpPlaybackPosition position, RbpLayers layers) {
  if (!(layers & RBP_LAYER_AUTOMATIC))
    return rbp_scene_new_for_round(run, position.round, layers);
  int round = MAX(1, round_shown(run, position, RBP_PANE_BLANKET));
  RbpScene *scene = rbp_scene_new_for_round(run, round, 0);
  const RbpBlanket *best = rbp_blanket_after(run, round);
  rbp_scene_set_blanket(scene, best->rects, best->count);
  return scene;
}

/* A proof's leaf has no master, so that pane shows its decisions and fixed rectangles. */
static RbpScene *leaf_scene_new(RbpRun *run, int round, RbpPane pane) {
  RbpScene *scene = rbp_scene_new_for_round(
      run, round, RBP_LAYER_BRANCHING | (pane == RBP_PANE_PRICES ? RBP_LAYER_PRICES : 0));
  if (pane == RBP_PANE_MASTER && scene->picture && scene->picture->columns->len > 0)
    scene->layers |= RBP_LAYER_FRACTIONAL;
  return scene;
}

RbpScene *rbp_pane_scene_new(RbpRun *run, RbpPlaybackPosition position, RbpPane pane, RbpLayers layers) {
  if (pane == RBP_PANE_BLANKET)
    return blanket_scene_new(run, position, layers);
  if (rbp_run_frame(run, position.round).step == RBP_STEP_LEAF)
    return leaf_scene_new(run, position.round, pane);
  if (pane == RBP_PANE_PRICES && !has_master(run, position.round))
    return move_scene_new(run, position.round);
  int round = round_shown(run, position, pane);
  RbpScene *scene =
      round > 0 ? rbp_scene_new_for_round(run, round, RBP_LAYER_BRANCHING | (layers & RBP_LAYER_LOOSE))
                : rbp_scene_new(RBP_PLAIN(rbp_run_mask(run)));
  gboolean shows_new = position.beat == RBP_BEAT_COLUMNS && scene->picture && !scene->is_heuristic;
  scene->expected = scene->is_heuristic ? 0 : RBP_LAYER_ADDED;
  if (pane == RBP_PANE_PRICES)
    scene->layers |= RBP_LAYER_PRICES | (shows_new ? RBP_LAYER_ADDED : 0);
  else if (scene->is_loose && !(layers & RBP_LAYER_LOOSE) && is_pending(run, round))
    scene->expected |= RBP_LAYER_FRACTIONAL;
  else if (scene->picture)
    scene->layers |= RBP_LAYER_FRACTIONAL | (shows_new ? RBP_LAYER_ARRIVED : 0);
  scene->is_stabilised = !scene->is_heuristic && rbp_options_are_stabilised(rbp_run_options(run));
  scene->is_loose &= !(scene->expected & RBP_LAYER_FRACTIONAL);
  return scene;
}

const char *rbp_pane_title(RbpPane pane, const RbpScene *scene) {
  static const char *const titles[][RBP_PANES] = {
      {N_("Blanket"), N_("Master"), N_("Prices")},
      {N_("Blanket"), N_("Working rectangles"), N_("Latest move")},
      {N_("Blanket"), N_("Decisions"), N_("Prices")}};
  if (pane == RBP_PANE_PRICES && scene->is_stabilised)
    return _("Prices (stabilised)");
  return _(titles[scene->is_leaf ? 2 : scene->is_heuristic != 0][pane]);
}

RbpPaneNumbers rbp_pane_numbers(RbpRun *run, RbpPlaybackPosition position) {
  int round = MAX(1, round_shown(run, position, RBP_PANE_BLANKET));
  const RbpResult *result = rbp_run_result(run);
  RbpScore bound =
      result && round == result->rounds ? rbp_result_bound(result) : rbp_run_frame(run, round).lower_bound;
  RbpFrame frame = rbp_run_frame(run, position.round);
  return (RbpPaneNumbers){rbp_blanket_after(run, round), bound,
                          frame.optimum_status == RBP_OPTIMUM_PENDING ? NAN : rbp_frame_objective(&frame),
                          frame.optimum_status == RBP_OPTIMUM_MISSING, round};
}

static char *blanket_caption(RbpPaneNumbers numbers, gboolean counts) {
  const RbpBlanket *blanket = numbers.best;
  RbpScore bound = numbers.bound;
  if (!blanket->obeys)
    return g_strdup(_("none that obeys the rules"));
  g_autofree char *count = rbp_count_describe(blanket->count);
  if (counts)
    return bound == RBP_NO_BOUND ? g_steal_pointer(&count)
                                 : g_strdup_printf(_("%s · bound %lld"), count, bound);
  return bound == RBP_NO_BOUND ? g_strdup_printf(_("best error %lld"), blanket->error)
                               : g_strdup_printf(_("best error %lld · bound %lld"), blanket->error, bound);
}

static char *master_caption(const RbpFrame *frame, gboolean is_loose) {
  if (!rbp_frame_has_master(frame))
    return g_strdup_printf(_("error %.0f"), frame->objective);
  if (is_loose || frame->optimum_status == RBP_OPTIMUM_MISSING)
    return g_strdup_printf(
        PLURAL("%d column · loose point %.1f", "%d columns · loose point %.1f", frame->columns),
        frame->columns, frame->objective);
  if (frame->optimum_status == RBP_OPTIMUM_PENDING)
    return g_strdup(_("being solved…"));
  return g_strdup_printf(PLURAL("%d column · objective %.1f", "%d columns · objective %.1f", frame->columns),
                         frame->columns, frame->master_optimum);
}

static char *prices_caption(RbpRun *run, const RbpFrame *frame, RbpBeat beat) {
  g_autofree char *profit = rbp_profit_format(frame->best_profit);
  if (beat < RBP_BEAT_COLUMNS && counts_rectangles(run))
    return g_strdup_printf(_("a rectangle costs %s"), rbp_numeral(frame->rectangle_price).text);
  if (beat < RBP_BEAT_COLUMNS)
    return g_strdup_printf(_("a rectangle costs μ = %.1f"), frame->rectangle_price);
  if (frame->added == 0)
    return g_strdup(rbp_round_is_misprice(run, frame) ? _("a misprice") : _("no new column"));
  return g_strdup_printf(PLURAL("%d new column, profit %s", "%d new columns, best %s", frame->added),
                         frame->added, profit);
}

static char *move_caption(RbpRun *run, const RbpFrame *frame) {
  if (frame->round == 1)
    return g_strdup(_("the start"));
  if (rbp_round_is_polish(frame))
    return g_strdup(_("to lower the error"));
  if (counts_rectangles(run))
    return g_strdup_printf(_("rectangles from %d to %d"), rbp_run_frame(run, frame->round - 1).columns,
                           frame->columns);
  return g_strdup_printf(_("error from %.0f to %.0f"), rbp_run_frame(run, frame->round - 1).objective,
                         frame->objective);
}

static char *leaf_caption(RbpRun *run, const RbpFrame *frame, RbpPane pane) {
  if (pane == RBP_PANE_PRICES)
    return g_strdup_printf(_("fee %.1f · bound %.1f"), frame->rectangle_price,
                           rbp_bound_for_display(frame->node_bound));
  g_autoptr(GArray) decisions = rbp_run_decisions(run, frame->node);
  int depth = (int)decisions->len;
  return depth > 0 ? g_strdup_printf(_("%d on the way to node %d"), depth, frame->node)
                   : g_strdup(_("none are needed"));
}

static char *frame_caption(RbpRun *run, const RbpFrame *frame, RbpPane pane, RbpBeat beat, RbpLayers layers) {
  if (frame->step == RBP_STEP_LEAF)
    return leaf_caption(run, frame, pane);
  if (pane == RBP_PANE_MASTER && counts_rectangles(run) && !rbp_frame_has_master(frame))
    return rbp_count_describe(frame->columns);
  if (pane == RBP_PANE_MASTER)
    return master_caption(frame,
                          layers & RBP_LAYER_LOOSE && rbp_run_options(run)->master == RBP_MASTER_BARRIER);
  return rbp_frame_has_master(frame) ? prices_caption(run, frame, beat) : move_caption(run, frame);
}

char *rbp_pane_caption(RbpRun *run, RbpPlaybackPosition position, RbpPane pane, RbpLayers layers) {
  int round = round_shown(run, position, pane);
  if (pane == RBP_PANE_BLANKET)
    return blanket_caption(rbp_pane_numbers(run, position), counts_rectangles(run));
  if (round == 0)
    return g_strdup(_("none yet"));
  int kept = rbp_run_picture_round(run, round);
  RbpFrame frame = rbp_run_frame(run, kept);
  g_autofree char *caption = frame_caption(run, &frame, pane, position.beat, layers);
  /* A long run keeps only some of its pictures. */
  return kept < round ? g_strdup_printf(_("%s (round %d)"), caption, kept) : g_steal_pointer(&caption);
}

static void divide(RbpBox area, gboolean is_beside, double share, int small_count, RbpBox *boxes) {
  double length = is_beside ? area.height : area.width;
  double depth = round(share * (is_beside ? area.width : area.height));
  boxes[0] = (RbpBox){area.x, area.y, area.width - is_beside * depth, area.height - !is_beside * depth};
  for (int i = 0; i < small_count; i++) {
    double start = round(i * length / small_count), size = round((i + 1) * length / small_count) - start;
    boxes[1 + i] = is_beside ? (RbpBox){area.x + boxes[0].width, area.y + start, depth, size}
                             : (RbpBox){area.x + start, area.y + boxes[0].height, size, depth};
  }
}

static double scale_in(RbpBox box, RbpRect shown, double reserved) {
  return MAX(1e-6, MIN(box.width / rbp_rect_width(shown), (box.height - reserved) / rbp_rect_height(shown)));
}

/* Tries a few divisions, and takes the one with the greatest weighted product of the large and the small
 * panes' scales. In a tie, the small panes get more room, for their captions. */
void rbp_panes_arrange(RbpBox area, RbpRect shown, int small_count, double reserved, RbpBox *boxes) {
  enum { TRIES = 12 };
  double best = 0, best_share = MIN_SHARE;
  gboolean is_beside = TRUE;
  boxes[0] = area;
  if (small_count == 0)
    return;
  for (int i = 0; i < 2 * TRIES; i++) {
    double share = MIN_SHARE + (MAX_SHARE - MIN_SHARE) * (i % TRIES) / (TRIES - 1);
    divide(area, i < TRIES, share, small_count, boxes);
    double score = pow(scale_in(boxes[0], shown, reserved), 1.5) * scale_in(boxes[1], shown, reserved);
    if (score > 0.999 * best) {
      best = MAX(best, score);
      best_share = share;
      is_beside = i < TRIES;
    }
  }
  divide(area, is_beside, best_share, small_count, boxes);
}
