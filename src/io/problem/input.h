/* Whatever a file holds: a mask in any format, or a saved run or a proof with its mask. */
#pragma once

#include "io/mask/read.h"
#include "io/saved/photo-link.h"
#include "run/run.h"

typedef struct {
  RbpReading *reading;
  RbpProblem *problem; /* the reading's mask, with its degrees and the rules that the file stores */
  RbpRun *run;         /* NULL unless the file is a saved run or a proof */
  char *run_name;      /* of the mask that the run was made on; a proof gives none */
  RbpPhotoLink *photo; /* the picture that the file names to lie under its mask, or NULL */
} RbpInput;

/* A saved run that is scaled down by @options gives just its problem. Stored zones, pins and sizes are scaled
 * with the mask. */
RbpInput *rbp_input_read(GBytes *contents, const RbpReadOptions *options, GError **error);
void rbp_input_free(RbpInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpInput, rbp_input_free)
