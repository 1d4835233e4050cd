#include "commands.h"
#include "console.h"
#include "model/rule-list.h"
#include "proof/proof.h"

#include <glib/gi18n.h>

/* Reads the mask as solve would under the proof's rules. FALSE after saying why it is not the proof's. */
static gboolean is_about(const RbpProblem *proved, const char *path, RbpReadOptions reading) {
  RbpGivenRules given = rbp_given_rules_for_grid(&proved->rules);
  reading.fitting = rbp_rules_fitting(&proved->rules, proved->zones[RBP_ZONE_MUST_COVER] != NULL);
  reading.soft = proved->degrees != NULL;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) contents = rbp_read_argument(path, &error);
  g_autoptr(RbpInput) input = contents ? rbp_input_read(contents, &reading, &given, &error) : NULL;
  if (input)
    rbp_console_note_reading(path, input->reading, TRUE);
  if (!input || !rbp_proof_check_mask(proved, input->problem->mask, input->problem->degrees, &error))
    rbp_console_note(path, error->message);
  return !error;
}

static char *verdict_of(const RbpResult *proved) {
  const RbpMask *mask = proved->problem->mask;
  g_autofree char *claim = rbp_proof_describe(proved), *rules = rbp_problem_to_words(proved->problem);
  return g_strdup_printf(_("The proof holds. %s\nMask: %d × %d pixels, of which %d are shape\nRules: %s\n"),
                         claim, mask->width, mask->height, rbp_mask_shape_pixels(mask),
                         *rules ? rules : _("none"));
}

static RbpExit run_verify(int argc, char **argv) {
  g_autofree char *mask = NULL;
  GOptionEntry own[RBP_ZONE_KINDS + 2] = {{"mask", 0, 0, G_OPTION_ARG_FILENAME, &mask,
                                           N_("Also check that the proof is about this mask"), "FILE"}};
  g_auto(RbpArguments) arguments = {0};
  rbp_zone_layer_entries(&arguments.reading, own + 1);
  g_autoptr(GError) error = NULL;
  if (!rbp_arguments_parse(&arguments, &rbp_verify_command.syntax, own, argc, argv, &error))
    return rbp_console_refuse(error);

  g_autoptr(GBytes) text = rbp_console_load(arguments.files[0]);
  g_autoptr(RbpResult) proved = text ? rbp_proof_verify(text, NULL, &error) : NULL;
  if (error)
    rbp_console_note(arguments.files[0], error->message);
  if (!proved || (mask && !is_about(proved->problem, mask, arguments.reading)))
    return RBP_EXIT_FAILURE;
  g_autofree char *verdict = verdict_of(proved);
  return rbp_console_print(verdict) ? RBP_EXIT_OK : RBP_EXIT_FAILURE;
}

const RbpCommand rbp_verify_command = {
    {"verify", "FILE.rbpproof", N_("Check a proof, without trusting the solver"),
     "  rbp solve mask.png -k 10 -o mask.rbpproof\n"
     "  rbp verify mask.rbpproof --mask mask.png\n",
     1, 1, 1, .k_help = NULL},
    run_verify,
};
