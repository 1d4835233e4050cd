/* Working under the limit on address space that a batch system may set. */
#pragma once

/* Under such a limit, has all threads share one heap. From then on, if GLib runs out of memory or threads,
 * the command fails with the reason instead of aborting. */
void rbp_memory_limit_init(void);
