/* The actions that solve, play and zoom. Each goes to the view that is shown. */
#pragma once

#include "actions/shell.h"
#include "views/by-hand-view.h"
#include "views/choose-k-view.h"
#include "views/compare-view.h"
#include "views/explore-view.h"

typedef struct {
  RbpExploreView *explore;
  RbpCompareView *compare;
  RbpChooseKView *choose;
  RbpByHandView *by_hand;
} RbpViews;

void rbp_solve_actions_add(RbpShell *shell, RbpViews views);
