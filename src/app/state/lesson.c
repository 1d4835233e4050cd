#include "state/lesson.h"

#include "methods/registry.h"

#include <glib/gi18n.h>

/* One column a round and the master's own prices, so that each number can be checked by hand. */
#define METHOD "bp-classic:columns=1:smoothing=0:lifespan=0"

#define SIMPLE_MASK "0011000/0111100/1111111/0111111/0011000/0011000"
#define FRACTIONAL_MASK "10111/11010/10011/10100/11110" /* its LP is a whole pixel below its optimum */
#define FIRST_FRACTIONAL_STEP 7
#define K 2

RbpMask *rbp_lesson_mask(int step) {
  return rbp_mask_new_from_rows(step < FIRST_FRACTIONAL_STEP ? SIMPLE_MASK : FRACTIONAL_MASK);
}

RbpOptions rbp_lesson_options(void) {
  RbpOptions options;
  rbp_options_parse(&options, METHOD, NULL);
  options.k = K;
  return options;
}

typedef struct {
  RbpRun *run;
  RbpFrame frame;
  RbpPicture *picture;
  const RbpMask *mask;
} Moment;

static double price_total(const RbpPicture *picture, const RbpMask *mask) {
  return rbp_prices_sum(&picture->prices, rbp_mask_frame(mask));
}

/* The first round in which pixels have prices and pricing still finds a column. */
static int first_priced_round(RbpRun *run) {
  int round = 1;
  for (; round < rbp_run_rounds(run); round++) {
    g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
    if (price_total(picture, rbp_run_mask(run)) > 0 && picture->added->len > 0)
      break;
  }
  return round;
}

static int last_root_round(RbpRun *run) {
  RbpNode root = {.last_round = 1};
  rbp_run_node(run, 0, &root);
  return root.last_round;
}

static char *tell_problem(const Moment *at) {
  const RbpBlanket *best = at->frame.best;
  return g_strdup_printf(
      _("A blanket is at most K rectangles that do not overlap. Its error counts the shape pixels left "
        "uncovered, "
        "and the background pixels that it covers, the overflow.\n\nWith K = %d, this one has %d uncovered "
        "and %d "
        "overflow: an error of %d. Is there a better one? The lesson shows how to prove that there is not."),
      K, best->uncovered, best->overflow, best->error);
}

static char *tell_count(const Moment *at) {
  int width = at->mask->width, height = at->mask->height;
  return g_strdup_printf(_("Give each shape pixel a gain of +1 and each background pixel −1. The best "
                           "blanket is then the one whose "
                           "rectangles gain the most.\n\nAn integer program would need a variable, or "
                           "column, for every rectangle. "
                           "Even these %d × %d pixels have %d of them, and 280 × 280 pixels have 1.5 "
                           "billion. So we list just a few, "
                           "and generate more only when they would help."),
                         width, height, width * (width + 1) / 2 * (height * (height + 1) / 2));
}

static char *tell_master(const Moment *at) {
  return g_strdup_printf(
      _("The master is a linear program over the columns listed so far: %d by round %d. It gives each a "
        "weight "
        "from 0 to 1, shown in its corner. The weights may sum to at most K, and to at most 1 on any pixel."
        "\n\nThe least error that these columns allow is %.1f. That is the objective in the chart. More "
        "columns can "
        "only lower it."),
      at->frame.columns, at->frame.round, at->frame.objective);
}

static char *tell_prices(const Moment *at) {
  return g_strdup_printf(
      _("Solving the master also gives each constraint a price: what one more unit of it would gain. A pixel "
        "that "
        "columns compete for is dear, and one that is to spare costs nothing. Each number is what the pixel "
        "is still worth: its gain less its price."
        "\n\nHere the prices sum to %.1f, and using up one of the K rectangles costs μ = %.1f. At these "
        "prices no "
        "column "
        "in the master makes a profit."),
      price_total(at->picture, at->mask), at->frame.rectangle_price);
}

static char *tell_pricing(const Moment *at) {
  RbpRect rect = at->picture->added->len > 0 ? rbp_rects(at->picture->added)[0] : (RbpRect){0};
  return g_strdup_printf(
      _("Pricing searches all the rectangles, without listing them, for the one with the most profit.\n\nThe "
        "outlined one gains %d. Its pixels cost %.1f and μ is %.1f, which leaves a profit of %.1f; the "
        "negative of "
        "that is its reduced cost. It joins the master. Point at it to see these numbers."),
      2 * rbp_mask_count(at->mask, rect) - rbp_rect_area(rect), rbp_prices_sum(&at->picture->prices, rect),
      at->frame.rectangle_price, at->frame.best_profit);
}

/* The last round that still adds a column, where the bound says the most. */
static int last_adding_round(RbpRun *run) {
  int round = rbp_run_rounds(run);
  while (round > 1 && (round == rbp_run_rounds(run) || rbp_run_frame(run, round).added == 0))
    round--;
  return round;
}

static char *tell_bound(const Moment *at) {
  double prices = price_total(at->picture, at->mask),
         worth = at->frame.best_profit + at->frame.rectangle_price;
  int shape = rbp_mask_shape_pixels(at->mask);
  return g_strdup_printf(
      _("Pricing also proves something. In round %d no rectangle gains more than %.1f beyond what its pixels "
        "cost, "
        "and all the pixels together cost %.1f.\n\nSo %d rectangles gain at most %.1f + %d × %.1f. The shape "
        "has %d "
        "pixels, so no blanket’s error is below %.1f. The chart shows the best such bound so far."),
      at->frame.round, worth, prices, K, prices, K, worth, shape, shape - prices - K * worth);
}

static char *tell_proof(const Moment *at) {
  return g_strdup_printf(_("Solve the master, price, add a column, and repeat. The objective falls and the "
                           "bound rises.\n\nIn round %d "
                           "the bound reaches the error of a real blanket, %d, which proves it optimal. That "
                           "took just %d columns. "
                           "Press Space to watch every round."),
                         at->frame.round, at->frame.best->error, at->frame.columns);
}

static char *tell_fraction(const Moment *at) {
  return g_strdup_printf(_("On this mask, column generation ends with fractions. The master overlaps parts "
                           "of rectangles to reach an "
                           "error of %.1f, and no column can improve on that.\n\nBut part of a rectangle is "
                           "no blanket. The best real "
                           "one so far has error %d, and the bound of %d is too weak to prove it."),
                         at->frame.objective, at->frame.best->error, at->frame.lower_bound);
}

static char *tell_branching(const Moment *at) {
  RbpDecision decision = rbp_run_decision_taken(at->run, at->frame.round);
  const RbpResult *result = rbp_run_result(at->run);
  return g_strdup_printf(_("Take pixels (%d, %d) and (%d, %d). In any blanket, either no rectangle holds "
                           "both (apart), or none holds "
                           "just one (together). The fractional solution breaks both rules.\n\nSo column "
                           "generation runs again for each "
                           "case. After %d nodes every bound has reached %d, and that error is proved. Click "
                           "the nodes to follow them."),
                         decision.first.left, decision.first.top, decision.second.left, decision.second.top,
                         result->nodes, result->blanket->error);
}

RbpLessonPage rbp_lesson_page(int step, RbpRun *run) {
  static const struct {
    const char *title;
    char *(*tell)(const Moment *at);
    int (*find_round)(RbpRun *run);
    RbpLayers layers;
  } steps[RBP_LESSON_STEPS] = {
      {N_("The problem"), tell_problem, rbp_run_rounds, RBP_LAYER_BLANKET},
      {N_("Too many rectangles"), tell_count, NULL, 0},
      {N_("The master"), tell_master, first_priced_round, RBP_LAYER_FRACTIONAL},
      {N_("Prices"), tell_prices, first_priced_round, RBP_LAYER_PRICES},
      {N_("Pricing"), tell_pricing, first_priced_round, RBP_LAYER_PRICES | RBP_LAYER_ADDED},
      {N_("The bound"), tell_bound, last_adding_round, RBP_LAYER_PRICES | RBP_LAYER_ADDED},
      {N_("The proof"), tell_proof, rbp_run_rounds, RBP_LAYER_AUTOMATIC},
      {N_("A fractional optimum"), tell_fraction, last_root_round, RBP_LAYER_FRACTIONAL},
      {N_("Branching"), tell_branching, last_root_round, RBP_LAYER_AUTOMATIC},
  };
  int round = steps[step].find_round ? steps[step].find_round(run) : 1;
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
  Moment moment = {run, rbp_run_frame(run, round), picture, rbp_run_mask(run)};
  return (RbpLessonPage){_(steps[step].title), steps[step].tell(&moment), round, steps[step].layers,
                         step == RBP_LESSON_STEPS - 1};
}
