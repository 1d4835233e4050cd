/* Which of a study's cases are of one file and one problem. */
#pragma once

#include "study/data.h"

/* One file under one problem. */
typedef struct {
  const char *file, *rules, *problem, *group;
  double shape_pixels;
  char *title;        /* the file, and what tells its problem from others of that file */
  const char *name;   /* the end of the title, without the folder that all files share */
  RbpStudyMask *mask; /* NULL if only rows of CSV tell of it */
  GPtrArray *lines;   /* RbpTableLine, which table.h adds */
} RbpTableRow;

/* A new list of titled RbpTableRow, as yet without lines, for the masks and the cases of @data. @row_of gets
 * the row of each case, and @notes a string for each file whose cases were kept apart. */
GPtrArray *rbp_table_rows_new(const RbpStudyData *data, RbpTableRow **row_of, GPtrArray *notes);
