#include "export/export.h"

#include "export/coco.h"
#include "export/dxf.h"
#include "export/figure-layouts.h"
#include "export/gif.h"
#include "export/labels.h"
#include "export/rows.h"
#include "export/tikz.h"
#include "io/files/file.h"
#include "io/saved/saved-run.h"
#include "methods/measures.h"
#include "model/error.h"
#include "proof/proof.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define FIGURES "png", "svg", "pdf"

static const char *const extensions[][12] = {
    [RBP_SUBJECT_CANVAS] = {FIGURES, "json", "csv", "tex", "gif", RBP_RUN_EXTENSION, "dxf", "npy",
                            RBP_PROOF_EXTENSION},
    [RBP_SUBJECT_OBJECTIVE] = {FIGURES},
    [RBP_SUBJECT_CHARTS] = {FIGURES, "csv"},
    [RBP_SUBJECT_TREE] = {FIGURES},
    [RBP_SUBJECT_PANES] = {FIGURES},
    [RBP_SUBJECT_SLIDES] = {"pdf"},
    [RBP_SUBJECT_LABELS] = {"png", "npy"},
    [RBP_SUBJECT_COCO] = {"json"},
    [RBP_SUBJECT_COMPARISON] = {FIGURES, "csv", "tex"},
    [RBP_SUBJECT_SWEEP] = {FIGURES, "csv", "tex"},
};

RbpExport *rbp_export_new(RbpSubject subject, const char *name) {
  RbpExport *export = g_new(RbpExport, 1);
  *export = (RbpExport){subject, g_ptr_array_new_with_free_func((GDestroyNotify)rbp_run_unref),
                        g_utf8_make_valid(name, -1), .layers = RBP_LAYER_AUTOMATIC};
  return export;
}

void rbp_export_free(RbpExport *export) {
  g_ptr_array_unref(export->runs);
  g_free(export->name);
  g_clear_pointer(&export->scene, rbp_scene_free);
  g_free(export);
}

gboolean rbp_export_check_path(RbpSubject subject, const char *path, GError **error) {
  g_autofree char *extension = rbp_file_extension(path);
  if (g_strv_contains(extensions[subject], extension))
    return TRUE;
  g_autofree char *choices = g_strjoinv(", .", (char **)extensions[subject]);
  return rbp_fail(error, RBP_ERROR_USAGE, _("the file’s name must end in one of .%s"), choices);
}

gboolean rbp_export_needs_pictures(RbpSubject subject, const char *path) {
  g_autofree char *extension = rbp_file_extension(path);
  return subject == RBP_SUBJECT_PANES || subject == RBP_SUBJECT_SLIDES || g_str_equal(extension, "gif") ||
         g_str_equal(extension, RBP_RUN_EXTENSION);
}

gboolean rbp_export_is_proof(const char *path) {
  g_autofree char *extension = rbp_file_extension(path);
  return g_str_equal(extension, RBP_PROOF_EXTENSION);
}

static RbpScene *scene_of(const RbpExport *export) {
  RbpRun *run = export->runs->pdata[0];
  return export->scene ? rbp_scene_copy(export->scene)
                       : rbp_scene_new_for_round(run, rbp_run_rounds(run), RBP_LAYER_BLANKET);
}

static RbpSlides slides_of(const RbpExport *export, GCancellable *cancellable) {
  return (RbpSlides){export->runs->pdata[0], export->layers, export->axes,
                     export->scene ? export->scene->underlay : (RbpUnderlay){0}, cancellable};
}

static RbpFigure *figure_of(const RbpExport *export, GError **error) {
  RbpRun *run = export->runs->pdata[0];
  RbpSlides slides = slides_of(export, NULL);
  switch (export->subject) {
  case RBP_SUBJECT_CANVAS:
    return rbp_canvas_figure_new(scene_of(export));
  case RBP_SUBJECT_OBJECTIVE:
    return rbp_charts_figure_new(run, RBP_CHART_OBJECTIVE, export->axes);
  case RBP_SUBJECT_CHARTS:
    return rbp_charts_figure_new(run, RBP_CHART_KINDS - 1, export->axes);
  case RBP_SUBJECT_PANES:
    return rbp_slide_new(&slides, export->round > 0 ? export->round : rbp_run_rounds(run));
  case RBP_SUBJECT_COMPARISON:
    return rbp_comparison_figure_new(export->runs);
  case RBP_SUBJECT_SWEEP:
    return rbp_sweep_figure_new(export->runs);
  default:
    if (rbp_run_node(run, 0, &(RbpNode){0}))
      return rbp_tree_figure_new(run);
    rbp_fail(error, RBP_ERROR_INPUT, _("this run has no search tree. Only branch and price has one"));
    return NULL;
  }
}

static char *table_of(const RbpExport *export, gboolean is_latex) {
  RbpRowsKind kind = is_latex ? RBP_ROWS_BRIEF : RBP_ROWS_FULL;
  RbpScore best = export->subject == RBP_SUBJECT_COMPARISON ? rbp_measure_best_error(export->runs) : -1;
  g_autoptr(RbpTextTable) table = rbp_rows_new(kind, best >= 0);
  for (guint i = 0; i < export->runs->len; i++)
    rbp_rows_add(table, kind, export->name, export->runs->pdata[i], best);
  return is_latex ? rbp_text_table_to_latex(table) : rbp_text_table_to_csv(table, 0);
}

static char *text_of(const RbpExport *export, const char *extension, GError **error) {
  RbpRun *run = export->runs->pdata[0];
  if (export->subject == RBP_SUBJECT_COCO)
    return rbp_coco_encode(rbp_result_blanket(run), &rbp_run_mask(run)->origin, export->name, error);
  if (g_str_equal(extension, "dxf"))
    return rbp_dxf_encode(rbp_result_blanket(run), &rbp_run_mask(run)->origin);
  if (export->subject >= RBP_SUBJECT_COMPARISON)
    return table_of(export, g_str_equal(extension, "tex"));
  if (export->subject == RBP_SUBJECT_CHARTS)
    return rbp_result_to_trace(run);
  if (g_str_equal(extension, "tex")) {
    g_autoptr(RbpScene) scene = rbp_scene_new_for_round(run, rbp_run_rounds(run), RBP_LAYER_BLANKET);
    if (export->scene)
      rbp_scene_follow(scene, export->scene);
    return rbp_tikz_encode(scene, export->name);
  }
  return g_str_equal(extension, "json") ? rbp_result_to_json(run)
                                        : rbp_result_to_csv(run, export->coordinates);
}

static GBytes *contents_of(const RbpExport *export, const char *extension, GCancellable *cancellable,
                           GError **error) {
  RbpRun *run = export->runs->pdata[0];
  RbpSlides slides = slides_of(export, cancellable);
  if ((g_str_equal(extension, "npy") || export->subject == RBP_SUBJECT_LABELS) &&
      rbp_run_best(run)->count > G_MAXUINT16) {
    rbp_fail(error, RBP_ERROR_LIMIT, _("this format holds at most %d rectangles. Export them as CSV or JSON"),
             G_MAXUINT16);
    return NULL;
  }
  if (g_str_equal(extension, "npy"))
    return rbp_labels_to_npy(rbp_result_blanket(run), rbp_run_mask(run));
  if (export->subject == RBP_SUBJECT_LABELS)
    return rbp_labels_to_png(rbp_result_blanket(run), rbp_run_mask(run), error);
  if (export->subject == RBP_SUBJECT_SLIDES)
    return rbp_slides_to_pdf(&slides, error);
  if (g_str_equal(extension, "gif"))
    return rbp_gif_encode(&slides, error);
  if (g_str_equal(extension, RBP_RUN_EXTENSION))
    return rbp_saved_run_encode(run, export->name, error);
  if (g_str_equal(extension, RBP_PROOF_EXTENSION))
    return rbp_proof_find(run, cancellable, error);
  if (g_strv_contains(extensions[RBP_SUBJECT_TREE], extension)) {
    g_autoptr(RbpFigure) figure = figure_of(export, error);
    return figure ? rbp_figure_to_file(figure, extension, error) : NULL;
  }
  char *text = text_of(export, extension, error);
  return text ? g_bytes_new_take(text, strlen(text)) : NULL;
}

gboolean rbp_export_write(const RbpExport *export, const char *path, GCancellable *cancellable,
                          GError **error) {
  if (!rbp_export_check_path(export->subject, path, error))
    return FALSE;
  g_autofree char *extension = rbp_file_extension(path);
  g_autoptr(GBytes) contents = contents_of(export, extension, cancellable, error);
  return contents && rbp_file_write(path, contents, error);
}
