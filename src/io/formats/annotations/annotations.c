/* Annotations in JSON: parses the text, and hands it to the reader of COCO or of LabelMe.
 *
 * A file holds one document. Numbers may stand in quotes, and NaN and Infinity in fields that are not
 * read. A region whose score is not above the threshold is left out, with a warning.
 *
 * A polygon holds the pixels whose centres lie inside it. Under --inside or --cover, an outline may be
 * missed by 0.01 pixel of the annotated image, whose pixels --max-size then scales. */
#include "io/files/plain-text.h"
#include "io/formats/annotations/coco.h"
#include "io/formats/annotations/labelme.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SNIFFED_BYTES 512
#define MAX_DEPTH 64
#define MAX_VALUES 8000000 /* each takes about a hundred bytes once it is parsed */

/* An object, or a list of objects. */
static gboolean matches(const RbpSource *source) {
  g_autofree char *start = rbp_source_opening(source, SNIFFED_BYTES);
  const char *at = start ? start + strspn(start, "[ \t\n") : "";
  return *at == '{' && strchr("\"}", at[1 + strspn(at + 1, " \t\n")]);
}

/* Python writes NaN, Infinity and -Infinity, which JSON lacks. If one starts at @at, it is overwritten with
 * an empty object, which is no number either and is short enough. */
static void replace_non_finite(char *at) {
  static const char *const words[] = {"NaN", "Infinity", "-Infinity"};
  for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
    if (*at == *words[i] && strncmp(at, words[i], strlen(words[i])) == 0) {
      memset(at, ' ', strlen(words[i]));
      at[0] = '{';
      at[1] = '}';
    }
}

/* Checks what json-glib does not: it recurses and stores values without limit, accepts single quotes and
 * comments, and keeps only the last of several documents. Also replaces the numbers that are not finite. */
static gboolean prepare(char *text, GError **error) {
  int depth = 0, values = 0;
  for (char *at = text; *at; at++) {
    if (*at == 'N' || *at == 'I' || *at == '-')
      replace_non_finite(at);
    if (*at == '"')
      while (at[1] && *++at != '"')
        at += *at == '\\' && at[1];
    else if (strchr("'/#", *at))
      return rbp_fail_damaged("JSON", _("it has a comment or a single quote"), error);
    else
      depth += (*at == '[' || *at == '{') - (depth > 0 && (*at == ']' || *at == '}'));
    values += *at == ',';
    if (depth == 0 && strchr("]}", *at) && at[1 + strspn(at + 1, " \t\r\n")])
      return rbp_fail(
          error, RBP_ERROR_INPUT,
          _("more follows the end of its JSON. Put the annotations in one list, or each in a file"));
    if (depth > MAX_DEPTH)
      return rbp_fail(error, RBP_ERROR_LIMIT, _("it is nested more than %d deep, which is the limit"),
                      MAX_DEPTH);
    if (values > MAX_VALUES)
      return rbp_fail(
          error, RBP_ERROR_LIMIT,
          _("it has more than 8 million values, which is the limit. Save the annotations of fewer images"));
  }
  return depth == 0 || rbp_fail_truncated("JSON", error);
}

static const char *advice_for(JsonNode *root) {
  if (rbp_json_member(root, "features") || rbp_json_member(root, "coordinates") ||
      rbp_json_member(root, "geometry"))
    return _("this is GeoJSON. Burn it into a TIFF with gdal_rasterize");
  if (rbp_json_member(root, "tilesets"))
    return _("this is a Tiled map. Export its layer as CSV");
  if (g_strcmp0(rbp_json_string(rbp_json_member(root, "format")), "rbp-result") == 0)
    return _("this is a result, which holds no mask. Open the mask, or a saved run");
  return _("this JSON is neither COCO nor LabelMe. Save the mask as PNG, or as a list of rows");
}

static JsonParser *parse(const RbpSource *source, GError **error) {
  g_autofree char *text = rbp_plain_text(source->data, source->size, error);
  g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL; /* a name may be in any code page */
  g_autoptr(JsonParser) parser = json_parser_new_immutable();
  g_autoptr(GError) cause = NULL;
  if (!valid || !prepare(valid, error))
    return NULL;
  if (!json_parser_load_from_data(parser, valid, -1, &cause)) {
    rbp_fail_damaged("JSON", cause->message, error);
    return NULL;
  }
  rbp_source_cache(source, g_object_ref(parser), g_object_unref);
  return g_steal_pointer(&parser);
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_autoptr(JsonParser) parser =
      rbp_source_cached(source) ? g_object_ref(rbp_source_cached(source)) : parse(source, error);
  if (!parser)
    return NULL;
  JsonNode *root = json_parser_get_root(parser),
           *first = rbp_json_array(root) ? rbp_json_element(root, 0) : root;
  if (rbp_json_array(rbp_json_member(root, "shapes")))
    return rbp_labelme_read(source, root, error);
  if (rbp_json_member(root, "annotations") || rbp_json_member(first, "segmentation") ||
      rbp_json_member(first, "counts") || rbp_json_member(first, "bbox") ||
      (rbp_json_member(first, "image_id") &&
       (rbp_json_member(first, "caption") || rbp_json_member(first, "segments_info"))))
    return rbp_coco_read(source, root, error);
  rbp_fail(error, RBP_ERROR_INPUT, "%s", advice_for(root));
  return NULL;
}

const RbpDecoder rbp_annotations_decoder = {"JSON annotations", .matches = matches, .decode = decode,
                                            .has_outlines = TRUE};
