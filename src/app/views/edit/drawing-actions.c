/* The actions that change the mask: tools, the clipboard, and operations on the whole of it. */
#include "dialogs/size-dialog.h"
#include "explain/advice.h"
#include "io/saved/problem-file.h"
#include "views/edit/edit-actions.h"

#include <glib/gi18n.h>

#define PADDING 10 /* on each side, as first offered */

static RbpDocument *document_of(RbpShell *shell) {
  return rbp_shell_workspace(shell)->document;
}

static RbpTools *tools_of(RbpShell *shell) {
  return rbp_shell_workspace(shell)->tools;
}

static void on_tool(RBP_ACTION) {
  rbp_shell_show(data, RBP_EDIT);
  for (RbpTool tool = 0; tool < RBP_TOOL_KINDS; tool++)
    if (g_str_equal(g_variant_get_string(parameter, NULL), rbp_tool_infos[tool].name))
      rbp_tools_set_tool(tools_of(data), tool);
}

static void on_brush(RBP_ACTION) {
  RbpTools *tools = tools_of(data);
  rbp_tools_set_size(tools, rbp_tools_size(tools) +
                                g_variant_get_int32(parameter) * (1 + rbp_tools_size(tools) / 8));
}

static const RbpProblem *problem_of(RbpShell *shell) {
  return rbp_document_problem(document_of(shell));
}

/* Takes @problem. */
static void replace(RbpShell *shell, RbpProblem *problem) {
  int dropped = problem_of(shell)->pin_count - problem->pin_count;
  g_autofree char *note = g_strdup_printf(_("Pins that no longer fit were dropped: %d"), dropped);
  rbp_document_set_problem(document_of(shell), problem);
  rbp_problem_unref(problem);
  if (dropped > 0)
    rbp_shell_toast(shell, note);
}

static void on_transform(RBP_ACTION) {
  const RbpTransform *transform = rbp_transform_find(g_variant_get_string(parameter, NULL));
  if (transform)
    replace(data, rbp_problem_transform(problem_of(data), transform));
}

static void scale_to(gpointer shell, int width, int height) {
  rbp_source_link_set_size(rbp_shell_workspace(shell)->link, width, height);
}

static void pad_to(gpointer shell, int width, int height) {
  const RbpMask *mask = rbp_document_mask(document_of(shell));
  RbpRect frame =
      rbp_rect_moved((RbpRect){0, 0, width, height}, (mask->width - width) / 2, (mask->height - height) / 2);
  replace(shell, rbp_problem_window(problem_of(shell), frame));
}

static void on_resize(RBP_ACTION) {
  const RbpMask *mask = rbp_document_mask(document_of(data));
  if (g_str_equal(g_action_get_name(G_ACTION(action)), "pad"))
    rbp_size_dialog_show(rbp_shell_window(data), RBP_SIZE_PAD, mask->width + 2 * PADDING,
                         mask->height + 2 * PADDING, pad_to, data);
  else
    rbp_size_dialog_show(rbp_shell_window(data), RBP_SIZE_SCALE, mask->width, mask->height, scale_to, data);
}

static void on_scale_down(RBP_ACTION) {
  RbpView *view = rbp_shell_view(data);
  int side = rbp_advise_side(rbp_view_class(view)->slowest(view));
  int width = problem_of(data)->mask->width, height = problem_of(data)->mask->height;
  rbp_size_fit(&width, &height, side);
  scale_to(data, width, height);
}

static void on_select_all(RBP_ACTION) {
  RbpShell *shell = data;
  rbp_shell_show(shell, RBP_EDIT);
  rbp_tools_set_tool(tools_of(shell), RBP_TOOL_SELECT);
  rbp_tools_cancel(tools_of(shell));
  rbp_selection_set(rbp_tools_selection(tools_of(shell)), document_of(shell),
                    rbp_mask_frame(rbp_document_mask(document_of(shell))));
  rbp_observable_emit(tools_of(shell));
}

static RbpRect selected_rect(RbpShell *shell) {
  return rbp_rect_editor_selected(rbp_tools_rect_editor(tools_of(shell)));
}

static void on_delete(RBP_ACTION) {
  RbpShell *shell = data;
  rbp_tools_release(tools_of(shell));
  if (!rbp_rect_is_empty(selected_rect(shell)))
    rbp_rect_editor_remove_selected(rbp_tools_rect_editor(tools_of(shell)));
  rbp_selection_delete(rbp_tools_selection(tools_of(shell)), document_of(shell));
  rbp_observable_emit(tools_of(shell));
}

/* A rectangle is copied as text, in the form that --pin takes. */
static void on_copy(RBP_ACTION) {
  RbpShell *shell = data;
  GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(rbp_shell_window(shell)));
  RbpRect rect = selected_rect(shell);
  if (!rbp_rect_is_empty(rect)) {
    g_autofree char *text =
        g_strdup_printf("%d,%d,%d,%d", rect.left, rect.top, rbp_rect_width(rect), rbp_rect_height(rect));
    g_autofree char *note = g_strdup_printf(_("Copied its x, y, width and height: %s"), text);
    gdk_clipboard_set_text(clipboard, text);
    rbp_shell_toast(shell, note);
    return;
  }
  g_autoptr(RbpMask) piece = rbp_selection_copy(rbp_tools_selection(tools_of(shell)), document_of(shell));
  g_autoptr(GBytes) png = rbp_problem_encode_without_source(RBP_PLAIN(piece), "piece.png", NULL);
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("image/png", png);
  gdk_clipboard_set_content(clipboard, content);
}

static void on_cut(RBP_ACTION) {
  on_copy(action, parameter, data);
  on_delete(action, parameter, data);
}

static void paste(RbpShell *shell, const RbpReading *reading, GError **error) {
  if (reading->shape.is_guess) {
    g_autofree char *note = g_strdup_printf(_("Shape: %s."), reading->shape.description);
    rbp_shell_toast(shell, note);
  }
  gboolean is_new = !rbp_document_mask(document_of(shell));
  if (is_new) {
    rbp_shell_hide_view(shell);
    rbp_document_open(document_of(shell), RBP_PLAIN(reading->mask), _("Untitled"), NULL, TRUE);
  }
  rbp_shell_show(shell, RBP_EDIT);
  if (is_new)
    return;
  rbp_tools_release(tools_of(shell));
  rbp_tools_set_tool(tools_of(shell), RBP_TOOL_SELECT);
  rbp_selection_paste(rbp_tools_selection(tools_of(shell)), document_of(shell), reading->mask, error);
  rbp_observable_emit(tools_of(shell));
}

static void on_paste_decoded(GObject *object, GAsyncResult *result, gpointer unused) {
  RbpShell *shell = RBP_SHELL(object);
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpSourceFile) source = rbp_load_finish(result, &error);
  if (source && rbp_shell_window(shell))
    paste(shell, source->input->reading, &error);
  if (error && rbp_shell_window(shell))
    rbp_shell_report(shell, _("Could Not Paste"), _("The clipboard"), error);
}

static void on_paste_received(GObject *stream, GAsyncResult *result, gpointer data) {
  g_autoptr(RbpShell) shell = data;
  if (g_output_stream_splice_finish(G_OUTPUT_STREAM(stream), result, NULL) > 0) {
    g_autoptr(GBytes) contents = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));
    rbp_load_async(shell, NULL, contents, &(RbpReadOptions){0}, NULL, on_paste_decoded, NULL);
  } else {
    rbp_shell_toast(shell, _("The clipboard holds no image"));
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
  gdk_clipboard_read_async(gtk_widget_get_clipboard(GTK_WIDGET(rbp_shell_window(data))), types,
                           G_PRIORITY_DEFAULT, NULL, on_paste_offered, g_object_ref(data));
}

static const GActionEntry entries[] = {
    {.name = "tool", on_tool, "s", "'brush'"},
    {.name = "brush", on_brush, "i"},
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

static gboolean is_possible(RbpShell *shell, const GActionEntry *entry) {
  if (entry->activate == on_transform || entry->activate == on_resize || entry->activate == on_scale_down)
    return rbp_shell_shows_open_mask(shell);
  if (entry->activate == on_paste && !rbp_shell_view(shell))
    return TRUE;
  gboolean has_pixels = !rbp_rect_is_empty(rbp_tools_selection(tools_of(shell))->rect);
  if (entry->activate == on_cut && !has_pixels)
    return FALSE;
  if (entry->activate == on_delete && !has_pixels && rbp_rect_is_empty(selected_rect(shell)))
    return FALSE;
  return rbp_shell_shows_run(shell);
}

static void refresh(RbpShell *shell) {
  for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
    rbp_shell_enable(shell, entries[i].name, is_possible(shell, &entries[i]));
  rbp_shell_set_state(shell, "tool",
                      g_variant_new_string(rbp_tool_infos[rbp_tools_tool(tools_of(shell))].name));
}

void rbp_drawing_actions_add(RbpShell *shell) {
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), shell, G_CALLBACK(refresh), NULL);
}
