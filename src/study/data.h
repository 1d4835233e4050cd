/* What a study holds at one time, and what its file holds: masks, cases, and what made them.
 * Reference-counted. */
#pragma once

#include "study/case.h"
#include "study/mask.h"

/* With the first, a case keeps whatever group it has. */
typedef enum { RBP_GROUPS_KEPT, RBP_GROUPS_BY_FOLDER, RBP_GROUPS_BY_PREFIX } RbpGrouping;

/* One occasion on which cases were solved. The texts are interned. */
typedef struct {
  const char *program, *machine, *date, *command;
} RbpProvenance;

typedef struct {
  GPtrArray *masks;   /* RbpStudyMask; rows of CSV have none */
  GPtrArray *cases;   /* RbpCase; of two that are the same, the later counts */
  GArray *provenance; /* RbpProvenance */
  GPtrArray *notes;   /* strings, such as which files could not be read */
  RbpGrouping grouping;
} RbpStudyData;

RbpStudyData *rbp_study_data_new(void);
RbpStudyData *rbp_study_data_ref(RbpStudyData *data);
void rbp_study_data_unref(RbpStudyData *data);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpStudyData, rbp_study_data_unref)

/* Adds all of @other, but for the masks and the provenance that @data has already. */
void rbp_study_data_merge(RbpStudyData *data, const RbpStudyData *other);

/* The same, but it puts just the cases that @data lacks before its own. Of those that are the same, it takes
 * the latest. */
void rbp_study_data_add_earlier(RbpStudyData *data, const RbpStudyData *stored);

/* Gives every case the group of its file. */
void rbp_study_data_regroup(RbpStudyData *data, RbpGrouping grouping);

/* The folder of @file, or its name up to the last "-" or "_"; or "" for RBP_GROUPS_KEPT. Interned. */
const char *rbp_group_of(const char *file, RbpGrouping grouping);

/* This program, on this machine, today. */
RbpProvenance rbp_provenance_now(const char *command);
