#include "commands.h"
#include "methods/registry.h"
#include "study-command.h"

#include <glib/gi18n.h>

static RbpExit run_compare(int argc, char **argv) {
  g_autofree char *list = NULL, *usual = rbp_method_names(RBP_METHOD_COMPARED, ",");
  const GOptionEntry own[] = {
      {"methods", 0, 0, G_OPTION_ARG_FILENAME, &list,
       N_("Methods joined by commas, each with any options of its own, as in bp,bp-classic:smoothing=0"),
       "LIST"},
      {0},
  };
  g_auto(RbpStudyCommand) command = {0};
  g_autoptr(GError) error = NULL;
  gboolean is_parsed =
      rbp_study_command_parse(&command, &rbp_compare_command.syntax, own, argc, argv, &error);
  g_autoptr(GArray) methods = is_parsed ? rbp_parse_method_list(list ? list : usual, &error) : NULL;
  return methods ? rbp_study_command_run(&command, (RbpPlan){0}, methods, list == NULL)
                 : rbp_console_refuse(error);
}

const RbpCommand rbp_compare_command = {
    {"compare", "FILE|FOLDER... -k LIST", N_("Run several methods on several masks"),
     "  rbp compare masks/ -k 3,5,10 --group-by prefix --jobs 0 -o report.pdf -o study.json\n"
     "  rbp compare mask.png -k 5 --methods bp,sf,carve -o comparison.pdf\n"
     "  rbp compare mask.png -k 3 --methods bp-classic,bp-classic:smoothing=0 --format csv\n"
     "  rbp compare masks/ --fewest --cover --overlap --size 16x16 --pad 16\n",
     1, G_MAXINT, 4, N_("Numbers or ranges of rectangles, such as 3,5,10 or 1-30"), .takes_rules = TRUE,
     .takes_each = TRUE},
    run_compare,
};
