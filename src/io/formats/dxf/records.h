/* The structure of an ASCII DXF file: pairs of a group code and a value, cut into records at each code 0. */
#pragma once

#include <glib.h>

typedef struct {
  int code;
  double value;
} RbpDxfNumber;

typedef struct {
  char *name, *key; /* as in layer-names.h */
  gboolean is_off, is_frozen;
} RbpDxfLayer;

typedef struct {
  const char *type, *name; /* never NULL */
  const RbpDxfLayer *layer;
  int line;
  const GArray *numbers; /* RbpDxfNumber, of the whole file */
  guint first, count;    /* those that are its own */
} RbpDxfRecord;

typedef struct {
  char *text;         /* the strings point into it */
  GArray *records;    /* those of the sections BLOCKS and ENTITIES */
  GArray *numbers;    /* the values that are numbers */
  GHashTable *blocks; /* a name, in any case → 1 + the index of its BLOCK record */
  guint entities;     /* the index of the first record of ENTITIES */
  GHashTable *layers; /* a key → its RbpDxfLayer */
  int units;          /* $INSUNITS */
} RbpDxf;

/* Takes ownership of @text. Each block and section ends with a record of type ENDBLK or ENDSEC. */
RbpDxf *rbp_dxf_parse(char *text, GError **error);
void rbp_dxf_free(RbpDxf *dxf);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpDxf, rbp_dxf_free)

static inline const RbpDxfRecord *rbp_dxf_record(const RbpDxf *dxf, guint index) {
  return &g_array_index(dxf->records, RbpDxfRecord, index);
}

static inline RbpDxfNumber rbp_dxf_number_at(const RbpDxfRecord *record, guint index) {
  return g_array_index(record->numbers, RbpDxfNumber, record->first + index);
}

/* The record's first value with that code, or @fallback. The second reads it as a count or as flags. */
double rbp_dxf_number(const RbpDxfRecord *record, int code, double fallback);
int rbp_dxf_integer(const RbpDxfRecord *record, int code, int fallback);

/* The record that opens the block of that name, or NULL. */
const RbpDxfRecord *rbp_dxf_find_block(const RbpDxf *dxf, const char *name);
