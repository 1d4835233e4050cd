/* The rules that are given along with a file. They add to those that it stores, or replace them. Sizes and
 * pins are in the pixels of the mask as read, scaled and padded. */
#pragma once

#include "model/problem.h"

typedef struct {
  const char *name; /* for messages */
  GBytes *contents; /* NULL if there is no file */
} RbpZoneFile;

/* It owns nothing. All zeros gives no rule. */
typedef struct {
  RbpRules rules;
  gboolean is_given[RBP_RULE_KINDS]; /* by row of the table of rules */
  const RbpRect *pins;
  int pin_count;
  RbpZoneFile zones[RBP_ZONE_KINDS];
} RbpGivenRules;

/* Just those of @rules that decide how a source becomes pixels: inside, cover and aspect. */
RbpGivenRules rbp_given_rules_for_grid(const RbpRules *rules);

/* @stored, with each rule that is given in its place. */
RbpRules rbp_given_rules_over(const RbpGivenRules *given, RbpRules stored);
