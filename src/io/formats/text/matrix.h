#pragma once

#include "model/mask.h"

/* Rows of 0 and 1. @note is as for rbp_write_mask(). */
GBytes *rbp_csv_encode(const RbpMask *mask, const char *note);
