/* The actions of the By Hand view and of its lesson. */
#pragma once

#include "actions/open.h"
#include "views/by-hand-view.h"

void rbp_practising_add(RbpShell *shell, RbpPracticeView *view, RbpOpening *opening);
