/* Finds among many rectangles those that overlap a given one. */
#pragma once

#include "model/rect.h"

typedef struct {
  RbpRect rect;
  guint owner;
  RbpRect hull; /* private: around the part of the list whose middle this is */
} RbpOwnedRect;

/* Puts the list in the order that the search needs. */
void rbp_overlaps_prepare(RbpOwnedRect *list, guint count);

/* Appends to @found a pointer to each that overlaps @rect. Returns the number of steps that it took. */
guint rbp_overlaps_find(const RbpOwnedRect *list, guint count, RbpRect rect, GPtrArray *found);
