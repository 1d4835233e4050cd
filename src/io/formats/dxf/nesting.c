/* Each outline is measured as the spans that it cuts from a common set of horizontal lines. Then, from the
 * largest down, each outline gets as its parent the smallest earlier one that contains all of its spans. */
#include "io/formats/dxf/nesting.h"

#include "io/formats/dxf/exact-nesting.h"

#define MIN_LINES 1024
#define LINE_OFFSET 0.5137 /* so that no line runs along an edge at a round coordinate */
#define CELLS 128          /* a side, of the index that finds the outlines around a point */
#define SPAN_COST 12       /* in the scan's work, which thus limits memory too */

/* Curves are approximated by chords, so an outline that touches another from inside may stick out of it. It
 * may do so by this share of the drawing's size or of a pixel, whichever is more, and by this share of its
 * area. */
#define SLACK_OF_SIZE 2e-4
#define SLACK_OF_PIXEL 0.06
#define SLACK_OF_AREA 0.1

typedef struct {
  double left, right;
  guint line;
} Span;

typedef struct {
  GArray *spans; /* by line, and then from the left; NULL if there are none */
  double area, entered;
  RbpExtent box; /* in pixels */
  const RbpOutline *outline;
} Region;

typedef struct {
  RbpScanline *scan;
  RbpNesting *result;
  Region *regions;
  GArray *heights; /* of the lines */
  GPtrArray **cells;
  double size, slack; /* in pixels */
} Nester;

/* Evenly spaced, and one more through each outline that is too low for those. Neighbours share that line. */
static void choose_heights(Nester *self, guint count, int height) {
  int lines = MAX(MIN_LINES, height);
  double spacing = (height + 2.0) / lines;
  for (int i = 0; i < lines; i++)
    g_array_append_val(self->heights, (double){(i + LINE_OFFSET) * spacing - 1});
  for (const Region *region = self->regions; region < self->regions + count; region++) {
    double tall = region->box.high.y - region->box.low.y;
    if (region->outline->levels > 1 && tall > 1e-9 && tall < 2 * spacing) {
      double step = exp2(floor(log2(tall / 2)));
      g_array_append_val(self->heights, (double){step * round((region->box.low.y + tall / 2) / step)});
    }
  }
  rbp_heights_sort(self->heights);
}

/* How much of the drawing's height a line stands for. */
static double thickness_of(const Nester *self, guint line) {
  return (g_array_index(self->heights, double, MIN(line + 1, self->heights->len - 1)) -
          g_array_index(self->heights, double, MAX(line, 1) - 1)) /
         2;
}

static gboolean measure(Nester *self) {
  RbpScanline *scan = self->scan;
  rbp_scanline_rewind(scan);
  for (guint line = 0; line < self->heights->len; line++) {
    if (!rbp_scanline_move(scan, g_array_index(self->heights, double, line)))
      return FALSE;
    for (guint i = 0; i < scan->crossings->len; i++) {
      const RbpCrossing *crossing = &g_array_index(scan->crossings, RbpCrossing, i);
      Region *region = &self->regions[crossing->edge->link->outline];
      int change = rbp_scanline_pass(scan, crossing);
      region->entered = change > 0 ? crossing->x : region->entered;
      if (change >= 0 || region->outline->levels == 1)
        continue;
      if (!region->spans)
        region->spans = g_array_new(FALSE, FALSE, sizeof(Span));
      g_array_append_val(region->spans, ((Span){region->entered, crossing->x, line}));
      region->area += (crossing->x - region->entered) * thickness_of(self, line);
      scan->work_left -= SPAN_COST;
    }
  }
  return TRUE;
}

/* The first of @spans that does not end before @span starts. */
static guint first_to_reach(const GArray *spans, Span span) {
  guint low = 0, high = spans->len;
  while (low < high) {
    guint middle = (low + high) / 2;
    Span other = g_array_index(spans, Span, middle);
    gboolean is_before = other.line < span.line || (other.line == span.line && other.right <= span.left);
    low = is_before ? middle + 1 : low;
    high = is_before ? high : middle;
  }
  return low;
}

static double shared_length(const Nester *self, const GArray *spans, Span span) {
  double length = 0;
  self->scan->work_left -= g_bit_storage(spans->len);
  for (guint i = first_to_reach(spans, span); i < spans->len; i++, self->scan->work_left--) {
    Span other = g_array_index(spans, Span, i);
    if (other.line != span.line || other.left >= span.right)
      break;
    length += MIN(other.right, span.right) - MAX(other.left, span.left);
  }
  return length;
}

static gboolean contains(const Nester *self, const Region *outer, const Region *inner) {
  RbpExtent a = outer->box, b = inner->box;
  double slack = self->slack;
  if (b.low.x < a.low.x - slack || b.low.y < a.low.y - slack || b.high.x > a.high.x + slack ||
      b.high.y > a.high.y + slack)
    return FALSE;
  double allowed = MIN(slack * 2 * (b.high.x - b.low.x + b.high.y - b.low.y), SLACK_OF_AREA * inner->area);
  for (guint i = 0; i < inner->spans->len && allowed >= 0; i++) {
    Span span = g_array_index(inner->spans, Span, i);
    allowed -=
        (span.right - span.left - shared_length(self, outer->spans, span)) * thickness_of(self, span.line);
  }
  return allowed >= 0;
}

static int cell_of(const Nester *self, double coordinate) {
  return (int)CLAMP(coordinate / self->size * CELLS, 0, CELLS - 1);
}

/* The parents of @region are the smallest outline that contains it, and any others of the same depth that
 * do. */
static void place(Nester *self, const Region *region) {
  RbpNest *nest = &self->result->nests[region - self->regions];
  RbpExtent box = region->box;
  const GPtrArray *around = self->cells[CELLS * cell_of(self, (box.low.y + box.high.y) / 2) +
                                        cell_of(self, (box.low.x + box.high.x) / 2)];
  nest->first = self->result->parents->len;
  for (guint i = around ? around->len : 0; i > 0 && --self->scan->work_left > 0; i--) {
    const Region *other = around->pdata[i - 1];
    guint index = other - self->regions;
    int depth = self->result->nests[index].depth + 1;
    if (other->outline->fill_id != region->outline->fill_id || (nest->count > 0 && depth != nest->depth) ||
        !contains(self, other, region) || contains(self, region, other))
      continue;
    g_array_append_val(self->result->parents, index);
    nest->depth = depth;
    nest->count++;
    self->scan->work_left -= SPAN_COST;
  }
  for (int y = cell_of(self, box.low.y); y <= cell_of(self, box.high.y); y++)
    for (int x = cell_of(self, box.low.x); x <= cell_of(self, box.high.x); x++) {
      GPtrArray **cell = &self->cells[CELLS * y + x];
      *cell = *cell ? *cell : g_ptr_array_new();
      g_ptr_array_add(*cell, (gpointer)region);
      self->scan->work_left -= SPAN_COST / 3;
    }
}

static int larger_first(gconstpointer a, gconstpointer b) {
  double first = (*(Region *const *)a)->area, second = (*(Region *const *)b)->area;
  return (first < second) - (first > second);
}

static void place_all(Nester *self, guint count) {
  g_autoptr(GPtrArray) order = g_ptr_array_new();
  g_autofree GPtrArray **cells = self->cells = g_new0(GPtrArray *, (gsize)CELLS * CELLS);
  for (guint i = 0; i < count; i++)
    if (self->regions[i].area > 0)
      g_ptr_array_add(order, &self->regions[i]);
  g_ptr_array_sort(order, larger_first);
  for (guint i = 0; i < order->len && self->scan->work_left > 0; i++)
    place(self, order->pdata[i]);
  for (int i = 0; i < CELLS * CELLS; i++)
    g_clear_pointer(&cells[i], g_ptr_array_unref);
}

static RbpNesting *nesting_by_scan(RbpScanline *scan, const RbpOutlines *outlines, const RbpPixelGrid *grid) {
  guint count = outlines->outlines->len;
  g_autoptr(RbpNesting) result = rbp_nesting_new_flat(count);
  g_autofree Region *regions = g_new0(Region, count);
  g_autoptr(GArray) heights = g_array_new(FALSE, FALSE, sizeof(double));
  double size = MAX(grid->width, grid->height);
  double slack = MAX(SLACK_OF_SIZE * size, SLACK_OF_PIXEL * MIN(1, size / RBP_MIN_TRACED_SIZE));
  Nester nester = {scan, result, regions, heights, .size = size, .slack = slack};
  for (guint i = 0; i < count; i++) {
    const RbpOutline *outline = regions[i].outline = &g_array_index(outlines->outlines, RbpOutline, i);
    regions[i].box =
        (RbpExtent){rbp_pixel_grid_point(grid, (RbpXY){outline->extent.low.x, outline->extent.high.y}),
                    rbp_pixel_grid_point(grid, (RbpXY){outline->extent.high.x, outline->extent.low.y})};
  }
  choose_heights(&nester, count, grid->height);
  if (measure(&nester))
    place_all(&nester, count);
  for (guint i = 0; i < count; i++)
    g_clear_pointer(&regions[i].spans, g_array_unref);
  return scan->work_left > 0 ? g_steal_pointer(&result) : NULL;
}

RbpNesting *rbp_nesting_new(RbpScanline *scan, const RbpOutlines *outlines, const RbpPixelGrid *grid) {
  if (outlines->outlines->len < 2)
    return rbp_nesting_new_flat(outlines->outlines->len);
  g_autoptr(RbpAreas) areas = rbp_right_angled_areas(scan->drawing, outlines);
  g_autoptr(RbpNesting) exact = areas ? rbp_exact_nesting_new(areas, outlines) : NULL;
  return exact && rbp_filler_spend(areas->filler, 0) ? g_steal_pointer(&exact)
                                                     : nesting_by_scan(scan, outlines, grid);
}
