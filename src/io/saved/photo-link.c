#include "io/saved/photo-link.h"

#include "io/saved/json-values.h"

#include <gio/gio.h>

RbpPhotoLink *rbp_photo_link_new(const char *path, RbpAffine placement, double opacity) {
  RbpPhotoLink *link = g_new(RbpPhotoLink, 1);
  *link = (RbpPhotoLink){g_strdup(path), placement, opacity};
  return link;
}

void rbp_photo_link_free(RbpPhotoLink *link) {
  g_free(link->path);
  g_free(link);
}

JsonObject *rbp_photo_link_to_json(const RbpPhotoLink *link, const char *mask_path) {
  g_autofree char *folder_path = g_path_get_dirname(mask_path);
  g_autoptr(GFile) folder = g_file_new_for_path(folder_path), photo = g_file_new_for_path(link->path);
  g_autofree char *relative = g_file_get_relative_path(folder, photo);
  g_autofree char *ascii = g_uri_escape_string(relative ? relative : link->path, "/", FALSE);
  JsonObject *object = json_object_new();
  json_object_set_string_member(object, "path", ascii);
  json_object_set_array_member(object, "placement", rbp_affine_to_json(link->placement));
  json_object_set_member(object, "opacity", rbp_json_node_of(link->opacity));
  return object;
}

RbpPhotoLink *rbp_photo_link_read(RbpLineReader *lines) {
  JsonObject *line = lines->object;
  JsonNode *node = line ? json_object_get_member(line, "picture") : NULL;
  if (!node || !rbp_line_reader_require(lines, JSON_NODE_HOLDS_OBJECT(node), "picture"))
    return NULL;
  lines->object = json_node_get_object(node);
  g_autofree char *path = g_uri_unescape_string(rbp_line_reader_string(lines, "path"), NULL);
  RbpAffine placement = rbp_affine_read(lines, "placement");
  double opacity = rbp_line_reader_real(lines, "opacity");
  gboolean is_valid =
      rbp_line_reader_require(lines, path && *path && opacity >= 0 && opacity <= 1, "picture");
  lines->object = is_valid ? line : NULL;
  return is_valid ? rbp_photo_link_new(path, placement, opacity) : NULL;
}
