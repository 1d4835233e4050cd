#include "installation.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#ifdef HAVE_NSGETEXECUTABLEPATH
#include <limits.h>
#include <mach-o/dyld.h>
#include <stdlib.h>
#endif

/* The running program's file, with links followed; NULL if the system does not say. */
static char *program_path(void) {
#ifdef HAVE_NSGETEXECUTABLEPATH
  char path[PATH_MAX];
  return _NSGetExecutablePath(path, &(uint32_t){sizeof path}) == 0 ? realpath(path, NULL) : NULL;
#else
  return g_file_read_link("/proc/self/exe", NULL);
#endif
}

char *rbp_build_folder_path(const char *name) {
  g_autofree char *program = program_path();
  if (!program)
    return NULL;
  g_autofree char *root = g_canonicalize_filename("../../..", program);
  g_autofree char *marker = g_build_filename(root, "build.ninja", NULL);
  return g_file_test(marker, G_FILE_TEST_EXISTS) ? g_build_filename(root, name, NULL) : NULL;
}

void rbp_locale_init(void) {
  g_autofree char *built = rbp_build_folder_path("po");
  (void)setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, built ? built : RBP_LOCALEDIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
