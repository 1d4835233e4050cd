#include "exact/master/glpk-guard.h"

#include <glib/gi18n-lib.h>
#include <setjmp.h>

/* GLPK has no callback inside the simplex method. Its progress lines serve as one. */
#define PROGRESS_MILLISECONDS 10

typedef struct {
  RbpControl *control;
  jmp_buf escape;
  char message[256];
} Guard;

static int on_output(void *data, const char *text) {
  Guard *guard = data;
  if (glp_at_error())
    g_strlcat(guard->message, text, sizeof guard->message);
  else if (rbp_control_should_stop(guard->control))
    longjmp(guard->escape, 1);
  return TRUE;
}

static void on_error(void *data) {
  Guard *guard = data;
  g_strdelimit(g_strchomp(guard->message), "\n", ' ');
  rbp_control_fail(guard->control, _("GLPK failed, so this is the best blanket so far. It said: %s"),
                   guard->message);
  longjmp(guard->escape, 1);
}

gboolean rbp_glpk_guard(RbpControl *control, void (*work)(gpointer data), gpointer data) {
  Guard guard = {.control = control};
  if (setjmp(guard.escape)) {
    rbp_glpk_release();
    return FALSE;
  }
  glp_term_hook(on_output, &guard);
  glp_error_hook(on_error, &guard);
  work(data);
  glp_term_hook(NULL, NULL);
  glp_error_hook(NULL, NULL);
  return TRUE;
}

glp_smcp rbp_glpk_settings(void) {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_ON;
  settings.out_frq = PROGRESS_MILLISECONDS;
  settings.out_dly = PROGRESS_MILLISECONDS;
  return settings;
}

void rbp_glpk_release(void) {
  glp_free_env();
}
