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
  RbpChooseView *choose;
  RbpPracticeView *practice;
} RbpViews;

void rbp_navigating_add(RbpShell *shell, RbpViews views);
