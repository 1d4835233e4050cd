/* The rows and columns of Compare's Table: which number it shows, of which cases, and in which order. */
#pragma once

#include "study/measures.h"

typedef struct {
  RbpMeasure measure;
  guint fixed; /* the index of the K that all columns have; or the number of K, plus the index of their method
                */
  gboolean is_worst_first;
  int sort_column; /* by which a mask is worst; -1 for any */
} RbpTableChoice;

typedef struct {
  int k;
  guint method;
  const RbpTableRow *worst; /* NULL if all masks are alike in this column */
} RbpLayoutColumn;

/* One of the two is set. */
typedef struct {
  const RbpTableRow *row;
  const GPtrArray *rows; /* a mean over these */
  const char *group;     /* the title of their group, or NULL if they are all */
} RbpLayoutRow;

typedef struct {
  RbpStudyTable *table;
  RbpTableChoice choice;
  GArray *columns, *rows;
} RbpTableLayout;

/* Shares @table. With the worst first, groups are in the order of their worst masks. */
RbpTableLayout *rbp_table_layout_new(RbpStudyTable *table, RbpTableChoice choice);
void rbp_table_layout_free(RbpTableLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpTableLayout, rbp_table_layout_free)

/* A method, or "K = 5". The caller frees it. */
char *rbp_table_layout_title(const RbpTableLayout *layout, guint column);
