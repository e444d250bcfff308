/* The document's values and their history. */
#include "app/document/private.h"

#include <math.h>

/* No edit can ask for this key by chance. */
#define SEARCH_MERGE "\tsearch"

G_DEFINE_FINAL_TYPE(LaybyDocument, layby_document, G_TYPE_OBJECT)

static void step_free(gpointer data) {
  LaybyHistoryStep *step = data;
  layby_project_free(step->project);
  g_free(step->label);
  g_free(step);
}

static void replace_plan(LaybyPlan **slot, const LaybyPlan *plan) {
  LaybyPlan *old = *slot;
  *slot = plan ? layby_plan_ref(plan) : NULL;
  g_clear_pointer(&old, layby_plan_unref);
}

static void replace_day(LaybyDay **slot, const LaybyDay *day) {
  LaybyDay *old = *slot;
  *slot = layby_day_ref(day);
  layby_day_unref(old);
}

/* Makes the step that an edit then fills in, from a copy of the current one. */
static LaybyHistoryStep *push_step(LaybyDocument *self, const char *label, const char *merge) {
  LaybyHistoryStep *step = layby_document_step(self);
  if (!merge || g_strcmp0(merge, self->merge) != 0) {
    const LaybyHistoryStep *before = step;
    step = g_new0(LaybyHistoryStep, 1);
    step->project = layby_project_copy(before->project);
    step->finished = before->finished;
    step->label = g_strdup(label);
    g_ptr_array_set_size(self->steps, (int)++self->current);
    g_ptr_array_add(self->steps, step);
    g_free(self->merge);
    self->merge = g_strdup(merge);
  }
  step->revision = ++self->last_revision;
  return step;
}

static void show_plan(LaybyDocument *self, const LaybyPlan *plan, gboolean finished) {
  g_autoptr(LaybyPlan) sketch =
      plan && !finished ? layby_sketch_plan(layby_document_get_day(self), plan) : NULL;
  replace_plan(&self->shown, finished ? plan : sketch);
  self->layout++;
}

/* All state is in order before the first signal, since a handler may edit again. */
static void announce(LaybyDocument *self, const LaybyDay *old_day, LaybyChanges changes) {
  gboolean selection_changed = layby_document_follow_selection(self, old_day);
  layby_document_request_timing(self);
  g_signal_emit_by_name(self, "changed", changes);
  if (selection_changed || changes & LAYBY_CHANGED_PROJECT)
    g_signal_emit_by_name(self, "selection-changed");
  layby_document_update_status(self);
}

static gboolean is_settled(LaybyDocument *self) {
  return !layby_document_is_timing(self) && !layby_document_awaits_search(self);
}

/* From a later turn of the main loop than their own, tasks call back at once, so that no edit can
 * come between the document's settling and the callback. Tasks that join meanwhile wait a turn. */
static gboolean answer_waiting(gpointer data) {
  LaybyDocument *self = data;
  for (guint n = self->waiting.length; n > 0 && self->waiting.length > 0 && is_settled(self); n--) {
    g_autoptr(GTask) task = g_queue_pop_head(&self->waiting);
    g_task_return_boolean(task, TRUE);
  }
  return G_SOURCE_REMOVE;
}

static void answer_soon(LaybyDocument *self) {
  if (self->waiting.length > 0 && is_settled(self))
    g_idle_add_full(G_PRIORITY_DEFAULT, answer_waiting, g_object_ref(self), g_object_unref);
}

void layby_document_update_status(LaybyDocument *self) {
  g_signal_emit_by_name(self, "status-changed");
  answer_soon(self);
}

void layby_document_settle_async(LaybyDocument *self, GAsyncReadyCallback callback, gpointer data) {
  g_queue_push_tail(&self->waiting, g_task_new(self, NULL, callback, data));
  answer_soon(self);
}

gboolean layby_document_settle_finish(LaybyDocument *self, GAsyncResult *result, GError **error) {
  return g_task_propagate_boolean(G_TASK(result), error);
}

static gboolean has_untimed_route(const LaybyPlan *plan) {
  for (guint i = 0; plan && i < plan->routes->len; i++)
    if (layby_plan_route(plan, i)->segments->len == 0)
      return TRUE;
  return FALSE;
}

static void start_history(LaybyDocument *self, const LaybyProject *project) {
  LaybyHistoryStep *step = g_new0(LaybyHistoryStep, 1);
  step->project = layby_project_copy(project);
  step->finished = !has_untimed_route(project->plan);
  step->revision = self->saved_revision = ++self->last_revision;
  g_ptr_array_set_size(self->steps, 0);
  g_ptr_array_add(self->steps, step);
  self->current = 0;
  layby_document_end_merge(self);
  show_plan(self, step->project->plan, step->finished);
}

void layby_document_load(LaybyDocument *self, const LaybyProject *project, GFile *file) {
  layby_document_abandon_search(self);
  while (!g_queue_is_empty(&self->waiting)) {
    g_autoptr(GTask) task = g_queue_pop_head(&self->waiting);
    g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_CANCELLED, "Another day was opened");
  }
  g_set_object(&self->file, file);
  start_history(self, project);
  g_array_set_size(self->selected, 0);
  g_hash_table_remove_all(self->selected_set);
  self->vehicle = (LaybyVehicle){0};
  self->cursor = NAN;
  announce(self, layby_document_get_day(self),
           LAYBY_CHANGED_PROJECT | LAYBY_CHANGED_DAY | LAYBY_CHANGED_PLAN |
               LAYBY_CHANGED_SCENARIOS | LAYBY_CHANGED_DISPLAY);
  g_signal_emit_by_name(self, "cursor-changed");
}

const LaybyProject *layby_document_get_project(LaybyDocument *self) {
  return layby_document_step(self)->project;
}

const LaybyDay *layby_document_get_day(LaybyDocument *self) {
  return layby_document_get_project(self)->day;
}

const LaybyPlan *layby_document_get_plan(LaybyDocument *self) {
  return self->shown;
}

gboolean layby_document_is_timing(LaybyDocument *self) {
  return !layby_document_step(self)->finished;
}

LaybyDay *layby_document_copy_day(LaybyDocument *self) {
  return layby_day_copy(layby_document_get_day(self));
}

LaybyPlan *layby_document_copy_plan(LaybyDocument *self) {
  const LaybyPlan *plan = layby_document_get_project(self)->plan;
  return plan ? layby_plan_copy(plan) : NULL;
}

static LaybyPlan *without_timing(const LaybyPlan *plan) {
  LaybyPlan *copy = layby_plan_copy(plan);
  for (guint i = 0; i < copy->routes->len; i++)
    layby_route_clear_timing(layby_plan_route(copy, i));
  return copy;
}

void layby_document_edit(LaybyDocument *self, const char *label, const char *merge,
                         const LaybyDay *day, const LaybyPlan *plan) {
  layby_document_abandon_search(self);
  g_autoptr(LaybyDay) old_day = layby_day_ref(layby_document_get_day(self));
  LaybyHistoryStep *step = push_step(self, label, merge);
  LaybyProject *project = step->project;
  LaybyChanges changes = (day ? LAYBY_CHANGED_DAY : 0) | (plan ? LAYBY_CHANGED_PLAN : 0);

  if (day)
    replace_day(&project->day, day);
  if (plan) {
    replace_plan(&project->plan, plan);
    show_plan(self, plan, FALSE);
  }
  if (day && project->plan) {
    g_autoptr(LaybyPlan) untimed = without_timing(project->plan);
    replace_plan(&project->plan, untimed);
    /* Faults name load units and types by index, so the old times cannot stand in. */
    if (layby_day_n_load_units(day) < layby_day_n_load_units(old_day) ||
        day->types->len < old_day->types->len) {
      show_plan(self, untimed, FALSE);
      changes |= LAYBY_CHANGED_PLAN;
    }
  }
  step->finished = project->plan == NULL;
  announce(self, old_day, changes);
}

void layby_document_end_merge(LaybyDocument *self) {
  g_clear_pointer(&self->merge, g_free);
}

static void take_finished(LaybyDocument *self, const char *label, const char *merge,
                          const LaybyDay *day, const LaybyPlan *plan) {
  g_autoptr(LaybyDay) old_day = layby_day_ref(layby_document_get_day(self));
  LaybyHistoryStep *step = push_step(self, label, merge);
  replace_day(&step->project->day, day);
  replace_plan(&step->project->plan, plan);
  step->finished = TRUE;
  show_plan(self, plan, TRUE);
  announce(self, old_day, LAYBY_CHANGED_PLAN | (day != old_day ? LAYBY_CHANGED_DAY : 0));
}

void layby_document_adopt(LaybyDocument *self, const char *label, const LaybyDay *day,
                          const LaybyPlan *plan) {
  layby_document_abandon_search(self);
  take_finished(self, label, NULL, day, plan);
}

void layby_document_take_found_plan(LaybyDocument *self, const char *label, const LaybyPlan *plan) {
  take_finished(self, label, SEARCH_MERGE, layby_document_get_day(self), plan);
}

void layby_document_show_timed(LaybyDocument *self, const LaybyPlan *plan) {
  replace_plan(&self->shown, plan);
  g_signal_emit_by_name(self, "changed", LAYBY_CHANGED_PLAN);
  layby_document_update_status(self);
}

void layby_document_set_shapes(LaybyDocument *self, const LaybyShapes *shapes) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(self);
  g_clear_pointer(&day->shapes, layby_shapes_unref);
  day->shapes = shapes ? layby_shapes_ref(shapes) : NULL;
  replace_day(&layby_document_step(self)->project->day, day);
  g_signal_emit_by_name(self, "changed", LAYBY_CHANGED_DAY);
}

void layby_document_set_scenarios(LaybyDocument *self, const char *label,
                                  const LaybyProject *project) {
  g_autoptr(LaybyProject) source = layby_project_copy(project);
  LaybyProject *target = push_step(self, label, NULL)->project;
  GPtrArray *old = target->scenarios;
  target->scenarios = source->scenarios;
  source->scenarios = old;
  g_signal_emit_by_name(self, "changed", LAYBY_CHANGED_SCENARIOS);
  layby_document_update_status(self);
}

void layby_document_redisplay(LaybyDocument *self) {
  g_signal_emit_by_name(self, "changed", LAYBY_CHANGED_DISPLAY);
}

const char *layby_document_get_undo_label(LaybyDocument *self) {
  return self->current > 0 ? layby_document_step(self)->label : NULL;
}

const char *layby_document_get_redo_label(LaybyDocument *self) {
  if (self->current + 1 == self->steps->len)
    return NULL;
  const LaybyHistoryStep *next = g_ptr_array_index(self->steps, self->current + 1);
  return next->label;
}

static void go_to_step(LaybyDocument *self, guint index) {
  layby_document_abandon_search(self);
  layby_document_end_merge(self);
  const LaybyDay *old_day = layby_document_get_day(self);
  self->current = index;
  const LaybyHistoryStep *step = layby_document_step(self);
  show_plan(self, step->project->plan, step->finished);
  announce(self, old_day,
           LAYBY_CHANGED_PLAN | LAYBY_CHANGED_SCENARIOS |
               (step->project->day != old_day ? LAYBY_CHANGED_DAY : 0));
}

void layby_document_undo(LaybyDocument *self) {
  if (self->current > 0)
    go_to_step(self, self->current - 1);
}

void layby_document_redo(LaybyDocument *self) {
  if (self->current + 1 < self->steps->len)
    go_to_step(self, self->current + 1);
}

guint64 layby_document_get_revision(LaybyDocument *self) {
  return layby_document_step(self)->revision;
}

void layby_document_mark_saved(LaybyDocument *self, guint64 revision, GFile *file) {
  const LaybyHistoryStep *first = g_ptr_array_index(self->steps, 0);
  /* A save may end after another day has been opened. */
  if (revision > 0 && revision < first->revision)
    return;
  self->saved_revision = revision;
  g_set_object(&self->file, file);
  layby_document_update_status(self);
}

gboolean layby_document_is_dirty(LaybyDocument *self) {
  return self->saved_revision != layby_document_get_revision(self);
}

GFile *layby_document_get_file(LaybyDocument *self) {
  return self->file;
}

static void layby_document_finalize(GObject *object) {
  LaybyDocument *self = LAYBY_DOCUMENT(object);
  layby_document_abandon_search(self);
  layby_document_abandon_timing(self);
  g_ptr_array_unref(self->steps);
  g_free(self->merge);
  g_clear_object(&self->file);
  g_clear_pointer(&self->shown, layby_plan_unref);
  g_array_unref(self->selected);
  g_hash_table_unref(self->selected_set);
  G_OBJECT_CLASS(layby_document_parent_class)->finalize(object);
}

static void add_signal(const char *name, GType parameter) {
  g_signal_new(name, LAYBY_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               parameter == G_TYPE_NONE ? 0 : 1, parameter);
}

static void layby_document_class_init(LaybyDocumentClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_document_finalize;
  add_signal("changed", G_TYPE_UINT);
  add_signal("selection-changed", G_TYPE_NONE);
  add_signal("cursor-changed", G_TYPE_NONE);
  add_signal("status-changed", G_TYPE_NONE);
  add_signal("search-ended", G_TYPE_ERROR);
}

static void layby_document_init(LaybyDocument *self) {
  self->steps = g_ptr_array_new_with_free_func(step_free);
  self->selected = g_array_new(FALSE, FALSE, sizeof(guint));
  self->selected_set = g_hash_table_new(NULL, NULL);
  self->cursor = NAN;

  g_autoptr(LaybyDay) day = layby_day_new();
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  start_history(self, project);
}

LaybyDocument *layby_document_new(void) {
  return g_object_new(LAYBY_TYPE_DOCUMENT, NULL);
}
