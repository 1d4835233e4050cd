#include "exact/master/barrier/proximal.h"

#include <string.h>

/* The strength is AT_EDGE + WITH_DEPTH × (depth - 1)². On a grid of more than FULL_SCALE cells, depth is
 * measured as if the grid were scaled down to that size. */
#define AT_EDGE 10.0F
#define WITH_DEPTH 8.0F
#define FULL_SCALE 30000.0F

/* A required pixel on the edge may cost a whole row of background, so its price must be free to go far. */
#define AT_REQUIRED_EDGE 0.5F

/* One half of the chessboard distance transform: from the top left if @step is 1, and back if it is -1. */
static void spread_depths(float *depth, int width, int height, int step) {
  gssize down = (gssize)step * width;
  for (int row = 1; row < height - 1; row++) {
    float *cell = depth + (gsize)(step > 0 ? row : height - 1 - row) * width + (step > 0 ? 1 : width - 2);
    for (int column = 1; column < width - 1; column++, cell += step) {
      float before = MIN(MIN(cell[-down - 1], cell[-down]), cell[-down + 1]);
      *cell = MIN(*cell, 1 + MIN(before, cell[-step]));
    }
  }
}

void rbp_proximal_fill(const RbpGrid *grid, RbpDecisions decisions, const RbpCells *cells) {
  float *strength = cells->strength;
  int width = grid->width, height = grid->height;
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      float most = x == 0 || y == 0 || x == width - 1 || y == height - 1 ? 1 : RBP_MAX_SIDE;
      float gain = (float)((double)rbp_grid_sum(grid, cell) / rbp_grid_area(grid, cell));
      strength[(gsize)y * width + x] = gain >= (float)grid->unit ? most : 0;
      cells->centre_price[(gsize)y * width + x] = gain;
    }
  for (int i = 0; i < decisions.count; i++) {
    RbpRect rect = decisions.items[i].first;
    for (int y = rect.top; rbp_decision_fixes(decisions.items[i]) && y < rect.bottom; y++)
      memset(strength + (gsize)y * width + rect.left, 0, rbp_rect_width(rect) * sizeof(float));
  }
  spread_depths(strength, width, height, 1);
  spread_depths(strength, width, height, -1);
  float with_depth = WITH_DEPTH / MAX(1, (float)rbp_grid_size(grid) / FULL_SCALE);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++, strength++) {
      float at_edge = rbp_grid_required(grid, rbp_rect_of_pixel(x, y)) ? AT_REQUIRED_EDGE : AT_EDGE;
      *strength = *strength > 0 ? at_edge + with_depth * (*strength - 1) * (*strength - 1) : 0;
    }
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_COVER)
      cells->strength[(gsize)decisions.items[i].first.top * width + decisions.items[i].first.left] = 0;
}

void rbp_proximal_recentre(const RbpGrid *grid, const RbpCells *cells, double factor) {
  double share = 1 / factor;
  for (gsize i = 0; i < rbp_grid_size(grid); i++)
    cells->centre_price[i] = (float)(cells->price[i] - share * (cells->price[i] - cells->centre_price[i]));
}
