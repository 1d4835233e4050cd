/* A libFuzzer target for each parser of our own. RBP_FUZZ names it; without that, all of them run. */
#include "exact/master-optimum.h"
#include "explain/column-table.h"
#include "explain/narration.h"
#include "export/long-table.h"
#include "export/result.h"
#include "io/formats/svg/exact-shape.h"
#include "io/mask/read.h"
#include "io/problem/exact-input.h"
#include "io/problem/input.h"
#include "io/raster/decoder.h"
#include "io/raster/orientation.h"
#include "io/saved/fields.h"
#include "io/saved/json-values.h"
#include "io/saved/problem-file.h"
#include "io/saved/saved-run.h"
#include "methods/registry.h"
#include "methods/solve.h"
#include "methods/tile.h"
#include "proof/proof.h"
#include "render/canvas.h"
#include "render/panes.h"
#include "render/run-charts.h"
#include "render/tree.h"
#include "study/json.h"
#include "study/rows-read.h"

#include "fuzz.h"

#include <string.h>
#include <zlib.h>

#define SIDE 48
#define PAINTED_ROUNDS 4
#define SOLVED_PIXELS 64

extern const RbpDecoder rbp_annotations_decoder, rbp_dxf_decoder, rbp_matrix_decoder, rbp_npy_decoder,
    rbp_npz_decoder, rbp_png_decoder, rbp_pnm_decoder, rbp_tiff_decoder, rbp_esri_grid_decoder,
    rbp_webp_decoder;

/* LeakSanitizer's, if it is linked. */
extern void __lsan_disable(void) __attribute__((weak));
extern void __lsan_enable(void) __attribute__((weak));

/* At a syntax error, json-glib 1.6 leaks the tree that it has built. Such input is read with that check off.
 */
static gboolean is_damaged_json(GBytes *bytes, const RbpReadOptions *options) {
  RbpSource source = {g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), .options = options};
  if (!__lsan_disable || !rbp_annotations_decoder.matches(&source))
    return FALSE;
  g_autoptr(GError) error = NULL;
  __lsan_disable();
  g_autoptr(RbpReading) reading = rbp_read_mask(bytes, options, &error);
  __lsan_enable();
  return !reading && strstr(error->message, "JSON") && strstr(error->message, "damaged");
}

/* Through the whole reader, with the preview that the window asks for. */
static void decode(GBytes *bytes, gboolean (*matches)(const RbpSource *)) {
  RbpReadOptions options = {
      .max_size = SIDE, .page = (int)(g_bytes_get_size(bytes) % 3), .with_preview = TRUE};
  if (!matches(&(RbpSource){g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), .options = &options}) ||
      is_damaged_json(bytes, &options))
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpReading) reading = rbp_read_mask(bytes, &options, &error);
  g_assert_true((reading == NULL) == (error != NULL));
  g_assert_true(g_utf8_validate(error ? error->message : reading->shape.description, -1, NULL));
  if (reading)
    json_object_unref(rbp_origin_to_json(&reading->mask->origin));
}

static void fuzz_pnm(GBytes *bytes) {
  decode(bytes, rbp_pnm_decoder.matches);
}

static void fuzz_npy(GBytes *bytes) {
  decode(bytes, rbp_npy_decoder.matches);
  decode(bytes, rbp_npz_decoder.matches);
}

static void fuzz_json(GBytes *bytes) {
  decode(bytes, rbp_annotations_decoder.matches);
}

static void fuzz_image(GBytes *bytes) {
  rbp_exif_orientation(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  decode(bytes, rbp_png_decoder.matches);
  decode(bytes, rbp_webp_decoder.matches);
  decode(bytes, rbp_tiff_decoder.matches);
}

static void tile_exactly(const RbpExactRects *shape) {
  g_autoptr(RbpMask) mask = rbp_mask_new(1, 1);
  mask->origin.units = RBP_UNITS_NONE;
  g_autoptr(RbpResult) tiling = rbp_tile_exactly(shape, mask, NULL, NULL);
  if (tiling)
    json_object_unref(rbp_result_to_object(tiling, NULL));
}

static void fuzz_dxf(GBytes *bytes) {
  decode(bytes, rbp_dxf_decoder.matches);
  g_auto(RbpSvgFills) fills = {0}; /* the parser of plain SVG, without librsvg */
  g_autoptr(RbpMask) mask = rbp_mask_new(SIDE, SIDE);
  gboolean is_svg = rbp_svg_fills_read(
      &fills, &(RbpSource){g_bytes_get_data(bytes, NULL), .size = g_bytes_get_size(bytes)});
  g_autoptr(RbpExactRects) shape = is_svg ? rbp_svg_exact_shape(&fills, mask, NULL)
                                          : rbp_exact_shape_read(bytes, &(RbpReadOptions){0}, NULL);
  if (shape)
    tile_exactly(shape);
}

static void tabulate(RbpStudyData *data) {
  rbp_study_data_regroup(data, RBP_GROUPS_BY_PREFIX);
  g_autoptr(RbpStudyTable) table = rbp_study_table_new(data);
  rbp_text_table_free(rbp_long_table_new(table, RBP_LONG_CSV_ALL));
}

static void fuzz_matrix(GBytes *bytes) {
  g_autoptr(RbpStudyData) rows = rbp_study_data_new();
  decode(bytes, rbp_matrix_decoder.matches);
  decode(bytes, rbp_esri_grid_decoder.matches);
  if (rbp_rows_read(bytes, rows, NULL))
    tabulate(rows);
}

static void fuzz_study(GBytes *bytes) {
  g_autoptr(RbpStudyData) data = rbp_study_data_new();
  if (rbp_is_study_json(bytes) && rbp_study_json_read(bytes, data, NULL))
    tabulate(data);
}

static void show_panes(cairo_t *cr, RbpRun *run, RbpPlaybackPosition position, const RbpTheme *theme) {
  RbpBox box = {0, 0, SIDE, SIDE};
  g_array_unref(rbp_column_table_new(run, position.round));
  for (RbpPane pane = 0; pane < RBP_PANES; pane++) {
    g_autoptr(RbpScene) scene = rbp_pane_scene_new(run, position, pane, RBP_LAYER_AUTOMATIC);
    g_free(rbp_pane_caption(run, position, pane, RBP_LAYER_AUTOMATIC));
    rbp_scene_paint(cr, scene, rbp_viewport_fit(scene->mask->width, scene->mask->height, box, 8), box, theme);
  }
}

/* Whatever opens must also play. */
static void play(RbpRun *run) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
  cairo_t *cr = cairo_create(surface);
  RbpTheme theme = rbp_theme(FALSE);
  RbpBox box = {0, 0, SIDE, SIDE};
  if (rbp_mask_size(rbp_run_mask(run)) <= (gsize)SIDE * SIDE)
    rbp_solve_master_optima(run, 1, MIN(rbp_run_rounds(run), PAINTED_ROUNDS), NULL);
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    g_autoptr(RbpScene) scene =
        rbp_scene_new_for_round(run, round, round % 2 ? RBP_LAYER_AUTOMATIC : RBP_LAYER_GHOST - 1);
    RbpPlaybackPosition position = {round, round % RBP_BEATS};
    g_free(rbp_narrate(run, position));
    g_free(rbp_narrate_bound(run, round));
    if (round <= PAINTED_ROUNDS)
      show_panes(cr, run, position, &theme);
    if (round <= PAINTED_ROUNDS)
      rbp_scene_paint(cr, scene, rbp_viewport_fit(scene->mask->width, scene->mask->height, box, 8), box,
                      &theme);
  }
  g_autoptr(RbpTree) tree = rbp_tree_new(run);
  rbp_tree_paint(cr, tree, 1, (RbpViewport){0.2, 0, 0}, box, &theme);
  for (RbpChartKind kind = 0; kind < RBP_CHART_KINDS && rbp_run_rounds(run) > 0; kind++) {
    g_autoptr(RbpChart) chart = rbp_run_chart_new(run, kind, (RbpChartAxes){.by_seconds = TRUE}, &theme);
    rbp_axis_settle(&chart->y, TRUE);
    rbp_axis_ticks(&chart->y, 8, (double[RBP_MAX_TICKS]){0});
  }
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static void fuzz_run(GBytes *bytes) {
  g_autoptr(GError) error = NULL;
  g_autofree char *name = NULL;
  g_autoptr(RbpRun) run = rbp_saved_run_decode(bytes, &name, &error);
  g_assert_true((run == NULL) == (error != NULL));
  if (run)
    play(run);
}

static void fuzz_proof(GBytes *bytes) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpResult) proved = rbp_proof_verify(bytes, NULL, &error);
  g_assert_true((proved == NULL) == (error != NULL));
  g_autoptr(RbpRun) run = rbp_proof_open(bytes, RBP_FRAME_BUDGET, NULL);
  if (run)
    play(run);
  if (!proved || !run || rbp_mask_size(rbp_run_mask(run)) > SOLVED_PIXELS)
    return;
  /* What the checker has accepted, the solver must not refute. */
  RbpOptions options = *rbp_run_options(run);
  options.time_limit = 1;
  g_autoptr(RbpRun) solved = rbp_run_new(rbp_run_problem(run), &options, 0);
  rbp_solve(solved, (RbpSolveContext){0});
  const RbpResult *claim = proved;
  g_assert_true(!rbp_run_best(solved)->obeys || (claim->status != RBP_STATUS_INFEASIBLE &&
                                                 rbp_run_best(solved)->error >= claim->lower_bound));
}

/* The number after @key in @json, or 1 if that is no side of a small mask. */
static int side_in(const char *json, const char *key) {
  const char *found = strstr(json, key);
  gint64 side = found ? g_ascii_strtoll(found + strlen(key), NULL, 10) : 1;
  return side >= 1 && side <= SIDE ? (int)side : 1;
}

/* A fixed pattern, of the size that the note was saved for. */
static RbpMask *mask_for(const char *json) {
  RbpMask *mask = rbp_mask_new(side_in(json, "\"width\":"), side_in(json, "\"height\":"));
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    mask->pixels[i] = i % 7 < 5;
  return mask;
}

/* A fuzzer cannot guess checksums, and both the note and its packed planes have one. So each @ in @json
 * becomes a plane of the next @pixels bytes of @raw, which repeat, and the note's checksum is computed. */
static char *note_for(const char *json, const guint8 *raw, gsize raw_size, gsize pixels) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_autofree guint8 *plane = g_malloc0(pixels);
  for (gsize used = 0; *json; json++) {
    if (*json != '@' || used > RBP_ZONE_KINDS * pixels) {
      g_string_append_c(text, *json);
      continue;
    }
    for (gsize i = 0; raw_size > 0 && i < pixels; i++)
      plane[i] = raw[(used + i) % raw_size];
    used += pixels;
    g_autofree char *packed = rbp_pack(plane, pixels, 1);
    g_string_append(text, packed);
  }
  const char *object = g_strstrip(text->str);
  return g_strdup_printf("%lu %s", crc32_z(0, (const guint8 *)object, strlen(object)), object);
}

/* Saved again, it must open as the same problem. At half its size it must open or say why not. */
static void save_and_open(const RbpProblem *problem) {
  g_autoptr(GBytes) file = rbp_problem_encode(problem, NULL, "again.png", NULL);
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpInput) same = rbp_input_read(file, &(RbpReadOptions){0}, NULL, &error);
  g_assert_no_error(error);
  g_assert_true(rbp_problem_equal(same->problem, problem));
  RbpReadOptions options = {.max_size = (MAX(problem->mask->width, problem->mask->height) + 1) / 2};
  g_autoptr(RbpInput) half = rbp_input_read(file, &options, NULL, &error);
  g_assert_true(half ? !error && rbp_problem_check(half->problem, NULL) : error != NULL);
}

static void solve_small(const RbpProblem *problem) {
  RbpOptions options = rbp_options_default(rbp_methods);
  options.k = problem->pin_count + 2;
  options.time_limit = 1;
  options.threads = 1;
  g_autoptr(RbpRun) run = rbp_run_new(problem, &options, 0);
  rbp_solve(run, (RbpSolveContext){0});
  const RbpBlanket *best = rbp_run_best(run);
  for (int i = 0; best->obeys && i < best->count; i++)
    g_assert_true(rbp_problem_find_pin(problem, best->rects[i]) >= 0 ||
                  rbp_rules_allow_size(&problem->rules, rbp_rect_width(best->rects[i]),
                                       rbp_rect_height(best->rects[i])));
}

/* The rules and the source in a mask's file. The first line is the note's JSON object, and the rest fills its
 * planes. */
static void fuzz_rules(GBytes *bytes) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size), *line_end = memchr(data, '\n', size);
  const guint8 *raw = line_end ? line_end + 1 : data + size;
  g_autofree char *json = g_strndup((const char *)data, raw - data);
  g_autoptr(RbpMask) mask = mask_for(json);
  g_autofree char *note = note_for(json, raw, data + size - raw, rbp_mask_size(mask));
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(RbpPhotoLink) photo = NULL;
  g_autoptr(RbpReading) reading = rbp_reading_new();
  reading->mask = rbp_mask_ref(mask);
  reading->note = g_strdup(note);
  rbp_reading_restore_source(reading, reading->warnings);
  g_autoptr(RbpProblem) problem = rbp_problem_from_note(note, reading->mask, &photo, warnings);
  g_assert_true(problem || warnings->len == 1);
  if (!problem)
    return;
  g_assert_true(rbp_problem_check(problem, NULL));
  save_and_open(problem);
  if (rbp_mask_size(mask) <= SOLVED_PIXELS)
    solve_small(problem);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  static const struct {
    const char *name;
    void (*fuzz)(GBytes *bytes);
  } targets[] = {{"pnm", fuzz_pnm},     {"npy", fuzz_npy},    {"matrix", fuzz_matrix}, {"dxf", fuzz_dxf},
                 {"run", fuzz_run},     {"json", fuzz_json},  {"image", fuzz_image},   {"proof", fuzz_proof},
                 {"rules", fuzz_rules}, {"study", fuzz_study}};
  const char *wanted = g_getenv("RBP_FUZZ");
  g_autoptr(GBytes) bytes =
      g_bytes_new(data, size); /* exactly as long, so that a sanitizer sees any overrun */
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  for (gsize i = 0; size > 0 && i < G_N_ELEMENTS(targets); i++)
    if (!wanted || g_str_equal(wanted, targets[i].name))
      targets[i].fuzz(bytes);
  return 0;
}
