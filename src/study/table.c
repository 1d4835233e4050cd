#include "study/table.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_NAMED 5

static void cell_free(gpointer cell) {
  if (cell)
    g_ptr_array_unref(cell);
}

static void line_free(gpointer data) {
  g_ptr_array_unref(((RbpTableLine *)data)->cells);
  g_free(data);
}

static void group_free(gpointer data) {
  g_ptr_array_unref(((RbpTableGroup *)data)->rows);
  g_free(data);
}

const RbpTableLine *rbp_table_row_line(const RbpTableRow *row, int k) {
  for (guint i = row->lines->len; i-- > 0;)
    if (((const RbpTableLine *)row->lines->pdata[i])->k == k)
      return row->lines->pdata[i];
  return NULL;
}

const GPtrArray *rbp_table_line_cell(const RbpTableLine *line, guint method) {
  return line && method < line->cells->len ? line->cells->pdata[method] : NULL;
}

GPtrArray *rbp_table_row_sweep(const RbpStudyTable *table, const RbpTableRow *row, guint method) {
  GPtrArray *cases = g_ptr_array_new();
  for (guint i = 0; i < table->ks->len; i++) {
    const GPtrArray *cell = rbp_table_line_cell(rbp_table_row_line(row, rbp_study_table_k(table, i)), method);
    if (cell)
      g_ptr_array_add(cases, cell->pdata[0]);
  }
  return cases;
}

typedef struct {
  int cells, runs, limited;
} Count;

static Count count_row(const RbpTableRow *row) {
  Count count = {0};
  for (guint i = 0; i < row->lines->len; i++) {
    const GPtrArray *cells = ((const RbpTableLine *)row->lines->pdata[i])->cells;
    for (guint method = 0; method < cells->len; method++) {
      const GPtrArray *cell = cells->pdata[method];
      count.cells += cell != NULL;
      for (guint seed = 0; cell && seed < cell->len; seed++, count.runs++)
        count.limited += rbp_case_is_limited(cell->pdata[seed]);
    }
  }
  return count;
}

gboolean rbp_study_table_is_fewest(const RbpStudyTable *table, int k) {
  gboolean has_any = FALSE;
  for (guint i = 0; i < table->rows->len; i++) {
    const RbpTableRow *row = table->rows->pdata[i];
    if (k > 0 ? !rbp_table_row_line(row, k) : row->lines->len == 0)
      continue;
    if (!rbp_rule_words_have(row->rules, "fewest"))
      return FALSE;
    has_any = TRUE;
  }
  return has_any;
}

gboolean rbp_study_table_has_seeds(const RbpStudyTable *table) {
  for (guint i = 0; i < table->rows->len; i++) {
    Count count = count_row(table->rows->pdata[i]);
    if (count.runs > count.cells)
      return TRUE;
  }
  return FALSE;
}

int rbp_study_table_count_limited(const GPtrArray *rows) {
  int limited = 0;
  for (guint i = 0; i < rows->len; i++)
    limited += count_row(rows->pdata[i]).limited;
  return limited;
}

GPtrArray *rbp_study_table_complete_rows(const RbpStudyTable *table) {
  GPtrArray *rows = g_ptr_array_new();
  int most = 1;
  for (guint i = 0; i < table->rows->len; i++) {
    int cells = count_row(table->rows->pdata[i]).cells;
    if (cells > most)
      g_ptr_array_set_size(rows, 0);
    most = MAX(most, cells);
    if (cells == most)
      g_ptr_array_add(rows, table->rows->pdata[i]);
  }
  return rows;
}

const char *rbp_table_group_title(const RbpTableGroup *group) {
  return *group->name ? group->name : _("the rest");
}

/* The methods that ran under more than one time limit. */
static GHashTable *find_several_limits(const GPtrArray *cases) {
  g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL);
  GHashTable *several = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < cases->len; i++) {
    const RbpCase *item = cases->pdata[i], *first = g_hash_table_lookup(firsts, item->method);
    if (!first && !isnan(item->time_limit))
      g_hash_table_insert(firsts, (gpointer)item->method, (gpointer)item);
    if (first && fabs(first->time_limit - item->time_limit) > 1e-6)
      g_hash_table_add(several, (gpointer)item->method);
  }
  return several;
}

static gboolean equal_in_any_case(gconstpointer a, gconstpointer b) {
  return g_ascii_strcasecmp(a, b) == 0;
}

static guint place_method(RbpStudyTable *table, GHashTable *several_limits, const RbpCase *item) {
  char limit[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *longer =
      g_hash_table_contains(several_limits, item->method) && !isnan(item->time_limit)
          ? g_strconcat(item->method,
                        ":time-limit=", g_ascii_formatd(limit, sizeof limit, "%.12g", item->time_limit), NULL)
          : NULL;
  guint index = table->methods->len;
  if (!g_ptr_array_find_with_equal_func(table->methods, longer ? longer : item->method, equal_in_any_case,
                                        &index))
    g_ptr_array_add(table->methods, g_strdup(longer ? longer : item->method));
  return index;
}

/* A row that records no seed stands for any. A case that was cancelled does not replace one that finished. */
static void add_to_cell(GPtrArray *cell, RbpCase *item) {
  for (guint i = 0; i < cell->len; i++) {
    const RbpCase *other = cell->pdata[i];
    if (other->seed == item->seed || isnan(other->seed + item->seed)) {
      if (rbp_case_is_finished(item) || !rbp_case_is_finished(other))
        cell->pdata[i] = item;
      return;
    }
  }
  g_ptr_array_add(cell, item);
}

static void add_case(RbpTableRow *row, guint method, RbpCase *item) {
  RbpTableLine *line = (RbpTableLine *)rbp_table_row_line(row, item->k);
  if (!line) {
    line = g_new(RbpTableLine, 1);
    *line = (RbpTableLine){item->k, NAN, .cells = g_ptr_array_new_with_free_func(cell_free)};
    g_ptr_array_add(row->lines, line);
  }
  g_ptr_array_set_size(line->cells, (int)MAX(line->cells->len, method + 1));
  if (!line->cells->pdata[method])
    line->cells->pdata[method] = g_ptr_array_new();
  add_to_cell(line->cells->pdata[method], item);
}

/* What all runs on one problem at one K have found. */
typedef struct {
  double best;
  gboolean is_proved, has_rivals;
  guint method;
} Finding;

/* Files of different names share it if they pose one problem. */
static Finding *finding_of(GHashTable *findings, const RbpTableRow *row, int k) {
  char *key = g_strdup_printf("%p %d", *row->problem ? (const void *)row->problem : row, k);
  Finding *finding = g_hash_table_lookup(findings, key);
  if (finding) {
    g_free(key);
    return finding;
  }
  finding = g_memdup2(&(Finding){NAN, .method = G_MAXUINT}, sizeof *finding);
  g_hash_table_insert(findings, key, finding);
  return finding;
}

static void add_to_finding(Finding *finding, const RbpTableLine *line) {
  for (guint method = 0; method < line->cells->len; method++) {
    const GPtrArray *cell = line->cells->pdata[method];
    for (guint i = 0; cell && i < cell->len; i++) {
      finding->best = fmin(finding->best, rbp_case_objective(cell->pdata[i]));
      finding->is_proved |= rbp_case_is_proved(cell->pdata[i]);
      finding->has_rivals |= finding->method != G_MAXUINT && finding->method != method;
      finding->method = method;
    }
  }
}

static void find_bests(RbpStudyTable *table) {
  g_autoptr(GHashTable) findings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  for (int pass = 0; pass < 2; pass++)
    for (guint i = 0; i < table->rows->len; i++) {
      const RbpTableRow *row = table->rows->pdata[i];
      for (guint j = 0; j < row->lines->len; j++) {
        RbpTableLine *line = row->lines->pdata[j];
        Finding *finding = finding_of(findings, row, line->k);
        if (pass == 0)
          add_to_finding(finding, line);
        line->best = finding->best;
        line->is_proved = finding->is_proved;
        line->is_alone = table->methods->len > 1 && !finding->has_rivals && !finding->is_proved;
      }
    }
}

static void add_groups(RbpStudyTable *table) {
  g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < table->rows->len; i++) {
    RbpTableRow *row = table->rows->pdata[i];
    RbpTableGroup *group = g_hash_table_lookup(by_name, row->group);
    if (!group) {
      group = g_memdup2(&(RbpTableGroup){row->group, g_ptr_array_new()}, sizeof *group);
      g_ptr_array_add(table->groups, group);
      g_hash_table_insert(by_name, (gpointer)row->group, group);
    }
    g_ptr_array_add(group->rows, row);
  }
}

static void note_missing_runs(RbpStudyTable *table) {
  for (guint method = 0; method < table->methods->len; method++) {
    guint lines = 0, ran = 0;
    for (guint i = 0; i < table->rows->len; i++) {
      const GPtrArray *own = ((const RbpTableRow *)table->rows->pdata[i])->lines;
      lines += own->len;
      for (guint j = 0; j < own->len; j++)
        ran += rbp_table_line_cell(own->pdata[j], method) != NULL;
    }
    if (ran < lines)
      g_ptr_array_add(
          table->notes,
          g_strdup_printf(
              _("%s ran on only %u of the %u pairs of a problem and a K, so its means are over fewer"),
              (const char *)table->methods->pdata[method], ran, lines));
  }
}

static void note_warnings(RbpStudyTable *table) {
  g_autoptr(GHashTable) files = g_hash_table_new(NULL, NULL);
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < table->data->cases->len; i++) {
    const RbpCase *item = table->data->cases->pdata[i];
    if (*item->warning && g_hash_table_add(files, (gpointer)item->file) &&
        g_hash_table_size(files) <= MAX_NAMED)
      g_string_append_printf(names, names->len ? ", %s" : "%s", item->file);
  }
  g_string_append(names, g_hash_table_size(files) > MAX_NAMED ? ", …" : "");
  if (g_hash_table_size(files) > 0)
    g_ptr_array_add(table->notes,
                    g_strdup_printf(_("masks whose rows have a warning about their shape: %u (%s)"),
                                    g_hash_table_size(files), names->str));
}

RbpStudyTable *rbp_study_table_new(RbpStudyData *data) {
  RbpStudyTable *table = g_atomic_rc_box_new(RbpStudyTable);
  *table = (RbpStudyTable){rbp_study_data_ref(data),
                           NULL,
                           g_ptr_array_new_with_free_func(group_free),
                           g_ptr_array_new_with_free_func(g_free),
                           g_array_new(FALSE, FALSE, sizeof(int)),
                           g_ptr_array_new_with_free_func(g_free)};
  g_autofree RbpTableRow **row_of = g_new(RbpTableRow *, data->cases->len + 1);
  g_autoptr(GHashTable) several_limits = find_several_limits(data->cases);
  gboolean has_k[RBP_MAX_K + 1] = {0};
  table->rows = rbp_table_rows_new(data, row_of, table->notes);
  for (guint i = 0; i < table->rows->len; i++)
    ((RbpTableRow *)table->rows->pdata[i])->lines = g_ptr_array_new_with_free_func(line_free);
  for (guint i = 0; i < data->cases->len; i++) {
    RbpCase *item = data->cases->pdata[i];
    add_case(row_of[i], place_method(table, several_limits, item), item);
    has_k[item->k] = TRUE;
  }
  for (int k = 1; k <= RBP_MAX_K; k++)
    if (has_k[k])
      g_array_append_val(table->ks, k);
  find_bests(table);
  add_groups(table);
  note_missing_runs(table);
  note_warnings(table);
  return table;
}

RbpStudyTable *rbp_study_table_ref(RbpStudyTable *table) {
  return g_atomic_rc_box_acquire(table);
}

static void table_clear(gpointer data) {
  RbpStudyTable *table = data;
  g_ptr_array_unref(table->rows);
  g_ptr_array_unref(table->groups);
  g_ptr_array_unref(table->methods);
  g_array_unref(table->ks);
  g_ptr_array_unref(table->notes);
  rbp_study_data_unref(table->data);
}

void rbp_study_table_unref(RbpStudyTable *table) {
  g_atomic_rc_box_release_full(table, table_clear);
}
