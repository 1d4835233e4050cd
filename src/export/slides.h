/* A run round by round: a page for each with its panes, chart and narration. The GIF shows the same pages. */
#pragma once

#include "export/figure.h"
#include "render/run-charts.h"

#include <gio/gio.h>

typedef struct {
  RbpRun *run;      /* finished */
  RbpLayers layers; /* automatic for the three panes; otherwise one canvas shows these */
  RbpChartAxes axes;
  RbpUnderlay underlay;
  GCancellable *cancellable; /* may be NULL */
} RbpSlides;

/* Every page of a run has the same size. */
RbpFigure *rbp_slide_new(const RbpSlides *slides, int round);

GBytes *rbp_slides_to_pdf(const RbpSlides *slides, GError **error);
