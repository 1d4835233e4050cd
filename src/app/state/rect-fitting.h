/* Fits a rectangle that is dragged by hand to the rules "snap" and "size". Without them it stays as it is.
 * The result may still leave the frame. */
#pragma once

#include "model/problem.h"

/* @rect moved by about this much. */
RbpRect rbp_fit_moved(const RbpProblem *problem, RbpRect rect, int dx, int dy);

/* @sides has a bit for each RbpSide of @rect that was dragged. The others stay if they can. */
RbpRect rbp_fit_resized(const RbpProblem *problem, RbpRect rect, guint sides);

/* Likewise for a new rectangle, which is also pushed into the frame. */
RbpRect rbp_fit_new(const RbpProblem *problem, RbpRect rect, guint sides);
