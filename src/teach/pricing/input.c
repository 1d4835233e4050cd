#include "teach/pricing/input.h"

#include "methods/registry.h"

static RbpPricingInput *input_new(RbpPricingInput parts) {
  return g_atomic_rc_box_dup(sizeof parts, &parts);
}

RbpPricingInput *rbp_pricing_input_of_round(RbpRun *run, int round) {
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, &round);
  if (!picture || !picture->prices.values)
    return NULL;
  RbpFrame frame = rbp_run_frame(run, round);
  if (!rbp_frame_has_master(&frame))
    return NULL;
  return input_new((RbpPricingInput){rbp_problem_ref(rbp_run_problem(run)), g_steal_pointer(&picture),
                                     rbp_run_decisions(run, frame.node), frame.rectangle_price,
                                     rbp_options_are_stabilised(rbp_run_options(run)), round});
}

RbpPricingInput *rbp_pricing_input_of_position(const RbpPosition *position) {
  if (!position->round.picture->prices.values)
    return NULL;
  return input_new((RbpPricingInput){
      rbp_problem_new(RBP_PLAIN(position->mask)), rbp_picture_ref(position->round.picture),
      g_array_copy(position->decisions), .rectangle_price = position->round.rectangle_price});
}

RbpPricingInput *rbp_pricing_input_ref(const RbpPricingInput *input) {
  return g_atomic_rc_box_acquire((RbpPricingInput *)input);
}

static void input_clear(gpointer data) {
  RbpPricingInput *input = data;
  rbp_problem_unref(input->problem);
  rbp_picture_unref(input->picture);
  g_array_unref(input->decisions);
}

void rbp_pricing_input_unref(RbpPricingInput *input) {
  g_atomic_rc_box_release_full(input, input_clear);
}
