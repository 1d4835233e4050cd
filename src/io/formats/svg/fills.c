#include "io/formats/svg/fills.h"

#include "model/error.h"

#include <string.h>

#define MAX_DEPTH 64
#define SNIFFED_BYTES 512

#define IS_AMONG(text, ...) g_strv_contains((const char *const[]){__VA_ARGS__, NULL}, text)

/* What an element inherits. */
typedef struct {
  RbpAffine matrix;
  char fill[32];
  gboolean is_even_odd;
  gboolean is_unseen; /* it is, or lies in, an element that is not drawn */
} State;

typedef struct {
  RbpSvgFills *fills;
  State states[MAX_DEPTH];
  int depth;
  char *ink; /* the colour that is not white */
} Reader;

typedef struct {
  const char **names, **values;
} Attributes;

static const char *value_of(Attributes attributes, const char *name, const char *otherwise) {
  for (int i = 0; attributes.names[i]; i++)
    if (g_str_equal(attributes.names[i], name))
      return attributes.values[i];
  return otherwise;
}

static gboolean has_no_effect(const char *name, const char *value) {
  double number = 0;
  if (IS_AMONG(name, "opacity", "fill-opacity", "rx", "ry"))
    return rbp_svg_numbers(value, &number, 1) && number == (*name != 'r');
  if (IS_AMONG(name, "stroke", "display", "preserveAspectRatio"))
    return *name == 's' ? g_str_equal(value, "none") : IS_AMONG(value, "inline", "xMidYMid", "xMidYMid meet");
  return strchr(name, ':') || g_str_has_prefix(name, "stroke-") || g_str_has_prefix(name, "data-") ||
         IS_AMONG(name, "id", "class", "xmlns", "version", "baseProfile", "shape-rendering", "clip-rule",
                  "paint-order");
}

static gboolean take_property(State *state, const char *name, const char *value) {
  if (g_str_equal(name, "fill")) {
    g_autofree char *colour = g_ascii_strdown(value, -1);
    const char *usual = IS_AMONG(colour, "#000", "#000000", "rgb(0,0,0)")         ? "black"
                        : IS_AMONG(colour, "#fff", "#ffffff", "rgb(255,255,255)") ? "white"
                                                                                  : colour;
    return g_strlcpy(state->fill, usual, sizeof state->fill) < sizeof state->fill &&
           !g_str_has_prefix(usual, "url") && !g_str_equal(usual, "transparent");
  }
  if (!g_str_equal(name, "fill-rule"))
    return has_no_effect(name, value);
  state->is_even_odd = g_str_equal(value, "evenodd");
  return state->is_even_odd || g_str_equal(value, "nonzero");
}

static gboolean take_properties(State *state, Attributes attributes) {
  for (int i = 0; attributes.names[i]; i++)
    if (!IS_AMONG(attributes.names[i], "x", "y", "width", "height", "viewBox", "points", "d", "transform",
                  "style") &&
        !take_property(state, attributes.names[i], attributes.values[i]))
      return FALSE;
  g_auto(GStrv) declarations = g_strsplit(value_of(attributes, "style", ""), ";", -1);
  for (char **declaration = declarations; *declaration; declaration++) {
    g_auto(GStrv) parts = g_strsplit(g_strstrip(*declaration), ":", 2);
    if (parts[0] && (!parts[1] || !take_property(state, g_strstrip(parts[0]), g_strstrip(parts[1]))))
      return FALSE;
  }
  return rbp_svg_transform(value_of(attributes, "transform", ""), &state->matrix);
}

/* Reads x, y, width and height. A size of "100%" is that of @view. */
static gboolean read_box(Attributes attributes, const double *view, double *box) {
  static const char *const names[] = {"x", "y", "width", "height"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    const char *text = value_of(attributes, names[i], "0");
    if (i >= 2 && view[i] > 0 && g_str_equal(text, "100%"))
      box[i] = view[i];
    else if (!rbp_svg_numbers(text, &box[i], 1))
      return FALSE;
  }
  return box[2] >= 0 && box[3] >= 0;
}

static gboolean read_root(RbpSvgFills *fills, Attributes attributes) {
  const char *view = value_of(attributes, "viewBox", NULL);
  double *box = fills->view;
  return !value_of(attributes, "transform", NULL) &&
         (view ? rbp_svg_numbers(view, box, 4)
               : read_box(attributes, box, box) && box[0] == 0 && box[1] == 0) &&
         ((box[2] > 0 && box[3] > 0) || (!view && box[2] == 0 && box[3] == 0));
}

static gboolean read_shape(Reader *self, const State *state, const char *name, Attributes attributes) {
  RbpSvgFills *fills = self->fills;
  guint8 is_white = g_str_equal(state->fill, "white");
  if (g_str_equal(state->fill, "none"))
    return TRUE;
  if (!is_white && !self->ink)
    self->ink = g_strdup(state->fill);
  if (!is_white && !g_str_equal(state->fill, self->ink))
    return FALSE;
  RbpSvgPen pen = {fills->segments, state->matrix, state->is_even_odd, fills->whites->len};
  g_byte_array_append(fills->whites, &is_white, 1);
  if (!g_str_equal(name, "rect"))
    return rbp_svg_path(value_of(attributes, g_str_equal(name, "path") ? "d" : "points", ""), &pen);
  double box[4] = {0};
  if (!read_box(attributes, fills->view, box))
    return FALSE;
  rbp_svg_rect(box[0], box[1], box[2], box[3], &pen);
  return TRUE;
}

static gboolean read_element(Reader *self, const char *name, Attributes attributes) {
  if (self->depth + 1 == MAX_DEPTH || g_str_equal(name, "style") || g_str_has_prefix(name, "svg:"))
    return FALSE;
  State *state = &self->states[++self->depth];
  *state = state[-1];
  if (self->depth == 1)
    return g_str_equal(name, "svg") && take_properties(state, attributes) &&
           read_root(self->fills, attributes);
  state->is_unseen |= strchr(name, ':') || IS_AMONG(name, "title", "desc", "metadata", "defs");
  if (state->is_unseen)
    return TRUE;
  state->is_unseen = IS_AMONG(name, "rect", "polygon", "polyline", "path"); /* for its children */
  return take_properties(state, attributes) &&
         (state->is_unseen ? read_shape(self, state, name, attributes) : g_str_equal(name, "g"));
}

static void on_start(GMarkupParseContext *context, const char *name, const char **names, const char **values,
                     gpointer reader, GError **error) {
  if (!read_element(reader, name, (Attributes){names, values}))
    rbp_fail(error, RBP_ERROR_INPUT, "%s", name);
}

static void on_end(GMarkupParseContext *context, const char *name, gpointer reader, GError **error) {
  ((Reader *)reader)->depth--;
}

gboolean rbp_svg_fills_read(RbpSvgFills *fills, const RbpSource *source) {
  static const GMarkupParser parser = {.start_element = on_start, .end_element = on_end};
  g_autofree char *start = rbp_source_opening(source, SNIFFED_BYTES);
  if (!start || *start != '<')
    return FALSE;
  *fills = (RbpSvgFills){g_array_new(FALSE, FALSE, sizeof(RbpSegment)), .whites = g_byte_array_new()};
  Reader reader = {fills, .states = {{rbp_affine_scaling(1, 1), .fill = "black"}}};
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &reader, NULL);
  gsize skipped = rbp_source_starts_with(source, "\xEF\xBB\xBF", 3) ? 3 : 0;
  gboolean ok = g_markup_parse_context_parse(context, (const char *)source->data + skipped,
                                             (gssize)(source->size - skipped), NULL) &&
                g_markup_parse_context_end_parse(context, NULL);
  g_free(reader.ink);
  return ok && fills->segments->len > 0;
}

void rbp_svg_fills_clear(RbpSvgFills *fills) {
  g_clear_pointer(&fills->segments, g_array_unref);
  g_clear_pointer(&fills->whites, g_byte_array_unref);
}
