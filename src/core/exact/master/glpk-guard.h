/* Calls into GLPK that can be stopped, and whose errors fail the run instead of aborting the process. */
#pragma once

#include "run/control.h"

#include <glpk.h>

/* Runs @work, which may be abandoned inside any GLPK call and so must own no other memory. If that happens,
 * the work has stopped, every GLPK problem of this thread is gone, and FALSE is returned. */
gboolean rbp_glpk_guard(RbpControl *control, void (*work)(gpointer data), gpointer data);

/* Simplex settings under which the guard can stop a solve. */
glp_smcp rbp_glpk_settings(void);

/* Frees every GLPK problem of this thread. Call it before the thread is given up. */
void rbp_glpk_release(void);
