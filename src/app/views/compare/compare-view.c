/* The Compare view. It only holds its pages, which do the work. */
#include "shell/shell.h"
#include "views/compare/curves-page.h"
#include "views/compare/side-by-side-page.h"
#include "views/compare/table-page.h"
#include "widgets/notice-bar.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(RbpCompareView, rbp_compare_view, RBP, COMPARE_VIEW, RbpView)

struct _RbpCompareView {
  RbpView parent_instance;
  RbpNoticeBar *notices;
  AdwViewStack *pages;
};

G_DEFINE_FINAL_TYPE(RbpCompareView, rbp_compare_view, RBP_TYPE_VIEW)

static const RbpViewInfo pages[] = {
    {RBP_SIDE_BY_SIDE, "compare", N_("Side by Side"), "view-dual-symbolic", rbp_side_by_side_page_get_type},
    {RBP_TABLE, NULL, N_("Table"), "view-grid-symbolic", rbp_table_page_get_type},
    {"curves", "choose", N_("Curves"), "rbp-curve-symbolic", rbp_curves_page_get_type},
    {0},
};

/* A study can be open without a mask, which that page needs. */
static void offer_side_by_side(RbpCompareView *self) {
  GtkWidget *page = adw_view_stack_get_child_by_name(self->pages, RBP_SIDE_BY_SIDE);
  adw_view_stack_page_set_visible(adw_view_stack_get_page(self->pages, page),
                                  rbp_document_mask(rbp_view_workspace(self)->document) != NULL);
}

static void bind(RbpView *self, RbpShell *shell) {
  rbp_shell_add_views(shell, RBP_COMPARE_VIEW(self)->pages, pages);
  rbp_observable_watch(rbp_view_workspace(self)->document, G_CALLBACK(offer_side_by_side), self);
}

static void refresh(RbpView *view) {
  RbpCompareView *self = RBP_COMPARE_VIEW(view);
  RbpView *page = RBP_VIEW(adw_view_stack_get_visible_child(self->pages));
  offer_side_by_side(self);
  if (rbp_view_study_name(page))
    gtk_widget_set_visible(GTK_WIDGET(self->notices), FALSE);
  else
    rbp_notice_bar_show(self->notices, rbp_view_workspace(self), RBP_NOTICE_RULES,
                        rbp_view_class(page)->slowest(page));
}

static void rbp_compare_view_class_init(RbpCompareViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  RBP_VIEW_CLASS(class)->bind = bind;
  RBP_VIEW_CLASS(class)->refresh = refresh;
  g_type_ensure(RBP_TYPE_NOTICE_BAR);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/compare-view.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpCompareView, notices);
  gtk_widget_class_bind_template_child(widget_class, RbpCompareView, pages);
}

static void rbp_compare_view_init(RbpCompareView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
