#include "export/deviations.h"

#include "methods/measures.h"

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

void rbp_deviations_add(RbpDeviations *table, const char *file, const char *rules, int k, const char *method,
                        RbpScore error, gboolean is_proved) {
  guint column = table->methods->len;
  if (!g_ptr_array_find_with_equal_func(table->methods, method, g_str_equal, &column))
    g_ptr_array_add(table->methods, g_strdup(method));
  g_autofree char *title = *rules ? g_strdup_printf("%s (%s)", file, rules) : g_strdup(file);
  g_autofree char *name = g_strdup_printf("%d %s", k, title);
  Case *item = g_hash_table_lookup(table->by_name, name);
  if (!item) {
    item = g_new(Case, 1);
    *item = (Case){g_steal_pointer(&title), k, FALSE, g_array_new(FALSE, FALSE, sizeof(RbpScore))};
    g_ptr_array_add(table->cases, item);
    g_hash_table_insert(table->by_name, g_steal_pointer(&name), item);
  }
  while (item->errors->len <= column)
    g_array_append_val(item->errors, (RbpScore){MISSING});
  g_array_index(item->errors, RbpScore, column) = error;
  item->is_proved |= is_proved;
}

static RbpScore error_of(const Case *item, guint method) {
  return method < item->errors->len ? g_array_index(item->errors, RbpScore, method) : MISSING;
}

static RbpScore best_of(const Case *item) {
  RbpScore best = RBP_NO_ERROR;
  for (guint method = 0; method < item->errors->len; method++)
    best = error_of(item, method) == MISSING ? best : MIN(best, error_of(item, method));
  return best;
}

static double deviation_of(const Case *item, guint method) {
  return error_of(item, method) == MISSING ? NAN : rbp_study_deviation(error_of(item, method), best_of(item));
}

static void add_case(RbpSheet *sheet, const Case *item, guint methods, gboolean is_first) {
  const char *star = item->is_proved ? "*" : "";
  g_autofree char *best = best_of(item) == RBP_NO_ERROR ? g_strconcat("none", star, NULL)
                                                        : g_strdup_printf("%lld%s", best_of(item), star);
  rbp_sheet_add_row(sheet, is_first);
  rbp_sheet_add_text(sheet, item->file);
  rbp_sheet_add_number(sheet, item->k, 0);
  rbp_sheet_add_text(sheet, best);
  for (guint method = 0; method < methods; method++) {
    g_autofree char *plain = g_strdup_printf("(%lld)", error_of(item, method));
    if (error_of(item, method) == RBP_NO_ERROR)
      rbp_sheet_add_text(sheet, "none");
    else if (best_of(item) == 0 && error_of(item, method) != MISSING)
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
