/* What the files of the window share. */
#pragma once

#include "state/drafts.h"
#include "state/files.h"
#include "views/choose-view.h"
#include "views/compare-view.h"
#include "views/explore-view.h"
#include "window/window.h"

/* Something to do once the unsaved work is saved or given up. */
typedef struct {
  void (*run)(RbpWindow *self, gpointer data);
  gpointer data;
  GDestroyNotify free;
} RbpIntent;

struct _RbpWindow {
  AdwApplicationWindow parent_instance;
  GtkWidget *header, *switcher, *export_button, *reading_bar, *reading_button, *scale_button;
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  AdwViewStack *views;
  GtkFlowBox *gallery;
  GtkLabel *reading_label;
  GtkAdjustment *k;
  GMenu *recent_menu, *open_menu;
  RbpExploreView *explore;
  RbpCompareView *compare;
  RbpChooseView *choose;

  GSettings *settings; /* NULL if the schema is missing */
  RbpDocument *document;
  RbpExplorer *explorer;
  RbpTools *tools;
  RbpComparison *comparison;
  RbpSweeper *sweeper;
  RbpDrafts *drafts;

  RbpSourceFile *source; /* NULL unless the mask came from a file */
  GCancellable *loading;
  GtkNativeDialog *chooser;
  RbpIntent intent;
  gboolean is_saving, is_closed;
};

/* window.c */
void rbp_window_refresh(RbpWindow *self);
void rbp_window_toast(RbpWindow *self, const char *text);
void rbp_window_enable(RbpWindow *self, const char *action, gboolean is_enabled);
void rbp_window_set_state(RbpWindow *self, const char *action, GVariant *state);
gboolean rbp_window_shows(RbpWindow *self, const char *view);

/* A dialog that names @subject, and gives the error's message as a sentence. */
void rbp_window_report(RbpWindow *self, const char *heading, const char *subject, const GError *error);

/* open.c */
void rbp_window_add_open_actions(RbpWindow *self);

/* Shows a mask that comes from no file, without asking. */
void rbp_window_show_mask(RbpWindow *self, const RbpMask *mask, const char *name, gboolean is_unsaved);

/* save.c */
void rbp_window_add_save_actions(RbpWindow *self);
void rbp_window_confirm(RbpWindow *self, RbpIntent intent);
void rbp_window_drop_intent(RbpWindow *self);
void rbp_window_offer_recovery(RbpWindow *self);

/* chooser.c. The callback gets NULL if the person cancels. Without @suggestion the dialog opens a file. */
typedef void (*RbpChosen)(RbpWindow *self, GFile *file, gpointer data);
void rbp_window_choose(RbpWindow *self, const char *title, const char *suggestion, RbpChosen callback,
                       gpointer data);

/* The document's name without its extension, and with @suffix. The caller frees it. */
char *rbp_window_suggest_name(RbpWindow *self, const char *suffix);

/* preferences.c */
void rbp_window_restore_preferences(RbpWindow *self);
void rbp_window_store_preferences(RbpWindow *self);
void rbp_window_note_recent(RbpWindow *self, GFile *file);

/* edit.c, export.c and navigate.c each add their actions, and keep them in step with the state. */
void rbp_window_add_edit_actions(RbpWindow *self);
void rbp_window_refresh_edit_actions(RbpWindow *self);
void rbp_window_add_export_actions(RbpWindow *self);
void rbp_window_refresh_export_actions(RbpWindow *self);
void rbp_window_add_view_actions(RbpWindow *self);
void rbp_window_refresh_view_actions(RbpWindow *self);

/* shortcuts.c */
void rbp_window_add_shortcuts(RbpWindow *self);

/* The parameters of an action's callback. */
#define RBP_ACTION GSimpleAction *action, GVariant *parameter, gpointer data
