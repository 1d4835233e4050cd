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
  RbpDeviations *self = g_new(RbpDeviations, 1);
  *self = (RbpDeviations){g_ptr_array_new_with_free_func(g_free), g_ptr_array_new_with_free_func(case_free),
                          g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  return self;
}

void rbp_deviations_free(RbpDeviations *self) {
  g_ptr_array_unref(self->methods);
  g_ptr_array_unref(self->cases);
  g_hash_table_unref(self->by_name);
  g_free(self);
}

void rbp_deviations_add(RbpDeviations *self, const char *file, const char *rules, int k, const char *method,
                        RbpScore error, gboolean is_proved) {
  guint column = self->methods->len;
  if (!g_ptr_array_find_with_equal_func(self->methods, method, g_str_equal, &column))
    g_ptr_array_add(self->methods, g_strdup(method));
  g_autofree char *title = *rules ? g_strdup_printf("%s (%s)", file, rules) : g_strdup(file);
  g_autofree char *name = g_strdup_printf("%d %s", k, title);
  Case *item = g_hash_table_lookup(self->by_name, name);
  if (!item) {
    item = g_new(Case, 1);
    *item = (Case){g_steal_pointer(&title), k, FALSE, g_array_new(FALSE, FALSE, sizeof(RbpScore))};
    g_ptr_array_add(self->cases, item);
    g_hash_table_insert(self->by_name, g_steal_pointer(&name), item);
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
  return error_of(item, method) == MISSING ? NAN
                                           : rbp_measure_deviation(error_of(item, method), best_of(item));
}

static void add_case(RbpTextTable *table, const Case *item, guint methods, gboolean is_first) {
  const char *star = item->is_proved ? "*" : "";
  g_autofree char *best = best_of(item) == RBP_NO_ERROR ? g_strconcat("none", star, NULL)
                                                        : g_strdup_printf("%lld%s", best_of(item), star);
  rbp_text_table_add_row(table, is_first);
  rbp_text_table_add_text(table, item->file);
  rbp_text_table_add_number(table, item->k, 0);
  rbp_text_table_add_text(table, best);
  for (guint method = 0; method < methods; method++) {
    g_autofree char *plain = g_strdup_printf("(%lld)", error_of(item, method));
    if (error_of(item, method) == RBP_NO_ERROR)
      rbp_text_table_add_text(table, "none");
    else if (best_of(item) == 0 && error_of(item, method) != MISSING)
      rbp_text_table_add_text(table, plain);
    else
      rbp_text_table_add_number(table, deviation_of(item, method), 1);
  }
}

static void add_statistic(RbpTextTable *table, const GPtrArray *cases, guint methods, gboolean is_deviation) {
  rbp_text_table_add_row(table, FALSE);
  rbp_text_table_add_text(table, is_deviation ? "standard deviation" : "mean");
  rbp_text_table_add_number(table, ((const Case *)cases->pdata[0])->k, 0);
  rbp_text_table_add_text(table, "");
  for (guint method = 0; method < methods; method++) {
    double count = 0, mean = 0, squares = 0; /* Welford's recurrence */
    for (guint i = 0; i < cases->len; i++) {
      double value = deviation_of(cases->pdata[i], method), step = value - mean;
      if (isnan(value))
        continue;
      mean += step / ++count;
      squares += step * (value - mean);
    }
    double result = is_deviation ? sqrt(squares / MAX(count - 1, 1)) : mean;
    rbp_text_table_add_number(table, count > is_deviation ? result : NAN, 1);
  }
}

RbpTextTable *rbp_deviations_to_table(const RbpDeviations *self) {
  RbpTextTable *table = rbp_text_table_new(1);
  guint methods = self->methods->len;
  rbp_text_table_add_text(table, "file");
  rbp_text_table_add_text(table, "K");
  rbp_text_table_add_text(table, "best");
  for (guint method = 0; method < methods; method++) {
    g_autofree char *title = g_strconcat(self->methods->pdata[method], " (%)", NULL);
    rbp_text_table_add_text(table, title);
  }
  for (int k = 1; k <= RBP_MAX_K; k++) {
    g_autoptr(GPtrArray) cases = g_ptr_array_new();
    for (guint i = 0; i < self->cases->len; i++)
      if (((const Case *)self->cases->pdata[i])->k == k)
        g_ptr_array_add(cases, self->cases->pdata[i]);
    for (guint i = 0; i < cases->len; i++)
      add_case(table, cases->pdata[i], methods, i == 0);
    for (int is_deviation = 0; cases->len > 0 && is_deviation <= 1; is_deviation++)
      add_statistic(table, cases, methods, is_deviation);
  }
  return table;
}
