/* How long the window's own code takes to respond, without the window. Prints a name and seconds on each
 * line. Its argument is a mask, which it scales as needed. */
#include "formats/file.h"
#include "formats/read.h"
#include "methods/registry.h"
#include "model/scale.h"
#include "render/canvas.h"
#include "state/explorer.h"
#include "state/solver.h"
#include "state/tools.h"

#include <stdio.h>

#define SCREEN_WIDTH 900
#define SCREEN_HEIGHT 700
#define STROKES 31
#define MOVES 8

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
  rbp_scene_paint(cr, scene, rbp_view_fit(scene->mask->width, scene->mask->height, box, 96), box, &theme);
}

/* Every column is heavy enough to be outlined, which is the slowest case. */
static void measure_painting(cairo_t *cr, const RbpMask *source, GRand *random) {
  g_autoptr(RbpMask) mask = rbp_mask_scale(source, 280, 280);
  g_autoptr(RbpScene) scene = rbp_scene_new(mask);
  scene->picture = rbp_picture_new();
  scene->layers = RBP_LAYER_FRACTIONAL;
  for (int i = 0; i < 1000; i++) {
    int x = g_rand_int_range(random, 0, 140), y = g_rand_int_range(random, 0, 140);
    int width = g_rand_int_range(random, 1, 140), height = g_rand_int_range(random, 1, 140);
    rbp_picture_add_column(scene->picture, (RbpRect){x, y, x + width, y + height},
                           g_rand_double_range(random, 0.02, 0.2));
  }
  GArray *times = times_new();
  for (int i = 0; i < STROKES; i++) {
    double start = now();
    paint(cr, scene);
    note_since(times, start);
  }
  report("frame of 280 px with 1000 columns", times);
}

typedef struct {
  RbpDocument *document;
  RbpTools *tools;
  RbpExplorer *explorer;
  GRand *random;
  RbpPixel at;
} Desk;

static Desk desk_new(const RbpMask *source, int side, GRand *random) {
  g_autoptr(RbpMask) mask = rbp_mask_scale(source, side, side);
  RbpDocument *document = rbp_document_new();
  Desk desk = {document, rbp_tools_new(document), rbp_explorer_new(document), random, {0, 0}};
  rbp_document_open(document, mask, "mask", NULL, FALSE);
  return desk;
}

static void desk_clear(Desk *desk) {
  g_object_unref(desk->explorer);
  g_object_unref(desk->tools);
  g_object_unref(desk->document);
  AWAIT(rbp_solver_threads() == 0);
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
  g_autoptr(RbpScene) scene = rbp_explorer_scene(desk->explorer, RBP_LAYER_AUTOMATIC);
  paint(cr, scene);
}

static void measure_live_solving(cairo_t *cr, const RbpMask *source, GRand *random) {
  Desk desk = desk_new(source, 200, random);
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
  report("200 px: stroke shown", shown);
  report("200 px: blanket refitted", refitted);
  report("200 px: proof after stroke", proved);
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
  rbp_explorer_stop(busy.explorer);
  rbp_explorer_stop(desk.explorer);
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
      rbp_explorer_stop(desk.explorer);
      AWAIT(rbp_explorer_result(desk.explorer));
      note_since(times, start);
    }
  report("280 px, any method: Stop", times);
  desk_clear(&desk);
}

int main(int argc, char **argv) {
  g_autoptr(GFile) file = g_file_new_for_path(argv[argc - 1]);
  g_autoptr(GBytes) contents = rbp_file_read(file, NULL, NULL);
  g_autoptr(RbpReading) reading = contents ? rbp_read_mask(contents, &(RbpReadOptions){0}, NULL) : NULL;
  if (!reading) {
    g_printerr("Usage: interaction MASK\n");
    return 2;
  }
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  cairo_surface_t *screen = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SCREEN_WIDTH, SCREEN_HEIGHT);
  cairo_t *cr = cairo_create(screen);
  measure_painting(cr, reading->mask, random);
  measure_live_solving(cr, reading->mask, random);
  measure_large_drawing(cr, reading->mask, random);
  measure_stopping(reading->mask, random);
  cairo_destroy(cr);
  cairo_surface_destroy(screen);
  return 0;
}
