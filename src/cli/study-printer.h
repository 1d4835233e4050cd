/* Prints a study's rows in the order of its plan, each as soon as it and those before it have ended. */
#pragma once

#include "arguments.h"
#include "export/rows.h"
#include "study/study.h"
#include "study/table.h"

typedef struct {
  RbpStudy *study;
  const RbpPlan *plan;
  RbpPrinting format;
  RbpGrouping grouping;
  guint next;          /* the first case that has not been printed */
  gboolean has_failed; /* to print */
  gboolean has_miss;   /* some mask got no blanket from any of its runs */

  /* private */
  RbpRowsKind kind;
  RbpTextTable *rows;
  guint count;
  GPtrArray *cases; /* those of the present mask */
  RbpStudyMask *mask;
  RbpProblem *problem; /* that mask's, once it is needed */
} RbpStudyPrinter;

RbpStudyPrinter rbp_study_printer_begin(RbpStudy *study, const RbpPlan *plan, RbpPrinting format,
                                        RbpGrouping grouping, gboolean with_header);

void rbp_study_printer_update(RbpStudyPrinter *self);

/* Once all work has stopped: prints the remaining rows, and then what closes them. Frees what it holds. */
void rbp_study_printer_end(RbpStudyPrinter *self, const RbpStudyTable *table);

/* Prints the table of deviations, and says what was kept apart. FALSE if printing failed. */
gboolean rbp_print_deviations(const RbpStudyTable *table, RbpPrinting format);
