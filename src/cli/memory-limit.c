#include "memory-limit.h"

#include "console.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef HAVE_M_ARENA_MAX
#include <malloc.h>
#endif

/* It must not allocate. No program may go on after a GLib error. */
static void on_glib_error(const char *domain, GLogLevelFlags level, const char *message, gpointer reason) {
  if (!strstr(message, "failed to allocate") && !strstr(message, "creating thread")) {
    g_log_default_handler(domain, level, message, NULL);
    return;
  }
  (void)fprintf(stderr, "rbp: %s (%s)\n", (const char *)reason, message);
  _exit(RBP_EXIT_FAILURE);
}

void rbp_memory_limit_init(void) {
  g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error,
                    (gpointer)g_strerror(ENOMEM));
#ifdef HAVE_M_ARENA_MAX
  /* glibc reserves 64 MiB for each thread's heap. Where that fails, it maps every block by itself, at a tenth
   * of the speed. */
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    mallopt(M_ARENA_MAX, 1);
#endif
}
