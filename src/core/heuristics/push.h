/* Making room for a rectangle by moving its neighbours, for rectangles that cannot be trimmed. */
#pragma once

#include "heuristics/layout.h"

/* Puts @rect in @slot. Each rectangle that it overlaps moves clear by the shortest way, and pushes those in
 * its own way along. If one would leave the frame or be blocked, or if too many would move, this undoes the
 * layout's changes. Either way it returns how many placings it tried, which is at least 1. */
int rbp_push_into(RbpLayout *layout, int slot, RbpRect rect);
