/* The window's words for the rules. */
#pragma once

#include "edit/problem-edit.h"

/* The shape and the zones, in the order of RbpPlane. The labels are untranslated. */
typedef struct {
  const char *name, *label, *help;
} RbpPlaneInfo;

extern const RbpPlaneInfo rbp_plane_infos[RBP_PLANE_DEGREES];

/* A new text in which each option of a rule, such as --min-width, has become its control's label. */
char *rbp_reword_options(const char *text);
