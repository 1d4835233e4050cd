/* A DXF drawing goes from records to chains of points, to the outlines of some layers, to pixels. */
#include "io/files/plain-text.h"
#include "io/formats/dxf/binary.h"
#include "io/formats/dxf/frame.h"
#include "io/formats/dxf/rasterise.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define USUAL_SIZE 256
#define SNIFFED_BYTES 65536 /* comments may come first */
#define MAX_NAMED 8         /* warnings of one kind */

/* Curves are traced this much more finely if the scaling asks whether all or any of a pixel is inside. */
#define STRICT_FINENESS 16

static gboolean matches(const RbpSource *source) {
  if (rbp_dxf_is_binary(source))
    return TRUE;
  g_autofree char *start = rbp_plain_text(source->data, MIN(source->size, SNIFFED_BYTES), NULL);
  const char *at = start ? start + strspn(start, " \t\n") : "";
  while (g_str_has_prefix(at, "999") && strchr(at, '\n')) {
    at = strchr(at, '\n') + 1;
    at += strcspn(at, "\n");
    at += strspn(at, " \t\n");
  }
  return *at == '0' && g_str_has_prefix(at + 1 + strspn(at + 1, " \t\n"), "SECTION");
}

static void warn_of_drawing(const RbpSource *source, const RbpDrawing *drawing) {
  if (drawing->is_on_paper)
    rbp_source_warn(
        source, _("its model space is empty, so the first layout in paper space that has a drawing is read"));
  for (guint i = 0; i < drawing->references->len; i++) {
    const RbpDxfRecord *block = drawing->references->pdata[i];
    g_autofree char *name = rbp_excerpt(block->name, strlen(block->name));
    rbp_source_warn(
        source, _("the external reference “%s” is left out. Bind it into the drawing, or open its own file"),
        name);
  }
}

static void warn_of_unread(const RbpSource *source, const GPtrArray *chains) {
  g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < chains->len && g_hash_table_size(named) < 4 * MAX_NAMED; i++) {
    const RbpChain *chain = chains->pdata[i];
    if (chain->count > 0 || !g_hash_table_add(named, (gpointer)chain->record->type))
      continue;
    g_autofree char *type = rbp_excerpt(chain->record->type, strlen(chain->record->type));
    rbp_source_warn(source, _("the %s at line %d, and any like it, is not read"), type, chain->record->line);
  }
}

static void warn_of_unclosed(const RbpSource *source, const RbpDrawing *drawing, const GPtrArray *unclosed) {
  for (guint i = 0; i < MIN(unclosed->len, MAX_NAMED); i++) {
    const RbpChain *chain = unclosed->pdata[i];
    RbpXY start = rbp_chain_point(drawing, chain, 0);
    rbp_source_warn(source,
                    _("the outline with the %s at line %d, from (%g; %g), does not close and is left out"),
                    chain->record->type, chain->record->line, start.x, start.y);
  }
  if (unclosed->len > MAX_NAMED)
    rbp_source_warn(source, _("further pieces that do not close are left out: %u"),
                    unclosed->len - MAX_NAMED);
}

static const char *doubt_about(const RbpOutlines *outlines, gboolean is_mixed) {
  if (is_mixed)
    return _("outlines and filled areas mark different parts, and both are taken");
  if (outlines->has_wide_outline)
    return _("a closed polyline with a width may be an outline or a band");
  if (outlines->has_thin_band)
    return _("a thin polyline does not close, and is read as a band of its width");
  return outlines->is_divided ? _("lines divide an outline, and all that they enclose is taken") : NULL;
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  RbpScaling scaling = source->options->scaling;
  int size = source->options->max_size > 0 ? source->options->max_size : USUAL_SIZE;
  int fineness = scaling == RBP_SCALING_HALF ? size : MIN(STRICT_FINENESS * size, 2 * RBP_MAX_SIDE);
  char *text = rbp_dxf_is_binary(source) ? rbp_dxf_binary_to_text(source)
                                         : rbp_plain_text(source->data, source->size, error);
  g_autoptr(RbpDxf) dxf = text ? rbp_dxf_parse(text, error) : NULL;
  g_autoptr(RbpDrawing) drawing = dxf ? rbp_drawing_new(dxf, fineness, error) : NULL;
  g_auto(RbpLayerChoice) choice = {0};
  if (drawing)
    warn_of_drawing(source, drawing);
  if (!drawing || !rbp_layers_choose(source, drawing, &choice, error))
    return NULL;
  g_autoptr(RbpOutlines) outlines = rbp_outlines_new(drawing, choice.chains);
  warn_of_unread(source, choice.chains);
  warn_of_unclosed(source, drawing, outlines->unclosed);
  gboolean is_mixed = FALSE;
  RbpRaster *raster = rbp_outlines_rasterise(drawing, outlines, size, scaling, &is_mixed, error);
  if (raster) {
    raster->meaning = g_strdup(choice.meaning);
    const char *other = choice.doubt ? choice.doubt : doubt_about(outlines, is_mixed);
    char *frame = rbp_frame_doubt(drawing, outlines, choice.candidates);
    raster->doubt = frame && other ? g_strconcat(other, "; ", frame, NULL) : g_strdup(frame ? frame : other);
    g_free(frame);
  }
  return raster;
}

const RbpDecoder rbp_dxf_decoder = {"DXF", .matches = matches, .decode = decode};
