/* A study's report on A4 pages: what made it, the summary, the curves, and every table. */
#include "export/export.h"
#include "export/figure.h"
#include "export/report.h"
#include "render/study-curves.h"

#include <glib/gi18n-lib.h>

RbpEncoder rbp_encode_report;

/* A page has 1.4 units to the point, so that charts keep the proportions that they have on screen. */
#define SCALE (1 / 1.4)
#define PAGE_WIDTH 833.4
#define PAGE_HEIGHT 1178.6
#define LEFT 48
#define TOP 50
#define WIDTH 722
#define BOTTOM 1105
#define GAP 18
#define HEADING_HEIGHT 26
#define FACT_INDENT 110
#define CHART_HEIGHT 290

#define TYPE_SIZE 10.5
#define ROW_HEIGHT 13.6
#define CELL_GAP 9
#define HEADING_GAP 9 /* more than that, between the columns of two K */
#define MAX_CHARACTERS 152
#define MAX_ROWS 68

typedef struct {
  GPtrArray *pages;
  double y; /* on the last page */
} Layout;

static void page_free(gpointer page) {
  if (page)
    rbp_figure_free(page);
}

static RbpFigure *last_page(const Layout *layout) {
  return layout->pages->pdata[layout->pages->len - 1];
}

/* Begins a page unless the last has so much room. */
static void make_room(Layout *layout, double height) {
  if (layout->pages->len > 0 && (layout->y + height <= BOTTOM || layout->y == TOP))
    return;
  g_ptr_array_add(layout->pages, rbp_figure_new_page(PAGE_WIDTH, PAGE_HEIGHT, SCALE));
  layout->y = TOP;
  rbp_figure_add_text(last_page(layout), (RbpBox){LEFT + WIDTH / 2.0, BOTTOM + 16, 60, 0},
                      g_strdup_printf("%u", layout->pages->len), RBP_LETTERING_SMALL);
}

static void add_heading(Layout *layout, const char *text) {
  rbp_figure_add_text(last_page(layout), (RbpBox){LEFT, layout->y, WIDTH, 0}, g_strdup(text),
                      RBP_LETTERING_HEADING);
  layout->y += HEADING_HEIGHT;
}

static void add_paragraph(Layout *layout, const char *text, double indent) {
  double height = MIN(rbp_figure_text_height(text, WIDTH - indent, RBP_LETTERING_SMALL), BOTTOM - TOP);
  rbp_figure_add_text(last_page(layout),
                      (RbpBox){LEFT + indent, layout->y, WIDTH - indent, height + ROW_HEIGHT}, g_strdup(text),
                      RBP_LETTERING_SMALL);
  layout->y += height + 4;
}

static void add_facts(Layout *layout, const GPtrArray *facts) {
  for (guint i = 0; i < facts->len; i++) {
    const RbpReportSection *fact = facts->pdata[i];
    make_room(layout, rbp_figure_text_height(fact->text, WIDTH - FACT_INDENT, RBP_LETTERING_SMALL));
    rbp_figure_add_text(last_page(layout), (RbpBox){LEFT, layout->y, FACT_INDENT, 0}, g_strdup(fact->title),
                        RBP_LETTERING_SMALL);
    add_paragraph(layout, fact->text, FACT_INDENT);
  }
  layout->y += GAP;
}

static void draw_line(cairo_t *cr, double left, double right, double y, double width) {
  rbp_draw_line(cr, left, y, right, y);
  rbp_draw_stroke(cr, width, 0);
}

static double gap_before(const RbpTextTable *table, guint column) {
  return column == 0 ? 0 : CELL_GAP + (rbp_text_table_span(table, column - 1) == 1 ? HEADING_GAP : 0);
}

/* The right edge of each column. The caller frees them. */
static double *measure_columns(const RbpTextTable *table, PangoLayout *text) {
  double *edges = g_new0(double, table->columns->len);
  for (guint column = 0; column < table->columns->len; column++) {
    const char *heading = rbp_text_table_column(table, column)->heading;
    double width = heading && rbp_text_table_span(table, column) == 1 && gap_before(table, column) > CELL_GAP
                       ? rbp_text_width(text, heading)
                       : 0;
    /* Measuring is slow, and a text with few letters cannot be the widest. */
    for (guint row = 0; row < table->rows->len; row++)
      if ((double)g_utf8_strlen(rbp_text_table_cell(table, row, column), -1) * TYPE_SIZE > width)
        width = fmax(width, rbp_text_width(text, rbp_text_table_cell(table, row, column)));
    edges[column] = (column > 0 ? edges[column - 1] : 0) + gap_before(table, column) + width;
  }
  return edges;
}

/* A table that is too wide for the box is shrunk. */
static void draw_table(cairo_t *cr, gconstpointer data, RbpBox box, const RbpTheme *theme) {
  const RbpTextTable *table = data;
  g_autoptr(PangoLayout) text = rbp_text_new(cr, TYPE_SIZE, FALSE);
  pango_layout_set_single_paragraph_mode(text, TRUE);
  g_autofree double *edges = measure_columns(table, text);
  double width = edges[table->columns->len - 1], shrink = MIN(1, box.width / width);
  cairo_translate(cr, box.x, box.y);
  cairo_scale(cr, shrink, shrink);
  rbp_draw_colour(cr, theme->ink, 1);
  for (guint column = 1, span = 0; column < table->columns->len; column += span) {
    span = rbp_text_table_span(table, column);
    double left = edges[column - 1] + gap_before(table, column), right = edges[column + span - 1];
    rbp_text_show(cr, text, rbp_text_table_column(table, column)->heading, (left + right) / 2, ROW_HEIGHT / 2,
                  0.5, 0.5);
    draw_line(cr, left, right, ROW_HEIGHT, 0.4);
  }
  for (guint row = 0; row < table->rows->len; row++) {
    double top = (row + 1) * ROW_HEIGHT;
    if (row == 1 || table->has_line_above->data[row])
      draw_line(cr, 0, width, top, 0.4);
    for (guint column = 0; column < table->columns->len; column++)
      rbp_text_show(cr, text, rbp_text_table_cell(table, row, column), column > 0 ? edges[column] : 0,
                    top + ROW_HEIGHT / 2, column > 0, 0.5);
  }
  draw_line(cr, 0, width, 0, 0.9);
  draw_line(cr, 0, width, (table->rows->len + 1) * ROW_HEIGHT, 0.9);
}

static void add_table(Layout *layout, const RbpReportSection *section) {
  g_autoptr(GPtrArray) parts = rbp_text_table_split(section->table, MAX_CHARACTERS, MAX_ROWS);
  double caption = HEADING_HEIGHT + rbp_figure_text_height(section->text, WIDTH, RBP_LETTERING_SMALL) + 8;
  for (gboolean is_first = TRUE; parts->len > 0; is_first = FALSE) {
    RbpTextTable *part = g_ptr_array_steal_index(parts, 0);
    double height = (part->rows->len + 1) * ROW_HEIGHT;
    make_room(layout, height + (is_first ? caption : 0));
    if (is_first || layout->y == TOP) {
      add_heading(layout, section->title);
      add_paragraph(layout, section->text, 0);
    }
    rbp_figure_add_drawing(last_page(layout), (RbpBox){LEFT, layout->y + 4, WIDTH, height}, draw_table, part,
                           (GDestroyNotify)rbp_text_table_free);
    layout->y += height + GAP;
  }
}

static void add_curves(Layout *layout, const RbpStudyTable *study) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(GPtrArray) rows = rbp_study_table_complete_rows(study);
  g_autofree char *title =
      g_strdup_printf(_("Curves: the mean of %u of the %u masks"), rows->len, study->rows->len);
  make_room(layout, PAGE_HEIGHT);
  add_heading(layout, rows->len < study->rows->len ? title
                      : study->rows->len > 1       ? _("Curves: the mean of all masks")
                                                   : _("Curves"));
  int count = 0;
  for (RbpCurves kind = 0; kind < RBP_CURVES_KINDS; kind++) {
    g_autoptr(RbpChart) chart = rbp_study_curves_new(study, rows, kind, &theme);
    int row = count / 2;
    gboolean is_against_k = kind != RBP_CURVES_NEAR_BEST && kind != RBP_CURVES_PROVED;
    if (chart->x.low > chart->x.high || (is_against_k && rbp_study_table_is_fewest(study, 0)))
      continue;
    rbp_figure_add_chart(last_page(layout),
                         (RbpBox){LEFT + count++ % 2 * (WIDTH + GAP) / 2.0,
                                  layout->y + row * (CHART_HEIGHT + GAP), (WIDTH - GAP) / 2.0, CHART_HEIGHT},
                         g_steal_pointer(&chart));
  }
  int lines = (count + 1) / 2;
  layout->y += lines * (CHART_HEIGHT + GAP);
}

typedef struct {
  GPtrArray *pages;
  GCancellable *cancellable;
} Pages;

static RbpFigure *take_page(gpointer data, int index, GError **error) {
  const Pages *source = data;
  return g_cancellable_set_error_if_cancelled(source->cancellable, error)
             ? NULL
             : g_steal_pointer(&source->pages->pdata[index]);
}

GBytes *rbp_encode_report(const RbpEncoding *encoding, GError **error) {
  const RbpStudyTable *study = encoding->export->study;
  g_autoptr(GPtrArray) facts = rbp_report_facts(study), tables = rbp_report_tables(study),
                       pages = g_ptr_array_new_with_free_func(page_free);
  Layout layout = {pages, 0};
  make_room(&layout, 0);
  add_heading(&layout, _("A study of rectangle blankets"));
  add_facts(&layout, facts);
  for (guint i = 0; i < tables->len; i++) {
    add_table(&layout, tables->pdata[i]);
    if (i == 0)
      add_curves(&layout, study);
  }
  return rbp_figures_to_pdf(take_page, &(Pages){pages, encoding->cancellable}, (int)pages->len, error);
}
