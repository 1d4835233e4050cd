#include "io/formats/dxf/drawing.h"

#include "io/formats/dxf/entities.h"
#include "io/raster/decoder.h"
#include "model/error.h"

#include <cairo.h>
#include <glib/gi18n-lib.h>

#define FLATNESS 0.03 /* in pixels: how far a chord may lie from a circle as large as the raster */
#define MAX_DEPTH 32
#define LARGEST_COORDINATE 1e100
#define EXTERNAL (4 | 8) /* flags of a block: an external reference, attached or overlaid */
#define MAX_REFERENCES 8 /* that are listed */

/* Nested blocks can expand a small file into a huge drawing. So points and work are limited to a base amount,
 * plus an amount for each record of the file. */
#define BASE_BUDGET 2000000
#define BUDGET_PER_RECORD 64
#define MAX_BUDGET 24000000

typedef struct {
  const RbpDxf *dxf;
  RbpTracer tracer;
  GArray *chains;
  gint64 work_left;
  GPtrArray *references;
  gboolean is_on_paper, is_too_deep, is_recursive;
} Walker;

typedef struct Placement {
  cairo_matrix_t matrix;
  const RbpDxfLayer *layer; /* NULL outside of blocks */
  int depth;
  gboolean is_frozen; /* a frozen insert hides all of its block; one that is off, only what is on layer 0 */
  const RbpDxfRecord *block;
  const struct Placement *outer;
} Placement;

/* Text, dimensions and points, and the parts of other entities. */
static gboolean is_ignored(const Walker *walker, const RbpDxfRecord *record) {
  static const char *const types[] = {"TEXT",      "MTEXT",    "DIMENSION", "ARC_DIMENSION", "POINT",
                                      "ATTDEF",    "ATTRIB",   "LEADER",    "MLEADER",       "MULTILEADER",
                                      "TOLERANCE", "VIEWPORT", "VERTEX",    "SEQEND",        NULL};
  gboolean is_on_paper = rbp_dxf_integer(record, 67, 0), is_invisible = rbp_dxf_integer(record, 60, 0);
  return g_strv_contains(types, record->type) || (is_on_paper && !walker->is_on_paper) || is_invisible;
}

static gboolean is_within_budget(const Walker *walker) {
  return walker->work_left > 0 && walker->tracer.points->len <= walker->tracer.limit && !walker->is_too_deep;
}

/* Moves the points from @first on into the world. FALSE if that takes any out of range. */
static gboolean place_points(Walker *walker, guint first, const Placement *placement) {
  GArray *points = walker->tracer.points;
  gboolean is_valid = TRUE;
  for (guint i = first; i < points->len; i++) {
    RbpXY *point = &g_array_index(points, RbpXY, i);
    cairo_matrix_transform_point(&placement->matrix, &point->x, &point->y);
    is_valid &= fabs(point->x) < LARGEST_COORDINATE && fabs(point->y) < LARGEST_COORDINATE;
  }
  walker->work_left -= (points->len - first) / 4;
  return is_valid;
}

/* Adds a copy of @model for each loop that was just traced. The first loop starts at @model's first point. */
static void add_loops(Walker *walker, RbpChain model) {
  for (guint i = 0; i < walker->tracer.loops->len; i++) {
    model.count = g_array_index(walker->tracer.loops, guint, i) - model.first;
    if (model.count > 2)
      g_array_append_val(walker->chains, model);
    model.first += model.count;
    walker->work_left--;
  }
}

/* An entity is a line, a fill, or both. */
static void add_entity(Walker *walker, const RbpDxfRecord *record, const Placement *placement,
                       const RbpDxfLayer *layer) {
  RbpTracer *tracer = &walker->tracer;
  RbpChain line = {record, layer, tracer->points->len, .levels = G_MAXINT,
                   .is_hidden = placement->is_frozen || layer->is_frozen || layer->is_off};
  RbpChain loop = line;
  RbpTraced traced = rbp_dxf_trace(tracer, record);
  loop.first = tracer->points->len;
  g_array_set_size(tracer->loops, 0);
  RbpFill fill = rbp_dxf_trace_fill(tracer, record);
  gboolean is_fill = fill.levels > 0 && tracer->points->len > loop.first + 2;
  if (!place_points(walker, line.first, placement) || (traced == RBP_TRACED_NOTHING && !is_fill)) {
    g_array_set_size(tracer->points, line.first);
    g_array_append_val(walker->chains, line);
    return;
  }
  const cairo_matrix_t *matrix = &placement->matrix;
  line.count = loop.first - line.first;
  line.is_closed = traced == RBP_TRACED_CLOSED;
  line.width = fill.width * sqrt(fabs(matrix->xx * matrix->yy - matrix->xy * matrix->yx));
  if (line.count > 1)
    g_array_append_val(walker->chains, line);
  loop.is_closed = TRUE;
  loop.fill_id = walker->chains->len + 1;
  loop.levels = fill.levels;
  if (is_fill)
    add_loops(walker, loop);
}

static gboolean is_inside(const Placement *placement, const RbpDxfRecord *block) {
  return placement && (placement->block == block || is_inside(placement->outer, block));
}

static void walk(Walker *walker, const RbpDxfRecord *first, const Placement *placement);

static void note_reference(Walker *walker, const RbpDxfRecord *block) {
  if (rbp_dxf_integer(block, 70, 0) & EXTERNAL && g_str_equal(block[1].type, "ENDBLK") &&
      walker->references->len < MAX_REFERENCES && !g_ptr_array_find(walker->references, block, NULL))
    g_ptr_array_add(walker->references, (gpointer)block);
}

/* Quarter turns are exact. */
static void rotate(cairo_matrix_t *matrix, double degrees) {
  double cosine = cos(degrees * G_PI / 180), sine = sin(degrees * G_PI / 180);
  if (fmod(degrees, 90) == 0) {
    cosine = round(cosine);
    sine = round(sine);
  }
  cairo_matrix_multiply(matrix, &(cairo_matrix_t){cosine, sine, -sine, cosine, 0, 0}, matrix);
}

/* FALSE if the block is missing or tilted. An insert may repeat its block in rows and columns. */
static gboolean insert(Walker *walker, const RbpDxfRecord *record, const Placement *outer,
                       const RbpDxfLayer *layer) {
  const RbpDxfRecord *block = rbp_dxf_find_block(walker->dxf, record->name);
  if (!block || rbp_dxf_facing(record) == 0)
    return FALSE;
  if (!outer->is_frozen && !layer->is_frozen)
    note_reference(walker, block);
  walker->is_too_deep |= outer->depth == MAX_DEPTH;
  walker->is_recursive |= outer->depth == MAX_DEPTH && is_inside(outer, block);
  RbpXY origin = rbp_dxf_point(record, 10), base = rbp_dxf_point(block, 10);
  int columns = MAX(1, rbp_dxf_integer(record, 70, 1)), rows = MAX(1, rbp_dxf_integer(record, 71, 1));
  for (int copy = 0; copy < columns * rows && is_within_budget(walker); copy++) {
    Placement inner = {outer->matrix, layer, outer->depth + 1, outer->is_frozen || layer->is_frozen,
                       block,         outer};
    int row = copy / columns;
    cairo_matrix_scale(&inner.matrix, rbp_dxf_facing(record), 1);
    cairo_matrix_translate(&inner.matrix, origin.x, origin.y);
    rotate(&inner.matrix, rbp_dxf_number(record, 50, 0));
    cairo_matrix_translate(&inner.matrix, copy % columns * rbp_dxf_number(record, 44, 0),
                           row * rbp_dxf_number(record, 45, 0));
    cairo_matrix_scale(&inner.matrix, rbp_dxf_number(record, 41, 1), rbp_dxf_number(record, 42, 1));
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
    const RbpDxfLayer *layer =
        placement->layer && g_str_equal(record->layer->key, "0") ? placement->layer : record->layer;
    walker->work_left -= 1 + record->count / 8;
    if (!is_ignored(walker, record) &&
        !(g_str_equal(record->type, "INSERT") && insert(walker, record, placement, layer)))
      add_entity(walker, record, placement, layer);
  }
}

static gboolean is_empty(const Walker *walker) {
  return walker->chains->len == 0 && walker->references->len == 0;
}

/* The active layout is among the entities. Each other one is a block, such as *Paper_Space0. */
static void walk_first_layout(Walker *walker, const Placement *world) {
  static const char prefix[] = "Paper_Space";
  const RbpDxf *dxf = walker->dxf;
  walker->is_on_paper = TRUE;
  walk(walker, rbp_dxf_record(dxf, dxf->entities), world);
  for (guint i = 0; i < dxf->records->len && is_empty(walker); i++) {
    const RbpDxfRecord *record = rbp_dxf_record(dxf, i);
    if (g_str_equal(record->type, "BLOCK") && (*record->name == '*' || *record->name == '$') &&
        g_ascii_strncasecmp(record->name + 1, prefix, sizeof prefix - 1) == 0)
      walk(walker, record + 1, world);
  }
}

RbpDrawing *rbp_drawing_new(const RbpDxf *dxf, int size, GError **error) {
  g_autoptr(RbpDrawing) drawing = g_new(RbpDrawing, 1);
  *drawing =
      (RbpDrawing){g_array_new(FALSE, FALSE, sizeof(RbpXY)), g_array_new(FALSE, FALSE, sizeof(RbpChain)),
                   dxf->units, .references = g_ptr_array_new()};
  gint64 budget =
      MIN(BASE_BUDGET + (gint64)BUDGET_PER_RECORD * dxf->records->len + 4 * (gint64)dxf->numbers->len,
          MAX_BUDGET);
  /* A circle's steps are a multiple of four, so that its extreme points are among them. */
  int quarter = (int)ceil(G_PI / 4 / acos(1 - 2 * FLATNESS / MAX(size, RBP_MIN_TRACED_SIZE)));
  g_autoptr(GArray) loops = g_array_new(FALSE, FALSE, sizeof(guint));
  Walker walker = {dxf,
                   {drawing->points, loops, 4 * quarter, (guint)budget},
                   drawing->chains,
                   .work_left = budget,
                   .references = drawing->references};
  Placement world = {0};
  cairo_matrix_init_identity(&world.matrix);
  walk(&walker, rbp_dxf_record(dxf, dxf->entities), &world);
  if (is_empty(&walker))
    walk_first_layout(&walker, &world);
  drawing->is_on_paper = walker.is_on_paper && !is_empty(&walker);
  if (walker.is_recursive)
    rbp_fail_damaged("DXF", _("a block contains itself"), error);
  else if (walker.is_too_deep)
    rbp_fail(error, RBP_ERROR_LIMIT,
             _("blocks lie inside blocks more than %d deep, which is the limit. Explode the outer ones"),
             MAX_DEPTH);
  else if (!is_within_budget(&walker))
    rbp_fail(error, RBP_ERROR_LIMIT,
             _("the drawing unfolds into more than %d points. Export just the outline"), (int)budget);
  return is_within_budget(&walker) ? g_steal_pointer(&drawing) : NULL;
}

void rbp_drawing_free(RbpDrawing *drawing) {
  g_array_unref(drawing->points);
  g_array_unref(drawing->chains);
  g_ptr_array_unref(drawing->references);
  g_free(drawing);
}

void rbp_extent_add_chain(RbpExtent *extent, const RbpDrawing *drawing, const RbpChain *chain) {
  for (guint i = 0; i < chain->count; i++) {
    RbpXY point = rbp_chain_point(drawing, chain, i);
    extent->low = (RbpXY){MIN(extent->low.x, point.x), MIN(extent->low.y, point.y)};
    extent->high = (RbpXY){MAX(extent->high.x, point.x), MAX(extent->high.y, point.y)};
  }
}
