#include "export/long-table.h"

#include <glib/gi18n-lib.h>

typedef struct {
  RbpTextTable *table;
  const RbpStudyTable *study;
  RbpLongLayout layout;
  gboolean has_groups, has_spreads, has_limits; /* as columns of their own */
  RbpMeasure measure;
  int k;
  gboolean is_fewest; /* that is written in place of K */
  gboolean starts_block;
} Writer;

const char *rbp_explain_limit_mark(const RbpStudyTable *study) {
  return rbp_study_table_count_limited(study->rows) > 0
             ? _("† hit its time limit, or was stopped. (2†) beside a mean counts such runs.")
             : NULL;
}

static void add_method_columns(const Writer *writer, const char *suffix) {
  for (guint method = 0; method < writer->study->methods->len; method++) {
    g_autofree char *title = g_strconcat(writer->study->methods->pdata[method], suffix, NULL);
    rbp_text_table_add_column(writer->table, title, FALSE, NULL);
  }
}

static void add_header(const Writer *writer) {
  rbp_text_table_add_column(writer->table, "file", TRUE, NULL);
  rbp_text_table_add_column(writer->table, "K", FALSE, NULL);
  rbp_text_table_add_column(writer->table, "best", FALSE, NULL);
  add_method_columns(writer, writer->layout == RBP_LONG_CSV_ALL ? "" : " (%)");
  if (writer->has_groups)
    rbp_text_table_add_column(writer->table, "group", TRUE, NULL);
  if (writer->has_spreads)
    add_method_columns(writer, " (spread)");
  if (writer->has_limits)
    add_method_columns(writer, " (time limit)");
  if (writer->layout == RBP_LONG_CSV_ALL)
    rbp_text_table_add_column(writer->table, "table", TRUE, NULL);
}

static void begin_row(Writer *writer, const char *title) {
  rbp_text_table_add_row(writer->table, writer->starts_block);
  rbp_text_table_add_text(writer->table, title);
  if (writer->is_fewest)
    rbp_text_table_add_text(writer->table, "fewest");
  else
    rbp_text_table_add_number(writer->table, writer->k, 0);
  writer->starts_block = FALSE;
}

/* @statistics has one for each method. */
static void end_row(const Writer *writer, const char *group, const RbpStatistic *statistics,
                    gboolean with_spread) {
  guint methods = writer->study->methods->len;
  if (writer->has_groups)
    rbp_text_table_add_text(writer->table, group);
  for (guint i = 0; writer->has_spreads && i < methods; i++)
    rbp_text_table_take_text(
        writer->table, rbp_format_statistic(writer->measure, with_spread ? statistics[i].deviation : NAN));
  for (guint i = 0; writer->has_limits && i < methods; i++)
    rbp_text_table_add_number(writer->table, statistics[i].runs > 0 ? (double)statistics[i].limited : NAN, 0);
  if (writer->layout == RBP_LONG_CSV_ALL)
    rbp_text_table_add_text(writer->table, rbp_measure_infos[writer->measure].name);
}

static void add_mask(Writer *writer, const RbpTableRow *row, const RbpTableLine *line) {
  g_autofree RbpStatistic *cells = g_new0(RbpStatistic, writer->study->methods->len + 1);
  begin_row(writer, row->title);
  rbp_text_table_take_text(writer->table, rbp_format_best(line));
  for (guint method = 0; method < writer->study->methods->len; method++) {
    cells[method] = rbp_measure_cell(writer->measure, line, method);
    rbp_text_table_take_text(writer->table,
                             rbp_format_cell(writer->measure, line, method, writer->layout == RBP_LONG_TEXT));
  }
  end_row(writer, row->group, cells, TRUE);
}

/* @group is NULL for all the rows. */
static void add_statistics(Writer *writer, const GPtrArray *rows, const char *group) {
  g_autofree RbpStatistic *means = g_new0(RbpStatistic, writer->study->methods->len + 1);
  for (int is_deviation = FALSE; is_deviation <= TRUE; is_deviation++) {
    g_autofree char *title = g_strjoin(" of ", is_deviation ? "standard deviation" : "mean",
                                       group && !*group ? "the rest" : group, NULL);
    begin_row(writer, title);
    rbp_text_table_add_text(writer->table, "");
    for (guint method = 0; method < writer->study->methods->len; method++) {
      RbpStatistic mean = means[method] = rbp_measure_rows(writer->measure, rows, writer->k, method);
      rbp_text_table_take_text(
          writer->table,
          is_deviation || writer->layout != RBP_LONG_TEXT
              ? rbp_format_statistic(writer->measure, is_deviation ? mean.deviation : mean.mean)
              : rbp_format_mean(writer->measure, mean, FALSE));
    }
    end_row(writer, group ? group : "", means, FALSE);
  }
}

static void add_k(Writer *writer) {
  const RbpStudyTable *study = writer->study;
  writer->starts_block = TRUE;
  for (guint i = 0; i < study->groups->len; i++) {
    const RbpTableGroup *group = study->groups->pdata[i];
    guint before = writer->table->rows->len;
    for (guint j = 0; j < group->rows->len; j++)
      if (rbp_table_row_line(group->rows->pdata[j], writer->k))
        add_mask(writer, group->rows->pdata[j], rbp_table_row_line(group->rows->pdata[j], writer->k));
    if (rbp_study_table_has_groups(study) && writer->table->rows->len > before) {
      add_statistics(writer, group->rows, group->name);
      writer->starts_block = TRUE;
    }
  }
  add_statistics(writer, study->rows, NULL);
}

static gboolean applies_to_any(RbpMeasure measure, const RbpStudyTable *study) {
  for (guint method = 0; method < study->methods->len; method++)
    if (rbp_measure_applies(measure, study, method))
      return TRUE;
  return FALSE;
}

RbpTextTable *rbp_long_table_new(const RbpStudyTable *study, RbpLongLayout layout) {
  gboolean is_csv = layout != RBP_LONG_TEXT;
  Writer writer = {rbp_text_table_new(),
                   study,
                   layout,
                   .has_groups = is_csv && rbp_study_table_has_groups(study),
                   is_csv && rbp_study_table_has_seeds(study),
                   is_csv && rbp_explain_limit_mark(study)};
  add_header(&writer);
  for (; writer.measure < (layout == RBP_LONG_CSV_ALL ? RBP_TABLE_MEASURES : 1); writer.measure++)
    for (guint i = 0, count = applies_to_any(writer.measure, study) ? study->ks->len : 0; i < count; i++) {
      writer.k = rbp_study_table_k(study, i);
      writer.is_fewest = !is_csv && writer.k == RBP_MAX_K && rbp_study_table_is_fewest(study, writer.k);
      add_k(&writer);
    }
  return writer.table;
}
