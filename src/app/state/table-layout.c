#include "state/table-layout.h"

static gboolean has_fixed_k(const RbpTableLayout *layout) {
  return layout->choice.fixed < layout->table->ks->len;
}

/* Higher is worse. A run with no blanket is worst of all, and so is one that misses an error of 0. */
static double badness(const RbpTableLayout *layout, const RbpTableRow *row, const RbpLayoutColumn *column) {
  const RbpTableLine *line = rbp_table_row_line(row, column->k);
  RbpStatistic cell = rbp_measure_cell(layout->choice.measure, line, column->method);
  if (cell.count > 0 || cell.runs == 0 || layout->choice.measure > RBP_MEASURE_ERROR)
    return fmax(cell.mean, -1);
  return isnan(line->best) || line->is_alone ||
                 rbp_measure_cell(RBP_MEASURE_ERROR, line, column->method).mean == 0
             ? 0
             : INFINITY;
}

static void add_columns(RbpTableLayout *layout) {
  const RbpStudyTable *table = layout->table;
  guint fixed = layout->choice.fixed, count = has_fixed_k(layout) ? table->methods->len : table->ks->len;
  for (guint i = 0; i < count && fixed < table->ks->len + table->methods->len; i++) {
    RbpLayoutColumn column = {rbp_study_table_k(table, has_fixed_k(layout) ? fixed : i),
                              has_fixed_k(layout) ? i : fixed - table->ks->len, NULL};
    double most = 0;
    gboolean differ = FALSE;
    for (guint j = 0; j < table->rows->len; j++) {
      double value = badness(layout, table->rows->pdata[j], &column);
      differ |= j > 0 && value != most;
      column.worst = value > most ? table->rows->pdata[j] : column.worst;
      most = fmax(most, value);
    }
    column.worst = differ ? column.worst : NULL;
    g_array_append_val(layout->columns, column);
  }
}

typedef struct {
  gconstpointer item;
  double badness;
  GArray *members; /* of a group: Ranked rows */
} Ranked;

static int compare_worse(gconstpointer a, gconstpointer b) {
  double first = ((const Ranked *)a)->badness, second = ((const Ranked *)b)->badness;
  return (first < second) - (first > second);
}

static Ranked rank_group(const RbpTableLayout *layout, const RbpTableGroup *group) {
  Ranked ranked = {group, -1, g_array_new(FALSE, FALSE, sizeof(Ranked))};
  for (guint i = 0; i < group->rows->len; i++) {
    Ranked row = {group->rows->pdata[i], -1, NULL};
    for (guint j = 0; layout->choice.is_worst_first && j < layout->columns->len; j++)
      if (layout->choice.sort_column < 0 || layout->choice.sort_column == (int)j)
        row.badness =
            fmax(row.badness, badness(layout, row.item, &g_array_index(layout->columns, RbpLayoutColumn, j)));
    ranked.badness = fmax(ranked.badness, row.badness);
    g_array_append_val(ranked.members, row);
  }
  g_array_sort(ranked.members, compare_worse);
  return ranked;
}

static void add_rows(RbpTableLayout *layout) {
  const RbpStudyTable *table = layout->table;
  g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(Ranked));
  for (guint i = 0; i < table->groups->len; i++)
    g_array_append_vals(groups, (Ranked[]){rank_group(layout, table->groups->pdata[i])}, 1);
  g_array_sort(groups, compare_worse);
  for (guint i = 0; i < groups->len; i++) {
    const RbpTableGroup *group = g_array_index(groups, Ranked, i).item;
    g_autoptr(GArray) members = g_array_index(groups, Ranked, i).members;
    for (guint j = 0; j < members->len; j++)
      g_array_append_val(layout->rows, ((RbpLayoutRow){.row = g_array_index(members, Ranked, j).item}));
    if (rbp_study_table_has_groups(table))
      g_array_append_val(layout->rows, ((RbpLayoutRow){NULL, group->rows, rbp_table_group_title(group)}));
  }
  g_array_append_val(layout->rows, ((RbpLayoutRow){.rows = table->rows}));
}

RbpTableLayout *rbp_table_layout_new(RbpStudyTable *table, RbpTableChoice choice) {
  RbpTableLayout *layout = g_new(RbpTableLayout, 1);
  *layout =
      (RbpTableLayout){rbp_study_table_ref(table), choice, g_array_new(FALSE, FALSE, sizeof(RbpLayoutColumn)),
                       g_array_new(FALSE, FALSE, sizeof(RbpLayoutRow))};
  add_columns(layout);
  add_rows(layout);
  return layout;
}

void rbp_table_layout_free(RbpTableLayout *layout) {
  rbp_study_table_unref(layout->table);
  g_array_unref(layout->columns);
  g_array_unref(layout->rows);
  g_free(layout);
}

char *rbp_table_layout_title(const RbpTableLayout *layout, guint column) {
  const RbpLayoutColumn *own = &g_array_index(layout->columns, RbpLayoutColumn, column);
  return has_fixed_k(layout)
             ? g_strdup(layout->table->methods->pdata[own->method])
             : g_strdup_printf(rbp_study_table_is_fewest(layout->table, own->k) ? "K ≤ %d" : "K = %d",
                               own->k);
}
