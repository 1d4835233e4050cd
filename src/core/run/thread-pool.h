/* Threads that share the tasks of a loop.
 *
 * The caller works too, and takes every task that no helper has taken. It never waits for a helper to wake.
 * So a team on a busy machine is about as fast as one thread, where OpenMP's barriers would halve its speed.
 */
#pragma once

#include <glib.h>

typedef struct RbpTeam RbpTeam;

/* @worker is below the team's size, and differs between tasks that run at the same time. */
typedef void (*RbpTask)(gpointer data, int index, int worker);

/* The cores that this thread may run on. */
int rbp_team_cores(void);

/* @size counts the caller. Helpers start when first needed; the team does without those that cannot. */
RbpTeam *rbp_team_new(int size);
void rbp_team_free(RbpTeam *team);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpTeam, rbp_team_free)

/* 1 for NULL. */
int rbp_team_size(const RbpTeam *team);

/* Starts @task for each index from 0 to @count - 1 in turn, and returns when all have ended. With a @team of
 * NULL the caller does them all, as worker 0. A task must not use the team itself. */
void rbp_team_run(RbpTeam *team, int count, RbpTask task, gpointer data);

/* Whether any loop has called for its helpers yet. */
gboolean rbp_team_has_helpers(const RbpTeam *team);
