/* The arguments that the commands share. */
#pragma once

#include "formats/read.h"
#include "run/options.h"

typedef enum { RBP_EXIT_OK, RBP_EXIT_FAILURE, RBP_EXIT_USAGE } RbpExit;

typedef enum { RBP_OUTPUT_TEXT, RBP_OUTPUT_JSON, RBP_OUTPUT_CSV, RBP_OUTPUT_LATEX } RbpOutput;

#define RBP_MAX_SOLVER_OPTIONS 32

typedef struct {
  char **files;
  char *k;
  RbpOutput output;
  RbpReadOptions reading;
  char *solver[RBP_MAX_SOLVER_OPTIONS]; /* as given, by row of the option table; NULL if not given */

  /* private */
  char *format, *shape, *threshold, *label, *max_size, *layer;
} RbpArguments;

/* What one command takes. The strings are untranslated. */
typedef struct {
  const char *name;
  const char *operands; /* as --help shows them */
  const char *summary;
  const char *examples;
  int least_files, most_files;
  int outputs;        /* --format takes this many of RbpOutput, from the first */
  const char *k_help; /* NULL if the command solves nothing */
} RbpSyntax;

/* @own are the command's own options, or NULL. Prints the help and exits if that is asked for. */
gboolean rbp_arguments_parse(RbpArguments *arguments, const RbpSyntax *syntax, const GOptionEntry *own,
                             int argc, char **argv, GError **error);
void rbp_arguments_clear(RbpArguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpArguments, rbp_arguments_clear)

/* Applies every solver option that was given except K to each of @count sets of options that has it.
 * Fails if none has it. */
gboolean rbp_arguments_apply(const RbpArguments *arguments, RbpOptions *options, int count, GError **error);
