#include "methods/result-fields.h"

#include "methods/registry.h"
#include "model/rule-list.h"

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
NUMBER(k, TRUE, result->options.k)
TEXT(method, g_strdup(result->options.method))
TEXT(variant, rbp_options_describe(&result->options))
TEXT(status, g_strdup(rbp_status_name(result->status)))
NUMBER(error, result->blanket->obeys, result->blanket->error)
NUMBER(uncovered, result->blanket->obeys, result->blanket->uncovered)
NUMBER(overflow, result->blanket->obeys, result->blanket->overflow)
NUMBER(lower_bound, result->lower_bound != RBP_NO_BOUND, result->lower_bound)
NUMBER(lp_bound, TRUE, result->lp_bound)
NUMBER(seconds, TRUE, result->seconds)
NUMBER(nodes, TRUE, result->nodes)
NUMBER(rounds, TRUE, MAX(result->rounds, 1)) /* as in the trace, where an answer alone is one row */
NUMBER(columns, TRUE, result->columns)
TEXT(failure, g_strdup(result->failure))
NUMBER(gap_10, TRUE, result->gap_seconds[0])
NUMBER(gap_3, TRUE, result->gap_seconds[1])
NUMBER(gap_1, TRUE, result->gap_seconds[2])
NUMBER(gap_0, TRUE, result->gap_seconds[3])
TEXT(rules, rbp_problem_to_words(result->problem))

const RbpResultField rbp_result_fields[] = {
    {"width", RBP_JSON_TOP, 0, .number = get_width},
    {"height", RBP_JSON_TOP, 0, .number = get_height},
    {"shape_pixels", RBP_JSON_TOP, 10, .number = get_shape_pixels},
    {"k", RBP_JSON_TOP, 2, .number = get_k},
    {"method", RBP_JSON_TOP, 0, .text = get_method},
    {"method", RBP_JSON_NONE, 3, .text = get_variant}, /* a row also gives the method's own options */
    {"status", RBP_JSON_TOP, 4, .text = get_status},
    {"error", RBP_JSON_TOP, 5, .number = get_error},
    {"uncovered", RBP_JSON_TOP, 8, .number = get_uncovered},
    {"overflow", RBP_JSON_TOP, 9, .number = get_overflow},
    {"lower_bound", RBP_JSON_TOP, 6, .number = get_lower_bound},
    {"lp_bound", RBP_JSON_TOP, 14, 3, .number = get_lp_bound},
    {"seconds", RBP_JSON_TOP, 7, 6, .number = get_seconds},
    {"nodes", RBP_JSON_STATS, 11, .number = get_nodes},
    {"rounds", RBP_JSON_STATS, 12, .number = get_rounds},
    {"columns", RBP_JSON_STATS, 13, .number = get_columns},
    {"failure", RBP_JSON_STATS, 0, .text = get_failure},
    {"seconds_gap_10", RBP_JSON_NONE, 15, 6, .number = get_gap_10},
    {"seconds_gap_3", RBP_JSON_NONE, 16, 6, .number = get_gap_3},
    {"seconds_gap_1", RBP_JSON_NONE, 17, 6, .number = get_gap_1},
    {"seconds_proof", RBP_JSON_NONE, 18, 6, .number = get_gap_0},
    {"rules", RBP_JSON_NONE, 19, .text = get_rules},
    {0},
};
