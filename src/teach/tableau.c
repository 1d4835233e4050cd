#include "teach/tableau.h"

#include <math.h>

#define FEW_COLUMNS 7 /* fit on a screen side by side */

static int compare_in_use_first(gconstpointer a, gconstpointer b) {
  return (((const RbpTableauColumn *)b)->column.weight > RBP_MIN_WEIGHT) -
         (((const RbpTableauColumn *)a)->column.weight > RBP_MIN_WEIGHT);
}

static int compare_higher_price(gconstpointer a, gconstpointer b) {
  double first = round(100 * ((const RbpTableauRow *)a)->price),
         second = round(100 * ((const RbpTableauRow *)b)->price);
  return (first < second) - (first > second);
}

static gboolean binds(const RbpTableau *tableau, RbpRect pixel) {
  double covered = 0;
  for (guint i = 0; i < tableau->columns->len; i++)
    if (rbp_rect_contains(rbp_tableau_column(tableau, i)->column.rect, pixel))
      covered += rbp_tableau_column(tableau, i)->column.weight;
  return covered > 1 - RBP_MIN_WEIGHT;
}

static gboolean are_alike(const RbpTableau *tableau, RbpRect a, RbpRect b) {
  for (guint i = 0; i < tableau->columns->len; i++) {
    RbpRect rect = rbp_tableau_column(tableau, i)->column.rect;
    if (rbp_rect_contains(rect, a) != rbp_rect_contains(rect, b))
      return FALSE;
  }
  return TRUE;
}

static void add_pixel(RbpTableau *tableau, const RbpPrices *prices, RbpRect pixel) {
  int index = rbp_tableau_row_of(tableau, pixel);
  if (index < 0)
    index = (int)g_array_append_val(tableau->rows, ((RbpTableauRow){rbp_rects_new(), 0}))->len - 1;
  RbpTableauRow *row = &g_array_index(tableau->rows, RbpTableauRow, index);
  double price = rbp_prices_sum(prices, pixel);
  gboolean is_highest =
      row->pixels->len > 0 && price > rbp_prices_sum(prices, rbp_rects(row->pixels)[0]) + RBP_MIN_PROFIT;
  g_array_insert_val(row->pixels, is_highest ? 0 : row->pixels->len, pixel);
  row->price += price;
}

static void row_clear(gpointer row) {
  g_array_unref(((RbpTableauRow *)row)->pixels);
}

RbpTableau *rbp_tableau_new(const RbpPosition *position) {
  const RbpPicture *picture = position->round.picture;
  RbpTableau *tableau = g_new(RbpTableau, 1);
  *tableau = (RbpTableau){g_array_new(FALSE, FALSE, sizeof(RbpTableauColumn)),
                          g_array_new(FALSE, FALSE, sizeof(RbpTableauRow)), position->round.k,
                          position->round.rectangle_price};
  g_array_set_clear_func(tableau->rows, row_clear);
  for (guint i = 0; i < picture->columns->len; i++) {
    RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
    RbpTableauColumn entry = {rbp_position_number(position, column.rect), column,
                              rbp_position_sum(position, column.rect)};
    g_array_append_val(tableau->columns, entry);
  }
  if (tableau->columns->len > FEW_COLUMNS)
    g_array_sort(tableau->columns, compare_in_use_first);
  for (int y = 0; y < position->mask->height; y++)
    for (int x = 0; x < position->mask->width; x++)
      if (binds(tableau, rbp_rect_of_pixel(x, y)))
        add_pixel(tableau, &picture->prices, rbp_rect_of_pixel(x, y));
  g_array_sort(tableau->rows, compare_higher_price);
  return tableau;
}

void rbp_tableau_free(RbpTableau *tableau) {
  g_array_unref(tableau->columns);
  g_array_unref(tableau->rows);
  g_free(tableau);
}

int rbp_tableau_row_of(const RbpTableau *tableau, RbpRect pixel) {
  for (guint i = 0; i < tableau->rows->len; i++)
    if (are_alike(tableau, rbp_rects(rbp_tableau_row(tableau, i)->pixels)[0], pixel))
      return (int)i;
  return -1;
}
