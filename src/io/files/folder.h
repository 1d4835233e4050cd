/* The files in a folder. */
#pragma once

#include <glib.h>

/* A new list of the paths of what is in @folder and its sub-folders, with "2.png" before "10.png". Hidden
 * files, pipes and devices are left out. Links are followed, but no folder is listed twice. A folder that
 * cannot be read is listed itself, so that reading it gives the cause. */
GPtrArray *rbp_folder_list(const char *folder);
