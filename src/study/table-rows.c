/* A digest settles which problem a case is of. A row of an earlier release has none, so it goes by what it
 * does record: its file's name, its rules in words, and its count of shape pixels. */
#include "study/table-rows.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
  GPtrArray *rows;
  GHashTable *by_problem, *by_file; /* from an interned text to a list of rows */
} Index;

static void row_free(gpointer data) {
  RbpTableRow *row = data;
  g_free(row->title);
  g_ptr_array_unref(row->lines);
  g_free(row);
}

static GPtrArray *list_at(GHashTable *lists, const char *key) {
  if (!g_hash_table_contains(lists, key))
    g_hash_table_insert(lists, (gpointer)key, g_ptr_array_new());
  return g_hash_table_lookup(lists, key);
}

static const char *without_dot(const char *path) {
  return g_str_has_prefix(path, "./") ? path + 2 : path;
}

/* Whether @longer may be @path as seen from a folder further up. */
static gboolean ends_with_path(const char *longer, const char *path) {
  gsize extra = strlen(longer) - strlen(path);
  return g_str_has_suffix(longer, path) && (extra == 0 || longer[extra - 1] == '/');
}

static RbpTableRow *find_by_digest(const Index *index, const RbpTableRow *wanted) {
  const GPtrArray *rows = list_at(index->by_problem, wanted->problem);
  RbpTableRow *found = NULL;
  for (guint i = 0; i < rows->len; i++) {
    RbpTableRow *row = rows->pdata[i];
    const char *a = without_dot(row->file), *b = without_dot(wanted->file);
    if (row->file == wanted->file)
      return row;
    if (!wanted->mask && (ends_with_path(a, b) || ends_with_path(b, a)))
      found = row;
  }
  return found;
}

/* The one row that agrees with all that @wanted records. If several do, it is the one that records no more.
 */
static RbpTableRow *find_by_record(const Index *index, const RbpTableRow *wanted) {
  const GPtrArray *rows = list_at(index->by_file, wanted->file);
  RbpTableRow *found = NULL;
  int count = 0;
  for (guint i = 0; i < rows->len; i++) {
    RbpTableRow *row = rows->pdata[i];
    gboolean is_equal = row->shape_pixels == wanted->shape_pixels ||
                        (isnan(row->shape_pixels) && isnan(wanted->shape_pixels));
    if (row->rules != wanted->rules || !(is_equal || isnan(wanted->shape_pixels)))
      continue;
    if (is_equal && !*row->problem)
      return row;
    found = row;
    count++;
  }
  return count == 1 ? found : NULL;
}

static RbpTableRow *place(Index *index, RbpTableRow wanted) {
  RbpTableRow *row = *wanted.problem ? find_by_digest(index, &wanted) : find_by_record(index, &wanted);
  if (!row) {
    row = g_memdup2(&wanted, sizeof wanted);
    g_ptr_array_add(list_at(index->by_problem, row->problem), row);
  }
  if (!g_ptr_array_find(list_at(index->by_file, wanted.file), row, NULL))
    g_ptr_array_add(list_at(index->by_file, wanted.file), row);
  row->shape_pixels = isnan(row->shape_pixels) ? wanted.shape_pixels : row->shape_pixels;
  row->group = *wanted.group ? wanted.group : row->group;
  return row;
}

/* The cases that record most are placed first, so that the others can be matched with them. */
static int pass_of(const RbpCase *item) {
  return *item->problem ? 0 : !isnan(item->shape_pixels) ? 1 : 2;
}

/* Its rules and, where another of @of_file has the same, what differs from that. */
static char *describe_problem(const RbpTableRow *row, const GPtrArray *of_file) {
  gboolean shares_rules = FALSE, shares_size = FALSE;
  for (guint i = 0; i < of_file->len; i++) {
    const RbpTableRow *other = of_file->pdata[i];
    shares_rules |= other != row && other->rules == row->rules;
    shares_size |= other != row && other->rules == row->rules && other->shape_pixels == row->shape_pixels;
  }
  GString *text = g_string_new(row->rules);
  if (shares_rules && !shares_size && !isnan(row->shape_pixels))
    g_string_append_printf(text, " shape_pixels=%.0f", row->shape_pixels);
  else if (shares_rules)
    g_string_append_printf(text, " problem=%s", *row->problem ? row->problem : "unknown");
  return g_strchug(g_string_free(text, FALSE));
}

static char *note_kept_apart(const GPtrArray *of_file) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint i = 0; i < of_file->len; i++) {
    g_autofree char *problem = describe_problem(of_file->pdata[i], of_file);
    g_string_append_printf(list, i > 0 ? "; %s" : "%s", *problem ? problem : _("no rules"));
  }
  return g_strdup_printf(_("%s: its runs are on %u different problems, which are kept apart (%s)"),
                         ((const RbpTableRow *)of_file->pdata[0])->file, of_file->len, list->str);
}

static void add_titles(const Index *index, GPtrArray *notes) {
  const char *first = index->rows->len > 0 ? ((const RbpTableRow *)index->rows->pdata[0])->file : "";
  gsize shared = strlen(first);
  for (guint i = 0; i < index->rows->len; i++) {
    RbpTableRow *row = index->rows->pdata[i];
    const GPtrArray *of_file = list_at(index->by_file, row->file);
    g_autofree char *problem = describe_problem(row, of_file);
    row->title = *problem ? g_strdup_printf("%s (%s)", row->file, problem) : g_strdup(row->file);
    if (of_file->len > 1 && of_file->pdata[0] == row)
      g_ptr_array_add(notes, note_kept_apart(of_file));
    while (shared > 0 && (first[shared - 1] != '/' || strncmp(first, row->file, shared) != 0))
      shared--;
  }
  for (guint i = 0; i < index->rows->len; i++)
    ((RbpTableRow *)index->rows->pdata[i])->name = ((RbpTableRow *)index->rows->pdata[i])->title + shared;
}

GPtrArray *rbp_table_rows_new(const RbpStudyData *data, RbpTableRow **row_of, GPtrArray *notes) {
  g_autoptr(GHashTable) by_problem =
                            g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
                        by_file = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
                        listed = g_hash_table_new(NULL, NULL);
  Index index = {g_ptr_array_new_with_free_func(row_free), by_problem, by_file};
  for (guint i = 0; i < data->masks->len; i++) {
    RbpStudyMask *mask = data->masks->pdata[i];
    RbpTableRow *row =
        place(&index, (RbpTableRow){mask->file, mask->rules, rbp_study_mask_digest(mask),
                                    rbp_group_of(mask->file, data->grouping),
                                    mask->shape_pixels > 0 ? (double)mask->shape_pixels : NAN, .mask = mask});
    if (g_hash_table_add(listed, row))
      g_ptr_array_add(index.rows, row);
  }
  for (int pass = 0; pass < 3; pass++)
    for (guint i = 0; i < data->cases->len; i++) {
      const RbpCase *item = data->cases->pdata[i];
      if (pass_of(item) == pass)
        row_of[i] = place(&index, (RbpTableRow){item->file, item->rules, item->problem, item->group,
                                                .shape_pixels = item->shape_pixels});
    }
  for (guint i = 0; i < data->cases->len; i++)
    if (g_hash_table_add(listed, row_of[i]))
      g_ptr_array_add(index.rows, row_of[i]);
  add_titles(&index, notes);
  return index.rows;
}
