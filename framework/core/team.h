/* The processes that share a run, as under mpirun. All of them go through the same steps, and must
 * make the calls below together. */
#ifndef FRAMEWORK_CORE_TEAM_H
#define FRAMEWORK_CORE_TEAM_H

#include <kevalas/solver.h>

/* Joins the team that a plugin offers, if it does, for as long as the process lives. */
void team_join(const kv_plugin *plugin);

/* NULL for a process that is on its own, or within a task of its own. */
const kv_team *team_current(void);

/* Gives whether it was within a task before. */
bool team_set_in_task(bool in_task);
bool team_is_in_task(void);

/* The leader alone prints and writes. */
bool team_is_leader(void);

/* For a process that cannot keep step: it speaks for itself, and its exit ends the others. */
void team_abandon(void);

/* If any has failed, all get the first one's status and message. `team` may be NULL. */
kv_status team_agree(const kv_team *team, kv_status status, kv_context *context);

#endif
