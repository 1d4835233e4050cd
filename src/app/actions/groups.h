/* The groups of actions that only the window refers to. Each is in the file of its name. */
#pragma once

#include "actions/open.h"
#include "views/compare/curves-page.h"
#include "views/compare/side-by-side-page.h"
#include "views/learn/learn-view.h"
#include "views/watch/watch-view.h"

typedef struct {
  RbpWatchView *explore;
  RbpSideBySidePage *compare;
  RbpCurvesPage *choose;
  RbpLearnView *by_hand;
} RbpViews;

void rbp_by_hand_actions_add(RbpShell *shell, RbpLearnView *view, RbpOpenActions *open_actions);
void rbp_edit_actions_add(RbpShell *shell);
void rbp_export_actions_add(RbpShell *shell, RbpWatchView *explore);
void rbp_photo_actions_add(RbpShell *shell);
void rbp_proof_actions_add(RbpShell *shell);
void rbp_rule_actions_add(RbpShell *shell, RbpRulesPanel *button);
void rbp_shortcuts_add(GtkApplicationWindow *window);
void rbp_solve_actions_add(RbpShell *shell, RbpViews views);
void rbp_tile_actions_add(RbpShell *shell);
void rbp_view_actions_add(RbpShell *shell, RbpRunPanes *panes);

/* The Export menu, with an item for each subject in each of its formats. */
GMenuModel *rbp_export_menu_new(void);
