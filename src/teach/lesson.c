#include "teach/lesson.h"

#include "explain/words.h"
#include "teach/coach.h"
#include "teach/lesson-on-runs.h"

#include <glib/gi18n-lib.h>

#define NUMBER(value) rbp_numeral(value).text

/* With these three columns, the pixels' prices, μ and the bound are whole and positive. */
static const RbpLessonBoard plain = {
    "1111000/1111011/1111111/0011000/0011000/0011110", 2, {{0, 0, 3, 3}, {5, 1, 7, 3}, {2, 0, 4, 6}}};
static const RbpRect worked_example = {0, 0, 4, 3};

/* One large column, so that nearly every row binds. */
static const RbpLessonBoard degenerate = {"1111100/1111111/1111111/1111100/1111100", 2, {{0, 0, 5, 5}}};

/* Its LP is a whole pixel below its optimum. */
static const RbpLessonBoard fractional = {"10111/11010/10011/10100/11110", 2, {{0}}};

static RbpPrompt numbers_to_choose(char *text, const double *numbers, int right, RbpRect marked) {
  return (RbpPrompt){
      text,
      {g_strdup(NUMBER(numbers[0])), g_strdup(NUMBER(numbers[1])), g_strdup(NUMBER(numbers[2]))},
      right,
      .marked = marked};
}

static int count_rectangles(const RbpMask *mask) {
  return mask->width * (mask->width + 1) / 2 * (mask->height * (mask->height + 1) / 2);
}

static double best_profit(const RbpPosition *position) {
  return position->round.best_worth - position->round.rectangle_price;
}

static void tell_move(GString *text, const RbpPosition *start, const RbpPosition *now) {
  g_autofree char *report = rbp_coach_report(now);
  rbp_append_sentence(text, "%s", report);
}

static RbpPrompt ask_gain(const RbpPosition *start) {
  return (RbpPrompt){
      .text = g_strdup_printf(
          _("A blanket is at most K rectangles that do not overlap. Its error is the shape that it leaves "
            "uncovered, plus the background that it covers. So let a shape pixel gain 1, and a background "
            "pixel −1. Then the error is the shape’s %d pixels less the gain of the rectangles.\n\nDrag a "
            "rectangle that gains as much as you can."),
          start->round.base_error)};
}

static void tell_gain(GString *text, const RbpPosition *start, const RbpPosition *now) {
  int gain = rbp_position_sum(start, now->move.rect).gain,
      best = rbp_position_sum(start, start->round.best_rect).gain;
  rbp_append_sentence(text, _("Yours gains %d, which leaves an error of %lld."), gain, now->best->error);
  if (gain == best)
    rbp_append_sentence(text, _("No rectangle gains more."));
  else
    rbp_append_sentence(text, _("The best one gains %d."), best);
  rbp_append_sentence(text, _("Yours is now x1, the first column of the LP."));
}

static RbpPrompt ask_master(const RbpPosition *start) {
  int gain = rbp_position_sum(start, plain.columns[2]).gain;
  char *text =
      g_strdup_printf(_("An integer program would need a variable for every rectangle: %d even here. The "
                        "restricted master is its LP with just a few of them, the columns. Their weights sum "
                        "to at most K = %d, and to at most 1 on each pixel.\n\nThese two columns give the "
                        "objective %s. How far will it fall if we add the dashed rectangle, which gains %d?"),
                      count_rectangles(start->mask), start->k, NUMBER(start->round.objective), gain);
  return (RbpPrompt){
      text,
      {g_strdup_printf(_("By %s"), NUMBER(gain)), g_strdup(_("By less")), g_strdup(_("It may rise"))},
      1,
      .marked = plain.columns[2]};
}

static void tell_master(GString *text, const RbpPosition *start, const RbpPosition *now) {
  rbp_append_sentence(text,
                      _("It falls by only %s, to %s, since x3 overlaps x1 and takes its weight. A new column "
                        "never raises the objective: its weight could stay 0."),
                      NUMBER(start->round.objective - now->round.objective), NUMBER(now->round.objective));
}

static RbpPrompt ask_duals(const RbpPosition *start) {
  char *text =
      g_strdup_printf(_("Each row has a dual value, its price. The row that counts rectangles has μ = %s, "
                        "and the pixels’ prices sum to %s. The board shows what each pixel is still worth: "
                        "its gain less its price.\n\nWhat do the pixels’ prices plus K × μ add up to?"),
                      NUMBER(start->round.rectangle_price), NUMBER(start->round.price_total));
  return (RbpPrompt){
      text,
      {g_strdup(_("The master’s gain")), g_strdup(_("The error")), g_strdup(_("The shape’s pixels"))},
      .right = 0};
}

static void tell_duals(GString *text, const RbpPosition *start, const RbpPosition *now) {
  const RbpRound *round = &now->round;
  rbp_append_sentence(text,
                      _("%s + %d × %s = %s is the master’s gain, by strong duality. Each column in use pays "
                        "just its gain for its pixels and for μ, so its profit is 0."),
                      NUMBER(round->price_total), round->k, NUMBER(round->rectangle_price),
                      NUMBER(round->base_error - round->objective));
}

static RbpPrompt ask_profit(const RbpPosition *start) {
  RbpSum sum = rbp_position_sum(start, worked_example);
  char *text =
      g_strdup_printf(_("A rectangle that the master lacks is a missing row of the dual. That row is "
                        "violated if the rectangle gains more than it would pay. The excess is its profit: "
                        "the reduced cost, negated.\n\nThe dashed rectangle gains %d. What is its profit?"),
                      sum.gain);
  return numbers_to_choose(text, (double[]){sum.gain, sum.gain - sum.prices, sum.profit}, 2, worked_example);
}

static void tell_profit(GString *text, const RbpPosition *start, const RbpPosition *now) {
  RbpSum sum = rbp_position_sum(now, worked_example);
  rbp_append_sentence(text,
                      _("It pays %s for its pixels, and μ = %s for being one of the K rectangles: %d − %s − "
                        "%s = %s. That is above 0, so it may improve the master."),
                      NUMBER(sum.prices), NUMBER(now->round.rectangle_price), sum.gain, NUMBER(sum.prices),
                      NUMBER(now->round.rectangle_price), NUMBER(sum.profit));
}

static RbpPrompt ask_column(const RbpPosition *start) {
  return (RbpPrompt){
      .text = g_strdup_printf(_("Pricing searches all rectangles for one that makes a profit.\n\nDrag a "
                                "rectangle whose numbers sum to more than μ = %s."),
                              NUMBER(start->round.rectangle_price))};
}

static void tell_column(GString *text, const RbpPosition *start, const RbpPosition *now) {
  rbp_append_sentence(text, _("Yours makes a profit of %s, and the greatest was %s. Any profit will do."),
                      NUMBER(rbp_position_sum(start, now->move.rect).profit), NUMBER(best_profit(start)));
  tell_move(text, start, now);
}

static RbpPrompt ask_bound(const RbpPosition *start) {
  const RbpRound *round = &start->round;
  double unpriced = round->base_error - round->price_total;
  char *text = g_strdup_printf(
      _("Pricing also proves something. A blanket gains the worth of its rectangles, plus the prices under "
        "them. No rectangle is worth more than the dashed one, %s, and all the prices sum to %s.\n\nThe "
        "shape has %d pixels, and K = %d. What is the least error that this leaves possible?"),
      NUMBER(round->best_worth), NUMBER(round->price_total), round->base_error, round->k);
  return numbers_to_choose(text, (double[]){round->bound, unpriced - round->best_worth, unpriced}, 0,
                           round->best_rect);
}

static void tell_bound(GString *text, const RbpPosition *start, const RbpPosition *now) {
  const RbpRound *round = &now->round;
  rbp_append_sentence(
      text,
      _("%d − %s − %d × %s = %s is the Lagrangean bound. Raising μ from %s to the best worth, %s, makes the "
        "dual feasible for every rectangle. So weak duality applies, whatever the pixels’ prices are."),
      round->base_error, NUMBER(round->price_total), round->k, NUMBER(round->best_worth),
      NUMBER(round->bound), NUMBER(round->rectangle_price), NUMBER(round->best_worth));
}

static RbpPrompt ask_proof(const RbpPosition *start) {
  return (RbpPrompt){
      .text = g_strdup(
          _("Solve the master, price, add a column, and repeat: that is column generation. Each solution is "
            "also rounded to a blanket, heaviest columns first. Errors are whole numbers, so you can stop "
            "once the bound rounds up to the best blanket’s error.\n\nAdd columns until that happens."))};
}

static void tell_proof(GString *text, const RbpPosition *start, const RbpPosition *now) {
  rbp_append_sentence(text, _("No blanket has an error below %lld, and the best has just that."),
                      now->best->error);
  rbp_append_sentence(text, _("The proof took %d of the %d rectangles."), (int)now->columns->len,
                      count_rectangles(now->mask));
}

static RbpPrompt ask_sweep(const RbpPosition *start) {
  return (RbpPrompt){.text = g_strdup(_("How does the solver find its column? Follow the search to its last "
                                        "move, and predict a few on the way."))};
}

static void tell_sweep(GString *text, const RbpPosition *start, const RbpPosition *now) {
  rbp_append_sentence(text, _("Each band took one pass over %d sums. That is Kadane’s scan."),
                      start->mask->width);
}

static RbpPrompt ask_bisection(const RbpPosition *start) {
  return (RbpPrompt){
      .text = g_strdup(
          _("Branch and bound finds the same column. Predict a few moves, and then skip to the last."))};
}

static void tell_bisection(GString *text, const RbpPosition *start, const RbpPosition *now) {
  rbp_append_sentence(text, "%s", _("Only the sets whose bound reached the best worth had to be opened."));
}

static RbpRect highest_priced_pixel(const RbpPosition *position) {
  RbpRect highest = rbp_rect_of_pixel(0, 0);
  for (int y = 0; y < position->mask->height; y++)
    for (int x = 0; x < position->mask->width; x++)
      if (rbp_position_sum(position, rbp_rect_of_pixel(x, y)).prices >
          rbp_position_sum(position, highest).prices)
        highest = rbp_rect_of_pixel(x, y);
  return highest;
}

static RbpPrompt ask_dodge(const RbpPosition *start) {
  RbpRect spike = highest_priced_pixel(start);
  char *text = g_strdup_printf(
      _("This master has one column, and the rows of all its %d pixels bind. It is degenerate: any prices on "
        "them that sum to %s are optimal. The simplex method puts it all on pixel (%d, %d).\n\nThe dashed "
        "rectangle dodges that spike, for a profit of %s. How far will the objective fall if we add it?"),
      rbp_rect_area(degenerate.columns[0]), NUMBER(start->round.price_total), spike.left, spike.top,
      NUMBER(best_profit(start)));
  return (RbpPrompt){text,
                     {g_strdup_printf(_("By %s"), NUMBER(best_profit(start))),
                      g_strdup_printf(_("By %s"), NUMBER(best_profit(start) / 2)), g_strdup(_("Not at all"))},
                     2,
                     .marked = start->round.best_rect};
}

static void tell_dodge(GString *text, const RbpPosition *start, const RbpPosition *now) {
  rbp_append_sentence(text,
                      _("It stays at %s, since x2 is just a part of x1. Only the prices have moved, and the "
                        "next rectangle will dodge these too. The larger the mask, the longer this goes on."),
                      NUMBER(now->round.objective));
}

static RbpPrompt ask_interior(const RbpPosition *start) {
  return (RbpPrompt){
      .text =
          g_strdup(_("This master has many optimal duals. An interior-point method finds one in their "
                     "middle, and not at a vertex.\n\nSwitch from Vertex to Interior, above the board."))};
}

static void tell_interior(GString *text, const RbpPosition *start, const RbpPosition *now) {
  rbp_append_sentence(
      text,
      _("The same total, %s, is now spread over x1, and only the uncovered shape is worth anything. The "
        "greatest profit falls from %s to %s, and the bound rises from %s to %s."),
      NUMBER(now->round.price_total), NUMBER(best_profit(start)), NUMBER(best_profit(now)),
      NUMBER(start->round.bound), NUMBER(now->round.bound));
}

static RbpPrompt ask_pair(const RbpPosition *start) {
  return (RbpPrompt){
      .text = g_strdup_printf(
          _("Here no rectangle makes a profit, so the LP is solved, at %s. But its weights are fractions, "
            "and the best blanket has error %lld. So we branch on two pixels. In the child “together”, no "
            "rectangle holds just one of them. In “apart”, none holds both.\n\nClick two pixels that one "
            "column in use holds together, and another separates."),
          NUMBER(start->round.objective), start->best->error)};
}

static void tell_pair(GString *text, const RbpPosition *start, const RbpPosition *now) {
  tell_move(text, start, now);
  rbp_append_sentence(text, _("Each loses a column that had weight, so neither can repeat this solution."));
}

static RbpPrompt ask_tree(const RbpPosition *start) {
  return (RbpPrompt){
      .text = g_strdup(_("Each node runs column generation again, with the rectangles that it allows. “Show "
                         "the Search” tells how pricing keeps to them. A node is closed once its bound "
                         "rounds up to the best error.\n\nGo on until every node is closed."))};
}

static void tell_tree(GString *text, const RbpPosition *start, const RbpPosition *now) {
  rbp_append_sentence(text, _("Error %lld is proved, with %d columns in %d nodes. That is branch and price."),
                      now->best->error, (int)now->columns->len, rbp_position_nodes_solved(now));
}

const RbpLessonStep rbp_lesson_steps[RBP_LESSON_STEPS] = {
    {"gains", N_("Gains"), &plain, RBP_ASK_COLUMN, 0, ask_gain, .respond = tell_gain},
    {"master", N_("The master"), &plain, RBP_ASK_AND_ADD, 2, ask_master, .respond = tell_master},
    {"prices", N_("Prices"), &plain, RBP_ASK_QUESTION, 3, ask_duals, .respond = tell_duals},
    {"profit", N_("Profit"), &plain, RBP_ASK_QUESTION, 3, ask_profit, .respond = tell_profit},
    {"pricing", N_("Pricing"), &plain, RBP_ASK_COLUMN, 3, ask_column, .respond = tell_column},
    [RBP_BOUND_STEP] = {"bound", N_("The bound"), &plain, RBP_ASK_QUESTION, 3, ask_bound,
                        .respond = tell_bound},
    {"proof", N_("The proof"), &plain, RBP_ASK_PROOF, 3, ask_proof, .respond = tell_proof},
    {"sweep", N_("The sweep"), &plain, RBP_ASK_SWEEP, 3, ask_sweep, .respond = tell_sweep},
    {"bisection", N_("Bisection"), &plain, RBP_ASK_BISECTION, 3, ask_bisection, .respond = tell_bisection},
    {"spike", N_("Degenerate prices"), &degenerate, RBP_ASK_AND_ADD, 1, ask_dodge, .respond = tell_dodge},
    {"interior", N_("Interior prices"), &degenerate, RBP_ASK_SWITCH, 1, ask_interior,
     .respond = tell_interior},
    {"branching", N_("Branching"), &fractional, RBP_ASK_BRANCH, RBP_ALL_COLUMNS, ask_pair,
     .respond = tell_pair},
    {"tree", N_("Branch and price"), &fractional, RBP_ASK_PROOF, RBP_ALL_COLUMNS, ask_tree,
     .respond = tell_tree},
    {"textbook", N_("A textbook run"), .prompt = rbp_ask_about_textbook,
     .respond_to_runs = rbp_tell_of_textbook},
    {"stabilisation", N_("Stabilisation"), .prompt = rbp_ask_about_stabilisation,
     .respond_to_runs = rbp_tell_of_stabilisation, .compares_runs = TRUE},
    {"misprice", N_("Misprices"), .prompt = rbp_ask_about_misprice, .respond_to_runs = rbp_tell_of_misprice,
     .compares_runs = TRUE},
};
