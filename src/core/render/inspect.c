#include "render/inspect.h"

#include "explain/words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define VISIBLE_WEIGHT 0.005

static RbpColumn heaviest_column(const RbpPicture *picture, int x, int y, double *coverage) {
  RbpColumn heaviest = {{0}, VISIBLE_WEIGHT};
  for (guint i = 0; i < picture->columns->len; i++) {
    RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
    if (rbp_rect_holds(column.rect, x, y)) {
      *coverage += column.weight;
      heaviest = column.weight > heaviest.weight ? column : heaviest;
    }
  }
  return heaviest;
}

static double weight_of(const RbpPicture *picture, RbpRect rect) {
  for (guint i = 0; i < picture->columns->len; i++)
    if (rbp_rect_equal(g_array_index(picture->columns, RbpColumn, i).rect, rect))
      return g_array_index(picture->columns, RbpColumn, i).weight;
  return 0;
}

/* A new column first, then the blanket's rectangle, then the heaviest column. */
static RbpRect rect_shown(const RbpScene *scene, int x, int y, RbpRect heaviest) {
  for (guint i = 0; scene->picture && scene->layers & RBP_LAYER_ADDED && i < scene->picture->added->len; i++)
    if (rbp_rect_holds(rbp_rects(scene->picture->added)[i], x, y))
      return rbp_rects(scene->picture->added)[i];
  for (guint i = 0; scene->layers & RBP_LAYER_BLANKET && i < scene->tiles->len; i++)
    if (rbp_rect_holds(g_array_index(scene->tiles, RbpTile, i).rect, x, y))
      return g_array_index(scene->tiles, RbpTile, i).rect;
  return scene->layers & RBP_LAYER_FRACTIONAL ? heaviest : (RbpRect){0};
}

/* Without the sign that a tiny negative number would print with. */
static double tidy(double value) {
  return fabs(value) < 0.005 ? 0 : value;
}

char *rbp_scene_inspect(const RbpScene *scene, int x, int y, RbpRect *rect) {
  const RbpPicture *picture = scene->picture;
  const RbpPrices *prices = picture && picture->prices.values ? &picture->prices : NULL;
  double coverage = 0;
  *rect = rect_shown(scene, x, y, picture ? heaviest_column(picture, x, y, &coverage).rect : (RbpRect){0});
  GString *text = g_string_new(NULL);
  g_string_append_printf(text, _("Pixel (%d, %d): gain %+d"), x, y, rbp_mask_get(scene->mask, x, y) ? 1 : -1);
  if (prices)
    g_string_append_printf(text, _(" · price %.2f · covered %.2f"),
                           rbp_prices_sum(prices, rbp_rect_of_pixel(x, y)), coverage);
  if (rbp_rect_is_empty(*rect))
    return g_string_free(text, FALSE);

  g_autofree char *where = rbp_rect_describe(*rect);
  int gain = 2 * rbp_mask_count(scene->mask, *rect) - rbp_rect_area(*rect);
  g_string_append_c(text, '\n');
  g_string_append_printf(text, _("Rectangle %s: gain %d"), where, gain);
  if (prices) {
    double price = rbp_prices_sum(prices, *rect) + scene->rectangle_price;
    g_string_append_printf(text, _(" · weight %.2f · price %.2f · reduced cost %.2f"),
                           weight_of(picture, *rect), price, tidy(price - gain));
  }
  return g_string_free(text, FALSE);
}
