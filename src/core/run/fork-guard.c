#include "run/fork-guard.h"

#include <pthread.h>
#include <stdatomic.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static int blocking_threads;
static atomic_int waiting_forks;
static _Thread_local gboolean is_blocking;

/* The lock is held through the fork, so that no thread starts to block meanwhile. */
static void before_fork(void) {
  pthread_mutex_lock(&lock);
  waiting_forks++;
  while (blocking_threads > is_blocking)
    pthread_cond_wait(&changed, &lock);
}

static void in_parent(void) {
  waiting_forks--;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}

/* The threads that were waiting on the condition do not exist here. */
static void in_child(void) {
  waiting_forks = 0;
  pthread_cond_init(&changed, NULL);
  pthread_mutex_unlock(&lock);
}

static void add_handlers(void) {
  pthread_atfork(before_fork, in_parent, in_child);
}

void rbp_fork_guard_install(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, add_handlers);
}

gboolean rbp_fork_guard_set(gboolean blocks) {
  if (blocks == is_blocking)
    return blocks;
  pthread_mutex_lock(&lock);
  while (blocks && waiting_forks > 0)
    pthread_cond_wait(&changed, &lock);
  is_blocking = blocks;
  blocking_threads += blocks ? 1 : -1;
  if (waiting_forks > 0)
    pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
  return !blocks;
}

void rbp_fork_guard_yield(void) {
  if (waiting_forks > 0)
    rbp_fork_guard_set(rbp_fork_guard_set(FALSE));
}
