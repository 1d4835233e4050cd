/* A first look at a file that is about to be exported. */
#pragma once

#include "export/formats.h"

#include <cairo.h>

/* One of the two is set. */
typedef struct {
  cairo_surface_t *image;
  char *text;
} RbpExportPreview;

/* Any thread may call it. */
RbpExportPreview *rbp_export_preview_new(const RbpExport *export, const RbpFormat *format,
                                         GCancellable *cancellable, GError **error);
void rbp_export_preview_free(RbpExportPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpExportPreview, rbp_export_preview_free)
