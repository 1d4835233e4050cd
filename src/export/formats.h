/* The output formats. The window's Export dialog and the options of rbp both come from this table. */
#pragma once

#include "export/export.h"

/* What the Export dialog shows of a file before it is written. */
typedef enum {
  RBP_PREVIEW_TEXT,   /* its first lines */
  RBP_PREVIEW_FIGURE, /* the subject's figure, or one page of it */
  RBP_PREVIEW_CLAIM,  /* the result in words */
} RbpPreviewKind;

typedef struct {
  const char *extension;
  const char *label;   /* in the Export dialog; untranslated */
  RbpSubject subjects; /* those that it can show */
  RbpPreviewKind preview;
  RbpEncoder *encode;
} RbpFormat;

/* Ends with a row whose extension is NULL. */
extern const RbpFormat rbp_formats[];

/* The format that the extension of @path asks for. NULL, with the choices, if the subject has no such one. A
 * subject that is one blanket or run also takes the formats of the others, so that the name alone decides. */
const RbpFormat *rbp_format_find(RbpSubject subject, const char *path, GError **error);

/* Those choices, such as ".png, .svg, .pdf". The caller frees the text. */
char *rbp_format_list(RbpSubject subject);

/* Fails if the method of @options gives nothing to show for @subject: no proof, or no search tree. */
gboolean rbp_subject_check_method(RbpSubject subject, const RbpOptions *options, GError **error);

/* What the format asks of a source and of the coordinates; NULL if it takes any. */
RbpCoordinatesCheck *rbp_format_coordinates_check(const RbpFormat *format);

/* Makes that check. It must pass before the format's encoder is called. */
gboolean rbp_export_check(const RbpExport *export, const RbpFormat *format, GError **error);

/* Writes atomically, in the format of the extension. Any thread may call it. */
gboolean rbp_export_write(const RbpExport *export, const char *path, GCancellable *cancellable,
                          GError **error);
