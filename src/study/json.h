/* A study as JSON: its masks, its cases with their rectangles, and what made them.
 *
 * - format and version: "rbp-study", and RBP_STUDY_VERSION or less.
 * - made_by: the program, machine, date and command of each time that cases were solved.
 * - masks: each has file, problem, and the whole image's width, height and source. box is the left, top,
 *   right and bottom of the part that was solved. mask and rules are that part's, as in
 *   io/saved/saved-run.h.
 * - cases: each has the columns of a row, and rectangles in the whole image. Those are null for a case
 *   that came from a row.
 *
 * Its claims of optimality are not checked on reading. */
#pragma once

#include "study/data.h"

#define RBP_STUDY_FORMAT "rbp-study"

/* Version 2 adds the rules overlap, size, snap, pad and fewest. A study without them is saved as version 1.
 */
#define RBP_STUDY_VERSION 2

/* What follows the last case. */
#define RBP_STUDY_ENDING "\n]}\n"

GBytes *rbp_study_json_write(const RbpStudyData *data);

/* One line, without its newline. The caller frees it. */
char *rbp_case_to_json(const RbpCase *item);

/* Sets the members of @object that a case has, from field @first of rbp_case_fields on. */
void rbp_case_fill_object(const RbpCase *item, JsonObject *object, int first);

gboolean rbp_is_study_json(GBytes *contents);

/* Adds to @data. It counts the error of each case again, from its mask. A file that ends among its cases
 * gives those before that, and a note. */
gboolean rbp_study_json_read(GBytes *contents, RbpStudyData *data, GError **error);
