/* Feeds the kept inputs, and every eighth beginning of each, to all the fuzz targets. */
#include "fuzz.h"

static void replay(gconstpointer path) {
  g_autofree char *contents = NULL;
  gsize size = 0;
  g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
  for (gsize cut = 0; cut < size; cut += 8)
    LLVMFuzzerTestOneInput((const guint8 *)contents, size - cut);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "fuzz", "kept", NULL);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  g_assert_nonnull(dir);
  for (const char *name = g_dir_read_name(dir); name; name = g_dir_read_name(dir)) {
    g_autofree char *test = g_strconcat("/replay/", name, NULL);
    g_test_add_data_func_full(test, g_build_filename(folder, name, NULL), replay, g_free);
  }
  return g_test_run();
}
