#include "export/slides.h"

#include "explain/narration.h"
#include "render/panes.h"

#include <glib/gi18n-lib.h>

RbpEncoder rbp_encode_slides;

#define GAP 16
#define HEADER 42       /* a pane's title and caption */
#define LEGEND 42       /* two rows */
#define PANE_HEIGHT 326 /* with both of these */
#define CHART_WIDTH 520
#define FORMULA 40 /* two lines for the bound */

/* A rectangle gets the colour of the most similar one in the final blanket, so that it keeps its colour from
 * page to page. */
static RbpScene *finish_scene(const RbpExport *export, RbpRun *run, RbpScene *scene) {
  g_autoptr(RbpScene) end = rbp_scene_new_for_round(run, 0, RBP_LAYER_BLANKET);
  rbp_scene_colour_like(scene, end);
  if (export->scene)
    rbp_scene_set_underlay(scene, export->scene->underlay);
  return scene;
}

static void add_scene(RbpFigure *figure, RbpBox box, RbpScene *scene) {
  box.height -= LEGEND;
  rbp_figure_add_scene(figure, box, scene);
  rbp_figure_add_legend(figure, box.x, box.y + box.height + 3, box.width, scene);
}

/* In the order of a round's beats. */
static void add_panes(RbpFigure *figure, const RbpExport *export, RbpRun *run, int round) {
  static const RbpPane order[RBP_PANES] = {RBP_PANE_MASTER, RBP_PANE_PRICES, RBP_PANE_BLANKET};
  RbpPlaybackPosition position = rbp_playback_position_after(round);
  double width = (RBP_SLIDE_WIDTH + GAP) / (double)RBP_PANES - GAP;
  for (int i = 0; i < RBP_PANES; i++) {
    RbpScene *scene = finish_scene(export, run, rbp_pane_scene_new(run, position, order[i], export->layers));
    double x = i * (width + GAP);
    rbp_figure_add_text(figure, (RbpBox){x, 0, width, 0}, g_strdup(rbp_pane_title(order[i], scene)),
                        RBP_LETTERING_HEADING);
    rbp_figure_add_text(figure, (RbpBox){x, 20, width, 0},
                        rbp_pane_caption(run, position, order[i], export->layers), RBP_LETTERING_PLAIN);
    add_scene(figure, (RbpBox){x, HEADER, width, PANE_HEIGHT - HEADER}, scene);
  }
}

RbpFigure *rbp_slide_new(const RbpExport *export, RbpRun *run, int round) {
  RbpFigure *figure = rbp_figure_new();
  RbpTheme theme = rbp_theme(FALSE);
  if (export->layers & RBP_LAYER_AUTOMATIC)
    add_panes(figure, export, run, round);
  else
    add_scene(figure, (RbpBox){0, 0, RBP_SLIDE_WIDTH, PANE_HEIGHT},
              finish_scene(export, run, rbp_scene_new_for_round(run, round, export->layers)));

  RbpChart *chart = rbp_run_chart_new(run, RBP_CHART_OBJECTIVE, export->axes, &theme);
  chart->cursor = rbp_run_chart_x(run, round, export->axes.by_seconds);
  RbpBox below = {0, PANE_HEIGHT + 6, RBP_SLIDE_WIDTH - CHART_WIDTH - GAP,
                  RBP_SLIDE_HEIGHT - PANE_HEIGHT - 6};
  rbp_figure_add_chart(figure, (RbpBox){RBP_SLIDE_WIDTH - CHART_WIDTH, below.y, CHART_WIDTH, below.height},
                       chart);
  rbp_figure_add_text(figure, (RbpBox){0, below.y, below.width, 0},
                      g_strdup_printf(_("Round %d of %d"), round, rbp_run_rounds(run)),
                      RBP_LETTERING_HEADING);
  rbp_figure_add_text(figure, (RbpBox){0, below.y + 26, below.width, below.height - 26 - FORMULA},
                      rbp_narrate(run, rbp_playback_position_after(round)), RBP_LETTERING_LARGE);
  char *formula = rbp_narrate_bound(run, round);
  if (formula)
    rbp_figure_add_text(figure, (RbpBox){0, RBP_SLIDE_HEIGHT - FORMULA, below.width, FORMULA}, formula,
                        RBP_LETTERING_PLAIN);
  return figure;
}

static RbpFigure *page_at(gpointer data, int index, GError **error) {
  const RbpEncoding *encoding = data;
  g_autoptr(RbpRun) run = rbp_export_run_with_optima(encoding->export, encoding->cancellable);
  return g_cancellable_set_error_if_cancelled(encoding->cancellable, error)
             ? NULL
             : rbp_slide_new(encoding->export, run, index + 1);
}

GBytes *rbp_encode_slides(const RbpEncoding *encoding, GError **error) {
  return rbp_figures_to_pdf(page_at, (gpointer)encoding, MAX(encoding->export->result->rounds, 1), error);
}
