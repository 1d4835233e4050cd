/* What compare and sweep share: a list of K, and a row printed as each run finishes. */
#pragma once

#include "arguments.h"
#include "export/rows.h"

/* Reads numbers and ranges such as "3,5,10-12" into a new ascending array of distinct int. */
GArray *rbp_parse_k_list(const char *text, GError **error);

typedef struct {
  RbpPrinting format;
  RbpTextTable *table;
  guint printed;       /* rows of the table, the header among them */
  gboolean has_files;  /* to be written at the end */
  gboolean has_failed; /* to print */
  gboolean has_miss;   /* some file got no blanket from any of its runs */
  RbpRun *best_run;    /* of the current file: one with a blanket, or else the one that rules out most */
} RbpBatch;

RbpBatch rbp_batch_begin(RbpPrinting format, gboolean with_header, gboolean has_files);

/* Solves, and prints the row unless the format is LaTeX. Returns the new, finished run. */
RbpRun *rbp_batch_solve(RbpBatch *batch, const char *file, const RbpProblem *problem,
                        const RbpOptions *options, RbpRun *earlier);

/* After the last run on a file. Says which rule to loosen if none had a blanket. */
void rbp_batch_close_file(RbpBatch *batch, const char *file);

/* FALSE after Ctrl+C, or once standard output has failed and no file needs the runs. */
gboolean rbp_batch_may_go_on(const RbpBatch *batch);

/* The exit status, given what else went wrong, and whether all output was written. */
RbpExit rbp_batch_status(const RbpBatch *batch, RbpExit status, gboolean is_written);

/* Ends the rows, and prints @closing after them unless that is NULL. FALSE if any output failed. */
gboolean rbp_batch_end(RbpBatch *batch, const char *closing);

#define RBP_HEADER_ENTRY(with_header)                                                                        \
  {                                                                                                          \
    "no-header", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, (with_header),                                 \
        N_("Print the rows without their header"), NULL                                                      \
  }
