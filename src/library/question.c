#include "question.h"

#include "edit/problem-edit.h"
#include "methods/fewest.h"
#include "methods/registry.h"
#include "model/error.h"
#include "proof/proof.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* So that no sum of two coordinates overflows. */
#define FURTHEST (1 << 29)

const char *rbp_version(void) {
  return RBP_VERSION;
}

RbpQuestion *rbp_question_new(void) {
  RBP_ENTER_LIBRARY();
  RbpQuestion *self = g_new0(RbpQuestion, 1);
  self->pins = g_array_new(FALSE, FALSE, sizeof(RbpRect));
  self->start = g_array_new(FALSE, FALSE, sizeof(RbpRect));
  self->options = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  return self;
}

void rbp_question_free(RbpQuestion *question) {
  RBP_ENTER_LIBRARY();
  if (!question)
    return;
  g_clear_pointer(&question->bytes, rbp_mask_unref);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    g_clear_pointer(&question->zones[zone], rbp_mask_unref);
  g_array_unref(question->pins);
  g_array_unref(question->start);
  g_hash_table_unref(question->options);
  g_clear_error(&question->error);
  g_free(question);
}

const char *rbp_question_message(const RbpQuestion *question) {
  return question && question->error ? question->error->message : "";
}

GError **rbp_question_begin(RbpQuestion *self) {
  g_clear_error(&self->error);
  return &self->error;
}

static RbpCode code_of(gboolean is_done) {
  return is_done ? RBP_OK : RBP_BAD_ARGUMENT;
}

static gboolean set_bytes(RbpMask **place, const guint8 *pixels, int width, int height, ptrdiff_t stride,
                          GError **error) {
  if (!rbp_mask_check_size(width, height, error))
    return FALSE;
  if (!pixels || (height > 1 && stride > -width && stride < width))
    return rbp_fail(error, RBP_ERROR_USAGE,
                    _("the pixels are missing, or the stride is less than the width"));
  g_clear_pointer(place, rbp_mask_unref);
  *place = rbp_mask_new(width, height);
  for (int y = 0; y < height; y++)
    memcpy((*place)->pixels + (gsize)y * width, pixels + y * stride, width);
  return TRUE;
}

RbpCode rbp_question_set_mask(RbpQuestion *question, const unsigned char *pixels, int width, int height,
                              ptrdiff_t stride) {
  RBP_ENTER_LIBRARY();
  return code_of(question &&
                 set_bytes(&question->bytes, pixels, width, height, stride, rbp_question_begin(question)));
}

RbpCode rbp_question_set_zone(RbpQuestion *question, const char *zone, const unsigned char *pixels, int width,
                              int height, ptrdiff_t stride) {
  RBP_ENTER_LIBRARY();
  if (!question)
    return RBP_BAD_ARGUMENT;
  GError **error = rbp_question_begin(question);
  for (RbpZone kind = 0; kind < RBP_ZONE_KINDS; kind++) {
    if (g_strcmp0(zone, rbp_zone_names[kind]) != 0)
      continue;
    g_autoptr(RbpMask) bytes = NULL;
    if (pixels && !set_bytes(&bytes, pixels, width, height, stride, error))
      return RBP_BAD_ARGUMENT;
    g_clear_pointer(&question->zones[kind], rbp_mask_unref);
    question->zones[kind] = bytes ? rbp_mask_above(bytes, 0) : NULL;
    return RBP_OK;
  }
  return code_of(rbp_fail(error, RBP_ERROR_USAGE, _("a zone is keep-out, must-cover or ignore")));
}

static gboolean set_boxes(GArray *rects, const int *boxes, int count, GError **error) {
  if (count < 0 || count > RBP_MAX_K || (count > 0 && !boxes))
    return rbp_fail(error, RBP_ERROR_USAGE, _("there must be from 0 to %d boxes"), RBP_MAX_K);
  for (int i = 0; i < 4 * count; i++)
    if (boxes[i] < -FURTHEST || boxes[i] > FURTHEST)
      return rbp_fail(error, RBP_ERROR_USAGE, _("%d lies far outside any mask"), boxes[i]);
  g_array_set_size(rects, count);
  for (int i = 0; i < count; i++, boxes += 4)
    rbp_rects(rects)[i] = (RbpRect){boxes[0], boxes[1], boxes[0] + boxes[2], boxes[1] + boxes[3]};
  return TRUE;
}

RbpCode rbp_question_set_pins(RbpQuestion *question, const int *boxes, int count) {
  RBP_ENTER_LIBRARY();
  return code_of(question && set_boxes(question->pins, boxes, count, rbp_question_begin(question)));
}

RbpCode rbp_question_set_start(RbpQuestion *question, const int *boxes, int count) {
  RBP_ENTER_LIBRARY();
  return code_of(question && set_boxes(question->start, boxes, count, rbp_question_begin(question)));
}

RbpCode rbp_question_set_callback(RbpQuestion *question, RbpCallback callback, void *data) {
  RBP_ENTER_LIBRARY();
  if (!question)
    return RBP_BAD_ARGUMENT;
  rbp_question_begin(question);
  question->callback = callback;
  question->data = data;
  return RBP_OK;
}

/* Tries @value out. NULL suits any option. */
static gboolean check_option(const char *name, const char *value, GError **error) {
  RbpOptions options = {0};
  RbpRules rules = {0};
  double percent = 0;
  if (!name || !g_utf8_validate(name, -1, NULL) || (value && !g_utf8_validate(value, -1, NULL)))
    return rbp_fail(error, RBP_ERROR_USAGE, _("an option’s name and value must be UTF-8 text"));
  if (g_str_equal(name, "method"))
    return !value || rbp_options_parse(&options, value, error);
  if (g_str_equal(name, "max-error"))
    return !value || rbp_fewest_parse_percent(value, &percent, error);
  /* These are read like a flag among the rules. */
  if (g_str_equal(name, "soft") || g_str_equal(name, "proof") || g_str_equal(name, "master-optimum"))
    return rbp_rule_parse(&(RbpRuleInfo){name, .offset = offsetof(RbpRules, inside), .type = RBP_RULE_FLAG},
                          &rules, value, error);
  if (rbp_option_find(name))
    return !value || rbp_option_parse(rbp_option_find(name), &options, value, error);
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    if (g_str_equal(name, rbp_rule_table[i].name))
      return rbp_rule_parse(&rbp_rule_table[i], &rules, value, error);
  return rbp_fail(error, RBP_ERROR_USAGE, _("there is no option “%s”"), name);
}

RbpCode rbp_question_set_option(RbpQuestion *question, const char *name, const char *value) {
  RBP_ENTER_LIBRARY();
  if (!question || !check_option(name, value, rbp_question_begin(question)))
    return RBP_BAD_ARGUMENT;
  if (value)
    g_hash_table_replace(question->options, g_strdup(name), g_strdup(value));
  else
    g_hash_table_remove(question->options, name);
  return RBP_OK;
}

static const char *text_of(const RbpQuestion *self, const char *name) {
  return g_hash_table_lookup(self->options, name);
}

static gboolean is_set(const RbpQuestion *self, const char *flag) {
  return g_strcmp0(text_of(self, flag), "yes") == 0;
}

static gboolean pose_options(const RbpQuestion *self, gboolean needs_k, RbpPosed *posed, GError **error) {
  const char *method = text_of(self, "method"), *percent = text_of(self, "max-error");
  if (needs_k && !percent && !text_of(self, "k") && !is_set(self, "fewest"))
    return rbp_fail(error, RBP_ERROR_USAGE, _("K is missing. Set k, or let %s or %s find it"),
                    rbp_option_word("max-error"), rbp_option_word("fewest"));
  if (percent && is_set(self, "fewest"))
    return rbp_fail(error, RBP_ERROR_USAGE, _("%s and %s each find K in their own way. Use only one of them"),
                    rbp_option_word("fewest"), rbp_option_word("max-error"));
  if (!rbp_options_parse(&posed->options, method ? method : rbp_methods[0].name, error))
    return FALSE;
  posed->options.k = RBP_MAX_K;
  for (const RbpOption *option = rbp_option_table; option->name; option++) {
    const char *value = text_of(self, option->name);
    if (value && !rbp_options_set(&posed->options, option->name, value, error))
      return FALSE;
  }
  posed->options.certificate_budget = needs_k && is_set(self, "proof") ? RBP_PROOF_BUDGET : 0;
  if (posed->options.certificate_budget > 0 && !rbp_proof_check_method(&posed->options, error))
    return FALSE;
  posed->options.omits_prices = TRUE;
  posed->wants_optima = is_set(self, "master-optimum");
  posed->percent = NAN;
  return !percent || rbp_fewest_parse_percent(percent, &posed->percent, error);
}

static RbpMask *shape_of(const RbpQuestion *self) {
  return rbp_mask_above(self->bytes, is_set(self, "soft") ? RBP_FULL_DEGREE / 2 : 0);
}

static const RbpMask *degrees_of(const RbpQuestion *self) {
  return is_set(self, "soft") ? self->bytes : NULL;
}

gboolean rbp_question_check_proved(const RbpQuestion *self, const RbpProblem *proved, GError **error) {
  g_autoptr(RbpMask) mask = self->bytes ? shape_of(self) : NULL;
  return !mask || rbp_proof_check_mask(proved, mask, degrees_of(self), error);
}

/* Zones have the size of the mask as it was given, and pins are in the padded one. */
static RbpProblem *pose_problem(const RbpQuestion *self, GError **error) {
  g_autoptr(RbpMask) mask = shape_of(self);
  RbpProblem parts = {mask, .zones = {self->zones[0], self->zones[1], self->zones[2]},
                      .degrees = degrees_of(self)};
  RbpRules rules = {0};
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    if (!rbp_rule_parse(&rbp_rule_table[i], &rules, text_of(self, rbp_rule_table[i].name), error))
      return NULL;
  g_autoptr(RbpProblem) padded =
      rbp_problem_check(&parts, error) ? rbp_problem_with_pad(&parts, rules.pad, error) : NULL;
  if (!padded)
    return NULL;
  parts = *padded;
  parts.rules = rules;
  parts.pins = rbp_rects(self->pins);
  parts.pin_count = (int)self->pins->len;
  return rbp_problem_check(&parts, error) ? rbp_problem_new(&parts) : NULL;
}

/* An empty shape takes no rectangle, with overlap or without. */
static RbpProblem *pose_tiling(const RbpProblem *asked, RbpPosed *posed, GError **error) {
  RbpProblem parts = *asked;
  parts.rules.overlap = FALSE;
  if (!rbp_problem_is_plain(&parts)) {
    rbp_fail(error, RBP_ERROR_USAGE, _("a tiling takes no rules but %s"), rbp_option_word("overlap"));
    return NULL;
  }
  if (asked->rules.overlap && rbp_mask_shape_pixels(asked->mask) > 0)
    parts.rules = (RbpRules){.inside = TRUE, .cover = TRUE, .overlap = TRUE, .fewest = TRUE};
  posed->options.k = RBP_MAX_K;
  posed->percent = NAN;
  return rbp_problem_new(&parts);
}

gboolean rbp_question_pose(const RbpQuestion *self, gboolean is_tiling, RbpPosed *posed, GError **error) {
  if (!self->bytes)
    return rbp_fail(error, RBP_ERROR_USAGE, _("there is no mask yet"));
  g_autoptr(RbpProblem) asked =
      pose_options(self, !is_tiling, posed, error) ? pose_problem(self, error) : NULL;
  if (!asked)
    return FALSE;
  g_autoptr(RbpProblem) problem = is_tiling ? pose_tiling(asked, posed, error) : rbp_problem_ref(asked);
  if (!problem || !rbp_problem_check_solvable(problem, error) ||
      !rbp_method_check_rules(rbp_method_of(&posed->options), problem, error))
    return FALSE;
  posed->problem = g_steal_pointer(&problem);
  return TRUE;
}
