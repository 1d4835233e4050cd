/* Holds a child that adapts to the room that it gets. Where the sizer has a size request, it asks for just
 * that and not for what the child needs. Soon after its size changes it emits "resized", for the child to be
 * rearranged. */
#pragma once

#include <adwaita.h>

#define RBP_TYPE_ADAPTIVE_BIN (rbp_adaptive_bin_get_type())
G_DECLARE_FINAL_TYPE(RbpAdaptiveBin, rbp_adaptive_bin, RBP, ADAPTIVE_BIN, AdwBin)
