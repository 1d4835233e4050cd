#include "io/formats/numpy/stack.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_INSTANCES 100000
#define MAX_COVERAGE 0.99 /* slices that cover more of the frame have the background among them */

typedef struct {
  double value; /* of its pixels; 0 if it has none */
  gsize area;
} Instance;

/* How many set pixels are also set in the slice before. */
static gsize count_repeats(const RbpNpyHeader *header, const guint8 *data) {
  gsize count = 0;
  for (gint64 y = 0; y < header->height; y++)
    for (gint64 x = 0; x < header->width; x++)
      for (gint64 slice = 1; slice < header->slices; slice++)
        count +=
            rbp_npy_value(header, data, slice, x, y) > 0 && rbp_npy_value(header, data, slice - 1, x, y) > 0;
  return count;
}

/* The sizes alone may suggest the wrong axis, as (35, 51, 12) does. Neighbouring rows of a mask are alike,
 * and neighbouring instances are not. */
static RbpNpyHeader along_instances(const RbpNpyHeader *header, const guint8 *data) {
  RbpNpyHeader other = *header;
  other.has_channels = !header->has_channels;
  other.slices = header->has_channels ? header->height : header->width;
  other.height = header->has_channels ? header->width : header->slices;
  other.width = header->has_channels ? header->slices : header->height;
  gboolean is_plausible = other.slices <= header->slices || other.width == other.height;
  return is_plausible && 4 * count_repeats(&other, data) < count_repeats(header, data) ? other : *header;
}

/* FALSE if a slice has a negative value, or two positive ones. */
static gboolean measure(const RbpNpyHeader *header, const guint8 *data, Instance *instances) {
  for (gint64 y = 0; y < header->height; y++)
    for (gint64 x = 0; x < header->width; x++)
      for (gint64 slice = 0; slice < header->slices; slice++) {
        double value = rbp_npy_value(header, data, slice, x, y);
        Instance *instance = &instances[slice];
        if (value < 0 || (value > 0 && instance->area > 0 && value != instance->value))
          return FALSE;
        if (value > 0)
          *instance = (Instance){value, instance->area + 1};
      }
  return TRUE;
}

/* Gives the instances that @text lists an area of 0, so that they keep all of their pixels. */
static void favour_labels(const char *text, Instance *instances, gint64 count) {
  g_autoptr(GArray) labels = text ? rbp_labels_parse(text, NULL) : NULL;
  for (guint i = 0; labels && i < labels->len; i++) {
    double label = g_array_index(labels, RbpLabel, i).value;
    if (label >= 1 && label <= (double)count)
      instances[(gint64)label - 1].area = 0;
  }
}

/* A pixel of several instances goes to the smallest, so that one inside another is not lost. Returns how many
 * pixels have a label. */
static gsize paint(const RbpNpyHeader *header, const guint8 *data, const Instance *instances,
                   RbpRaster *raster, gboolean *has_overlap) {
  gsize covered = 0;
  for (gint64 y = 0; y < header->height; y++)
    for (gint64 x = 0; x < header->width; x++) {
      gint64 owner = -1;
      for (gint64 slice = 0; slice < header->slices; slice++)
        if (rbp_npy_value(header, data, slice, x, y) > 0) {
          *has_overlap |= owner >= 0;
          owner = owner < 0 || instances[slice].area < instances[owner].area ? slice : owner;
        }
      covered += owner >= 0;
      rbp_raster_set(raster, y * header->width + x, owner < 0 ? NAN : (double)owner + 1);
    }
  return covered;
}

static RbpRaster *fail_slices_differ(const RbpNpyHeader *header, GError **error) {
  rbp_fail(error, RBP_ERROR_PAGES,
           _("the array has shape %s, and its %d slices differ. Choose one with --page, or save one"),
           header->shape, (int)header->slices);
  return NULL;
}

RbpRaster *rbp_npy_read_stack(const RbpSource *source, const RbpNpyHeader *header, const guint8 *data,
                              GError **error) {
  RbpNpyHeader stack = along_instances(header, data);
  g_autofree Instance *instances = stack.slices <= MAX_INSTANCES ? g_new0(Instance, stack.slices) : NULL;
  if (!instances || !measure(&stack, data, instances))
    return fail_slices_differ(header, error);
  g_autoptr(RbpRaster) raster =
      rbp_raster_new(source->options, stack.width, stack.height, RBP_RASTER_REGIONS, 255, error);
  if (!raster)
    return NULL;
  favour_labels(source->options->labels, instances, stack.slices);
  gboolean has_overlap = FALSE;
  if ((double)paint(&stack, data, instances, raster, &has_overlap) >
      MAX_COVERAGE * (double)rbp_raster_size(raster))
    return fail_slices_differ(header, error);
  /* In an archive of several arrays, the pages are those arrays. */
  gboolean are_pages = *source->pages == 0 && stack.has_channels == header->has_channels;
  if (are_pages)
    *source->pages = (int)stack.slices;
  raster->meaning = g_strdup_printf(_("the union of its %d masks"), (int)stack.slices);
  if (!source->options->with_labels)
    raster->doubt = g_strdup_printf(_("only one of the masks may be meant, and %s chooses it"),
                                    are_pages ? "--page" : "--label");
  else if (has_overlap)
    rbp_source_warn(source,
                    _("its masks overlap, and the smallest gets each shared pixel. %s reads one whole"),
                    are_pages ? "--page" : "--label");
  return g_steal_pointer(&raster);
}
