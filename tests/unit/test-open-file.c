/* The open mask and its file: the picture that is saved with it, and changes by other programs. */
#include "io/saved/problem-file.h"
#include "render/pixels.h"
#include "state/workspace.h"
#include "support.h"

#include <glib/gstdio.h>
#include <string.h>

#define ROWS "0000000/0111100/0100000/0110010/0000000"
#define BLUE 0x0000FF

typedef struct {
  RbpWorkspace *workspace;
  char *folder;
  GPtrArray *paths;
} Fixture;

static void set_up(Fixture *f, gconstpointer unused) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(ROWS);
  *f = (Fixture){rbp_workspace_new(), g_dir_make_tmp(NULL, NULL), g_ptr_array_new_with_free_func(g_free)};
  rbp_document_open(f->workspace->document, RBP_PLAIN(mask), "test", NULL, FALSE);
}

static void tear_down(Fixture *f, gconstpointer unused) {
  g_object_unref(f->workspace);
  for (guint i = 0; i < f->paths->len; i++)
    g_unlink(f->paths->pdata[i]);
  g_assert_no_errno(g_rmdir(f->folder));
  g_ptr_array_unref(f->paths);
  g_free(f->folder);
}

static const char *path_for(Fixture *f, const char *name) {
  g_ptr_array_add(f->paths, g_build_filename(f->folder, name, NULL));
  return f->paths->pdata[f->paths->len - 1];
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer place) {
  *(GAsyncResult **)place = g_object_ref(result);
}

static RbpSourceFile *load(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(GAsyncResult) result = NULL;
  rbp_load_async(NULL, file, NULL, &(RbpReadOptions){0}, NULL, keep_result, &result);
  TEST_AWAIT(result);
  return rbp_load_finish(result, NULL);
}

/* As the window does it. Returns FALSE if the file was left as it is. */
static gboolean try_to_save(Fixture *f, const char *path, const char *digest) {
  g_autoptr(GAsyncResult) result = NULL;
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpPhotoLink) photo = rbp_photo_layer_link(f->workspace->photo);
  rbp_save_async(NULL, (RbpSaving){rbp_document_problem(f->workspace->document), photo, path, digest},
                 keep_result, &result);
  TEST_AWAIT(result);
  rbp_write_finish(result, &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
    return FALSE;
  g_assert_no_error(error);
  rbp_workspace_mark_saved(f->workspace, rbp_document_revision(f->workspace->document), path,
                           rbp_saved_digest(result));
  return TRUE;
}

static void save(Fixture *f, const char *path) {
  g_assert_true(try_to_save(f, path, NULL));
}

/* The picture is three times the mask's size, and blue just where the shape is. */
static const char *add_photo(Fixture *f) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(ROWS);
  g_autoptr(GdkPixbuf) photo =
      gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, 3 * mask->width, 3 * mask->height);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++) {
      g_autoptr(GdkPixbuf) pixel = gdk_pixbuf_new_subpixbuf(photo, 3 * x, 3 * y, 3, 3);
      gdk_pixbuf_fill(pixel, rbp_mask_get(mask, x, y) ? BLUE << 8 | 0xFF : 0xFF0000FF);
    }
  const char *path = path_for(f, "a \"photo\" é%20.png");
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_assert_true(gdk_pixbuf_save(photo, path, "png", NULL, NULL));
  rbp_photo_layer_load(f->workspace->photo, file, NULL);
  rbp_photo_layer_set_opacity(f->workspace->photo, 1);
  return path;
}

static void check_photo_is_in_place(Fixture *f) {
  TEST_AWAIT(rbp_photo_layer_underlay(f->workspace->photo).photo);
  g_autoptr(RbpScene) scene = rbp_scene_new(rbp_document_problem(f->workspace->document));
  const RbpMask *mask = scene->mask;
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, mask->width, mask->height);
  cairo_t *cr = cairo_create(surface);
  RbpTheme theme = rbp_theme(FALSE);
  rbp_scene_set_underlay(scene, rbp_photo_layer_underlay(f->workspace->photo));
  rbp_pixels_paint(cr, scene, (RbpViewport){1, 0, 0}, (RbpBox){0, 0, mask->width, mask->height}, &theme);
  const guint32 *colours = (const guint32 *)(void *)cairo_image_surface_get_data(surface);
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    g_assert_cmpint((colours[i] & 0xFFFFFF) == BLUE, ==, mask->pixels[i]);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static void transform(Fixture *f, const char *name) {
  const RbpProblem *open = rbp_document_problem(f->workspace->document);
  g_autoptr(RbpProblem) problem =
      name ? rbp_problem_transform(open, rbp_transform_find(name))
           : rbp_problem_window(open, (RbpRect){-2, -1, open->mask->width + 1, open->mask->height + 3});
  rbp_document_set_problem(f->workspace->document, problem);
}

static void test_the_picture_follows_the_mask(Fixture *f, gconstpointer unused) {
  static const char *const moves[] = {"flip-horizontal", "flip-vertical", "rotate-right",
                                      "rotate-left",     "crop",          NULL};
  static const char *const names[] = {"m.png", "m.pbm", "m.csv"};
  g_autoptr(GRand) random = g_rand_new_with_seed(23);
  transform(f, "flip-horizontal"); /* a picture that is chosen afterwards is still the source's */
  add_photo(f);
  for (int step = 0; step < 60; step++) {
    check_photo_is_in_place(f);
    if (step % 10 == 9) {
      save(f, path_for(f, names[step % 3]));
      rbp_workspace_open(f->workspace, load(path_for(f, names[step % 3])));
    } else if (step % 4 == 3) {
      rbp_document_undo(f->workspace->document);
    } else {
      transform(f, moves[g_rand_int_range(random, 0, G_N_ELEMENTS(moves))]);
    }
  }
}

static void count_failure(RbpPhotoLayer *layer, const char *name, const GError *error, int *count) {
  (*count)++;
}

static void test_a_missing_picture_is_reported_and_stays_linked(Fixture *f, gconstpointer unused) {
  const char *photo = add_photo(f), *path = path_for(f, "m.png");
  int failures = 0;
  check_photo_is_in_place(f);
  save(f, path);
  g_assert_no_errno(g_unlink(photo));
  g_signal_connect(f->workspace->photo, "failed", G_CALLBACK(count_failure), &failures);
  rbp_workspace_open(f->workspace, load(path));
  TEST_AWAIT(failures == 1);
  save(f, path);
  g_autoptr(RbpSourceFile) saved = load(path);
  g_assert_cmpstr(saved->input->photo->path, ==, "a \"photo\" é%20.png");
  g_assert_true(rbp_problem_is_plain(saved->input->problem) && saved->input->reading->is_whole);
}

/* The sample is the picture's own mask, turned right. */
static void test_a_stored_link_still_opens(Fixture *f, gconstpointer unused) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "data", "saved", "picture-v1.csv", NULL);
  rbp_workspace_open(f->workspace, load(path));
  TEST_AWAIT(rbp_photo_layer_underlay(f->workspace->photo).photo);
  RbpUnderlay underlay = rbp_photo_layer_underlay(f->workspace->photo);
  g_assert_cmpint(gdk_pixbuf_get_width(underlay.photo), ==,
                  rbp_document_mask(f->workspace->document)->height);
  g_assert_cmpfloat_with_epsilon(underlay.placement.b, 1, 1e-9);
  g_assert_cmpfloat_with_epsilon(underlay.placement.d, -1, 1e-9);
  g_assert_cmpfloat(underlay.opacity, ==, 0.5);
}

static void test_a_damaged_link_leaves_the_rules(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(ROWS);
  RbpPhotoLink slanted = {(char *)"/p.png", {1, 1, 0, 0, 1, 0}, 0.5};
  g_autoptr(GBytes) file =
      rbp_problem_encode(&(RbpProblem){mask, .rules.inside = TRUE}, &slanted, "m.csv", NULL);
  g_autoptr(RbpInput) input = rbp_input_read(file, &(RbpReadOptions){0}, NULL, NULL);
  g_assert_true(input->problem->rules.inside && !input->photo);
  g_assert_cmpuint(input->reading->warnings->len, ==, 1);
  g_assert_nonnull(strstr(input->reading->warnings->pdata[0], "link to a picture is damaged"));
}

static gboolean save_again(Fixture *f) {
  return try_to_save(f, rbp_document_path(f->workspace->document),
                     rbp_file_watch_digest(f->workspace->watch));
}

static void test_a_changed_file_is_noticed_and_spared(Fixture *f, gconstpointer unused) {
  const char *path = path_for(f, "m.csv");
  g_autofree char *found = NULL;
  g_assert_true(g_file_set_contents(path, "1,0\n0,0\n", -1, NULL));
  rbp_workspace_open(f->workspace, load(path));
  transform(f, "flip-horizontal");
  g_assert_true(save_again(f));
  g_assert_true(save_again(f)); /* its own saves are no change */
  g_assert_true(g_file_set_contents(path, "1,1\n1,0\n", -1, NULL));
  g_assert_false(save_again(f));
  g_assert_true(g_file_get_contents(path, &found, NULL, NULL));
  g_assert_cmpstr(found, ==, "1,1\n1,0\n");
  TEST_AWAIT(rbp_file_watch_has_changed(f->workspace->watch));
  g_assert_no_errno(g_unlink(path));
  TEST_AWAIT(!rbp_file_watch_has_changed(f->workspace->watch));
  g_assert_true(save_again(f));
}

static void test_reloading_can_be_undone(Fixture *f, gconstpointer unused) {
  const char *path = path_for(f, "m.csv");
  RbpDocument *document = f->workspace->document;
  save(f, path);
  transform(f, "rotate-left");
  g_autoptr(RbpMask) drawn = rbp_mask_ref(rbp_document_mask(document));
  g_assert_true(g_file_set_contents(path, "1,1\n1,0\n", -1, NULL));
  rbp_workspace_reload(f->workspace, load(path));
  g_assert_cmpint(rbp_mask_shape_pixels(rbp_document_mask(document)), ==, 3);
  g_assert_false(rbp_document_is_modified(document));
  rbp_document_undo(document);
  g_assert_true(rbp_mask_same(rbp_document_mask(document), drawn));
  g_assert_true(rbp_document_is_modified(document));
  g_assert_true(save_again(f));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add("/open-file/the-picture-follows-the-mask", Fixture, NULL, set_up,
             test_the_picture_follows_the_mask, tear_down);
  g_test_add("/open-file/a-missing-picture-is-reported-and-stays-linked", Fixture, NULL, set_up,
             test_a_missing_picture_is_reported_and_stays_linked, tear_down);
  g_test_add("/open-file/a-stored-link-still-opens", Fixture, NULL, set_up, test_a_stored_link_still_opens,
             tear_down);
  g_test_add_func("/open-file/a-damaged-link-leaves-the-rules", test_a_damaged_link_leaves_the_rules);
  g_test_add("/open-file/a-changed-file-is-noticed-and-spared", Fixture, NULL, set_up,
             test_a_changed_file_is_noticed_and_spared, tear_down);
  g_test_add("/open-file/reloading-can-be-undone", Fixture, NULL, set_up, test_reloading_can_be_undone,
             tear_down);
  return g_test_run();
}
