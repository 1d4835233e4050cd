/* A DXF drawing as pixels: its shape, and the zones that its layers give.
 *
 * Its y runs upward. A zone's layer is no part of the shape unless --layer names it too. Under --inside or
 * --cover, a straight outline is exact. Arcs and most splines may be missed by 0.005 pixel up to a size of
 * 1024, and by more in proportion above that. A spline with a hundred sharp turns may reach 0.01.
 *
 * The reading is called a guess when:
 *
 * - several visible layers have outlines, or only hidden ones do;
 * - outlines and filled areas mark different parts. The shape is their union;
 * - a polyline of a visible width closes, or a very thin one does not;
 * - lines divide an outline, as a bend line does. All that they enclose is then the shape;
 * - the outermost outline may be a sheet's frame, as frame.h decides.
 *
 * Filling the outlines may take 200 million steps, a step being about one edge crossing one line of the
 * scan. So may finding the shape without a grid, where an edge or a rectangle takes 20. */
#include "io/formats/dxf/content.h"
#include "io/formats/dxf/frame.h"
#include "io/formats/dxf/rasterise.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

#define USUAL_SIZE 256

/* Curves are traced this much more finely if the scaling asks whether all or any of a pixel is inside. */
#define STRICT_FINENESS 16

#define LEAST_GAP 1e-6 /* of the drawing's size: a narrower one comes from rounded coordinates */

typedef struct {
  RbpDxfContent content;
  RbpPixelGrid grid;
} Shape;

static void shape_free(gpointer shape) {
  rbp_dxf_content_clear(&((Shape *)shape)->content);
  g_free(shape);
}

static gboolean visit_shape(gconstpointer shape, RbpSliceVisitor *visitor, gpointer data) {
  const Shape *self = shape;
  return rbp_outlines_slice(self->content.drawing, self->content.outlines, &self->grid, visitor, data);
}

static const char *doubt_about(const RbpOutlines *outlines, gboolean is_mixed) {
  if (is_mixed)
    return _("outlines and filled areas mark different parts, and both are taken");
  if (outlines->has_wide_outline)
    return _("a closed polyline with a width may be an outline or a band");
  if (outlines->has_thin_band)
    return _("a thin polyline does not close, and is read as a band of its width");
  return outlines->is_divided ? _("lines divide an outline, and all that they enclose is taken") : NULL;
}

/* The frame holds the shape, and all that must be covered. */
static RbpExtent extent_of(const RbpDxfContent *content) {
  RbpExtent all = content->outlines->extent;
  const GPtrArray *required = content->zones[RBP_ZONE_MUST_COVER];
  for (guint i = 0; i < required->len; i++) {
    RbpExtent part = ((const RbpOutlines *)required->pdata[i])->extent;
    all = (RbpExtent){{MIN(all.low.x, part.low.x), MIN(all.low.y, part.low.y)},
                      {MAX(all.high.x, part.high.x), MAX(all.high.y, part.high.y)}};
  }
  return all;
}

/* Each layer is filled by itself, so that an outline on one is no hole in that of another. */
static gboolean add_zone(RbpRaster *raster, const RbpDxfContent *content, const RbpPixelGrid *grid,
                         RbpZone zone, GError **error) {
  for (guint i = 0; i < content->zones[zone]->len; i++) {
    if (!raster->zones[zone]) {
      raster->zones[zone] = rbp_mask_new(grid->width, grid->height);
      raster->zones[zone]->origin = raster->origin;
    }
    if (!rbp_outlines_rasterise(content->drawing, content->zones[zone]->pdata[i], grid,
                                rbp_zone_scaling(zone), raster->zones[zone]->pixels, &(gboolean){0}, error))
      return FALSE;
  }
  return TRUE;
}

static RbpPixelGrid grid_for(const RbpDxfContent *content, int size, RbpScaling scaling) {
  return rbp_pixel_grid_around(extent_of(content), size,
                               scaling == RBP_SCALING_ANY || content->zones[RBP_ZONE_MUST_COVER]->len > 0);
}

static RbpRaster *rasterise(const RbpDxfContent *content, int size, RbpScaling scaling, gboolean *is_mixed,
                            GError **error) {
  if (rbp_extent_size(content->outlines->extent) < RBP_SMALLEST_DRAWING) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("the drawing has no closed outline. Close the outline, or export it as a polyline"));
    return NULL;
  }
  RbpExtent extent = extent_of(content);
  RbpPixelGrid grid = grid_for(content, size, scaling);
  g_autoptr(RbpRaster) raster =
      rbp_raster_new(&(RbpReadOptions){0}, grid.width, grid.height, RBP_RASTER_DRAWING, 1, error);
  if (!raster)
    return NULL;
  double pixel = rbp_extent_size(extent) / size;
  raster->origin.to_source = (RbpAffine){pixel, 0, grid.left, 0, -pixel, grid.top};
  raster->origin.min_x = extent.low.x;
  raster->origin.min_y = extent.low.y;
  raster->origin.max_x = extent.high.x;
  raster->origin.max_y = extent.high.y;
  raster->origin.units = content->drawing->units;
  g_autofree guint8 *pixels = g_malloc0(rbp_raster_size(raster));
  gboolean ok =
      rbp_outlines_rasterise(content->drawing, content->outlines, &grid, scaling, pixels, is_mixed, error);
  for (gsize i = 0; i < rbp_raster_size(raster); i++)
    if (pixels[i])
      rbp_raster_set(raster, i, 1);
  for (RbpZone zone = 0; ok && zone < RBP_ZONE_KINDS; zone++)
    ok = add_zone(raster, content, &grid, zone, error);
  return ok ? g_steal_pointer(&raster) : NULL;
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  const RbpReadOptions *options = source->options;
  int size = options->max_size > 0 ? options->max_size : USUAL_SIZE;
  gboolean is_strict = options->scaling != RBP_SCALING_HALF || rbp_read_options_have_zones(options);
  g_auto(RbpDxfContent) content = {0};
  if (!rbp_dxf_content_read(&content, source,
                            is_strict ? MIN(STRICT_FINENESS * size, 2 * RBP_MAX_SIDE) : size, error))
    return NULL;
  gboolean is_mixed = FALSE;
  RbpRaster *raster = rasterise(&content, size, options->scaling, &is_mixed, error);
  if (!raster)
    return NULL;
  raster->meaning = g_strdup(content.choice.meaning);
  const char *other = content.choice.doubt ? content.choice.doubt : doubt_about(content.outlines, is_mixed);
  g_autofree char *frame = rbp_frame_doubt(content.drawing, content.outlines, content.choice.candidates);
  raster->doubt = frame && other ? g_strconcat(other, "; ", frame, NULL) : g_strdup(frame ? frame : other);
  Shape shape = {content, grid_for(&content, size, options->scaling)};
  raster->geometry =
      (RbpGeometry){visit_shape, g_memdup2(&shape, sizeof shape), shape_free, .least_gap = LEAST_GAP * size};
  content = (RbpDxfContent){0};
  return raster;
}

const RbpDecoder rbp_dxf_decoder = {"DXF", .matches = rbp_dxf_matches, .decode = decode, .has_outlines = TRUE,
                                    .has_zones = TRUE};
