/* A TIFF file is a chain of directories, each of one image. Some are reduced copies of others. A thumbnail
 * may also hold the real image among its own directories, the SubIFDs. */
#include "io/formats/tiff/file.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

#define MAX_DIRECTORIES 65535

typedef struct {
  GArray *pages, *children; /* toff_t: offsets of directories */
  toff_t largest;           /* of the reduced images, in case there is nothing else */
  guint64 largest_size;
  int count;
} Survey;

static void note_directory(Survey *statistics, TIFF *tiff) {
  guint32 type = 0, width = 0, height = 0;
  guint16 count = 0;
  toff_t offset = TIFFCurrentDirOffset(tiff), *children = NULL;
  statistics->count++;
  TIFFGetField(tiff, TIFFTAG_SUBFILETYPE, &type);
  TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
  if (!(type & FILETYPE_REDUCEDIMAGE)) {
    g_array_append_val(statistics->pages, offset);
    return;
  }
  if ((guint64)width * height >= statistics->largest_size) {
    statistics->largest = offset;
    statistics->largest_size = (guint64)width * height + 1;
  }
  if (TIFFGetField(tiff, TIFFTAG_SUBIFD, &count, &children) && statistics->children->len <= MAX_DIRECTORIES)
    g_array_append_vals(statistics->children, children, count);
}

/* FALSE if the chain breaks off. */
static gboolean note_chain(Survey *statistics, TIFF *tiff) {
  for (note_directory(statistics, tiff); !TIFFLastDirectory(tiff) && statistics->count <= MAX_DIRECTORIES;) {
    if (!TIFFReadDirectory(tiff))
      return FALSE;
    note_directory(statistics, tiff);
  }
  return TRUE;
}

gboolean rbp_tiff_choose_page(RbpTiff *file, GError **error) {
  g_autoptr(GArray) pages = g_array_new(FALSE, FALSE, sizeof(toff_t));
  g_autoptr(GArray) children = g_array_new(FALSE, FALSE, sizeof(toff_t));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  Survey statistics = {.pages = pages, .children = children};
  gboolean is_whole = note_chain(&statistics, file->tiff);
  for (guint i = 0; i < children->len && statistics.count <= MAX_DIRECTORIES; i++) {
    toff_t child = g_array_index(children, toff_t, i);
    if (child == 0 || !g_hash_table_add(seen, GSIZE_TO_POINTER(child)))
      continue;
    if (TIFFSetSubDirectory(file->tiff, child))
      note_directory(&statistics, file->tiff);
    else
      is_whole = FALSE;
  }
  if (statistics.count > MAX_DIRECTORIES)
    return rbp_fail(error, RBP_ERROR_LIMIT,
                    _("it holds more than the limit of %d images. Save the one that you need"),
                    MAX_DIRECTORIES);
  if (!is_whole && pages->len == 0)
    return rbp_tiff_fail(file, error);
  if (!is_whole)
    rbp_source_warn(file->source, _("some of its images cannot be read, and are not counted"));
  if (pages->len == 0) {
    rbp_source_warn(file->source, _("it holds only a reduced copy of an image, and that is read"));
    g_array_append_val(pages, statistics.largest);
  }
  int page = rbp_source_choose_page(file->source, (int)pages->len, error);
  g_clear_pointer(&file->complaint, g_free);
  if (page < 0 ||
      (!TIFFSetSubDirectory(file->tiff, g_array_index(pages, toff_t, page)) && !rbp_tiff_fail(file, error)))
    return FALSE;
  g_clear_pointer(&file->complaint, g_free); /* about tags that do not matter, since the page opened */
  return TRUE;
}
