/* The named values of a result. JSON, the library and Python all take them from this table. */
#pragma once

#include "run/result.h"

/* Where a field stands in JSON and in Python's Result. */
typedef enum { RBP_JSON_TOP, RBP_JSON_STATS } RbpJsonPlace;

typedef struct {
  const char *name;
  RbpJsonPlace json;
  int decimals; /* of a number in files; 0 for a whole number */

  /* A field has one of these. Without a value they give not a number, or NULL. The caller frees the text. */
  double (*number)(const RbpResult *result);
  char *(*text)(const RbpResult *result);
} RbpResultField;

/* Ends with a row whose name is NULL. */
extern const RbpResultField rbp_result_fields[];
