/* To add an output format:
 *
 * 1. Write its encoder, say as count.c, and list that in meson.build. This one writes the number of
 *    rectangles:
 *
 *      #include "export/export.h"
 *
 *      RbpEncoder rbp_encode_count;
 *
 *      GBytes *rbp_encode_count(const RbpEncoding *encoding, GError **error) {
 *        GString *text = g_string_new(NULL);
 *        g_string_printf(text, "%d\n", rbp_result_blanket(encoding->export->result)->count);
 *        return g_string_free_to_bytes(text);
 *      }
 *
 * 2. Add rbp_encode_count to the line of RbpEncoder below, and this row before the closing {0} of
 *    rbp_formats:
 *
 *      {"count", N_("Count"), RBP_SUBJECT_BLANKET, RBP_PREVIEW_TEXT, rbp_encode_count},
 *
 * Then "-o FILE.count" writes it, and the window has it under Export → Rectangles. */
#include "export/formats.h"

#include "export/coco.h"
#include "export/geojson.h"
#include "export/long-table.h"
#include "export/outlines.h"
#include "export/rows.h"
#include "io/files/file.h"
#include "io/saved/json-values.h"
#include "io/saved/saved-run.h"
#include "methods/registry.h"
#include "model/error.h"
#include "proof/proof.h"
#include "study/json.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define FIGURES                                                                                              \
  (RBP_SUBJECT_CANVAS | RBP_SUBJECT_PANES | RBP_SUBJECT_OBJECTIVE | RBP_SUBJECT_CHARTS | RBP_SUBJECT_TREE |  \
   RBP_SUBJECTS_OF_ONE_MASK)
#define CHOSEN_BY_NAME                                                                                       \
  (RBP_SUBJECT_CANVAS | RBP_SUBJECT_BLANKET | RBP_SUBJECT_SOURCE | RBP_SUBJECT_MAP | RBP_SUBJECT_RUN |       \
   RBP_SUBJECT_PROOF)

/* Takes @text, which may be NULL. */
static GBytes *bytes_of(char *text) {
  return text ? g_bytes_new_take(text, strlen(text)) : NULL;
}

static GBytes *encode_json(const RbpEncoding *encoding, GError **error) {
  return bytes_of(rbp_json_finish(rbp_result_to_object(encoding->export->result, encoding->export->warning)));
}

static GBytes *encode_csv(const RbpEncoding *encoding, GError **error) {
  return bytes_of(rbp_result_to_csv(encoding->export->result, encoding->export->coordinates, NULL));
}

static GBytes *encode_coco(const RbpEncoding *encoding, GError **error) {
  return bytes_of(rbp_coco_encode(encoding->export->result, encoding->export->name, error));
}

static GBytes *encode_trace(const RbpEncoding *encoding, GError **error) {
  g_autoptr(RbpRun) run = rbp_export_run_with_optima(encoding->export, encoding->cancellable);
  return g_cancellable_set_error_if_cancelled(encoding->cancellable, error) ? NULL
                                                                            : bytes_of(rbp_run_to_trace(run));
}

static GBytes *encode_rows(const RbpEncoding *encoding, GError **error) {
  const RbpExport *export = encoding->export;
  gboolean is_latex = g_str_equal(encoding->extension, "tex");
  const GPtrArray *cases = export->study->data->cases;
  RbpRowsKind kind = (is_latex ? RBP_ROWS_BRIEF : RBP_ROWS_FULL) |
                     (export->subject == RBP_SUBJECT_COMPARISON ? RBP_ROWS_DEVIATION : 0) |
                     (rbp_study_table_is_fewest(export->study, 0) ? RBP_ROWS_COUNT : 0);
  g_autoptr(RbpTextTable) table = rbp_rows_new(kind);
  double best = NAN;
  for (guint i = 0; i < cases->len; i++)
    best = fmin(best, rbp_case_objective(cases->pdata[i]));
  for (guint i = 0; i < cases->len; i++)
    rbp_rows_add(table, kind, cases->pdata[i], best);
  return bytes_of(is_latex ? rbp_text_table_to_latex(table) : rbp_text_table_to_csv(table, TRUE));
}

static GBytes *encode_tables(const RbpEncoding *encoding, GError **error) {
  g_autoptr(RbpTextTable) table = rbp_long_table_new(encoding->export->study, RBP_LONG_CSV_ALL);
  return bytes_of(rbp_text_table_to_csv(table, TRUE));
}

static GBytes *encode_study(const RbpEncoding *encoding, GError **error) {
  return rbp_study_json_write(encoding->export->study->data);
}

static GBytes *encode_run(const RbpEncoding *encoding, GError **error) {
  g_autoptr(RbpRun) run = rbp_export_run(encoding->export);
  return rbp_saved_run_encode(run, encoding->export->name, error);
}

static GBytes *encode_proof(const RbpEncoding *encoding, GError **error) {
  g_autoptr(RbpRun) run = rbp_export_run(encoding->export);
  return rbp_proof_find(run, encoding->cancellable, error);
}

RbpEncoder rbp_encode_figure, rbp_encode_dxf, rbp_encode_geojson, rbp_encode_outlines_svg,
    rbp_encode_outlines_pdf, rbp_encode_tikz, rbp_encode_labels, rbp_encode_slides, rbp_encode_pricing_slides,
    rbp_encode_gif, rbp_encode_report, rbp_encode_report_latex;

const RbpFormat rbp_formats[] = {
    {"pdf", N_("Report as PDF"), RBP_SUBJECT_STUDY, RBP_PREVIEW_FIGURE, rbp_encode_report},
    {"csv", N_("Tables as CSV"), RBP_SUBJECT_STUDY, RBP_PREVIEW_TEXT, encode_tables},
    {"tex", N_("Tables as LaTeX"), RBP_SUBJECT_STUDY, RBP_PREVIEW_TEXT, rbp_encode_report_latex},
    {"png", N_("Curves as PNG"), RBP_SUBJECT_STUDY, RBP_PREVIEW_FIGURE, rbp_encode_figure},
    {"svg", N_("Curves as SVG"), RBP_SUBJECT_STUDY, RBP_PREVIEW_FIGURE, rbp_encode_figure},
    {"png", "PNG", FIGURES, RBP_PREVIEW_FIGURE, rbp_encode_figure},
    {"svg", "SVG", FIGURES, RBP_PREVIEW_FIGURE, rbp_encode_figure},
    {"pdf", "PDF", FIGURES, RBP_PREVIEW_FIGURE, rbp_encode_figure},
    {"csv", "CSV", RBP_SUBJECT_BLANKET | RBP_SUBJECT_SOURCE, RBP_PREVIEW_TEXT, encode_csv},
    {"json", "JSON", RBP_SUBJECT_BLANKET, RBP_PREVIEW_TEXT, encode_json},
    {"dxf", "DXF", RBP_SUBJECT_SOURCE, RBP_PREVIEW_TEXT, rbp_encode_dxf},
    {"geojson", "GeoJSON", RBP_SUBJECT_SOURCE | RBP_SUBJECT_MAP, RBP_PREVIEW_TEXT, rbp_encode_geojson},
    {"csv", "CSV", RBP_SUBJECT_MAP, RBP_PREVIEW_TEXT, encode_csv},
    {"dxf", "DXF", RBP_SUBJECT_MAP, RBP_PREVIEW_TEXT, rbp_encode_dxf},
    {"svg", "SVG", RBP_SUBJECT_OUTLINES, RBP_PREVIEW_FIGURE, rbp_encode_outlines_svg},
    {"pdf", "PDF", RBP_SUBJECT_OUTLINES, RBP_PREVIEW_FIGURE, rbp_encode_outlines_pdf},
    {"dxf", N_("Upright DXF"), RBP_SUBJECT_OUTLINES, RBP_PREVIEW_TEXT, rbp_encode_dxf},
    {"tex", "TikZ", RBP_SUBJECT_BLANKET, RBP_PREVIEW_TEXT, rbp_encode_tikz},
    {"json", "JSON", RBP_SUBJECT_COCO, RBP_PREVIEW_TEXT, encode_coco},
    {"png", "PNG", RBP_SUBJECT_LABELS, RBP_PREVIEW_FIGURE, rbp_encode_labels},
    {"npy", "NumPy", RBP_SUBJECT_LABELS, RBP_PREVIEW_FIGURE, rbp_encode_labels},
    {"csv", N_("Table as CSV"), RBP_SUBJECT_CHARTS, RBP_PREVIEW_TEXT, encode_trace},
    {"csv", N_("Table as CSV"), RBP_SUBJECTS_OF_ONE_MASK | RBP_SUBJECT_ROWS, RBP_PREVIEW_TEXT, encode_rows},
    {"tex", N_("Table as LaTeX"), RBP_SUBJECTS_OF_ONE_MASK, RBP_PREVIEW_TEXT, encode_rows},
    {"json", N_("Study, to open again"), RBP_SUBJECTS_OF_ONE_MASK | RBP_SUBJECT_STUDY, RBP_PREVIEW_TEXT,
     encode_study},
    {"pdf", "PDF", RBP_SUBJECT_SLIDES, RBP_PREVIEW_FIGURE, rbp_encode_slides},
    {"pdf", "PDF", RBP_SUBJECT_PRICING, RBP_PREVIEW_FIGURE, rbp_encode_pricing_slides},
    {"gif", N_("Animation as GIF"), RBP_SUBJECT_RUN, RBP_PREVIEW_FIGURE, rbp_encode_gif},
    {RBP_RUN_EXTENSION, N_("Saved run, to open again"), RBP_SUBJECT_RUN, RBP_PREVIEW_CLAIM, encode_run},
    {RBP_PROOF_EXTENSION, N_("Proof"), RBP_SUBJECT_PROOF, RBP_PREVIEW_CLAIM, encode_proof},
    {0},
};

static const RbpFormat *find_among(guint subjects, const char *extension) {
  for (const RbpFormat *format = rbp_formats; format->extension; format++)
    if (format->subjects & subjects && g_str_equal(format->extension, extension))
      return format;
  return NULL;
}

static const RbpFormat *find_by_extension(RbpSubject subject, const char *extension) {
  const RbpFormat *own = find_among(subject, extension);
  return own || !(subject & CHOSEN_BY_NAME) ? own
                                            : find_among(CHOSEN_BY_NAME | RBP_SUBJECT_LABELS, extension);
}

char *rbp_format_list(RbpSubject subject) {
  GString *list = g_string_new(NULL);
  for (const RbpFormat *format = rbp_formats; format->extension; format++)
    if (find_by_extension(subject, format->extension) == format)
      g_string_append_printf(list, list->len > 0 ? ", .%s" : ".%s", format->extension);
  return g_string_free(list, FALSE);
}

const RbpFormat *rbp_format_find(RbpSubject subject, const char *path, GError **error) {
  g_autofree char *extension = rbp_file_extension(path), *choices = rbp_format_list(subject);
  const RbpFormat *format = find_by_extension(subject, extension);
  if (!format)
    rbp_fail(error, RBP_ERROR_USAGE, _("the file’s name must end in one of %s"), choices);
  return format;
}

gboolean rbp_subject_check_method(RbpSubject subject, const RbpOptions *options, GError **error) {
  if (subject == RBP_SUBJECT_PROOF)
    return rbp_proof_check_method(options, error);
  if (subject == RBP_SUBJECT_PRICING)
    return rbp_options_are_exact(options) || rbp_fail_without_prices(error);
  return subject != RBP_SUBJECT_TREE || rbp_options_are_exact(options) || rbp_fail_without_tree(error);
}

RbpCoordinatesCheck *rbp_format_coordinates_check(const RbpFormat *format) {
  static const struct {
    RbpEncoder *encode;
    RbpCoordinatesCheck *check;
  } checks[] = {{encode_csv, rbp_boxes_check},
                {rbp_encode_dxf, rbp_polygons_check},
                {rbp_encode_geojson, rbp_geojson_check},
                {rbp_encode_outlines_pdf, rbp_outlines_check_pdf}};
  for (gsize i = 0; i < G_N_ELEMENTS(checks); i++)
    if (format->encode == checks[i].encode)
      return checks[i].check;
  return NULL;
}

gboolean rbp_export_check(const RbpExport *export, const RbpFormat *format, GError **error) {
  RbpCoordinatesCheck *check = rbp_format_coordinates_check(format);
  return !check || check(&export->result->problem->mask->origin, export->coordinates, error);
}

gboolean rbp_export_write(const RbpExport *export, const char *path, GCancellable *cancellable,
                          GError **error) {
  const RbpFormat *format = rbp_format_find(export->subject, path, error);
  g_autoptr(GBytes) contents =
      format && rbp_export_check(export, format, error)
          ? format->encode(&(RbpEncoding){export, format->extension, cancellable}, error)
          : NULL;
  return contents && rbp_file_write(path, contents, error);
}
