/* A position's master as an LP to be read: its columns, and the rows that bind. */
#pragma once

#include "teach/moves.h"

typedef struct {
  int number; /* 1 for x1 */
  RbpColumn column;
  RbpSum sum;
} RbpTableauColumn;

/* Pixels that lie in just the same columns have the same row, so they are shown as one. */
typedef struct {
  GArray *pixels; /* RbpRect, the highest priced first */
  double price;   /* of them all */
} RbpTableauRow;

typedef struct {
  GArray *columns; /* RbpTableauColumn, by number; if there are many, those in use go first */
  GArray *rows;    /* RbpTableauRow: those whose weights sum to 1, the highest priced first */
  int k;
  double rectangle_price;
} RbpTableau;

RbpTableau *rbp_tableau_new(const RbpPosition *position);
void rbp_tableau_free(RbpTableau *tableau);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpTableau, rbp_tableau_free)

static inline const RbpTableauColumn *rbp_tableau_column(const RbpTableau *tableau, guint index) {
  return &g_array_index(tableau->columns, RbpTableauColumn, index);
}

static inline const RbpTableauRow *rbp_tableau_row(const RbpTableau *tableau, guint index) {
  return &g_array_index(tableau->rows, RbpTableauRow, index);
}

/* The row of a pixel, or -1 if it does not bind. */
int rbp_tableau_row_of(const RbpTableau *tableau, RbpRect pixel);
