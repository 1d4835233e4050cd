#include "render/draw.h"

#include "render/svg-text.h"

#include <math.h>

#define HATCH_PERIOD 5

void rbp_draw_colour(cairo_t *cr, RbpColour colour, double alpha) {
  cairo_set_source_rgba(cr, (colour >> 16) / 255.0, (colour >> 8 & 0xFF) / 255.0, (colour & 0xFF) / 255.0,
                        alpha);
}

void rbp_draw_box(cairo_t *cr, RbpBox box) {
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
}

void rbp_draw_rounded_box(cairo_t *cr, RbpBox box, double radius) {
  RbpBox centres = rbp_box_inset(box, radius);
  cairo_new_sub_path(cr);
  cairo_arc(cr, centres.x + centres.width, centres.y + centres.height, radius, 0, G_PI_2);
  cairo_arc(cr, centres.x, centres.y + centres.height, radius, G_PI_2, G_PI);
  cairo_arc(cr, centres.x, centres.y, radius, G_PI, 3 * G_PI_2);
  cairo_arc(cr, centres.x + centres.width, centres.y, radius, 3 * G_PI_2, 2 * G_PI);
  cairo_close_path(cr);
}

void rbp_draw_line(cairo_t *cr, double x0, double y0, double x1, double y1) {
  cairo_move_to(cr, x0, y0);
  cairo_line_to(cr, x1, y1);
}

void rbp_draw_stroke(cairo_t *cr, double width, double dash) {
  const double dashes[] = {dash, MAX(0.6 * dash, 1.5 * width)};
  cairo_set_line_width(cr, width);
  cairo_set_dash(cr, dashes, dash > 0 ? 2 : 0, 0);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

void rbp_draw_fill(cairo_t *cr, RbpBox box, RbpColour colour, double alpha) {
  rbp_draw_colour(cr, colour, alpha);
  rbp_draw_box(cr, box);
  cairo_fill(cr);
}

void rbp_draw_outline(cairo_t *cr, RbpBox box, RbpColour colour, double width, double dash) {
  rbp_draw_colour(cr, colour, 1);
  rbp_draw_box(cr, box);
  rbp_draw_stroke(cr, width, dash);
}

static void hatch_with_lines(cairo_t *cr, const RbpTheme *theme, RbpBox box, double period) {
  rbp_draw_box(cr, box);
  cairo_clip(cr);
  rbp_draw_colour(cr, theme->overflow, 1);
  cairo_paint(cr);
  int first = (int)floor((box.x + box.y) / period),
      last = (int)((box.x + box.width + box.y + box.height) / period) + 1;
  for (int line = first; line <= last; line++)
    rbp_draw_line(cr, line * period - box.y + 1, box.y - 1, line * period - box.y - box.height - 1,
                  box.y + box.height + 1);
  rbp_draw_colour(cr, theme->hatch, 1);
  rbp_draw_stroke(cr, period / 5, 0);
}

void rbp_draw_hatch(cairo_t *cr, const RbpTheme *theme, RbpBox box) {
  int period = (int)round(HATCH_PERIOD * theme->zoom), side = 8 * period;
  cairo_save(cr);
  if (theme->is_vector) {
    hatch_with_lines(cr, theme, box, period);
  } else { /* a repeated tile is many times faster than the lines */
    cairo_surface_t *tile = cairo_image_surface_create(CAIRO_FORMAT_RGB24, side, side);
    cairo_t *on_tile = cairo_create(tile);
    hatch_with_lines(on_tile, theme, (RbpBox){0, 0, side, side}, period);
    cairo_destroy(on_tile);
    cairo_set_source_surface(cr, tile, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
    rbp_draw_box(cr, box);
    cairo_fill(cr);
    cairo_surface_destroy(tile);
  }
  cairo_restore(cr);
}

PangoLayout *rbp_text_new(cairo_t *cr, double size, gboolean bold) {
  PangoLayout *layout = pango_cairo_create_layout(cr);
  PangoFontDescription *font = pango_font_description_from_string("Cantarell, Sans");
  pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
  pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(layout, font);
  pango_font_description_free(font);
  /* Grey smoothing and unrounded positions suit files and scaled figures as well as the screen. */
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  pango_cairo_context_set_font_options(pango_layout_get_context(layout), options);
  pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
  cairo_font_options_destroy(options);
  return layout;
}

double rbp_text_width(PangoLayout *layout, const char *text) {
  int width = 0;
  pango_layout_set_text(layout, text, -1);
  pango_layout_get_pixel_size(layout, &width, NULL);
  return width;
}

void rbp_text_show(cairo_t *cr, PangoLayout *layout, const char *text, double x, double y, double across,
                   double down) {
  int width = 0, height = 0;
  pango_layout_set_text(layout, text, -1);
  pango_layout_get_pixel_size(layout, &width, &height);
  x = round(x - across * width);
  y = round(y - down * height);
  if (rbp_svg_text_add(cr, layout, x, y))
    return;
  cairo_move_to(cr, x, y);
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
}
