#include "io/mask/part.h"

#include "edit/problem-edit.h"

#include <math.h>
#include <string.h>

RbpPart rbp_part_of_problem(const RbpProblem *problem) {
  const RbpMask *mask = problem->mask;
  return (RbpPart){rbp_problem_ref(problem), .width = mask->width, .height = mask->height,
                   .origin = mask->origin};
}

/* Whether a listed size can snap only against the frame's far edge, which a window would move. */
static gboolean needs_far_edge(const RbpRules *rules) {
  for (int i = 0; rules->snap > 0 && i < rules->listed.count; i++)
    if (rules->listed.items[i].width % rules->snap != 0 || rules->listed.items[i].height % rules->snap != 0)
      return TRUE;
  return FALSE;
}

/* @rect, grown until its edges are multiples of @step. None of them is negative. */
static RbpRect snapped_outward(RbpRect rect, int step) {
  return (RbpRect){rect.left / step * step, rect.top / step * step, (rect.right + step - 1) / step * step,
                   (rect.bottom + step - 1) / step * step};
}

/* A rectangle that reaches past @box can be cut back until it has the least size, and is then no worse. One
 * of a listed size stays whole. Under snapping the window's edges snap too, so that the same edges are
 * allowed in it. None of that holds under limits on aspect, or where something must be covered elsewhere. */
static RbpRect window_around(const RbpProblem *whole, RbpRect box) {
  const RbpRules *rules = &whole->rules;
  RbpRect frame = rbp_mask_frame(whole->mask);
  if (whole->pin_count > 0 || whole->zones[RBP_ZONE_MUST_COVER] || rbp_rules_limit_aspect(rules) ||
      needs_far_edge(rules))
    return frame;
  int width = MIN(rules->min_width, RBP_MAX_SIDE), height = MIN(rules->min_height, RBP_MAX_SIDE);
  for (int i = 0; i < rules->listed.count; i++) {
    width = MAX(width, rules->listed.items[i].width);
    height = MAX(height, rules->listed.items[i].height);
  }
  int across = MAX(width - 1, 0), down = MAX(height - 1, 0), step = MAX(rules->snap, 1);
  box = snapped_outward(rbp_rect_intersect(frame, box), step);
  box = rbp_rect_intersect(
      frame, (RbpRect){box.left - across, box.top - down, box.right + across, box.bottom + down});
  return rbp_rect_intersect(frame, snapped_outward(box, step));
}

RbpPart rbp_part_of_label(const RbpProblem *whole, RbpLabelImage *labels, guint index) {
  g_autoptr(RbpMask) label = rbp_label_image_mask(labels, index);
  RbpAffine place =
      rbp_affine_after(rbp_affine_inverse(whole->mask->origin.to_source), label->origin.to_source);
  int left = (int)lround(place.c), top = (int)lround(place.f);
  RbpRect window = window_around(whole, rbp_rect_moved(rbp_mask_frame(label), left, top));

  RbpMask *planes[RBP_PLANES] = {rbp_mask_window(label, rbp_rect_moved(window, -left, -top))};
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    planes[RBP_PLANE_KEEP_OUT + zone] =
        whole->zones[zone] ? rbp_mask_window(whole->zones[zone], window) : NULL;
  RbpMask *degrees = planes[RBP_PLANE_DEGREES] =
      whole->degrees ? rbp_mask_copy(planes[RBP_PLANE_SHAPE]) : NULL;
  for (gsize i = 0; degrees && i < rbp_mask_size(degrees); i++)
    degrees->pixels[i] *= RBP_FULL_DEGREE;
  return (RbpPart){rbp_problem_take_planes(whole, planes),
                   window.left,
                   window.top,
                   whole->mask->width,
                   whole->mask->height,
                   whole->mask->origin,
                   .has_label = TRUE,
                   .label = rbp_label_image_label(labels, index)};
}

void rbp_part_clear(RbpPart *part) {
  g_clear_pointer(&part->problem, rbp_problem_unref);
}

char *rbp_part_name(const RbpPart *part, const char *file) {
  g_autofree char *label = part->has_label ? rbp_labels_format(&part->label, 1) : NULL;
  if (label)
    return g_strdup_printf("%s [label %s]", file, label);
  return part->page > 0 ? g_strdup_printf("%s [page %d]", file, part->page) : g_strdup(file);
}

gsize rbp_part_file_length(const char *name) {
  const char *mark = g_str_has_suffix(name, "]") ? g_strrstr(name, " [") : NULL;
  return mark && (g_str_has_prefix(mark, " [label ") || g_str_has_prefix(mark, " [page "))
             ? (gsize)(mark - name)
             : strlen(name);
}
