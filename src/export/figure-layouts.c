#include "export/figure-layouts.h"

#include "explain/variants.h"
#include "export/outlines.h"
#include "export/pricing-slides.h"
#include "export/slides.h"
#include "render/study-charts.h"
#include "render/study-curves.h"

#include <math.h>

RbpEncoder rbp_encode_figure;

#define CANVAS_SIDE 560
#define MIN_LEGEND_WIDTH 320
#define CHART_WIDTH 400
#define CHART_HEIGHT 260
#define PANEL_SIDE 250
#define PANELS_ACROSS 3
#define GAP 16

/* The box that a mask fills when its longest side is about @side. */
static RbpBox box_of(const RbpMask *mask, double side) {
  double scale = rbp_viewport_fit(mask->width, mask->height, (RbpBox){0, 0, side, side}, INFINITY).scale;
  scale = scale >= 2 ? floor(scale) : scale;
  return (RbpBox){0, 0, ceil(scale * mask->width), ceil(scale * mask->height)};
}

static RbpFigure *canvas_figure(RbpScene *scene) {
  RbpFigure *figure = rbp_figure_new();
  RbpBox box = box_of(scene->mask, CANVAS_SIDE);
  box.width = MAX(box.width, MIN_LEGEND_WIDTH);
  rbp_figure_add_scene(figure, box, scene);
  rbp_figure_add_legend(figure, 0, box.height + 6, box.width, scene);
  return figure;
}

static RbpBox chart_box(int index, int across) {
  int row = index / across;
  return (RbpBox){index % across * (CHART_WIDTH + GAP), row * (CHART_HEIGHT + GAP), CHART_WIDTH,
                  CHART_HEIGHT};
}

/* The run's charts up to @last, in two columns. */
static RbpFigure *charts_figure(RbpRun *run, RbpChartKind last, RbpChartAxes axes) {
  RbpFigure *figure = rbp_figure_new();
  RbpTheme theme = rbp_theme(FALSE);
  int count = 0;
  for (RbpChartKind kind = 0; kind <= last; kind++)
    if (rbp_run_has_chart(run, kind))
      rbp_figure_add_chart(figure, chart_box(count++, 2), rbp_run_chart_new(run, kind, axes, &theme));
  return figure;
}

static RbpFigure *tree_figure(RbpRun *run) {
  RbpFigure *figure = rbp_figure_new();
  RbpTree *tree = rbp_tree_new(run);
  rbp_figure_add_tree(figure, (RbpBox){0, 0, tree->width, tree->height}, tree);
  return figure;
}

static RbpFigure *comparison_figure(const GPtrArray *runs) {
  enum { CAPTION = 44 };
  RbpFigure *figure = rbp_figure_new();
  RbpTheme theme = rbp_theme(FALSE);
  RbpBox panel = box_of(rbp_run_mask(runs->pdata[0]), PANEL_SIDE);
  guint across = runs->len == 4 ? 2 : MIN(runs->len, PANELS_ACROSS);
  double width = MAX(CHART_WIDTH, across * (PANEL_SIDE + GAP) - GAP), bottom = 0;
  RbpScene *scene = NULL;
  g_autoptr(RbpScene) model = rbp_scene_new_for_round(rbp_runs_best(runs), 0, RBP_LAYER_BLANKET);
  g_autoptr(GArray) compared = g_array_new(FALSE, FALSE, sizeof(RbpOptions));
  for (guint i = 0; i < runs->len; i++)
    g_array_append_vals(compared, rbp_run_options(runs->pdata[i]), 1);
  for (guint i = 0; i < runs->len; i++) {
    RbpRun *run = runs->pdata[i];
    guint row = i / across;
    double x = i % across * (PANEL_SIDE + GAP), y = row * (CAPTION + panel.height + GAP);
    g_autofree char *method = rbp_variant_title(compared, i);
    g_autofree char *headline = rbp_result_headline(rbp_run_result(run));
    rbp_figure_add_text(figure, (RbpBox){x, y, PANEL_SIDE, 0}, g_steal_pointer(&method), RBP_LETTERING_PLAIN);
    rbp_figure_add_text(figure, (RbpBox){x, y + 19, PANEL_SIDE, 0}, g_steal_pointer(&headline),
                        RBP_LETTERING_PLAIN);
    scene = rbp_scene_new_for_round(run, rbp_run_rounds(run), RBP_LAYER_BLANKET);
    rbp_scene_colour_like(scene, model);
    rbp_figure_add_scene(figure, (RbpBox){x, y + CAPTION, panel.width, panel.height}, scene);
    bottom = y + CAPTION + panel.height;
  }
  rbp_figure_add_legend(figure, 0, bottom + 6, width, scene);
  rbp_figure_add_chart(figure, (RbpBox){0, bottom + 26 + GAP, width, CHART_HEIGHT},
                       rbp_comparison_chart_new(runs, &theme));
  return figure;
}

static RbpFigure *curves_figure(const RbpStudyTable *study, const RbpCurves *kinds, int count, int across) {
  RbpFigure *figure = rbp_figure_new();
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(GPtrArray) rows = rbp_study_table_complete_rows(study);
  for (int i = 0; i < count; i++)
    rbp_figure_add_chart(figure, chart_box(i, across), rbp_study_curves_new(study, rows, kinds[i], &theme));
  return figure;
}

RbpFigure *rbp_figure_of_export(const RbpExport *export, GCancellable *cancellable, GError **error) {
  if (export->subject == RBP_SUBJECT_PRICING)
    return rbp_pricing_slide_new(export);
  if (export->subject == RBP_SUBJECT_OUTLINES)
    return rbp_outlines_figure_new(export->result);
  if (export->subject == RBP_SUBJECT_SWEEP)
    return curves_figure(export->study,
                         (RbpCurves[]){RBP_CURVES_ERROR, RBP_CURVES_GAP_TIMES, RBP_CURVES_CHANGE}, 3, 3);
  if (export->subject == RBP_SUBJECT_STUDY && rbp_study_table_is_fewest(export->study, 0))
    return curves_figure(export->study, (RbpCurves[]){RBP_CURVES_NEAR_BEST, RBP_CURVES_PROVED}, 2, 2);
  if (export->subject == RBP_SUBJECT_STUDY)
    return curves_figure(
        export->study,
        (RbpCurves[]){RBP_CURVES_ERROR, RBP_CURVES_SECONDS, RBP_CURVES_NEAR_BEST, RBP_CURVES_PROVED}, 4, 2);
  g_autoptr(RbpRun) run = export->subject & RBP_SUBJECTS_OF_ROUNDS
                              ? rbp_export_run_with_optima(export, cancellable)
                              : rbp_export_run(export);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  switch (export->subject) {
  case RBP_SUBJECT_OBJECTIVE:
    return charts_figure(run, RBP_CHART_OBJECTIVE, export->axes);
  case RBP_SUBJECT_CHARTS:
    return charts_figure(run, RBP_CHART_KINDS - 1, export->axes);
  case RBP_SUBJECT_PANES:
  case RBP_SUBJECT_SLIDES:
  case RBP_SUBJECT_RUN:
    return rbp_slide_new(export, run, rbp_export_round(export, run));
  case RBP_SUBJECT_COMPARISON:
    return comparison_figure(export->runs);
  case RBP_SUBJECT_TREE:
    return rbp_run_node(run, 0, &(RbpNode){0}) || rbp_fail_without_tree(error) ? tree_figure(run) : NULL;
  default:
    return canvas_figure(rbp_export_scene(export, cancellable));
  }
}

GBytes *rbp_encode_figure(const RbpEncoding *encoding, GError **error) {
  g_autoptr(RbpFigure) figure = rbp_figure_of_export(encoding->export, encoding->cancellable, error);
  return figure ? rbp_figure_to_file(figure, encoding->extension, error) : NULL;
}
