#include "render/sweep-step.h"

#include "explain/words.h"
#include "teach/pricing/sweep-steps.h"
#include "teach/pricing/sweep-words.h"

#include <glib/gi18n-lib.h>

#define LABEL_HEIGHT 22
#define STRIP_SHARE 0.4 /* of the height that the labels leave */
#define NUMBER_WIDTH 22 /* a column that is this wide has room for its number */

static RbpBox column_box(const RbpPricingPainter *painter, int column, RbpBox row) {
  RbpBox box = rbp_pricing_box(painter, rbp_band_column(painter->step->band, column));
  return (RbpBox){box.x, row.y, MAX(box.width, 1), row.height};
}

static gboolean has_numbers(const RbpPricingPainter *painter) {
  return painter->base.viewport.scale >= NUMBER_WIDTH;
}

static void show_number(const RbpPricingPainter *painter, const char *text, RbpBox box, RbpColour colour) {
  double size =
      MIN(16 * painter->base.theme->zoom, 1.5 * box.width / (double)MAX(3, g_utf8_strlen(text, -1)));
  g_autoptr(PangoLayout) layout = rbp_text_new(painter->base.cr, size, TRUE);
  rbp_draw_colour(painter->base.cr, colour, 1);
  rbp_text_show(painter->base.cr, layout, text, box.x + box.width / 2, box.y + box.height / 2, 0.5, 0.5);
}

static gboolean is_taken(const RbpPricingSteps *steps, RbpRect column) {
  return rbp_grid_blocks(steps->grid, column) ||
         (!steps->input->problem->rules.overlap &&
          rbp_decisions_cover(rbp_decisions_in(steps->decisions), column));
}

/* For each pixel of width, so that a bar's area is its sum. */
static double density_of(const RbpPricingSteps *steps, RbpRect column) {
  return is_taken(steps, column) ? 0
                                 : rbp_summed_area_sum(&steps->worth, column) /
                                       rbp_rect_width(rbp_grid_to_pixels(steps->grid, column));
}

/* Bars are scaled to the highest gain. A deeper loss is cut off. */
static void paint_strip(const RbpPricingPainter *painter, RbpBox row) {
  const RbpPricingSteps *steps = painter->steps;
  const RbpTheme *theme = painter->base.theme;
  RbpRect band = painter->step->band;
  double highest = RBP_SAME_WORTH, middle = row.y + row.height / 2;
  for (int x = 0; x < band.right; x++)
    highest = MAX(highest, density_of(steps, rbp_band_column(band, x)));
  for (int x = 0; x < band.right; x++) {
    RbpRect column = rbp_band_column(band, x);
    RbpBox box = column_box(painter, x, row);
    double share = CLAMP(density_of(steps, column) / highest, -1, 1), height = fabs(share) * row.height / 2;
    RbpColour colour = rbp_theme_worth(theme, has_numbers(painter) ? share * (share < 0 ? 2 : 1)
                                              : share < 0          ? -4
                                                                   : 0.5);
    if (is_taken(steps, column)) {
      rbp_draw_fill(painter->base.cr, box, theme->shape, 1);
    } else if (has_numbers(painter)) {
      rbp_draw_fill(painter->base.cr, box, colour, 1);
      rbp_draw_outline(painter->base.cr, box, theme->rule, 1, 0);
      show_number(painter, rbp_numeral(rbp_summed_area_sum(&steps->worth, column)).text, box,
                  rbp_colour_for_text_on(colour));
    } else {
      rbp_draw_fill(painter->base.cr,
                    (RbpBox){box.x, share > 0 ? middle - height : middle, box.width, height}, colour, 1);
    }
  }
  RbpBox all = rbp_pricing_box(painter, band);
  rbp_draw_outline(painter->base.cr, (RbpBox){all.x, row.y, all.width, row.height}, theme->faint_ink, 1, 0);
}

static void paint_running_sum(const RbpPricingPainter *painter, const RbpOffer *runs, int last, RbpBox row) {
  const RbpTheme *theme = painter->base.theme;
  double above = has_numbers(painter) ? 20 * theme->zoom : 0, base = row.y + row.height;
  double highest = MAX(RBP_SAME_WORTH, rbp_best_run(runs, painter->step->band.right).worth);
  RbpOffer best = rbp_best_run(runs, last + 1);
  for (int x = 0; x <= last; x++) {
    RbpBox box = column_box(painter, x, row);
    gboolean is_current = x == last && painter->step->kind == RBP_PRICING_SCAN;
    box.height = MAX(1, runs[x].worth / highest * (row.height - above));
    box.y = base - box.height;
    rbp_draw_fill(painter->base.cr,
                  has_numbers(painter) ? (RbpBox){box.x + 2, box.y, box.width - 4, box.height} : box,
                  is_current                 ? theme->added
                  : x + 1 == best.rect.right ? theme->column
                                             : theme->shape,
                  1);
    if (has_numbers(painter))
      show_number(painter, rbp_numeral(runs[x].worth).text, (RbpBox){box.x, box.y - above, box.width, above},
                  theme->ink);
  }
}

static void paint_guesses(const RbpPricingPainter *painter, RbpBox row) {
  const RbpTheme *theme = painter->base.theme;
  RbpRect guesses[RBP_MAX_CHOICES];
  double height = MIN(row.height / RBP_MAX_CHOICES, 28 * theme->zoom);
  for (int i = 0, count = rbp_sweep_guesses(painter->steps, guesses); i < count; i++) {
    RbpBox box = rbp_pricing_box(painter, guesses[i]);
    box = (RbpBox){box.x, row.y + i * height, MAX(box.width, 2), height - 3};
    rbp_draw_fill(painter->base.cr, box, theme->shape, 1);
    show_number(painter, (char[]){(char)('A' + i), 0},
                (RbpBox){box.x + box.width / 2 - 15, box.y, 30, box.height}, theme->ink);
  }
}

void rbp_sweep_step_paint(const RbpPricingPainter *painter, RbpBox below) {
  const RbpPricingStep *step = painter->step;
  const RbpTheme *theme = painter->base.theme;
  if (rbp_rect_is_empty(step->band))
    return;
  RbpBox band = rbp_pricing_box(painter, step->band);
  double label = LABEL_HEIGHT * theme->zoom, room = below.height - 2 * label;
  RbpBox strip = {band.x, below.y + label, below.x + below.width - band.x,
                  round(MIN(STRIP_SHARE * room, has_numbers(painter) ? 40 * theme->zoom : room))};
  RbpBox sums = {strip.x, strip.y + strip.height + label, strip.width, room - strip.height};
  rbp_pricing_pale_outside(painter, step->band);
  rbp_pricing_outline(painter, step->band, theme->ink, 1.5, 0);
  rbp_pricing_label(painter, _("Column sums"), (RbpBox){strip.x, strip.y - label + 4, strip.width, label},
                    FALSE);
  paint_strip(painter, strip);
  if (step->kind == RBP_PRICING_FOLD) {
    paint_guesses(painter, (RbpBox){sums.x, sums.y - label + 6, sums.width, sums.height + label - 6});
    return;
  }
  g_autofree RbpOffer *runs = rbp_band_scan(painter->steps, step->band);
  gboolean is_scan = step->kind == RBP_PRICING_SCAN;
  RbpRect run = is_scan ? runs[step->column].rect : rbp_best_run(runs, step->band.right).rect;
  rbp_pricing_label(painter, _("Running sum"), (RbpBox){sums.x, sums.y - label + 4, sums.width, label},
                    FALSE);
  paint_running_sum(painter, runs, is_scan ? step->column : step->band.right - 1, sums);
  if (!rbp_rect_is_empty(run)) /* inside, where the best so far does not hide it */
    rbp_painter_contrast_outline(
        &painter->base,
        rbp_box_inset(rbp_pricing_box(painter, run), has_numbers(painter) ? 5 * theme->zoom : 0),
        theme->added, 3, 0);
  if (is_scan)
    rbp_draw_outline(painter->base.cr, column_box(painter, step->column, strip), theme->added,
                     3 * theme->zoom, 0);
}
