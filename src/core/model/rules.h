/* The rules on a blanket that are not places: what it may cover, what errors cost, and the sizes of its
 * rectangles. Plain data, in which all zeros is the plain problem. */
#pragma once

#include "model/rect.h"

#define RBP_MAX_COST 1000

/* Of width to height. Both are 0 for none. */
typedef struct {
  int width, height;
} RbpRatio;

typedef struct {
  gboolean inside, cover;
  int uncovered_cost, overflow_cost;                /* 0 counts as 1 */
  int min_width, max_width, min_height, max_height; /* 0 for none */
  RbpRatio min_aspect, max_aspect;
} RbpRules;

typedef enum { RBP_RULE_FLAG, RBP_RULE_WHOLE, RBP_RULE_RATIO } RbpRuleType;

/* One table describes the rules to the command line, the window and files. */
typedef struct {
  const char *name;         /* the option without its dashes */
  const char *label, *help; /* untranslated */
  gsize offset;
  RbpRuleType type;
  int maximum;
} RbpRuleInfo;

/* Of its field in RbpRules, in bytes. */
static inline gsize rbp_rule_size(const RbpRuleInfo *rule) {
  return rule->type == RBP_RULE_RATIO ? sizeof(RbpRatio) : sizeof(int);
}

#define RBP_RULE_KINDS 10

extern const RbpRuleInfo rbp_rule_table[RBP_RULE_KINDS];

/* Reads a whole number, or a ratio such as "1.5" or "16:9". A flag takes "yes" or "no". NULL or "" takes the
 * rule out of force. On failure it leaves @rules alone. */
gboolean rbp_rule_parse(const RbpRuleInfo *rule, RbpRules *rules, const char *text, GError **error);

/* The same the other way; NULL unless the rule is in force. The caller frees it. */
char *rbp_rule_format(const RbpRuleInfo *rule, const RbpRules *rules);

/* Fails, naming them, if the limits leave no size at all. */
gboolean rbp_rules_check(const RbpRules *rules, GError **error);

gboolean rbp_rules_equal(const RbpRules *a, const RbpRules *b);

/* The limit @ratio for rectangles that are @factor times as wide. It is rounded up or down if its terms would
 * be too long. */
RbpRatio rbp_ratio_scaled(RbpRatio ratio, double factor, gboolean rounds_up);

static inline gboolean rbp_rules_limit_aspect(const RbpRules *rules) {
  return rules->min_aspect.width || rules->max_aspect.width;
}

static inline gboolean rbp_rules_limit_size(const RbpRules *rules) {
  return rules->min_width > 1 || rules->min_height > 1 || rules->max_width || rules->max_height ||
         rbp_rules_limit_aspect(rules);
}

/* From least to most, both included. It is empty if most < least. */
typedef struct {
  int least, most;
} RbpRange;

/* The widths that a rectangle of this height may have. */
RbpRange rbp_rules_widths(const RbpRules *rules, int height);

static inline gboolean rbp_rules_allow_size(const RbpRules *rules, gint64 width, gint64 height) {
  return width >= rules->min_width && height >= rules->min_height &&
         (!rules->max_width || width <= rules->max_width) &&
         (!rules->max_height || height <= rules->max_height) &&
         width * rules->min_aspect.height >= height * rules->min_aspect.width &&
         width * rules->max_aspect.height <= height * rules->max_aspect.width;
}
