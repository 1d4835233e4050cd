#include "state/summary.h"

#include "explain/advice.h"
#include "explain/words.h"
#include "export/result.h"
#include "methods/registry.h"
#include "model/pixel-size.h"

#include <glib/gi18n.h>

static GString *error_parts(const RbpBlanket *blanket) {
  GString *text = g_string_new(NULL);
  g_string_append_printf(text, _("%lld uncovered · %lld overflow"), blanket->uncovered, blanket->overflow);
  if (!blanket->obeys)
    g_string_append(text, _(" · breaks a rule"));
  return text;
}

static char *share_of(const RbpBlanket *blanket) {
  RbpScore shape = blanket->empty_error;
  return shape > 0 ? g_strdup_printf(_("%.1f%% of the shape"), 100.0 * (double)blanket->error / (double)shape)
                   : NULL;
}

static gboolean counts_rectangles(RbpExplorer *explorer) {
  return rbp_explorer_problem(explorer)->rules.fewest;
}

/* The line below the headline. Where that counts rectangles, this one has the error. */
static char *second_line(RbpExplorer *explorer, const RbpBlanket *blanket) {
  return counts_rectangles(explorer) ? g_strdup_printf(_("Error %lld"), blanket->error) : share_of(blanket);
}

static void append_bound(GString *text, RbpScore bound) {
  if (bound != RBP_NO_BOUND)
    g_string_append_printf(text, _(" · none is below %lld"), bound);
}

static char *change_to(RbpExplorer *explorer, const RbpBlanket *blanket) {
  const RbpBlanket *previous = rbp_explorer_previous(explorer);
  return previous ? g_strdup_printf("%+lld", blanket->error - previous->error) : NULL;
}

char *rbp_summarise_refusal(const RbpOptions *options, const RbpProblem *problem) {
  g_autoptr(GError) error = NULL;
  if (!rbp_problem_check_solvable(problem, &error))
    return g_strdup_printf(_("Cannot be solved: %s."), error->message);
  if (rbp_method_check_rules(rbp_method_of(options), problem, NULL))
    return NULL;
  return g_strdup_printf(_("This method cannot obey rules. Choose %s."), _(rbp_methods[0].title));
}

/* Takes @claim, and says after it what it rests on. */
static char *with_trust(char *claim, RbpRun *run) {
  const char *const words[] = {[RBP_TRUST_UNCHECKED] = _("unchecked"),
                               [RBP_TRUST_CHECKING] = _("checking…"),
                               [RBP_TRUST_CHECKED] = _("checked"),
                               [RBP_TRUST_REFUSED] = _("proof refused")};
  const char *word = words[rbp_run_trust(run)];
  g_autofree char *bare = claim;
  return word ? g_strdup_printf("%s (%s)", bare, word) : g_steal_pointer(&bare);
}

static RbpSummary summarise_no_blanket(RbpRun *run, const RbpResult *result) {
  char *advice = result->failure ? g_strdup(result->failure) : rbp_advise_loosening(result);
  return (RbpSummary){with_trust(rbp_result_headline(result), run), .advice = advice};
}

static RbpSummary summarise_tiling(const RbpResult *result) {
  return (RbpSummary){g_strdup_printf(_("Exact tiling: %d"), rbp_result_k(result)),
                      .details = rbp_result_describe_grid(result),
                      .advice =
                          g_strdup(_("The tiling method finds the fewest rectangles, but writes no proof, so "
                                     "this is unchecked. K and the rules play no part in this."))};
}

static RbpSummary summarise_result(RbpExplorer *explorer, const RbpResult *result) {
  if (rbp_explorer_tiling(explorer))
    return summarise_tiling(result);
  RbpRun *run = rbp_explorer_run(explorer);
  char *refusal = rbp_summarise_refusal(rbp_run_options(run), rbp_run_problem(run));
  if (refusal)
    return (RbpSummary){g_strdup(_("Not solved yet")), .advice = refusal};
  if (!result->blanket->obeys)
    return summarise_no_blanket(run, result);
  GString *details = error_parts(result->blanket);
  if (result->status != RBP_STATUS_OPTIMAL)
    append_bound(details, result->lower_bound);
  if (result->seconds > 0) /* a proof does not say */
    g_string_append_printf(details, result->seconds < 0.1 ? _(" · %.3f s") : _(" · %.2f s"), result->seconds);
  g_autofree char *pixel_size = rbp_pixel_size_describe(&result->problem->mask->origin);
  if (pixel_size)
    g_string_append_printf(details, "\n%s", pixel_size);
  return (RbpSummary){with_trust(rbp_result_headline(result), run), second_line(explorer, result->blanket),
                      g_string_free(details, FALSE), change_to(explorer, result->blanket),
                      g_strdup(result->failure)};
}

static RbpSummary summarise_progress(RbpExplorer *explorer, RbpRun *run) {
  RbpScore bound = rbp_run_bound(run);
  const RbpBlanket *best = rbp_run_best(run);
  GString *details = g_string_new(NULL);
  if (best->obeys) {
    g_string_append_printf(details, _("Best so far %lld"), best->objective);
    append_bound(details, bound);
  } else {
    g_string_append(details, _("No blanket yet"));
  }
  g_string_append_printf(details, _(" · %.1f s"), rbp_explorer_seconds(explorer));
  return (RbpSummary){g_strdup(_("Solving…")),
                      !best->obeys                  ? NULL
                      : counts_rectangles(explorer) ? rbp_count_describe(best->count)
                                                    : share_of(best),
                      .details = g_string_free(details, FALSE)};
}

static RbpSummary summarise_refitted(RbpExplorer *explorer, const RbpBlanket *refitted) {
  g_autofree char *count = rbp_count_describe(refitted->count);
  return (RbpSummary){counts_rectangles(explorer)
                          ? g_strdup_printf("%s · %s", count, _("Refitted"))
                          : g_strdup_printf(_("Error %lld · %s"), refitted->error, _("Refitted")),
                      second_line(explorer, refitted), g_string_free(error_parts(refitted), FALSE),
                      .change = change_to(explorer, refitted)};
}

RbpSummary rbp_summarise(RbpExplorer *explorer) {
  const RbpBlanket *refitted = rbp_explorer_refitted(explorer);
  if (rbp_explorer_result(explorer))
    return summarise_result(explorer, rbp_explorer_result(explorer));
  if (rbp_explorer_run(explorer))
    return summarise_progress(explorer, rbp_explorer_run(explorer));
  if (refitted)
    return summarise_refitted(explorer, refitted);
  return (RbpSummary){.headline = g_strdup(_("Not solved yet"))};
}

static char *verdict(RbpExplorer *explorer, const RbpBlanket *blanket) {
  const RbpResult *result = rbp_explorer_result(explorer);
  if (!result || rbp_explorer_tiling(explorer) || !result->blanket->obeys || !blanket->obeys)
    return g_strdup(_("Drag to lay a rectangle; the right button removes one."));
  RbpScore own = blanket->objective, other = result->blanket->objective;
  if (rbp_result_is_proved(result))
    return own == other
               ? g_strdup(_("That is the proven optimum."))
               : g_strdup_printf(_("The proven optimum is %lld, which is %lld less."), other, own - other);
  const char *method = _(rbp_method_of(rbp_explorer_options(explorer))->title);
  return own < other ? g_strdup_printf(_("That beats %s, which has %lld."), method, other)
                     : g_strdup_printf(_("%s has %lld. Can you beat it?"), method, other);
}

RbpSummary rbp_summarise_own_blanket(RbpExplorer *explorer, const RbpBlanket *own) {
  GString *details = error_parts(own);
  g_autofree char *count = rbp_count_describe(own->count);
  if (counts_rectangles(explorer))
    return (RbpSummary){g_strdup_printf(_("Your blanket: %s"), count), second_line(explorer, own),
                        g_string_free(details, FALSE), .advice = verdict(explorer, own)};
  g_string_append_printf(details, _(" · rectangles: %d of %d"), own->count,
                         rbp_explorer_options(explorer)->k);
  return (RbpSummary){g_strdup_printf(_("Your blanket: error %lld"), own->error), share_of(own),
                      g_string_free(details, FALSE), .advice = verdict(explorer, own)};
}

/* The blanket may be one from before the frame changed. */
static RbpScore worth_of(const RbpProblem *problem, const RbpBlanket *blanket, int index) {
  RbpRect rect = blanket->rects[index];
  if (!problem->rules.overlap || !rbp_rect_contains(rbp_mask_frame(problem->mask), rect))
    return blanket->gains[index];
  g_autoptr(GArray) others =
      g_array_remove_index(g_array_append_vals(rbp_rects_new(), blanket->rects, blanket->count), index);
  return rbp_problem_error(
      problem, rbp_problem_costs_outside(problem, rect, rbp_rects(others), (int)others->len).shape,
      -rbp_problem_costs(problem, rect).background);
}

char *rbp_summarise_rect(const RbpProblem *problem, const RbpBlanket *blanket, RbpRect rect) {
  g_autofree char *where = rbp_rect_describe(rect);
  for (int i = 0; blanket && !problem->rules.fewest && i < blanket->count; i++)
    if (rbp_rect_equal(blanket->rects[i], rect))
      return g_strdup_printf(_("%s · worth %lld"), where, worth_of(problem, blanket, i));
  return g_steal_pointer(&where);
}

void rbp_summary_clear(RbpSummary *summary) {
  g_free(summary->headline);
  g_free(summary->share);
  g_free(summary->details);
  g_free(summary->change);
  g_free(summary->advice);
}
