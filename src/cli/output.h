/* The files that solve, tile and export write about one result. */
#pragma once

#include "arguments.h"
#include "export/formats.h"

typedef struct {
  char **paths;
  char *trace, *figure, *layers_text, *round_text, *coordinates_text;
  RbpChartAxes axes;
  gboolean is_y_up;

  /* Once checked. */
  RbpSubject subject;
  RbpLayers layers;
  RbpCoordinates coordinates;
  int round; /* 0 for the last */

  const char *warning; /* about how the file was read; interned, or NULL */
  JsonObject *search;  /* how K was found, for the printed JSON; or NULL */
  const char *advice;  /* what to say if there is no blanket; NULL to say which rule to loosen */
} RbpOutputs;

#define RBP_OUTPUT_ENTRIES 10

/* Writes RBP_OUTPUT_ENTRIES options. */
void rbp_outputs_entries(RbpOutputs *outputs, GOptionEntry *entries);

/* Finds bad usage and unusable files before any time is spent on solving. */
gboolean rbp_outputs_check(RbpOutputs *outputs, const RbpArguments *arguments, GError **error);

/* Parses and checks the arguments of a command that has no options of its own but these. */
gboolean rbp_outputs_parse(RbpOutputs *outputs, RbpArguments *arguments, const RbpSyntax *syntax, int argc,
                           char **argv, GError **error);

/* FALSE, after saying why, if a blanket of this mask cannot be printed in @format or written to the files, in
 * the coordinates that were asked for. It also says what the user must know about those. */
gboolean rbp_outputs_suit_mask(const RbpOutputs *outputs, RbpPrinting format, const RbpMask *mask,
                               const char *input_path);

/* Has the run's pictures keep what the files need, and returns the budget for them. */
gsize rbp_outputs_prepare_pictures(const RbpOutputs *outputs, RbpOptions *options);

/* If a proof is among the files, has the run keep what that needs. Fails if its method writes none. */
gboolean rbp_outputs_prepare_proof(const RbpOutputs *outputs, RbpOptions *options, GError **error);

/* FALSE, after saying why, if a file asks for what the method of @options does not give. */
gboolean rbp_outputs_suit(const RbpOutputs *outputs, const RbpOptions *options);

/* The note on a @result that has no blanket. It begins with @name, unless that is NULL. */
void rbp_outputs_advise(const RbpOutputs *outputs, const RbpResult *result, const char *name);

/* Prints the result and writes every file. @run is NULL for a tiling. The format must suit the mask. */
RbpExit rbp_outputs_deliver(const RbpOutputs *outputs, const RbpResult *result, RbpRun *run, const char *name,
                            RbpPrinting format);

void rbp_outputs_clear(RbpOutputs *outputs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpOutputs, rbp_outputs_clear)

/* The option -o, with the subject's formats in its help. */
GOptionEntry rbp_output_entry(RbpSubject subject, char ***paths);

/* Fails unless the name of each of @paths, which may be NULL, asks for a format of the subject. */
gboolean rbp_output_check_formats(RbpSubject subject, char *const *paths, GError **error);
