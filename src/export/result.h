/* A result as text. The caller frees what these return. docs/output-files.md gives the formats.
 *
 * In "rules", a value is true, a number, a ratio such as "16:9", sizes such as "8x32,16x16", a zone's
 * count of pixels, or pins in the form of the rectangles. "search" has max_error under that option, and
 * under "fewest" the root's lp_bound on the count. The top-level lower_bound and lp_bound are then null.
 *
 * For a tiling without a grid, width, height, shape_pixels and rectangles count the steps of
 * model/step-grid.h. Each of source_rectangles has the least corner x and y, the greatest far_x and far_y,
 * width and height. */
#pragma once

#include "export/boxes.h"

#include <json-glib/json-glib.h>

/* The rules in force, by the names of their options. It is empty for the plain problem. */
JsonObject *rbp_rules_to_object(const RbpProblem *problem);

/* The member "search" of a result under "fewest". @lp_bound may be not a number. */
JsonObject *rbp_count_search_to_object(gboolean is_reached, int k_lower_bound, double lp_bound);

/* The rbp-result object. @warning is about how the file was read, or NULL. */
JsonObject *rbp_result_to_object(const RbpResult *result, const char *warning);

/* The same in the whole image's coordinates, for a result on the problem of @part, with its page or label. */
JsonObject *rbp_part_result_to_object(const RbpResult *result, const RbpPart *part);

/* A row for each rectangle. Unless @part is NULL, they are in the whole image's coordinates; likewise below.
 */
char *rbp_result_to_csv(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part);

/* For people, translated. It lists the rectangles unless rbp_boxes_check() fails. */
char *rbp_result_to_text(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part);

/* The size of a pixel in the source, or that no grid was used; translated. NULL if there is nothing to say.
 */
char *rbp_result_describe_grid(const RbpResult *result);

/* "Error N · Optimal", or under "fewest" "9 rectangles, the fewest"; translated. */
char *rbp_result_headline(const RbpResult *result);

/* CSV with a row for each round. Under "fewest" its last column is best_count. */
char *rbp_run_to_trace(RbpRun *run);
