/* Which files of a folder are masks.
 *
 * Hidden files are left out. Zones, saved runs, tables with named rows or columns and more than two
 * values, and whatever cannot be read are passed over, and counted in a note. But a file that is named
 * like an image, an array or a drawing and cannot be read is reported. */
#pragma once

#include "io/problem/input.h"

/* Whether a file that was found in a folder is passed over, given what reading it gave: @input, or NULL. A
 * broken image is not, so that it gets reported. */
gboolean rbp_folder_passes_over(const char *path, const RbpInput *input);

/* The note that counts @paths, which were passed over, and names the first of them. The caller frees it. */
char *rbp_folder_describe_passed_over(const GPtrArray *paths);
