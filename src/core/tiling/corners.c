#include "tiling/corners.h"

#include "tiling/int-set.h"

typedef struct {
  int x, y, sign;
} Vertex;

GArray *rbp_corners_of_grid(const RbpGrid *grid, guint most) {
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(RbpCorner));
  g_autofree guint8 *above = g_malloc0(grid->width + 1);
  g_autofree RbpCorner *row = g_new(RbpCorner, grid->width + 1);
  guint total = 0; /* where two cells touch only at a point, there are two */
  for (int y = 0; y <= grid->height && total <= most; y++) {
    int count = 0;
    for (int x = 0, cells = 0; x <= grid->width; x++) {
      gboolean below = x < grid->width && y < grid->height && rbp_grid_sum(grid, rbp_rect_of_pixel(x, y)) > 0;
      cells = (cells >> 1 & (RBP_ABOVE_LEFT | RBP_BELOW_LEFT)) | above[x] * RBP_ABOVE_RIGHT |
              below * RBP_BELOW_RIGHT;
      above[x] = below;
      row[count] = (RbpCorner){x, y, cells};
      count += rbp_corner_sign(cells) != 0;
      total += ABS(rbp_corner_sign(cells));
    }
    g_array_append_vals(corners, row, count);
  }
  return total <= most ? g_steal_pointer(&corners) : NULL;
}

static int compare_vertices(gconstpointer a, gconstpointer b) {
  const Vertex *first = a, *second = b;
  return first->y != second->y ? first->y - second->y : first->x - second->x;
}

static GArray *sorted_vertices(const GArray *rects) {
  GArray *vertices = g_array_sized_new(FALSE, FALSE, sizeof(Vertex), 4 * rects->len);
  for (guint i = 0; i < rects->len; i++) {
    RbpRect rect = rbp_rects(rects)[i];
    const Vertex four[] = {{rect.left, rect.top, 1},
                           {rect.right, rect.top, -1},
                           {rect.left, rect.bottom, -1},
                           {rect.right, rect.bottom, 1}};
    g_array_append_vals(vertices, four, G_N_ELEMENTS(four));
  }
  g_array_sort(vertices, compare_vertices);
  return vertices;
}

/* The signs of vertices that are no corner of the union add up to 0. */
GArray *rbp_corners_of_rects(const GArray *rects, int width) {
  g_autoptr(GArray) vertices = sorted_vertices(rects);
  GArray *corners = g_array_new(FALSE, FALSE, sizeof(RbpCorner));
  g_auto(RbpIntSet) edges = rbp_int_set_new(width + 1); /* the vertical ones */
  g_autofree int *sums = g_new0(int, width + 1);        /* of the signs so far in each column */
  int rise = 0;                                         /* the shape below the row, less that above it */
  for (guint i = 0; i < vertices->len;) {
    Vertex point = g_array_index(vertices, Vertex, i);
    while (++i < vertices->len && compare_vertices(&point, &g_array_index(vertices, Vertex, i)) == 0)
      point.sign += g_array_index(vertices, Vertex, i).sign;
    if (point.sign == 0)
      continue;
    int edge = rbp_int_set_previous(&edges, point.x - 1);
    int below_left = edge >= 0 && sums[edge] > 0, above_left = below_left - rise;
    int above_right = above_left + sums[point.x];
    sums[point.x] += point.sign;
    rise += point.sign;
    rbp_int_set_put(&edges, point.x, sums[point.x] != 0);
    RbpCorner corner = {point.x, point.y,
                        above_left * RBP_ABOVE_LEFT | above_right * RBP_ABOVE_RIGHT |
                            below_left * RBP_BELOW_LEFT | (above_right + rise) * RBP_BELOW_RIGHT};
    g_array_append_val(corners, corner);
  }
  return corners;
}
