/* The application: its command line, its settings, and a window for each start. */
#include "actions/open.h"
#include "actions/preferences.h"
#include "dialogs/about.h"
#include "io/files/installation.h"
#include "methods/registry.h"
#include "model/error.h"
#include "model/interned.h"
#include "state/background.h"
#include "state/drafts.h"
#include "views/registry.h"
#include "widgets/gallery.h"
#include "window.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#define EXIT_USAGE 2
#define FIRST_EXAMPLE "teapot"

G_DECLARE_FINAL_TYPE(RbpApplication, rbp_application, RBP, APPLICATION, AdwApplication)

struct _RbpApplication {
  AdwApplication parent_instance;
  GSettings *settings; /* NULL if the schema is missing */
};

G_DEFINE_FINAL_TYPE(RbpApplication, rbp_application, ADW_TYPE_APPLICATION)

static const GOptionEntry option_entries[] = {
    {"rectangles", 'k', 0, G_OPTION_ARG_STRING, NULL, N_("The most rectangles, from 1 to 1000"), "K"},
    {"solve", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Solve at once"), NULL},
    {"example", 0, 0, G_OPTION_ARG_STRING, NULL, N_("Open an example, such as teapot"), "NAME"},
    {"view", 0, 0, G_OPTION_ARG_STRING, NULL, N_("Start in this view: edit, watch, compare or learn"),
     "VIEW"},
    {"version", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Print the version"), NULL},
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, "[FILE...]"},
    {0},
};

/* Looks for the schema in the build folder or under the install prefix first, and then where GLib looks. */
static GSettings *find_settings(void) {
  g_autofree char *built = rbp_build_folder_path("data");
  GSettingsSchemaSource *usual = g_settings_schema_source_get_default();
  g_autoptr(GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory(built ? built : RBP_SCHEMADIR, usual, FALSE, NULL);
  g_autoptr(GSettingsSchema) schema =
      own || usual ? g_settings_schema_source_lookup(own ? own : usual, RBP_APP_ID, TRUE) : NULL;
  return schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
}

static void apply_style(GSettings *settings) {
  static const AdwColorScheme schemes[] = {ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                           ADW_COLOR_SCHEME_FORCE_DARK};
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     schemes[g_settings_get_enum(settings, "style")]);
}

static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(self));
  for (GList *link = windows; link; link = link->next)
    gtk_window_close(link->data);
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer self) {
  rbp_about_show(gtk_application_get_active_window(self));
}

static gboolean on_signal(gpointer self) {
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(self));
  for (GList *link = windows; link; link = link->next)
    if (RBP_IS_WINDOW(link->data))
      rbp_window_abort(link->data);
  return G_SOURCE_REMOVE;
}

static void startup(GApplication *application) {
  static const GActionEntry entries[] = {{.name = "quit", on_quit}, {.name = "about", on_about}};
  RbpApplication *self = RBP_APPLICATION(application);
  G_APPLICATION_CLASS(rbp_application_parent_class)->startup(application);
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  gtk_window_set_default_icon_name(RBP_APP_ID);
  g_unix_signal_add(SIGTERM, on_signal, self);
  g_unix_signal_add(SIGINT, on_signal, self);
  self->settings = find_settings();
  if (self->settings) {
    g_autoptr(GAction) style = g_settings_create_action(self->settings, "style");
    g_action_map_add_action(G_ACTION_MAP(self), style);
    g_signal_connect(self->settings, "changed::style", G_CALLBACK(apply_style), NULL);
    apply_style(self->settings);
  }
}

/* The solvers have been cancelled, but their threads must end before libraries are unloaded. */
static void shut_down(GApplication *application) {
  while (rbp_background_threads() > 0)
    g_main_context_iteration(NULL, TRUE);
  rbp_drafts_flush();
  g_clear_object(&RBP_APPLICATION(application)->settings);
  G_APPLICATION_CLASS(rbp_application_parent_class)->shutdown(application);
}

static gboolean apply_options(GVariantDict *given, RbpOptions *options, GError **error) {
  const char *method = NULL, *k = NULL;
  RbpOptions before = *options;
  if (g_variant_dict_lookup(given, "method", "&s", &method) && !rbp_options_parse(options, method, error))
    return FALSE;
  if (method)
    options->k = before.k;
  return !g_variant_dict_lookup(given, "rectangles", "&s", &k) || rbp_options_set(options, "k", k, error);
}

static gboolean check_example(GVariantDict *given, GError **error) {
  const char *name = NULL, *title = NULL;
  g_autoptr(RbpMask) mask =
      g_variant_dict_lookup(given, "example", "&s", &name) ? rbp_example_load(name, &title) : NULL;
  return !name || mask || rbp_fail(error, RBP_ERROR_USAGE, _("there is no example “%s”"), name);
}

/* Usage is checked before there is any need for a display. */
static int handle_local_options(GApplication *application, GVariantDict *given) {
  if (g_variant_dict_contains(given, "version"))
    return puts(GETTEXT_PACKAGE " " RBP_VERSION) < 0;
  g_autoptr(GError) error = NULL;
  RbpOptions options = rbp_options_default(rbp_methods);
  const char *view = NULL;
  if (!apply_options(given, &options, &error) || !check_example(given, &error) ||
      (g_variant_dict_lookup(given, "view", "&s", &view) && !rbp_view_check_name(view, &error))) {
    (void)fprintf(stderr, "%s: %s\n", GETTEXT_PACKAGE, error->message);
    return EXIT_USAGE;
  }
  g_autofree const char **files = NULL;
  if (g_variant_dict_lookup(given, G_OPTION_REMAINING, "^a&ay", &files) && g_strv_contains(files, "-"))
    g_application_set_flags(application, g_application_get_flags(application) | G_APPLICATION_NON_UNIQUE);
  return -1;
}

static RbpShell *open_window(GApplication *application, GVariantDict *given) {
  RbpWindow *window = rbp_window_new(GTK_APPLICATION(application), RBP_APPLICATION(application)->settings);
  RbpExplorer *explorer = rbp_shell_workspace(rbp_window_shell(window))->explorer;
  RbpOptions options = *rbp_explorer_options(explorer);
  if (given && apply_options(given, &options, NULL))
    rbp_explorer_set_options(explorer, &options);
  gtk_window_present(GTK_WINDOW(window));
  return rbp_window_shell(window);
}

/* The window offers the examples, but the first start plays one. So does a start that asks for what needs a
 * mask. */
static void open_without_mask(GApplication *application, GVariantDict *given, RbpAfterOpening after) {
  GSettings *settings = RBP_APPLICATION(application)->settings;
  RbpShell *shell = open_window(application, given);
  if (after.view)
    rbp_shell_show(shell, after.view);
  if (!rbp_shell_view(shell) &&
      (!settings || rbp_preferences_take_first_start(settings) || after.view || after.solves))
    rbp_open_example(shell, FIRST_EXAMPLE, after);
}

/* A GFile drops “link/..” as mere text, so a folder that is reached through “..” is left to the system. */
static GFile *file_for(GApplicationCommandLine *line, const char *name) {
  const char *cwd = g_application_command_line_get_cwd(line);
  g_autofree char *path = g_build_filename(cwd && !g_path_is_absolute(name) ? cwd : "", name, NULL);
  g_autofree char *folder = g_path_get_dirname(path), *base = g_path_get_basename(path);
  g_autofree char *real = strstr(name, "..") ? realpath(folder, NULL) : NULL;
  return real ? g_file_new_build_filename(real, base, NULL)
              : g_application_command_line_create_file_for_arg(line, name);
}

static int command_line(GApplication *application, GApplicationCommandLine *line) {
  GVariantDict *given = g_application_command_line_get_options_dict(line);
  g_autofree const char **files = NULL;
  const char *example = NULL, *view = NULL;
  g_variant_dict_lookup(given, G_OPTION_REMAINING, "^a&ay", &files);
  g_variant_dict_lookup(given, "view", "&s", &view);
  RbpAfterOpening after = {rbp_intern(view), g_variant_dict_contains(given, "solve"), NULL};
  for (const char **name = files; name && *name; name++) {
    g_autoptr(GFile) file = g_str_equal(*name, "-") ? NULL : file_for(line, *name);
    rbp_open_file(open_window(application, given), file, after);
  }
  if (g_variant_dict_lookup(given, "example", "&s", &example))
    rbp_open_example(open_window(application, given), example, after);
  else if (!files)
    open_without_mask(application, given, after);
  return 0;
}

static void activate(GApplication *application) {
  open_without_mask(application, NULL, (RbpAfterOpening){0});
}

static void rbp_application_class_init(RbpApplicationClass *class) {
  GApplicationClass *application_class = G_APPLICATION_CLASS(class);
  application_class->startup = startup;
  application_class->shutdown = shut_down;
  application_class->handle_local_options = handle_local_options;
  application_class->command_line = command_line;
  application_class->activate = activate;
}

static void rbp_application_init(RbpApplication *self) {
  g_autofree char *examples = g_strconcat(_("Examples:"),
                                          "\n  blanket-explorer mask.png -k 10 --solve\n"
                                          "  blanket-explorer --example hide --method carve\n",
                                          NULL);
  g_application_add_main_option_entries(G_APPLICATION(self), option_entries);
  g_application_add_main_option(G_APPLICATION(self), "method", 0, 0, G_OPTION_ARG_STRING, rbp_method_help(),
                                "METHOD");
  g_application_set_option_context_summary(G_APPLICATION(self),
                                           _("Find, prove and explore the best rectangle blanket of a mask"));
  g_application_set_option_context_description(G_APPLICATION(self), examples);
}

int main(int argc, char **argv) {
  rbp_locale_init();
  (void)signal(SIGXFSZ, SIG_IGN); /* a file size limit becomes a failed write */
  g_set_application_name("Blanket Explorer");
  g_autoptr(RbpApplication) application =
      g_object_new(rbp_application_get_type(), "application-id", RBP_APP_ID, "flags",
                   G_APPLICATION_HANDLES_COMMAND_LINE, NULL);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
