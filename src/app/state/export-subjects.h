/* The window's words for what can be exported. */
#pragma once

#include "export/export.h"

typedef struct {
  RbpSubject subject;
  const char *action;              /* exports it without the dialog; may be NULL */
  const char *suffix;              /* of the name that is suggested for the file */
  const char *title, *description; /* untranslated */
} RbpSubjectInfo;

/* In the order of the Export dialog. Ends with a row whose subject is 0. */
extern const RbpSubjectInfo rbp_subject_infos[];

const RbpSubjectInfo *rbp_subject_info(RbpSubject subject);
