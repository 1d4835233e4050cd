/* Binary numbers as NumPy and TIFF store them. */
#pragma once

#include <glib.h>

typedef enum { RBP_SAMPLE_UNSIGNED, RBP_SAMPLE_SIGNED, RBP_SAMPLE_FLOAT } RbpSampleKind;

typedef struct {
  RbpSampleKind kind;
  int bytes;
  gboolean is_big_endian;
} RbpSampleType;

gboolean rbp_sample_type_is_known(RbpSampleType type);

double rbp_sample_read(RbpSampleType type, const guint8 *data);
