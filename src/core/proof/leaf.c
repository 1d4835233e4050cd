/* Prices become whole multiples of 2^-scale. Each is rounded down, and what it loses is carried to the next
 * cell of its row. So their sum does not rise, and a rectangle's price falls by less than one unit for each
 * of its rows. The fee makes up for that, and the bound sinks by less than spare × (rows + 1) units. The
 * scale is the least at which the bound still rounds up to the claim, which takes the fewest digits. */
#include "proof/leaf.h"

#include "checker/proof.h"

#include <math.h>

/* Both stay a little inside their limits, since they are compared in floating point. */
#define USABLE_ROOM 0.99
#define MAX_NUMBER (0.999 * (double)PROOF_MAX_NUMBER)

/* A proof has a number for each cell of each leaf, so this goes without printf(). */
static void append_number(GString *text, char before, long long value) {
  char digits[24], *end = digits + sizeof digits, *at = end;
  for (long long rest = llabs(value); at == end || rest > 0; rest /= 10)
    *--at = (char)('0' + rest % 10);
  if (value < 0)
    *--at = '-';
  *--at = before;
  g_string_append_len(text, at, end - at);
}

static void flush(RbpProofList *list) {
  if (list->times > 0)
    append_number(list->text, ' ', list->value);
  if (list->times > 1)
    append_number(list->text, '*', (long long)list->times);
  list->times = 0;
}

void rbp_proof_list_add(RbpProofList *list, long long value, gsize times) {
  if (value != list->value)
    flush(list);
  list->value = value;
  list->times += times;
}

void rbp_proof_list_end(RbpProofList *list) {
  flush(list);
  g_string_append_c(list->text, '\n');
}

/* Marks the cells of row @y that are blocked, or under a fixed rectangle. The checker gives them no price. */
static void find_closed(RbpProofBranch branch, int y, gboolean *is_closed) {
  for (int x = 0; x < branch.grid->width; x++)
    is_closed[x] = rbp_grid_blocks(branch.grid, rbp_rect_of_pixel(x, y));
  for (guint i = 0; i < branch.fixed->len; i++) {
    RbpRect rect = rbp_rects(branch.fixed)[i];
    for (int x = rect.left; rect.top <= y && y < rect.bottom && x < rect.right; x++)
      is_closed[x] = TRUE;
  }
}

/* The checker's gains lack the solver's bonus for required pixels, so it is taken off their prices too. The
 * same goes for the shift that a cost factor brings. */
static RbpScore bonus_of(RbpProofBranch branch, const RbpCertificate *certificate, RbpRect cell) {
  const RbpCostFactor *costs = branch.costs;
  const RbpGrid *grid = branch.grid;
  int required = rbp_grid_required(grid, cell);
  if (required == 0)
    return 0;
  const RbpProblem *problem = &costs->unscaled;
  RbpScore shape = costs->price_shift ? rbp_problem_costs_outside(problem, rbp_grid_to_pixels(grid, cell),
                                                                  problem->pins, problem->pin_count)
                                            .shape
                                      : 0;
  return costs->factor * certificate->bonus * required + costs->price_shift * shape;
}

/* What @cell adds if bare, with the bonus that the certificate had; 0 unless rectangles may overlap. */
static RbpScore cap_of(RbpProofBranch branch, const RbpCertificate *certificate, RbpRect cell) {
  const RbpGrid *grid = branch.grid;
  return grid->bare ? branch.costs->factor * (rbp_grid_bare(grid, cell) + (certificate->bonus - grid->bonus) *
                                                                              rbp_grid_required(grid, cell))
                    : 0;
}

static gboolean append_prices(GString *text, RbpProofBranch branch, const RbpCertificate *certificate,
                              int scale) {
  const RbpGrid *grid = branch.grid;
  g_autofree gboolean *is_closed = g_new0(gboolean, grid->width + 1);
  RbpProofList list = {.text = text};
  double one = ldexp(1, scale), factor = one * branch.costs->factor, sizes = 0;
  for (int y = 0; y < grid->height; y++) {
    find_closed(branch, y, is_closed);
    double carry = 0;
    for (int x = 0; x < grid->width; x++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      double each =
          certificate->count > 0 && !is_closed[x] ? certificate->prices[(gsize)y * grid->width + x] : 0;
      double price = each > 0 ? each * rbp_grid_area(grid, cell) * factor + carry : carry;
      RbpScore bonus = is_closed[x] ? 0 : bonus_of(branch, certificate, cell);
      sizes += bonus < 0 ? price - (double)bonus * one : MAX(price, (double)bonus * one);
      if (sizes > MAX_NUMBER)
        return FALSE;
      long long whole = (long long)price;
      RbpScore cap = cap_of(branch, certificate, cell);
      if (grid->bare) /* rounding must not take it past its cap */
        whole = (whole >> scale) < cap ? whole : cap << scale;
      carry = price - (double)whole;
      rbp_proof_list_add(&list, whole - bonus * (1LL << scale), 1);
    }
  }
  rbp_proof_list_end(&list);
  return TRUE;
}

static void append_zeros(GString *text, const RbpGrid *grid) {
  RbpProofList list = {.text = text};
  rbp_proof_list_add(&list, 0, rbp_grid_size(grid));
  rbp_proof_list_end(&list);
}

gboolean rbp_proof_write_leaf(GString *text, RbpProofBranch branch, const RbpCertificate *certificate) {
  if (!certificate) {
    append_zeros(g_string_append(text, "leaf 0 0"), branch.grid);
    return TRUE;
  }
  double factor = branch.costs->factor;
  double per_unit = branch.grid->fee ? certificate->ceiling : 1; /* the prices that raise the bound by 1 */
  double room =
      factor * (per_unit * (certificate->bound - (double)(branch.claim - 1)) + certificate->reserve);
  int scale = 0, rows = branch.grid->height;
  while (ldexp(USABLE_ROOM * room, scale) <= (double)branch.spare * (rows + 1))
    scale++;
  double fee = ceil(ldexp(factor * certificate->ceiling, scale));
  if (MAX(ldexp((double)branch.magnitude + 1, scale), fee) > MAX_NUMBER)
    return FALSE;
  g_string_append_printf(text, "leaf %d %lld", scale, (long long)fee + rows);
  if (certificate->count > 0 || certificate->bonus > 0)
    return append_prices(text, branch, certificate, scale);
  append_zeros(text, branch.grid);
  return TRUE;
}
