/* What a run is asked to do. One table describes the options to the command line, the window and files. */
#pragma once

#include <glib.h>

typedef enum { RBP_MASTER_BARRIER, RBP_MASTER_SIMPLEX } RbpMasterKind;
typedef enum { RBP_PRICING_SWEEP, RBP_PRICING_BISECTION } RbpPricingKind;
typedef enum { RBP_BRANCHING_PAIR, RBP_BRANCHING_VARIABLE } RbpBranchingKind;
typedef enum { RBP_START_CARVE, RBP_START_NONE } RbpStartKind;
typedef enum { RBP_GRID_REDUCED, RBP_GRID_PIXELS } RbpGridKind;

/* Plain data: copy it freely. rbp_options_default() in the registry gives a method's defaults. */
typedef struct {
  const char *method; /* the registry's own string */
  double time_limit;  /* seconds; 0 for none */
  double gap;         /* percent of the best error at which an exact method may stop */
  int k;
  int full_lp; /* solve the root's LP to the end, even if the proof does not need it */
  int seed;
  int threads; /* 0 for one to each core */
  int master, pricing, branching, start, grid;
  int columns;      /* the most that a round adds; 0 to go by K */
  double smoothing; /* the weight of the best prices so far */
  int lifespan;     /* rounds outside the basis before a column is dropped; 0 keeps all */
  int enumeration;  /* bisection lists a set of at most this many rectangles */
  int rho;
  double tau;
  gsize certificate_budget; /* bytes of prices that the run may keep for a proof; not in the table */
  gboolean omits_prices;    /* its pictures have just their columns; not in the table either */
} RbpOptions;

/* Each option belongs to one group, and each method names the groups that it has. */
typedef enum {
  RBP_GROUP_COMMON = 1 << 0,
  RBP_GROUP_EXACT = 1 << 1,
  RBP_GROUP_SIMPLEX = 1 << 2,
  RBP_GROUP_BISECTION = 1 << 3,
  RBP_GROUP_SF = 1 << 4,
  RBP_GROUP_FAST = 1 << 5,
} RbpOptionGroup;

typedef enum { RBP_OPTION_INTEGER, RBP_OPTION_REAL, RBP_OPTION_CHOICE } RbpOptionType;

typedef struct {
  const char *name;  /* the flag without its dashes */
  const char *label; /* untranslated, like help */
  const char *help;
  RbpOptionGroup group;
  RbpOptionType type;
  gsize offset;
  double minimum, maximum;
  const char *choices[3]; /* ends with NULL; the value is an index */
  gboolean is_flag;       /* a choice of no and yes, which the command line sets by its name alone */
} RbpOption;

/* Ends with a row whose name is NULL. */
extern const RbpOption rbp_option_table[];

/* NULL if there is no such option. */
const RbpOption *rbp_option_find(const char *name);

double rbp_option_get(const RbpOption *option, const RbpOptions *options);
void rbp_option_set(const RbpOption *option, RbpOptions *options, double value);

/* The value as rbp_option_parse() reads it, in any locale. The caller frees it. */
char *rbp_option_format(const RbpOption *option, const RbpOptions *options);

/* On failure leaves @options alone and says which values are allowed. */
gboolean rbp_option_parse(const RbpOption *option, RbpOptions *options, const char *text, GError **error);

gboolean rbp_options_equal(const RbpOptions *a, const RbpOptions *b);
