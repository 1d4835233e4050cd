#pragma once

#include <glib.h>

/* Aborts if a parser misbehaves on the data. */
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);
