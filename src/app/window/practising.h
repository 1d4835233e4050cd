/* The actions of the By Hand view and of its lesson. */
#pragma once

#include "views/practice-view.h"
#include "window/opening.h"

void rbp_practising_add(RbpShell *shell, RbpPracticeView *view, RbpOpening *opening);
