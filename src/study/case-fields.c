/* To add a column of a study's rows, add a field to RbpCase, set it in case.c, and add a row at the end of
 * the table here.
 *
 * "rules" has words such as "inside max-width=20 keep-out=613 pin=4,0,12,8", where a zone goes by its
 * count of pixels. "method" and "variant" both give the method with its own options. Under "fewest", k is
 * the most that was allowed, and lp_bound and k_lower_bound count rectangles. Under --full-lp, lp_bound is
 * empty if the run stopped before the LP's value was known. */
#include "study/case-fields.h"

#include "methods/registry.h"
#include "model/interned.h"

#define MAX_NUMBER ((double)RBP_MAX_PIXELS * RBP_FULL_DEGREE * RBP_MAX_COST)

#define TEXT(field) #field, offsetof(RbpCase, field), RBP_CASE_TEXT, 0
#define NUMBER(field, decimals) #field, offsetof(RbpCase, field), RBP_CASE_NUMBER, (decimals)
#define GAP(name, level) (name), offsetof(RbpCase, gap_seconds) + (level) * sizeof(double), RBP_CASE_NUMBER, 6

const RbpCaseField rbp_case_fields[RBP_CASE_FIELDS] = {
    {TEXT(file)},
    {"k", 0, RBP_CASE_K, 0},
    {TEXT(method)},
    {"status", 0, RBP_CASE_STATUS, 0},
    {NUMBER(error, 0)},
    {NUMBER(lower_bound, 0)},
    {NUMBER(seconds, 6)},
    {NUMBER(uncovered, 0)},
    {NUMBER(overflow, 0)},
    {NUMBER(shape_pixels, 0)},
    {NUMBER(nodes, 0)},
    {NUMBER(rounds, 0)},
    {NUMBER(columns, 0)},
    {NUMBER(lp_bound, 3)},
    {GAP("seconds_gap_10", 0)},
    {GAP("seconds_gap_3", 1)},
    {GAP("seconds_gap_1", 2)},
    {GAP("seconds_proof", 3)},
    {TEXT(rules)},
    {TEXT(problem)},
    {"variant", offsetof(RbpCase, method), RBP_CASE_TEXT, 0}, /* the name that JSON has for it */
    {NUMBER(seed, 0)},
    {TEXT(group)},
    {NUMBER(cpu_seconds, 6)},
    {NUMBER(median_added, 1)},
    {NUMBER(median_lp_seconds, 6)},
    {NUMBER(median_pricing_seconds, 6)},
    {NUMBER(from_k, 0)},
    {NUMBER(time_limit, 6)},
    {TEXT(warning)},
    {"count", offsetof(RbpCase, used), RBP_CASE_NUMBER, 0},
    {NUMBER(k_lower_bound, 0)},
};

const char *rbp_case_text(const RbpCase *item, const RbpCaseField *field) {
  if (field->type == RBP_CASE_STATUS)
    return rbp_status_name(item->status);
  return field->type == RBP_CASE_TEXT ? G_STRUCT_MEMBER(const char *, item, field->offset) : NULL;
}

double rbp_case_number(const RbpCase *item, const RbpCaseField *field) {
  return field->type == RBP_CASE_K ? item->k : G_STRUCT_MEMBER(double, item, field->offset);
}

/* A spreadsheet or a copy from a page may change a method's case, or put marks around it. Another program's
 * method keeps its spelling. */
static char *spell_method(const char *text) {
  g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC), *lower = g_ascii_strdown(plain, -1);
  RbpOptions options;
  if (rbp_options_parse(&options, lower, NULL))
    return rbp_options_describe(&options);
  g_autoptr(GRegex) marks = g_regex_new("\\e\\[[\\d;]*m|</?\\w+>|&nbsp;|[*`\\s\\p{Cf}]|\\.$", 0, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal(marks, lower, -1, 0, "", 0, NULL);
  return bare && rbp_options_parse(&options, bare, NULL) ? rbp_options_describe(&options) : g_strdup(text);
}

/* A no-break space would hide a rule from rbp_rule_words_have(). */
static char *spell_plainly(const char *text) {
  g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
  return g_ascii_strdown(plain ? plain : text, -1);
}

void rbp_case_set_text(RbpCase *item, const RbpCaseField *field, const char *text) {
  gboolean is_name = field->offset == offsetof(RbpCase, file) || field->offset == offsetof(RbpCase, group) ||
                     field->offset == offsetof(RbpCase, warning);
  g_autofree char *spelled = field->offset == offsetof(RbpCase, method) ? spell_method(text)
                             : is_name && field->type == RBP_CASE_TEXT  ? g_strdup(text)
                                                                        : spell_plainly(text);
  if (field->type == RBP_CASE_TEXT) {
    G_STRUCT_MEMBER(const char *, item, field->offset) = rbp_intern(spelled);
    return;
  }
  g_strdelimit(spelled, " _", '-');
  for (RbpStatus status = 0; status < RBP_STATUS_KINDS; status++)
    if (g_str_equal(spelled, rbp_status_name(status)))
      item->status = status;
}

gboolean rbp_case_set_number(RbpCase *item, const RbpCaseField *field, double value) {
  gboolean is_valid =
      fabs(value) <= MAX_NUMBER && (field->decimals > 0 || (value >= 0 && value == floor(value)));
  if (field->type == RBP_CASE_NUMBER) {
    G_STRUCT_MEMBER(double, item, field->offset) = is_valid ? value : NAN;
    return is_valid || isnan(value);
  }
  is_valid = is_valid && value >= 1 && value <= RBP_MAX_K;
  item->k = is_valid ? (int)value : 1;
  return is_valid;
}
