#include "heuristics/csa-state.h"

RbpCsaMove rbp_csa_resize(const RbpCsaState *state, int index, RbpSide side, int amount) {
  RbpRect rect = rbp_rect_grown(rbp_rects(state->rects)[index], side, amount);
  rect = rbp_rect_intersect(rect, rbp_grid_frame(state->grid));
  return (RbpCsaMove){index, !rbp_rect_is_empty(rect), {rect}};
}

RbpCsaMove rbp_csa_split(const RbpCsaState *state, int index, RbpSide side, int length) {
  RbpRect rect = rbp_rects(state->rects)[index], rest = rbp_rect_grown(rect, side, -length);
  return (RbpCsaMove){
      index, 2, {rest, rbp_rect_with_edge(rect, rbp_side_opposite(side), rbp_rect_edge(rest, side))}};
}

RbpCsaMove rbp_csa_delete(int index) {
  return (RbpCsaMove){.removed = index};
}

RbpCsaMove rbp_csa_create(RbpRect rect) {
  return (RbpCsaMove){-1, 1, {rect}};
}

int rbp_csa_excess(const RbpCsaState *state) {
  return MAX(0, (int)state->rects->len - state->k);
}

static gint64 overlap_with_others(const RbpCsaState *state, RbpRect rect, int except) {
  const RbpRect *rects = rbp_rects(state->rects);
  gint64 overlap = 0;
  for (guint i = 0; i < state->rects->len; i++)
    overlap += rbp_rect_area(rbp_rect_intersect(rects[i], rect));
  return except < 0 ? overlap : overlap - rbp_rect_area(rbp_rect_intersect(rects[except], rect));
}

/* The two pieces of a split never overlap each other. */
static void measure(const RbpCsaState *state, const RbpCsaMove *move, gint64 *gain, gint64 *overlap) {
  for (int i = 0; i < move->count; i++) {
    *gain += rbp_grid_gain(state->grid, move->added[i]);
    *overlap += overlap_with_others(state, move->added[i], move->removed);
  }
  if (move->removed >= 0) {
    RbpRect old = rbp_rects(state->rects)[move->removed];
    *gain -= rbp_grid_gain(state->grid, old);
    *overlap -= overlap_with_others(state, old, move->removed);
  }
}

double rbp_csa_cost(const RbpCsaState *state, const RbpCsaMove *move) {
  gint64 gain = 0, overlap = 0;
  measure(state, move, &gain, &overlap);
  int excess = MAX(0, (int)state->rects->len + move->count - (move->removed >= 0) - state->k);
  return state->count_multiplier * (excess - rbp_csa_excess(state)) +
         state->overlap_multiplier * (double)overlap - (double)gain;
}

void rbp_csa_apply(RbpCsaState *state, const RbpCsaMove *move) {
  measure(state, move, &state->gain, &state->overlap);
  if (move->removed >= 0)
    g_array_remove_index_fast(state->rects, move->removed);
  g_array_append_vals(state->rects, move->added, move->count);
}
