#include "views/compare/table-page.h"

#include "actions/open.h"
#include "export/long-table.h"
#include "render/legend.h"
#include "views/compare/setup-button.h"
#include "views/compare/study-cell.h"
#include "views/compare/study-grid.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define MAX_NOTES 200

struct _RbpTablePage {
  RbpView parent_instance;
  RbpSetupButton *setup;
  GtkDropDown *measure, *fixed;
  GtkToggleButton *worst_first;
  GtkButton *run;
  GtkWidget *empty, *choices, *footer;
  RbpStudyGrid *grid;
  GtkDrawingArea *legend;
  GtkLabel *progress, *detail, *notes;
  GtkMenuButton *notes_button;

  RbpShell *shell;
  RbpFolderStudy *study; /* the workspace's */
  RbpStudyTable *shown;
  int sort_column;
  gboolean is_filling; /* the list of what is fixed */
};

G_DEFINE_FINAL_TYPE(RbpTablePage, rbp_table_page, RBP_TYPE_VIEW)

static void lay_out(RbpTablePage *self) {
  if (self->is_filling || !self->study)
    return;
  RbpTableChoice choice = {gtk_drop_down_get_selected(self->measure), gtk_drop_down_get_selected(self->fixed),
                           gtk_toggle_button_get_active(self->worst_first), self->sort_column};
  const char *mark = self->shown ? rbp_explain_limit_mark(self->shown) : NULL;
  g_autofree char *detail = g_strjoin(" ",
                                      self->shown ? rbp_measure_detail(choice.measure, self->shown)
                                                  : _(rbp_measure_infos[choice.measure].detail),
                                      mark, NULL);
  rbp_set_text(self->detail, detail);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->detail), detail);
  rbp_study_grid_show(self->grid, self->shown ? rbp_table_layout_new(self->shown, choice) : NULL);
}

static void draw_legend(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(area));
  g_autoptr(RbpMask) pixel = rbp_mask_new(1, 1);
  g_autoptr(RbpScene) scene = rbp_scene_new(RBP_PLAIN(pixel));
  rbp_scene_set_blanket(scene, &(RbpRect){0, 0, 1, 1}, 1);
  theme.zoom = 1;
  rbp_legend_paint(cr, scene, (RbpBox){0, 0, width, height}, &theme);
}

static void on_fixed(RbpTablePage *self) {
  self->sort_column = self->is_filling ? self->sort_column : -1;
  lay_out(self);
}

static void on_order(RbpTablePage *self) {
  self->sort_column = gtk_toggle_button_get_active(self->worst_first) ? self->sort_column : -1;
  lay_out(self);
  rbp_study_grid_scroll_to_top(self->grid);
}

static void on_sort(RbpTablePage *self, int column) {
  self->sort_column = column;
  gtk_toggle_button_set_active(self->worst_first, TRUE);
  on_order(self);
}

static void on_picked(RbpTablePage *self, RbpStudyCell *cell) {
  const RbpCase *item = rbp_study_cell_case(cell);
  const RbpStudyMask *mask = rbp_study_cell_mask(cell);
  RbpOptions options;
  if (!item || !mask || !rbp_case_options(item, &options)) {
    rbp_shell_toast(self->shell,
                    item ? _("The mask or the method of this case is not at hand") : _("Not solved yet"));
    return;
  }
  g_autoptr(RbpProblem) problem = rbp_study_mask_problem(mask);
  g_autofree char *name = g_path_get_basename(mask->file);
  rbp_open_case(self->shell, problem, name, &options);
}

/* The choice stays on its K or method while others come and go. */
static void list_what_can_be_fixed(RbpTablePage *self, const RbpStudyTable *table) {
  g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  for (guint i = 0; table && i < table->ks->len; i++)
    g_ptr_array_add(
        titles, rbp_study_table_is_fewest(table, rbp_study_table_k(table, i))
                    ? g_strdup_printf(_("Methods, as few as possible up to %d"), rbp_study_table_k(table, i))
                    : g_strdup_printf(_("Methods at K = %d"), rbp_study_table_k(table, i)));
  for (guint i = 0; table && i < table->methods->len; i++)
    g_ptr_array_add(titles, g_strdup_printf(_("Every K of %s"), (const char *)table->methods->pdata[i]));
  GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->fixed));
  guint count = g_list_model_get_n_items(G_LIST_MODEL(list)), same = 0, index = 0;
  while (same < MIN(count, titles->len) &&
         g_str_equal(gtk_string_list_get_string(list, same), titles->pdata[same]))
    same++;
  if (same == count && same == titles->len)
    return;
  const char *chosen = gtk_string_list_get_string(list, gtk_drop_down_get_selected(self->fixed));
  if (chosen)
    g_ptr_array_find_with_equal_func(titles, chosen, g_str_equal, &index);
  self->is_filling = TRUE;
  gtk_string_list_splice(list, 0, count, (const char *const *)titles->pdata);
  gtk_drop_down_set_selected(self->fixed, index);
  self->is_filling = FALSE;
}

/* While cases are still to come, the means are bound to be over different masks, so that is not noted. */
static void show_notes(RbpTablePage *self, const RbpStudyTable *table, gboolean is_busy) {
  g_autoptr(GString) text = g_string_new(NULL);
  guint own = table ? table->data->notes->len : 0, count = own + (table && !is_busy ? table->notes->len : 0);
  for (guint i = 0; i < MIN(count, MAX_NOTES); i++)
    g_string_append_printf(
        text, i > 0 ? "\n%s" : "%s",
        (const char *)(i < own ? table->data->notes->pdata[i] : table->notes->pdata[i - own]));
  g_autofree char *label = g_strdup_printf(_("Notes: %u"), count);
  rbp_set_text(self->notes, g_string_append(text, count > MAX_NOTES ? "\n…" : "")->str);
  if (g_strcmp0(gtk_menu_button_get_label(self->notes_button), label) != 0) {
    gtk_menu_button_set_label(self->notes_button, label);
    rbp_name_controls(self->footer);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->notes_button), count > 0);
}

static void refresh(RbpView *view) {
  RbpTablePage *self = RBP_TABLE_PAGE(view);
  RbpStudyTable *table = rbp_study_runner_table(rbp_folder_study_runner(self->study));
  gboolean has_study = rbp_folder_study_name(self->study) != NULL,
           is_busy = rbp_activity_is_busy(rbp_view_workspace(self)->activity);
  g_autofree char *progress = rbp_folder_study_describe(self->study);
  rbp_set_text(self->progress, progress);
  rbp_show_solve_button(self->run, is_busy, _("Solve All"), _("Stop"));
  gtk_widget_set_visible(GTK_WIDGET(self->run), is_busy || rbp_folder_study_can_solve(self->study));
  gtk_widget_set_visible(self->empty, !has_study);
  gtk_widget_set_visible(GTK_WIDGET(self->grid), has_study);
  gtk_widget_set_visible(self->footer, has_study);
  gtk_widget_set_visible(self->choices, table && table->ks->len > 0);
  show_notes(self, table, is_busy);
  if (table == self->shown)
    return;
  g_clear_pointer(&self->shown, rbp_study_table_unref);
  self->shown = table ? rbp_study_table_ref(table) : NULL;
  list_what_can_be_fixed(self, table);
  lay_out(self);
}

static void bind(RbpView *view, RbpShell *shell) {
  RbpTablePage *self = RBP_TABLE_PAGE(view);
  self->shell = shell;
  self->study = rbp_view_workspace(self)->folder_study;
  rbp_setup_button_bind(self->setup, self->study);
}

static void set_shown(RbpView *view, gboolean is_shown) {
  rbp_study_runner_set_paused(rbp_folder_study_runner(RBP_TABLE_PAGE(view)->study), !is_shown);
}

static void solve(RbpView *view) {
  rbp_folder_study_solve(RBP_TABLE_PAGE(view)->study);
}

static gboolean can_undo(RbpView *view, RbpUndoDirection direction) {
  return FALSE;
}

static RbpSubject subjects(RbpView *view) {
  return rbp_folder_study_subjects(RBP_TABLE_PAGE(view)->study);
}

static RbpExport *export_subject(RbpView *view, RbpSubject subject) {
  return rbp_folder_study_export(RBP_TABLE_PAGE(view)->study, subject);
}

static void focus(RbpView *view) {
  RbpTablePage *self = RBP_TABLE_PAGE(view);
  if (!gtk_widget_get_visible(GTK_WIDGET(self->run)) || !gtk_widget_grab_focus(GTK_WIDGET(self->run)))
    gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

/* It never shows the open mask, even while it is empty. */
static const char *study_name(RbpView *view) {
  const char *name = rbp_folder_study_name(rbp_view_workspace(view)->folder_study);
  return name ? name : _("Table");
}

static void dispose(GObject *object) {
  RbpTablePage *self = RBP_TABLE_PAGE(object);
  self->study = NULL;
  g_clear_pointer(&self->shown, rbp_study_table_unref);
  G_OBJECT_CLASS(rbp_table_page_parent_class)->dispose(object);
}

static void bind_template(GtkWidgetClass *widget_class) {
  g_type_ensure(RBP_TYPE_SETUP_BUTTON);
  g_type_ensure(RBP_TYPE_STUDY_GRID);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/table-page.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, setup);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, measure);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, fixed);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, worst_first);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, run);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, empty);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, choices);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, footer);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, grid);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, legend);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, progress);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, detail);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, notes);
  gtk_widget_class_bind_template_child(widget_class, RbpTablePage, notes_button);
  gtk_widget_class_bind_template_callback(widget_class, lay_out);
  gtk_widget_class_bind_template_callback(widget_class, on_fixed);
  gtk_widget_class_bind_template_callback(widget_class, on_order);
  gtk_widget_class_bind_template_callback(widget_class, on_sort);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
}

static void rbp_table_page_class_init(RbpTablePageClass *class) {
  RbpViewClass *view_class = RBP_VIEW_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  view_class->bind = bind;
  view_class->set_shown = set_shown;
  view_class->refresh = refresh;
  view_class->solve = solve;
  view_class->can_undo = can_undo;
  view_class->subjects = subjects;
  view_class->export = export_subject;
  view_class->focus = focus;
  view_class->study_name = study_name;
  bind_template(GTK_WIDGET_CLASS(class));
}

static void rbp_table_page_init(RbpTablePage *self) {
  self->sort_column = -1;
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(self->legend, draw_legend, NULL, NULL);
  rbp_style_watch(G_CALLBACK(gtk_widget_queue_draw), self->legend);
  g_autoptr(GtkStringList) measures = gtk_string_list_new(NULL), none = gtk_string_list_new(NULL);
  for (RbpMeasure measure = 0; measure < RBP_TABLE_MEASURES; measure++)
    gtk_string_list_append(measures, _(rbp_measure_infos[measure].title));
  rbp_drop_down_ellipsize(self->measure);
  rbp_drop_down_ellipsize(self->fixed);
  gtk_drop_down_set_model(self->measure, G_LIST_MODEL(measures));
  gtk_drop_down_set_model(self->fixed, G_LIST_MODEL(none));
}
