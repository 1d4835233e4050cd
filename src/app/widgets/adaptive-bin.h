/* Holds a child that adapts to the space it gets. If the bin has a size request, that is the size it asks
 * for, whatever the child needs. Soon after its size changes it emits "resized", so that the child can be
 * rearranged. */
#pragma once

#include <adwaita.h>

#define RBP_TYPE_ADAPTIVE_BIN (rbp_adaptive_bin_get_type())
G_DECLARE_FINAL_TYPE(RbpAdaptiveBin, rbp_adaptive_bin, RBP, ADAPTIVE_BIN, AdwBin)
