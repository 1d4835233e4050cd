#pragma once

#include <gtk/gtk.h>

/* Shows the version, the licence and the paper. @parent may be NULL. */
void rbp_about_show(GtkWindow *parent);
