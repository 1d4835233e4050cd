#include "state/selection.h"

#include "edit/transform.h"

void rbp_selection_clear(RbpSelection *selection) {
  g_clear_pointer(&selection->piece, rbp_mask_unref);
  g_clear_pointer(&selection->beneath, rbp_mask_unref);
  selection->rect = (RbpRect){0};
}

void rbp_selection_set(RbpSelection *selection, RbpDocument *document, RbpRect rect) {
  rbp_selection_clear(selection);
  selection->rect = rbp_rect_intersect(rect, rbp_mask_frame(rbp_document_mask(document)));
}

RbpMask *rbp_selection_copy(const RbpSelection *selection, RbpDocument *document) {
  const RbpMask *mask = rbp_document_mask(document);
  if (selection->piece)
    return rbp_mask_ref(selection->piece);
  return rbp_rect_is_empty(selection->rect) ? rbp_mask_ref(mask) : rbp_mask_window(mask, selection->rect);
}

static void make_floating(RbpSelection *selection, RbpDocument *document) {
  if (selection->piece)
    return;
  selection->piece = rbp_selection_copy(selection, document);
  selection->beneath = rbp_mask_copy(rbp_document_mask(document));
  rbp_mask_fill(selection->beneath, selection->rect, FALSE);
}

void rbp_selection_move(RbpSelection *selection, RbpDocument *document, RbpPixel corner) {
  make_floating(selection, document);
  RbpMask *stroke = rbp_document_stroke_mask(document);
  rbp_paint_restore(stroke, selection->beneath, selection->rect);
  selection->rect = rbp_rect_moved(rbp_mask_frame(selection->piece), corner.x, corner.y);
  rbp_paint_piece(stroke, selection->piece, corner);
  rbp_document_show_stroke(document);
}

void rbp_selection_delete(RbpSelection *selection, RbpDocument *document) {
  if (rbp_rect_is_empty(selection->rect))
    return;
  make_floating(selection, document);
  g_autoptr(RbpMask) beneath = g_steal_pointer(&selection->beneath);
  rbp_selection_clear(selection);
  rbp_document_replace(document, beneath);
}

gboolean rbp_selection_paste(RbpSelection *selection, RbpDocument *document, const RbpMask *piece,
                             GError **error) {
  const RbpMask *mask = rbp_document_mask(document);
  RbpRect frame = rbp_rect_hull(rbp_mask_frame(mask), rbp_mask_frame(piece));
  if (!rbp_mask_check_size(frame.right, frame.bottom, error))
    return FALSE;
  RbpPixel corner = {(frame.right - piece->width) / 2, (frame.bottom - piece->height) / 2};
  if (!rbp_rect_is_empty(selection->rect))
    corner = (RbpPixel){CLAMP(selection->rect.left, 0, frame.right - piece->width),
                        CLAMP(selection->rect.top, 0, frame.bottom - piece->height)};
  RbpSelection pasted = {rbp_rect_moved(rbp_mask_frame(piece), corner.x, corner.y), rbp_mask_ref(piece),
                         rbp_mask_window(mask, frame)};
  g_autoptr(RbpMask) result = rbp_mask_copy(pasted.beneath);
  rbp_paint_piece(result, piece, corner);
  rbp_document_replace(document, result);
  rbp_selection_clear(selection);
  *selection = pasted;
  return TRUE;
}
