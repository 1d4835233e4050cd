/* A view does one job in the window, such as Edit or Watch. The window's actions reach whichever view is
 * shown through the functions of its class. A view may have pages, which are views too. */
#pragma once

#include "export/export.h"
#include "state/workspace.h"
#include "widgets/camera.h"

#include <adwaita.h>

#define RBP_TYPE_VIEW (rbp_view_get_type())
G_DECLARE_DERIVABLE_TYPE(RbpView, rbp_view, RBP, VIEW, GtkBox)

typedef struct _RbpShell RbpShell;

typedef enum { RBP_UNDO, RBP_REDO } RbpUndoDirection;

/* A view sets those that apply to it. The others stay NULL, unless they name a default. */
struct _RbpViewClass {
  GtkBoxClass parent_class;

  /* Called once, to connect to the workspace and to add actions. */
  void (*bind)(RbpView *self, RbpShell *shell);

  /* A view starts work only while it is shown. */
  void (*set_shown)(RbpView *self, gboolean is_shown);

  /* Called after each change of the workspace, or of the window's size or style, while the view is shown. */
  void (*refresh)(RbpView *self);

  void (*solve)(RbpView *self);

  /* Called when Stop has cancelled all work, the view's own included. */
  void (*stop)(RbpView *self);

  /* Gives up what is being entered, such as a stroke. Returns whether there was anything. */
  gboolean (*cancel)(RbpView *self);

  /* By default these act on the open mask. */
  gboolean (*can_undo)(RbpView *self, RbpUndoDirection direction);
  void (*undo)(RbpView *self, RbpUndoDirection direction);

  /* What it has to export now, and a new export of one of those. The view may be hidden. */
  RbpSubject (*subjects)(RbpView *self);
  RbpExport *(*export)(RbpView *self, RbpSubject subject);

  /* The widget that is zoomed, and in @camera its camera. It may return NULL. */
  GtkWidget *(*picture)(RbpView *self, RbpCamera **camera);

  /* By default it focuses the picture. */
  void (*focus)(RbpView *self);

  /* What the keys for playing move now. It may return NULL. */
  RbpPlayback *(*playback)(RbpView *self);

  /* For Show the Search: its player, and a new pricing problem of what is on screen, or NULL. */
  RbpPricingPlayer *(*pricing_player)(RbpView *self);
  RbpPricingInput *(*pricing_input)(RbpView *self);

  /* The options, among those that it solves with, that need the smallest mask. By default, the explorer's. */
  const RbpOptions *(*slowest)(RbpView *self);

  /* For a view that does not show the open mask: the one that it does show, with its @title; or NULL. */
  const RbpMask *(*own_mask)(RbpView *self, const char **title);

  /* For a view that can show a study of other masks than the open one: its name while it does; else NULL. */
  const char *(*study_name)(RbpView *self);
};

/* One row of a table of views or pages. */
typedef struct {
  const char *name;
  const char *former_name; /* that an earlier release used for the same job, or NULL */
  const char *title;       /* untranslated */
  const char *icon;
  GType (*get_type)(void);
} RbpViewInfo;

/* Only the shell calls this. */
RbpView *rbp_view_new(const RbpViewInfo *info, RbpWorkspace *workspace);

const RbpViewInfo *rbp_view_info(gpointer view);
RbpWorkspace *rbp_view_workspace(gpointer view);

/* The class of @view. For NULL it is one that sets nothing. */
const RbpViewClass *rbp_view_class(RbpView *view);

/* None if @view is NULL. */
RbpSubject rbp_view_subjects(RbpView *view);

/* NULL if @view is NULL. */
const char *rbp_view_study_name(RbpView *view);
