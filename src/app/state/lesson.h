/* A guided lesson in column generation. Every picture and number in it comes from a real run on a tiny mask.
 */
#pragma once

#include "render/scene.h"

#define RBP_LESSON_STEPS 9

/* A new mask. Steps that share a mask share its run. */
RbpMask *rbp_lesson_mask(int step);
RbpOptions rbp_lesson_options(void);

typedef struct {
  const char *title;
  char *text; /* the caller frees it */
  int round;
  RbpLayers layers;
  gboolean shows_tree;
} RbpLessonPage;

/* @run is the finished run of that step's mask and options. */
RbpLessonPage rbp_lesson_page(int step, RbpRun *run);
