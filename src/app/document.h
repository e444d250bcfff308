/* The work in one window: the project, its history, the selection and the time cursor. It knows no
 * widgets, lives on the main thread, and stays the same object when another file is opened.
 *
 * To change something, copy it, change the copy and hand it back:
 *
 *   g_autoptr(LaybyDay) day = layby_document_copy_day(document);
 *   day->speed = 60;
 *   layby_document_edit(document, _("Change the speed"), NULL, day, NULL);
 *
 * Signals:
 *   changed (guint changes)  LaybyChanges; what a getter gave before may now be freed
 *   selection-changed ()     always after the `changed` that caused it
 *   cursor-changed ()
 *   status-changed ()        history, dirty state, file, timing, the search or its progress
 *   search-ended (GError *)  NULL unless it failed; not emitted for a search cut short by an edit
 */
#pragma once

#include "model/project.h"
#include "solver/solver.h"

typedef enum {
  LAYBY_CHANGED_DAY = 1 << 0,
  LAYBY_CHANGED_PLAN = 1 << 1,
  LAYBY_CHANGED_SCENARIOS = 1 << 2,
  LAYBY_CHANGED_DISPLAY = 1 << 3, /* km or miles: write every figure again */
  LAYBY_CHANGED_PROJECT = 1 << 4, /* another one was loaded, and all else is set too: fit views */
} LaybyChanges;

#define LAYBY_TYPE_DOCUMENT (layby_document_get_type())
G_DECLARE_FINAL_TYPE(LaybyDocument, layby_document, LAYBY, DOCUMENT, GObject)

/* It starts with a day that has no depot and no customers. */
LaybyDocument *layby_document_new(void);

/* Starts again from `project`, with no history. `file` is the day file that Save writes, or NULL.
 * Widgets go through layby_main_window_load(), which first asks about unsaved work. */
void layby_document_load(LaybyDocument *self, const LaybyProject *project, GFile *file);

/* Reading */

/* Never NULL. */
const LaybyDay *layby_document_get_day(LaybyDocument *self);
/* The plan to show, or NULL. Its indexes always fit the day and all its routes have segments, but
 * while layby_document_is_timing() its times and totals may be those from before the last edit. */
const LaybyPlan *layby_document_get_plan(LaybyDocument *self);
/* For its scenarios, and for files. Its plan is finished only once the document has settled. */
const LaybyProject *layby_document_get_project(LaybyDocument *self);
gboolean layby_document_is_timing(LaybyDocument *self);

/* Completes once the plan is finished for the day as it stands, and a search that was stopped, or
 * has no plan yet, has handed one over. Wait for this before saving, exporting or printing. It
 * is cancelled if another project is loaded first. */
void layby_document_settle_async(LaybyDocument *self, GAsyncReadyCallback callback, gpointer data);
gboolean layby_document_settle_finish(LaybyDocument *self, GAsyncResult *result, GError **error);

/* Editing. The document takes its own references, and the caller changes those values no more.
 * `label` names the step in the Undo button's tooltip. */

LaybyDay *layby_document_copy_day(LaybyDocument *self);
/* NULL if there is none. Edit this, never a copy of layby_document_get_plan(). */
LaybyPlan *layby_document_copy_plan(LaybyDocument *self);

/* Replaces the day, the plan, or both; NULL leaves one as it is. An edit that removes or reorders
 * customers or types passes both (see model/edit.h). With a new day every route is timed again, off
 * the main thread; with a new plan alone, those without segments. A running search ends, and its
 * best plan so far stays as the step before this one.
 *
 * Edits in a row with the same `merge` key, unless that is NULL, make one step of undo. */
void layby_document_edit(LaybyDocument *self, const char *label, const char *merge,
                         const LaybyDay *day, const LaybyPlan *plan);
/* Ends a drag or a stroke: the next edit is a new step, whatever its key. */
void layby_document_end_merge(LaybyDocument *self);

/* Replaces both with a day and a plan that is finished for it, or NULL: nothing is timed again. */
void layby_document_adopt(LaybyDocument *self, const char *label, const LaybyDay *day,
                          const LaybyPlan *plan);

/* Shapes are only drawn, so this is no step of undo, and disturbs neither plan nor search. */
void layby_document_set_shapes(LaybyDocument *self, const LaybyShapes *shapes);

/* Replaces the scenarios with those of `project`: change a layby_project_copy() of the document's
 * own. A search goes on. */
void layby_document_set_scenarios(LaybyDocument *self, const char *label,
                                  const LaybyProject *project);

/* Tells every view that the units of model/display.h have changed. */
void layby_document_redisplay(LaybyDocument *self);

/* History */

/* NULL if there is no such step. */
const char *layby_document_get_undo_label(LaybyDocument *self);
const char *layby_document_get_redo_label(LaybyDocument *self);
void layby_document_undo(LaybyDocument *self);
void layby_document_redo(LaybyDocument *self);

/* Names the work as it stands: every edit gives a new number, and undo brings back the old one. */
guint64 layby_document_get_revision(LaybyDocument *self);
/* `revision` is now safe in `file`. Revision 0, which no work has, marks it all as unsaved. */
void layby_document_mark_saved(LaybyDocument *self, guint64 revision, GFile *file);
gboolean layby_document_is_dirty(LaybyDocument *self);
GFile *layby_document_get_file(LaybyDocument *self);

/* The search. Each better plan becomes the document's, and together they make one step of undo. */

/* `improve` goes on from the current plan; otherwise only its locked routes are kept. The progress
 * function of `search` is not used. Does nothing while another search runs. */
void layby_document_start_search(LaybyDocument *self, const LaybySearch *search, gboolean improve);
/* The search ends soon after, with its best plan. */
void layby_document_stop_search(LaybyDocument *self);
gboolean layby_document_is_searching(LaybyDocument *self);
/* 0 to 1. */
double layby_document_get_progress(LaybyDocument *self);

/* The selection follows its customers through edits, and its vehicle follows the first of them. */

/* Indexes in the day, in the order given. `n` may be NULL. */
const guint *layby_document_get_selected_customers(LaybyDocument *self, guint *n);
/* The first of them, or -1. */
int layby_document_get_selected_customer(LaybyDocument *self);
gboolean layby_document_is_selected(LaybyDocument *self, guint customer);
/* Its number is 0 if there is none. */
LaybyVehicle layby_document_get_selected_vehicle(LaybyDocument *self);
/* The selected vehicle's route in layby_document_get_plan(), or NULL. */
const LaybyRoute *layby_document_get_selected_route(LaybyDocument *self);

/* Also selects the vehicle that serves the first of them; none if it is unplanned. With no
 * customers the vehicle stays. Nothing is emitted if nothing changes. */
void layby_document_select_customers(LaybyDocument *self, const guint *customers, guint n);
/* With no customer. Number 0 clears the whole selection. */
void layby_document_select_vehicle(LaybyDocument *self, LaybyVehicle vehicle);
/* The customer `stop`, or for LAYBY_DEPOT the vehicle alone. */
void layby_document_select_stop(LaybyDocument *self, LaybyVehicle vehicle, int stop);

/* A time of the day, or NAN while there is no cursor. */
double layby_document_get_cursor(LaybyDocument *self);
void layby_document_set_cursor(LaybyDocument *self, double time);
