#include "study/study.h"

#include "methods/fewest.h"
#include "methods/registry.h"
#include "methods/solve.h"
#include "model/interned.h"

/* The place of one case of the plan. A thread that runs it shares it, so it may outlive the plan. */
typedef struct {
  guint mask, variant;
  int k;
  RbpCaseState state;
  gboolean is_reused, is_cancelled;
  RbpCase *item;
  RbpRun *run;               /* in a sweep, it is kept until the next K has begun */
  GCancellable *cancellable; /* while it runs */
} Slot;

struct RbpStudy {
  GPtrArray *masks;
  RbpJournal *journal;

  GMutex lock; /* guards everything below */
  RbpStudyData *stored;
  GHashTable *by_key; /* the stored cases */
  RbpPlan plan;       /* without its lists */
  GArray *variants;
  guint k_count;
  GPtrArray *slots;
  guint first_waiting; /* no slot before this one waits */
  gboolean is_paused;
};

#define LOCK(study) G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(study)->lock)

static void slot_clear(gpointer data) {
  Slot *slot = data;
  g_clear_pointer(&slot->item, rbp_case_unref);
  g_clear_pointer(&slot->run, rbp_run_unref);
  g_clear_object(&slot->cancellable);
}

static void slot_unref(gpointer slot) {
  g_atomic_rc_box_release_full(slot, slot_clear);
}

static Slot *slot_at(const RbpStudy *study, guint index) {
  return study->slots->pdata[index];
}

static RbpOptions options_of(const RbpStudy *study, const Slot *slot) {
  RbpOptions options = g_array_index(study->variants, RbpOptions, slot->variant);
  options.k = slot->k;
  return options;
}

static void index_case(RbpStudy *study, RbpCase *item) {
  if (*item->problem && rbp_case_is_finished(item))
    g_hash_table_replace(study->by_key, rbp_case_key(item), item);
}

RbpStudy *rbp_study_new(const GPtrArray *masks, const RbpStudyData *earlier) {
  RbpStudy *study = g_atomic_rc_box_new0(RbpStudy);
  study->masks = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_study_mask_unref);
  for (guint i = 0; i < masks->len; i++)
    g_ptr_array_add(study->masks, rbp_study_mask_ref(masks->pdata[i]));
  g_mutex_init(&study->lock);
  study->stored = rbp_study_data_new();
  study->by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  study->variants = g_array_new(FALSE, FALSE, sizeof(RbpOptions));
  study->slots = g_ptr_array_new_with_free_func(slot_unref);
  if (earlier)
    rbp_study_data_merge(study->stored, earlier);
  for (guint i = 0; i < study->stored->cases->len; i++)
    index_case(study, study->stored->cases->pdata[i]);
  return study;
}

RbpStudy *rbp_study_ref(RbpStudy *study) {
  return g_atomic_rc_box_acquire(study);
}

static void study_clear(gpointer data) {
  RbpStudy *study = data;
  g_ptr_array_unref(study->masks);
  g_clear_pointer(&study->journal, rbp_journal_free);
  rbp_study_data_unref(study->stored);
  g_hash_table_unref(study->by_key);
  g_array_unref(study->variants);
  g_ptr_array_unref(study->slots);
  g_mutex_clear(&study->lock);
}

void rbp_study_unref(RbpStudy *study) {
  g_atomic_rc_box_release_full(study, study_clear);
}

const GPtrArray *rbp_study_masks(const RbpStudy *study) {
  return study->masks;
}

void rbp_study_set_journal(RbpStudy *study, RbpJournal *journal) {
  study->journal = journal;
}

RbpJournal *rbp_study_journal(RbpStudy *study) {
  return study->journal;
}

/* In a sweep, the slot of the K before; else NULL. */
static Slot *slot_before(const RbpStudy *study, guint index) {
  guint across = study->variants->len;
  return study->plan.is_sweep && index / across % study->k_count > 0 ? slot_at(study, index - across) : NULL;
}

static gboolean ends_sweep(const RbpStudy *study, const Slot *before) {
  return before->state == RBP_CASE_LEFT_OUT ||
         (study->plan.has_target && before->item && !isnan(before->item->error) &&
          before->item->error <=
              (double)rbp_fewest_max_error((RbpScore)before->item->empty_error, study->plan.target));
}

/* A sweep's case had help from the K before, so it is not fair in a comparison. And a sweep's error must not
 * rise. */
static gboolean can_reuse(const RbpStudy *study, const RbpCase *stored, const Slot *before) {
  if (study->plan.keeps_runs || ((study->plan.needs_rectangles || study->plan.is_sweep) && stored->count < 0))
    return FALSE;
  if (!study->plan.is_sweep)
    return isnan(stored->from_k);
  return !before || isnan(before->item->error) || stored->error <= before->item->error;
}

static void describe_file(RbpCase *item, const RbpStudyMask *mask) {
  item->file = mask->file;
  item->warning = rbp_intern(mask->part.warning ? mask->part.warning : "");
}

/* Ends or leaves out a waiting slot if it need not run. Returns whether it is ready to run. */
static gboolean settle(RbpStudy *study, guint index) {
  Slot *slot = slot_at(study, index), *before = slot_before(study, index);
  if (slot->state != RBP_CASE_WAITING)
    return FALSE;
  if (before && ends_sweep(study, before))
    slot->state = RBP_CASE_LEFT_OUT;
  if (before && (slot->state == RBP_CASE_LEFT_OUT || before->state != RBP_CASE_ENDED))
    return FALSE;
  RbpStudyMask *mask = study->masks->pdata[slot->mask];
  RbpOptions options = options_of(study, slot);
  /* With nothing stored, the caller is spared the wait for a digest. */
  g_autofree char *key =
      g_hash_table_size(study->by_key) > 0 ? rbp_case_key_of(rbp_study_mask_digest(mask), &options) : NULL;
  const RbpCase *stored = key ? g_hash_table_lookup(study->by_key, key) : NULL;
  if (!stored || !can_reuse(study, stored, before))
    return TRUE;
  gboolean is_same =
      stored->file == mask->file && (!mask->part.warning || stored->warning == mask->part.warning);
  slot->item = is_same ? rbp_case_ref(stored) : rbp_case_copy(stored);
  if (!is_same)
    describe_file(slot->item, mask);
  slot->state = RBP_CASE_ENDED;
  slot->is_reused = TRUE;
  return FALSE;
}

static char *key_of_slot(const RbpStudy *study, const Slot *slot) {
  RbpOptions options = options_of(study, slot);
  g_autofree char *mask = g_strdup_printf("%u", slot->mask);
  return rbp_case_key_of(mask, &options);
}

/* The slots that the stored cases could not give back, by their keys. */
static GHashTable *take_irreplaceable(RbpStudy *study) {
  GHashTable *kept = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, slot_unref);
  for (guint i = 0; i < study->slots->len; i++) {
    Slot *slot = slot_at(study, i);
    if (slot->state != RBP_CASE_RUNNING && !(study->plan.keeps_runs && slot->run))
      continue;
    char *key = key_of_slot(study, slot);
    Slot *twin = g_hash_table_lookup(kept, key);
    if (twin)
      g_cancellable_cancel(twin->cancellable);
    g_hash_table_replace(kept, key, g_atomic_rc_box_acquire(slot));
  }
  return kept;
}

static void add_slot(RbpStudy *study, GHashTable *kept, Slot wanted) {
  g_autofree char *key =
      g_hash_table_size(kept) > 0 && wanted.state != RBP_CASE_LEFT_OUT ? key_of_slot(study, &wanted) : NULL;
  Slot *old = key ? g_hash_table_lookup(kept, key) : NULL;
  Slot *slot = old ? g_atomic_rc_box_acquire(old) : g_atomic_rc_box_dup(sizeof wanted, &wanted);
  const RbpStudyMask *mask = study->masks->pdata[wanted.mask];
  RbpOptions options = options_of(study, &wanted);
  slot->variant = wanted.variant;
  if (*mask->rules && !(rbp_method_of(&options)->traits & RBP_METHOD_OBEYS_RULES))
    slot->state = RBP_CASE_LEFT_OUT;
  g_ptr_array_add(study->slots, slot);
  if (old)
    g_hash_table_remove(kept, key);
  settle(study, study->slots->len - 1);
}

static Slot slot_of_plan(const RbpStudy *study, const GArray *ks, guint mask, guint k_index, guint variant) {
  Slot slot = {mask, variant, .k = g_array_index(ks, int, k_index)};
  if (!rbp_rule_words_have(((const RbpStudyMask *)study->masks->pdata[mask])->rules, "fewest"))
    return slot;
  if (study->plan.is_sweep || k_index + 1 < ks->len)
    slot.state = RBP_CASE_LEFT_OUT;
  else if (ks->len > 1)
    slot.k = RBP_MAX_K;
  return slot;
}

void rbp_study_set_plan(RbpStudy *study, const RbpPlan *plan) {
  LOCK(study);
  g_autoptr(GHashTable) kept = take_irreplaceable(study);
  g_array_unref(study->variants);
  study->variants = rbp_plan_variants(plan);
  study->k_count = plan->ks->len;
  study->plan = *plan;
  study->plan.ks = study->plan.methods = NULL;
  study->first_waiting = 0;
  g_ptr_array_set_size(study->slots, 0);
  for (guint mask = 0; mask < study->masks->len; mask++)
    for (guint k = 0; k < plan->ks->len; k++)
      for (guint variant = 0; variant < study->variants->len; variant++)
        add_slot(study, kept, slot_of_plan(study, plan->ks, mask, k, variant));
  g_autoptr(GList) unwanted = g_hash_table_get_values(kept);
  for (GList *link = unwanted; link; link = link->next)
    g_cancellable_cancel(((Slot *)link->data)->cancellable);
}

void rbp_study_resume(RbpStudy *study) {
  LOCK(study);
  study->first_waiting = 0;
  for (guint i = 0; i < study->slots->len; i++) {
    Slot *slot = slot_at(study, i);
    slot->is_cancelled = FALSE;
    if (!(slot->item && !rbp_case_is_finished(slot->item)) && !g_cancellable_is_cancelled(slot->cancellable))
      continue;
    study->slots->pdata[i] =
        g_atomic_rc_box_dup(sizeof *slot, &((Slot){slot->mask, slot->variant, .k = slot->k}));
    slot_unref(slot);
  }
}

void rbp_study_set_paused(RbpStudy *study, gboolean is_paused) {
  LOCK(study);
  study->is_paused = is_paused;
}

/* What a thread needs to run a slot without the lock. */
typedef struct {
  Slot *slot;
  RbpOptions options;
  gsize frame_budget;
  gboolean one_thread, keeps_run;
  RbpCase *before; /* in a sweep; its run is NULL if it was reused */
  RbpRun *run_before;
} Task;

static gboolean take_task(RbpStudy *study, Task *task) {
  LOCK(study);
  while (study->first_waiting < study->slots->len &&
         slot_at(study, study->first_waiting)->state != RBP_CASE_WAITING)
    study->first_waiting++;
  guint index = study->first_waiting;
  while (index < study->slots->len && !settle(study, index))
    index++;
  if (index == study->slots->len || study->is_paused)
    return FALSE;
  Slot *slot = slot_at(study, index), *before = slot_before(study, index);
  gboolean has_next = study->plan.is_sweep && (index / study->variants->len + 1) % study->k_count > 0;
  slot->state = RBP_CASE_RUNNING;
  slot->cancellable = g_cancellable_new();
  if (slot->is_cancelled)
    g_cancellable_cancel(slot->cancellable);
  *task = (Task){g_atomic_rc_box_acquire(slot),
                 options_of(study, slot),
                 study->plan.frame_budget,
                 study->plan.one_thread,
                 study->plan.keeps_runs || has_next,
                 before ? rbp_case_ref(before->item) : NULL,
                 before ? g_steal_pointer(&before->run) : NULL};
  return TRUE;
}

static RbpRun *begin_run(Task *task, const RbpStudyMask *mask) {
  g_autoptr(RbpProblem) problem =
      task->run_before ? rbp_problem_ref(rbp_run_problem(task->run_before)) : rbp_study_mask_problem(mask);
  g_autoptr(RbpResult) result = task->before && !task->run_before
                                    ? rbp_case_to_result(task->before, problem, mask->box.left, mask->box.top)
                                    : NULL;
  if (result)
    task->run_before = rbp_run_new_for_result(result);
  return task->before ? rbp_sweep_step_new(problem, &task->options, task->run_before)
                      : rbp_run_new(problem, &task->options, task->frame_budget);
}

static void end_task(RbpStudy *study, const Task *task, RbpCase *item) {
  if (study->journal && rbp_case_is_finished(item))
    rbp_journal_add(study->journal, item);
  LOCK(study);
  Slot *slot = task->slot;
  slot->item = item;
  slot->state = RBP_CASE_ENDED;
  g_clear_object(&slot->cancellable);
  if (!task->keeps_run || ends_sweep(study, slot))
    g_clear_pointer(&slot->run, rbp_run_unref);
  if (rbp_case_is_finished(item))
    g_ptr_array_add(study->stored->cases, rbp_case_ref(item));
  index_case(study, item);
}

static void pass_on(GCancellable *cancelled, gpointer other) {
  g_cancellable_cancel(other);
}

static void run_task(RbpStudy *study, Task *task, GCancellable *cancellable) {
  RbpStudyMask *mask = study->masks->pdata[task->slot->mask];
  g_autoptr(RbpRun) run = begin_run(task, mask);
  g_mutex_lock(&study->lock);
  task->slot->run = rbp_run_ref(run);
  g_mutex_unlock(&study->lock);
  gulong handler = g_cancellable_connect(cancellable, G_CALLBACK(pass_on), task->slot->cancellable, NULL);
  rbp_solve(run, (RbpSolveContext){.cancellable = task->slot->cancellable,
                                   .earlier = task->run_before,
                                   .one_thread = task->one_thread});
  g_cancellable_disconnect(cancellable, handler);
  RbpCase *item =
      rbp_case_new_for_run(run, mask->file, rbp_study_mask_digest(mask), mask->box.left, mask->box.top);
  describe_file(item, mask);
  item->from_k = task->before ? (double)task->before->k : NAN;
  end_task(study, task, item);
}

void rbp_study_work(RbpStudy *study, GCancellable *cancellable) {
  for (Task task; !g_cancellable_is_cancelled(cancellable) && take_task(study, &task);) {
    run_task(study, &task, cancellable);
    slot_unref(task.slot);
    g_clear_pointer(&task.before, rbp_case_unref);
    g_clear_pointer(&task.run_before, rbp_run_unref);
  }
}

guint rbp_study_size(RbpStudy *study) {
  LOCK(study);
  return study->slots->len;
}

RbpPlannedCase rbp_study_case(RbpStudy *study, guint index) {
  LOCK(study);
  const Slot *slot = slot_at(study, index);
  return (RbpPlannedCase){study->masks->pdata[slot->mask], options_of(study, slot), slot->state,
                          slot->item ? rbp_case_ref(slot->item) : NULL,
                          slot->run ? rbp_run_ref(slot->run) : NULL};
}

void rbp_planned_case_clear(RbpPlannedCase *planned) {
  g_clear_pointer(&planned->item, rbp_case_unref);
  g_clear_pointer(&planned->run, rbp_run_unref);
}

void rbp_study_cancel_case(RbpStudy *study, guint index) {
  LOCK(study);
  slot_at(study, index)->is_cancelled = TRUE;
  g_cancellable_cancel(slot_at(study, index)->cancellable);
}

/* A case that is left is expected to take as long as the finished ones of its K and method did on average. */
RbpStudyProgress rbp_study_progress(RbpStudy *study) {
  LOCK(study);
  guint kinds = MAX(study->k_count * study->variants->len, 1);
  g_autofree struct { double seconds, finished, left; } *sums = g_malloc0_n(kinds, sizeof *sums);
  RbpStudyProgress progress = {0};
  double seconds = 0;
  for (guint i = 0; i < study->slots->len; i++) {
    const Slot *slot = slot_at(study, i);
    gboolean is_finished = slot->item && rbp_case_is_finished(slot->item);
    double taken = is_finished ? fmax(slot->item->seconds, 0) : 0;
    progress.finished += is_finished;
    progress.reused += slot->is_reused;
    progress.waiting += slot->state == RBP_CASE_WAITING;
    progress.running += slot->state == RBP_CASE_RUNNING;
    progress.total += slot->state != RBP_CASE_LEFT_OUT;
    sums[i % kinds].seconds += taken;
    sums[i % kinds].finished += is_finished;
    sums[i % kinds].left += slot->state <= RBP_CASE_RUNNING;
    seconds += taken;
  }
  double usual = progress.finished > 0 ? seconds / progress.finished : NAN;
  for (guint i = 0; i < kinds; i++)
    progress.seconds_of_work +=
        sums[i].left * (sums[i].finished > 0 ? sums[i].seconds / sums[i].finished : usual);
  return progress;
}

RbpStudyData *rbp_study_data(RbpStudy *study, RbpCaseChoice choice) {
  RbpStudyData *data = rbp_study_data_new();
  g_autoptr(GPtrArray) none = g_ptr_array_new();
  for (guint i = 0; i < study->masks->len; i++)
    g_ptr_array_add(data->masks, rbp_study_mask_ref(study->masks->pdata[i]));
  LOCK(study);
  for (guint i = 0; i < study->slots->len; i++) {
    const RbpCase *item = slot_at(study, i)->item;
    if (item && (choice == RBP_CASES_ENDED || rbp_case_is_finished(item)))
      g_ptr_array_add(data->cases, rbp_case_ref(item));
  }
  if (choice == RBP_CASES_STORED)
    rbp_study_data_add_earlier(data, study->stored);
  else
    rbp_study_data_merge(
        data, &(RbpStudyData){none, none, study->stored->provenance, study->stored->notes, RBP_GROUPS_KEPT});
  return data;
}

void rbp_study_add_provenance(RbpStudy *study, RbpProvenance provenance) {
  LOCK(study);
  g_array_append_val(study->stored->provenance, provenance);
}

void rbp_study_add_note(RbpStudy *study, const char *note) {
  LOCK(study);
  g_ptr_array_add(study->stored->notes, g_strdup(note));
}
