#include "actions/preferences.h"

#include "methods/registry.h"

#define MAX_RECENT 8

struct RbpPreferences {
  RbpShell *shell;
  GSettings *settings;
  GMenu *recent_menu;
  GFile *noted;         /* the open mask's file, once it is among the recent ones */
  const char *bookmark; /* the lesson's, as it was last stored or restored */
};

static void refresh_recent(RbpPreferences *self) {
  g_auto(GStrv) uris = g_settings_get_strv(self->settings, "recent-files");
  g_menu_remove_all(self->recent_menu);
  for (char **uri = uris; *uri; uri++) {
    g_autoptr(GFile) file = g_file_new_for_uri(*uri);
    g_autofree char *base = g_file_get_basename(file), *name = g_filename_display_name(base ? base : *uri);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0); /* a single underscore would mark a mnemonic */
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-uri", "s", *uri);
    g_menu_append_item(self->recent_menu, item);
  }
}

static void note_recent(RbpPreferences *self, GFile *file) {
  g_auto(GStrv) before = g_settings_get_strv(self->settings, "recent-files");
  g_autofree char *latest = g_file_get_uri(file);
  const char *uris[MAX_RECENT + 1] = {latest};
  for (int i = 0, count = 1; before[i] && count < MAX_RECENT; i++)
    if (!g_str_equal(before[i], latest))
      uris[count++] = before[i];
  g_settings_set_strv(self->settings, "recent-files", uris);
}

static void refresh(RbpPreferences *self) {
  RbpWorkspace *workspace = rbp_shell_workspace(self->shell);
  const char *path = rbp_document_path(workspace->document);
  g_autoptr(GFile) saved = path ? g_file_new_for_path(path) : NULL;
  GFile *file = workspace->source ? workspace->source->file : saved;
  gboolean is_new = file && !(self->noted && g_file_equal(file, self->noted));
  g_set_object(&self->noted, file);
  if (is_new)
    note_recent(self, file);
  if (self->bookmark && self->bookmark != rbp_lesson_bookmark(workspace->lesson)) {
    self->bookmark = rbp_lesson_bookmark(workspace->lesson);
    g_settings_set_string(self->settings, "lesson-step", self->bookmark);
  }
}

static void restore(RbpPreferences *self) {
  GtkWindow *window = rbp_shell_window(self->shell);
  RbpExplorer *explorer = rbp_shell_workspace(self->shell)->explorer;
  g_settings_bind(self->settings, "window-width", window, "default-width",
                  G_SETTINGS_BIND_GET | G_SETTINGS_BIND_GET_NO_CHANGES);
  g_settings_bind(self->settings, "window-height", window, "default-height",
                  G_SETTINGS_BIND_GET | G_SETTINGS_BIND_GET_NO_CHANGES);
  if (g_settings_get_boolean(self->settings, "window-maximized"))
    gtk_window_maximize(window);
  g_autofree char *step = g_settings_get_string(self->settings, "lesson-step");
  rbp_lesson_set_bookmark(rbp_shell_workspace(self->shell)->lesson, step);
  self->bookmark = rbp_lesson_bookmark(rbp_shell_workspace(self->shell)->lesson);
  g_autofree char *method = g_settings_get_string(self->settings, "method");
  RbpOptions options;
  if (!rbp_options_parse(&options, method, NULL))
    options = rbp_options_default(rbp_methods);
  options.k = g_settings_get_int(self->settings, "k");
  options.time_limit = g_settings_get_double(self->settings, "time-limit");
  rbp_explorer_set_options(explorer, &options);
  rbp_explorer_set_live(explorer, g_settings_get_boolean(self->settings, "live"));
  g_autoptr(GVariant) panes = g_settings_get_value(self->settings, "panes");
  g_action_group_change_action_state(G_ACTION_GROUP(window), "panes", panes);
}

static void preferences_free(gpointer data) {
  RbpPreferences *self = data;
  g_signal_handlers_disconnect_by_data(self->settings, self);
  g_object_unref(self->settings);
  g_object_unref(self->recent_menu);
  g_clear_object(&self->noted);
  g_free(self);
}

RbpPreferences *rbp_preferences_add(RbpShell *shell, GSettings *settings, GMenu *recent_menu) {
  RbpPreferences *self = g_new(RbpPreferences, 1);
  *self = (RbpPreferences){shell, g_object_ref(settings), .recent_menu = g_object_ref(recent_menu)};
  rbp_shell_add_group(shell, NULL, 0, self, G_CALLBACK(refresh), preferences_free);
  restore(self);
  g_signal_connect_swapped(settings, "changed::recent-files", G_CALLBACK(refresh_recent), self);
  refresh_recent(self);
  return self;
}

gboolean rbp_preferences_take_first_start(GSettings *settings) {
  gboolean is_first = g_settings_get_boolean(settings, "first-start");
  if (is_first)
    g_settings_set_boolean(settings, "first-start", FALSE);
  return is_first;
}

void rbp_preferences_store(RbpPreferences *self) {
  GtkWindow *window = rbp_shell_window(self->shell);
  RbpExplorer *explorer = rbp_shell_workspace(self->shell)->explorer;
  int width = 0, height = 0;
  gtk_window_get_default_size(window, &width, &height);
  g_settings_set_int(self->settings, "window-width", width);
  g_settings_set_int(self->settings, "window-height", height);
  g_settings_set_boolean(self->settings, "window-maximized", gtk_window_is_maximized(window));
  g_settings_set_boolean(self->settings, "live", rbp_explorer_is_live(explorer));
  g_autoptr(GVariant) panes = g_action_group_get_action_state(G_ACTION_GROUP(window), "panes");
  g_settings_set_value(self->settings, "panes", panes);
  const RbpOptions *options = rbp_explorer_options(explorer);
  g_autofree char *method = rbp_options_describe(options);
  g_settings_set_string(self->settings, "method", method);
  g_settings_set_int(self->settings, "k", options->k);
  g_settings_set_double(self->settings, "time-limit", options->time_limit);
}
