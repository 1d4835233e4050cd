#include "export/coco.h"

#include "io/saved/json-values.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

#define ONLY_ID 1  /* of the image, and of the category */
#define NOISE 1e-9 /* in pixels: anything smaller is a rounding error */

gboolean rbp_coco_check(const RbpOrigin *origin, GError **error) {
  return origin->units == RBP_UNITS_PIXELS ||
         rbp_fail(error, RBP_ERROR_INPUT,
                  _("COCO’s boxes are in an image’s pixels, and a drawing has none. Export DXF, or CSV in "
                    "source coordinates"));
}

/* Makes the member @name a list of one new object, and returns that. */
static JsonObject *add_only(JsonObject *parent, const char *name) {
  JsonArray *list = json_array_new();
  JsonObject *object = json_object_new();
  json_object_set_int_member(object, "id", ONLY_ID);
  json_array_add_object_element(list, object);
  json_object_set_array_member(parent, name, list);
  return object;
}

static JsonObject *annotation_of(RbpSourceBox box, int id) {
  const double bbox[] = {box.x, box.y, box.width, box.height};
  const double corners[] = {box.x, box.y, box.far_x, box.y, box.far_x, box.far_y, box.x, box.far_y};
  JsonArray *polygons = json_array_new();
  json_array_add_array_element(polygons, rbp_json_array_of(corners, G_N_ELEMENTS(corners)));
  JsonObject *object = json_object_new();
  json_object_set_int_member(object, "id", id);
  json_object_set_int_member(object, "image_id", ONLY_ID);
  json_object_set_int_member(object, "category_id", ONLY_ID);
  json_object_set_array_member(object, "bbox", rbp_json_array_of(bbox, G_N_ELEMENTS(bbox)));
  json_object_set_member(object, "area", rbp_json_node_of(box.width * box.height));
  json_object_set_array_member(object, "segmentation", polygons);
  json_object_set_int_member(object, "iscrowd", 0);
  return object;
}

/* COCO's boxes lie in the image, so what overhangs into the padding is cut off. A box may then be empty. */
static RbpSourceBox within_image(const RbpResult *result, RbpSourceBox box) {
  const RbpOrigin *origin = &result->problem->mask->origin;
  RbpSourceBox cut = {
      MAX(box.x, 0), MAX(box.y, 0), MIN(box.far_x, origin->max_x), MIN(box.far_y, origin->max_y),
      box.width,     box.height};
  if (cut.x > box.x || cut.far_x < box.far_x)
    cut.width = cut.far_x - cut.x;
  if (cut.y > box.y || cut.far_y < box.far_y)
    cut.height = cut.far_y - cut.y;
  return result->problem->rules.pad > 0 ? cut : box;
}

const char *rbp_coco_advice(const RbpResult *result) {
  g_autoptr(GArray) boxes = rbp_result_boxes(result, RBP_COORDINATES_SOURCE, NULL);
  for (guint i = 0; i < boxes->len; i++) {
    RbpSourceBox box = g_array_index(boxes, RbpSourceBox, i), cut = within_image(result, box);
    if (cut.width < box.width - NOISE || cut.height < box.height - NOISE)
      return _("COCO’s boxes lie within the image, so what overhangs it is cut off. CSV and JSON have each "
               "rectangle whole.");
  }
  return NULL;
}

char *rbp_coco_encode(const RbpResult *result, const char *name, GError **error) {
  const RbpOrigin *origin = &result->problem->mask->origin;
  if (!rbp_coco_check(origin, error))
    return NULL;
  JsonObject *set = json_object_new(), *info = json_object_new();
  json_object_set_string_member(info, "description", "A rectangle blanket");
  json_object_set_object_member(set, "info", info);
  json_object_set_array_member(set, "licenses", json_array_new());
  JsonObject *image = add_only(set, "images");
  json_object_set_string_member(image, "file_name", name);
  json_object_set_member(image, "width", rbp_json_node_of(origin->max_x));
  json_object_set_member(image, "height", rbp_json_node_of(origin->max_y));
  json_object_set_string_member(add_only(set, "categories"), "name", "rectangle");
  JsonArray *annotations = json_array_new();
  g_autoptr(GArray) boxes = rbp_result_boxes(result, RBP_COORDINATES_SOURCE, NULL);
  for (guint i = 0; i < boxes->len; i++) {
    RbpSourceBox box = within_image(result, g_array_index(boxes, RbpSourceBox, i));
    if (box.width > NOISE && box.height > NOISE)
      json_array_add_object_element(annotations, annotation_of(box, (int)i + 1));
  }
  json_object_set_array_member(set, "annotations", annotations);
  return rbp_json_finish(set);
}
