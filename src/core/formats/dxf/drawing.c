#include "formats/dxf/drawing.h"

#include "formats/decoder.h"
#include "model/error.h"

#include <cairo.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define FLATNESS 0.03 /* in pixels: how far a chord may lie from a circle as large as the raster */
#define MAX_DEPTH 32
#define LARGEST_COORDINATE 1e100

/* Blocks inside blocks can make a small file into a vast drawing. So points and work are limited to this,
 * plus an allowance for each record that the file really has. */
#define BASE_BUDGET 2000000
#define BUDGET_PER_RECORD 64
#define MAX_BUDGET 24000000

typedef struct {
  RbpTracer tracer;
  GArray *chains;
  gint64 work_left;
  gboolean is_too_deep;
} Walker;

typedef struct {
  cairo_matrix_t matrix;
  const char *layer;
  int depth;
} Placement;

/* Text, dimensions and points, and the parts of other entities. */
static gboolean is_ignored(const RbpDxf *dxf, const RbpDxfRecord *record) {
  static const char *const types[] = {"TEXT",      "MTEXT",    "DIMENSION", "ARC_DIMENSION", "POINT",
                                      "ATTDEF",    "ATTRIB",   "LEADER",    "MLEADER",       "MULTILEADER",
                                      "TOLERANCE", "VIEWPORT", "VERTEX",    "SEQEND",        NULL};
  gboolean is_on_paper = rbp_dxf_integer(dxf, record, 67, 0),
           is_invisible = rbp_dxf_integer(dxf, record, 60, 0);
  return g_strv_contains(types, record->type) || is_on_paper || is_invisible;
}

static gboolean is_within_budget(const Walker *walker) {
  return walker->work_left > 0 && walker->tracer.points->len <= walker->tracer.limit && !walker->is_too_deep;
}

static void add_chain(Walker *walker, const RbpDxfRecord *record, const Placement *placement,
                      const char *layer) {
  GArray *points = walker->tracer.points;
  RbpChain chain = {record, layer, points->len, 0, FALSE};
  RbpTraced traced = rbp_dxf_trace(&walker->tracer, record);
  gboolean is_sound = traced != RBP_TRACED_NOTHING;
  for (guint i = chain.first; i < points->len; i++) {
    RbpXY *point = &g_array_index(points, RbpXY, i);
    cairo_matrix_transform_point(&placement->matrix, &point->x, &point->y);
    is_sound &= fabs(point->x) < LARGEST_COORDINATE && fabs(point->y) < LARGEST_COORDINATE;
  }
  walker->work_left -= (points->len - chain.first) / 4;
  if (!is_sound)
    g_array_set_size(points, chain.first);
  chain.count = points->len - chain.first;
  chain.is_closed = traced == RBP_TRACED_CLOSED;
  if (!is_sound || chain.count > 1)
    g_array_append_val(walker->chains, chain);
}

static void walk(Walker *walker, const RbpDxfRecord *first, const Placement *placement);

/* FALSE if the block is missing or tilted. An insert may repeat its block in rows and columns. */
static gboolean insert(Walker *walker, const RbpDxfRecord *record, const Placement *outer,
                       const char *layer) {
  const RbpDxf *dxf = walker->tracer.dxf;
  const RbpDxfRecord *block = rbp_dxf_find_block(dxf, record->name);
  if (!block || rbp_dxf_facing(dxf, record) == 0)
    return FALSE;
  walker->is_too_deep |= outer->depth == MAX_DEPTH;
  RbpXY origin = rbp_dxf_point(dxf, record, 10), base = rbp_dxf_point(dxf, block, 10);
  int columns = MAX(1, rbp_dxf_integer(dxf, record, 70, 1)),
      rows = MAX(1, rbp_dxf_integer(dxf, record, 71, 1));
  for (int copy = 0; copy < columns * rows && is_within_budget(walker); copy++) {
    Placement inner = {outer->matrix, layer, outer->depth + 1};
    int row = copy / columns;
    cairo_matrix_scale(&inner.matrix, rbp_dxf_facing(dxf, record), 1);
    cairo_matrix_translate(&inner.matrix, origin.x, origin.y);
    cairo_matrix_rotate(&inner.matrix, rbp_dxf_number(dxf, record, 50, 0) * G_PI / 180);
    cairo_matrix_translate(&inner.matrix, copy % columns * rbp_dxf_number(dxf, record, 44, 0),
                           row * rbp_dxf_number(dxf, record, 45, 0));
    cairo_matrix_scale(&inner.matrix, rbp_dxf_number(dxf, record, 41, 1), rbp_dxf_number(dxf, record, 42, 1));
    cairo_matrix_translate(&inner.matrix, -base.x, -base.y);
    walker->work_left -= 1 + (record->count + block->count) / 8;
    walk(walker, block + 1, &inner);
  }
  return TRUE;
}

static void walk(Walker *walker, const RbpDxfRecord *first, const Placement *placement) {
  for (const RbpDxfRecord *record = first; is_within_budget(walker); record++) {
    if (g_str_equal(record->type, "ENDSEC") || g_str_equal(record->type, "ENDBLK"))
      return;
    const char *layer = g_str_equal(record->layer, "0") ? placement->layer : record->layer;
    walker->work_left -= 1 + record->count / 8;
    if (!is_ignored(walker->tracer.dxf, record) &&
        !(g_str_equal(record->type, "INSERT") && insert(walker, record, placement, layer)))
      add_chain(walker, record, placement, layer);
  }
}

RbpDrawing *rbp_drawing_new(const RbpDxf *dxf, int size, GError **error) {
  g_autoptr(RbpDrawing) drawing = g_new(RbpDrawing, 1);
  *drawing =
      (RbpDrawing){g_array_new(FALSE, FALSE, sizeof(RbpXY)), g_array_new(FALSE, FALSE, sizeof(RbpChain))};
  gint64 budget =
      MIN(BASE_BUDGET + (gint64)BUDGET_PER_RECORD * dxf->records->len + 4 * (gint64)dxf->numbers->len,
          MAX_BUDGET);
  int quarter =
      (int)ceil(G_PI / 4 / acos(1 - 2 * FLATNESS / MAX(size, 64))); /* so that circles reach their extent */
  Walker walker = {{dxf, drawing->points, 4 * quarter, (guint)budget}, drawing->chains, budget, FALSE};
  Placement world = {.layer = "0"};
  cairo_matrix_init_identity(&world.matrix);
  walk(&walker, rbp_dxf_record(dxf, dxf->entities), &world);
  if (walker.is_too_deep)
    rbp_fail_damaged("DXF", _("a block contains itself"), error);
  else if (!is_within_budget(&walker))
    rbp_fail(error, RBP_ERROR_LIMIT,
             _("the drawing unfolds into more than %d points. Export just the outline"), (int)budget);
  return is_within_budget(&walker) ? g_steal_pointer(&drawing) : NULL;
}

void rbp_drawing_free(RbpDrawing *drawing) {
  g_array_unref(drawing->points);
  g_array_unref(drawing->chains);
  g_free(drawing);
}

RbpExtent rbp_drawing_extent(const RbpDrawing *drawing, const GPtrArray *chains) {
  RbpExtent extent = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (guint i = 0; i < chains->len; i++)
    for (guint j = 0; j < ((const RbpChain *)chains->pdata[i])->count; j++) {
      RbpXY point = rbp_chain_point(drawing, chains->pdata[i], j);
      extent.low = (RbpXY){MIN(extent.low.x, point.x), MIN(extent.low.y, point.y)};
      extent.high = (RbpXY){MAX(extent.high.x, point.x), MAX(extent.high.y, point.y)};
    }
  return extent;
}
