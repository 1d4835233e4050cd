/* Show the Search: carries out one pricing in the background, and then plays its steps and takes the
 * learner's answers. It emits "changed" whenever any of that changes. */
#pragma once

#include "export/export.h"
#include "state/activity.h"
#include "state/playback.h"
#include "teach/pricing/steps.h"
#include "teach/prompt.h"

#define RBP_TYPE_PRICING_PLAYER (rbp_pricing_player_get_type())
G_DECLARE_FINAL_TYPE(RbpPricingPlayer, rbp_pricing_player, RBP, PRICING_PLAYER, RbpObservable)

/* Closed, and set to the sweep. Stop closes it while it searches. */
RbpPricingPlayer *rbp_pricing_player_new(RbpActivity *activity);

/* NULL closes it. */
void rbp_pricing_player_open(RbpPricingPlayer *self, const RbpPricingInput *input);

/* Returns whether it was open. */
gboolean rbp_pricing_player_close(RbpPricingPlayer *self);

/* NULL while it is closed. */
const RbpPricingInput *rbp_pricing_player_input(RbpPricingPlayer *self);

RbpPricingKind rbp_pricing_player_kind(RbpPricingPlayer *self);
void rbp_pricing_player_set_kind(RbpPricingPlayer *self, RbpPricingKind kind);

/* Has the sweep show the rows of these pixels in detail, and goes to that step. */
void rbp_pricing_player_choose_band(RbpPricingPlayer *self, RbpRect pixels);

/* NULL until the search has ended, and if it failed. */
const RbpPricingSteps *rbp_pricing_player_steps(RbpPricingPlayer *self);

/* Gives @export those steps, if there are any, and the one that is shown. Returns @export. */
RbpExport *rbp_pricing_player_fill_export(RbpPricingPlayer *self, RbpExport *export);

/* Its rounds are the steps. */
RbpPlayback *rbp_pricing_player_playback(RbpPricingPlayer *self);

/* Of the step that is shown, from 0. */
int rbp_pricing_player_index(RbpPricingPlayer *self);
gboolean rbp_pricing_player_is_at_end(RbpPricingPlayer *self);

/* That step's prompt. While there are no steps, it says why. */
const RbpPrompt *rbp_pricing_player_prompt(RbpPricingPlayer *self);

/* Each question takes one answer, which it keeps. */
void rbp_pricing_player_answer(RbpPricingPlayer *self, int choice);

/* That answer, or -1. */
int rbp_pricing_player_choice(RbpPricingPlayer *self);
