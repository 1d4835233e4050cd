/* The rectangles of one round with their numbers: the blanket's, the master's and the new ones. */
#pragma once

#include "run/run.h"

#define RBP_ADDED_AT_START 0
#define RBP_NEVER_ADDED (-1)

typedef struct {
  RbpRect rect;
  gboolean is_in_blanket, is_in_master, is_new;
  RbpScore gain;   /* as rbp_priced_gain() has it */
  double weight;   /* not a number unless it is in the master, whose optimum is not pending */
  double profit;   /* its worth less μ; not a number if the round has no prices */
  int first_round; /* the first round that shows it as a column, new or old */
} RbpColumnEntry;

/* A new array of RbpColumnEntry, with one for each distinct rectangle and the blanket's first. The time grows
 * with the mask and with the rounds so far. */
GArray *rbp_column_table_new(RbpRun *run, int round);

/* The best blanket at the end of @round. That of a finished run's last round is its result. */
const RbpBlanket *rbp_blanket_after(RbpRun *run, int round);
