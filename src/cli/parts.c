#include "parts.h"

#include "study/folder.h"

#include <glib/gi18n.h>

typedef struct {
  const RbpArguments *arguments;
  const char *path;
  RbpPartVisitor visit;
  gpointer data;
  RbpExit *status;
} Reader;

static void report(const Reader *reader, const char *name, const char *message) {
  rbp_console_note(name, message);
  *reader->status = MAX(*reader->status, RBP_EXIT_FAILURE);
}

static void visit_labels(const Reader *reader, const RbpProblem *whole, const RbpReading *reading) {
  RbpLabelImage *labels = reading->labels;
  const char *warning = rbp_reading_warning(reading);
  if (rbp_label_image_count(labels) == 0)
    report(reader, reader->path, _("it has no labels, so there is nothing to solve"));
  for (guint i = 0, goes_on = TRUE; goes_on && i < rbp_label_image_count(labels); i++) {
    g_auto(RbpPart) part = rbp_part_of_label(whole, labels, i);
    part.warning = warning;
    g_autofree char *name = rbp_part_name(&part, reader->path);
    if (rbp_mask_shape_pixels(part.problem->mask) == 0)
      rbp_console_note(name, _("the shape is empty at this size, since it is too thin. Read it larger"));
    goes_on = reader->visit(&part, reader->path, reader->data);
  }
}

/* @page is 0 unless each page is a mask. Returns whether to go on. */
static gboolean visit_input(const Reader *reader, const RbpInput *input, const GError *error, int page) {
  g_autofree char *name = rbp_part_name(&(RbpPart){.page = page}, reader->path);
  rbp_note_input(name, input, error, &reader->arguments->reading, reader->status);
  if (input && input->reading->labels)
    visit_labels(reader, input->problem, input->reading);
  if (!input || input->reading->labels)
    return TRUE;
  g_auto(RbpPart) part = rbp_part_of_problem(input->problem);
  part.page = page;
  part.warning = rbp_reading_warning(input->reading);
  return reader->visit(&part, reader->path, reader->data);
}

/* A file to which the rules could not be applied is still a mask. */
static gboolean is_no_mask(const char *path, GBytes *contents, const RbpInput *input,
                           const RbpReadOptions *options) {
  g_autoptr(RbpInput) plain = contents && !input ? rbp_input_read(contents, options, NULL, NULL) : NULL;
  return rbp_folder_passes_over(path, input ? input : plain);
}

gboolean rbp_read_parts(const RbpArguments *arguments, const char *path, gboolean is_listed,
                        RbpPartVisitor visit, gpointer data, RbpExit *status) {
  Reader reader = {arguments, path, visit, data, status};
  gboolean by_page = arguments->each == RBP_EACH_PAGE;
  g_auto(RbpPageCache) cache = {0};
  RbpReadOptions options = arguments->reading;
  options.with_labels = arguments->each == RBP_EACH_LABEL;
  options.cache = by_page ? &cache : NULL;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) file = rbp_read_argument(path, &error);
  g_autoptr(GBytes) contents = !file ? NULL : by_page ? rbp_gunzip(file, &error) : g_bytes_ref(file);
  for (int page = 1; page == 1 || page <= cache.pages; page++, g_clear_error(&error)) {
    options.page = by_page ? page : options.page;
    g_autoptr(RbpInput) input =
        contents ? rbp_rule_arguments_read(&arguments->rules, contents, &options, &error) : NULL;
    if (page == 1 && is_listed && cache.pages <= 1 && is_no_mask(path, contents, input, &options))
      return FALSE;
    if (!visit_input(&reader, input, error, by_page && (input || cache.pages > 1) ? page : 0))
      break;
  }
  return TRUE;
}
