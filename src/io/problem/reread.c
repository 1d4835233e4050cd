#include "io/problem/reread.h"

#include "io/problem/rule-warnings.h"

#include <math.h>

#define NOISE 1e-5 /* in pixels, over a whole side */
#define FINER 4    /* a file is read this much more finely for a grid that is not its own */

RbpOpenedFile *rbp_opened_file_new(GBytes *contents, const RbpReadOptions *options,
                                   const RbpReading *reading) {
  RbpOpenedFile *file = g_atomic_rc_box_new(RbpOpenedFile);
  *file = (RbpOpenedFile){
      g_bytes_ref(contents), rbp_read_options_copy(options),  reading->mask->width,
      reading->mask->height, reading->mask->origin.to_source, MAX(reading->full_width, reading->full_height),
      reading->has_outlines};
  file->options.with_preview = FALSE;
  file->options.without_rules = TRUE; /* the problem has those that are still wanted */
  return file;
}

RbpOpenedFile *rbp_opened_file_ref(RbpOpenedFile *file) {
  return g_atomic_rc_box_acquire(file);
}

static void file_clear(gpointer data) {
  RbpOpenedFile *file = data;
  g_bytes_unref(file->contents);
  rbp_read_options_clear(&file->options);
}

void rbp_opened_file_unref(RbpOpenedFile *file) {
  g_atomic_rc_box_release_full(file, file_clear);
}

static gboolean keeps_size(RbpProblemChange change) {
  return change.width == change.before->mask->width && change.height == change.before->mask->height;
}

static RbpFitting fitting_of(const RbpProblem *problem) {
  return rbp_rules_fitting(&problem->rules, problem->zones[RBP_ZONE_MUST_COVER] != NULL);
}

gboolean rbp_reread_is_needed(const RbpOpenedFile *file, RbpProblemChange change) {
  if (!keeps_size(change))
    return TRUE;
  const RbpRules *before = &change.before->rules, *wanted = &change.wanted->rules;
  return (file->has_outlines || !rbp_has_source_pixels(change.before->mask)) &&
         (before->inside != wanted->inside || before->cover != wanted->cover ||
          fitting_of(change.before) != fitting_of(change.wanted));
}

static double snapped(double value, double tolerance) {
  return fabs(value - round(value)) < tolerance ? round(value) : value;
}

RbpRegrid rbp_regrid_between(const RbpMask *old, const RbpMask *mask) {
  RbpAffine m = rbp_affine_after(rbp_affine_inverse(old->origin.to_source), mask->origin.to_source);
  double fine = NOISE / RBP_MAX_SIDE;
  return (RbpRegrid){mask->width,
                     mask->height,
                     {snapped(m.a, fine), snapped(m.b, fine), snapped(m.c, NOISE), snapped(m.d, fine),
                      snapped(m.e, fine), snapped(m.f, NOISE)}};
}

/* Whether each new pixel is just one old pixel. */
static gboolean is_aligned(RbpAffine m) {
  return fabs(m.a + m.b) == 1 && fabs(m.d + m.e) == 1 && m.c == round(m.c) && m.f == round(m.f);
}

/* Whether @mask is all of @read, perhaps flipped or turned. */
static gboolean is_whole(const RbpMask *read, const RbpMask *mask) {
  RbpAffine m = rbp_regrid_between(read, mask).to_old, turn = rbp_orientation_of(m, read);
  return is_aligned(m) && m.c == turn.c && m.f == turn.f &&
         mask->width == (m.a ? read->width : read->height) &&
         mask->height == (m.a ? read->height : read->width);
}

/* The longest side at which the file has pixels like those of @mask. */
static double side_for(const RbpOpenedFile *file, const RbpMask *mask) {
  RbpAffine m = rbp_affine_after(rbp_affine_inverse(file->to_source), mask->origin.to_source);
  return file->width >= file->height ? file->width / fabs(m.a + m.b) : file->height / fabs(m.d + m.e);
}

/* Only a reading that @is_shown needs its warnings. */
static RbpInput *read_at(const RbpOpenedFile *file, const RbpProblem *problem, double side, gboolean is_shown,
                         GError **error) {
  int longest = MAX(file->width, file->height), shortest = MIN(file->width, file->height);
  double most = MIN(RBP_MAX_SIDE, 0.99 * sqrt((double)RBP_MAX_PIXELS * longest / (shortest + 1)));
  RbpReadOptions options = file->options;
  options.max_size = round(side) == longest ? options.max_size : (int)CLAMP(round(side), 1, most);
  options.fitting = fitting_of(problem);
  options.without_thin_parts = !is_shown;
  RbpGivenRules given = rbp_given_rules_for_grid(&problem->rules);
  return rbp_input_read(file->contents, &options, &given, error);
}

/* What the file gives on the grid of @problem, under its rules. @near is that file at the same size. */
static RbpProblem *read_onto(const RbpOpenedFile *file, const RbpInput *near, const RbpProblem *problem,
                             GError **error) {
  g_autoptr(RbpInput) finer = NULL;
  if (!is_aligned(rbp_regrid_between(near->problem->mask, problem->mask).to_old)) {
    near = finer =
        read_at(file, problem, MAX(FINER * side_for(file, problem->mask), file->full_side), FALSE, error);
    if (!finer)
      return NULL;
  }
  return rbp_problem_rescale(near->problem, rbp_regrid_between(near->problem->mask, problem->mask), NULL);
}

static guint8 pixel_at(const RbpMask *plane, gsize index) {
  return plane ? plane->pixels[index] : 0;
}

/* The pixels that were painted with @value, and those of that value beside them: a stroke across the shape's
 * edge must not get a seam where that edge was. Either plane may be NULL. They are given on the grid of
 * @target. */
static RbpMask *painted_with(guint8 value, const RbpMask *now, const RbpMask *read, const RbpMask *frame,
                             const RbpMask *target) {
  g_autoptr(RbpMask) changed = rbp_mask_copy(frame);
  for (gsize i = 0; i < rbp_mask_size(frame); i++)
    changed->pixels[i] = pixel_at(now, i) == value && pixel_at(read, i) != value;
  const RbpTransform *grow = rbp_transform_find("grow");
  g_autoptr(RbpMask) once = grow->apply(changed), near = grow->apply(once);
  for (gsize i = 0; i < rbp_mask_size(frame); i++)
    near->pixels[i] &= pixel_at(now, i) == value;
  return rbp_pixel_buffer_scale(rbp_mask_buffer(near), rbp_regrid_between(frame, target), RBP_SCALING_ANY);
}

/* The same problem four times: as it is and as the file gave it, and both again after the change. */
typedef struct {
  const RbpProblem *now, *read, *scaled, *fresh;
} Versions;

/* The fresh plane, but the scaled one where it was painted. @degrees, unless NULL, follow it there. */
static RbpMask *merge_plane(Versions all, RbpPlane plane, RbpMask *degrees) {
  const RbpMask *now = rbp_problem_plane(all.now, plane), *read = rbp_problem_plane(all.read, plane),
                *scaled = rbp_problem_plane(all.scaled, plane), *fresh = rbp_problem_plane(all.fresh, plane);
  if (!read && !fresh)
    return NULL;
  g_autoptr(RbpMask) added = painted_with(1, now, read, all.now->mask, all.scaled->mask),
                     erased = painted_with(0, now, read, all.now->mask, all.scaled->mask);
  RbpMask *merged = rbp_mask_copy(all.scaled->mask);
  for (gsize i = 0; i < rbp_mask_size(merged); i++) {
    guint8 own = pixel_at(scaled, i);
    merged->pixels[i] = (own ? added : erased)->pixels[i] ? own : pixel_at(fresh, i);
    if (degrees && (added->pixels[i] || erased->pixels[i]))
      degrees->pixels[i] = all.scaled->degrees->pixels[i];
  }
  return merged;
}

static RbpProblem *merge(Versions all) {
  RbpMask *planes[RBP_PLANES] = {0};
  if (all.scaled->degrees && all.fresh->degrees)
    planes[RBP_PLANE_DEGREES] = rbp_mask_copy(all.fresh->degrees);
  for (RbpPlane plane = 0; plane < RBP_PLANE_DEGREES; plane++)
    planes[plane] = merge_plane(all, plane, plane == RBP_PLANE_SHAPE ? planes[RBP_PLANE_DEGREES] : NULL);
  return rbp_problem_take_planes(all.scaled, planes);
}

static gsize count_changes(const RbpProblem *a, const RbpProblem *b, RbpPlane plane) {
  const RbpMask *one = rbp_problem_plane(a, plane), *other = rbp_problem_plane(b, plane);
  gsize count = 0;
  for (gsize i = 0; i < rbp_mask_size(a->mask); i++)
    count += pixel_at(one, i) != pixel_at(other, i);
  return count;
}

/* The wanted problem on @grid. If only the rules change, they are meant as they are given. */
static void scale_wanted(RbpReread *result, RbpProblemChange change, RbpRegrid grid,
                         const RbpOrigin *origin) {
  g_autoptr(RbpProblem) scaled = rbp_problem_rescale(change.wanted, grid, &result->is_too_coarse);
  RbpProblem parts = *scaled;
  if (keeps_size(change)) {
    parts.rules = change.wanted->rules;
    result->is_too_coarse = parts.pin_count < change.wanted->pin_count;
  }
  RbpMask *mask = origin ? rbp_mask_copy(parts.mask) : NULL;
  if (mask)
    mask->origin = *origin;
  g_clear_pointer(&result->problem, rbp_problem_unref);
  result->problem = rbp_problem_take_planes(&parts, (RbpMask *[RBP_PLANES]){mask});
}

/* If the mask was all of its file, it stays so: it takes the grid that the file now has, which may be a pixel
 * higher or lower. */
static void follow_file(RbpReread *result, RbpProblemChange change, const RbpMask *old,
                        const RbpMask *fresh) {
  const RbpMask *mask = change.before->mask;
  if (!is_whole(old, mask))
    return;
  g_autoptr(RbpMask) turned =
      rbp_mask_reorient(fresh, rbp_orientation_of(rbp_regrid_between(old, mask).to_old, fresh));
  if (MAX(turned->width, turned->height) == MAX(change.width, change.height) &&
      ABS(turned->width + turned->height - change.width - change.height) <= 1)
    scale_wanted(result, change, rbp_regrid_between(mask, turned), &turned->origin);
}

/* Gives a reading @pad pixels of padding, unless it is then too large. */
static void pad_input(RbpInput *input, int pad) {
  RbpProblem *padded = rbp_problem_with_pad(input->problem, pad, NULL);
  if (padded) {
    rbp_problem_unref(input->problem);
    input->problem = padded;
  }
}

/* The padding that the readings need, to be the whole of a mask that was padded after it was read. A file
 * that was saved padded needs none, and a change of size ends the padding. */
static int pad_for(RbpProblemChange change, const RbpMask *read) {
  return keeps_size(change) && !is_whole(read, change.before->mask) ? change.before->rules.pad : 0;
}

static void read_again(RbpReread *result, const RbpOpenedFile *file, RbpProblemChange change,
                       GError **error) {
  const RbpProblem *before = change.before;
  g_autoptr(RbpInput) old = read_at(file, before, side_for(file, before->mask), FALSE, error);
  g_autoptr(RbpProblem) read = old ? read_onto(file, old, before, error) : NULL;
  if (!read || 2 * count_changes(before, read, RBP_PLANE_SHAPE) > (gsize)rbp_mask_shape_pixels(read->mask))
    return;
  g_autoptr(RbpInput) near = read_at(file, change.wanted, side_for(file, result->problem->mask), TRUE, error);
  if (!near)
    return;
  int pad = pad_for(change, old->problem->mask);
  pad_input(old, pad);
  pad_input(near, pad);
  follow_file(result, change, old->problem->mask, near->problem->mask);
  g_autoptr(RbpProblem) fresh = read_onto(file, near, result->problem, error);
  if (!fresh)
    return;
  g_autoptr(RbpProblem) scaled = result->problem;
  result->problem = merge((Versions){change.wanted, read, scaled, fresh});
  result->reading = g_steal_pointer(&near->reading);
  result->is_unedited = is_whole(old->problem->mask, before->mask);
  for (RbpPlane plane = 0; plane < RBP_PLANE_DEGREES; plane++)
    result->is_unedited &= count_changes(change.wanted, read, plane) == 0;
}

RbpReread rbp_reread(const RbpOpenedFile *file, RbpProblemChange change, GError **error) {
  RbpReread result = {0};
  double aspect = file ? rbp_pixel_aspect(change.wanted->mask) : 1;
  scale_wanted(&result, change, rbp_problem_regrid_for(change.wanted, change.width, change.height, aspect),
               NULL);
  if (file)
    read_again(&result, file, change, error);
  return result;
}

void rbp_reread_clear(RbpReread *reread) {
  g_clear_pointer(&reread->problem, rbp_problem_unref);
  g_clear_pointer(&reread->reading, rbp_reading_free);
}
