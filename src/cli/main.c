#include "commands.h"
#include "console.h"
#include "io/files/installation.h"
#include "memory-limit.h"
#include "methods/registry.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>

static const RbpCommand *const commands[] = {&rbp_solve_command,  &rbp_tile_command,  &rbp_compare_command,
                                             &rbp_sweep_command,  &rbp_table_command, &rbp_export_command,
                                             &rbp_verify_command, &rbp_info_command,  &rbp_convert_command};

static RbpExit print_help(void) {
  g_autoptr(GString) text =
      g_string_new(_("rbp finds the K non-overlapping rectangles that match a mask best."));
  g_string_append_printf(text, "\n\n%s\n", _("Commands:"));
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    g_string_append_printf(text, "  %-11s %s\n", commands[i]->syntax.name, _(commands[i]->syntax.summary));
  g_string_append_printf(text, "\n%s\n", _("Methods:"));
  for (const RbpMethod *method = rbp_methods; method->name; method++)
    g_string_append_printf(text, "  %-11s %s\n", method->name, _(method->summary));
  g_string_append_printf(text, "\n%s\n  rbp solve mask.png -k 10\n\n%s\n", _("Examples:"),
                         _("“rbp COMMAND --help” lists a command’s options."));
  return rbp_console_print(text->str) ? RBP_EXIT_OK : RBP_EXIT_FAILURE;
}

static RbpExit dispatch(int argc, char **argv) {
  g_autoptr(GError) error = NULL;
  if (argc < 2) {
    rbp_fail(&error, RBP_ERROR_USAGE, _("a command is missing, such as “rbp solve mask.png -k 10”"));
    return rbp_console_refuse(error);
  }
  if (g_str_equal(argv[1], "--help") || g_str_equal(argv[1], "-h") || g_str_equal(argv[1], "help"))
    return print_help();
  if (g_str_equal(argv[1], "--version"))
    return rbp_console_print("rbp " RBP_VERSION "\n") ? RBP_EXIT_OK : RBP_EXIT_FAILURE;
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(argv[1], commands[i]->syntax.name)) {
      g_autofree char *name = g_strconcat("rbp ", argv[1], NULL);
      g_set_prgname(name);
      return commands[i]->run(argc - 1, argv + 1);
    }
  rbp_fail(&error, RBP_ERROR_USAGE, _("there is no command “%s”"), argv[1]);
  return rbp_console_refuse(error);
}

int main(int argc, char **argv) {
  rbp_locale_init();
  (void)setlocale(LC_NUMERIC, "C");
  g_setenv("GIO_USE_VFS", "local", TRUE); /* paths only, so no need to reach the desktop's file services */
  (void)signal(SIGXFSZ, SIG_IGN);         /* a file size limit becomes a failed write */
  rbp_memory_limit_init();
  g_set_prgname("rbp");
  return (int)dispatch(argc, argv);
}
