/* Open chains are the edges of a graph whose nodes are their joints. Each biconnected component is an
 * outline.
 *
 * A wide polyline is traced twice: as its centre line, and as a filled band. If it closes and is thin, it is
 * an outline drawn with a thick stroke, and the line is used. Otherwise the band is, as for a circuit's
 * track. */
#include "io/formats/dxf/outlines.h"

#include "io/formats/dxf/cycles.h"
#include "io/formats/dxf/joints.h"

/* Shares of the drawing's size. A closed chain that differs by more may be a hole; the nesting decides. */
#define SAME_POINT 1.5e-6
#define SAME_POINT_IF_CLOSED 1e-9

#define MAX_STROKE_WIDTH 0.05 /* of the shorter side of the outline */
#define VISIBLE_WIDTH 0.004   /* of the drawing's size: a pixel at the usual size */

typedef struct {
  const RbpDrawing *drawing;
  RbpOutlines *result;
  RbpExtent extent;
  GHashTable *seen;    /* hashes of chains */
  GHashTable *stroked; /* the wide chains that are read as outlines */
} Joiner;

static RbpOutline *outline_at(const Joiner *self, guint index) {
  return &g_array_index(self->result->outlines, RbpOutline, index);
}

/* The hash is the same for a chain and its copy, in either direction and from any start. */
static gboolean is_repeat(Joiner *self, const RbpChain *chain, guint64 joints) {
  guint64 hash = joints * 0x9E3779B97F4A7C15U ^ chain->count;
  double step = (chain->is_closed ? SAME_POINT_IF_CLOSED : SAME_POINT) * rbp_extent_size(self->extent);
  for (guint i = chain->is_closed; i < chain->count; i++) {
    RbpXY at = rbp_chain_point(self->drawing, chain, i);
    guint64 mixed = (guint64)llround((at.x - self->extent.low.x) / step) << 32 |
                    (guint64)llround((at.y - self->extent.low.y) / step);
    for (int round = 0; round < 2; round++)
      mixed = (mixed ^ mixed >> 31) * 0x9E3779B97F4A7C15U;
    hash += mixed;
  }
  return !g_hash_table_add(self->seen, g_memdup2(&hash, sizeof hash));
}

static guint add_outline(Joiner *self, guint fill_id, int levels) {
  g_array_append_val(self->result->outlines, ((RbpOutline){fill_id, levels, RBP_NO_EXTENT}));
  return self->result->outlines->len - 1;
}

static void add_link(Joiner *self, RbpLink link) {
  g_array_append_val(self->result->links, link);
  rbp_extent_add_chain(&outline_at(self, link.outline)->extent, self->drawing, link.chain);
}

static void add_closed(Joiner *self, const RbpChain *chain) {
  RbpXY start = rbp_chain_point(self->drawing, chain, 0);
  add_link(self, (RbpLink){chain, start, start, add_outline(self, chain->fill_id, chain->levels), 1});
}

/* @ends has two points for each of @chains. */
static void join(Joiner *self, const GPtrArray *chains, const GArray *ends) {
  g_autofree guint *joints = rbp_joints_find(ends, self->extent);
  g_autofree RbpGraphEdge *edges = g_new(RbpGraphEdge, chains->len);
  g_autofree gboolean *is_redundant = g_new(gboolean, chains->len);
  for (gsize i = 0; i < chains->len; i++) {
    const RbpChain *chain = chains->pdata[i];
    guint from = joints[2 * i], to = joints[2 * i + 1];
    is_redundant[i] = (from == to && chain->count == 2) ||
                      is_repeat(self, chain, (guint64)MIN(from, to) << 32 | MAX(from, to));
    edges[i] =
        (RbpGraphEdge){.nodes = {from, is_redundant[i] ? from : to}}; /* a self-loop affects no other edge */
  }
  guint first = self->result->outlines->len;
  for (int components = rbp_cycles_find(edges, chains->len); components > 0; components--)
    add_outline(self, RBP_NOT_A_FILL, G_MAXINT);
  for (guint i = 0; i < chains->len; i++) {
    const RbpChain *chain = chains->pdata[i];
    if (edges[i].component == RBP_NO_COMPONENT && chain->width == 0)
      g_ptr_array_add(self->result->unclosed, (gpointer)chain);
    if (edges[i].component == RBP_NO_COMPONENT && chain->width > 0)
      self->result->has_thin_band |= chain->width <= VISIBLE_WIDTH * rbp_extent_size(self->extent);
    if (edges[i].component == RBP_NO_COMPONENT || is_redundant[i])
      continue;
    add_link(self, (RbpLink){chain, g_array_index(ends, RbpXY, edges[i].nodes[0]),
                             g_array_index(ends, RbpXY, edges[i].nodes[1]), first + edges[i].component,
                             edges[i].key});
    self->result->is_divided |= edges[i].key != 1;
  }
}

static void add_lines(Joiner *self, const GPtrArray *chains) {
  g_autoptr(GPtrArray) open = g_ptr_array_new();
  g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(RbpXY));
  for (guint i = 0; i < chains->len; i++) {
    const RbpChain *chain = chains->pdata[i];
    if (chain->count == 0 || chain->fill_id != RBP_NOT_A_FILL)
      continue;
    if (!chain->is_closed) {
      const RbpXY both[] = {rbp_chain_point(self->drawing, chain, 0),
                            rbp_chain_point(self->drawing, chain, chain->count - 1)};
      g_array_append_vals(ends, both, 2);
      g_ptr_array_add(open, (gpointer)chain);
    } else if (!is_repeat(self, chain, 0)) {
      add_closed(self, chain);
    }
  }
  join(self, open, ends);
}

static gboolean is_band(const Joiner *self, const RbpLink *link) {
  RbpExtent extent = outline_at(self, link->outline)->extent;
  return link->chain->width >
         MAX_STROKE_WIDTH * MIN(extent.high.x - extent.low.x, extent.high.y - extent.low.y);
}

/* Drops the outlines that consist only of bands, and records the wide chains that are strokes instead. */
static void drop_band_outlines(Joiner *self) {
  GArray *links = self->result->links;
  g_autofree gboolean *is_kept = g_new0(gboolean, self->result->outlines->len);
  for (guint i = 0; i < links->len; i++) {
    const RbpLink *link = &g_array_index(links, RbpLink, i);
    is_kept[link->outline] |= !is_band(self, link);
    self->result->has_wide_outline |= link->chain->width > VISIBLE_WIDTH * rbp_extent_size(self->extent);
    if (link->chain->width > 0 && !is_band(self, link))
      g_hash_table_add(self->stroked, (gpointer)link->chain);
  }
  guint kept = 0;
  for (guint i = 0; i < links->len; i++) {
    RbpLink link = g_array_index(links, RbpLink, i);
    if (is_kept[link.outline])
      g_array_index(links, RbpLink, kept++) = link;
    else
      outline_at(self, link.outline)->extent = RBP_NO_EXTENT;
  }
  g_array_set_size(links, kept);
}

/* In @chains, the loops of a band come just after its line. */
static void add_fills(Joiner *self, const GPtrArray *chains) {
  const RbpChain *line = NULL;
  for (guint i = 0; i < chains->len; i++) {
    const RbpChain *chain = chains->pdata[i];
    if (chain->fill_id == RBP_NOT_A_FILL)
      line = chain;
    else if (!line || line->record != chain->record || !g_hash_table_contains(self->stroked, line))
      add_closed(self, chain);
  }
}

RbpOutlines *rbp_outlines_new(const RbpDrawing *drawing, const GPtrArray *chains) {
  RbpOutlines *result = g_new(RbpOutlines, 1);
  *result =
      (RbpOutlines){g_array_new(FALSE, FALSE, sizeof(RbpLink)), g_array_new(FALSE, FALSE, sizeof(RbpOutline)),
                    RBP_NO_EXTENT, .unclosed = g_ptr_array_new()};
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr(GHashTable) stroked = g_hash_table_new(NULL, NULL);
  Joiner joiner = {drawing, result, RBP_NO_EXTENT, seen, stroked};
  for (guint i = 0; i < chains->len; i++)
    rbp_extent_add_chain(&joiner.extent, drawing, chains->pdata[i]);
  if (rbp_extent_size(joiner.extent) < RBP_SMALLEST_DRAWING)
    return result;
  add_lines(&joiner, chains);
  drop_band_outlines(&joiner);
  add_fills(&joiner, chains);
  for (guint i = 0; i < result->links->len; i++)
    rbp_extent_add_chain(&result->extent, drawing, g_array_index(result->links, RbpLink, i).chain);
  return result;
}

void rbp_outlines_free(RbpOutlines *outlines) {
  g_array_unref(outlines->links);
  g_array_unref(outlines->outlines);
  g_ptr_array_unref(outlines->unclosed);
  g_free(outlines);
}
