#include "export/labels.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <png.h>

#define NPY_START "\x93NUMPY\1\0"
#define NPY_HEADER_SIZE 128 /* in all; the format asks for a multiple of 64 */

/* Writes row @y with @size bytes for each label, the most significant first. */
static void fill_row(const RbpBlanket *blanket, int y, guint8 *row, int width, gsize size) {
  for (gsize i = 0; i < width * size; i++)
    row[i] = 0;
  for (int i = 0; i < blanket->count; i++) {
    RbpRect rect = blanket->rects[i];
    for (int x = rect.left; y >= rect.top && y < rect.bottom && x < rect.right; x++) {
      row[x * size] = (i + 1) >> 8;
      row[x * size + size - 1] = (i + 1) & 0xFF;
    }
  }
}

GBytes *rbp_labels_to_npy(const RbpBlanket *blanket, const RbpMask *mask) {
  GString *file = g_string_new_len(NPY_START, sizeof NPY_START - 1);
  g_autofree char *fields = g_strdup_printf("{'descr': '<u2', 'fortran_order': False, 'shape': (%d, %d), }",
                                            mask->height, mask->width);
  int length = NPY_HEADER_SIZE - (int)file->len - 2;
  g_string_append_len(file, ((char[]){(char)length, 0}), 2);
  g_string_append_printf(file, "%-*s\n", length - 1, fields);
  g_autofree guint8 *row = g_malloc0_n(mask->width, 2);
  for (int y = 0; y < mask->height; y++) {
    fill_row(blanket, y, row, mask->width, 2);
    for (gsize x = 0; x < (gsize)mask->width; x++)
      g_string_append_c(g_string_append_c(file, (char)row[2 * x + 1]), (char)row[2 * x]);
  }
  return g_string_free_to_bytes(file);
}

static void append_bytes(png_structp png, png_bytep data, size_t size) {
  g_byte_array_append(png_get_io_ptr(png), data, size);
}

static void flush_nothing(png_structp png) {}

static gboolean write_png(png_structp png, png_infop info, const RbpBlanket *blanket, const RbpMask *mask,
                          guint8 *row) {
  if (setjmp(png_jmpbuf(png)))
    return FALSE;
  int size = blanket->count > 255 ? 2 : 1;
  png_set_IHDR(png, info, mask->width, mask->height, 8 * size, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_write_info(png, info);
  for (int y = 0; y < mask->height; y++) {
    fill_row(blanket, y, row, mask->width, size);
    png_write_row(png, row);
  }
  png_write_end(png, NULL);
  return TRUE;
}

GBytes *rbp_labels_to_png(const RbpBlanket *blanket, const RbpMask *mask, GError **error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  g_autofree guint8 *row = g_malloc_n(mask->width, 2);
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  png_set_write_fn(png, bytes, append_bytes, flush_nothing);
  gboolean is_written = info && write_png(png, info, blanket, mask, row);
  png_destroy_write_struct(&png, &info);
  if (is_written)
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
  rbp_fail(error, RBP_ERROR_LIMIT, _("there is not enough memory for this image. Scale it down first"));
  return NULL;
}
