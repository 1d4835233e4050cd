/* The methods. The window, the command line and comparisons all find them here. */
#pragma once

#include "run/job.h"

typedef enum {
  RBP_METHOD_ANY = 0,
  RBP_METHOD_EXACT = 1 << 0, /* it generates columns, and so proves bounds */
  RBP_METHOD_OBEYS_RULES = 1 << 1,
  RBP_METHOD_COMPARED = 1 << 2, /* it is in a comparison unless others are named */
  RBP_METHOD_SEEDED = 1 << 3,   /* the error that it ends with depends on the seed */
} RbpMethodTraits;

typedef struct {
  const char *name;
  const char *title; /* untranslated, like summary */
  const char *summary;
  RbpMethodFunction *solve;
  RbpOptionGroup groups; /* the options that it has besides the common ones */
  RbpMethodTraits traits;
  const char *preset; /* how its defaults differ from bp's: "name=value:name=value" */
} RbpMethod;

/* Ends with a row whose name is NULL. The first is the default. A method's row number picks its colour. */
extern const RbpMethod rbp_methods[];

/* What the result of rbp_tile() names. It is not among those, since it takes no K and has no run. */
extern const RbpMethod rbp_tile_method;

/* The names of the methods that have all of @traits, joined by @separator. If that is NULL, they are a
 * translated list such as "bp, sf or carve". The caller frees the text. */
char *rbp_method_names(RbpMethodTraits traits, const char *separator);

/* The help of the option --method. It lasts for good. */
const char *rbp_method_help(void);

/* Fails with a list of the names. */
const RbpMethod *rbp_method_find(const char *name, GError **error);

/* The method that @options name. */
const RbpMethod *rbp_method_of(const RbpOptions *options);

/* Whether that method generates columns, and so proves bounds. */
gboolean rbp_options_are_exact(const RbpOptions *options);

/* Whether it prices at other prices than the master's own: interior or smoothed ones. */
gboolean rbp_options_are_stabilised(const RbpOptions *options);

/* Column generation as a textbook has it: a simplex master, priced at its own prices. The options that every
 * method has are those of @common. */
RbpOptions rbp_textbook_options(const RbpOptions *common);

/* The defaults of @method. */
RbpOptions rbp_options_default(const RbpMethod *method);

/* Whether @option has any effect, given the method and the other options. */
gboolean rbp_options_have(const RbpOptions *options, const RbpOption *option);

/* Sets an option from text. Fails if the option is unknown or has no effect, or the value is not allowed. */
gboolean rbp_options_set(RbpOptions *options, const char *name, const char *value, GError **error);

/* Reads a method with its own options, such as "bp-classic:branching=variable:smoothing=0". */
gboolean rbp_options_parse(RbpOptions *options, const char *text, GError **error);

/* The inverse: the method and those of its own options that differ from its defaults. The caller frees it. */
char *rbp_options_describe(const RbpOptions *options);

/* Copies the options that every method has. */
void rbp_options_copy_common(RbpOptions *to, const RbpOptions *from);

/* Fails, naming methods that can, unless @method obeys the rules of @problem. */
gboolean rbp_method_check_rules(const RbpMethod *method, const RbpProblem *problem, GError **error);
