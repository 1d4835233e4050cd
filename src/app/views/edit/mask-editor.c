#include "views/edit/mask-editor.h"

#include "render/overlaps.h"
#include "state/rule-labels.h"
#include "state/summary.h"
#include "widgets/drawing-input.h"
#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

struct _RbpMaskEditor {
  GtkBox parent_instance;
  RbpCanvas *canvas;
  GtkDrawingArea *legend;
  GtkWidget *paint_options, *paint_label, *size_options, *size_label, *opacity_scale;
  GtkMenuButton *view_button;
  GtkDropDown *planes;
  GtkAdjustment *brush, *opacity; /* the first holds the logarithm of the size */
  GtkLabel *tool_name, *brush_size, *readout, *zoom;

  RbpWorkspace *workspace;
  RbpDrawingInput *input;
  RbpRect pointed;
  gboolean shows_previous, is_revealing;
  guint idle;
};

G_DEFINE_FINAL_TYPE(RbpMaskEditor, rbp_mask_editor, GTK_TYPE_BOX)

static gboolean edits_own_blanket(RbpMaskEditor *self) {
  return rbp_tools_tool(self->workspace->tools) == RBP_TOOL_BLANKET;
}

static RbpScene *own_blanket_scene_new(RbpMaskEditor *self) {
  const GArray *rects = rbp_tools_rect_editor(self->workspace->tools)->rects;
  const RbpResult *result = rbp_explorer_result(self->workspace->explorer);
  RbpScene *scene = rbp_scene_new(rbp_document_problem(self->workspace->document));
  rbp_scene_set_blanket(scene, rbp_rects(rects), (int)rects->len);
  if (self->is_revealing && result && rbp_result_is_proved(result) && !rbp_result_is_tiling(result)) {
    rbp_scene_set_other(scene, result->blanket->rects, result->blanket->count, RBP_LAYER_GHOST);
    scene->other_label = _("Optimal blanket");
  }
  return scene;
}

RbpScene *rbp_mask_editor_scene(RbpMaskEditor *self) {
  RbpScene *scene = edits_own_blanket(self)
                        ? own_blanket_scene_new(self)
                        : rbp_explorer_scene(self->workspace->explorer, self->shows_previous);
  rbp_scene_set_underlay(scene, rbp_photo_layer_underlay(self->workspace->photo));
  return scene;
}

static void show_pointed(RbpMaskEditor *self) {
  const RbpProblem *problem = rbp_document_shown(self->workspace->document);
  const RbpBlanket *blanket = rbp_workspace_edited_blanket(self->workspace);
  RbpPixel at;
  gboolean is_on_mask = rbp_drawing_input_position(self->input, &at) &&
                        rbp_rect_holds(rbp_mask_frame(problem->mask), at.x, at.y);
  int index = is_on_mask && blanket && !rbp_tools_is_pressed(self->workspace->tools)
                  ? rbp_overlaps_pick(blanket->rects, blanket->count, at.x, at.y)
                  : -1;
  self->pointed = index >= 0 ? blanket->rects[index] : (RbpRect){0};
  g_autoptr(GString) text = g_string_new(NULL);
  if (is_on_mask)
    g_string_append_printf(text, "(%d, %d)", at.x, at.y);
  if (!rbp_rect_is_empty(self->pointed)) {
    g_autofree char *rect = rbp_summarise_rect(problem, blanket, self->pointed);
    g_string_append(text, "   ");
    g_string_append_printf(text,
                           rbp_problem_find_pin(problem, self->pointed) >= 0 ? _("Pinned rectangle %s")
                                                                             : _("Rectangle %s"),
                           rect);
  }
  rbp_set_text(self->readout, text->str);
}

/* The outline says that a click would select, so the tools that paint have none, unless it is needed to tell
 * one of several overlapping rectangles. */
static void on_overlay(RbpMaskEditor *self, cairo_t *cr) {
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  if (!rbp_rect_is_empty(self->pointed) && (rbp_tools_edit_rectangles(self->workspace->tools) ||
                                            rbp_document_shown(self->workspace->document)->rules.overlap))
    rbp_draw_outline(cr, rbp_viewport_box(rbp_canvas_view(self->canvas), self->pointed), theme.ink,
                     2.5 * theme.zoom, 0);
}

static void show_tool_options(RbpMaskEditor *self) {
  RbpTools *tools = self->workspace->tools;
  int size = rbp_tools_size(tools);
  g_autofree char *size_text = g_strdup_printf("%d", size);
  gtk_widget_set_visible(self->paint_label, !rbp_style_is(self, RBP_NARROW));
  gtk_widget_set_visible(self->size_label, !rbp_style_is(self, RBP_NARROW));
  gtk_widget_set_visible(self->paint_options, rbp_tools_paint(tools));
  gtk_widget_set_visible(self->size_options, rbp_tools_tool(tools) <= RBP_TOOL_LINE);
  rbp_show_text(self->tool_name,
                rbp_tools_paint(tools) ? NULL : _(rbp_tool_infos[rbp_tools_tool(tools)].label));
  gtk_drop_down_set_selected(self->planes, rbp_tools_plane(tools));
  rbp_style_set_class(GTK_WIDGET(self->planes), "zone", rbp_tools_plane(tools) != RBP_PLANE_SHAPE);
  if (lround(exp2(gtk_adjustment_get_value(self->brush))) != size)
    gtk_adjustment_set_value(self->brush, log2(size));
  rbp_set_text(self->brush_size, size_text);
}

void rbp_mask_editor_refresh(RbpMaskEditor *self) {
  RbpRectEditor *editor = rbp_tools_rect_editor(self->workspace->tools);
  self->is_revealing &= edits_own_blanket(self);
  RbpScene *scene = rbp_mask_editor_scene(self);
  const RbpBlanket *blanket = rbp_explorer_blanket(self->workspace->explorer);
  rbp_rect_editor_offer(editor, blanket ? blanket->rects : NULL, blanket ? blanket->count : 0);
  scene->selected = rbp_rect_editor_selected(editor);
  RbpUnderlay underlay = scene->underlay;
  rbp_canvas_show(self->canvas, scene,
                  rbp_tools_is_pressed(self->workspace->tools) ? 0 : RBP_TRANSITION_SECONDS);
  gtk_widget_set_visible(self->opacity_scale, underlay.photo != NULL);
  gtk_adjustment_set_value(self->opacity, underlay.opacity);
  gtk_label_set_lines(self->readout, rbp_style_is(self, RBP_NARROW) ? 2 : 1);
  show_tool_options(self);
  show_pointed(self);
}

static void on_plane(RbpMaskEditor *self) {
  RbpPlane plane = gtk_drop_down_get_selected(self->planes);
  if (!self->workspace || plane == rbp_tools_plane(self->workspace->tools))
    return;
  rbp_tools_set_plane(self->workspace->tools, plane);
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void on_brush(RbpMaskEditor *self) {
  int size = (int)lround(exp2(gtk_adjustment_get_value(self->brush)));
  if (self->workspace && size != rbp_tools_size(self->workspace->tools))
    rbp_tools_set_size(self->workspace->tools, size);
}

static void on_opacity(RbpMaskEditor *self) {
  if (self->workspace)
    rbp_photo_layer_set_opacity(self->workspace->photo, gtk_adjustment_get_value(self->opacity));
}

static void on_previous(GSimpleAction *action, GVariant *state, gpointer data) {
  RbpMaskEditor *self = data;
  self->shows_previous = g_variant_get_boolean(state);
  g_simple_action_set_state(action, state);
  rbp_mask_editor_refresh(self);
}

static void show_zoom(gpointer data) {
  RbpMaskEditor *self = data;
  self->idle = 0;
  rbp_camera_show_scale(rbp_canvas_camera(self->canvas), GTK_WIDGET(self->canvas), self->zoom);
}

/* The scale also changes during size allocation, when no label may change. */
static void queue_zoom(RbpMaskEditor *self) {
  if (!self->idle && self->workspace)
    self->idle = g_idle_add_once(show_zoom, self);
}

static void on_document_changed(RbpMaskEditor *self) {
  if (self->workspace && rbp_document_change(self->workspace->document) == RBP_CHANGE_OPENED)
    rbp_camera_fit(rbp_canvas_camera(self->canvas));
}

static void dispose(GObject *object) {
  RbpMaskEditor *self = RBP_MASK_EDITOR(object);
  g_clear_handle_id(&self->idle, g_source_remove);
  g_clear_object(&self->input);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(rbp_mask_editor_parent_class)->dispose(object);
}

static void rbp_mask_editor_class_init(RbpMaskEditorClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_type_ensure(RBP_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/mask-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, canvas);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, legend);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, paint_options);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, paint_label);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, size_options);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, size_label);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, opacity_scale);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, view_button);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, planes);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, brush);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, opacity);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, tool_name);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, brush_size);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, readout);
  gtk_widget_class_bind_template_child(widget_class, RbpMaskEditor, zoom);
  gtk_widget_class_bind_template_callback(widget_class, on_overlay);
  gtk_widget_class_bind_template_callback(widget_class, on_plane);
  gtk_widget_class_bind_template_callback(widget_class, on_brush);
  gtk_widget_class_bind_template_callback(widget_class, on_opacity);
  gtk_widget_class_bind_template_callback(widget_class, queue_zoom);
}

static void rbp_mask_editor_init(RbpMaskEditor *self) {
  static const GActionEntry previous = {
      .name = "previous-blanket", .state = "false", .change_state = on_previous};
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  g_autoptr(GtkStringList) planes = gtk_string_list_new(NULL);
  gtk_widget_init_template(GTK_WIDGET(self));
  g_action_map_add_action_entries(G_ACTION_MAP(actions), &previous, 1, self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "editor", G_ACTION_GROUP(actions));
  for (RbpPlane plane = 0; plane < RBP_PLANE_DEGREES; plane++)
    gtk_string_list_append(planes, _(rbp_plane_infos[plane].label));
  rbp_drop_down_ellipsize(self->planes);
  gtk_drop_down_set_model(self->planes, G_LIST_MODEL(planes));
  gtk_adjustment_set_upper(self->brush, log2(RBP_MAX_BRUSH));
  gtk_popover_menu_add_child(GTK_POPOVER_MENU(gtk_menu_button_get_popover(self->view_button)),
                             self->opacity_scale, "opacity");
  rbp_canvas_set_legend(self->canvas, self->legend);
}

void rbp_mask_editor_bind(RbpMaskEditor *self, RbpWorkspace *workspace) {
  self->workspace = g_object_ref(workspace);
  self->input = rbp_drawing_input_new(self->canvas, rbp_canvas_camera(self->canvas), workspace->tools);
  rbp_observable_watch(self->input, G_CALLBACK(show_pointed), self);
  rbp_observable_watch(rbp_canvas_camera(self->canvas), G_CALLBACK(queue_zoom), self);
  rbp_observable_watch(workspace->document, G_CALLBACK(on_document_changed), self);
}

RbpCanvas *rbp_mask_editor_canvas(RbpMaskEditor *self) {
  return self->canvas;
}

void rbp_mask_editor_set_revealing(RbpMaskEditor *self, gboolean is_revealing) {
  self->is_revealing = is_revealing;
  rbp_mask_editor_refresh(self);
}
