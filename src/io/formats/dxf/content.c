#include "io/formats/dxf/content.h"

#include "io/files/plain-text.h"
#include "io/formats/dxf/binary.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SNIFFED_BYTES 65536 /* comments may come first */
#define MAX_NAMED 8         /* warnings of one kind */

gboolean rbp_dxf_matches(const RbpSource *source) {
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

static RbpOutlines *outlines_of(const RbpSource *source, const RbpDrawing *drawing, const GPtrArray *chains) {
  RbpOutlines *outlines = rbp_outlines_new(drawing, chains);
  warn_of_unread(source, chains);
  warn_of_unclosed(source, drawing, outlines->unclosed);
  return outlines;
}

gboolean rbp_dxf_content_read(RbpDxfContent *content, const RbpSource *source, int size, GError **error) {
  char *text = rbp_dxf_is_binary(source) ? rbp_dxf_binary_to_text(source)
                                         : rbp_plain_text(source->data, source->size, error);
  content->dxf = text ? rbp_dxf_parse(text, error) : NULL;
  content->drawing = content->dxf ? rbp_drawing_new(content->dxf, size, error) : NULL;
  if (!content->drawing)
    return FALSE;
  warn_of_drawing(source, content->drawing);
  if (!rbp_layers_choose(source, content->drawing, &content->choice, error))
    return FALSE;
  content->outlines = outlines_of(source, content->drawing, content->choice.chains);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++) {
    const GPtrArray *layers = content->choice.zones[zone];
    content->zones[zone] = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_outlines_free);
    for (guint i = 0; i < layers->len; i++)
      g_ptr_array_add(content->zones[zone], outlines_of(source, content->drawing, layers->pdata[i]));
  }
  return TRUE;
}

void rbp_dxf_content_clear(RbpDxfContent *content) {
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    g_clear_pointer(&content->zones[zone], g_ptr_array_unref);
  g_clear_pointer(&content->outlines, rbp_outlines_free);
  rbp_layer_choice_clear(&content->choice);
  g_clear_pointer(&content->drawing, rbp_drawing_free);
  g_clear_pointer(&content->dxf, rbp_dxf_free);
}
