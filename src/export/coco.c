#include "export/coco.h"

#include "io/saved/json-values.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

#define ONLY_ID 1 /* of the image, and of the category */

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
  for (guint i = 0; i < boxes->len; i++)
    json_array_add_object_element(annotations,
                                  annotation_of(g_array_index(boxes, RbpSourceBox, i), (int)i + 1));
  json_object_set_array_member(set, "annotations", annotations);
  return rbp_json_finish(set);
}
