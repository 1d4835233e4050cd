#include "teach/lesson-on-runs.h"

#include "explain/narration.h"
#include "explain/words.h"
#include "teach/method-runs.h"

#include <glib/gi18n-lib.h>

RbpPrompt rbp_ask_about_textbook(const RbpPosition *none) {
  return (RbpPrompt){g_strdup(_("Now the program runs your loop on a larger mask, and adds up to ten columns "
                                "a round.\n\nWhat can the objective do from one round to the next?")),
                     {g_strdup(_("Only fall")), g_strdup(_("Fall or stay")), g_strdup(_("Rise too"))},
                     .right = 1};
}

int rbp_tell_of_textbook(GString *text, const GPtrArray *runs) {
  RbpRun *run = runs->pdata[RBP_RUN_TEXTBOOK];
  int rounds = rbp_run_rounds(run), level = 0;
  for (int round = 2; round <= rounds; round++)
    level += rbp_run_frame(run, round - 1).objective - rbp_run_frame(run, round).objective < RBP_MIN_PROFIT;
  rbp_append_sentence(
      text,
      _("It falls from %s to %s, and the bound rises to meet it. But it stays level in %d of the %d rounds, "
        "while pricing dodges spikes. It can rise only where columns are lost, as in a new node."),
      rbp_numeral(rbp_run_frame(run, 1).objective).text,
      rbp_numeral(rbp_run_frame(run, rounds).objective).text, level, rounds);
  return 0;
}

RbpPrompt rbp_ask_about_stabilisation(const RbpPosition *none) {
  RbpPrompt prompt = {
      .text = g_strdup(_("Pricing may use any prices, and the bound still holds. So we can stabilise them. "
                         "Smoothing mixes the master’s own with the best so far. The method bp takes "
                         "interior prices, from a master that it solves only loosely.\n\nStep through a few "
                         "rounds, and watch the prices. Which run will end first?"))};
  for (RbpMethodRun which = 0; which < RBP_METHOD_RUNS; which++)
    rbp_prompt_add_choice(&prompt, which == RBP_RUN_INTERIOR, g_strdup(rbp_method_run_title(which)), NULL);
  return prompt;
}

int rbp_tell_of_stabilisation(GString *text, const GPtrArray *runs) {
  RbpRun *textbook = runs->pdata[RBP_RUN_TEXTBOOK], *smoothed = runs->pdata[RBP_RUN_SMOOTHED],
         *interior = runs->pdata[RBP_RUN_INTERIOR];
  rbp_append_sentence(text,
                      _("They take %d, %d and %d rounds. In a typical round, their prices move by %.0f, %.0f "
                        "and %.0f. A column suits the prices that it was found at, and is of little use once "
                        "those have swung away. Interior prices also leave no spikes to dodge."),
                      rbp_run_rounds(textbook), rbp_run_rounds(smoothed), rbp_run_rounds(interior),
                      rbp_median_price_movement(textbook), rbp_median_price_movement(smoothed),
                      rbp_median_price_movement(interior));
  return 0;
}

RbpPrompt rbp_ask_about_misprice(const RbpPosition *none) {
  return (RbpPrompt){
      g_strdup(_("Stabilised prices are not the master’s own. So a column in use may show a profit or a "
                 "loss, and a new column’s profit need not lower the objective.\n\nSuppose that such prices "
                 "bring no new column. Is the LP solved?")),
      {g_strdup(_("Yes")), g_strdup(_("Not necessarily"))},
      .right = 1};
}

int rbp_tell_of_misprice(GString *text, const GPtrArray *runs) {
  RbpRun *run = runs->pdata[RBP_RUN_INTERIOR];
  rbp_append_sentence(
      text, "%s",
      _("That is a misprice. The prices move nearer to the master’s own, and the run goes on until the gap "
        "is closed. Also, bp gets its blankets from heuristics, so the best may lie below the objective, or "
        "lag far behind it. Finish shows bp on a full mask."));
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    if (rbp_round_is_misprice(run, &frame))
      return round;
  }
  return 0;
}
