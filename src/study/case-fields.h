/* The named values of a case. Rows of CSV and a study's JSON are written and read by this table. */
#pragma once

#include "study/case.h"

typedef enum { RBP_CASE_TEXT, RBP_CASE_K, RBP_CASE_STATUS, RBP_CASE_NUMBER } RbpCaseFieldType;

typedef struct {
  const char *name;
  gsize offset;
  RbpCaseFieldType type;
  int decimals; /* of a number in files; 0 for a whole number */
} RbpCaseField;

/* In the order of a row's columns, so a new one goes at the end. */
#define RBP_CASE_FIELDS 32
extern const RbpCaseField rbp_case_fields[RBP_CASE_FIELDS];

/* The first so many are in every row, and are shown in a terminal. */
#define RBP_NEEDED_CASE_FIELDS 5
#define RBP_BRIEF_CASE_FIELDS 7

/* The places of some. Rows of earlier releases end before "rules", "problem" or "count". */
enum {
  RBP_CASE_FIELD_SECONDS = 6,
  RBP_CASE_FIELD_RULES = 18,
  RBP_CASE_FIELD_PROBLEM,
  RBP_CASE_FIELD_SEED = 21,
  RBP_CASE_FIELD_COUNT = 30,
  RBP_CASE_FIELD_K_LOWER_BOUND,
};

/* NULL if the field is a number. */
const char *rbp_case_text(const RbpCase *item, const RbpCaseField *field);
double rbp_case_number(const RbpCase *item, const RbpCaseField *field);

/* A method and a status may be in any case, and an unknown status counts as feasible. */
void rbp_case_set_text(RbpCase *item, const RbpCaseField *field, const char *text);

/* FALSE if @value is out of range, or has a fraction where it must be whole. K may not be unknown. */
gboolean rbp_case_set_number(RbpCase *item, const RbpCaseField *field, double value);

static inline gboolean rbp_case_field_is_text(const RbpCaseField *field) {
  return field->type == RBP_CASE_TEXT || field->type == RBP_CASE_STATUS;
}
