/* A finished run as text. The caller frees what these return. docs/command-line.md gives the formats. */
#pragma once

#include "run/run.h"

#include <json-glib/json-glib.h>

typedef enum { RBP_COORDINATES_MASK, RBP_COORDINATES_SOURCE } RbpCoordinates;

/* The rectangles that files get: none, not even the pins, if the run has no blanket. It takes no references.
 */
const RbpBlanket *rbp_result_blanket(RbpRun *run);

/* The rbp-result object. */
JsonObject *rbp_result_to_object(RbpRun *run);
char *rbp_result_to_json(RbpRun *run);

/* A row for each rectangle. */
char *rbp_result_to_csv(RbpRun *run, RbpCoordinates coordinates);

/* For people, translated. */
char *rbp_result_to_text(RbpRun *run, RbpCoordinates coordinates);

/* "Error N · Optimal", translated. */
char *rbp_result_headline(const RbpResult *result);

/* CSV with a row for each round. */
char *rbp_result_to_trace(RbpRun *run);
