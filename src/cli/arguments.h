/* The arguments that the commands share. */
#pragma once

#include "rule-arguments.h"
#include "run/options.h"

typedef enum { RBP_PRINT_TEXT, RBP_PRINT_JSON, RBP_PRINT_CSV, RBP_PRINT_LATEX, RBP_PRINT_COCO } RbpPrinting;

/* What a mask is. */
typedef enum { RBP_EACH_FILE, RBP_EACH_PAGE, RBP_EACH_LABEL } RbpEach;

#define RBP_MAX_SOLVER_OPTIONS 32

typedef struct {
  char **files;
  char *k;
  RbpPrinting output;
  RbpEach each;
  RbpReadOptions reading;
  RbpRuleArguments rules;
  char *solver[RBP_MAX_SOLVER_OPTIONS]; /* as given, by row of the option table; NULL if not given */

  /* private */
  gboolean flags[RBP_MAX_SOLVER_OPTIONS];
  char *format, *shape, *threshold, *max_size, *page, *each_text;
} RbpArguments;

/* What one command takes. The strings are untranslated. */
typedef struct {
  const char *name;
  const char *operands; /* as --help shows them */
  const char *summary;
  const char *examples;
  int min_files, max_files;
  int outputs;        /* --format takes this many of RbpPrinting, from the first */
  const char *k_help; /* NULL if the command solves nothing */
  gboolean reads_no_masks;
  gboolean takes_rules;
  gboolean prints_coco; /* which --format then takes as well */
  gboolean takes_each;
} RbpSyntax;

/* @own are the command's own options, or NULL. Prints the help and exits if that is asked for. */
gboolean rbp_arguments_parse(RbpArguments *arguments, const RbpSyntax *syntax, const GOptionEntry *own,
                             int argc, char **argv, GError **error);
void rbp_arguments_clear(RbpArguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpArguments, rbp_arguments_clear)

/* Applies every solver option that was given except K to each of @count sets of options that has it.
 * Fails if none has it. */
gboolean rbp_arguments_apply(const RbpArguments *arguments, RbpOptions *options, int count, GError **error);

/* FALSE, after saying why and raising @status, unless the method of @options obeys the rules posed with
 * @path. */
gboolean rbp_arguments_suit(const RbpOptions *options, const RbpProblem *problem, const char *path,
                            RbpExit *status);

/* Sets @index to the place of @text among @names, or to 0 if @text is NULL. @flag is for the message. */
gboolean rbp_parse_name(const char *flag, const char *text, const char *const *names, int count, int *index,
                        GError **error);

#define RBP_METHOD_ENTRY(name)                                                                               \
  { "method", 0, 0, G_OPTION_ARG_FILENAME, (name), rbp_method_help(), "METHOD" }
