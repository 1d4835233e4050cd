#include "export/deviations.h"

#include "methods/study.h"

#include <math.h>

#define MISSING (-1)

typedef struct {
  char *file;
  int k;
  gboolean is_proved;
  GArray *errors; /* by method */
} Case;

struct RbpDeviations {
  GPtrArray *methods, *cases; /* in order of appearance */
  GHashTable *by_name;        /* "K file" → its case */
};

static void case_free(gpointer data) {
  Case *item = data;
  g_free(item->file);
  g_array_unref(item->errors);
  g_free(item);
}

RbpDeviations *rbp_deviations_new(void) {
  RbpDeviations *table = g_new(RbpDeviations, 1);
  *table = (RbpDeviations){g_ptr_array_new_with_free_func(g_free), g_ptr_array_new_with_free_func(case_free),
                           g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  return table;
}

void rbp_deviations_free(RbpDeviations *table) {
  g_ptr_array_unref(table->methods);
  g_ptr_array_unref(table->cases);
  g_hash_table_unref(table->by_name);
  g_free(table);
}

void rbp_deviations_add(RbpDeviations *table, const char *file, int k, const char *method, int error,
                        gboolean is_optimal) {
  guint column = table->methods->len;
  if (!g_ptr_array_find_with_equal_func(table->methods, method, g_str_equal, &column))
    g_ptr_array_add(table->methods, g_strdup(method));
  g_autofree char *name = g_strdup_printf("%d %s", k, file);
  Case *item = g_hash_table_lookup(table->by_name, name);
  if (!item) {
    item = g_new(Case, 1);
    *item = (Case){g_strdup(file), k, FALSE, g_array_new(FALSE, FALSE, sizeof(int))};
    g_ptr_array_add(table->cases, item);
    g_hash_table_insert(table->by_name, g_steal_pointer(&name), item);
  }
  while (item->errors->len <= column)
    g_array_append_val(item->errors, (int){MISSING});
  g_array_index(item->errors, int, column) = error;
  item->is_proved |= is_optimal;
}

static int error_of(const Case *item, guint method) {
  return method < item->errors->len ? g_array_index(item->errors, int, method) : MISSING;
}

static int best_of(const Case *item) {
  int best = G_MAXINT;
  for (guint method = 0; method < item->errors->len; method++)
    best = error_of(item, method) == MISSING ? best : MIN(best, error_of(item, method));
  return best;
}

static double deviation_of(const Case *item, guint method) {
  return error_of(item, method) == MISSING ? NAN : rbp_study_deviation(error_of(item, method), best_of(item));
}

static void add_case(RbpSheet *sheet, const Case *item, guint methods, gboolean is_first) {
  g_autofree char *best = g_strdup_printf("%d%s", best_of(item), item->is_proved ? "*" : "");
  rbp_sheet_add_row(sheet, is_first);
  rbp_sheet_add_text(sheet, item->file);
  rbp_sheet_add_number(sheet, item->k, 0);
  rbp_sheet_add_text(sheet, best);
  for (guint method = 0; method < methods; method++) {
    g_autofree char *plain = g_strdup_printf("(%d)", error_of(item, method));
    if (best_of(item) == 0 && error_of(item, method) != MISSING)
      rbp_sheet_add_text(sheet, plain);
    else
      rbp_sheet_add_number(sheet, deviation_of(item, method), 1);
  }
}

static void add_statistic(RbpSheet *sheet, const GPtrArray *cases, guint methods, gboolean is_spread) {
  rbp_sheet_add_row(sheet, FALSE);
  rbp_sheet_add_text(sheet, is_spread ? "standard deviation" : "mean");
  rbp_sheet_add_number(sheet, ((const Case *)cases->pdata[0])->k, 0);
  rbp_sheet_add_text(sheet, "");
  for (guint method = 0; method < methods; method++) {
    double count = 0, mean = 0, squares = 0; /* Welford's recurrence */
    for (guint i = 0; i < cases->len; i++) {
      double value = deviation_of(cases->pdata[i], method), step = value - mean;
      if (isnan(value))
        continue;
      mean += step / ++count;
      squares += step * (value - mean);
    }
    double result = is_spread ? sqrt(squares / MAX(count - 1, 1)) : mean;
    rbp_sheet_add_number(sheet, count > is_spread ? result : NAN, 1);
  }
}

RbpSheet *rbp_deviations_to_sheet(const RbpDeviations *table) {
  RbpSheet *sheet = rbp_sheet_new(1);
  guint methods = table->methods->len;
  rbp_sheet_add_text(sheet, "file");
  rbp_sheet_add_text(sheet, "K");
  rbp_sheet_add_text(sheet, "best");
  for (guint method = 0; method < methods; method++) {
    g_autofree char *title = g_strconcat(table->methods->pdata[method], " (%)", NULL);
    rbp_sheet_add_text(sheet, title);
  }
  for (int k = 1; k <= RBP_MAX_K; k++) {
    g_autoptr(GPtrArray) cases = g_ptr_array_new();
    for (guint i = 0; i < table->cases->len; i++)
      if (((const Case *)table->cases->pdata[i])->k == k)
        g_ptr_array_add(cases, table->cases->pdata[i]);
    for (guint i = 0; i < cases->len; i++)
      add_case(sheet, cases->pdata[i], methods, i == 0);
    for (int is_spread = 0; cases->len > 0 && is_spread <= 1; is_spread++)
      add_statistic(sheet, cases, methods, is_spread);
  }
  return sheet;
}
