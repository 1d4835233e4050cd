/* The rules in force in a problem, by the names of their options, for results, rows and the library. */
#pragma once

#include "model/problem.h"

/* The name of rule @index: those of the table of rules, then the zones, then "soft". NULL past the last. */
const char *rbp_rule_list_name(int index);

/* Its value: "yes" for a flag, and for a zone its count of pixels. NULL unless it is in force. The caller
 * frees it. */
char *rbp_rule_list_value(const RbpProblem *problem, int index);

/* Such as "inside max-width=20 pin=4,0,12,8"; "" for the plain problem. The caller frees it. */
char *rbp_problem_to_words(const RbpProblem *problem);
