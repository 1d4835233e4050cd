/* A libFuzzer target for each parser of our own. RBP_FUZZ names it; without that, all of them run. */
#include "explain/column-table.h"
#include "explain/narration.h"
#include "export/deviations.h"
#include "io/mask/read.h"
#include "io/raster/decoder.h"
#include "io/raster/orientation.h"
#include "io/saved/saved-run.h"
#include "methods/solve.h"
#include "proof/proof.h"
#include "render/canvas.h"
#include "render/panes.h"
#include "render/run-charts.h"
#include "render/tree.h"

#include "fuzz.h"

#include <string.h>

#define SIDE 48
#define PAINTED_ROUNDS 4
#define SOLVED_PIXELS 64

extern const RbpDecoder rbp_annotations_decoder, rbp_dxf_decoder, rbp_matrix_decoder, rbp_npy_decoder,
    rbp_npz_decoder, rbp_png_decoder, rbp_pnm_decoder, rbp_webp_decoder;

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
}

static void fuzz_dxf(GBytes *bytes) {
  decode(bytes, rbp_dxf_decoder.matches);
}

static void fuzz_matrix(GBytes *bytes) {
  g_autoptr(RbpDeviations) rows = rbp_deviations_new();
  decode(bytes, rbp_matrix_decoder.matches);
  rbp_deviations_add_csv(rows, bytes, NULL);
}

static void show_panes(cairo_t *cr, RbpRun *run, RbpPlaybackPosition position, const RbpTheme *theme) {
  RbpBox box = {0, 0, SIDE, SIDE};
  g_array_unref(rbp_column_table_new(run, position.round));
  for (RbpPane pane = 0; pane < RBP_PANES; pane++) {
    g_autoptr(RbpScene) scene = rbp_pane_scene_new(run, position, pane, RBP_LAYER_AUTOMATIC);
    g_free(rbp_pane_caption(run, position, pane));
    rbp_scene_paint(cr, scene, rbp_viewport_fit(scene->mask->width, scene->mask->height, box, 8), box, theme);
  }
}

/* Whatever opens must also play. */
static void play(RbpRun *run) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
  cairo_t *cr = cairo_create(surface);
  RbpTheme theme = rbp_theme(FALSE);
  RbpBox box = {0, 0, SIDE, SIDE};
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    g_autoptr(RbpScene) scene =
        rbp_scene_new_for_round(run, round, round % 2 ? RBP_LAYER_AUTOMATIC : RBP_LAYER_GHOST - 1);
    RbpPlaybackPosition position = {round, round % RBP_BEATS};
    g_free(rbp_narrate(run, position));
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
  rbp_solve(solved, (RbpSetting){0});
  const RbpResult *claim = proved;
  g_assert_true(!rbp_run_best(solved)->obeys || (claim->status != RBP_STATUS_INFEASIBLE &&
                                                 rbp_run_best(solved)->error >= claim->lower_bound));
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  static const struct {
    const char *name;
    void (*fuzz)(GBytes *bytes);
  } targets[] = {{"pnm", fuzz_pnm}, {"npy", fuzz_npy},   {"matrix", fuzz_matrix}, {"dxf", fuzz_dxf},
                 {"run", fuzz_run}, {"json", fuzz_json}, {"image", fuzz_image},   {"proof", fuzz_proof}};
  const char *wanted = g_getenv("RBP_FUZZ");
  g_autoptr(GBytes) bytes =
      g_bytes_new(data, size); /* exactly as long, so that a sanitizer sees any overrun */
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  for (gsize i = 0; size > 0 && i < G_N_ELEMENTS(targets); i++)
    if (!wanted || g_str_equal(wanted, targets[i].name))
      targets[i].fuzz(bytes);
  return 0;
}
