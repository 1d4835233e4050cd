/* The rules on a blanket that are not places: what it may cover, what errors cost, and the sizes of its
 * rectangles. Plain data, in which all zeros is the plain problem. */
#pragma once

#include "model/rect.h"
#include "model/size-list.h"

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
  gboolean overlap;
  RbpSizeList listed; /* if there are any, only these sizes are allowed */
  int snap;           /* every edge lies on a multiple of this, or on the frame; 0 for none */
  int pad;            /* the pixels of background that the mask has been given on each side */

  /* What is minimised is the number of rectangles, of which K is the most. */
  gboolean fewest;
} RbpRules;

typedef enum { RBP_RULE_FLAG, RBP_RULE_WHOLE, RBP_RULE_RATIO, RBP_RULE_SIZES } RbpRuleType;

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
  if (rule->type == RBP_RULE_SIZES)
    return sizeof(RbpSizeList);
  return rule->type == RBP_RULE_RATIO ? sizeof(RbpRatio) : sizeof(int);
}

#define RBP_RULE_KINDS 15

extern const RbpRuleInfo rbp_rule_table[RBP_RULE_KINDS];

/* Reads a whole number, a ratio such as "1.5" or "16:9", or sizes such as "16x16,8x32". A flag takes "yes" or
 * "no". NULL or "" takes the rule out of force. On failure it leaves @rules alone. */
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
         rbp_rules_limit_aspect(rules) || rules->listed.count > 0;
}

/* Whether they have a rule that the first file formats lack. Earlier releases would call it damaged, so only
 * a file that holds one gets a later version. */
static inline gboolean rbp_rules_need_later_format(const RbpRules *rules) {
  return rules->overlap || rules->listed.count > 0 || rules->snap > 0 || rules->pad > 0 || rules->fewest;
}

/* Whether an edge may lie at @position in a frame of this @length. */
static inline gboolean rbp_rules_allow_edge(const RbpRules *rules, int position, int length) {
  return rules->snap == 0 || position % rules->snap == 0 || position == length;
}

/* From least to most, both included. It is empty if most < least. */
typedef struct {
  int least, most;
} RbpRange;

/* The widths that a rectangle of this height may have under the limits. Listed sizes are left out of account.
 */
RbpRange rbp_rules_widths(const RbpRules *rules, int height);

static inline gboolean rbp_rules_allow_size(const RbpRules *rules, gint64 width, gint64 height) {
  return rbp_size_list_allows(&rules->listed, width, height) && width >= rules->min_width &&
         height >= rules->min_height && (!rules->max_width || width <= rules->max_width) &&
         (!rules->max_height || height <= rules->max_height) &&
         width * rules->min_aspect.height >= height * rules->min_aspect.width &&
         width * rules->max_aspect.height <= height * rules->max_aspect.width;
}
