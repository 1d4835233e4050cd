/* The actions of the Export menu. */
#pragma once

#include "actions/shell.h"
#include "views/explore-view.h"

void rbp_export_actions_add(RbpShell *shell, RbpExploreView *explore);

/* The Export menu, with an item for each subject in each of its formats. */
GMenuModel *rbp_export_menu_new(void);
