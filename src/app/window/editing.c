#include "dialogs/size-dialog.h"
#include "edit/transform.h"
#include "formats/write.h"
#include "model/scale.h"
#include "widgets/toolbox.h"
#include "window/private.h"

#include <glib/gi18n.h>

#define PADDING 10     /* on each side, as first offered */
#define QUICK_SIDE 512 /* a mask of this size is proved within seconds */

static void on_tool(RBP_ACTION) {
  for (RbpTool tool = 0; tool < RBP_TOOL_KINDS; tool++)
    if (g_str_equal(g_variant_get_string(parameter, NULL), rbp_tool_infos[tool].name))
      rbp_tools_set_tool(RBP_WINDOW(data)->tools, tool);
}

static void on_brush(RBP_ACTION) {
  RbpTools *tools = RBP_WINDOW(data)->tools;
  rbp_tools_set_size(tools, rbp_tools_size(tools) +
                                g_variant_get_int32(parameter) * (1 + rbp_tools_size(tools) / 8));
}

static void on_undo(RBP_ACTION) {
  rbp_document_undo(RBP_WINDOW(data)->document);
}

static void on_redo(RBP_ACTION) {
  rbp_document_redo(RBP_WINDOW(data)->document);
}

/* Takes @mask. */
static void replace(RbpWindow *self, RbpMask *mask) {
  rbp_document_replace(self->document, mask);
  rbp_mask_unref(mask);
}

static void on_transform(RBP_ACTION) {
  const RbpTransform *transform = rbp_transform_find(g_variant_get_string(parameter, NULL));
  if (transform)
    replace(data, transform->apply(rbp_document_mask(RBP_WINDOW(data)->document)));
}

static void scale_to(gpointer window, int width, int height) {
  replace(window, rbp_mask_scale(rbp_document_mask(RBP_WINDOW(window)->document), width, height));
}

static void pad_to(gpointer window, int width, int height) {
  const RbpMask *mask = rbp_document_mask(RBP_WINDOW(window)->document);
  RbpRect frame =
      rbp_rect_moved((RbpRect){0, 0, width, height}, (mask->width - width) / 2, (mask->height - height) / 2);
  replace(window, rbp_mask_window(mask, frame));
}

static void on_resize(RBP_ACTION) {
  const RbpMask *mask = rbp_document_mask(RBP_WINDOW(data)->document);
  if (g_str_equal(g_action_get_name(G_ACTION(action)), "pad"))
    rbp_size_dialog_show(data, RBP_SIZE_PAD, mask->width + 2 * PADDING, mask->height + 2 * PADDING, pad_to);
  else
    rbp_size_dialog_show(data, RBP_SIZE_SCALE, mask->width, mask->height, scale_to);
}

static void on_scale_down(RBP_ACTION) {
  replace(data, rbp_mask_fit(rbp_document_mask(RBP_WINDOW(data)->document), QUICK_SIDE));
}

static void on_select_all(RBP_ACTION) {
  RbpWindow *self = data;
  rbp_tools_set_tool(self->tools, RBP_TOOL_SELECT);
  rbp_tools_cancel(self->tools);
  rbp_selection_set(rbp_tools_selection(self->tools), self->document,
                    rbp_mask_frame(rbp_document_mask(self->document)));
  rbp_changing_emit(self->tools);
}

static void on_delete(RBP_ACTION) {
  RbpWindow *self = data;
  rbp_tools_release(self->tools);
  rbp_selection_delete(rbp_tools_selection(self->tools), self->document);
  rbp_changing_emit(self->tools);
}

static void on_copy(RBP_ACTION) {
  RbpWindow *self = data;
  g_autoptr(RbpMask) piece = rbp_selection_copy(rbp_tools_selection(self->tools), self->document);
  g_autoptr(GBytes) png = rbp_png_encode(piece);
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("image/png", png);
  gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self)), content);
}

static void on_cut(RBP_ACTION) {
  on_copy(action, parameter, data);
  on_delete(action, parameter, data);
}

static void paste(RbpWindow *self, const RbpReading *reading, GError **error) {
  if (reading->shape.is_guess) {
    g_autofree char *note = g_strdup_printf(_("Shape: %s."), reading->shape.description);
    rbp_window_toast(self, note);
  }
  if (!rbp_document_mask(self->document)) {
    rbp_window_show_mask(self, reading->mask, _("Untitled"), TRUE);
    return;
  }
  rbp_tools_release(self->tools);
  rbp_tools_set_tool(self->tools, RBP_TOOL_SELECT);
  rbp_selection_paste(rbp_tools_selection(self->tools), self->document, reading->mask, error);
  rbp_changing_emit(self->tools);
}

static void on_paste_decoded(GObject *object, GAsyncResult *result, gpointer unused) {
  RbpWindow *self = RBP_WINDOW(object);
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpSourceFile) source = rbp_load_finish(result, &error);
  if (source && !self->is_closed)
    paste(self, source->input->reading, &error);
  if (error && !self->is_closed)
    rbp_window_report(self, _("Could Not Paste"), _("The clipboard"), error);
}

static void on_paste_received(GObject *stream, GAsyncResult *result, gpointer data) {
  g_autoptr(RbpWindow) self = data;
  if (g_output_stream_splice_finish(G_OUTPUT_STREAM(stream), result, NULL) > 0) {
    g_autoptr(GBytes) contents = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));
    rbp_load_async(self, NULL, contents, &(RbpReadOptions){0}, NULL, on_paste_decoded, NULL);
  } else if (!self->is_closed) {
    rbp_window_toast(self, _("The clipboard holds no image"));
  }
}

static void on_paste_offered(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(GInputStream) offered = gdk_clipboard_read_finish(GDK_CLIPBOARD(clipboard), result, NULL, NULL);
  g_autoptr(GInputStream) input = offered ? g_object_ref(offered) : g_memory_input_stream_new();
  g_autoptr(GOutputStream) output = g_memory_output_stream_new_resizable();
  g_output_stream_splice_async(output, input,
                               G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
                               G_PRIORITY_DEFAULT, NULL, on_paste_received, data);
}

static void on_paste(RBP_ACTION) {
  static const char *types[] = {"image/png", "image/tiff", "image/bmp", "image/gif", "image/jpeg", NULL};
  gdk_clipboard_read_async(gtk_widget_get_clipboard(data), types, G_PRIORITY_DEFAULT, NULL, on_paste_offered,
                           g_object_ref(data));
}

static const GActionEntry entries[] = {
    {.name = "tool", on_tool, "s", "'brush'"},
    {.name = "brush", on_brush, "i"},
    {.name = "undo", on_undo},
    {.name = "redo", on_redo},
    {.name = "transform", on_transform, "s"},
    {.name = "pad", on_resize},
    {.name = "scale", on_resize},
    {.name = "scale-down", on_scale_down},
    {.name = "select-all", on_select_all},
    {.name = "delete", on_delete},
    {.name = "copy", on_copy},
    {.name = "cut", on_cut},
    {.name = "paste", on_paste},
};

void rbp_window_add_edit_actions(RbpWindow *self) {
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

static gboolean is_possible(RbpWindow *self, const GActionEntry *entry) {
  gboolean has_mask = rbp_document_mask(self->document) != NULL, is_shown = rbp_window_shows(self, "explore");
  if (entry->activate == on_undo)
    return rbp_document_can_undo(self->document);
  if (entry->activate == on_redo)
    return rbp_document_can_redo(self->document);
  if (entry->activate == on_cut || entry->activate == on_delete)
    return is_shown && !rbp_rect_is_empty(rbp_tools_selection(self->tools)->rect);
  if (entry->activate == on_paste)
    return is_shown || !has_mask;
  return entry->activate == on_transform || entry->activate == on_resize ? has_mask : is_shown;
}

void rbp_window_refresh_edit_actions(RbpWindow *self) {
  for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
    rbp_window_enable(self, entries[i].name, is_possible(self, &entries[i]));
  rbp_window_set_state(self, "tool", g_variant_new_string(rbp_tool_infos[rbp_tools_tool(self->tools)].name));
}
