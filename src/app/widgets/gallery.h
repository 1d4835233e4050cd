/* The examples and the puzzles, which are built into the program. */
#pragma once

#include "model/mask.h"

#include <gtk/gtk.h>

/* A new mask, or NULL if no example has that name. @title gets its translated title. */
RbpMask *rbp_example_load(const char *name, const char **title);

/* Fills @box with a picture of each example, which fires the window's "open-example" action. */
void rbp_gallery_fill(GtkFlowBox *box);

/* A new menu of the examples. */
GMenuModel *rbp_gallery_menu(void);

/* A gallery and a menu of the puzzles in Learn. */
void rbp_puzzles_fill(GtkFlowBox *box);
GMenuModel *rbp_puzzles_menu(void);
