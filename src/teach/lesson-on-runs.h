/* The words of the lesson's last steps, which show the runs of teach/method-runs.h. Their prompts take no
 * position. */
#pragma once

#include "teach/position.h"
#include "teach/prompt.h"

RbpPrompt rbp_ask_about_textbook(const RbpPosition *none);
RbpPrompt rbp_ask_about_stabilisation(const RbpPosition *none);
RbpPrompt rbp_ask_about_misprice(const RbpPosition *none);

/* Each appends its response, and returns the round to show with it. With 0, the runs play from their start.
 */
int rbp_tell_of_textbook(GString *text, const GPtrArray *runs);
int rbp_tell_of_stabilisation(GString *text, const GPtrArray *runs);
int rbp_tell_of_misprice(GString *text, const GPtrArray *runs);
