#include "views/compare/results-table.h"

#include "methods/registry.h"
#include "study/measures.h"
#include "widgets/sortable-table.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  METHOD,
  RECTANGLES,
  ERROR,
  UNCOVERED,
  OVERFLOW,
  DEVIATION,
  BOUND,
  STATUS,
  SECONDS,
  NODES,
  COLUMNS,
  FIELDS
};

static const RbpField fields[FIELDS + 1] = {
    {N_("Method"), RBP_FIELD_TEXT},
    {N_("Rectangles"), 0},
    {N_("Error"), 0},
    {N_("Uncovered"), 0},
    {N_("Overflow"), 0},
    {N_("Deviation %"), 1},
    {N_("Bound"), 0},
    {N_("Status"), RBP_FIELD_TEXT},
    {N_("Seconds"), 4},
    {N_("Nodes"), 0},
    {N_("Columns"), 0},
};

static const char *status_of(const RbpResult *result) {
  return result->problem->rules.fewest && rbp_result_is_proved(result) ? _("The fewest")
                                                                       : rbp_status_label(result->status);
}

/* The deviation and the bound are on what the problem minimises. */
static RbpRow *row_new(RbpRun *run, RbpRun *best) {
  RbpRow *row = g_object_new(RBP_TYPE_ROW, NULL);
  const RbpResult *result = rbp_run_result(run);
  double *values = row->values;
  if (result)
    values[SECONDS] = result->seconds;
  if (result && result->blanket->obeys) {
    values[RECTANGLES] = result->blanket->count;
    values[ERROR] = (double)result->blanket->error;
    values[UNCOVERED] = (double)result->blanket->uncovered;
    values[OVERFLOW] = (double)result->blanket->overflow;
    values[DEVIATION] =
        rbp_deviation((double)result->blanket->objective,
                      (double)MIN(rbp_run_objective(best ? best : run), result->blanket->objective));
  }
  if (result && rbp_result_bound(result) != RBP_NO_BOUND) {
    values[BOUND] = result->status == RBP_STATUS_INFEASIBLE ? NAN : (double)rbp_result_bound(result);
    values[NODES] = result->nodes;
    values[COLUMNS] = result->columns;
  }
  row->texts[METHOD] = rbp_options_describe(rbp_run_options(run));
  row->texts[STATUS] = g_strdup(result ? status_of(result) : _("Solving…"));
  return row;
}

void rbp_results_table_init(GtkColumnView *view, GtkMenuButton *sort) {
  rbp_sortable_table_init(view, fields, FALSE, sort);
}

void rbp_results_table_show(GtkColumnView *view, const GPtrArray *runs) {
  g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_object_unref);
  RbpRun *best = rbp_runs_best(runs);
  for (guint i = 0; i < runs->len; i++)
    g_ptr_array_add(rows, row_new(runs->pdata[i], best));
  rbp_sortable_table_show(view, rows);
}
