/* What is to be exported, for the window and the command line alike. export/formats.h writes it. */
#pragma once

#include "export/result.h"
#include "render/run-charts.h"
#include "render/scene.h"
#include "study/table.h"
#include "teach/pricing/steps.h"

#include <gio/gio.h>

/* What a file shows. These are flags, since one format may serve several. */
typedef enum {
  RBP_SUBJECT_CANVAS = 1 << 0,
  RBP_SUBJECT_BLANKET = 1 << 1,
  RBP_SUBJECT_SOURCE = 1 << 2, /* the blanket in the source's coordinates */
  RBP_SUBJECT_RUN = 1 << 3,
  RBP_SUBJECT_PROOF = 1 << 4,
  RBP_SUBJECT_LABELS = 1 << 5,
  RBP_SUBJECT_COCO = 1 << 6,
  RBP_SUBJECT_PANES = 1 << 7, /* one round, as on its slide */
  RBP_SUBJECT_SLIDES = 1 << 8,
  RBP_SUBJECT_OBJECTIVE = 1 << 9,
  RBP_SUBJECT_CHARTS = 1 << 10,
  RBP_SUBJECT_TREE = 1 << 11,
  RBP_SUBJECT_COMPARISON = 1 << 12, /* a study of one mask and one K */
  RBP_SUBJECT_SWEEP = 1 << 13,      /* of one mask and one method */
  RBP_SUBJECT_PRICING = 1 << 14,    /* the steps of one round's pricing, as slides */
  RBP_SUBJECT_STUDY = 1 << 15,      /* any other */
  RBP_SUBJECT_ROWS = 1 << 16,       /* the cases of a study */
  RBP_SUBJECT_MAP = 1 << 17,        /* the blanket in the map's coordinates */
  RBP_SUBJECT_OUTLINES = 1 << 18,   /* just the rectangles, upright, for a plotter, a cutter or CAD */
} RbpSubject;

/* Those that go through the rounds of one run. */
#define RBP_SUBJECTS_OF_ROUNDS                                                                               \
  (RBP_SUBJECT_RUN | RBP_SUBJECT_PANES | RBP_SUBJECT_SLIDES | RBP_SUBJECT_OBJECTIVE | RBP_SUBJECT_CHARTS)

/* Those that show a study of one mask. */
#define RBP_SUBJECTS_OF_ONE_MASK (RBP_SUBJECT_COMPARISON | RBP_SUBJECT_SWEEP)

typedef struct {
  RbpSubject subject;
  char *name;           /* of the mask */
  const char *warning;  /* about how its file was read; interned, or NULL */
  RbpResult *result;    /* the first that was added */
  GPtrArray *runs;      /* finished: several for a comparison, and none for a tiling or another study */
  RbpStudyTable *study; /* of a study; else NULL */
  RbpScene *scene;      /* the canvas as the window shows it, or NULL */
  RbpLayers layers;
  int round; /* of the canvas and the panes; 0 for the last */
  RbpChartAxes axes;
  RbpCoordinates coordinates; /* of CSV, DXF and GeoJSON */
  gboolean is_y_up;           /* a DXF of an image stands upright */
  RbpPricingSteps *pricing;   /* as the window shows it, with the index of its step; or NULL */
  int pricing_step;
  RbpPricingKind pricing_kind; /* by which the round is priced if that is NULL */
} RbpExport;

RbpExport *rbp_export_new(RbpSubject subject, const char *name);

/* The same, and it shares @study. A comparison also needs its runs added. */
RbpExport *rbp_export_new_for_study(RbpSubject subject, const char *name, RbpStudyTable *study);

RbpExport *rbp_export_ref(RbpExport *export);
void rbp_export_unref(RbpExport *export);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpExport, rbp_export_unref)

/* Shares @result, and the @run that ended with it unless that is NULL. */
void rbp_export_add(RbpExport *export, const RbpResult *result, RbpRun *run);

/* A new reference to the first run. If there is none, it is one round that shows the result. */
RbpRun *rbp_export_run(const RbpExport *export);

/* The same, once the master's optimum of every round is settled. That takes time, and uses GLPK. */
RbpRun *rbp_export_run_with_optima(const RbpExport *export, GCancellable *cancellable);

/* The round of that @run that is to be shown. */
int rbp_export_round(const RbpExport *export, RbpRun *run);

/* A new scene of the canvas. */
RbpScene *rbp_export_scene(const RbpExport *export, GCancellable *cancellable);

gboolean rbp_fail_without_tree(GError **error);
gboolean rbp_fail_without_prices(GError **error);

/* One file that is being made. */
typedef struct {
  const RbpExport *export;
  const char *extension;
  GCancellable *cancellable; /* may be NULL */
} RbpEncoding;

/* The contents of a file, or NULL with @error set. */
typedef GBytes *RbpEncoder(const RbpEncoding *encoding, GError **error);
