/* A TIFF file is a chain of directories, each of one image. Some are reduced copies of others. The directory
 * of a thumbnail may have child directories (SubIFDs), and the real image may be one of those. A directory
 * may also be the transparency mask of another.
 *
 * Thumbnails and overviews are not pages, and a transparency mask is the alpha of its image. A --page past
 * the last counts masks too, so page 2 of one image with a mask is that mask. An ImageJ stack with one
 * directory has the pages that "images=N" states, as far as the file holds them. */
#include "io/formats/tiff/file.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_DIRECTORIES 65535
#define MAX_CHILDREN 32 /* of a page, that are searched for its mask */

typedef struct {
  RbpTiffPage page;
  gboolean is_mask, is_attached; /* an attached mask belongs to another image, and is no page */
} Image;

typedef struct {
  GArray *images; /* Image: those of full size, in the file's order */
  GArray *pages;  /* RbpTiffPage */
} Contents;

typedef struct {
  GArray *images;
  GArray *children; /* toff_t: offsets of directories */
  toff_t largest;   /* of the reduced images, in case there is nothing else */
  guint64 largest_size;
  int count;
} Directories;

static void contents_clear(gpointer data) {
  g_array_unref(((Contents *)data)->images);
  g_array_unref(((Contents *)data)->pages);
}

static void contents_unref(Contents *contents) {
  g_rc_box_release_full(contents, contents_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Contents, contents_unref)

static gboolean is_full_size_mask(TIFF *tiff) {
  guint32 type = 0;
  guint16 photometric = 0;
  TIFFGetField(tiff, TIFFTAG_SUBFILETYPE, &type);
  TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &photometric);
  return !(type & FILETYPE_REDUCEDIMAGE) && (type & FILETYPE_MASK || photometric == PHOTOMETRIC_MASK);
}

static void add_directory(Directories *found, TIFF *tiff) {
  guint32 type = 0, width = 0, height = 0;
  guint16 count = 0;
  toff_t offset = TIFFCurrentDirOffset(tiff), *children = NULL;
  found->count++;
  TIFFGetField(tiff, TIFFTAG_SUBFILETYPE, &type);
  TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
  if (!(type & FILETYPE_REDUCEDIMAGE)) {
    g_array_append_val(found->images, ((Image){{.directory = offset}, .is_mask = is_full_size_mask(tiff)}));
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

/* The N of "images=N" in ImageJ's description, if the pixels are stored in the way of its stacks; else 0. */
static guint64 declared_stack_size(TIFF *tiff) {
  const char *text = NULL;
  guint16 compression = 0, planar = 0, channels = 0, photometric = 0;
  TIFFGetField(tiff, TIFFTAG_IMAGEDESCRIPTION, &text);
  TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &photometric);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_COMPRESSION, &compression);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &planar);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &channels);
  const char *line = text && g_str_has_prefix(text, "ImageJ=") ? strstr(text, "\nimages=") : NULL;
  gboolean is_raw = compression == COMPRESSION_NONE && !TIFFIsTiled(tiff) &&
                    photometric <= PHOTOMETRIC_PALETTE && (planar == PLANARCONFIG_CONTIG || channels == 1);
  return line && is_raw ? g_ascii_strtoull(line + strlen("\nimages="), NULL, 10) : 0;
}

/* ImageJ may write only a stack's first directory. The other images then follow the first one's pixels.
 * Returns FALSE if the file ends amid them. A file with room for just one image is complete: programs that
 * save one image of a stack often keep its description. */
static gboolean add_stack(Directories *found, const RbpTiff *file) {
  TIFF *tiff = file->tiff;
  toff_t directory = g_array_index(found->images, Image, 0).page.directory;
  gboolean is_open = TIFFCurrentDirOffset(tiff) == directory && TIFFLastDirectory(tiff);
  guint64 declared = is_open ? declared_stack_size(tiff) : 0;
  if (declared < 2)
    return TRUE;
  guint32 height = 0;
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
  guint64 start = TIFFGetStrileOffset(tiff, 0), row_size = TIFFScanlineSize64(tiff);
  guint64 end = directory > start ? MIN(directory, file->source->size) : file->source->size;
  if (start == 0 || start >= end || row_size == 0 || height == 0)
    return TRUE;
  guint64 count = MIN(declared, (end - start) / row_size / height);
  for (guint64 i = 1; i < count && found->count <= MAX_DIRECTORIES; i++, found->count++)
    g_array_append_val(found->images,
                       ((Image){.page = {directory, .pixels = start + i * row_size * height}}));
  return count < 2 || count == declared;
}

/* The format does not say whose a mask is. If there are as many masks as other images, they pair up in order.
 * Otherwise a mask belongs to the image just before it. */
static void attach_masks(GArray *list) {
  Image *images = &g_array_index(list, Image, 0);
  guint masks = 0;
  for (guint i = 0; i < list->len; i++)
    masks += images[i].is_mask;
  for (guint i = 0, next = 0; i < list->len; i++) {
    if (!images[i].is_mask)
      continue;
    while (next < list->len && images[next].is_mask)
      next++;
    Image *owner = &images[2 * masks == list->len ? next++ : MAX(i, 1) - 1];
    images[i].is_attached = !owner->is_mask;
    if (images[i].is_attached)
      owner->page.mask = images[i].page.directory;
  }
}

static gboolean list_images(RbpTiff *file, GArray *images, GError **error) {
  g_autoptr(GArray) children = g_array_new(FALSE, FALSE, sizeof(toff_t));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  Directories found = {.images = images, .children = children};
  gboolean is_complete = add_chain(&found, file->tiff);
  if (is_complete && images->len == 1)
    is_complete = add_stack(&found, file);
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
  if (!is_complete && images->len == 0)
    return rbp_tiff_fail(file, error);
  if (!is_complete)
    rbp_source_warn(file->source, _("some of its images cannot be read, and are not counted"));
  if (images->len == 0) {
    rbp_source_warn(file->source, _("it holds only a reduced copy of an image, and that is read"));
    g_array_append_val(images, ((Image){.page.directory = found.largest}));
  }
  return TRUE;
}

static Contents *list_contents(RbpTiff *file, GError **error) {
  g_autoptr(Contents) contents = g_rc_box_new(Contents);
  *contents =
      (Contents){g_array_new(FALSE, FALSE, sizeof(Image)), g_array_new(FALSE, FALSE, sizeof(RbpTiffPage))};
  if (!list_images(file, contents->images, error))
    return NULL;
  attach_masks(contents->images);
  for (guint i = 0; i < contents->images->len; i++)
    if (!g_array_index(contents->images, Image, i).is_attached)
      g_array_append_val(contents->pages, g_array_index(contents->images, Image, i).page);
  rbp_source_cache(file->source, g_rc_box_acquire(contents), (GDestroyNotify)contents_unref);
  return g_steal_pointer(&contents);
}

/* Looks for a mask among the children of the open page. Returns FALSE if it has none, and so is still open.
 */
static gboolean search_children(TIFF *tiff, RbpTiffPage *page) {
  guint16 count = 0;
  toff_t *listed = NULL;
  if (!TIFFGetField(tiff, TIFFTAG_SUBIFD, &count, &listed))
    return FALSE;
  g_autofree toff_t *children = g_memdup2(listed, count * sizeof(toff_t));
  for (int i = 0; i < MIN(count, MAX_CHILDREN) && !page->mask; i++)
    if (children[i] != page->directory && TIFFSetSubDirectory(tiff, children[i]) && is_full_size_mask(tiff))
      page->mask = children[i];
  return TRUE;
}

gboolean rbp_tiff_open_directory(RbpTiff *file, toff_t directory, GError **error) {
  g_clear_pointer(&file->first_error, g_free);
  if (!TIFFSetSubDirectory(file->tiff, directory))
    return rbp_tiff_fail(file, error);
  g_clear_pointer(&file->first_error, g_free); /* about tags that do not matter, since it opened */
  return TRUE;
}

/* A number past the last page counts the masks too, so page 2 of one image with a mask is that mask. */
gboolean rbp_tiff_choose_page(RbpTiff *file, RbpTiffPage *page, GError **error) {
  Contents *cached = rbp_source_cached(file->source);
  g_autoptr(Contents) contents = cached ? g_rc_box_acquire(cached) : list_contents(file, error);
  if (!contents)
    return FALSE;
  int wanted = file->source->options->page, count = (int)contents->pages->len;
  gboolean counts_masks = wanted > count && wanted <= (int)contents->images->len;
  int index = rbp_source_choose_page(file->source, count, counts_masks ? NULL : error);
  if (index < 0 && !counts_masks)
    return FALSE;
  *page = counts_masks ? g_array_index(contents->images, Image, wanted - 1).page
                       : g_array_index(contents->pages, RbpTiffPage, index);
  return rbp_tiff_open_directory(file, page->directory, error) &&
         (page->mask || !search_children(file->tiff, page) ||
          rbp_tiff_open_directory(file, page->directory, error));
}
