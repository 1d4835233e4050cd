#include "render/method-runs.h"

#include "explain/narration.h"
#include "render/canvas.h"
#include "render/panes.h"
#include "render/run-charts.h"
#include "teach/method-runs.h"

#include <glib/gi18n-lib.h>

#define MARGIN 8
#define TITLE 20
#define CAPTION 36 /* two lines */
#define PANES_SHARE 0.55

typedef struct {
  RbpRun *run;
  RbpPane kind;
  RbpPlaybackPosition position;
} Pane;

static int count_panes(gboolean are_compared) {
  return are_compared ? RBP_METHOD_RUNS : 2;
}

static Pane pane_at(const GPtrArray *runs, gboolean are_compared, int round, int index) {
  RbpRun *run = runs->pdata[are_compared ? index : RBP_RUN_TEXTBOOK];
  return (Pane){run, are_compared || index > 0 ? RBP_PANE_PRICES : RBP_PANE_MASTER,
                rbp_playback_position_after(CLAMP(round, 1, rbp_run_rounds(run)))};
}

static char *caption_of(Pane pane, gboolean are_compared) {
  int round = pane.position.round;
  RbpFrame frame = rbp_run_frame(pane.run, round);
  if (are_compared && round == rbp_run_rounds(pane.run))
    return g_strdup_printf(_("proved in %d rounds"), round);
  if (are_compared && !rbp_round_is_misprice(pane.run, &frame))
    return round > 1 ? g_strdup_printf(_("prices moved by %.0f"), rbp_price_movement(pane.run, round))
                     : g_strdup(_("the start"));
  return rbp_pane_caption(pane.run, pane.position, pane.kind, RBP_LAYER_AUTOMATIC);
}

static void show_text(cairo_t *cr, const char *text, RbpBox box, RbpColour colour, double size,
                      gboolean is_bold) {
  g_autoptr(PangoLayout) layout = rbp_text_new(cr, size, is_bold);
  pango_layout_set_width(layout, (int)MAX(box.width, 1) * PANGO_SCALE);
  pango_layout_set_height(layout, (int)box.height * PANGO_SCALE);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
  rbp_draw_colour(cr, colour, 1);
  rbp_text_show(cr, layout, text, box.x, box.y, 0, 0);
}

static RbpColour colour_of(RbpMethodRun which, const RbpTheme *theme) {
  return rbp_theme_method(theme, RBP_METHOD_RUNS - 1 - (int)which);
}

/* Each run's objective is solid, and its bound dashed. */
static RbpChart *comparison_chart_new(const GPtrArray *runs, const RbpTheme *theme) {
  RbpChart *chart = rbp_chart_new(_("Round"), _("Error"));
  chart->note = _("The objective is solid, and the bound dashed.");
  chart->ends_at_cursor = chart->x.is_whole = chart->y.is_whole = TRUE;
  for (RbpMethodRun which = 0; which < RBP_METHOD_RUNS; which++) {
    RbpSeries *objective =
                  rbp_chart_add_series(chart, rbp_method_run_title(which), colour_of(which, theme), 0),
              *bound = rbp_chart_add_series(chart, NULL, colour_of(which, theme), RBP_LINE_DASHED);
    for (int round = 1; round <= rbp_run_rounds(runs->pdata[which]); round++) {
      RbpFrame frame = rbp_run_frame(runs->pdata[which], round);
      rbp_chart_add_point(chart, objective, round, frame.master_optimum);
      rbp_chart_add_point(chart, bound, round, frame.node_bound);
    }
  }
  return chart;
}

static RbpChart *chart_new(const GPtrArray *runs, gboolean are_compared, int round, const RbpTheme *theme) {
  RbpChart *chart = are_compared ? comparison_chart_new(runs, theme)
                                 : rbp_run_chart_new(runs->pdata[RBP_RUN_TEXTBOOK], RBP_CHART_OBJECTIVE,
                                                     (RbpChartAxes){.is_linear = TRUE}, theme);
  chart->cursor = round;
  return chart;
}

void rbp_method_runs_paint(cairo_t *cr, const GPtrArray *runs, gboolean are_compared, int round, RbpBox box,
                           const RbpTheme *theme) {
  box = rbp_box_inset(box, MARGIN);
  int count = count_panes(are_compared);
  const RbpMask *mask = rbp_run_mask(runs->pdata[0]);
  double width = (box.width + MARGIN) / count - MARGIN, zoom = MIN(theme->zoom, MAX(1, width / 200));
  double header = (TITLE + CAPTION) * zoom,
         height = floor(MIN(PANES_SHARE * box.height - header, width * mask->height / mask->width));
  for (int i = 0; i < count && height > 0; i++) {
    Pane pane = pane_at(runs, are_compared, round, i);
    RbpBox place = {box.x + i * (width + MARGIN), box.y + TITLE * zoom, width, height};
    g_autoptr(RbpScene) scene = rbp_pane_scene_new(pane.run, pane.position, pane.kind, RBP_LAYER_AUTOMATIC);
    g_autofree char *caption = caption_of(pane, are_compared);
    if (are_compared)
      scene->layers &= ~RBP_LAYER_ADDED;
    show_text(cr, are_compared ? rbp_method_run_title(i) : rbp_pane_title(pane.kind, scene),
              (RbpBox){place.x, box.y, width, 0}, are_compared ? colour_of(i, theme) : theme->ink, 14 * zoom,
              TRUE);
    rbp_scene_paint(cr, scene, rbp_viewport_fit(mask->width, mask->height, place, INFINITY), place, theme);
    show_text(cr, caption, (RbpBox){place.x, place.y + height + 2, width, CAPTION * zoom}, theme->ink,
              13 * zoom, FALSE);
  }
  g_autoptr(RbpChart) chart = chart_new(runs, are_compared, round, theme);
  rbp_chart_paint(cr, chart,
                  (RbpBox){box.x, box.y + header + height, box.width, box.height - header - height}, theme);
}

char *rbp_method_runs_describe(const GPtrArray *runs, gboolean are_compared, int round) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpChart) chart = chart_new(runs, are_compared, round, &theme);
  return rbp_chart_describe(chart);
}
