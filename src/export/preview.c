#include "export/preview.h"

#include "export/figure-layouts.h"
#include "proof/proof.h"

#include <glib/gi18n-lib.h>

#define IMAGE_SIDE 900
#define MAX_SCALE 2
#define MAX_LINES 60
#define MAX_BYTES 2400

static cairo_surface_t *image_of(const RbpExport *export, GCancellable *cancellable, GError **error) {
  g_autoptr(RbpFigure) figure = rbp_figure_of_export(export, cancellable, error);
  return figure ? rbp_figure_to_image(figure, MIN(MAX_SCALE, IMAGE_SIDE / rbp_figure_side(figure)), error)
                : NULL;
}

static char *first_lines(GBytes *contents) {
  gsize size = 0, length = 0;
  const char *text = g_bytes_get_data(contents, &size), *end = NULL;
  for (int lines = 0; length < MIN(size, MAX_BYTES) && lines < MAX_LINES; length++)
    lines += text[length] == '\n';
  g_utf8_validate_len(text, length, &end);
  return g_strdup_printf("%.*s%s", (int)(end - text), text, end < text + size ? "…" : "");
}

static char *claim_of(const RbpExport *export) {
  if (export->subject == RBP_SUBJECT_PROOF)
    return rbp_proof_describe(export->result);
  g_autofree char *headline = rbp_result_headline(export->result);
  return g_strdup_printf(_("%s\nK = %d · rounds: %d"), headline,
                         export->result->problem->rules.fewest ? rbp_result_k(export->result)
                                                               : export->result->options.k,
                         export->result->rounds);
}

RbpExportPreview *rbp_export_preview_new(const RbpExport *export, const RbpFormat *format,
                                         GCancellable *cancellable, GError **error) {
  RbpExportPreview preview = {0};
  if (!rbp_export_check(export, format, error))
    return NULL;
  if (format->preview == RBP_PREVIEW_FIGURE) {
    preview.image = image_of(export, cancellable, error);
  } else if (format->preview == RBP_PREVIEW_CLAIM) {
    preview.text = claim_of(export);
  } else {
    g_autoptr(GBytes) contents =
        format->encode(&(RbpEncoding){export, format->extension, cancellable}, error);
    preview.text = contents ? first_lines(contents) : NULL;
  }
  return preview.image || preview.text ? g_memdup2(&preview, sizeof preview) : NULL;
}

void rbp_export_preview_free(RbpExportPreview *preview) {
  cairo_surface_destroy(preview->image);
  g_free(preview->text);
  g_free(preview);
}
