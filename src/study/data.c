#include "study/data.h"

#include "model/interned.h"
#include "run/thread-pool.h"

#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

RbpStudyData *rbp_study_data_new(void) {
  RbpStudyData *data = g_atomic_rc_box_new(RbpStudyData);
  *data = (RbpStudyData){g_ptr_array_new_with_free_func((GDestroyNotify)rbp_study_mask_unref),
                         g_ptr_array_new_with_free_func((GDestroyNotify)rbp_case_unref),
                         g_array_new(FALSE, FALSE, sizeof(RbpProvenance)),
                         g_ptr_array_new_with_free_func(g_free), RBP_GROUPS_KEPT};
  return data;
}

RbpStudyData *rbp_study_data_ref(RbpStudyData *data) {
  return g_atomic_rc_box_acquire(data);
}

static void data_clear(gpointer block) {
  RbpStudyData *data = block;
  g_ptr_array_unref(data->masks);
  g_ptr_array_unref(data->cases);
  g_array_unref(data->provenance);
  g_ptr_array_unref(data->notes);
}

void rbp_study_data_unref(RbpStudyData *data) {
  g_atomic_rc_box_release_full(data, data_clear);
}

static gboolean is_new_mask(GHashTable *seen, RbpStudyMask *mask) {
  return g_hash_table_add(seen, g_strconcat(rbp_study_mask_digest(mask), mask->file, NULL));
}

static gboolean has_provenance(const RbpStudyData *data, const RbpProvenance *provenance) {
  for (guint i = 0; i < data->provenance->len; i++)
    if (memcmp(&g_array_index(data->provenance, RbpProvenance, i), provenance, sizeof *provenance) == 0)
      return TRUE;
  return FALSE;
}

void rbp_study_data_merge(RbpStudyData *data, const RbpStudyData *other) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; other->masks->len > 0 && i < data->masks->len; i++)
    is_new_mask(seen, data->masks->pdata[i]);
  for (guint i = 0; i < other->masks->len; i++)
    if (is_new_mask(seen, other->masks->pdata[i]))
      g_ptr_array_add(data->masks, rbp_study_mask_ref(other->masks->pdata[i]));
  for (guint i = 0; i < other->cases->len; i++)
    g_ptr_array_add(data->cases, rbp_case_ref(other->cases->pdata[i]));
  for (guint i = 0; i < other->provenance->len; i++)
    if (!has_provenance(data, &g_array_index(other->provenance, RbpProvenance, i)))
      g_array_append_val(data->provenance, g_array_index(other->provenance, RbpProvenance, i));
  for (guint i = 0; i < other->notes->len; i++)
    g_ptr_array_add(data->notes, g_strdup(other->notes->pdata[i]));
}

void rbp_study_data_regroup(RbpStudyData *data, RbpGrouping grouping) {
  const RbpCase *before = NULL;
  data->grouping = grouping;
  for (guint i = 0; grouping != RBP_GROUPS_KEPT && i < data->cases->len; i++) {
    g_autoptr(RbpCase) old = data->cases->pdata[i];
    RbpCase *item = data->cases->pdata[i] = rbp_case_copy(old);
    item->group = before && before->file == item->file ? before->group : rbp_group_of(item->file, grouping);
    before = item;
  }
}

const char *rbp_group_of(const char *file, RbpGrouping grouping) {
  g_autofree char *path = g_strndup(file, rbp_part_file_length(file));
  g_autofree char *name = (grouping == RBP_GROUPS_BY_FOLDER ? g_path_get_dirname : g_path_get_basename)(path);
  if (grouping != RBP_GROUPS_BY_PREFIX)
    return rbp_intern(grouping == RBP_GROUPS_KEPT ? "" : name);
  gsize end = strrchr(name, '.') ? (gsize)(strrchr(name, '.') - name) : strlen(name), mark = end;
  while (mark > 0 && name[mark] != '-' && name[mark] != '_')
    mark--;
  name[mark > 0 ? mark : end] = '\0';
  return rbp_intern(name);
}

static char *name_processor(const char *fallback) {
  g_autofree char *info = NULL;
  const char *line =
      g_file_get_contents("/proc/cpuinfo", &info, NULL, NULL) ? strstr(info, "model name") : NULL;
  const char *name = line ? strchr(line, ':') : NULL;
  return name ? g_strstrip(g_utf8_make_valid(name + 1, (gssize)strcspn(name + 1, "\n"))) : g_strdup(fallback);
}

RbpProvenance rbp_provenance_now(const char *command) {
  struct utsname system = {0};
  uname(&system);
  g_autofree char *processor = name_processor(system.machine),
                  *name = g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME);
  double gibibytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE) / (1 << 30);
  g_autofree char *machine = g_strdup_printf("%s × %d, %.0f GiB, %s", processor, rbp_thread_pool_cores(),
                                             gibibytes, name ? name : system.sysname);
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *date = g_date_time_format(now, "%F"), *valid = g_utf8_make_valid(command, -1);
  return (RbpProvenance){rbp_intern("rbp " RBP_VERSION), rbp_intern(machine), rbp_intern(date),
                         rbp_intern(valid)};
}

static gboolean is_new_case(GHashTable *seen, const RbpCase *item) {
  g_autofree char *key = rbp_case_key(item);
  return g_hash_table_add(seen, g_strjoin(" ", key, item->rules, item->file, NULL));
}

void rbp_study_data_add_earlier(RbpStudyData *data, const RbpStudyData *stored) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *own = data->cases;
  g_autoptr(GPtrArray) others = g_ptr_array_new();
  for (guint i = 0; i < own->len; i++)
    is_new_case(seen, own->pdata[i]);
  for (guint i = stored->cases->len; i-- > 0;)
    if (!*((RbpCase *)stored->cases->pdata[i])->problem || is_new_case(seen, stored->cases->pdata[i]))
      g_ptr_array_add(others, stored->cases->pdata[i]);
  data->cases = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_case_unref);
  for (guint i = others->len; i-- > 0;)
    g_ptr_array_add(data->cases, rbp_case_ref(others->pdata[i]));
  g_ptr_array_extend_and_steal(data->cases, own);
  g_autoptr(GPtrArray) none = g_ptr_array_new();
  rbp_study_data_merge(
      data, &(RbpStudyData){stored->masks, none, stored->provenance, stored->notes, RBP_GROUPS_KEPT});
}
