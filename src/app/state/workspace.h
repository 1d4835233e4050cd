/* Everything that one window works on. It emits "changed" whenever one of its parts does. */
#pragma once

#include "state/comparison.h"
#include "state/file-watch.h"
#include "state/files.h"
#include "state/folder-study.h"
#include "state/lesson.h"
#include "state/photo-layer.h"
#include "state/refitter.h"
#include "state/source-link.h"
#include "state/tools.h"

#define RBP_TYPE_WORKSPACE (rbp_workspace_get_type())
G_DECLARE_FINAL_TYPE(RbpWorkspace, rbp_workspace, RBP, WORKSPACE, RbpObservable)

struct _RbpWorkspace {
  RbpObservable parent_instance;
  RbpActivity *activity;
  RbpDocument *document;
  RbpSourceLink *link;
  RbpPhotoLayer *photo;
  RbpTools *tools;
  RbpRefitter *own_blanket; /* counts the error of the user's own blanket while its tool is in use */
  RbpExplorer *explorer;
  RbpComparison *comparison;
  RbpStudyRunner *choose_k; /* sweeps the open mask */
  RbpFolderStudy *folder_study;
  RbpByHand *by_hand;
  RbpLesson *lesson;
  RbpPricingPlayer *watch_pricing, *learn_pricing;
  RbpFileWatch *watch;
  RbpSourceFile *source; /* what the mask was read from; NULL if from no file, or saved since */
};

RbpWorkspace *rbp_workspace_new(void);

/* Opens the mask of @source, and shows its run if it has one. Takes @source. */
void rbp_workspace_open(RbpWorkspace *self, RbpSourceFile *source);

/* The same for another reading of the open file. The rules stay, but for zones and pins. */
void rbp_workspace_change_reading(RbpWorkspace *self, RbpSourceFile *source);

/* Replaces the mask by that of @source, which is its file read again, in one step that can be undone. Takes
 * @source. */
void rbp_workspace_reload(RbpWorkspace *self, RbpSourceFile *source);

/* Call it when @revision of the document has been written to @path, as contents with that @digest. */
void rbp_workspace_mark_saved(RbpWorkspace *self, guint64 revision, const char *path, const char *digest);

/* The blanket that Edit shows, with its counts: the user's own while its tool is in use, and else the
 * explorer's. NULL if there is none. */
const RbpBlanket *rbp_workspace_edited_blanket(RbpWorkspace *self);
