/* Makes fork() safe while other threads are in the library.
 *
 * A child of fork() inherits every lock as it was, but only one thread. If another thread held one of GLib's
 * global locks, the child hangs at its next use. So a thread blocks forks while it may call GLib, and fork()
 * waits until no other thread does. */
#pragma once

#include <glib.h>

/* Makes fork() wait in this way. Until this is called, blocking has no effect. Any thread may call it. */
void rbp_fork_guard_install(void);

/* Sets whether this thread blocks forks, and returns whether it did before. */
gboolean rbp_fork_guard_set(gboolean blocks);

/* Lets a waiting fork() go ahead. Long work calls this often, at points where it holds no lock. */
void rbp_fork_guard_yield(void);

static inline void rbp_fork_guard_restore(const gboolean *before) {
  rbp_fork_guard_set(*before);
}

/* The same as rbp_fork_guard_set(), until the end of the enclosing block. */
#define RBP_BLOCK_FORKS(blocks)                                                                              \
  G_GNUC_UNUSED __attribute__((cleanup(rbp_fork_guard_restore))) gboolean blocked_forks =                    \
      rbp_fork_guard_set(blocks)
