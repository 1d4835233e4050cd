/* What solve and tile do with --each: a result for each page or label of one file. */
#pragma once

#include "output.h"

/* A new result, or NULL after saying why there is none and raising @status. @name is the part's. */
typedef RbpResult *(*RbpPartSolver)(const RbpProblem *problem, const char *name, gpointer data,
                                    RbpExit *status);

/* Prints each result as it ends, and then writes the files. Pictures and the like are bad usage. */
RbpExit rbp_solve_each(const RbpArguments *arguments, const RbpOutputs *outputs, RbpPartSolver solve,
                       gpointer data);
