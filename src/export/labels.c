/* A blanket as an image of the mask's size: 0 outside, and i under rectangle i, counted from 1. */
#include "export/export.h"
#include "io/formats/images/png.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

RbpEncoder rbp_encode_labels;

#define NPY_START "\x93NUMPY\1\0"
#define NPY_HEADER_SIZE 128 /* in all; the format asks for a multiple of 64 */

/* A new image with @size bytes for each label, little-endian. */
static guint8 *labels_new(const RbpBlanket *blanket, const RbpMask *mask, gsize size) {
  guint8 *labels = g_malloc0_n(rbp_mask_size(mask), size);
  for (int i = 0; i < blanket->count; i++)
    for (int y = blanket->rects[i].top; y < blanket->rects[i].bottom; y++)
      for (int x = blanket->rects[i].left; x < blanket->rects[i].right; x++)
        for (gsize byte = 0; byte < size; byte++)
          labels[((gsize)y * mask->width + x) * size + byte] = (i + 1) >> 8 * byte;
  return labels;
}

/* An array of 16-bit unsigned integers. */
static GBytes *to_npy(const RbpBlanket *blanket, const RbpMask *mask) {
  GString *file = g_string_new_len(NPY_START, sizeof NPY_START - 1);
  g_autofree char *fields = g_strdup_printf("{'descr': '<u2', 'fortran_order': False, 'shape': (%d, %d), }",
                                            mask->height, mask->width);
  int length = NPY_HEADER_SIZE - (int)file->len - 2;
  g_string_append_len(file, ((char[]){(char)length, 0}), 2);
  g_string_append_printf(file, "%-*s\n", length - 1, fields);
  g_autofree guint8 *labels = labels_new(blanket, mask, 2);
  return g_string_free_to_bytes(g_string_append_len(file, (char *)labels, 2 * (gssize)rbp_mask_size(mask)));
}

/* A PNG is grey, with 8 bits a pixel, or 16 if there are more than 255 rectangles. */
GBytes *rbp_encode_labels(const RbpEncoding *encoding, GError **error) {
  const RbpBlanket *blanket = rbp_result_blanket(encoding->export->result);
  const RbpMask *mask = encoding->export->result->problem->mask;
  if (blanket->count > G_MAXUINT16) {
    rbp_fail(error, RBP_ERROR_LIMIT, _("this format holds at most %d rectangles. Export them as CSV or JSON"),
             G_MAXUINT16);
    return NULL;
  }
  if (g_str_equal(encoding->extension, "npy"))
    return to_npy(blanket, mask);
  int size = blanket->count > 255 ? 2 : 1;
  g_autofree guint8 *labels = labels_new(blanket, mask, size);
  return rbp_png_encode_grey(labels, mask->width, mask->height, 8 * size);
}
