/* The rectangles' outlines and nothing else, as SVG or PDF for a plotter or cutter. The page is the source's
 * extents, at true size. A pixel, or a unit of a drawing that names none, is 1/96 inch, as in SVG.
 *
 * Lines are black and 0.1 mm wide, and the page is turned as the mask is shown. The longer side of a PDF
 * page has from 1.1 to 5080 mm. A drawing whose true size is beyond that is refused, and any other source
 * is scaled to fit. */
#pragma once

#include "export/boxes.h"
#include "export/figure.h"

/* Fails if the source's true size is past the limits of a PDF page. */
RbpCoordinatesCheck rbp_outlines_check_pdf;

/* The same outlines, fitted to a figure for the screen. */
RbpFigure *rbp_outlines_figure_new(const RbpResult *result);
