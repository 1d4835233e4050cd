/* To add a table of the report, add a measure in measures.h and here. The window's Table then offers it
 * too. */
#include "study/measures.h"

#include <glib/gi18n-lib.h>

#define MILLISECONDS 1000

const RbpMeasureInfo rbp_measure_infos[RBP_TABLE_MEASURES] = {
    {"deviation_percent", N_("Deviation"), N_("The percentage by which the error is above the best one."), 1},
    {"error", N_("Error"), N_("The uncovered shape plus the overflow."), 0},
    {"seconds", N_("Seconds"), N_("The time on the clock, without reading and writing."), 3},
    {"nodes", N_("Nodes"), N_("The nodes of the search tree that had a round."), 0},
    {"lp_gap_percent", N_("LP gap"), N_("The percentage by which the root’s bound is below the error."), 2},
    {"median_added", N_("Columns added"), N_("The median of the columns that a round adds."), 1},
    {"median_lp_milliseconds", N_("LP time"),
     N_("The median of a round’s time in the master, in milliseconds."), 2},
    {"median_pricing_milliseconds", N_("Pricing time"),
     N_("The median of a round’s time in pricing, in milliseconds."), 2},
    {"count", N_("Rectangles"), N_("The number of rectangles, where the fewest were asked for."), 0},
};

double rbp_deviation(double error, double best) {
  return best > 0 ? 100 * (error - best) / best : NAN;
}

const char *rbp_measure_detail(RbpMeasure measure, const RbpStudyTable *study) {
  if (measure == RBP_MEASURE_DEVIATION && rbp_study_table_is_fewest(study, 0))
    return _("The percentage by which the number of rectangles is above the best one.");
  if (measure == RBP_MEASURE_LP_GAP && rbp_study_table_is_fewest(study, 0))
    return _("The percentage by which the root’s bound is below the number of rectangles.");
  return _(rbp_measure_infos[measure].detail);
}

double rbp_measure_case(RbpMeasure measure, const RbpCase *item, const RbpTableLine *line) {
  double objective = rbp_case_objective(item);
  switch (measure) {
  case RBP_MEASURE_DEVIATION:
    return line->is_alone ? NAN : rbp_deviation(objective, line->best);
  case RBP_MEASURE_ERROR:
    return item->error;
  case RBP_MEASURE_SECONDS:
    return item->seconds;
  case RBP_MEASURE_NODES:
    return item->nodes > 0 || !isnan(item->lower_bound) ? item->nodes : NAN;
  case RBP_MEASURE_LP_GAP:
    return isnan(objective + item->lp_bound)
               ? NAN
               : 100 * fmax(objective - fmax(item->lp_bound, 0), 0) / fmax(objective, 1);
  case RBP_MEASURE_ADDED:
    return item->median_added;
  case RBP_MEASURE_LP_TIME:
    return MILLISECONDS * item->median_lp_seconds;
  case RBP_MEASURE_PRICING_TIME:
    return MILLISECONDS * item->median_pricing_seconds;
  case RBP_MEASURE_COUNT:
    return rbp_case_is_fewest(item) ? item->used : NAN;
  case RBP_MEASURE_LP_BOUND: /* it is drawn beside the error */
    return rbp_case_is_fewest(item) ? NAN : item->lp_bound;
  default:
    return item->gap_seconds[measure - RBP_MEASURE_GAP_SECONDS];
  }
}

/* Welford's recurrence. Until the statistic is closed, its deviation holds the sum of squares. */
static void add_value(RbpStatistic *sum, double value, int runs, int limited) {
  sum->runs += runs;
  sum->limited += limited;
  if (isnan(value))
    return;
  double step = value - sum->mean;
  sum->mean += step / ++sum->count;
  sum->deviation += step * (value - sum->mean);
}

static RbpStatistic closed(RbpStatistic sum) {
  sum.mean = sum.count > 0 ? sum.mean : NAN;
  sum.deviation = sum.count > 1 ? sqrt(sum.deviation / (sum.count - 1)) : NAN;
  return sum;
}

RbpStatistic rbp_measure_cell(RbpMeasure measure, const RbpTableLine *line, guint method) {
  const GPtrArray *cell = rbp_table_line_cell(line, method);
  RbpStatistic sum = {0};
  for (guint i = 0; cell && i < cell->len; i++)
    add_value(&sum, rbp_measure_case(measure, cell->pdata[i], line), 1, rbp_case_is_limited(cell->pdata[i]));
  return closed(sum);
}

RbpStatistic rbp_measure_rows(RbpMeasure measure, const GPtrArray *rows, int k, guint method) {
  RbpStatistic sum = {0};
  for (guint i = 0; i < rows->len; i++) {
    RbpStatistic cell = rbp_measure_cell(measure, rbp_table_row_line(rows->pdata[i], k), method);
    add_value(&sum, cell.mean, cell.runs, cell.limited);
  }
  return closed(sum);
}

gboolean rbp_measure_applies(RbpMeasure measure, const RbpStudyTable *table, guint method) {
  for (guint i = 0; measure > RBP_MEASURE_ERROR && i < table->ks->len; i++)
    if (rbp_measure_rows(measure, table->rows, rbp_study_table_k(table, i), method).count > 0)
      return TRUE;
  return measure <= RBP_MEASURE_ERROR;
}

static void append_number(GString *text, const char *before, double value, int decimals) {
  char format[16], digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%df", decimals);
  if (isfinite(value))
    g_string_append(g_string_append(text, before), g_ascii_formatd(digits, sizeof digits, format, value));
}

static int decimals_of(RbpMeasure measure, gboolean is_mean) {
  return MAX(rbp_measure_infos[measure].decimals, is_mean);
}

char *rbp_format_cell(RbpMeasure measure, const RbpTableLine *line, guint method, gboolean with_extras) {
  const GPtrArray *cases = rbp_table_line_cell(line, method);
  gboolean is_fewest = cases && rbp_case_is_fewest(cases->pdata[0]);
  gboolean is_of_blanket = measure <= RBP_MEASURE_ERROR || (measure == RBP_MEASURE_COUNT && is_fewest);
  RbpStatistic cell = rbp_measure_cell(measure, line, method),
               objectives = rbp_measure_cell(is_fewest ? RBP_MEASURE_COUNT : RBP_MEASURE_ERROR, line, method);
  GString *text = g_string_new(NULL);
  if (cell.count > 0) {
    append_number(text, "", cell.mean, decimals_of(measure, cell.count > 1));
    append_number(text, " ± ", with_extras ? cell.deviation : NAN, decimals_of(measure, TRUE));
  } else if (is_of_blanket && objectives.count > 0) {
    append_number(text, "(", objectives.mean, objectives.count > 1);
    g_string_append_c(text, ')');
  } else if (is_of_blanket && objectives.runs > 0) {
    g_string_append(text, "none");
  }
  return g_string_free(g_string_append(text, with_extras && cell.limited > 0 ? RBP_LIMIT_MARK : ""), FALSE);
}

char *rbp_format_statistic(RbpMeasure measure, double value) {
  GString *text = g_string_new(NULL);
  append_number(text, "", value, decimals_of(measure, TRUE));
  return g_string_free(text, FALSE);
}

char *rbp_format_mean(RbpMeasure measure, RbpStatistic statistic, gboolean with_deviation) {
  GString *text = g_string_new(NULL);
  append_number(text, "", statistic.mean, decimals_of(measure, TRUE));
  append_number(text, " ± ", with_deviation ? statistic.deviation : NAN, decimals_of(measure, TRUE));
  if (statistic.limited > 0)
    g_string_append_printf(text, "%s(%d" RBP_LIMIT_MARK ")", text->len > 0 ? " " : "", statistic.limited);
  return g_string_free(text, FALSE);
}

char *rbp_format_best(const RbpTableLine *line) {
  GString *text = g_string_new(isnan(line->best) ? "none" : "");
  append_number(text, "", line->best, 0);
  return g_string_free(g_string_append(text, line->is_proved ? "*" : ""), FALSE);
}
