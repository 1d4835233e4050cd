#include "teach/model.h"

#include "explain/words.h"
#include "teach/tableau.h"

#include <glib/gi18n-lib.h>

#define NUMBER(value) rbp_numeral(value).text

#define MAX_TERMS 6 /* of a sum */
#define MAX_ROWS 4  /* of one kind */

const char *const rbp_loop_lines[RBP_LOOP_LINES] = {
    N_("Start with no columns, and one open node."),
    N_("Take an open node."),
    N_("Solve its master, for weights and prices."),
    N_("Round the weights to a blanket, and keep the best."),
    N_("Price: find the allowed rectangle that is worth the most."),
    N_("Raise the node’s bound to the one that this proves."),
    N_("If that rounds up to the best error, close the node and go to 10."),
    N_("If the rectangle makes a profit, add it and go to 3."),
    N_("Otherwise the LP is solved: branch into two open nodes."),
    N_("If a node is open, go to 2. If none is, the best blanket is optimal."),
};

const RbpTerm rbp_terms[] = {
    {N_("master"), N_("restricted master problem")},
    {N_("gain"), N_("objective coefficient")},
    {N_("weight"), N_("primal variable")},
    {N_("price, μ"), N_("dual value")},
    {N_("profit"), N_("reduced cost, with the other sign")},
    {N_("pricing"), N_("pricing subproblem")},
    {N_("bound"), N_("Lagrangean bound")},
    {N_("best blanket"), N_("incumbent")},
    {N_("together, apart"), N_("Ryan–Foster branching")},
    {N_("stabilised prices"), N_("dual stabilisation: smoothing, or an interior point")},
    {0},
};

int rbp_model_line(const RbpPosition *position) {
  static const int numbers[] = {
      [RBP_PHASE_PRICING] = 5, [RBP_PHASE_BRANCHING] = 9, [RBP_PHASE_CHOOSING] = 2, [RBP_PHASE_PROVED] = 10};
  return position ? numbers[position->phase] - 1 : 0;
}

G_GNUC_PRINTF(2, 3) static void append_line(GString *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_string_append_c(text, '\n');
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}

/* Of the columns that hold @pixel, or of all if it is empty. */
static char *sum_of(const RbpTableau *tableau, RbpRect pixel, gboolean with_gains) {
  GString *text = g_string_new(NULL);
  for (guint i = 0, terms = 0; i < tableau->columns->len && terms <= MAX_TERMS; i++) {
    const RbpTableauColumn *column = rbp_tableau_column(tableau, i);
    if (!rbp_rect_is_empty(pixel) && !rbp_rect_contains(column->column.rect, pixel))
      continue;
    g_string_append(text, terms++ > 0 ? " + " : "");
    if (terms > MAX_TERMS)
      g_string_append(text, "…");
    else if (with_gains)
      g_string_append_printf(text, "%d·x%d", column->sum.gain, column->number);
    else
      g_string_append_printf(text, "x%d", column->number);
  }
  return g_string_free(text, FALSE);
}

static char *list_weights(const RbpTableau *tableau) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < tableau->columns->len; i++) {
    const RbpTableauColumn *column = rbp_tableau_column(tableau, i);
    if (column->column.weight > RBP_MIN_WEIGHT)
      g_string_append_printf(text, "%sx%d = %s", text->len > 0 ? ", " : "", column->number,
                             NUMBER(column->column.weight));
  }
  return g_string_free(text, FALSE);
}

char *rbp_model_primal(const RbpPosition *position) {
  GString *text = g_string_new(_("maximise Σ gain(R)·x(R) over the columns R, with x ≥ 0\n"
                                 "subject to\n"
                                 "Σ x(R) ≤ K, with price μ\n"
                                 "for each pixel p: Σ x(R) ≤ 1 over the R that hold p, with price π(p)"));
  if (!position)
    return g_string_free(text, FALSE);
  g_autoptr(RbpTableau) tableau = rbp_tableau_new(position);
  const RbpRound *round = &position->round;
  g_autofree char *gains = sum_of(tableau, (RbpRect){0}, TRUE), *all = sum_of(tableau, (RbpRect){0}, FALSE),
                  *weights = list_weights(tableau);
  g_string_append_c(text, '\n');
  if (tableau->columns->len == 0) {
    append_line(text, _("There is no column, so the gain is 0 and the objective is %s."),
                NUMBER(round->objective));
    return g_string_free(text, FALSE);
  }
  append_line(text, _("maximise %s"), gains);
  append_line(text, "%s ≤ %d", all, round->k);
  for (guint i = 0; i < MIN(tableau->rows->len, MAX_ROWS); i++) {
    RbpRect pixel = rbp_rects(rbp_tableau_row(tableau, i)->pixels)[0];
    g_autofree char *row = sum_of(tableau, pixel, FALSE);
    append_line(text, _("%s ≤ 1 at pixel (%d, %d)"), row, pixel.left, pixel.top);
  }
  append_line(text, "…\n");
  append_line(text, _("%s gains %s, so the objective is %d − %s = %s."), weights,
              NUMBER(round->base_error - round->objective), round->base_error,
              NUMBER(round->base_error - round->objective), NUMBER(round->objective));
  return g_string_free(text, FALSE);
}

char *rbp_model_dual(const RbpPosition *position) {
  GString *text = g_string_new(_("minimise K·μ + Σ π(p) over the pixels p, with μ, π ≥ 0\n"
                                 "subject to\n"
                                 "for each column R: gain(R) ≤ μ + Σ π(p) over the p in R\n"
                                 "Pricing looks for such a row that is missing and violated."));
  if (!position)
    return g_string_free(text, FALSE);
  g_autoptr(RbpTableau) tableau = rbp_tableau_new(position);
  const RbpRound *round = &position->round;
  double price = round->rectangle_price;
  g_string_append_c(text, '\n');
  append_line(text, _("minimise %d·μ + Σ π(p)"), round->k);
  for (guint i = 0; i < MIN(tableau->columns->len, MAX_ROWS + 1); i++) {
    const RbpTableauColumn *column = rbp_tableau_column(tableau, i);
    append_line(text, "x%d: %d ≤ %s + %s", column->number, column->sum.gain, NUMBER(price),
                NUMBER(column->sum.prices));
  }
  append_line(text, "%s", tableau->columns->len > MAX_ROWS + 1 ? "…\n" : "");
  append_line(text, _("These prices cost %d × %s + %s = %s, which is the master’s gain."), round->k,
              NUMBER(price), NUMBER(round->price_total), NUMBER(round->k * price + round->price_total));
  RbpSum best = rbp_position_sum(position, round->best_rect);
  g_autofree char *where = rbp_rect_describe(round->best_rect);
  if (!rbp_rect_is_empty(round->best_rect) && best.profit > RBP_MIN_PROFIT)
    append_line(text, _("The row of %s is violated the most: %d > %s + %s."), where, best.gain, NUMBER(price),
                NUMBER(best.prices));
  else
    append_line(text, "%s", _("No rectangle’s row is violated."));
  return g_string_free(text, FALSE);
}
