/* What is remembered from one start to the next. */
#include "methods/registry.h"
#include "window/private.h"

#define MAX_RECENT 8

static void refresh_recent(RbpWindow *self) {
  g_auto(GStrv) uris = g_settings_get_strv(self->settings, "recent-files");
  g_menu_remove_all(self->recent_menu);
  for (char **uri = uris; *uri; uri++) {
    g_autoptr(GFile) file = g_file_new_for_uri(*uri);
    g_autofree char *base = g_file_get_basename(file), *name = g_filename_display_name(base ? base : *uri);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0); /* one would mark a mnemonic */
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-uri", "s", *uri);
    g_menu_append_item(self->recent_menu, item);
  }
}

void rbp_window_note_recent(RbpWindow *self, GFile *file) {
  if (!self->settings)
    return;
  g_auto(GStrv) before = g_settings_get_strv(self->settings, "recent-files");
  g_autofree char *latest = g_file_get_uri(file);
  const char *uris[MAX_RECENT + 1] = {latest};
  for (int i = 0, count = 1; before[i] && count < MAX_RECENT; i++)
    if (!g_str_equal(before[i], latest))
      uris[count++] = before[i];
  g_settings_set_strv(self->settings, "recent-files", uris);
}

void rbp_window_restore_preferences(RbpWindow *self) {
  if (!self->settings)
    return;
  g_settings_bind(self->settings, "window-width", self, "default-width",
                  G_SETTINGS_BIND_GET | G_SETTINGS_BIND_GET_NO_CHANGES);
  g_settings_bind(self->settings, "window-height", self, "default-height",
                  G_SETTINGS_BIND_GET | G_SETTINGS_BIND_GET_NO_CHANGES);
  if (g_settings_get_boolean(self->settings, "window-maximized"))
    gtk_window_maximize(GTK_WINDOW(self));
  g_autofree char *method = g_settings_get_string(self->settings, "method");
  RbpOptions options;
  if (!rbp_options_parse(&options, method, NULL))
    options = rbp_options_default(rbp_methods);
  options.k = g_settings_get_int(self->settings, "k");
  options.time_limit = g_settings_get_double(self->settings, "time-limit");
  rbp_explorer_set_options(self->explorer, &options);
  rbp_explorer_set_live(self->explorer, g_settings_get_boolean(self->settings, "live"));
  g_signal_connect_object(self->settings, "changed::recent-files", G_CALLBACK(refresh_recent), self,
                          G_CONNECT_SWAPPED);
  refresh_recent(self);
}

void rbp_window_store_preferences(RbpWindow *self) {
  if (!self->settings)
    return;
  int width = 0, height = 0;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set_int(self->settings, "window-width", width);
  g_settings_set_int(self->settings, "window-height", height);
  g_settings_set_boolean(self->settings, "window-maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
  g_settings_set_boolean(self->settings, "live", rbp_explorer_is_live(self->explorer));
  if (rbp_lesson_panel_page(rbp_explore_view_lesson(self->explore)))
    return; /* the options are the lesson's, not the person's */
  const RbpOptions *options = rbp_explorer_options(self->explorer);
  g_autofree char *method = rbp_options_describe(options);
  g_settings_set_string(self->settings, "method", method);
  g_settings_set_int(self->settings, "k", options->k);
  g_settings_set_double(self->settings, "time-limit", options->time_limit);
}
