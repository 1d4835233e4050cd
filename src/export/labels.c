/* A blanket as an image of the mask's size: 0 outside, and i under rectangle i, counted from 1. A pixel under
 * several has the first one's number. An exact tiling has the size of its grid of steps. */
#include "export/labels.h"

#include "export/export.h"
#include "io/formats/images/png.h"
#include "model/error.h"
#include "model/step-grid.h"

#include <glib/gi18n-lib.h>

RbpEncoder rbp_encode_labels;

#define NPY_START "\x93NUMPY\1\0"
#define NPY_HEADER_SIZE 128 /* in all; the format asks for a multiple of 64 */

typedef struct {
  int width, height;
  const RbpRect *rects;
  int count;
} Labelling;

static gsize size_of(Labelling of) {
  return (gsize)of.width * of.height;
}

/* A new image with @size bytes for each label, little-endian. */
static guint8 *labels_new(Labelling of, gsize size) {
  guint8 *labels = g_malloc0_n(size_of(of), size);
  for (int i = of.count; i-- > 0;)
    for (int y = of.rects[i].top; y < of.rects[i].bottom; y++)
      for (int x = of.rects[i].left; x < of.rects[i].right; x++)
        for (gsize byte = 0; byte < size; byte++)
          labels[((gsize)y * of.width + x) * size + byte] = (i + 1) >> 8 * byte;
  return labels;
}

/* An array of 16-bit unsigned integers. */
static GBytes *to_npy(Labelling of) {
  GString *file = g_string_new_len(NPY_START, sizeof NPY_START - 1);
  g_autofree char *fields =
      g_strdup_printf("{'descr': '<u2', 'fortran_order': False, 'shape': (%d, %d), }", of.height, of.width);
  int length = NPY_HEADER_SIZE - (int)file->len - 2;
  g_string_append_len(file, ((char[]){(char)length, 0}), 2);
  g_string_append_printf(file, "%-*s\n", length - 1, fields);
  g_autofree guint8 *labels = labels_new(of, 2);
  return g_string_free_to_bytes(g_string_append_len(file, (char *)labels, 2 * (gssize)size_of(of)));
}

const char *rbp_labels_advice(const RbpResult *result) {
  const RbpBlanket *blanket = rbp_result_blanket(result);
  for (int i = 0; result->problem->rules.overlap && i < blanket->count; i++)
    if (rbp_rect_overlaps_any(blanket->rects[i], blanket->rects, i))
      return _(
          "The rectangles overlap, so a pixel under several has the label of the first. CSV and JSON have "
          "each rectangle whole.");
  return NULL;
}

/* A PNG is grey, with 8 bits a pixel, or 16 if there are more than 255 rectangles. */
GBytes *rbp_encode_labels(const RbpEncoding *encoding, GError **error) {
  const RbpResult *result = encoding->export->result;
  const RbpBlanket *blanket = rbp_result_blanket(result);
  const RbpMask *mask = result->problem->mask;
  g_auto(RbpStepGrid) grid =
      result->exact ? rbp_step_grid_new(result->exact, &mask->origin) : (RbpStepGrid){0};
  Labelling of = result->exact
                     ? (Labelling){grid.width, grid.height, rbp_rects(grid.rects), (int)grid.rects->len}
                     : (Labelling){mask->width, mask->height, blanket->rects, blanket->count};
  if (!rbp_mask_check_size(of.width, of.height, NULL)) {
    rbp_fail(error, RBP_ERROR_LIMIT,
             _("an image that holds these rectangles exactly takes %d × %d pixels, which is too large. "
               "Export DXF or CSV, or tile pixels with --max-size"),
             of.width, of.height);
    return NULL;
  }
  if (of.count > G_MAXUINT16) {
    rbp_fail(error, RBP_ERROR_LIMIT, _("this format holds at most %d rectangles. Export them as CSV or JSON"),
             G_MAXUINT16);
    return NULL;
  }
  if (g_str_equal(encoding->extension, "npy"))
    return to_npy(of);
  int size = of.count > 255 ? 2 : 1;
  g_autofree guint8 *labels = labels_new(of, size);
  return rbp_png_encode_grey(labels, of.width, of.height, 8 * size);
}
