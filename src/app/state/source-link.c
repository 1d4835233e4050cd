#include "state/source-link.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_KNOWN 8

/* What one reading of the file gave. Undo may lead back to it. */
typedef struct {
  RbpProblem *problem;
  GPtrArray *warnings;
  char *thin_parts; /* which of those is about parts that are too thin; or NULL */
  gboolean is_unedited;
} Known;

/* A change on its thread. */
typedef struct {
  RbpOpenedFile *file;
  RbpProblem *before, *wanted;
  int width, height;
  int pad; /* which @wanted gets afterwards, since that changes the frame */
  RbpReread result;
  GError *error;
} Work;

struct _RbpSourceLink {
  RbpObservable parent_instance;
  RbpDocument *document;
  RbpActivity *activity;
  RbpOpenedFile *file; /* or NULL */
  GQueue known;        /* the latest first */
  GTask *task;         /* whose Work is still wanted; or NULL */
  gboolean is_done;    /* that work only waits for a stroke to end */
  char *note;
};

G_DEFINE_FINAL_TYPE(RbpSourceLink, rbp_source_link, RBP_TYPE_OBSERVABLE)

static void known_free(gpointer data) {
  Known *known = data;
  rbp_problem_unref(known->problem);
  g_ptr_array_unref(known->warnings);
  g_free(known->thin_parts);
  g_free(known);
}

static void remember(RbpSourceLink *self, const RbpProblem *problem, const RbpReading *reading,
                     gboolean is_unedited) {
  Known known = {rbp_problem_ref(problem), g_ptr_array_ref(reading->warnings), g_strdup(reading->thin_parts),
                 is_unedited};
  g_queue_push_head(&self->known, g_memdup2(&known, sizeof known));
  if (self->known.length > MAX_KNOWN)
    known_free(g_queue_pop_nth(&self->known, MAX_KNOWN - 1)); /* the first reading stays */
}

static void work_free(gpointer data) {
  Work *work = data;
  rbp_opened_file_unref(work->file);
  rbp_problem_unref(work->before);
  rbp_problem_unref(work->wanted);
  rbp_reread_clear(&work->result);
  g_clear_error(&work->error);
  g_free(work);
}

static void drop_work(RbpSourceLink *self) {
  if (self->task) {
    rbp_activity_end(self->activity, g_task_get_cancellable(self->task));
    g_clear_object(&self->task);
  }
  self->is_done = FALSE;
}

static void unlink_file(RbpSourceLink *self) {
  drop_work(self);
  g_clear_pointer(&self->file, rbp_opened_file_unref);
  g_queue_clear_full(&self->known, known_free);
}

static void finalize(GObject *object) {
  RbpSourceLink *self = RBP_SOURCE_LINK(object);
  unlink_file(self);
  g_free(self->note);
  g_clear_object(&self->document);
  g_clear_object(&self->activity);
  G_OBJECT_CLASS(rbp_source_link_parent_class)->finalize(object);
}

static void rbp_source_link_class_init(RbpSourceLinkClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_source_link_init(RbpSourceLink *self) {}

static void apply(RbpSourceLink *self, const RbpProblem *wanted, int pad, const RbpReread *result,
                  const GError *error) {
  g_autoptr(GError) refusal = NULL;
  g_autoptr(RbpProblem) padded =
      pad != wanted->rules.pad ? rbp_problem_with_pad(result->problem, pad, &refusal) : NULL;
  int dropped = wanted->pin_count - result->problem->pin_count;
  g_free(self->note);
  self->note = error ? g_strdup_printf(_("The file could not be read again, so the rules hold only for the "
                                         "mask: %s"),
                                       error->message)
               : refusal     ? g_strdup_printf(_("The padding stays as it was: %s"), refusal->message)
               : dropped > 0 ? g_strdup_printf(_("Pins that no longer fit were dropped: %d"), dropped)
               : result->is_too_coarse
                   ? g_strdup(_("The limits on size are too fine for these pixels, and were rounded"))
                   : NULL;
  if (result->reading)
    remember(self, result->problem, result->reading, result->is_unedited);
  rbp_document_set_problem(self->document, padded ? padded : result->problem);
  rbp_observable_emit(self);
}

static void change(RbpSourceLink *self, const RbpProblem *parts, int width, int height);

/* If the document was edited meanwhile, the change is made again, unless it was meant for another size. */
static void finish(RbpSourceLink *self) {
  if (!self->is_done || rbp_document_has_stroke(self->document))
    return;
  g_autoptr(GTask) task = g_object_ref(self->task);
  const Work *work = g_task_get_task_data(task);
  RbpProblem parts = *rbp_document_problem(self->document);
  drop_work(self);
  parts.rules = work->wanted->rules;
  parts.rules.pad = work->pad;
  if (rbp_document_holds(self->document, work->before))
    apply(self, work->wanted, work->pad, &work->result, work->error);
  else if (rbp_rect_equal(rbp_mask_frame(parts.mask), rbp_mask_frame(work->before->mask)))
    change(self, &parts, work->width, work->height);
  else
    rbp_observable_emit(self);
}

static void on_reread(GObject *object, GAsyncResult *result, gpointer unused) {
  RbpSourceLink *self = RBP_SOURCE_LINK(object);
  if (G_TASK(result) != self->task)
    return;
  self->is_done = g_task_propagate_boolean(self->task, NULL);
  if (self->is_done) {
    finish(self);
  } else {
    drop_work(self);
    rbp_observable_emit(self);
  }
}

static void reread_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable) {
  Work *work = data;
  work->result = rbp_reread(
      work->file, (RbpProblemChange){work->before, work->wanted, work->width, work->height}, &work->error);
  g_task_return_boolean(task, TRUE);
}

static void change(RbpSourceLink *self, const RbpProblem *parts, int width, int height) {
  RbpProblem in_frame = *parts;
  in_frame.rules.pad = rbp_document_problem(self->document)->rules.pad;
  g_autoptr(RbpProblem) wanted = rbp_problem_new(&in_frame);
  RbpProblemChange asked = {rbp_document_problem(self->document), wanted, width, height};
  drop_work(self);
  if (!self->file || !rbp_reread_is_needed(self->file, asked)) {
    g_auto(RbpReread) result = rbp_reread(NULL, asked, NULL);
    apply(self, wanted, parts->rules.pad, &result, NULL);
    return;
  }
  Work work = {
      rbp_opened_file_ref(self->file), rbp_problem_ref(asked.before), rbp_problem_ref(wanted), width, height,
      .pad = parts->rules.pad};
  g_autoptr(GCancellable) cancellable = rbp_activity_begin(self->activity);
  self->task = g_task_new(self, cancellable, on_reread, NULL);
  g_task_set_task_data(self->task, g_memdup2(&work, sizeof work), work_free);
  g_task_run_in_thread(self->task, reread_in_thread);
  rbp_observable_emit(self);
}

static gboolean on_idle(gpointer self) {
  finish(self);
  return G_SOURCE_REMOVE;
}

/* The others who watch the document must hear of the stroke's end before it changes again. */
static void on_document_changed(RbpSourceLink *self) {
  if (rbp_document_change(self->document) == RBP_CHANGE_OPENED)
    unlink_file(self);
  else if (self->is_done && !rbp_document_has_stroke(self->document))
    g_idle_add_full(G_PRIORITY_DEFAULT, on_idle, g_object_ref(self), g_object_unref);
}

RbpSourceLink *rbp_source_link_new(RbpDocument *document, RbpActivity *activity) {
  RbpSourceLink *self = g_object_new(RBP_TYPE_SOURCE_LINK, NULL);
  self->document = g_object_ref(document);
  self->activity = g_object_ref(activity);
  rbp_observable_watch(document, G_CALLBACK(on_document_changed), self);
  return self;
}

void rbp_source_link_set(RbpSourceLink *self, GBytes *contents, const RbpReadOptions *options,
                         const RbpInput *input) {
  unlink_file(self);
  self->file = rbp_opened_file_new(contents, options, input->reading);
  remember(self, input->problem, input->reading, TRUE);
}

void rbp_source_link_set_rules(RbpSourceLink *self, const RbpProblem *parts) {
  change(self, parts, parts->mask->width, parts->mask->height);
}

void rbp_source_link_set_size(RbpSourceLink *self, int width, int height) {
  RbpProblem parts = *rbp_document_problem(self->document);
  parts.rules = rbp_source_link_rules(self);
  change(self, &parts, width, height);
}

RbpRules rbp_source_link_rules(RbpSourceLink *self) {
  if (!self->task)
    return rbp_document_problem(self->document)->rules;
  const Work *work = g_task_get_task_data(self->task);
  RbpRules rules = work->wanted->rules;
  rules.pad = work->pad;
  return rules;
}

char *rbp_source_link_take_note(RbpSourceLink *self) {
  return g_steal_pointer(&self->note);
}

static double pixel_area(const RbpProblem *problem) {
  RbpAffine m = problem->mask->origin.to_source;
  return fabs(m.a * m.e - m.b * m.d);
}

/* The reading at the document's size and rules; else the first, or NULL if there is no file. */
static const Known *present_reading(RbpSourceLink *self) {
  const RbpProblem *now = rbp_document_problem(self->document);
  for (const GList *item = self->known.head; item; item = item->next) {
    const Known *known = item->data;
    if (known->problem->rules.inside == now->rules.inside &&
        known->problem->rules.cover == now->rules.cover && pixel_area(known->problem) == pixel_area(now))
      return known;
  }
  return g_queue_peek_tail(&self->known);
}

GPtrArray *rbp_source_link_warnings(RbpSourceLink *self, gboolean with_thin_parts) {
  const Known *known = present_reading(self);
  GPtrArray *warnings = g_ptr_array_new();
  for (guint i = 0; known && i < known->warnings->len; i++)
    if (with_thin_parts || g_strcmp0(known->warnings->pdata[i], known->thin_parts) != 0)
      g_ptr_array_add(warnings, known->warnings->pdata[i]);
  return warnings;
}

gboolean rbp_source_link_is_unedited(RbpSourceLink *self) {
  const RbpProblem *now = rbp_document_problem(self->document);
  for (const GList *item = self->known.head; item; item = item->next) {
    const Known *known = item->data;
    RbpProblem pixels = *known->problem;
    pixels.rules = now->rules;
    pixels.pins = now->pins;
    pixels.pin_count = now->pin_count;
    if (known->is_unedited && rbp_origin_equal(&pixels.mask->origin, &now->mask->origin) &&
        rbp_problem_equal(&pixels, now))
      return TRUE;
  }
  return FALSE;
}

GBytes *rbp_source_link_contents(RbpSourceLink *self) {
  return self->file ? self->file->contents : NULL;
}

const RbpReadOptions *rbp_source_link_options(RbpSourceLink *self) {
  return self->file ? &self->file->options : NULL;
}
