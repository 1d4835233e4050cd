#include "render/bisection-step.h"

#include "explain/words.h"
#include "teach/pricing/bisection-steps.h"

#include <glib/gi18n-lib.h>

#define LINE 19
#define GAP 8
#define ROWS 3 /* of small pictures: one for the halves, and two for the queue */

static void paint_set(const RbpPricingPainter *painter, const RbpRectSet *set, double width) {
  RbpRect outer = rbp_rect_set_outer(set), inner = rbp_rect_set_inner(set);
  rbp_pricing_pale_outside(painter, outer);
  rbp_pricing_outline(painter, outer, painter->base.theme->added, width, 0);
  if (!rbp_rect_is_empty(inner))
    rbp_painter_contrast_outline(
        &painter->base, rbp_box_inset(rbp_pricing_box(painter, inner), rbp_rect_equal(inner, outer) ? 0 : 1),
        painter->base.theme->ink, 0.7 * width, 2 * width);
}

static void paint_small(const RbpPricingPainter *large, const RbpRectSet *set, const char *caption,
                        RbpBox box) {
  RbpPricingPainter painter = *large;
  double line = LINE * large->base.theme->zoom;
  painter.base.box = (RbpBox){box.x, box.y, box.width, MAX(1, box.height - line)};
  painter.base.viewport = rbp_pricing_fit(large->steps, painter.base.box, RBP_NUMBER_SCALE - 1);
  RbpBox shown = rbp_pricing_box(&painter, rbp_grid_frame(large->steps->grid));
  rbp_pricing_paint_prices(&painter);
  paint_set(&painter, set, 2);
  rbp_pricing_label(&painter, caption,
                    (RbpBox){shown.x, shown.y + shown.height + 2, box.x + box.width - shown.x, line}, FALSE);
}

static char *caption_of_half(const RbpPricingPainter *painter, const RbpRectSet *half, int index) {
  RbpSetSums sums = rbp_set_sums(painter->steps, half);
  if (painter->step->kind == RBP_PRICING_OPEN)
    return g_strdup_printf("%c ≤ ?", 'A' + index);
  if (painter->step->verdicts[index] != RBP_SET_KEPT)
    return g_strdup_printf("%c: %s", 'A' + index, _("dropped"));
  return g_strdup_printf("%c ≤ %s", 'A' + index, rbp_numeral(sums.positive + sums.negative).text);
}

/* Until the halves have their bounds, the queue is shown without them. */
static void paint_queue(const RbpPricingPainter *painter, const RbpRectSet *halves, RbpBox heading,
                        RbpBox first) {
  const RbpPricingStep *step = painter->step;
  gboolean is_early = step->kind == RBP_PRICING_OPEN;
  int waiting =
      step->waiting - is_early * ((step->verdicts[0] == RBP_SET_KEPT) + (step->verdicts[1] == RBP_SET_KEPT));
  g_autofree char *title = g_strdup_printf(_("Queue: %s"), rbp_count_numeral(waiting).text);
  rbp_pricing_label(painter, title, heading, TRUE);
  for (int i = 0, shown = 0; i < MIN(step->waiting, RBP_QUEUE_SHOWN); i++) {
    const RbpRectSet *set = &step->queue[i];
    const char *name = rbp_set_equal(set, &halves[0]) ? "A " : rbp_set_equal(set, &halves[1]) ? "B " : "";
    if (is_early && *name)
      continue;
    int row = shown / 2;
    g_autofree char *caption = g_strdup_printf("%s≤ %s", name, rbp_numeral(set->bound).text);
    paint_small(painter, set, caption,
                (RbpBox){first.x + shown % 2 * (first.width + GAP), first.y + row * (first.height + GAP),
                         first.width, first.height});
    shown++;
  }
}

void rbp_bisection_step_paint(const RbpPricingPainter *painter, RbpBox beside) {
  const RbpPricingStep *step = painter->step;
  const RbpTheme *theme = painter->base.theme;
  if (step->kind == RBP_PRICING_START || step->kind == RBP_PRICING_END)
    return;
  RbpRect outer = rbp_rect_set_outer(&step->set), inner = rbp_rect_set_inner(&step->set);
  RbpBox all = rbp_pricing_box(painter, rbp_grid_frame(painter->steps->grid));
  double line = LINE * theme->zoom, width = floor((beside.width - GAP) / 2);
  double height =
      floor(MIN((beside.height - 2 * line) / ROWS - GAP, width * all.height / MAX(all.width, 1) + line));
  RbpBox row = {beside.x, beside.y + (beside.height - 2 * line - ROWS * (height + GAP)) / 2, beside.width,
                line};
  RbpRectSet halves[2];
  rbp_rect_set_halve(&step->set, halves);
  paint_set(painter, &step->set, 3);
  if (step->kind != RBP_PRICING_SINGLE) {
    rbp_painter_tag(&painter->base, _("largest"), rbp_pricing_box(painter, outer), 0, theme->added);
    if (!rbp_rect_is_empty(inner))
      rbp_painter_tag(&painter->base, _("smallest"), rbp_pricing_box(painter, inner), 3, theme->ink);
    rbp_pricing_label(painter, _("Halves"), row, TRUE);
  }
  for (int i = 0; i < 2 && step->kind != RBP_PRICING_SINGLE; i++) {
    g_autofree char *caption = caption_of_half(painter, &halves[i], i);
    paint_small(painter, &halves[i], caption,
                (RbpBox){row.x + i * (width + GAP), row.y + line, width, height});
  }
  row.y += line + height + GAP;
  paint_queue(painter, halves, row, (RbpBox){row.x, row.y + line, width, height});
}
