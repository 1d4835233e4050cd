#include "io/formats/annotations/polygons.h"

#include "io/formats/dxf/scanline.h"

/* All in pixels. */
#define FLATNESS 0.005 /* how far a chord may lie from a circle */
#define SEAM 0.01      /* a gap between two regions that is no wider comes from rounded coordinates */
#define SEAM_LENGTH 10 /* the most that a horizontal line runs within one */
#define LEAST_AREA 0.5 /* of a part or a hole that is worth a warning */
#define LEAST_GAP 0.1

#define MAX_EDGES 4000000

struct RbpPolygons {
  int width, height;
  GArray *edges;    /* RbpEdge */
  GPtrArray *links; /* an RbpLink for each region, by which its edges name it */
  GArray *labels;   /* a double for each region */
};

typedef struct {
  gint64 work;           /* at most, in the steps of a scan */
  gboolean parts_labels; /* a trapezoid ends where the label changes */
  gboolean is_centres;   /* the only slices are the lines through the pixels' centres */
} Plan;

/* Goes through the slices. */
typedef struct {
  const RbpPolygons *polygons;
  RbpScanline *scan;
  GArray *open;                /* guint: the regions that the scan is in, in ascending order */
  GArray *trapezoids, *labels; /* of the slice; the latter are doubles */
  gboolean parts_labels;
  RbpSliceVisitor *visitor;
  gpointer data;
} Sweep;

RbpPolygons *rbp_polygons_new(int width, int height) {
  RbpPolygons *self = g_new(RbpPolygons, 1);
  *self = (RbpPolygons){width, height, g_array_new(FALSE, FALSE, sizeof(RbpEdge)),
                        g_ptr_array_new_with_free_func(g_free), g_array_new(FALSE, FALSE, sizeof(double))};
  return self;
}

void rbp_polygons_free(RbpPolygons *self) {
  g_array_unref(self->edges);
  g_ptr_array_unref(self->links);
  g_array_unref(self->labels);
  g_free(self);
}

void rbp_polygons_add(RbpPolygons *self, const RbpXY *points, guint count, double label) {
  if (self->edges->len > MAX_EDGES)
    return;
  RbpLink *link = g_new(RbpLink, 1);
  *link = (RbpLink){.outline = self->links->len, .key = 1};
  g_ptr_array_add(self->links, link);
  g_array_append_val(self->labels, label);
  for (guint i = 0; i < count; i++)
    rbp_edges_add(self->edges, points[i], points[(i + 1) % count], link);
}

void rbp_polygons_add_circle(RbpPolygons *self, RbpXY centre, double radius, double label) {
  if (self->edges->len > MAX_EDGES)
    return;
  guint count = 4 * (guint)ceil(G_PI / 4 / acos(1 - FLATNESS / MAX(radius, 1)));
  g_autofree RbpXY *points = g_new0(RbpXY, count);
  for (guint i = 0; i < count; i++)
    points[i] =
        (RbpXY){centre.x + radius * cos(2 * G_PI * i / count), centre.y + radius * sin(2 * G_PI * i / count)};
  rbp_polygons_add(self, points, count, label);
}

void rbp_polygons_add_line(RbpPolygons *self, const RbpXY *points, guint count, double radius, double label) {
  for (guint i = 0; i < count; i++) {
    RbpXY a = points[i], b = points[MIN(i + 1, count - 1)];
    double length = rbp_xy_distance(a, b);
    rbp_polygons_add_circle(self, a, radius, label);
    if (length == 0)
      continue;
    double x = radius * (b.y - a.y) / length, y = radius * (a.x - b.x) / length;
    rbp_polygons_add(
        self, (RbpXY[]){{a.x + x, a.y + y}, {b.x + x, b.y + y}, {b.x - x, b.y - y}, {a.x - x, a.y - y}}, 4,
        label);
  }
}

/* Returns the label beyond the crossing, which is negative for none. */
static double pass(Sweep *self, const RbpCrossing *crossing) {
  guint region = crossing->edge->link->outline, place = self->open->len;
  for (; place > 0 && g_array_index(self->open, guint, place - 1) >= region; place--)
    self->scan->work_left--;
  if (rbp_scanline_pass(self->scan, crossing) > 0)
    g_array_insert_val(self->open, place, region);
  else
    g_array_remove_index(self->open, place);
  return self->open->len == 0 ? -1
                              : g_array_index(self->polygons->labels, double,
                                              g_array_index(self->open, guint, self->open->len - 1));
}

static void add_trapezoid(Sweep *self, const RbpEdge *left, const RbpEdge *right, double top, double bottom,
                          double label) {
  g_array_append_vals(self->trapezoids, (RbpTrapezoid[]){rbp_edges_trapezoid(left, right, top, bottom)}, 1);
  g_array_append_val(self->labels, label);
}

/* Whether nothing but a rounding error lies between @crossing and the next. */
static gboolean is_empty(const RbpCrossing *crossing, gboolean is_gap, double top, double bottom) {
  const RbpEdge *left = crossing[0].edge, *right = crossing[1].edge;
  double length = crossing[1].x - crossing[0].x;
  return length <= RBP_GEOMETRY_NOISE || (is_gap && length <= SEAM_LENGTH && left->link != right->link &&
                                          rbp_edges_distance(left, right, top, bottom) <= SEAM);
}

static gboolean sweep_slice(double top, double bottom, gpointer data) {
  Sweep *self = data;
  const RbpCrossing *crossings = (const RbpCrossing *)(void *)self->scan->crossings->data;
  const RbpEdge *left = NULL;
  double label = -1;
  g_array_set_size(self->trapezoids, 0);
  g_array_set_size(self->labels, 0);
  for (guint i = 0, count = self->scan->crossings->len; i < count; i++) {
    const RbpEdge *edge = crossings[i].edge;
    double beyond = pass(self, &crossings[i]);
    gboolean differs = self->parts_labels ? beyond != label : (beyond < 0) != (label < 0);
    if (!differs || (i + 1 < count && is_empty(&crossings[i], beyond < 0, top, bottom)))
      continue;
    if (left && label >= 0)
      add_trapezoid(self, left, edge, top, bottom, label);
    left = edge;
    label = beyond;
  }
  return self->visitor(
      &(RbpSlice){top, bottom, (const RbpTrapezoid *)(void *)self->trapezoids->data, self->trapezoids->len},
      self->data);
}

/* @labels gets those of each slice's trapezoids before it is visited. */
static gboolean sweep(const RbpPolygons *self, Plan plan, GArray *labels, RbpSliceVisitor *visitor,
                      gpointer data) {
  if (self->edges->len > MAX_EDGES)
    return FALSE;
  g_autoptr(RbpScanline) scan = rbp_scanline_new_of_edges(g_array_copy(self->edges), self->links->len);
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint)),
                    trapezoids = g_array_new(FALSE, FALSE, sizeof(RbpTrapezoid));
  Sweep state = {self, scan, open, trapezoids, labels, plan.parts_labels, visitor, data};
  scan->work_left = MIN(scan->work_left, plan.work);
  return plan.is_centres ? rbp_scanline_visit_centres(scan, self->height, sweep_slice, &state)
                         : rbp_scanline_slice(scan, 0, self->height, sweep_slice, &state);
}

/* Where a trapezoid begins or ends to take pixels. */
typedef struct {
  double group; /* its label, or 0 if labels are not told apart */
  int x, change;
  double label;
} Step;

/* Collects the runs of pixels that the slices of each row take. */
typedef struct {
  RbpScaling scaling;
  gboolean parts_labels;
  int width, y, slices;
  GArray *labels, *steps, *runs;
} Rows;

static int compare_steps(gconstpointer first, gconstpointer second) {
  const Step *a = first, *b = second;
  return a->group != b->group ? (a->group > b->group) - (a->group < b->group)
         : a->x != b->x       ? a->x - b->x
                              : a->change - b->change;
}

static void end_row(Rows *self) {
  int needed = self->scaling == RBP_SCALING_ALL ? self->slices : 1, count = 0;
  RbpLabelRun run = {.y = self->y};
  g_array_sort(self->steps, compare_steps);
  for (guint i = 0; i < self->steps->len; i++) {
    Step step = g_array_index(self->steps, Step, i);
    count += step.change;
    if (step.change > 0 && count == needed)
      run = (RbpLabelRun){step.label, self->y, step.x, step.x};
    run.right = step.x;
    if (step.change < 0 && count == needed - 1)
      g_array_append_val(self->runs, run);
  }
  g_array_set_size(self->steps, 0);
  self->slices = 0;
}

static gboolean add_slice(const RbpSlice *slice, gpointer data) {
  Rows *self = data;
  if ((int)slice->top != self->y)
    end_row(self);
  self->y = (int)slice->top;
  self->slices++;
  for (guint i = 0; i < slice->count; i++) {
    double label = g_array_index(self->labels, double, i), group = self->parts_labels ? label : 0;
    int first = 0, end = 0;
    if (rbp_trapezoid_pixels(&slice->trapezoids[i], self->scaling, self->width, &first, &end))
      g_array_append_vals(self->steps, (Step[]){{group, first, 1, label}, {group, end, -1, label}}, 2);
  }
  return self->steps->len < MAX_EDGES;
}

/* A new array of RbpLabelRun; NULL if that is too much work. */
static GArray *find_runs(const RbpPolygons *self, RbpScaling scaling, gboolean parts_labels) {
  g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(double)),
                    steps = g_array_new(FALSE, FALSE, sizeof(Step)),
                    runs = g_array_new(FALSE, FALSE, sizeof(RbpLabelRun));
  Rows rows = {scaling, parts_labels, self->width, .labels = labels, steps, runs};
  if (!sweep(self, (Plan){G_MAXINT64, parts_labels, FALSE}, labels, add_slice, &rows))
    return NULL;
  end_row(&rows);
  return g_steal_pointer(&runs);
}

gboolean rbp_polygons_rasterise(const RbpPolygons *self, RbpScaling scaling, gboolean with_label_runs,
                                RbpRaster *raster) {
  g_autoptr(GArray) runs = find_runs(self, scaling, FALSE);
  if (!runs)
    return FALSE;
  gsize index = 0;
  for (guint i = 0; i < runs->len; i++) {
    RbpLabelRun run = g_array_index(runs, RbpLabelRun, i);
    for (gsize row = (gsize)run.y * raster->width; index < row + run.right; index++)
      if (index < row + run.left || isnan(rbp_raster_value(raster, index)))
        rbp_raster_set(raster, index, index < row + run.left ? NAN : run.label);
  }
  for (; index < rbp_raster_size(raster); index++)
    rbp_raster_set(raster, index, NAN);
  raster->label_runs = with_label_runs ? find_runs(self, scaling, TRUE) : NULL;
  return !with_label_runs || raster->label_runs;
}

static gboolean open_gaps_in_row(const RbpSlice *slice, gpointer data) {
  RbpRaster *raster = data;
  for (guint i = 1; i < slice->count; i++) {
    double from = slice->trapezoids[i - 1].right[0], to = slice->trapezoids[i].left[0],
           x = round(from + SEAM);
    if (x >= 0 && x < raster->width && x + 0.5 < to - SEAM && x + 1.5 > to - SEAM)
      rbp_raster_set(raster, (gsize)slice->top * raster->width + (gsize)x, NAN);
  }
  return TRUE;
}

void rbp_polygons_open_gaps(const RbpPolygons *self, RbpRaster *raster) {
  g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(double));
  sweep(self, (Plan){RBP_GEOMETRY_WORK, .is_centres = TRUE}, labels, open_gaps_in_row, raster);
}

/* Passes slices on, without what lies beside the image. */
typedef struct {
  RbpSliceVisitor *visitor;
  gpointer data;
  double width;
  GArray *trapezoids;
} Clipper;

static gboolean clip_slice(const RbpSlice *slice, gpointer data) {
  Clipper *self = data;
  g_array_append_vals(g_array_set_size(self->trapezoids, 0), slice->trapezoids, slice->count);
  RbpTrapezoid *trapezoids = (RbpTrapezoid *)(void *)self->trapezoids->data;
  for (guint i = 0; i < 2 * slice->count; i++) {
    double *left = &trapezoids[i / 2].left[i % 2], *right = &trapezoids[i / 2].right[i % 2];
    *left = CLAMP(*left, 0, self->width);
    *right = CLAMP(*right, 0, self->width);
  }
  return self->visitor(&(RbpSlice){slice->top, slice->bottom, trapezoids, slice->count}, self->data);
}

static gboolean visit(gconstpointer shape, RbpSliceVisitor *visitor, gpointer data) {
  const RbpPolygons *self = shape;
  g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(double)),
                    trapezoids = g_array_new(FALSE, FALSE, sizeof(RbpTrapezoid));
  return sweep(self, (Plan){.work = RBP_GEOMETRY_WORK}, labels, clip_slice,
               &(Clipper){visitor, data, self->width, trapezoids});
}

RbpGeometry rbp_polygons_geometry(RbpPolygons *self) {
  return (RbpGeometry){visit, self, (GDestroyNotify)rbp_polygons_free, LEAST_AREA, LEAST_GAP, FALSE};
}
