/* A rectangle of the blanket, as a scene shows it. */
#pragma once

#include "model/rect.h"

typedef struct {
  RbpRect rect;
  RbpRect from; /* where its animation starts */
  int colour;
  int inset; /* where rectangles may overlap: how many lines its outline lies inside its edges */
} RbpSceneRect;
