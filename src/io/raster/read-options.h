/* How a file is to be read. */
#pragma once

#include "edit/rescale.h"

typedef enum {
  RBP_SHAPE_AUTO,
  RBP_SHAPE_LIGHT,
  RBP_SHAPE_DARK,
  RBP_SHAPE_NONZERO,
  RBP_SHAPE_ALPHA,
  RBP_SHAPE_INNER, /* chosen automatically within a plain margin */
  RBP_SHAPE_CHOICES,
} RbpShapeChoice;

/* As --shape takes them. */
extern const char *const rbp_shape_names[RBP_SHAPE_CHOICES];

/* What is kept from one reading of a file to the next, so that many pages need it parsed only once. */
typedef struct {
  int pages;     /* 0 until it is known */
  gpointer data; /* the decoder's */
  GDestroyNotify free;
} RbpPageCache;

void rbp_page_cache_clear(RbpPageCache *cache);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpPageCache, rbp_page_cache_clear)

/* All zeros reads automatically, at full size. */
typedef struct {
  RbpShapeChoice shape;
  gboolean has_threshold;
  double threshold;                   /* values above it are light, or opaque */
  char *labels;                       /* as for rbp_labels_parse(); NULL for none */
  char **layers;                      /* of a drawing; NULL to choose */
  char **zone_layers[RBP_ZONE_KINDS]; /* patterns for the layers that make each zone; or NULL */
  int page;                           /* from 1; 0 to choose */
  int max_size;                       /* 0 for none */
  RbpScaling scaling;                 /* also for the pixels that a drawing's outline cuts */
  RbpFitting fitting;
  gboolean soft;               /* also read to what degree each pixel is shape */
  gboolean without_rules;      /* ignore the rules that the file stores */
  gboolean without_thin_parts; /* do not look for parts and holes that are too thin to appear */
  gboolean has_exact_shape;    /* the mask only goes with one, so it may well be empty or full */
  gboolean with_preview;
  gboolean with_labels; /* also tell the labels apart */
  RbpPageCache *cache;  /* may be NULL; not owned */
} RbpReadOptions;

static inline gboolean rbp_shape_is_automatic(const RbpReadOptions *options) {
  return !options->labels && (options->shape == RBP_SHAPE_AUTO || options->shape == RBP_SHAPE_INNER);
}

static inline gboolean rbp_read_options_have_zones(const RbpReadOptions *options) {
  return options->zone_layers[RBP_ZONE_KEEP_OUT] || options->zone_layers[RBP_ZONE_MUST_COVER] ||
         options->zone_layers[RBP_ZONE_IGNORE];
}

/* The copy owns its strings. */
RbpReadOptions rbp_read_options_copy(const RbpReadOptions *options);
void rbp_read_options_clear(RbpReadOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpReadOptions, rbp_read_options_clear)

/* A stored value, or a colour. */
typedef struct {
  gboolean is_colour;
  double value; /* 0xRRGGBB for a colour */
} RbpLabel;

/* Reads a list such as "1,2,#ff0000" into a new array of RbpLabel. */
GArray *rbp_labels_parse(const char *text, GError **error);

/* The inverse. The caller frees the text. */
char *rbp_labels_format(const RbpLabel *labels, guint count);
