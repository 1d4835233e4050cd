/* A run round by round: a page for each with its panes, chart and narration. The GIF shows the same pages. */
#pragma once

#include "export/export.h"
#include "export/figure.h"

/* With its margins, a page is 960 by 540: the shape of a projector's picture. */
#define RBP_SLIDE_WIDTH 944
#define RBP_SLIDE_HEIGHT 524

/* The page of one round of @run, which is the export's. It has three panes, or one canvas if the export names
 * layers. Every page of a run has the same size. */
RbpFigure *rbp_slide_new(const RbpExport *export, RbpRun *run, int round);
