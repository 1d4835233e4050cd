/* Where a TIFF page lies on a map, by the OGC GeoTIFF standard. */
#pragma once

#include "model/origin.h"

#include <tiffio.h>

/* Of the open directory. It never fails: the state says what is wrong with the tags. */
RbpMap rbp_geotiff_read(TIFF *tiff);
