/* What primal/packing.h does, where rectangles may overlap: the simplex master on a few columns. */
#pragma once

#include "exact/master/master.h"

/* Gives the RbpColumn in @columns the weights of an optimal vertex. If @wants_whole, it then takes the
 * heaviest fractional column and solves again, until the weights are whole or gain no more than @to_beat.
 * FALSE if the work stopped. The thread must have no other problem of GLPK's. */
gboolean rbp_dive(RbpControl *control, const RbpGrid *grid, const RbpSubproblem *subproblem, GArray *columns,
                  gboolean wants_whole, double to_beat);
