/* Living within the limit on address space that a batch system may set. */
#pragma once

/* Makes threads thrifty under such a limit. From then on, if GLib runs out of memory or threads, the command
 * fails with the reason instead of aborting. */
void rbp_memory_limit_init(void);
