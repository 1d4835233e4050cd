/* Ties the open mask to the file that it was read from, even after it is saved elsewhere. A change of rule or
 * of size goes through here, and reads that file again in the background, so the rules hold in the file.
 *
 * What was painted stays. Another reading of the file keeps the rules, but for pins and painted zones. */
#pragma once

#include "io/problem/reread.h"
#include "state/activity.h"
#include "state/document.h"

#define RBP_TYPE_SOURCE_LINK (rbp_source_link_get_type())
G_DECLARE_FINAL_TYPE(RbpSourceLink, rbp_source_link, RBP, SOURCE_LINK, RbpObservable)

RbpSourceLink *rbp_source_link_new(RbpDocument *document, RbpActivity *activity);

/* Call it when the document has got the problem of @input. Opening another mask ends the link. */
void rbp_source_link_set(RbpSourceLink *self, GBytes *contents, const RbpReadOptions *options,
                         const RbpInput *input);

/* Gives the document the rules, zones and pins of @parts, whose mask is the document's. Another padding
 * resizes the frame. It is one step to undo, and may come a moment later. */
void rbp_source_link_set_rules(RbpSourceLink *self, const RbpProblem *parts);

/* Scales it, likewise. */
void rbp_source_link_set_size(RbpSourceLink *self, int width, int height);

/* The document's rules, or those that it is about to get. There must be a mask. */
RbpRules rbp_source_link_rules(RbpSourceLink *self);

/* What the last change could not keep, in words, once; or NULL. The caller frees it. */
char *rbp_source_link_take_note(RbpSourceLink *self);

/* The warnings of reading the file at the mask's present size and rules, in a new array that does not own
 * them. It is empty if there is no file. */
GPtrArray *rbp_source_link_warnings(RbpSourceLink *self, gboolean with_thin_parts);

/* Whether the document's shape and zones are just what the file gives. */
gboolean rbp_source_link_is_unedited(RbpSourceLink *self);

/* Of that file; NULL if there is none. */
GBytes *rbp_source_link_contents(RbpSourceLink *self);
const RbpReadOptions *rbp_source_link_options(RbpSourceLink *self);
