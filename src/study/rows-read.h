/* Reads rows of results from CSV, as rbp compare and rbp sweep wrote them or as a spreadsheet saved them
 * again.
 *
 * A spreadsheet may bring semicolons or tabs, a title, a header or a method in any case, decimal commas,
 * and whole numbers such as 167.0 or 1 234. An error of 1.000 is refused, since it may be 1 or 1000. */
#pragma once

#include "study/data.h"

/* Adds a case to @data for each row, and notes on unknown methods and on values that cannot be read. The
 * header may repeat. An error names the faulty line. */
gboolean rbp_rows_read(GBytes *csv, RbpStudyData *data, GError **error);

/* Whether their header stands near the start. */
gboolean rbp_are_rows(GBytes *contents);
