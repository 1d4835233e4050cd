/* The window's keys, and the action that lists them. */
#pragma once

#include <gtk/gtk.h>

void rbp_shortcuts_add(GtkApplicationWindow *window);
