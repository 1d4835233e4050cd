/* The drawing tools: what a press, a move and a release do, whether they come from a pointer or from keys. */
#pragma once

#include "state/rect-editor.h"
#include "state/selection.h"

#define RBP_TYPE_TOOLS (rbp_tools_get_type())
G_DECLARE_FINAL_TYPE(RbpTools, rbp_tools, RBP, TOOLS, RbpObservable)

typedef enum {
  RBP_TOOL_BRUSH,
  RBP_TOOL_ERASER,
  RBP_TOOL_LINE,
  RBP_TOOL_RECTANGLE,
  RBP_TOOL_ELLIPSE,
  RBP_TOOL_POLYGON,
  RBP_TOOL_FILL,
  RBP_TOOL_SELECT,
  RBP_TOOL_PIN,
  RBP_TOOL_BLANKET,
  RBP_TOOL_PAN,
  RBP_TOOL_KINDS,
} RbpTool;

typedef struct {
  const char *name;
  const char *label; /* untranslated */
  const char *key;
} RbpToolInfo;

/* In the order of RbpTool. */
extern const RbpToolInfo rbp_tool_infos[RBP_TOOL_KINDS];

#define RBP_MAX_BRUSH 512

/* Starts with the brush, whose size suits each mask that is opened. */
RbpTools *rbp_tools_new(RbpDocument *document);

RbpTool rbp_tools_tool(RbpTools *self);
void rbp_tools_set_tool(RbpTools *self, RbpTool tool);
int rbp_tools_size(RbpTools *self);
void rbp_tools_set_size(RbpTools *self, int size);

/* What the drawing tools paint and erase: the shape, or a zone. Setting it switches to the brush, unless a
 * drawing tool is active already. */
RbpPlane rbp_tools_plane(RbpTools *self);
void rbp_tools_set_plane(RbpTools *self, RbpPlane plane);

/* Whether the tool paints the shape or a zone. */
gboolean rbp_tools_paint(RbpTools *self);

/* Whether the tool edits rectangles: pins, or those of the user's own blanket. */
gboolean rbp_tools_edit_rectangles(RbpTools *self);

/* Limits the user's own blanket to @k rectangles. */
void rbp_tools_set_k(RbpTools *self, int k);

/* @erases is the right button. @reach is how near, in pixels, counts as on an edge or a corner. */
void rbp_tools_press(RbpTools *self, RbpPixel at, gboolean erases, int reach);
void rbp_tools_move(RbpTools *self, RbpPixel to);

/* A polygon is not ended by a release, but by a press on its first or last corner. */
void rbp_tools_release(RbpTools *self);

/* Whether a press has not been released yet. */
gboolean rbp_tools_is_pressed(RbpTools *self);

/* Makes the stroke in progress an undo step, even half a polygon, and drops what is selected. */
void rbp_tools_finish(RbpTools *self);

/* Cancels the stroke in progress and the selection. FALSE if there was neither. */
gboolean rbp_tools_cancel(RbpTools *self);

/* Undoes a step of the history or, during a stroke, cancels the stroke. */
void rbp_tools_undo(RbpTools *self);

/* Call rbp_observable_emit() after changing either. */
RbpSelection *rbp_tools_selection(RbpTools *self);
RbpRectEditor *rbp_tools_rect_editor(RbpTools *self);
