#include "io/saved/problem-file.h"

#include "io/files/file.h"
#include "io/raster/decoder.h"
#include "io/saved/stored-rules.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <zlib.h>

#define NOTE_VERSION 1

static RbpScore checksum(const void *bytes, gsize size) {
  return (RbpScore)crc32_z(0, bytes, size);
}

/* A checksum, a blank, and the JSON object that was summed. NULL if there is nothing to note. */
static char *note_of(const RbpProblem *problem, const RbpPhotoLink *photo, const char *path) {
  if (rbp_problem_is_plain(problem) && !photo)
    return NULL;
  const RbpMask *mask = problem->mask;
  g_autoptr(JsonObject) object = json_object_new();
  json_object_set_int_member(object, "version", NOTE_VERSION);
  json_object_set_int_member(object, "width", mask->width);
  json_object_set_int_member(object, "height", mask->height);
  json_object_set_int_member(object, "mask_crc", checksum(mask->pixels, rbp_mask_size(mask)));
  json_object_set_object_member(object, "rules", rbp_stored_rules_to_json(problem));
  if (photo)
    json_object_set_object_member(object, "picture", rbp_photo_link_to_json(photo, path));
  g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), object);
  g_autofree char *json = json_to_string(node, FALSE);
  return g_strdup_printf("%lld %s", checksum(json, strlen(json)), json);
}

static RbpMaskEncoder *encoder_for(const char *path, GError **error) {
  static const struct {
    const char *extension;
    RbpMaskEncoder *encode;
  } encoders[] = {{"png", rbp_png_encode}, {"pbm", rbp_pbm_encode}, {"csv", rbp_csv_encode}};
  g_autofree char *extension = rbp_file_extension(path);
  for (gsize i = 0; i < G_N_ELEMENTS(encoders); i++)
    if (g_str_equal(extension, encoders[i].extension))
      return encoders[i].encode;
  rbp_fail(error, RBP_ERROR_USAGE, _("the file’s name must end in one of %s"), ".png, .pbm, .csv");
  return NULL;
}

gboolean rbp_mask_check_extension(const char *path, GError **error) {
  return encoder_for(path, error) != NULL;
}

GBytes *rbp_problem_encode(const RbpProblem *problem, const RbpPhotoLink *photo, const char *path,
                           GError **error) {
  RbpMaskEncoder *encode = encoder_for(path, error);
  g_autofree char *note = note_of(problem, photo, path);
  return encode ? encode(problem->mask, note) : NULL;
}

/* Takes @warning. */
static RbpProblem *leave_out(GPtrArray *warnings, char *warning) {
  g_ptr_array_add(warnings, warning);
  return NULL;
}

RbpProblem *rbp_problem_from_note(const char *note, const RbpMask *mask, RbpPhotoLink **photo,
                                  GPtrArray *warnings) {
  g_autofree char *copy = g_strdup(note);
  char *json = NULL;
  RbpScore sum = g_ascii_strtoll(copy, &json, 10);
  gsize length = strlen(g_strstrip(json));
  g_auto(RbpLineReader) lines = rbp_line_reader_begin(json, length);
  rbp_line_reader_require(&lines, sum == checksum(json, length), "checksum");
  rbp_line_reader_next(&lines);
  if (rbp_line_reader_integer(&lines, "version", 1, G_MAXINT) > NOTE_VERSION)
    return leave_out(
        warnings,
        g_strdup(_("its rules were saved by a later release, and are left out. Update the program")));
  int width = rbp_line_reader_integer(&lines, "width", 1, RBP_MAX_SIDE),
      height = rbp_line_reader_integer(&lines, "height", 1, RBP_MAX_SIDE);
  if (!lines.fault && (width != mask->width || height != mask->height))
    return leave_out(warnings, g_strdup_printf(_("its rules were saved for %d × %d pixels, and it now has %d "
                                                 "× %d, so they are left out. Set them again"),
                                               width, height, mask->width, mask->height));
  sum = rbp_line_reader_score(&lines, "mask_crc", 0, G_MAXUINT32);
  g_autoptr(RbpProblem) problem = rbp_stored_rules_read(&lines, mask);
  if (!problem)
    return leave_out(warnings, g_strdup(_("its rules are damaged, and are left out. Set them again")));
  RbpProblem parts = *problem;
  if (sum != checksum(mask->pixels, rbp_mask_size(mask))) {
    g_ptr_array_add(warnings, g_strdup(_("the shape has changed since its rules were saved. Check any zones "
                                         "and pins; soft degrees are left out")));
    parts.degrees = NULL;
  }
  *photo = rbp_photo_link_read(&lines);
  if (lines.fault)
    g_ptr_array_add(warnings, g_strdup(_("its link to a picture is damaged, and is left out")));
  return rbp_problem_new(&parts);
}
