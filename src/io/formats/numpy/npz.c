/* NumPy's .npz: a ZIP archive of .npy files, each of which is a page. */
#include "io/files/file.h"
#include "io/files/plain-text.h"
#include "io/formats/numpy/npy.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <zip.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(zip_t, zip_discard)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(zip_file_t, zip_fclose)

static gboolean matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "PK\3\4", 4);
}

static zip_t *open_archive(const RbpSource *source) {
  zip_source_t *buffer = zip_source_buffer_create(source->data, source->size, 0, NULL);
  zip_t *archive = buffer ? zip_open_from_source(buffer, ZIP_RDONLY, NULL) : NULL;
  if (!archive)
    zip_source_free(buffer);
  return archive;
}

static gboolean has_entry(zip_t *archive, const char *name) {
  return zip_name_locate(archive, name, 0) >= 0;
}

/* NULL if it holds arrays that can be read. */
static const char *advice_for(zip_t *archive, guint arrays) {
  if (!archive)
    return _("this ZIP archive is truncated or damaged. Export or copy it again");
  if (has_entry(archive, "xl/workbook.xml") || has_entry(archive, "xl/workbook.bin") ||
      has_entry(archive, "content.xml"))
    return _("this is a spreadsheet. Save its sheet as CSV");
  if (has_entry(archive, "format.npy") && has_entry(archive, "shape.npy") && has_entry(archive, "data.npy"))
    return _("this is a sparse matrix of SciPy. Save it with numpy.save(name, matrix.toarray())");
  return arrays > 0 ? NULL : _("this ZIP archive holds no NumPy array. Unpack it, and open the mask in it");
}

static RbpRaster *decode_entry(const RbpSource *source, zip_t *archive, zip_uint64_t index,
                               const RbpReadOptions *options, GError **error) {
  zip_stat_t entry = {0};
  zip_stat_index(archive, index, 0, &entry);
  if (entry.size > RBP_MAX_FILE_SIZE) {
    rbp_fail_unpacked_size(error);
    return NULL;
  }
  g_autoptr(zip_file_t) file = zip_fopen_index(archive, index, 0);
  g_autofree guint8 *data = g_malloc(entry.size + 1);
  RbpSource array = {data, entry.size, options, source->warnings, source->layers, source->pages};
  /* Reading past the end checks the checksum. */
  if (file && zip_fread(file, data, entry.size + 1) == (zip_int64_t)entry.size &&
      zip_fread(file, data + entry.size, 1) == 0 && rbp_npy_decoder.matches(&array))
    return rbp_npy_decoder.decode(&array, error);
  rbp_fail_damaged("NumPy", _("it holds no image"), error);
  return NULL;
}

/* If there is just one array, the page chooses among its slices. */
static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_autoptr(zip_t) archive = open_archive(source);
  g_autoptr(GArray) arrays = g_array_new(FALSE, FALSE, sizeof(zip_uint64_t));
  for (zip_uint64_t i = 0; archive && (zip_int64_t)i < zip_get_num_entries(archive, 0); i++) {
    const char *name = zip_get_name(archive, i, 0);
    if (name && g_str_has_suffix(name, ".npy"))
      g_array_append_val(arrays, i);
  }
  const char *advice = advice_for(archive, arrays->len);
  if (advice) {
    rbp_fail(error, RBP_ERROR_INPUT, "%s", advice);
    return NULL;
  }
  if (arrays->len == 1)
    return decode_entry(source, archive, g_array_index(arrays, zip_uint64_t, 0), source->options, error);
  int page = rbp_source_choose_page(source, (int)arrays->len, error);
  if (page < 0)
    return NULL;
  zip_uint64_t index = g_array_index(arrays, zip_uint64_t, page);
  const char *name = zip_get_name(archive, index, 0);
  g_autofree char *excerpt = rbp_excerpt(name, strlen(name) - strlen(".npy"));
  RbpReadOptions whole = *source->options;
  whole.page = 0;
  if (source->options->page == 0)
    rbp_source_warn(source, _("the first array is “%s”"), excerpt);
  return decode_entry(source, archive, index, &whole, error);
}

const RbpDecoder rbp_npz_decoder = {"NumPy archive", .matches = matches, .decode = decode};
