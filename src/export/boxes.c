#include "export/boxes.h"

static GArray *boxes_through(const RbpBlanket *blanket, const RbpOrigin *origin) {
  GArray *boxes = g_array_sized_new(FALSE, FALSE, sizeof(RbpSourceBox), blanket->count);
  for (int i = 0; i < blanket->count; i++) {
    RbpSourceBox box = rbp_origin_box(origin, blanket->rects[i]);
    g_array_append_val(boxes, box);
  }
  return boxes;
}

static GArray *mask_boxes(const RbpResult *result, const RbpPart *part) {
  RbpOrigin whole = {.to_source = {1, 0, part ? part->left : 0, 0, 1, part ? part->top : 0}};
  return boxes_through(rbp_result_blanket(result), &whole);
}

/* All coordinates but the mask's are derived from these. */
static GArray *source_boxes(const RbpResult *result) {
  return boxes_through(rbp_result_blanket(result), &result->problem->mask->origin);
}

GArray *rbp_result_boxes(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part) {
  return coordinates == RBP_COORDINATES_MASK ? mask_boxes(result, part) : source_boxes(result);
}
