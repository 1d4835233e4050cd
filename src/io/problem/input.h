/* The one way from a file, its reading and the rules to a problem. The file holds a mask in any format, or a
 * saved run or a proof with its mask.
 *
 * A mask that was saved with --pad holds its padding, and is not padded again. Another --pad adds or
 * removes the difference. */
#pragma once

#include "io/mask/read.h"
#include "io/problem/given-rules.h"
#include "io/saved/photo-link.h"
#include "run/run.h"

typedef struct {
  RbpReading *reading;
  RbpProblem *problem;       /* the reading's mask, padded, under the stored and the given rules */
  RbpProblem *stored;        /* the rules that the file stores, at the mask's size; or NULL */
  gboolean has_other_source; /* the file was saved from a drawing or an image, and leads back to that */
  gboolean holds_run;        /* the file is a saved run or a proof */
  RbpRun *run;               /* that, if it is of just this problem; else NULL */
  char *run_name;            /* of the mask that the run was made on; a proof gives none */
  RbpPhotoLink *photo;       /* the picture that the file names to lie under its mask, or NULL */
} RbpInput;

/* The pixels are chosen so that the rules hold in the file's own geometry; where they cannot, a warning says
 * so. That sets the scaling of @options, and may raise their fitting. Stored zones, pins and sizes are scaled
 * with the mask. Padding comes last, and only the problem has it. @given may be NULL. A fault in it is an
 * RBP_ERROR_USAGE. */
RbpInput *rbp_input_read(GBytes *contents, const RbpReadOptions *options, const RbpGivenRules *given,
                         GError **error);

/* The rectangles of a saved tiling that was made with no grid; else NULL. */
static inline const RbpExactRects *rbp_input_exact(const RbpInput *input) {
  return input->run ? rbp_run_result(input->run)->exact : NULL;
}

void rbp_input_free(RbpInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpInput, rbp_input_free)
