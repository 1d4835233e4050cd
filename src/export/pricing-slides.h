/* The steps of a pricing as slides. A step that asks a question has its answer on the next slide. */
#pragma once

#include "export/export.h"
#include "export/figure.h"

/* The slide of the export's step. It must have its steps. */
RbpFigure *rbp_pricing_slide_new(const RbpExport *export);
