#include "render/lp-table.h"

#include "explain/words.h"
#include "render/viewport.h"

#include <glib/gi18n-lib.h>

/* Sizes at zoom 1. */
#define TYPE_SIZE 13
#define NAME_WIDTH 128
#define PRICE_WIDTH 62
#define CELL_WIDTH 46
#define LIMIT_WIDTH 40
#define PICTURE_HEIGHT 42
#define LINE_HEIGHT 20
#define HEAD_WIDTH (NAME_WIDTH + PRICE_WIDTH)

/* The lines below the columns' pictures. After them come the children's lines, if shown, then a heading, the
 * row that limits the number of rectangles, and the pixels' rows. */
enum { NAME, WEIGHT, GAIN, PROFIT, CHILDREN };

typedef struct {
  cairo_t *cr;
  const RbpLp *lp;
  const RbpTheme *theme;
  PangoLayout *plain, *bold;
} Painter;

static int heading_line(const RbpLp *lp) {
  return CHILDREN + 2 * lp->shows_children;
}

static int line_of_row(const RbpLp *lp, int row) {
  return heading_line(lp) + 2 + row;
}

static double top_of(int line) {
  return PICTURE_HEIGHT + LINE_HEIGHT * line;
}

static double left_of(int column) {
  return HEAD_WIDTH + CELL_WIDTH * column;
}

static RbpBox zoomed(RbpBox box, const RbpTheme *theme) {
  return (RbpBox){theme->zoom * box.x, theme->zoom * box.y, theme->zoom * box.width,
                  theme->zoom * box.height};
}

static RbpBox extent_of(const RbpLp *lp) {
  return (RbpBox){0, 0, left_of((int)lp->tableau->columns->len) + LIMIT_WIDTH,
                  top_of(line_of_row(lp, (int)lp->tableau->rows->len)) + 2};
}

RbpBox rbp_lp_extent(const RbpLp *lp, const RbpTheme *theme) {
  return zoomed(extent_of(lp), theme);
}

RbpLpPlace rbp_lp_place_at(const RbpLp *lp, const RbpTheme *theme, double x, double y) {
  double across = (x / theme->zoom - HEAD_WIDTH) / CELL_WIDTH,
         down = (y / theme->zoom - top_of(line_of_row(lp, 0))) / LINE_HEIGHT;
  if (down >= 0)
    return (RbpLpPlace){-1, down < lp->tableau->rows->len ? (int)down : -1};
  return (RbpLpPlace){across >= 0 && across < lp->tableau->columns->len ? (int)across : -1, -1};
}

RbpBox rbp_lp_box_of(const RbpLp *lp, const RbpTheme *theme, RbpLpPlace place) {
  return zoomed(place.column >= 0 ? (RbpBox){left_of(place.column), 0, CELL_WIDTH, top_of(CHILDREN)}
                                  : (RbpBox){0, top_of(line_of_row(lp, place.row)), HEAD_WIDTH, LINE_HEIGHT},
                theme);
}

static char *row_name(const RbpTableauRow *row) {
  RbpRect first = rbp_rects(row->pixels)[0];
  return row->pixels->len == 1
             ? g_strdup_printf("(%d, %d)", first.left, first.top)
             : g_strdup_printf(_("(%d, %d) and %d alike"), first.left, first.top, (int)row->pixels->len - 1);
}

/* Text that is too long for its room is set narrower. @across is as for rbp_text_show(). */
static void put(const Painter *painter, const char *text, int line, double left, double room, double across,
                gboolean is_bold) {
  PangoLayout *layout = is_bold ? painter->bold : painter->plain;
  cairo_save(painter->cr);
  cairo_translate(painter->cr, left + across * room, top_of(line) + LINE_HEIGHT / 2.0);
  cairo_scale(painter->cr, MIN(1, (room - 4) / MAX(1, rbp_text_width(layout, text))), 1);
  rbp_text_show(painter->cr, layout, text, 0, 0, across, 0.5);
  cairo_restore(painter->cr);
}

static void put_cell(const Painter *painter, const char *text, int line, int column, gboolean is_bold) {
  put(painter, text, line, left_of(column), CELL_WIDTH, 0.5, is_bold);
}

static void paint_picture(const Painter *painter, int index) {
  const RbpMask *mask = painter->lp->mask;
  RbpViewport viewport =
      rbp_viewport_fit(mask->width, mask->height,
                       rbp_box_inset((RbpBox){left_of(index), 0, CELL_WIDTH, PICTURE_HEIGHT}, 3), CELL_WIDTH);
  RbpBox rect = rbp_viewport_box(viewport, rbp_tableau_column(painter->lp->tableau, index)->column.rect);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++)
      if (rbp_mask_get(mask, x, y))
        rbp_draw_box(painter->cr, rbp_viewport_box(viewport, rbp_rect_of_pixel(x, y)));
  rbp_draw_colour(painter->cr, painter->theme->shape, 1);
  cairo_fill(painter->cr);
  rbp_draw_fill(painter->cr, rect, painter->theme->column, 0.4);
  rbp_draw_outline(painter->cr, rect, painter->theme->column, 1.5, 0);
}

static void paint_column(const Painter *painter, int index) {
  const RbpLp *lp = painter->lp;
  const RbpTableauColumn *entry = rbp_tableau_column(lp->tableau, index);
  gboolean is_in_use = entry->column.weight > RBP_MIN_WEIGHT;
  g_autofree char *name = g_strdup_printf("x%d", entry->number);
  paint_picture(painter, index);
  rbp_draw_colour(painter->cr, is_in_use ? painter->theme->ink : painter->theme->faint_ink, 1);
  put_cell(painter, name, NAME, index, is_in_use);
  put_cell(painter, rbp_numeral(entry->column.weight).text, WEIGHT, index, is_in_use);
  put_cell(painter, rbp_numeral(entry->sum.gain).text, GAIN, index, FALSE);
  put_cell(painter, rbp_numeral(entry->sum.profit).text, PROFIT, index, FALSE);
  put_cell(painter, "1", line_of_row(lp, -1), index, FALSE);
  for (guint row = 0; row < lp->tableau->rows->len; row++)
    put_cell(painter,
             rbp_rect_contains(entry->column.rect, rbp_rects(rbp_tableau_row(lp->tableau, row)->pixels)[0])
                 ? "1"
                 : "·",
             line_of_row(lp, (int)row), index, FALSE);
  rbp_draw_colour(painter->cr, painter->theme->branching, 1);
  for (int child = 0; lp->shows_children && lp->decision.kind != RBP_DECISION_NONE && child < 2; child++) {
    RbpDecision decision = child ? rbp_decision_opposite(lp->decision) : lp->decision;
    gboolean is_fixed =
        decision.kind == RBP_DECISION_FIX && rbp_rect_equal(decision.first, entry->column.rect);
    if (!rbp_decisions_allow((RbpDecisions){&decision, 1}, entry->column.rect))
      put_cell(painter, is_fixed ? "= 1" : "×", CHILDREN + child, index, TRUE);
  }
}

static void paint_row(const Painter *painter, int row, const char *name, const char *price, int limit) {
  int line = line_of_row(painter->lp, row);
  g_autofree char *side = g_strdup_printf("≤ %d", limit);
  put(painter, name, line, 0, NAME_WIDTH, 0, FALSE);
  put(painter, price, line, NAME_WIDTH, PRICE_WIDTH, 0.5, !g_str_equal(price, "0"));
  put(painter, side, line, left_of((int)painter->lp->tableau->columns->len), LIMIT_WIDTH, 0.5, FALSE);
}

static void paint_heads(const Painter *painter) {
  const RbpLp *lp = painter->lp;
  const char *const names[] = {_("column (variable)"), _("weight"), _("gain, to maximise"),
                               _("profit (− reduced cost)")};
  g_autofree char *mu = g_strdup_printf("μ = %s", rbp_numeral(lp->tableau->rectangle_price).text);
  rbp_draw_colour(painter->cr, painter->theme->ink, 1);
  for (int line = NAME; line < CHILDREN; line++)
    put(painter, names[line], line, 0, HEAD_WIDTH, 0, FALSE);
  for (int child = 0; lp->shows_children && lp->decision.kind != RBP_DECISION_NONE && child < 2; child++) {
    g_autofree char *name =
        g_strdup_printf(_("lost in “%s”"),
                        rbp_decision_word((child ? rbp_decision_opposite(lp->decision) : lp->decision).kind));
    put(painter, name, CHILDREN + child, 0, HEAD_WIDTH, 0, FALSE);
  }
  paint_row(painter, -1, _("rectangles"), mu, lp->tableau->k);
  for (guint i = 0; i < lp->tableau->rows->len; i++) {
    g_autofree char *name = row_name(rbp_tableau_row(lp->tableau, i));
    paint_row(painter, (int)i, name, rbp_numeral(rbp_tableau_row(lp->tableau, i)->price).text, 1);
  }
  rbp_draw_colour(painter->cr, painter->theme->faint_ink, 1);
  put(painter, _("row"), heading_line(lp), 0, NAME_WIDTH - LIMIT_WIDTH, 0, FALSE);
  put(painter, _("price (dual)"), heading_line(lp), NAME_WIDTH - LIMIT_WIDTH / 2.0, PRICE_WIDTH + LIMIT_WIDTH,
      0.5, FALSE);
}

void rbp_lp_paint(cairo_t *cr, const RbpLp *lp, const RbpTheme *theme) {
  RbpBox all = extent_of(lp);
  cairo_save(cr);
  cairo_scale(cr, theme->zoom, theme->zoom);
  g_autoptr(PangoLayout) plain = rbp_text_new(cr, TYPE_SIZE, FALSE), bold = rbp_text_new(cr, TYPE_SIZE, TRUE);
  Painter painter = {cr, lp, theme, plain, bold};
  if (lp->lit.column >= 0)
    rbp_draw_fill(cr, (RbpBox){left_of(lp->lit.column), 0, CELL_WIDTH, all.height}, theme->bound, 0.22);
  if (lp->lit.row >= 0)
    rbp_draw_fill(cr, (RbpBox){0, top_of(line_of_row(lp, lp->lit.row)), all.width, LINE_HEIGHT}, theme->bound,
                  0.22);
  rbp_draw_fill(cr, (RbpBox){0, top_of(heading_line(lp)), all.width, 1}, theme->faint_ink, 0.6);
  paint_heads(&painter);
  for (guint i = 0; i < lp->tableau->columns->len; i++)
    paint_column(&painter, (int)i);
  cairo_restore(cr);
}
