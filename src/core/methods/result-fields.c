/* To add a field of results, add a getter and a row here, and declare the field's type in Python's Result. */
#include "methods/result-fields.h"

#include <math.h>

#define NUMBER(name, is_known, value)                                                                        \
  static double get_##name(const RbpResult *result) {                                                        \
    return (is_known) ? (double)(value) : NAN;                                                               \
  }
#define TEXT(name, value)                                                                                    \
  static char *get_##name(const RbpResult *result) {                                                         \
    return value;                                                                                            \
  }

NUMBER(width, TRUE, result->problem->mask->width)
NUMBER(height, TRUE, result->problem->mask->height)
NUMBER(shape_pixels, TRUE, rbp_mask_shape_pixels(result->problem->mask))
NUMBER(k, TRUE, rbp_result_k(result))
TEXT(method, g_strdup(result->options.method))
TEXT(status, g_strdup(rbp_status_name(result->status)))
NUMBER(error, result->blanket->obeys, result->blanket->error)
NUMBER(uncovered, result->blanket->obeys, result->blanket->uncovered)
NUMBER(overflow, result->blanket->obeys, result->blanket->overflow)
NUMBER(lower_bound, result->lower_bound != RBP_NO_BOUND, result->lower_bound)
NUMBER(lp_bound, !result->problem->rules.fewest, result->lp_bound)
NUMBER(seconds, TRUE, result->seconds)
NUMBER(nodes, TRUE, result->nodes)
NUMBER(rounds, TRUE, MAX(result->rounds, 1)) /* as in the trace, where an answer alone is one row */
NUMBER(columns, TRUE, result->columns)
TEXT(failure, g_strdup(result->failure))

const RbpResultField rbp_result_fields[] = {
    {"width", RBP_JSON_TOP, .number = get_width},
    {"height", RBP_JSON_TOP, .number = get_height},
    {"shape_pixels", RBP_JSON_TOP, .number = get_shape_pixels},
    {"k", RBP_JSON_TOP, .number = get_k},
    {"method", RBP_JSON_TOP, .text = get_method},
    {"status", RBP_JSON_TOP, .text = get_status},
    {"error", RBP_JSON_TOP, .number = get_error},
    {"uncovered", RBP_JSON_TOP, .number = get_uncovered},
    {"overflow", RBP_JSON_TOP, .number = get_overflow},
    {"lower_bound", RBP_JSON_TOP, .number = get_lower_bound},
    {"lp_bound", RBP_JSON_TOP, 3, .number = get_lp_bound},
    {"seconds", RBP_JSON_TOP, 6, .number = get_seconds},
    {"nodes", RBP_JSON_STATS, .number = get_nodes},
    {"rounds", RBP_JSON_STATS, .number = get_rounds},
    {"columns", RBP_JSON_STATS, .number = get_columns},
    {"failure", RBP_JSON_STATS, .text = get_failure},
    {0},
};
