/* The window's words for the rules. */
#pragma once

#include "edit/problem-edit.h"

/* The shape and the zones, in the order of RbpPlane. The labels are untranslated. */
typedef struct {
  const char *name, *label;
} RbpPlaneInfo;

extern const RbpPlaneInfo rbp_plane_infos[RBP_PLANE_DEGREES];

/* The label of its control. Untranslated. */
const char *rbp_rule_label(const RbpRuleInfo *rule);

/* An RbpOptionWording, by which messages name a rule by its control's label. */
char *rbp_rule_wording(const char *name);
