/* The figures that can be exported, as PNG, SVG or PDF. */
#pragma once

#include "export/export.h"
#include "export/figure.h"

/* A new figure of the export's subject. For slides or a run it is one round's page, and for any other subject
 * that has no figure it is the canvas. */
RbpFigure *rbp_figure_of_export(const RbpExport *export, GCancellable *cancellable, GError **error);
