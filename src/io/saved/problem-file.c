#include "io/saved/problem-file.h"

#include "io/files/file.h"
#include "io/raster/decoder.h"
#include "io/saved/json-values.h"
#include "io/saved/stored-rules.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <zlib.h>

/* A note has the first version that can hold its rules. */
#define NOTE_VERSION 2

static RbpScore checksum(const void *bytes, gsize size) {
  return (RbpScore)crc32_z(0, bytes, size);
}

static gboolean is_own_source(const RbpMask *mask) {
  RbpOrigin own = rbp_origin_of_image(mask->width, mask->height);
  return rbp_origin_equal(&mask->origin, &own);
}

/* A checksum, a blank, and the JSON object that was summed. NULL if there is nothing to note. */
static char *note_of(const RbpProblem *problem, const RbpPhotoLink *photo, const char *path,
                     gboolean keeps_source) {
  const RbpMask *mask = problem->mask;
  gboolean has_source = keeps_source && !is_own_source(mask);
  if (rbp_problem_is_plain(problem) && !photo && !has_source)
    return NULL;
  g_autoptr(JsonObject) object = json_object_new();
  json_object_set_int_member(object, "version", rbp_rules_need_later_format(&problem->rules) ? 2 : 1);
  json_object_set_int_member(object, "width", mask->width);
  json_object_set_int_member(object, "height", mask->height);
  json_object_set_int_member(object, "mask_crc", checksum(mask->pixels, rbp_mask_size(mask)));
  json_object_set_object_member(object, "rules", rbp_stored_rules_to_json(problem));
  if (photo)
    json_object_set_object_member(object, "picture", rbp_photo_link_to_json(photo, path));
  if (has_source)
    json_object_set_object_member(object, "source", rbp_origin_to_json(&mask->origin));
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
  g_autofree char *note = note_of(problem, photo, path, TRUE);
  return encode ? encode(problem->mask, note) : NULL;
}

GBytes *rbp_problem_encode_without_source(const RbpProblem *problem, const char *path, GError **error) {
  RbpMaskEncoder *encode = encoder_for(path, error);
  g_autofree char *note = note_of(problem, NULL, path, FALSE);
  return encode ? encode(problem->mask, note) : NULL;
}

/* A note, with what it says of the mask that it was saved with. */
typedef struct {
  char *text;
  RbpLineReader lines; /* at its object, or with a fault */
  gboolean is_later;   /* it is from a later release, so nothing else is read */
  int width, height;
  RbpScore mask_sum;
  gboolean has_only_source; /* no rule, and no picture */
} Note;

static gboolean has_empty_rules(const RbpLineReader *lines) {
  JsonNode *rules = lines->object ? json_object_get_member(lines->object, "rules") : NULL;
  return rules && JSON_NODE_HOLDS_OBJECT(rules) && json_object_get_size(json_node_get_object(rules)) == 0;
}

static Note note_open(const char *text) {
  Note note = {.text = g_strdup(text)};
  char *json = NULL;
  RbpScore sum = g_ascii_strtoll(note.text, &json, 10);
  gsize length = strlen(g_strstrip(json));
  RbpLineReader *lines = &note.lines;
  *lines = rbp_line_reader_begin(json, length);
  rbp_line_reader_require(lines, sum == checksum(json, length), "checksum");
  rbp_line_reader_next(lines);
  note.is_later = rbp_line_reader_integer(lines, "version", 1, G_MAXINT) > NOTE_VERSION;
  rbp_line_reader_require(lines, !note.is_later, "version");
  note.width = rbp_line_reader_integer(lines, "width", 1, RBP_MAX_SIDE);
  note.height = rbp_line_reader_integer(lines, "height", 1, RBP_MAX_SIDE);
  note.mask_sum = rbp_line_reader_score(lines, "mask_crc", 0, G_MAXUINT32);
  note.has_only_source = has_empty_rules(lines) && rbp_line_reader_has(lines, "source") &&
                         !rbp_line_reader_has(lines, "picture");
  return note;
}

static void note_clear(Note *note) {
  rbp_line_reader_clear(&note->lines);
  g_free(note->text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Note, note_clear)

static gboolean has_changed(const Note *note, const RbpMask *mask) {
  return note->mask_sum != checksum(mask->pixels, rbp_mask_size(mask));
}

gboolean rbp_note_has_rules(const char *text) {
  g_auto(Note) note = note_open(text ? text : "");
  return text && !has_empty_rules(&note.lines);
}

/* Takes @warning. */
static RbpProblem *leave_out(GPtrArray *warnings, char *warning) {
  g_ptr_array_add(warnings, warning);
  return NULL;
}

RbpProblem *rbp_problem_from_note(const char *text, const RbpMask *mask, RbpPhotoLink **photo,
                                  GPtrArray *warnings) {
  g_auto(Note) note = note_open(text);
  RbpLineReader *lines = &note.lines;
  if (note.has_only_source)
    return rbp_problem_new(RBP_PLAIN(mask));
  if (note.is_later)
    return leave_out(
        warnings,
        g_strdup(_("its rules were saved by a later release, and are left out. Update the program")));
  if (!lines->fault && (note.width != mask->width || note.height != mask->height))
    return leave_out(warnings, g_strdup_printf(_("its rules were saved for %d × %d pixels, and it now has %d "
                                                 "× %d, so they are left out. Set them again"),
                                               note.width, note.height, mask->width, mask->height));
  g_autoptr(RbpProblem) problem = rbp_stored_rules_read(lines, mask);
  if (!problem)
    return leave_out(warnings, g_strdup(_("its rules are damaged, and are left out. Set them again")));
  RbpProblem parts = *problem;
  if (has_changed(&note, mask)) {
    g_ptr_array_add(warnings, g_strdup(_("the shape has changed since its rules were saved. Check any zones "
                                         "and pins; soft degrees are left out")));
    parts.degrees = NULL;
  }
  *photo = rbp_photo_link_read(lines);
  if (lines->fault)
    g_ptr_array_add(warnings, g_strdup(_("its link to a picture is damaged, and is left out")));
  return rbp_problem_new(&parts);
}

/* A new warning if the source in @note cannot be that of @reading; else NULL. */
static char *refuse_source(const Note *note, const RbpReading *reading) {
  const RbpOrigin *own = &reading->mask->origin;
  if (note->is_later)
    return g_strdup(_("its source was saved by a later release, and is left out. Update the program"));
  if (note->lines.fault)
    return g_strdup(_("what it says of its source is damaged, and is left out"));
  if (note->width != own->max_x || note->height != own->max_y)
    return g_strdup_printf(
        _("its source was saved for %d × %d pixels, and it now has %g × %g, so that is left out"),
        note->width, note->height, own->max_x, own->max_y);
  return NULL;
}

/* @saved is the origin of the file's own grid, from which the mask may have been scaled or turned. */
static void lead_through(RbpMask **place, RbpOrigin saved) {
  g_autoptr(RbpMask) read = *place;
  if (!read)
    return;
  *place = rbp_mask_copy(read);
  (*place)->origin = rbp_origin_through(saved, read->origin.to_source);
}

/* The text is searched for the member, since a damaged note cannot be parsed. A file with a place of its own
 * keeps that: another program has made it from the saved mask. */
gboolean rbp_reading_restore_source(RbpReading *reading, GPtrArray *warnings) {
  RbpOrigin saved = reading->mask->origin;
  if (!reading->note || !strstr(reading->note, "\"source\":") || saved.units != RBP_UNITS_PIXELS ||
      saved.map.state != RBP_MAP_NONE)
    return FALSE;
  g_auto(Note) note = note_open(reading->note);
  rbp_line_reader_require(&note.lines, rbp_line_reader_has(&note.lines, "source"), "source");
  rbp_origin_read(&note.lines, &saved);
  char *refusal = refuse_source(&note, reading);
  if (refusal) {
    g_ptr_array_add(warnings, refusal);
    return FALSE;
  }
  if (rbp_mask_size(reading->mask) == (gsize)note.width * note.height && has_changed(&note, reading->mask))
    g_ptr_array_add(warnings, g_strdup(_("the shape has changed since its source was saved. If it was moved, "
                                         "turned or flipped, the way back to the source is wrong")));
  lead_through(&reading->mask, saved);
  lead_through(&reading->degrees, saved);
  if (reading->labels)
    rbp_label_image_lead_through(reading->labels, saved);
  return TRUE;
}
