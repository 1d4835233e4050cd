#pragma once

#include "model/mask.h"

/* A raw PBM with a black shape. @note is as for rbp_write_mask(). */
GBytes *rbp_pbm_encode(const RbpMask *mask, const char *note);
