/* The master over just its heaviest columns, solved by GLPK. An interior solution sits in the middle of tied
 * optima, so it looks fractional even where a whole blanket is just as good. This breaks the ties. */
#pragma once

#include "exact/master/master.h"
#include "run/job.h"

typedef enum {
  RBP_PACKING_VERTEX, /* an optimal vertex of the LP */
  RBP_PACKING_WHOLE,  /* weights of 0 or 1; perhaps all 0, if the job's best blanket is not beaten */
} RbpPackingKind;

/* A new list of the heaviest columns that @subproblem allows, as RbpColumn with their new weights. It is
 * empty if the job stopped. */
GArray *rbp_packing_solve(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                          const RbpSolution *solution, RbpPackingKind kind);
