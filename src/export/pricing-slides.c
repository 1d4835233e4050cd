#include "export/pricing-slides.h"

#include "explain/words.h"
#include "export/slides.h"
#include "teach/pricing/search.h"
#include "teach/pricing/words.h"

#include <glib/gi18n-lib.h>

RbpEncoder rbp_encode_pricing_slides;

#define TEXT_WIDTH 310
#define GAP 16
#define HEADING 56

static char *text_of(const RbpPricingSteps *steps, int index) {
  GString *text = g_string_new(NULL);
  g_auto(RbpPrompt) before = index > 0 ? rbp_pricing_prompt(steps, index - 1) : (RbpPrompt){0};
  g_auto(RbpPrompt) prompt = rbp_pricing_prompt(steps, index);
  if (before.choices[0]) {
    rbp_append_sentence(text, _("The answer was: %s."), before.choices[before.right]);
    g_string_append(text, "\n\n");
  }
  g_string_append(text, prompt.text);
  for (int i = 0; rbp_prompt_offers(&prompt, i); i++)
    g_string_append_printf(text, "\n• %s", prompt.choices[i]);
  return g_string_free(text, FALSE);
}

static RbpFigure *slide_new(const RbpPricingSteps *steps, int index) {
  RbpFigure *figure = rbp_figure_new();
  double x = RBP_SLIDE_WIDTH - TEXT_WIDTH;
  rbp_figure_add_pricing_step(figure, (RbpBox){0, 0, x - GAP, RBP_SLIDE_HEIGHT}, steps, index);
  rbp_figure_add_text(figure, (RbpBox){x, 8, TEXT_WIDTH, 0}, rbp_pricing_title(steps->input, steps->kind),
                      RBP_LETTERING_HEADING);
  rbp_figure_add_text(figure, (RbpBox){x, 30, TEXT_WIDTH, 0},
                      g_strdup_printf(_("move %d of %d"), index + 1, (int)steps->steps->len),
                      RBP_LETTERING_PLAIN);
  rbp_figure_add_text(figure, (RbpBox){x, HEADING, TEXT_WIDTH, RBP_SLIDE_HEIGHT - HEADING},
                      text_of(steps, index), RBP_LETTERING_LARGE);
  return figure;
}

RbpFigure *rbp_pricing_slide_new(const RbpExport *export) {
  return slide_new(export->pricing, export->pricing_step);
}

static RbpPricingSteps *steps_of(const RbpEncoding *encoding, GError **error) {
  const RbpExport *export = encoding->export;
  if (export->pricing)
    return rbp_pricing_steps_ref(export->pricing);
  g_autoptr(RbpRun) run = rbp_export_run(export);
  g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_round(run, rbp_export_round(export, run));
  if (!input)
    rbp_fail_without_prices(error);
  return input ? rbp_pricing_search(input, export->pricing_kind, (RbpRect){0}, encoding->cancellable, error)
               : NULL;
}

typedef struct {
  const RbpPricingSteps *steps;
  GCancellable *cancellable;
} Pages;

static RbpFigure *page_at(gpointer data, int index, GError **error) {
  const Pages *pages = data;
  return g_cancellable_set_error_if_cancelled(pages->cancellable, error) ? NULL
                                                                         : slide_new(pages->steps, index);
}

GBytes *rbp_encode_pricing_slides(const RbpEncoding *encoding, GError **error) {
  g_autoptr(RbpPricingSteps) steps = steps_of(encoding, error);
  return steps ? rbp_figures_to_pdf(page_at, &(Pages){steps, encoding->cancellable}, (int)steps->steps->len,
                                    error)
               : NULL;
}
