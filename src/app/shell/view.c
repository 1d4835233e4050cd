#include "shell/view.h"

typedef struct {
  const RbpViewInfo *info;
  RbpWorkspace *workspace;
} RbpViewPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(RbpView, rbp_view, GTK_TYPE_BOX)

static RbpViewPrivate *private_of(gpointer view) {
  return rbp_view_get_instance_private(view);
}

static gboolean can_undo(RbpView *self, RbpUndoDirection direction) {
  return (direction == RBP_UNDO ? rbp_document_can_undo
                                : rbp_document_can_redo)(rbp_view_workspace(self)->document);
}

static void undo(RbpView *self, RbpUndoDirection direction) {
  if (direction == RBP_UNDO)
    rbp_tools_undo(rbp_view_workspace(self)->tools);
  else
    rbp_document_redo(rbp_view_workspace(self)->document);
}

static void focus(RbpView *self) {
  GtkWidget *picture =
      rbp_view_class(self)->picture ? rbp_view_class(self)->picture(self, &(RbpCamera *){NULL}) : NULL;
  if (!picture || !gtk_widget_grab_focus(picture))
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
}

static const RbpOptions *slowest(RbpView *self) {
  return rbp_explorer_options(rbp_view_workspace(self)->explorer);
}

static void finalize(GObject *object) {
  g_clear_object(&private_of(object)->workspace);
  G_OBJECT_CLASS(rbp_view_parent_class)->finalize(object);
}

static void rbp_view_class_init(RbpViewClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  class->can_undo = can_undo;
  class->undo = undo;
  class->focus = focus;
  class->slowest = slowest;
}

static void rbp_view_init(RbpView *self) {}

RbpView *rbp_view_new(const RbpViewInfo *info, RbpWorkspace *workspace) {
  RbpView *self = g_object_new(info->get_type(), NULL);
  *private_of(self) = (RbpViewPrivate){info, g_object_ref(workspace)};
  return self;
}

const RbpViewInfo *rbp_view_info(gpointer view) {
  return private_of(view)->info;
}

RbpWorkspace *rbp_view_workspace(gpointer view) {
  return private_of(view)->workspace;
}

const RbpViewClass *rbp_view_class(RbpView *view) {
  static const RbpViewClass none;
  return view ? RBP_VIEW_GET_CLASS(view) : &none;
}

RbpSubject rbp_view_subjects(RbpView *view) {
  return rbp_view_class(view)->subjects ? rbp_view_class(view)->subjects(view) : 0;
}

const char *rbp_view_study_name(RbpView *view) {
  return rbp_view_class(view)->study_name ? rbp_view_class(view)->study_name(view) : NULL;
}
