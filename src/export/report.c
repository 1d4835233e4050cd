#include "export/report.h"

#include "export/long-table.h"
#include "methods/registry.h"

#include <glib/gi18n-lib.h>

#define MAX_LISTED 12

static void section_free(gpointer data) {
  RbpReportSection *section = data;
  g_free(section->title);
  g_free(section->text);
  g_clear_pointer(&section->table, rbp_text_table_free);
  g_free(section);
}

/* Takes @text and @table. */
static void add_section(GPtrArray *sections, const char *title, char *text, RbpTextTable *table) {
  g_ptr_array_add(sections,
                  g_memdup2(&(RbpReportSection){g_strdup(title), text, table}, sizeof(RbpReportSection)));
}

/* Takes @text, and adds it to @list unless it is there. One more than can be listed is kept, to show that
 * there are more. */
static void add_distinct(GPtrArray *list, char *text) {
  if (list->len <= MAX_LISTED && !g_ptr_array_find_with_equal_func(list, text, g_str_equal, NULL))
    g_ptr_array_add(list, text);
  else
    g_free(text);
}

static char *join(const GPtrArray *list, const char *separator) {
  GString *text = g_string_new(list->len == 0 ? _("not recorded") : "");
  for (guint i = 0; i < list->len; i++)
    g_string_append(g_string_append(text, i > 0 ? separator : ""), i < MAX_LISTED ? list->pdata[i] : "…");
  return g_string_free(text, FALSE);
}

/* Its title and every option that has an effect, defaults included. */
static char *describe_method(const char *name) {
  RbpOptions options;
  if (!rbp_options_parse(&options, name, NULL))
    return g_strdup(name);
  GString *text = g_string_new(NULL);
  g_string_printf(text, "%s: %s", name, _(rbp_method_of(&options)->title));
  for (const RbpOption *option = rbp_option_table; option->name; option++)
    if (option->group != RBP_GROUP_COMMON && rbp_options_have(&options, option)) {
      g_autofree char *value = rbp_option_format(option, &options);
      g_string_append_printf(text, ", %s=%s", option->name, value);
    }
  return g_string_free(text, FALSE);
}

static void add_cases(GPtrArray *facts, const RbpStudyTable *study) {
  g_autoptr(GPtrArray) rules = g_ptr_array_new_with_free_func(g_free),
                       seeds = g_ptr_array_new_with_free_func(g_free),
                       limits = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GString) ks = g_string_new(NULL);
  for (guint i = 0; i < study->ks->len; i++)
    g_string_append_printf(ks, i > 0 ? ", %d" : "%d", rbp_study_table_k(study, i));
  for (guint i = 0; i < study->data->cases->len; i++) {
    const RbpCase *item = study->data->cases->pdata[i];
    add_distinct(rules, g_strdup(*item->rules ? item->rules : _("no rules")));
    if (!isnan(item->seed))
      add_distinct(seeds, g_strdup_printf("%.0f", item->seed));
    if (!isnan(item->time_limit))
      add_distinct(limits, item->time_limit > 0 ? g_strdup_printf("%g s", item->time_limit)
                                                : g_strdup(_("no limit")));
  }
  add_section(facts, _("Masks"), g_strdup_printf("%u", study->rows->len), NULL);
  add_section(facts, "K", g_strdup(ks->str), NULL);
  add_section(facts, _("Rules"), join(rules, "; "), NULL);
  for (guint i = 0; i < study->methods->len; i++)
    add_section(facts, i == 0 ? _("Methods") : "", describe_method(study->methods->pdata[i]), NULL);
  add_section(facts, _("Seeds"), join(seeds, ", "), NULL);
  add_section(facts, _("Time limit"), join(limits, ", "), NULL);
}

static void add_provenance(GPtrArray *facts, const GArray *provenance) {
  const char *const titles[] = {_("Program"), _("Machine"), _("Date"), _("Command")};
  for (gsize field = 0; field < G_N_ELEMENTS(titles); field++) {
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < provenance->len; i++) {
      const RbpProvenance *item = &g_array_index(provenance, RbpProvenance, i);
      const char *const fields[] = {item->program, item->machine, item->date, item->command};
      add_distinct(values, g_strdup(fields[field]));
    }
    add_section(facts, titles[field], join(values, "; "), NULL);
  }
  if (provenance->len == 0) {
    RbpProvenance now = rbp_provenance_now("");
    add_section(facts, _("Tables by"), g_strjoin(", ", now.program, now.date, now.machine, NULL), NULL);
  }
}

GPtrArray *rbp_report_facts(const RbpStudyTable *study) {
  GPtrArray *facts = g_ptr_array_new_with_free_func(section_free);
  add_cases(facts, study);
  add_provenance(facts, study->data->provenance);
  const GPtrArray *own = study->data->notes;
  for (guint i = 0; i < own->len + study->notes->len; i++)
    add_section(facts, i == 0 ? _("Notes") : "",
                g_strdup(i < own->len ? own->pdata[i] : study->notes->pdata[i - own->len]), NULL);
  return facts;
}

typedef struct {
  RbpTextTable *table;
  const RbpStudyTable *study;
  RbpMeasure measure;
  gboolean has_best;
  GArray *methods; /* those to which the measure applies */
} Writer;

static void writer_clear(Writer *writer) {
  g_clear_pointer(&writer->table, rbp_text_table_free);
  g_array_unref(writer->methods);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Writer, writer_clear)

static char *heading_of_k(const RbpStudyTable *study, int k) {
  if (!rbp_study_table_is_fewest(study, k))
    return g_strdup_printf("K = %d", k);
  return k == RBP_MAX_K ? g_strdup(_("Fewest")) : g_strdup_printf(_("Fewest, at most %d"), k);
}

static Writer begin_table(const RbpStudyTable *study, RbpMeasure measure, const char *corner,
                          gboolean has_best) {
  Writer writer = {rbp_text_table_new(), study, measure, has_best, g_array_new(FALSE, FALSE, sizeof(guint))};
  for (guint method = 0; method < study->methods->len; method++)
    if (rbp_measure_applies(measure, study, method))
      g_array_append_val(writer.methods, method);
  rbp_text_table_add_column(writer.table, corner, TRUE, NULL);
  for (guint i = 0; i < study->ks->len; i++) {
    g_autofree char *heading = heading_of_k(study, rbp_study_table_k(study, i));
    if (has_best)
      rbp_text_table_add_column(writer.table, _("best"), FALSE, heading);
    for (guint j = 0; j < writer.methods->len; j++)
      rbp_text_table_add_column(writer.table, study->methods->pdata[g_array_index(writer.methods, guint, j)],
                                FALSE, heading);
  }
  return writer;
}

static void add_mask(const Writer *writer, const RbpTableRow *row, gboolean has_line_above) {
  rbp_text_table_add_row(writer->table, has_line_above);
  rbp_text_table_add_text(writer->table, row->name);
  for (guint i = 0; i < writer->study->ks->len; i++) {
    const RbpTableLine *line = rbp_table_row_line(row, rbp_study_table_k(writer->study, i));
    if (writer->has_best)
      rbp_text_table_take_text(writer->table, line ? rbp_format_best(line) : g_strdup(""));
    for (guint j = 0; j < writer->methods->len; j++)
      rbp_text_table_take_text(
          writer->table,
          rbp_format_cell(writer->measure, line, g_array_index(writer->methods, guint, j), TRUE));
  }
}

typedef enum { MEAN, DEVIATION, MEAN_AND_DEVIATION } Summary;

/* Takes @title. */
static void add_summary(const Writer *writer, char *title, const GPtrArray *rows, Summary summary,
                        gboolean has_line_above) {
  rbp_text_table_add_row(writer->table, has_line_above);
  rbp_text_table_take_text(writer->table, title);
  for (guint i = 0; i < writer->study->ks->len; i++) {
    if (writer->has_best)
      rbp_text_table_add_text(writer->table, "");
    for (guint j = 0; j < writer->methods->len; j++) {
      RbpStatistic all = rbp_measure_rows(writer->measure, rows, rbp_study_table_k(writer->study, i),
                                          g_array_index(writer->methods, guint, j));
      rbp_text_table_take_text(writer->table, summary == DEVIATION
                                                  ? rbp_format_statistic(writer->measure, all.deviation)
                                                  : rbp_format_mean(writer->measure, all, summary != MEAN));
    }
  }
}

/* Takes @title. */
static void close_group(const Writer *writer, char *title, const GPtrArray *rows) {
  add_summary(writer, title, rows, MEAN, TRUE);
  add_summary(writer, g_strdup(_("Standard deviation")), rows, DEVIATION, FALSE);
}

static char *explain(const Writer *writer, const char *first) {
  GString *text = g_string_new(first);
  if (writer->has_best)
    g_string_append_printf(text, " %s",
                           _("* is a proved optimum. An error in parentheses has nothing to deviate from: "
                             "the best is 0, or no other method ran."));
  const char *mark = rbp_explain_limit_mark(writer->study);
  return g_string_free(mark ? g_string_append(g_string_append_c(text, ' '), mark) : text, FALSE);
}

static void add_group_table(GPtrArray *sections, const RbpStudyTable *study) {
  g_auto(Writer) writer = begin_table(study, RBP_MEASURE_DEVIATION, _("Group (masks)"), FALSE);
  for (guint i = 0; rbp_study_table_has_groups(study) && i < study->groups->len; i++) {
    const RbpTableGroup *group = study->groups->pdata[i];
    add_summary(&writer, g_strdup_printf("%s (%u)", rbp_table_group_title(group), group->rows->len),
                group->rows, MEAN_AND_DEVIATION, FALSE);
  }
  add_summary(&writer, g_strdup_printf("%s (%u)", _("All"), study->rows->len), study->rows,
              MEAN_AND_DEVIATION, TRUE);
  char *text =
      explain(&writer, rbp_study_table_is_fewest(study, 0)
                           ? _("The percentage by which the number of rectangles is above the best one, as "
                               "the mean ± the standard deviation over the masks.")
                           : _("The percentage by which the error is above the best one, as the mean ± "
                               "the standard deviation over the masks."));
  add_section(sections, _("Summary"), text, g_steal_pointer(&writer.table));
}

static void add_mask_table(GPtrArray *sections, const RbpStudyTable *study, RbpMeasure measure) {
  g_auto(Writer) writer = begin_table(study, measure, _("Mask"), measure == RBP_MEASURE_DEVIATION);
  if (writer.methods->len == 0)
    return;
  for (guint i = 0; i < study->groups->len; i++) {
    const RbpTableGroup *group = study->groups->pdata[i];
    for (guint j = 0; j < group->rows->len; j++)
      add_mask(&writer, group->rows->pdata[j], j == 0);
    if (rbp_study_table_has_groups(study) && group->rows->len > 1)
      close_group(&writer, g_strdup_printf(_("Mean of %s"), rbp_table_group_title(group)), group->rows);
  }
  if (study->rows->len > 1)
    close_group(&writer, g_strdup(_("Mean of all")), study->rows);
  g_autofree char *detail = g_strjoin(
      " ", rbp_measure_detail(measure, study),
      rbp_study_table_has_seeds(study) ? _("± is the standard deviation over the seeds.") : NULL, NULL);
  char *text = explain(&writer, detail);
  add_section(sections, _(rbp_measure_infos[measure].title), text, g_steal_pointer(&writer.table));
}

GPtrArray *rbp_report_tables(const RbpStudyTable *study) {
  GPtrArray *sections = g_ptr_array_new_with_free_func(section_free);
  add_group_table(sections, study);
  for (RbpMeasure measure = 0; measure < RBP_TABLE_MEASURES; measure++)
    add_mask_table(sections, study, measure);
  return sections;
}
