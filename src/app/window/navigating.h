/* The actions that solve, play and zoom. Each goes to the view that is shown. */
#pragma once

#include "views/choose-view.h"
#include "views/compare-view.h"
#include "views/explore-view.h"
#include "views/practice-view.h"
#include "window/shell.h"

typedef struct {
  RbpExploreView *explore;
  RbpCompareView *compare;
  RbpChooseView *choose;
  RbpPracticeView *practice;
} RbpViews;

void rbp_navigating_add(RbpShell *shell, RbpViews views);
