/* A study's cases, arranged by problem, K and method. Runs are set against each other only on the same
 * problem. Immutable and reference-counted.
 *
 * One file under two problems gets two rows, and a method under two time limits two columns. Rows of CSV
 * that have no "problem" go by their file, rules and shape_pixels. Curves are over the masks that have the
 * most cases. Under "fewest" there is no curve against K. */
#pragma once

#include "study/table-rows.h"

/* One problem at one K. */
typedef struct {
  int k;
  double best;        /* the least objective of any run, or not a number if none has a blanket */
  gboolean is_proved; /* that is the optimum, or there is no blanket */
  gboolean
      is_alone; /* only one of several methods ran, and proved nothing, so there is nothing to deviate from */
  GPtrArray *cells; /* by method: NULL, or the RbpCase of each seed. It may end early. */
} RbpTableLine;

typedef struct {
  const char *name; /* "" for masks that are in none */
  GPtrArray *rows;
} RbpTableGroup;

typedef struct {
  RbpStudyData *data;
  GPtrArray *rows; /* in order of appearance, like the groups and the methods */
  GPtrArray *groups;
  GPtrArray *methods; /* their titles, which give the time limit where a method ran under several */
  GArray *ks;         /* ascending */
  GPtrArray *notes;   /* translated: what was kept apart, and which means are over fewer problems */
} RbpStudyTable;

/* Shares @data. */
RbpStudyTable *rbp_study_table_new(RbpStudyData *data);
RbpStudyTable *rbp_study_table_ref(RbpStudyTable *table);
void rbp_study_table_unref(RbpStudyTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpStudyTable, rbp_study_table_unref)

static inline int rbp_study_table_k(const RbpStudyTable *table, guint index) {
  return g_array_index(table->ks, int, index);
}

static inline gboolean rbp_study_table_has_groups(const RbpStudyTable *table) {
  return table->groups->len > 1;
}

/* Whether something ran at @k, or at any K if that is 0, and all of it under the rule "fewest". K is then
 * just the most that was allowed. */
gboolean rbp_study_table_is_fewest(const RbpStudyTable *table, int k);

/* Whether some method ran with more than one seed. */
gboolean rbp_study_table_has_seeds(const RbpStudyTable *table);

/* How many runs on @rows were cut short. */
int rbp_study_table_count_limited(const GPtrArray *rows);

/* A new list of the rows that have the most pairs of a K and a method. Means over them can be set against
 * each other. */
GPtrArray *rbp_study_table_complete_rows(const RbpStudyTable *table);

/* Its name, or a translated word if it has none. */
const char *rbp_table_group_title(const RbpTableGroup *group);

/* NULL if nothing ran at that K. */
const RbpTableLine *rbp_table_row_line(const RbpTableRow *row, int k);

/* NULL if @line is NULL, or that method did not run. */
const GPtrArray *rbp_table_line_cell(const RbpTableLine *line, guint method);

/* A new list of one method's case at each K, for its first seed. */
GPtrArray *rbp_table_row_sweep(const RbpStudyTable *table, const RbpTableRow *row, guint method);
