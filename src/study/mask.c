#include "study/mask.h"

#include "edit/problem-edit.h"
#include "io/saved/fields.h"
#include "io/saved/json-values.h"
#include "io/saved/stored-rules.h"
#include "model/interned.h"
#include "model/rule-list.h"

#include <string.h>

#define DIGEST_DIGITS 16

/* Saved rows hold digests, so what goes into one must never change. It begins with a letter, or a spreadsheet
 * would take some for numbers. */
static const char *digest_of(const RbpStudyMask *mask, const RbpProblem *problem) {
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
  g_autofree char *words =
      g_strdup_printf("%d %d %d %d %d %d %s\n", mask->part.width, mask->part.height, mask->box.left,
                      mask->box.top, mask->box.right, mask->box.bottom, mask->rules);
  g_checksum_update(sum, (const guchar *)words, -1);
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++)
    if (rbp_problem_plane(problem, plane))
      g_checksum_update(sum, rbp_problem_plane(problem, plane)->pixels, (gssize)rbp_mask_size(problem->mask));
  g_autofree char *digest = g_strndup(g_checksum_get_string(sum), DIGEST_DIGITS);
  digest[0] = (char)('a' + g_ascii_xdigit_value(digest[0]) % 4);
  return rbp_intern(digest);
}

static char *pack(RbpStudyMask *mask, const RbpProblem *problem) {
  JsonObject *object = json_object_new();
  json_object_set_string_member(object, "file", mask->file);
  json_object_set_string_member(object, "problem", rbp_study_mask_digest(mask));
  json_object_set_int_member(object, "width", mask->part.width);
  json_object_set_int_member(object, "height", mask->part.height);
  json_object_set_object_member(object, "source", rbp_origin_to_json(&mask->part.origin));
  rbp_json_set_rects(object, "box", &mask->box, 1);
  rbp_json_set_packed(object, "mask", problem->mask->pixels, rbp_mask_size(problem->mask), 1);
  json_object_set_object_member(object, "rules", rbp_stored_rules_to_json(problem));
  return g_strchomp(rbp_json_finish(object));
}

static RbpStudyMask *mask_new(const char *name, const RbpPart *part) {
  RbpStudyMask *mask = g_atomic_rc_box_new0(RbpStudyMask);
  g_autofree char *rules = rbp_problem_to_words(part->problem), *valid = g_utf8_make_valid(name, -1);
  mask->file = rbp_intern(valid);
  mask->rules = rbp_intern(rules);
  mask->part = *part;
  mask->part.problem = rbp_problem_ref(part->problem);
  mask->box = rbp_rect_moved(rbp_mask_frame(part->problem->mask), part->left, part->top);
  return mask;
}

RbpStudyMask *rbp_study_mask_new(const char *file, const RbpPart *part) {
  g_autofree char *name = rbp_part_name(part, file);
  RbpStudyMask *mask = mask_new(name, part);
  mask->shape_pixels = rbp_mask_shape_pixels(part->problem->mask);
  mask->packed = pack(mask, part->problem);
  rbp_part_clear(&mask->part);
  return mask;
}

RbpStudyMask *rbp_study_mask_new_shared(const char *file, const RbpProblem *problem) {
  g_auto(RbpPart) part = rbp_part_of_problem(problem);
  return mask_new(file, &part);
}

RbpStudyMask *rbp_study_mask_ref(RbpStudyMask *mask) {
  return g_atomic_rc_box_acquire(mask);
}

static void mask_clear(gpointer data) {
  RbpStudyMask *mask = data;
  rbp_part_clear(&mask->part);
  g_free(mask->packed);
  if (mask->thumbnail)
    rbp_mask_unref((RbpMask *)mask->thumbnail);
}

void rbp_study_mask_unref(RbpStudyMask *mask) {
  g_atomic_rc_box_release_full(mask, mask_clear);
}

static RbpProblem *read_problem(RbpLineReader *lines, const RbpOrigin *whole, RbpRect box) {
  g_autoptr(RbpMask) pixels = rbp_mask_new(rbp_rect_width(box), rbp_rect_height(box));
  pixels->origin = rbp_origin_through(*whole, (RbpAffine){1, 0, box.left, 0, 1, box.top});
  rbp_line_reader_pixels(lines, "mask", pixels, 1);
  return rbp_stored_rules_read(lines, pixels);
}

RbpProblem *rbp_study_mask_problem(const RbpStudyMask *mask) {
  if (!mask->packed)
    return rbp_problem_ref(mask->part.problem);
  g_auto(RbpLineReader) lines = rbp_line_reader_begin(mask->packed, strlen(mask->packed));
  rbp_line_reader_next(&lines);
  return read_problem(&lines, &mask->part.origin, mask->box);
}

const char *rbp_study_mask_digest(RbpStudyMask *mask) {
  if (g_once_init_enter(&mask->digest))
    g_once_init_leave(&mask->digest, (gsize)digest_of(mask, mask->part.problem));
  return (const char *)mask->digest;
}

const RbpMask *rbp_study_mask_thumbnail(RbpStudyMask *mask) {
  if (g_once_init_enter(&mask->thumbnail)) {
    g_autoptr(RbpProblem) problem = rbp_study_mask_problem(mask);
    g_autoptr(RbpMask) shades = rbp_mask_copy(problem->mask);
    int width = shades->width, height = shades->height;
    rbp_size_fit(&width, &height, RBP_THUMBNAIL_SIDE);
    for (gsize i = 0, size = rbp_mask_size(shades); i < size; i++)
      shades->pixels[i] *= RBP_FULL_DEGREE;
    g_once_init_leave(&mask->thumbnail, (gsize)rbp_mask_scale(shades, width, height, RBP_SCALING_MEAN));
  }
  return (const RbpMask *)mask->thumbnail;
}

char *rbp_study_mask_to_json(RbpStudyMask *mask) {
  return mask->packed ? g_strdup(mask->packed) : pack(mask, mask->part.problem);
}

RbpStudyMask *rbp_study_mask_read(RbpLineReader *lines) {
  const char *name = rbp_line_reader_string(lines, "file"),
             *digest = rbp_line_reader_string(lines, "problem");
  g_auto(RbpPart) part = {.width = rbp_line_reader_integer(lines, "width", 1, RBP_MAX_SIDE),
                          .height = rbp_line_reader_integer(lines, "height", 1, RBP_MAX_SIDE)};
  part.origin = rbp_origin_of_image(part.width, part.height);
  rbp_origin_read(lines, &part.origin);
  g_autoptr(GArray) box =
      rbp_line_reader_rects(lines, "box", &(RbpMask){.width = part.width, .height = part.height});
  if (!rbp_line_reader_require(lines, box->len == 1 && rbp_mask_check_size(part.width, part.height, NULL),
                               "box"))
    return NULL;
  part.left = rbp_rects(box)->left;
  part.top = rbp_rects(box)->top;
  part.problem = read_problem(lines, &part.origin, *rbp_rects(box));
  g_autoptr(RbpStudyMask) mask = part.problem ? rbp_study_mask_new(name, &part) : NULL;
  return rbp_line_reader_require(lines, mask && g_str_equal(rbp_study_mask_digest(mask), digest), "problem")
             ? g_steal_pointer(&mask)
             : NULL;
}
