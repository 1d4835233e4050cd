/* The column of tools. Its buttons and keys set the window's "tool" action to a tool's name. */
#pragma once

#include "state/tools.h"

#include <gtk/gtk.h>

typedef struct {
  const char *name;
  const char *label; /* untranslated */
  const char *key;
} RbpToolInfo;

/* In the order of RbpTool. */
extern const RbpToolInfo rbp_tool_infos[RBP_TOOL_KINDS];

/* Puts a button for each tool at the start of @box. */
void rbp_toolbox_fill(GtkBox *box);

/* Adds a button for the shape and for each zone. They set the "paint" action, which chooses what the tools
 * paint. */
void rbp_toolbox_fill_planes(GtkBox *box);
