#include "views/compare/study-cell.h"

#include "render/thumbnail.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define PICTURE_SIDE 76

struct _RbpStudyCell {
  GtkButton parent_instance;
  GtkDrawingArea *picture;
  GtkLabel *number, *remark;
  RbpStudyMask *mask;
  RbpCase *item;
};

G_DEFINE_FINAL_TYPE(RbpStudyCell, rbp_study_cell, GTK_TYPE_BUTTON)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  RbpStudyCell *self = data;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(area));
  if (self->mask)
    rbp_thumbnail_paint(cr, self->mask, self->item, (RbpBox){0, 0, width, height}, &theme);
}

static void forget(RbpStudyCell *self) {
  g_clear_pointer(&self->mask, rbp_study_mask_unref);
  g_clear_pointer(&self->item, rbp_case_unref);
}

static void finalize(GObject *object) {
  forget(RBP_STUDY_CELL(object));
  G_OBJECT_CLASS(rbp_study_cell_parent_class)->finalize(object);
}

static void rbp_study_cell_class_init(RbpStudyCellClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static GtkLabel *add_label(GtkWidget *box, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 1, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class(label, style);
  gtk_box_append(GTK_BOX(box), label);
  return GTK_LABEL(label);
}

static void rbp_study_cell_init(RbpStudyCell *self) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8),
            *words = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                  GTK_ALIGN_CENTER, NULL);
  self->picture = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", PICTURE_SIDE, "accessible-role",
                               GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func(self->picture, draw, self, NULL);
  rbp_style_watch(G_CALLBACK(gtk_widget_queue_draw), self->picture);
  self->number = add_label(words, "numeric");
  self->remark = add_label(words, "caption");
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->picture));
  gtk_box_append(GTK_BOX(box), words);
  gtk_button_set_child(GTK_BUTTON(self), box);
  gtk_button_set_has_frame(GTK_BUTTON(self), FALSE);
  gtk_widget_add_css_class(GTK_WIDGET(self), "study-cell");
}

static void show_picture(RbpStudyCell *self, RbpStudyMask *mask, RbpCase *item) {
  if (mask == self->mask && item == self->item)
    return;
  forget(self);
  self->mask = mask ? rbp_study_mask_ref(mask) : NULL;
  self->item = item ? rbp_case_ref(item) : NULL;
  gtk_widget_set_visible(GTK_WIDGET(self->picture), mask != NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self->picture));
}

static const char *proved_label(const RbpCase *item) {
  return rbp_case_is_fewest(item) && item->status != RBP_STATUS_INFEASIBLE ? _("The fewest")
                                                                           : rbp_status_label(item->status);
}

/* A line for each thing that is special about it. */
static char *remark_on(const GPtrArray *cases, gboolean is_worst) {
  const char *status = cases && rbp_case_is_proved(cases->pdata[0]) ? proved_label(cases->pdata[0]) : NULL;
  for (guint i = 0; cases && i < cases->len; i++)
    status = rbp_case_is_limited(cases->pdata[i])
                 ? rbp_status_label(((const RbpCase *)cases->pdata[i])->status)
                 : status;
  return is_worst ? g_strjoin("\n", _("Worst"), status, NULL) : g_strdup(status);
}

void rbp_study_cell_show(RbpStudyCell *self, const RbpTableLayout *layout, const RbpTableRow *row,
                         guint column) {
  const RbpLayoutColumn *own = &g_array_index(layout->columns, RbpLayoutColumn, column);
  const RbpTableLine *line = rbp_table_row_line(row, own->k);
  const GPtrArray *cases = rbp_table_line_cell(line, own->method);
  g_autofree char *number = rbp_format_cell(layout->choice.measure, line, own->method, TRUE),
                  *remark = remark_on(cases, own->worst == row);
  g_autofree char *name =
      g_strdup_printf("%s, K = %d, %s: %s", row->name, own->k,
                      (const char *)layout->table->methods->pdata[own->method], *number ? number : "–");
  show_picture(self, row->mask, cases ? cases->pdata[0] : NULL);
  rbp_set_text(self->number, *number ? number : "–");
  rbp_show_text(self->remark, remark);
  rbp_style_set_class(GTK_WIDGET(self), "worst", own->worst == row);
  if (g_strcmp0(gtk_widget_get_tooltip_text(GTK_WIDGET(self)), name) == 0)
    return;
  gtk_widget_set_tooltip_text(GTK_WIDGET(self), name);
  rbp_name_widget(self, name);
}

const RbpCase *rbp_study_cell_case(RbpStudyCell *self) {
  return self->item;
}

RbpStudyMask *rbp_study_cell_mask(RbpStudyCell *self) {
  return self->mask;
}
