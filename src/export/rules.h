/* The rules in force, for results and rows. They go by the names of their options, and a zone by its count of
 * pixels. */
#pragma once

#include "model/problem.h"

#include <json-glib/json-glib.h>

/* Empty for the plain problem. */
JsonObject *rbp_rules_to_object(const RbpProblem *problem);

/* Such as "inside max-width=20 pin=4,0,12,8"; "" for the plain problem. The caller frees it. */
char *rbp_rules_to_words(const RbpProblem *problem);

/* Objects with x, y, width and height. */
JsonArray *rbp_rects_to_array(const RbpRect *rects, int count);
