#include "widgets/result-panel.h"

#include "state/summary.h"
#include "widgets/style.h"

#define CLOCK_MILLISECONDS 100

struct _RbpResultPanel {
  GtkBox parent_instance;
  GtkLabel *headline, *change, *share, *details, *advice;
  GtkWidget *title, *check, *stop_check;

  RbpWorkspace *workspace;
  GtkWidget *canvas;
  gboolean is_brief;
  guint clock; /* a timer that updates the elapsed time during a long round */
};

G_DEFINE_FINAL_TYPE(RbpResultPanel, rbp_result_panel, GTK_TYPE_BOX)

static const RbpBlanket *own_blanket(RbpResultPanel *self) {
  return self->is_brief ? NULL : rbp_refitter_blanket(self->workspace->own_blanket);
}

static void show_summary(RbpResultPanel *self) {
  const RbpMask *mask = rbp_document_mask(self->workspace->document);
  g_auto(RbpSummary) summary = own_blanket(self)
                                   ? rbp_summarise_own_blanket(self->workspace->explorer, own_blanket(self))
                                   : rbp_summarise(self->workspace->explorer);
  const char *more = summary.details ? summary.details : summary.advice;
  g_autofree char *description =
      g_strdup_printf("%d × %d. %s. %s", mask->width, mask->height, summary.headline, more ? more : "");
  gtk_widget_set_visible(self->title,
                         self->is_brief && rbp_explorer_result(self->workspace->explorer) && !summary.advice);
  rbp_set_text(self->headline, summary.headline);
  rbp_show_text(self->change, self->is_brief ? NULL : summary.change);
  rbp_show_text(self->share, self->is_brief ? NULL : summary.share);
  rbp_show_text(self->details, self->is_brief ? NULL : summary.details);
  rbp_show_text(self->advice, summary.advice);
  rbp_describe_widget(self->canvas, description);
}

static gboolean on_tick(gpointer data) {
  RbpResultPanel *self = data;
  if (gtk_widget_get_mapped(data) && rbp_explorer_is_busy(self->workspace->explorer)) {
    show_summary(self);
    return G_SOURCE_CONTINUE;
  }
  self->clock = 0;
  return G_SOURCE_REMOVE;
}

/* The button is shown only for an unchecked or refused claim. Otherwise the check is in the main menu. */
void rbp_result_panel_refresh(RbpResultPanel *self) {
  RbpRun *run = rbp_explorer_run(self->workspace->explorer);
  RbpTrust trust = run && !own_blanket(self) ? rbp_run_trust(run) : RBP_TRUST_SOLVED;
  gtk_widget_set_visible(self->check, trust == RBP_TRUST_UNCHECKED || trust == RBP_TRUST_REFUSED);
  gtk_widget_set_visible(self->stop_check, trust == RBP_TRUST_CHECKING);
  show_summary(self);
  if (!self->clock && !self->is_brief && rbp_explorer_is_busy(self->workspace->explorer))
    self->clock = g_timeout_add(CLOCK_MILLISECONDS, on_tick, self);
}

static void dispose(GObject *object) {
  RbpResultPanel *self = RBP_RESULT_PANEL(object);
  g_clear_handle_id(&self->clock, g_source_remove);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(rbp_result_panel_parent_class)->dispose(object);
}

static void rbp_result_panel_class_init(RbpResultPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/result-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpResultPanel, title);
  gtk_widget_class_bind_template_child(widget_class, RbpResultPanel, headline);
  gtk_widget_class_bind_template_child(widget_class, RbpResultPanel, change);
  gtk_widget_class_bind_template_child(widget_class, RbpResultPanel, share);
  gtk_widget_class_bind_template_child(widget_class, RbpResultPanel, details);
  gtk_widget_class_bind_template_child(widget_class, RbpResultPanel, advice);
  gtk_widget_class_bind_template_child(widget_class, RbpResultPanel, check);
  gtk_widget_class_bind_template_child(widget_class, RbpResultPanel, stop_check);
}

static void rbp_result_panel_init(RbpResultPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void rbp_result_panel_bind(RbpResultPanel *self, RbpWorkspace *workspace, GtkWidget *canvas,
                           gboolean is_brief) {
  self->workspace = g_object_ref(workspace);
  self->canvas = canvas;
  self->is_brief = is_brief;
  rbp_style_set_class(GTK_WIDGET(self->headline), "title-3", !is_brief);
}
