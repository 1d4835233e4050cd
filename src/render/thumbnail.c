#include "render/thumbnail.h"

#include <string.h>

/* @shades stretched over @box. */
static cairo_pattern_t *shape_pattern(const RbpMask *shades, RbpRect box) {
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, shades->width, shades->height);
  guint8 *pixels = cairo_image_surface_get_data(image);
  for (int y = 0; pixels && y < shades->height; y++)
    memcpy(pixels + (gsize)y * cairo_image_surface_get_stride(image), rbp_mask_row(shades, y), shades->width);
  cairo_surface_mark_dirty(image);
  cairo_pattern_t *pattern = cairo_pattern_create_for_surface(image);
  cairo_surface_destroy(image);
  cairo_matrix_t matrix;
  cairo_matrix_init_scale(&matrix, (double)shades->width / rbp_rect_width(box),
                          (double)shades->height / rbp_rect_height(box));
  cairo_matrix_translate(&matrix, -box.left, -box.top);
  cairo_pattern_set_matrix(pattern, &matrix);
  cairo_pattern_set_extend(pattern, CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter(pattern, rbp_rect_width(box) == shades->width ? CAIRO_FILTER_NEAREST
                                                                         : CAIRO_FILTER_BILINEAR);
  return pattern;
}

/* Paints @rect in @background, and its shape in @colour. */
static void paint_shape(cairo_t *cr, cairo_pattern_t *shape, RbpRect rect, RbpColour background,
                        RbpColour colour) {
  cairo_save(cr);
  cairo_rectangle(cr, rect.left, rect.top, rbp_rect_width(rect), rbp_rect_height(rect));
  cairo_clip(cr);
  rbp_draw_colour(cr, background, 1);
  cairo_paint(cr);
  rbp_draw_colour(cr, colour, 1);
  cairo_mask(cr, shape);
  cairo_restore(cr);
}

/* Later rectangles hide earlier ones that they overlap, so those that do are all outlined afterwards. */
static void outline_overlapping(cairo_t *cr, const RbpCase *item, double width, const RbpTheme *theme) {
  for (int i = 0; i < item->count; i++) {
    RbpRect rect = item->rects[i];
    if (rbp_rect_overlaps_any(rect, item->rects, i) ||
        rbp_rect_overlaps_any(rect, item->rects + i + 1, item->count - i - 1))
      rbp_draw_outline(
          cr,
          rbp_box_inset((RbpBox){rect.left, rect.top, rbp_rect_width(rect), rbp_rect_height(rect)},
                        width / 2),
          rbp_theme_hue_line(theme, i), width, 0);
  }
}

/* @shades stand for the pixels of @whole. */
static void paint(cairo_t *cr, const RbpMask *shades, RbpRect whole, const RbpCase *item, RbpBox box,
                  const RbpTheme *theme) {
  int width = rbp_rect_width(whole), height = rbp_rect_height(whole), count = item ? item->count : -1;
  double scale = MIN(box.width / width, box.height / height);
  cairo_pattern_t *shape = shape_pattern(shades, whole);
  cairo_save(cr);
  cairo_translate(cr, round(box.x + (box.width - scale * width) / 2),
                  round(box.y + (box.height - scale * height) / 2));
  cairo_scale(cr, scale, scale);
  cairo_translate(cr, -whole.left, -whole.top);
  cairo_set_antialias(
      cr, CAIRO_ANTIALIAS_NONE); /* or the seams between rectangles would show the uncovered colour */
  paint_shape(cr, shape, whole, theme->paper, count < 0 ? theme->shape : theme->uncovered);
  for (int i = 0; i < count; i++)
    paint_shape(cr, shape, item->rects[i], theme->overflow, rbp_theme_tile(theme, i));
  if (count > 1 && count <= RBP_MAX_K)
    outline_overlapping(cr, item, (theme->is_vector ? 0.5 : 1) / scale, theme);
  cairo_restore(cr);
  cairo_pattern_destroy(shape);
}

void rbp_thumbnail_paint(cairo_t *cr, RbpStudyMask *mask, const RbpCase *item, RbpBox box,
                         const RbpTheme *theme) {
  paint(cr, rbp_study_mask_thumbnail(mask), mask->box, item, box, theme);
}

void rbp_thumbnail_paint_shades(cairo_t *cr, const RbpMask *shades, RbpBox box, const RbpTheme *theme) {
  paint(cr, shades, rbp_mask_frame(shades), NULL, box, theme);
}
