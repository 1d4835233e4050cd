#include "explain/column-table.h"

#include "explain/worth.h"

#include <math.h>

const RbpBlanket *rbp_blanket_after(RbpRun *run, int round) {
  const RbpResult *result = rbp_run_result(run);
  return result && round == result->rounds ? result->blanket : rbp_run_frame(run, round).best;
}

typedef struct {
  GArray *entries;
  GHashTable *indices; /* from a rectangle's key to 1 + its index */
} Table;

static RbpColumnEntry *find(const Table *self, RbpRect rect) {
  gint64 key = rbp_rect_key(rect);
  guint number = GPOINTER_TO_UINT(g_hash_table_lookup(self->indices, &key));
  return number ? &g_array_index(self->entries, RbpColumnEntry, number - 1) : NULL;
}

static RbpColumnEntry *find_or_add(Table *self, RbpRect rect) {
  RbpColumnEntry *known = find(self, rect);
  if (known)
    return known;
  RbpColumnEntry entry = {.rect = rect, .weight = NAN, .profit = NAN, .first_round = RBP_NEVER_ADDED};
  gint64 key = rbp_rect_key(rect);
  g_array_append_val(self->entries, entry);
  g_hash_table_insert(self->indices, g_memdup2(&key, sizeof key), GUINT_TO_POINTER(self->entries->len));
  return &g_array_index(self->entries, RbpColumnEntry, self->entries->len - 1);
}

static void note_first_round(const Table *self, RbpRect rect, int round) {
  RbpColumnEntry *entry = find(self, rect);
  if (entry)
    entry->first_round = round;
}

/* Goes back through the pictures, so that the earliest appearance is the last to be noted. */
static void find_first_rounds(const Table *self, RbpRun *run, int round, gboolean has_master) {
  for (; round >= 1; round--) {
    g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, &round);
    if (!picture)
      return;
    for (guint i = 0; i < picture->added->len; i++)
      note_first_round(self, rbp_rects(picture->added)[i], round);
    for (guint i = 0; i < picture->columns->len; i++)
      note_first_round(self, g_array_index(picture->columns, RbpColumn, i).rect,
                       has_master && round == 1 ? RBP_ADDED_AT_START : round);
  }
}

/* For each corner of the cells, the sum of the prices above and left of it. */
static double *sum_prices(const RbpPrices *prices) {
  gsize stride = prices->width + 1;
  double *table = g_new0(double, stride *(prices->height + 1));
  for (int y = 0; y < prices->height; y++) {
    double in_row = 0;
    for (int x = 0; x < prices->width; x++) {
      in_row += (double)prices->values[(gsize)y * prices->width + x] * (prices->xs[x + 1] - prices->xs[x]);
      table[(y + 1) * stride + x + 1] =
          table[y * stride + x + 1] + in_row * (prices->ys[y + 1] - prices->ys[y]);
    }
  }
  return table;
}

/* The cell that @position lies in or is nearest to, and in @share how far through it, from 0 to 1. */
static int locate(const int *edges, int count, int position, double *share) {
  int cell = CLAMP(rbp_edges_locate(edges, count, position), 0, count - 1);
  *share = CLAMP((double)(position - edges[cell]) / (edges[cell + 1] - edges[cell]), 0, 1);
  return cell;
}

/* Prices are constant over a cell, so between its corners the table is bilinear. */
static double sum_up_to(const RbpPrices *prices, const double *table, int x, int y) {
  double across = 0, down = 0;
  gsize stride = prices->width + 1;
  const double *top = table + locate(prices->ys, prices->height, y, &down) * stride +
                      locate(prices->xs, prices->width, x, &across),
               *bottom = top + stride;
  return (1 - down) * ((1 - across) * top[0] + across * top[1]) +
         down * ((1 - across) * bottom[0] + across * bottom[1]);
}

static void find_profits(GArray *entries, const RbpProblem *problem, const RbpPrices *prices,
                         double rectangle_price) {
  g_autofree double *table = sum_prices(prices);
  for (guint i = 0; i < entries->len; i++) {
    RbpColumnEntry *entry = &g_array_index(entries, RbpColumnEntry, i);
    RbpRect rect = entry->rect;
    double price =
        sum_up_to(prices, table, rect.right, rect.bottom) - sum_up_to(prices, table, rect.left, rect.bottom) -
        sum_up_to(prices, table, rect.right, rect.top) + sum_up_to(prices, table, rect.left, rect.top);
    entry->profit = rbp_worth(problem, (double)entry->gain, price) - rectangle_price;
  }
}

/* A table of sums spares a pass over each rectangle. Without snapping, its cells are the pixels. */
static void find_gains(GArray *entries, const RbpProblem *problem) {
  RbpProblem unsnapped = *problem;
  unsnapped.rules.snap = 0;
  g_autoptr(RbpGrid) pixels = rbp_grid_new(&unsnapped);
  for (guint i = 0; i < entries->len; i++) {
    RbpColumnEntry *entry = &g_array_index(entries, RbpColumnEntry, i);
    entry->gain =
        rbp_grid_blocks(pixels, entry->rect) || rbp_problem_find_pin(problem, entry->rect) >= 0
            ? rbp_priced_gain(problem, entry->rect)
            : rbp_grid_sum(pixels, entry->rect) - pixels->bonus * rbp_grid_required(pixels, entry->rect);
  }
}

GArray *rbp_column_table_new(RbpRun *run, int round) {
  g_autoptr(GHashTable) indices = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  Table self = {g_array_new(FALSE, FALSE, sizeof(RbpColumnEntry)), indices};
  const RbpBlanket *blanket = rbp_blanket_after(run, round);
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, &round);
  RbpFrame frame = rbp_run_frame(run, round);
  for (int i = 0; blanket->obeys && i < blanket->count; i++)
    find_or_add(&self, blanket->rects[i])->is_in_blanket = TRUE;
  for (guint i = 0; picture && i < picture->columns->len; i++) {
    RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
    RbpColumnEntry *entry = find_or_add(&self, column.rect);
    entry->is_in_master = TRUE;
    entry->weight = frame.optimum_status == RBP_OPTIMUM_PENDING ? NAN : column.weight;
  }
  for (guint i = 0; picture && i < picture->added->len; i++)
    find_or_add(&self, rbp_rects(picture->added)[i])->is_new = TRUE;

  const RbpProblem *problem = rbp_run_problem(run);
  find_gains(self.entries, problem);
  if (picture && picture->prices.values)
    find_profits(self.entries, problem, &picture->prices, frame.rectangle_price);
  for (int i = 0; i < problem->pin_count; i++)
    if (find(&self, problem->pins[i]))
      find(&self, problem->pins[i])->profit = NAN;
  find_first_rounds(&self, run, round, rbp_frame_has_master(&frame));
  return self.entries;
}
