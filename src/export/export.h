/* Everything that can be taken away, for the window and the command line alike. */
#pragma once

#include "export/result.h"
#include "render/run-charts.h"
#include "render/scene.h"

#include <gio/gio.h>

typedef enum {
  RBP_SUBJECT_CANVAS, /* also the blanket, the animation and the whole run */
  RBP_SUBJECT_OBJECTIVE,
  RBP_SUBJECT_CHARTS,
  RBP_SUBJECT_TREE,
  RBP_SUBJECT_PANES, /* one round, as on its slide */
  RBP_SUBJECT_SLIDES,
  RBP_SUBJECT_LABELS,
  RBP_SUBJECT_COCO,
  RBP_SUBJECT_COMPARISON,
  RBP_SUBJECT_SWEEP,
} RbpSubject;

typedef struct {
  RbpSubject subject;
  GPtrArray *runs;  /* finished; at least one, and just one for the subjects before the comparison */
  char *name;       /* of the mask */
  RbpScene *scene;  /* the canvas as it is shown, or NULL for the run's end */
  RbpLayers layers; /* of the animation and the slides */
  int round;        /* of the panes; 0 for the last */
  RbpChartAxes axes;
  RbpCoordinates coordinates; /* of the blanket's CSV */
} RbpExport;

RbpExport *rbp_export_new(RbpSubject subject, const char *name);
void rbp_export_free(RbpExport *export);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpExport, rbp_export_free)

/* Fails, listing the choices, unless the extension of @path is a format of the subject. */
gboolean rbp_export_check_path(RbpSubject subject, const char *path, GError **error);

/* Whether a file of that subject and name needs the run's pictures. */
gboolean rbp_export_needs_pictures(RbpSubject subject, const char *path);

/* Whether a file of that name needs the run's witnesses. */
gboolean rbp_export_is_proof(const char *path);

/* Writes atomically, in the format of the extension. Any thread may call it. */
gboolean rbp_export_write(const RbpExport *export, const char *path, GCancellable *cancellable,
                          GError **error);
