/* Everything that one window works on. It emits "changed" whenever one of its parts does. */
#pragma once

#include "state/choose-k.h"
#include "state/comparison.h"
#include "state/files.h"
#include "state/lesson.h"
#include "state/photo-layer.h"
#include "state/tools.h"

#define RBP_TYPE_WORKSPACE (rbp_workspace_get_type())
G_DECLARE_FINAL_TYPE(RbpWorkspace, rbp_workspace, RBP, WORKSPACE, RbpObservable)

struct _RbpWorkspace {
  RbpObservable parent_instance;
  RbpDocument *document;
  RbpPhotoLayer *photo;
  RbpTools *tools;
  RbpExplorer *explorer;
  RbpComparison *comparison;
  RbpChooseK *choose_k;
  RbpByHand *by_hand;
  RbpLesson *lesson;
  RbpSourceFile *source; /* what the mask was read from; NULL if from no file, or saved since */
};

RbpWorkspace *rbp_workspace_new(void);

/* Opens the mask of @source, and shows its run if it has one. Takes @source. */
void rbp_workspace_open(RbpWorkspace *self, RbpSourceFile *source);

/* The options, among those of @view, that need the smallest mask. The views are named as in the window. */
const RbpOptions *rbp_workspace_slowest(RbpWorkspace *self, const char *view);

/* Cancels every solver. */
void rbp_workspace_stop(RbpWorkspace *self);
