/* rbp info. In its JSON, other_readings has the options that give the likely others where the shape is a
 * guess. tiling_rectangles is null where the shape's corners alone call for over 20,000 rectangles. For a
 * drawing of right angles it is the count without a grid, however large. */
#include "commands.h"
#include "console.h"
#include "export/result.h"
#include "io/problem/exact-input.h"
#include "io/saved/json-values.h"
#include "model/pixel-size.h"
#include "model/rule-list.h"
#include "tiling/tiling.h"

#include <glib/gi18n.h>

static JsonArray *to_array(const GPtrArray *strings) {
  JsonArray *array = json_array_new();
  for (guint i = 0; i < strings->len; i++)
    json_array_add_string_element(array, strings->pdata[i]);
  return array;
}

static char *to_json(const RbpInput *input, int tiles) {
  const RbpReading *reading = input->reading;
  JsonObject *object = json_object_new();
  json_object_set_string_member(object, "format", "rbp-info");
  json_object_set_int_member(object, "version", 1);
  json_object_set_int_member(object, "width", reading->mask->width);
  json_object_set_int_member(object, "height", reading->mask->height);
  json_object_set_int_member(object, "shape_pixels", rbp_mask_shape_pixels(reading->mask));
  if (tiles >= 0)
    json_object_set_int_member(object, "tiling_rectangles", tiles);
  else
    json_object_set_null_member(object, "tiling_rectangles");
  json_object_set_string_member(object, "file_format", reading->format);
  json_object_set_string_member(object, "rule", reading->shape.rule);
  json_object_set_string_member(object, "description", reading->shape.description);
  json_object_set_boolean_member(object, "guess", reading->shape.is_guess);
  JsonArray *others = json_array_new();
  for (guint i = 0; i < reading->others->len; i++)
    json_array_add_string_element(others, ((const RbpOtherReading *)reading->others->pdata[i])->option);
  json_object_set_array_member(object, "other_readings", others);
  json_object_set_array_member(object, "layers", to_array(reading->layers));
  json_object_set_array_member(object, "warnings", to_array(reading->warnings));
  json_object_set_int_member(object, "pages", MAX(reading->pages, 1));
  json_object_set_object_member(object, "rules", rbp_rules_to_object(input->problem));
  json_object_set_object_member(object, "source", rbp_origin_to_json(&reading->mask->origin));
  return rbp_json_finish(object);
}

static void append_map(GString *text, const RbpOrigin *origin) {
  if (origin->map.state > RBP_MAP_PLACED)
    g_string_append_printf(text, _("Map: none, since %s\n"), rbp_map_state_describe(origin->map.state));
  if (origin->map.state != RBP_MAP_PLACED)
    return;
  RbpSourceBox box = rbp_source_extents(origin, RBP_COORDINATES_MAP);
  g_autofree char *crs =
      origin->map.epsg ? g_strdup_printf("EPSG:%d", origin->map.epsg) : g_strdup(_("no EPSG code"));
  g_string_append_printf(text, _("Map: x from %.12g to %.12g, y from %.12g to %.12g (%s)"), box.x, box.far_x,
                         box.y, box.far_y, crs);
  if (!rbp_affine_is_axial(origin->map.from_source))
    g_string_append(text, _(" · rotated or sheared"));
  g_string_append_c(text, '\n');
}

static char *to_text(const RbpInput *input, int tiles) {
  const RbpReading *reading = input->reading;
  const RbpMask *mask = reading->mask;
  GString *text = g_string_new(NULL);
  g_string_append_printf(text, _("Size: %d × %d (%s)\n"), mask->width, mask->height, reading->format);
  g_string_append_printf(text, _("Shape pixels: %d\n"), rbp_mask_shape_pixels(mask));
  g_string_append_printf(text, _("Shape (%s): %s\n"), reading->shape.rule, reading->shape.description);
  for (guint i = 0; i < reading->others->len; i++) {
    const RbpOtherReading *other = reading->others->pdata[i];
    g_string_append_printf(text, _("With %s: %s"), other->option, other->description);
    g_string_append_c(text, '\n');
  }
  if (tiles >= 0) {
    g_string_append_printf(text, _("Rectangles for an exact tiling: %d"), tiles);
    g_string_append_c(text, '\n');
  }
  g_autofree char *pixel_size = rbp_pixel_size_describe(&mask->origin);
  if (pixel_size)
    g_string_append_printf(text, "%s\n", pixel_size);
  append_map(text, &mask->origin);
  if (reading->pages > 1)
    g_string_append_printf(text, _("Pages: %d\n"), reading->pages);
  for (guint i = 0; i < reading->layers->len; i++)
    g_string_append_printf(text, _("Layer: %s\n"), (const char *)reading->layers->pdata[i]);
  g_autofree char *rules = rbp_problem_to_words(input->problem);
  if (*rules)
    g_string_append_printf(text, _("Rules: %s\n"), rules);
  return g_string_free(text, FALSE);
}

/* As many as "rbp tile" gives; -1 if they are too many to count. */
static int count_tiles(GBytes *contents, RbpReadOptions options, const RbpInput *input) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpExactRects) drawn = rbp_exact_shape_read(contents, &options, &error);
  const RbpExactRects *shape = drawn ? drawn : rbp_input_exact(input);
  if (!shape)
    return error ? -1 : rbp_tiling_count(input->reading->mask, NULL);
  g_autoptr(GArray) rects = rbp_tiling_of_rects(shape->rects, (int)shape->xs->len, NULL, NULL);
  return rects ? (int)rects->len : -1;
}

static RbpExit run_info(int argc, char **argv) {
  g_auto(RbpArguments) arguments = {0};
  GOptionEntry own[RBP_ZONE_KINDS + 1] = {0};
  rbp_zone_layer_entries(&arguments.reading, own);
  g_autoptr(GError) error = NULL;
  if (!rbp_arguments_parse(&arguments, &rbp_info_command.syntax, own, argc, argv, &error))
    return rbp_console_refuse(error);
  const char *path = arguments.files[0];
  g_autoptr(GBytes) contents = rbp_console_load(path);
  g_autoptr(RbpInput) input =
      contents ? rbp_console_decode(path, contents, &arguments.reading, arguments.output == RBP_PRINT_JSON)
               : NULL;
  if (!input)
    return RBP_EXIT_FAILURE;
  int tiles = count_tiles(contents, arguments.reading, input);
  g_autofree char *text = arguments.output == RBP_PRINT_JSON ? to_json(input, tiles) : to_text(input, tiles);
  return rbp_console_print(text) ? RBP_EXIT_OK : RBP_EXIT_FAILURE;
}

const RbpCommand rbp_info_command = {
    {"info", "FILE", N_("Show a mask’s size, and how its shape was chosen"),
     "  rbp info mask.png\n"
     "  rbp info mask.png --shape dark --format json\n",
     1, 1, 2, NULL, .reads_no_masks = FALSE},
    run_info,
};
