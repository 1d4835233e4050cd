#include "export/export.h"

#include "exact/master-optimum.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

static RbpCoordinates coordinates_of(RbpSubject subject) {
  if (subject == RBP_SUBJECT_MAP)
    return RBP_COORDINATES_MAP;
  return subject == RBP_SUBJECT_SOURCE ? RBP_COORDINATES_SOURCE : RBP_COORDINATES_DEFAULT;
}

RbpExport *rbp_export_new(RbpSubject subject, const char *name) {
  RbpExport *export = g_atomic_rc_box_new(RbpExport);
  *export = (RbpExport){subject,
                        g_utf8_make_valid(name, -1),
                        .layers = RBP_LAYER_AUTOMATIC,
                        .coordinates = coordinates_of(subject),
                        .is_y_up = subject == RBP_SUBJECT_OUTLINES,
                        .runs = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_run_unref)};
  return export;
}

RbpExport *rbp_export_new_for_study(RbpSubject subject, const char *name, RbpStudyTable *study) {
  RbpExport *export = rbp_export_new(subject, name);
  export->study = rbp_study_table_ref(study);
  return export;
}

RbpExport *rbp_export_ref(RbpExport *export) {
  return g_atomic_rc_box_acquire(export);
}

static void export_clear(gpointer data) {
  RbpExport *export = data;
  g_free(export->name);
  g_clear_pointer(&export->result, rbp_result_unref);
  g_ptr_array_unref(export->runs);
  g_clear_pointer(&export->study, rbp_study_table_unref);
  g_clear_pointer(&export->scene, rbp_scene_free);
  g_clear_pointer(&export->pricing, rbp_pricing_steps_unref);
}

void rbp_export_unref(RbpExport *export) {
  g_atomic_rc_box_release_full(export, export_clear);
}

void rbp_export_add(RbpExport *export, const RbpResult *result, RbpRun *run) {
  if (!export->result)
    export->result = rbp_result_ref(result);
  if (run)
    g_ptr_array_add(export->runs, rbp_run_ref(run));
}

RbpRun *rbp_export_run(const RbpExport *export) {
  return export->runs->len > 0 ? rbp_run_ref(export->runs->pdata[0]) : rbp_run_new_for_result(export->result);
}

RbpRun *rbp_export_run_with_optima(const RbpExport *export, GCancellable *cancellable) {
  RbpRun *run = rbp_export_run(export);
  if (rbp_run_pending_optima(run) > 0)
    rbp_solve_master_optima(run, 1, rbp_run_rounds(run), cancellable);
  return run;
}

int rbp_export_round(const RbpExport *export, RbpRun *run) {
  return export->round > 0 ? MIN(export->round, rbp_run_rounds(run)) : rbp_run_rounds(run);
}

RbpScene *rbp_export_scene(const RbpExport *export, GCancellable *cancellable) {
  if (export->scene)
    return rbp_scene_copy(export->scene);
  g_autoptr(RbpRun) run = rbp_export_run(export);
  int round = rbp_export_round(export, run);
  g_autoptr(RbpScene) scene = rbp_scene_new_for_round(run, round, export->layers);
  if (!(scene->layers & RBP_LAYER_FRACTIONAL) || !scene->is_loose)
    return g_steal_pointer(&scene);
  int kept = rbp_run_picture_round(run, round);
  rbp_solve_master_optima(run, kept, kept, cancellable);
  return rbp_scene_new_for_round(run, round, export->layers);
}

gboolean rbp_fail_without_tree(GError **error) {
  return rbp_fail(error, RBP_ERROR_INPUT, _("this run has no search tree. Only branch and price has one"));
}

gboolean rbp_fail_without_prices(GError **error) {
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("there are no prices to search. Only a round of column generation has them"));
}
