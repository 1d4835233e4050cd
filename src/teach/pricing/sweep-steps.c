#include "teach/pricing/sweep-steps.h"

#include "exact/pricing/decision-cuts.h"

/* A scan is shown column by column, and the sweep band by band, up to these numbers. */
#define MAX_COLUMNS 24
#define MAX_BANDS 36

#define EVEN_STOPS 8  /* of a longer scan */
#define MAX_EVENTS 2  /* of each kind, that a longer scan shows and that make a band worth showing */
#define TRIED_ROWS 24 /* as the top and as the bottom of the band to show */

#define TINY 1e-9

/* The worth of the columns of a band before @edge. */
static double sum_before(const RbpPricingSteps *steps, RbpRect band, int edge) {
  return rbp_summed_area_row(&steps->worth, band.bottom)[edge] -
         rbp_summed_area_row(&steps->worth, band.top)[edge];
}

RbpOffer rbp_band_scan_freely(const RbpPricingSteps *steps, RbpRect band) {
  RbpOffer best = {0};
  double least = 0;
  for (int right = 1, left = 0; right <= band.right; right++) {
    double sum = sum_before(steps, band, right);
    if (sum - least > best.worth + TINY)
      best = (RbpOffer){{left, band.top, right, band.bottom}, sum - least};
    if (sum <= least) {
      least = sum;
      left = right;
    }
  }
  return best;
}

/* The decisions treat all left edges between two cuts alike. So each such piece keeps its own candidates for
 * the left edge, in a queue by ascending sum, and the front of each is tried. Without decisions and limits on
 * size, this is Kadane's scan. */
RbpOffer *rbp_band_scan(const RbpPricingSteps *steps, RbpRect band) {
  RbpDecisions decisions = rbp_decisions_in(steps->decisions);
  RbpRange widths = rbp_rules_widths(&steps->grid->sizes, rbp_rect_height(band));
  g_autofree int *cuts = g_new(int, RBP_MAX_CUTS *decisions.count + 1), *lefts = g_new(int, band.right);
  int last_piece = rbp_decisions_cut(decisions, FALSE, cuts), piece = 0;
  g_autofree RbpRange *queues = g_new(RbpRange, last_piece + 1); /* of indices into lefts */
  RbpOffer *runs = g_new0(RbpOffer, band.right);
  cuts[last_piece] = G_MAXINT;
  queues[0] = (RbpRange){0, -1};
  for (int left = 0, right = MAX(widths.least, 1); right <= band.right; left++, right++) {
    while (cuts[piece] <= left)
      queues[++piece] = (RbpRange){left, left - 1};
    RbpRange *queue = &queues[piece];
    while (queue->most >= queue->least &&
           sum_before(steps, band, lefts[queue->most]) >= sum_before(steps, band, left))
      queue->most--;
    lefts[++queue->most] = left;
    for (queue = queues + piece + 1; queue-- > queues;) {
      while (queue->least <= queue->most && right - lefts[queue->least] > widths.most)
        queue->least++;
      if (queue->least > queue->most)
        continue;
      RbpRect rect = {lefts[queue->least], band.top, right, band.bottom};
      double worth = sum_before(steps, band, right) - sum_before(steps, band, rect.left);
      if (worth > runs[right - 1].worth + TINY && rbp_decisions_allow(decisions, rect) &&
          !rbp_grid_blocks(steps->grid, rect))
        runs[right - 1] = (RbpOffer){rect, worth};
    }
  }
  return runs;
}

RbpOffer rbp_best_run(const RbpOffer *runs, int count) {
  RbpOffer best = {0};
  for (int i = 0; i < count; i++)
    best = runs[i].worth > best.worth + TINY ? runs[i] : best;
  return best;
}

static gboolean restarts_at(const RbpOffer *runs, int column) {
  return column > 0 && runs[column - 1].worth > RBP_SAME_WORTH && runs[column].worth == 0;
}

static gboolean dips_at(const RbpOffer *runs, int column) {
  return column > 0 && runs[column].worth > RBP_SAME_WORTH &&
         runs[column].worth < runs[column - 1].worth - RBP_SAME_WORTH;
}

/* Highest for a band whose scan starts afresh, whose best run lives through a loss, and in a node, where a
 * decision changes the best run. */
static int rate_band(const RbpPricingSteps *steps, RbpRect band, double *worth) {
  g_autofree RbpOffer *runs = rbp_band_scan(steps, band);
  RbpOffer best = rbp_best_run(runs, band.right);
  gboolean restarts = FALSE, dips = FALSE, dips_in_best = FALSE;
  for (int column = 0; column < band.right; column++) {
    restarts |= restarts_at(runs, column) &&
                runs[column - 1].worth + rbp_summed_area_sum(&steps->worth, rbp_band_column(band, column)) <
                    -RBP_SAME_WORTH;
    dips |= dips_at(runs, column);
    dips_in_best |= dips_at(runs, column) && rbp_rect_holds(best.rect, column, band.top);
  }
  gboolean is_changed =
      steps->decisions->len > 0 && rbp_band_scan_freely(steps, band).worth > best.worth + RBP_SAME_WORTH;
  *worth = best.worth;
  return 16 * is_changed + 4 * (best.worth > 0 && rbp_rect_height(band) > 1) + 3 * restarts +
         2 * dips_in_best + dips;
}

/* Of the bands that rate highest, one of middling worth, so that the other bands have something to beat. */
static RbpRect choose_band(const RbpPricingSteps *steps, double best_worth) {
  const RbpGrid *grid = steps->grid;
  int stride = (grid->height + TRIED_ROWS - 1) / TRIED_ROWS, best_rating = -1;
  RbpRect chosen = rbp_grid_frame(grid);
  double nearest = INFINITY, worth = 0;
  for (int top = 0; top < grid->height; top += stride)
    for (int bottom = top + stride; bottom <= grid->height; bottom += stride) {
      RbpRect band = {0, top, grid->width, bottom};
      int rating = rate_band(steps, band, &worth);
      if (rating > best_rating || (rating == best_rating && fabs(worth - best_worth / 2) < nearest)) {
        chosen = band;
        best_rating = rating;
        nearest = fabs(worth - best_worth / 2);
      }
    }
  return chosen;
}

static RbpRect band_of_rows(const RbpGrid *grid, RbpRect pixels) {
  int top = CLAMP(rbp_edges_locate(grid->ys, grid->height, pixels.top), 0, grid->height - 1);
  int last = rbp_edges_locate(grid->ys, grid->height, pixels.bottom - 1);
  return (RbpRect){0, top, grid->width, CLAMP(last, top, grid->height - 1) + 1};
}

/* A step before a restart or a dip is shown too, since it asks about the next. */
static gboolean *choose_columns(const RbpOffer *runs, int count) {
  gboolean *is_shown = g_new0(gboolean, count);
  RbpOffer best = rbp_best_run(runs, count);
  for (int column = 0, restarts = 0, dips = 0; column < count; column++) {
    is_shown[column] |= count <= MAX_COLUMNS ||
                        (column + 1) * EVEN_STOPS / count > column * EVEN_STOPS / count ||
                        column == best.rect.left || column + 1 == best.rect.right;
    if ((restarts_at(runs, column) && restarts++ < MAX_EVENTS) ||
        (dips_at(runs, column) && !dips_at(runs, column - 1) && dips++ < MAX_EVENTS))
      is_shown[column - 1] = is_shown[column] = TRUE;
  }
  return is_shown;
}

/* Returns the band's best run. */
static RbpOffer add_scan(RbpPricingSteps *steps) {
  RbpPricingStep step = {RBP_PRICING_FOLD, .band = steps->band};
  g_autofree RbpOffer *runs = rbp_band_scan(steps, step.band);
  g_autofree gboolean *is_shown = choose_columns(runs, step.band.right);
  g_array_append_val(steps->steps, step);
  for (step.kind = RBP_PRICING_SCAN; step.column < step.band.right; step.column++) {
    step.best = rbp_best_run((RbpOffer[]){step.best, runs[step.column]}, 2);
    if (is_shown[step.column])
      g_array_append_val(steps->steps, step);
  }
  return step.best;
}

/* Scans every band. Returns a step for each of a few, or else for the last and for those that beat the best.
 */
static GArray *sweep(const RbpPricingSteps *steps, RbpControl *control) {
  const RbpGrid *grid = steps->grid;
  GArray *shown = g_array_new(FALSE, FALSE, sizeof(RbpPricingStep));
  RbpPricingStep step = {.kind = RBP_PRICING_BAND};
  for (int top = 0; top < grid->height && !rbp_control_should_stop(control); top++)
    for (int bottom = top + 1; bottom <= grid->height; bottom++) {
      double before = step.best.worth;
      step.band = (RbpRect){0, top, grid->width, bottom};
      step.count++;
      if (rbp_band_scan_freely(steps, step.band).worth > before + TINY) {
        g_autofree RbpOffer *runs = rbp_band_scan(steps, step.band);
        step.best = rbp_best_run((RbpOffer[]){step.best, rbp_best_run(runs, grid->width)}, 2);
      }
      if (rbp_pricing_bands(steps) <= MAX_BANDS || step.best.worth > before ||
          step.count == rbp_pricing_bands(steps))
        g_array_append_val(shown, step);
    }
  return shown;
}

/* The band that is shown in detail counts as the first to be scanned. */
void rbp_sweep_steps_add(RbpPricingSteps *steps, RbpRect band, RbpControl *control) {
  g_autoptr(GArray) bands = sweep(steps, control);
  int count = (int)bands->len;
  double best_worth = count > 0 ? g_array_index(bands, RbpPricingStep, count - 1).best.worth : 0;
  steps->band = rbp_rect_is_empty(band) ? choose_band(steps, best_worth) : band_of_rows(steps->grid, band);
  RbpOffer first = add_scan(steps);
  for (int i = 0; i < count; i++) {
    RbpPricingStep step = g_array_index(bands, RbpPricingStep, i);
    step.best = rbp_best_run((RbpOffer[]){first, step.best}, 2);
    if (i == 0 || i >= count - 2 || (gint64)(i + 1) * MAX_BANDS / count > (gint64)i * MAX_BANDS / count)
      g_array_append_val(steps->steps, step);
  }
}
