/* Changes the rules or the size of a problem by reading its file again, so that the result is the one that
 * rbp_input_read() gives. What was painted since, and any flip, turn or crop, stays. */
#pragma once

#include "io/problem/input.h"

/* A file, and the grid that it was first read on. Immutable and reference-counted. */
typedef struct {
  GBytes *contents;
  RbpReadOptions options;
  int width, height;
  RbpAffine to_source;
  int full_side;         /* the longest side of the file's own pixels */
  gboolean has_outlines; /* as in RbpDecoder */
} RbpOpenedFile;

RbpOpenedFile *rbp_opened_file_new(GBytes *contents, const RbpReadOptions *options,
                                   const RbpReading *reading);
RbpOpenedFile *rbp_opened_file_ref(RbpOpenedFile *file);
void rbp_opened_file_unref(RbpOpenedFile *file);

/* A change of rules, of size, or of both. */
typedef struct {
  const RbpProblem *before;
  const RbpProblem *wanted; /* on the same mask */
  int width, height;
} RbpProblemChange;

/* Whether the file could give other pixels after the change than the mask alone does. */
gboolean rbp_reread_is_needed(const RbpOpenedFile *file, RbpProblemChange change);

typedef struct {
  RbpProblem *problem;
  RbpReading *reading;    /* for its warnings; NULL if the file was not read */
  gboolean is_unedited;   /* the shape and the zones are just what the file gives */
  gboolean is_too_coarse; /* as for rbp_problem_rescale() */
} RbpReread;

/* If @file is NULL, or cannot be read, or most of the shape is no longer the file's, the mask alone is
 * scaled. Only a file that cannot be read sets @error. */
RbpReread rbp_reread(const RbpOpenedFile *file, RbpProblemChange change, GError **error);

void rbp_reread_clear(RbpReread *reread);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpReread, rbp_reread_clear)

/* The grid of @mask over that of @old, which has the same source. */
RbpRegrid rbp_regrid_between(const RbpMask *old, const RbpMask *mask);
