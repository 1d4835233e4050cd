/* How long the window's own code takes to respond, without the window. Prints a name and seconds on each
 * line. Its arguments are a mask, which it scales as needed, and one to watch as it is. */
#include "io/files/file.h"
#include "io/mask/read.h"
#include "methods/registry.h"
#include "model/scale.h"
#include "render/canvas.h"
#include "render/columns.h"
#include "render/legend.h"
#include "render/run-charts.h"
#include "state/background.h"
#include "state/explorer.h"
#include "state/tools.h"

#include <stdio.h>

#define SCREEN_WIDTH 900
#define SCREEN_HEIGHT 700
#define STROKES 31
#define MOVES 8

/* The run that is played. */
#define PLAYED_SIDE 1024
#define PLAYED_COLUMNS 3000
#define PLAYED_NEW 100
#define PLAYED_ROUNDS 8
#define FRAMES_A_BEAT 5

#define AWAIT(condition)                                                                                     \
  while (!(condition))                                                                                       \
  g_main_context_iteration(NULL, TRUE)

static double now(void) {
  return 1e-6 * (double)g_get_monotonic_time();
}

static GArray *times_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(double));
}

static void note_since(GArray *times, double start) {
  g_array_append_val(times, (double){now() - start});
}

static int compare_times(gconstpointer a, gconstpointer b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *name, GArray *times) {
  g_array_sort(times, compare_times);
  printf("%s, median\t%.6f\n%s, slowest\t%.6f\n", name, g_array_index(times, double, times->len / 2), name,
         g_array_index(times, double, times->len - 1));
  g_array_unref(times);
}

static void paint(cairo_t *cr, const RbpScene *scene) {
  RbpTheme theme = rbp_theme(FALSE);
  RbpBox box = {0, 0, SCREEN_WIDTH, SCREEN_HEIGHT};
  rbp_scene_paint(cr, scene, rbp_viewport_fit(scene->mask->width, scene->mask->height, box, 96), box, &theme);
}

static RbpRect random_rect(GRand *random) {
  int x = g_rand_int_range(random, 0, PLAYED_SIDE / 2), y = g_rand_int_range(random, 0, PLAYED_SIDE / 2);
  return (RbpRect){x, y, x + g_rand_int_range(random, 1, PLAYED_SIDE / 2),
                   y + g_rand_int_range(random, 1, PLAYED_SIDE / 2)};
}

/* Larger and heavier columns than a real master's, and another price on every pixel. */
static RbpPicture *random_picture(GRand *random) {
  RbpPicture *picture = rbp_picture_new();
  int edges[PLAYED_SIDE + 1];
  for (int i = 0; i <= PLAYED_SIDE; i++)
    edges[i] = i;
  float *prices = rbp_prices_init(&picture->prices, PLAYED_SIDE, PLAYED_SIDE, edges, edges);
  for (int i = 0; i < PLAYED_SIDE * PLAYED_SIDE; i++)
    prices[i] = (float)g_rand_double_range(random, 0, 2);
  for (int i = 0; i < PLAYED_COLUMNS; i++)
    rbp_picture_add_column(picture, random_rect(random), g_rand_double_range(random, 0.02, 0.2));
  for (int i = 0; i < PLAYED_NEW; i++)
    g_array_append_vals(picture->added, (RbpRect[]){random_rect(random)}, 1);
  return picture;
}

static RbpRun *played_run_new(const RbpMask *source, GRand *random) {
  g_autoptr(RbpMask) mask = rbp_mask_scale(source, PLAYED_SIDE, PLAYED_SIDE, RBP_SCALING_HALF);
  RbpOptions options = rbp_options_default(rbp_methods);
  options.master = RBP_MASTER_SIMPLEX; /* so that its weights count as the optimum, and are shown */
  RbpRun *run = rbp_run_new(RBP_PLAIN(mask), &options, RBP_FRAME_BUDGET);
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(RBP_PLAIN(mask), (RbpRect[]){random_rect(random)}, 1);
  rbp_run_set_best(run, blanket);
  rbp_run_set_node(run, 0, (RbpNode){.parent = -1});
  for (int round = 1; round <= PLAYED_ROUNDS; round++)
    rbp_run_add_frame(run, (RbpFrame){.step = RBP_STEP_ROUND, .columns = PLAYED_COLUMNS, .added = PLAYED_NEW},
                      random_picture(random));
  return run;
}

static void paint_panes(cairo_t *cr, RbpScene *const *scenes, const RbpChart *chart, double progress) {
  RbpTheme theme = rbp_theme(FALSE);
  RbpBox boxes[RBP_PANES];
  RbpViewport views[RBP_PANES];
  rbp_panes_arrange((RbpBox){0, 0, SCREEN_WIDTH, SCREEN_HEIGHT}, rbp_mask_frame(scenes[0]->mask),
                    RBP_PANES - 1, 0, boxes);
  for (RbpPane pane = 0; pane < RBP_PANES; pane++) {
    RbpBox box =
        boxes[(pane + RBP_PANES - RBP_PANE_MASTER) % RBP_PANES]; /* the master, the dearest, is large */
    scenes[pane]->progress = progress;
    views[pane] = rbp_viewport_fit(PLAYED_SIDE, PLAYED_SIDE, box, 1);
    rbp_scene_paint(cr, scenes[pane], views[pane], box, &theme);
    rbp_legend_paint(cr, scenes[pane], box, &theme);
  }
  if (scenes[RBP_PANE_PRICES]->is_arriving)
    rbp_columns_paint_flight(cr, scenes[RBP_PANE_PRICES]->picture->added, views[RBP_PANE_PRICES],
                             views[RBP_PANE_MASTER], progress, &theme);
  rbp_chart_paint(cr, chart, (RbpBox){0, 0, 340, 240}, &theme);
}

/* Each frame paints all three panes and the chart. The first of a beat also makes their scenes. */
static void measure_playback(cairo_t *cr, const RbpMask *source, GRand *random) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpRun) run = played_run_new(source, random);
  g_autoptr(RbpChart) chart = rbp_run_chart_new(run, RBP_CHART_OBJECTIVE, (RbpChartAxes){0}, &theme);
  RbpScene *scenes[RBP_PANES] = {NULL};
  GArray *times = times_new();
  for (int frame = 0; frame < PLAYED_ROUNDS * RBP_BEATS * FRAMES_A_BEAT; frame++) {
    double start = now();
    int beats = frame / FRAMES_A_BEAT;
    for (RbpPane pane = 0; frame % FRAMES_A_BEAT == 0 && pane < RBP_PANES; pane++) {
      g_autoptr(RbpScene) before = scenes[pane];
      scenes[pane] = rbp_pane_scene_new(run, (RbpPlaybackPosition){1 + beats / RBP_BEATS, beats % RBP_BEATS},
                                        pane, RBP_LAYER_AUTOMATIC);
      if (before)
        rbp_scene_follow(scenes[pane], before);
    }
    paint_panes(cr, scenes, chart, (1.0 + frame % FRAMES_A_BEAT) / FRAMES_A_BEAT);
    if (frame > 0) /* that one loads the fonts */
      note_since(times, start);
  }
  report("1024 px, 3000 columns: frame", times);
  for (RbpPane pane = 0; pane < RBP_PANES; pane++)
    rbp_scene_free(scenes[pane]);
}

typedef struct {
  RbpActivity *activity;
  RbpDocument *document;
  RbpTools *tools;
  RbpExplorer *explorer;
  GRand *random;
  RbpPixel at;
} Desk;

static Desk desk_new(const RbpMask *source, int side, GRand *random) {
  g_autoptr(RbpMask) mask = rbp_mask_scale(source, side, side, RBP_SCALING_HALF);
  RbpDocument *document = rbp_document_new();
  RbpActivity *activity = rbp_activity_new();
  Desk desk = {activity, document, rbp_tools_new(document), rbp_explorer_new(document, activity),
               random,   {0, 0}};
  rbp_explorer_set_showing(desk.explorer, RBP_SHOWING_RESULT);
  rbp_document_open(document, RBP_PLAIN(mask), "mask", NULL, FALSE);
  return desk;
}

static void desk_clear(Desk *desk) {
  g_object_unref(desk->explorer);
  g_object_unref(desk->tools);
  g_object_unref(desk->document);
  g_object_unref(desk->activity);
  AWAIT(rbp_background_threads() == 0);
}

/* Begins a stroke, or goes on with it, and paints the result. */
static void draw(Desk *desk, cairo_t *cr, gboolean erases) {
  int side = rbp_document_mask(desk->document)->width;
  if (rbp_tools_is_pressed(desk->tools)) {
    desk->at.x += g_rand_int_range(desk->random, 1, side / 30);
    desk->at.y += g_rand_int_range(desk->random, -side / 30, side / 30);
    rbp_tools_move(desk->tools, desk->at);
  } else {
    desk->at.x = g_rand_int_range(desk->random, 0, side * 3 / 4);
    desk->at.y = g_rand_int_range(desk->random, 0, side);
    rbp_tools_press(desk->tools, desk->at, erases, 0);
  }
  g_autoptr(RbpScene) scene = rbp_explorer_scene(desk->explorer, TRUE);
  paint(cr, scene);
}

static void report_for(int side, int k, const char *what, GArray *times) {
  g_autofree char *name = g_strdup_printf("%d px, K=%d: %s", side, k, what);
  report(name, times);
}

static void measure_live_solving(cairo_t *cr, const RbpMask *source, int side, int k, GRand *random) {
  Desk desk = desk_new(source, side, random);
  RbpOptions options = rbp_options_default(rbp_methods);
  options.k = k;
  rbp_explorer_set_options(desk.explorer, &options);
  GArray *shown = times_new(), *refitted = times_new(), *proved = times_new();
  rbp_explorer_solve(desk.explorer, FALSE);
  AWAIT(rbp_explorer_result(desk.explorer));
  for (int stroke = 0; stroke < STROKES; stroke++) {
    for (int move = 0; move < MOVES; move++) {
      double start = now();
      draw(&desk, cr, stroke % 2);
      note_since(shown, start);
      AWAIT(rbp_explorer_refitted(desk.explorer));
      if (move == 0)
        note_since(refitted, start);
    }
    double start = now();
    rbp_tools_release(desk.tools);
    AWAIT(rbp_explorer_result(desk.explorer));
    g_assert(rbp_explorer_result(desk.explorer)->status == RBP_STATUS_OPTIMAL);
    note_since(proved, start);
  }
  report_for(side, k, "stroke shown", shown);
  report_for(side, k, "blanket refitted", refitted);
  report_for(side, k, "proof after stroke", proved);
  desk_clear(&desk);
}

static void measure_large_drawing(cairo_t *cr, const RbpMask *source, GRand *random) {
  Desk desk = desk_new(source, 4096, random), busy = desk_new(source, 4096, random);
  GArray *shown = times_new();
  rbp_explorer_solve(busy.explorer, FALSE);
  for (int move = 0; move < STROKES * MOVES; move++) {
    double start = now();
    draw(&desk, cr, move / MOVES % 2);
    if (move % MOVES == MOVES - 1)
      rbp_tools_release(desk.tools);
    g_main_context_iteration(NULL, FALSE);
    note_since(shown, start);
  }
  report("4096 px, while solving: stroke shown", shown);
  rbp_activity_stop(busy.activity);
  rbp_activity_stop(desk.activity);
  desk_clear(&desk);
  desk_clear(&busy);
}

static void measure_stopping(const RbpMask *source, GRand *random) {
  Desk desk = desk_new(source, 280, random);
  GArray *times = times_new();
  for (const RbpMethod *method = rbp_methods; method->name; method++)
    for (int i = 0; i < MOVES; i++) {
      RbpOptions options = rbp_options_default(method);
      options.k = 20;
      rbp_explorer_set_live(desk.explorer, FALSE);
      rbp_explorer_set_options(desk.explorer, &options);
      rbp_explorer_solve(desk.explorer, TRUE);
      g_usleep(g_rand_int_range(random, 1000, 200000));
      double start = now();
      rbp_activity_stop(desk.activity);
      AWAIT(rbp_explorer_result(desk.explorer));
      note_since(times, start);
    }
  report("280 px, any method: Stop", times);
  desk_clear(&desk);
}

/* At K = 10, from an empty master. */
static void measure_watching(const RbpMask *mask) {
  GArray *solved = times_new(), *curve = times_new();
  for (int i = 0; i < STROKES; i++) {
    Desk desk = desk_new(mask, 1, NULL);
    RbpOptions options = rbp_options_default(rbp_methods);
    options.k = 10;
    rbp_explorer_set_live(desk.explorer, FALSE);
    rbp_explorer_set_options(desk.explorer, &options);
    rbp_document_open(desk.document, RBP_PLAIN(mask), "mask", NULL, FALSE);
    rbp_explorer_set_showing(desk.explorer, RBP_SHOWING_ROUNDS);
    rbp_explorer_watch_from_nothing(desk.explorer);
    AWAIT(rbp_explorer_result(desk.explorer));
    double start = now();
    g_array_append_val(solved, rbp_explorer_result(desk.explorer)->seconds);
    AWAIT(rbp_run_pending_optima(rbp_explorer_run(desk.explorer)) == 0);
    note_since(curve, start);
    desk_clear(&desk);
  }
  report("watched, K=10: run", solved);
  report("watched, K=10: whole curve after it", curve);
}

static RbpReading *read_mask(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(GBytes) contents = rbp_file_read(file, NULL, NULL);
  return contents ? rbp_read_mask(contents, &(RbpReadOptions){0}, NULL) : NULL;
}

int main(int argc, char **argv) {
  g_autoptr(RbpReading) reading = argc == 3 ? read_mask(argv[1]) : NULL,
                        watched = reading ? read_mask(argv[2]) : NULL;
  if (!watched) {
    g_printerr("Usage: interaction MASK MASK\n");
    return 2;
  }
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  cairo_surface_t *screen = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SCREEN_WIDTH, SCREEN_HEIGHT);
  cairo_t *cr = cairo_create(screen);
  measure_playback(cr, reading->mask, random);
  measure_live_solving(cr, reading->mask, 200, 10, random);
  measure_live_solving(cr, reading->mask, 1000, 30, random);
  measure_large_drawing(cr, reading->mask, random);
  measure_stopping(reading->mask, random);
  measure_watching(watched->mask);
  cairo_destroy(cr);
  cairo_surface_destroy(screen);
  return 0;
}
