/* One of a study's masks, with its rules. It is kept compressed, so that thousands fit in memory. Any thread
 * may use it. Reference-counted. */
#pragma once

#include "io/mask/part.h"
#include "io/saved/line-reader.h"

#define RBP_THUMBNAIL_SIDE 64

typedef struct {
  const char *file;  /* interned, like the rules; it names the page or label too */
  const char *rules; /* in words */
  RbpPart part;      /* use rbp_study_mask_problem() for its problem */
  RbpRect box;       /* of the problem's mask in the whole image */
  int shape_pixels;  /* 0 for a shared problem, where counting them would take time */

  /* private */
  char *packed; /* a line of JSON; NULL if the part holds the problem */
  gsize digest, thumbnail;
} RbpStudyMask;

/* Compresses the part's problem, which takes time. */
RbpStudyMask *rbp_study_mask_new(const char *file, const RbpPart *part);

/* Shares @problem, and takes no time. */
RbpStudyMask *rbp_study_mask_new_shared(const char *file, const RbpProblem *problem);

RbpStudyMask *rbp_study_mask_ref(RbpStudyMask *mask);
void rbp_study_mask_unref(RbpStudyMask *mask);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpStudyMask, rbp_study_mask_unref)

/* A new reference. */
RbpProblem *rbp_study_mask_problem(const RbpStudyMask *mask);

/* Sixteen hexadecimal digits that identify the pixels and the rules, and not the file. Interned. For a shared
 * problem the first call takes time. */
const char *rbp_study_mask_digest(RbpStudyMask *mask);

/* For each pixel of a small picture, the share of it that is shape, from 0 to 255. The first call takes time.
 */
const RbpMask *rbp_study_mask_thumbnail(RbpStudyMask *mask);

/* One line of JSON, without its newline. The caller frees it. */
char *rbp_study_mask_to_json(RbpStudyMask *mask);

/* The inverse, from the reader's current object. NULL after a fault. */
RbpStudyMask *rbp_study_mask_read(RbpLineReader *lines);
