/* Required pixels that no allowed rectangle can cover. */
#pragma once

#include "model/grid.h"

/* A required cell of @grid that no allowed rectangle holds; or an empty rectangle. Under limits on size, a
 * snapped grid whose last cells are cut short is not searched. */
RbpRect rbp_grid_find_unreachable(const RbpGrid *grid);

/* Names such a pixel, and says whether padding would help; or NULL. It is translated, and the caller frees
 * it. */
char *rbp_problem_describe_unreachable(const RbpProblem *problem);
