/* What a host has asked so far. */
#pragma once

#include "rbp.h"
#include "run/fork-guard.h"
#include "run/run.h"

/* Opens every exported function that calls GLib. */
#define RBP_ENTER_LIBRARY()                                                                                  \
  rbp_fork_guard_install();                                                                                  \
  RBP_BLOCK_FORKS(TRUE)

struct RbpQuestion {
  RbpMask *bytes; /* the mask as it was given, with any values */
  RbpMask *zones[RBP_ZONE_KINDS];
  GArray *pins, *start; /* RbpRect */
  GHashTable *options;  /* the text of each that is set, by its name */
  RbpCallback callback;
  void *data;
  GError *error;
};

/* Clears the message at the start of a call, and returns where a new one goes. */
GError **rbp_question_begin(RbpQuestion *self);

/* A question as the methods take it. */
typedef struct {
  RbpProblem *problem;
  RbpOptions options;
  double percent; /* of max-error, or not a number */
  gboolean wants_optima;
} RbpPosed;

/* For a tiling the options need not say how many rectangles there may be. It takes no rule but overlap, with
 * which its problem is that of the fewest inside the shape that cover it. */
gboolean rbp_question_pose(const RbpQuestion *self, gboolean is_tiling, RbpPosed *posed, GError **error);

/* Fails if the question has a mask, and @proved is about another. */
gboolean rbp_question_check_proved(const RbpQuestion *self, const RbpProblem *proved, GError **error);
