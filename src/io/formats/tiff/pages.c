/* A TIFF file is a chain of directories, each of one image. Some are reduced copies of others. The directory
 * of a thumbnail may have child directories (SubIFDs), and the real image may be one of those. */
#include "io/formats/tiff/file.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

#define MAX_DIRECTORIES 65535

typedef struct {
  GArray *pages, *children; /* toff_t: offsets of directories */
  toff_t largest;           /* of the reduced images, in case there is nothing else */
  guint64 largest_size;
  int count;
} Directories;

static void add_directory(Directories *found, TIFF *tiff) {
  guint32 type = 0, width = 0, height = 0;
  guint16 count = 0;
  toff_t offset = TIFFCurrentDirOffset(tiff), *children = NULL;
  found->count++;
  TIFFGetField(tiff, TIFFTAG_SUBFILETYPE, &type);
  TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
  if (!(type & FILETYPE_REDUCEDIMAGE)) {
    g_array_append_val(found->pages, offset);
    return;
  }
  if ((guint64)width * height >= found->largest_size) {
    found->largest = offset;
    found->largest_size = (guint64)width * height + 1;
  }
  if (TIFFGetField(tiff, TIFFTAG_SUBIFD, &count, &children) && found->children->len <= MAX_DIRECTORIES)
    g_array_append_vals(found->children, children, count);
}

/* FALSE if a directory cannot be read. */
static gboolean add_chain(Directories *found, TIFF *tiff) {
  for (add_directory(found, tiff); !TIFFLastDirectory(tiff) && found->count <= MAX_DIRECTORIES;) {
    if (!TIFFReadDirectory(tiff))
      return FALSE;
    add_directory(found, tiff);
  }
  return TRUE;
}

static gboolean list_pages(RbpTiff *file, GArray *pages, GError **error) {
  g_autoptr(GArray) children = g_array_new(FALSE, FALSE, sizeof(toff_t));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  Directories found = {.pages = pages, .children = children};
  gboolean is_complete = add_chain(&found, file->tiff);
  for (guint i = 0; i < children->len && found.count <= MAX_DIRECTORIES; i++) {
    toff_t child = g_array_index(children, toff_t, i);
    if (child == 0 || !g_hash_table_add(seen, GSIZE_TO_POINTER(child)))
      continue;
    if (TIFFSetSubDirectory(file->tiff, child))
      add_directory(&found, file->tiff);
    else
      is_complete = FALSE;
  }
  if (found.count > MAX_DIRECTORIES)
    return rbp_fail(error, RBP_ERROR_LIMIT,
                    _("it holds more than the limit of %d images. Save the one that you need"),
                    MAX_DIRECTORIES);
  if (!is_complete && pages->len == 0)
    return rbp_tiff_fail(file, error);
  if (!is_complete)
    rbp_source_warn(file->source, _("some of its images cannot be read, and are not counted"));
  if (pages->len == 0) {
    rbp_source_warn(file->source, _("it holds only a reduced copy of an image, and that is read"));
    g_array_append_val(pages, found.largest);
  }
  rbp_source_cache(file->source, g_array_ref(pages), (GDestroyNotify)g_array_unref);
  return TRUE;
}

gboolean rbp_tiff_choose_page(RbpTiff *file, GError **error) {
  GArray *cached = rbp_source_cached(file->source);
  g_autoptr(GArray) pages = cached ? g_array_ref(cached) : g_array_new(FALSE, FALSE, sizeof(toff_t));
  if (!cached && !list_pages(file, pages, error))
    return FALSE;
  int page = rbp_source_choose_page(file->source, (int)pages->len, error);
  g_clear_pointer(&file->first_error, g_free);
  if (page < 0 ||
      (!TIFFSetSubDirectory(file->tiff, g_array_index(pages, toff_t, page)) && !rbp_tiff_fail(file, error)))
    return FALSE;
  g_clear_pointer(&file->first_error, g_free); /* about tags that do not matter, since the page opened */
  return TRUE;
}
