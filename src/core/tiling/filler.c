/* A line sweeps down. It is divided into spans, each with one total of the weights above it. */
#include "tiling/filler.h"

#include "tiling/int-set.h"

#define MAX_WORK 200000000
#define STORING_COST 20 /* of an edge or a rectangle, so that the limit holds for memory too */

typedef struct {
  int y, from, to;
  guint64 weight;
} Edge;

typedef struct {
  guint64 total;
  int top; /* since which it has been inside */
} Span;

struct RbpFiller {
  GArray *edges;
  RbpIntSet lefts; /* of the spans */
  Span *spans;     /* by their lefts */
  gint64 work_left;
  RbpFillRule rule; /* this and the next are of the fill under way */
  GArray *rects;
};

RbpFiller *rbp_filler_new(int width) {
  RbpFiller *self = g_new(RbpFiller, 1);
  *self = (RbpFiller){g_array_new(FALSE, FALSE, sizeof(Edge)), rbp_int_set_new(width + 1),
                      g_new0(Span, width + 1), .work_left = MAX_WORK};
  rbp_int_set_put(&self->lefts, 0, TRUE);
  return self;
}

void rbp_filler_free(RbpFiller *filler) {
  g_array_unref(filler->edges);
  rbp_int_set_clear(&filler->lefts);
  g_free(filler->spans);
  g_free(filler);
}

gboolean rbp_filler_spend(RbpFiller *filler, gint64 steps) {
  filler->work_left -= steps;
  return filler->work_left > 0;
}

void rbp_filler_add_edge(RbpFiller *filler, int y, int from, int to, guint64 weight) {
  if (from != to && rbp_filler_spend(filler, STORING_COST))
    g_array_append_val(filler->edges, ((Edge){y, from, to, weight}));
}

void rbp_filler_add_rects(RbpFiller *filler, const RbpRect *rects, guint count, int sign) {
  for (guint i = 0; i < count && filler->work_left > 0; i++) {
    rbp_filler_add_edge(filler, rects[i].top, rects[i].left, rects[i].right, sign);
    rbp_filler_add_edge(filler, rects[i].bottom, rects[i].right, rects[i].left, sign);
  }
}

static gboolean is_inside(const RbpFiller *self, guint64 total) {
  return self->rule == RBP_FILL_POSITIVE ? (gint64)total > 0 : total != 0;
}

/* Gives out what the span at @left has covered down to @y. */
static void end_rect(RbpFiller *self, int left, int y) {
  Span *span = &self->spans[left];
  if (is_inside(self, span->total) && span->top < y && rbp_filler_spend(self, STORING_COST))
    g_array_append_val(self->rects,
                       ((RbpRect){left, span->top, rbp_int_set_next(&self->lefts, left + 1), y}));
  span->top = y;
}

static void split_at(RbpFiller *self, int x) {
  self->spans[x] = self->spans[rbp_int_set_previous(&self->lefts, x)];
  rbp_int_set_put(&self->lefts, x, TRUE);
}

static void join_at(RbpFiller *self, int x, int y) {
  int before = rbp_int_set_previous(&self->lefts, x - 1);
  if (before < 0 || self->spans[before].total != self->spans[x].total)
    return;
  end_rect(self, before, y);
  end_rect(self, x, y);
  rbp_int_set_put(&self->lefts, x, FALSE);
}

static void pass(RbpFiller *self, Edge edge) {
  int left = MIN(edge.from, edge.to), right = MAX(edge.from, edge.to);
  guint64 change = edge.from < edge.to ? edge.weight : -edge.weight;
  split_at(self, left);
  split_at(self, right);
  for (int x = left; x < right; x = rbp_int_set_next(&self->lefts, x + 1), self->work_left--) {
    Span *span = &self->spans[x];
    guint64 total = self->rule == RBP_FILL_XOR ? span->total ^ edge.weight : span->total + change;
    if (is_inside(self, total) != is_inside(self, span->total))
      end_rect(self, x, edge.y);
    span->total = total;
  }
  join_at(self, left, edge.y);
  join_at(self, right, edge.y);
}

static int compare_heights(gconstpointer a, gconstpointer b) {
  return ((const Edge *)a)->y - ((const Edge *)b)->y;
}

void rbp_filler_fill(RbpFiller *filler, RbpFillRule rule, GArray *rects) {
  filler->rule = rule;
  filler->rects = rects;
  g_array_sort(filler->edges, compare_heights);
  for (guint i = 0; i < filler->edges->len && filler->work_left > 0; i++)
    pass(filler, g_array_index(filler->edges, Edge, i));
  g_array_set_size(filler->edges, 0);
}
