#include "render/svg-text.h"

static const cairo_user_data_key_t key;

void rbp_svg_text_collect(cairo_surface_t *surface, GString *elements) {
  cairo_surface_set_user_data(surface, &key, elements, NULL);
}

static void append_numbers(GString *text, const double *numbers, int count) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  for (int i = 0; i < count; i++)
    g_string_append(g_string_append(text, i > 0 ? " " : ""),
                    g_ascii_formatd(digits, sizeof digits, "%.4f", numbers[i]));
}

/* XML has no way to write most control characters. */
static char *escape(const char *text, int length) {
  g_autoptr(GString) plain = g_string_new(NULL);
  for (const char *c = text; c < text + length; c = g_utf8_next_char(c))
    g_string_append_unichar(plain, g_unichar_isprint(g_utf8_get_char(c)) ? g_utf8_get_char(c) : ' ');
  return g_markup_escape_text(plain->str, -1);
}

gboolean rbp_svg_text_add(cairo_t *cr, PangoLayout *layout, double x, double y) {
  GString *elements = cairo_surface_get_user_data(cairo_get_target(cr), &key);
  if (!elements)
    return FALSE;
  const PangoFontDescription *font = pango_layout_get_font_description(layout);
  double red = 0, green = 0, blue = 0;
  cairo_pattern_get_rgba(cairo_get_source(cr), &red, &green, &blue, NULL);
  g_autoptr(PangoLayoutIter) line = pango_layout_get_iter(layout);
  do {
    const PangoLayoutLine *span = pango_layout_iter_get_line_readonly(line);
    g_autofree char *text = escape(pango_layout_get_text(layout) + span->start_index, span->length);
    cairo_matrix_t m;
    cairo_get_matrix(cr, &m);
    cairo_matrix_translate(&m, x, y + pango_units_to_double(pango_layout_iter_get_baseline(line)));
    append_numbers(g_string_append(elements, "<text transform=\"matrix("),
                   (double[]){m.xx, m.yx, m.xy, m.yy, m.x0, m.y0}, 6);
    append_numbers(g_string_append(elements, ")\" font-size=\""),
                   &(double){pango_units_to_double(pango_font_description_get_size(font))}, 1);
    g_string_append_printf(
        elements,
        "\" font-family=\"Cantarell, sans-serif\" font-weight=\"%d\" fill=\"#%02x%02x%02x\">%s</text>\n",
        (int)pango_font_description_get_weight(font), (guint)(255 * red), (guint)(255 * green),
        (guint)(255 * blue), text);
  } while (pango_layout_iter_next_line(line));
  return TRUE;
}
