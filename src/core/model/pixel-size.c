#include "model/pixel-size.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean rbp_pixel_size_find(const RbpOrigin *origin, RbpPixelSize *size) {
  gboolean has_map = origin->map.state == RBP_MAP_PLACED;
  RbpAffine m = has_map ? rbp_affine_after(origin->map.from_source, origin->to_source) : origin->to_source;
  *size = (RbpPixelSize){hypot(m.a, m.d), hypot(m.b, m.e), has_map ? origin->map.units : origin->units};
  return size->units != RBP_UNITS_PIXELS || size->width != 1 || size->height != 1;
}

char *rbp_pixel_size_describe(const RbpOrigin *origin) {
  RbpPixelSize size;
  if (!rbp_pixel_size_find(origin, &size))
    return NULL;
  const char *units = rbp_units_symbol(size.units);
  if (size.units == RBP_UNITS_PIXELS)
    units = _("source pixels");
  else if (size.units == RBP_UNITS_DEGREES)
    units = _("degrees");
  else if (size.units == RBP_UNITS_NONE)
    units = origin->map.state == RBP_MAP_PLACED ? _("map units") : _("drawing units");
  return g_strdup_printf(_("Pixel size: %g × %g %s"), size.width, size.height, units);
}
