/* A problem, and where it lies in its file: the whole image, one page, or the box around one label. */
#pragma once

#include "io/mask/label-image.h"
#include "model/problem.h"

typedef struct {
  RbpProblem *problem;
  int left, top;     /* of the problem's mask in the whole image */
  int width, height; /* of the whole image, like the origin */
  RbpOrigin origin;
  int page; /* from 1; 0 unless each page is a mask */
  gboolean has_label;
  RbpLabel label;
  const char *warning; /* about how the file was read; interned, or NULL */
} RbpPart;

/* All of the problem's mask. */
RbpPart rbp_part_of_problem(const RbpProblem *problem);

/* One label, under the rules of @whole, which is the problem of the image that the labels are from. The box
 * is widened as far as those rules need, so the optimum is the same as in the whole image. */
RbpPart rbp_part_of_label(const RbpProblem *whole, RbpLabelImage *labels, guint index);

void rbp_part_clear(RbpPart *part);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpPart, rbp_part_clear)

/* @file, followed by " [page 2]" or " [label 7]" if it has such a part. The caller frees it. */
char *rbp_part_name(const RbpPart *part, const char *file);

/* The length of the file's name in such a name. */
gsize rbp_part_file_length(const char *name);
