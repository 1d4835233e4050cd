#include "exact/numeric/spread.h"

typedef struct {
  const RbpGrid *coarse, *fine;
  const double *prices;
  double *spread;
  const int *column_of;
  const double *inverse_widths; /* of the fine cells */
} Spreader;

int *rbp_cells_locate(const int *edges, int count, const int *coarse_edges) {
  int *holders = g_new(int, count);
  for (int i = 0, holder = 0; i < count; i++) {
    holder += edges[i] >= coarse_edges[holder + 1];
    holders[i] = holder;
  }
  return holders;
}

static void spread_row(gpointer data, int row, int worker) {
  const Spreader *self = data;
  const RbpGrid *coarse = self->coarse, *fine = self->fine;
  int width = fine->width, first = rbp_edges_locate(fine->ys, fine->height, coarse->ys[row]),
      end = rbp_edges_locate(fine->ys, fine->height, coarse->ys[row + 1]);
  g_autofree double *shares = g_new0(double, coarse->width), *rests = g_new(double, coarse->width),
                    *gains = g_new0(double, width);
  for (int y = first; y < end; y++) {
    const RbpScore *above = fine->table + (gsize)y * (width + 1), *below = above + width + 1;
    double *spread = self->spread + (gsize)y * width;
    for (int x = 0; x < width; x++)
      gains[x] += spread[x] = (double)MAX(below[x + 1] - below[x] - above[x + 1] + above[x], 0);
  }
  for (int x = 0; x < width; x++)
    shares[self->column_of[x]] += gains[x];
  for (int x = 0; x < coarse->width; x++) {
    double area = rbp_grid_area(coarse, rbp_rect_of_pixel(x, row)), gain = shares[x];
    double price = MAX(self->prices[(gsize)row * coarse->width + x], 0) * area;
    shares[x] = price < gain ? price / gain : 1;
    rests[x] = MAX(price - gain, 0) / area;
  }
  for (int y = first; y < end; y++) {
    double *spread = self->spread + (gsize)y * width, inverse_height = 1.0 / (fine->ys[y + 1] - fine->ys[y]);
    for (int x = 0; x < width; x++)
      spread[x] = spread[x] * self->inverse_widths[x] * inverse_height * shares[self->column_of[x]] +
                  rests[self->column_of[x]];
  }
}

void rbp_prices_spread(RbpThreadPool *pool, const RbpGrid *coarse, const double *prices, const RbpGrid *fine,
                       double *spread) {
  g_autofree int *column_of = rbp_cells_locate(fine->xs, fine->width, coarse->xs);
  g_autofree double *inverse_widths = rbp_grid_cell_widths(fine);
  for (int x = 0; x < fine->width; x++)
    inverse_widths[x] = 1 / inverse_widths[x];
  rbp_thread_pool_run(pool, coarse->height, spread_row,
                      &(Spreader){coarse, fine, prices, spread, column_of, inverse_widths});
}
