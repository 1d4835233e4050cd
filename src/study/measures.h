/* The numbers that a study's tables and curves show, and their means. */
#pragma once

#include "study/table.h"

typedef enum {
  RBP_MEASURE_DEVIATION,
  RBP_MEASURE_ERROR,
  RBP_MEASURE_SECONDS,
  RBP_MEASURE_NODES,
  RBP_MEASURE_LP_GAP,
  RBP_MEASURE_ADDED,
  RBP_MEASURE_LP_TIME,
  RBP_MEASURE_PRICING_TIME,
  RBP_MEASURE_COUNT,  /* only under the rule "fewest" */
  RBP_TABLE_MEASURES, /* the rest are only in curves */
  RBP_MEASURE_LP_BOUND = RBP_TABLE_MEASURES,
  RBP_MEASURE_GAP_SECONDS, /* the first of RBP_GAP_LEVELS */
} RbpMeasure;

typedef struct {
  const char *name;           /* in CSV */
  const char *title, *detail; /* untranslated */
  int decimals;
} RbpMeasureInfo;

extern const RbpMeasureInfo rbp_measure_infos[RBP_TABLE_MEASURES];

/* The paper's percent deviation from the best error, or count; not a number if that is 0, or if either is not
 * a number.
 */
double rbp_deviation(double error, double best);

/* The sentence that explains @measure in a table of @study, translated. */
const char *rbp_measure_detail(RbpMeasure measure, const RbpStudyTable *study);

/* Not a number where it does not apply. */
double rbp_measure_case(RbpMeasure measure, const RbpCase *item, const RbpTableLine *line);

typedef struct {
  double mean,
      deviation;     /* the sample's standard deviation; each is not a number if there are too few values */
  int count;         /* of the values */
  int runs, limited; /* the runs behind it, and those of them that were cut short */
} RbpStatistic;

/* Over the seeds of one method. @line may be NULL. */
RbpStatistic rbp_measure_cell(RbpMeasure measure, const RbpTableLine *line, guint method);

/* Over @rows, of each row's mean over its seeds. */
RbpStatistic rbp_measure_rows(RbpMeasure measure, const GPtrArray *rows, int k, guint method);

/* Whether any run of that method has a value. */
gboolean rbp_measure_applies(RbpMeasure measure, const RbpStudyTable *table, guint method);

/* The mark of a run that was cut short. */
#define RBP_LIMIT_MARK "†"

/* A cell as tables show it: "12.3", or "12.3 ± 0.4" over several seeds, and then the mark. Where there is no
 * deviation it is the objective in parentheses, and with no blanket "none". Unless @with_extras, it has
 * neither spread nor mark. The caller frees it. */
char *rbp_format_cell(RbpMeasure measure, const RbpTableLine *line, guint method, gboolean with_extras);

/* A mean, followed by " ± 0.4" if @with_deviation, and by " (2†)" if it holds runs that were cut short. */
char *rbp_format_mean(RbpMeasure measure, RbpStatistic statistic, gboolean with_deviation);

/* A mean or a standard deviation alone. */
char *rbp_format_statistic(RbpMeasure measure, double value);

/* The best objective, with a star if it is proved. */
char *rbp_format_best(const RbpTableLine *line);
