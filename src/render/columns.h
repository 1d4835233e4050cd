/* Paints columns as outlines. Filled, they could not be told apart: their weights sum to about 1 on every
 * pixel. */
#pragma once

#include "render/painter.h"

/* The master's columns, each as thick and dark as its weight. */
void rbp_columns_paint_master(const RbpPainter *painter);

/* The round's new columns, with the best one labelled with its profit. */
void rbp_columns_paint_new(const RbpPainter *painter);

/* The same once they have moved into the master. */
void rbp_columns_paint_arrived(const RbpPainter *painter);

/* The same while they move from one pane to another. @progress is that of the beat, from 0 to 1. */
void rbp_columns_paint_flight(cairo_t *cr, const GArray *rects, RbpViewport from, RbpViewport to,
                              double progress, const RbpTheme *theme);

/* How a column of this weight is outlined. */
RbpColour rbp_column_colour(const RbpTheme *theme, double weight);
double rbp_column_width(double weight);
