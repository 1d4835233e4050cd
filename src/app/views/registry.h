/* The window's views, in the order of their switcher and of the keys Alt+1, Alt+2 and so on. */
#pragma once

#include "shell/view.h"

/* Ends with a row whose name is NULL. */
extern const RbpViewInfo rbp_views[];

/* Fails, with the choices, unless a view has that name. */
gboolean rbp_view_check_name(const char *name, GError **error);
