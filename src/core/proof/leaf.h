/* The lists of a proof, and its leaves: a dual certificate, with its prices made whole. */
#pragma once

#include "model/grid.h"
#include "run/certificate.h"
#include "run/cost-factor.h"

/* A line of numbers that is being written, in which 7*3 stands for 7 7 7. */
typedef struct {
  GString *text;
  long long value;
  gsize times;
} RbpProofList;

void rbp_proof_list_add(RbpProofList *list, long long value, gsize times);
void rbp_proof_list_end(RbpProofList *list);

/* The grid, the claim and the certificates are unscaled. The leaves are written in the given problem's units.
 */
typedef struct {
  const RbpCostFactor *costs;
  RbpScore magnitude; /* the given problem's errors with every pixel bare and with every pixel covered as
                         often as it can be, summed */
  RbpGrid *grid;      /* it requires the cells that the decisions above cover */
  GArray *fixed;      /* RbpRect, in cells */
  int spare;          /* K, or a claimed count less 1, less the pins and the fixed rectangles */
  RbpScore claim;
} RbpProofBranch;

/* Appends the line of a leaf. The certificate's bound must round up to the claim; it is NULL if no rectangle
 * is left to price. FALSE if that takes larger numbers than the checker's. */
gboolean rbp_proof_write_leaf(GString *text, RbpProofBranch branch, const RbpCertificate *certificate);
