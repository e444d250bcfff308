#include "app/study/inquiry.h"

#include "app/background.h"

#include <glib/gi18n.h>

#define TICK_MS 200

struct _LaybyInquiry {
  GObject parent_instance;

  LaybyDocument *document;
  LaybySearch search;
  guint waiting; /* the questions without an answer, as bits; the lowest is in hand */
  guint n_asked;
  gint64 in_hand_since;
  guint ticker;
  LaybyScenario *subject; /* the day and plan that they are about; NULL until there is a plan */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE(LaybyInquiry, layby_inquiry, G_TYPE_OBJECT)

static guint changed_signal, answered_signal, ended_signal;

typedef struct {
  LaybyQuestion question;
  LaybyScenario *subject;
  LaybySearch search;
} Asking;

static void asking_free(gpointer data) {
  Asking *asking = data;
  layby_scenario_free(asking->subject);
  g_free(asking);
}

static void answer_in_thread(GTask *task, gpointer source, gpointer data,
                             GCancellable *cancellable) {
  const Asking *asking = data;
  GError *error = NULL;
  LaybyScenario *answer =
      layby_question_answer(asking->question, asking->subject->day, asking->subject->plan,
                            &asking->search, cancellable, &error);
  if (answer)
    g_task_return_pointer(task, answer, (GDestroyNotify)layby_scenario_free);
  else
    g_task_return_error(task, error);
}

static LaybyQuestion in_hand(LaybyInquiry *self) {
  return (LaybyQuestion)g_bit_nth_lsf(self->waiting, -1);
}

void layby_inquiry_stop(LaybyInquiry *self) {
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  g_clear_handle_id(&self->ticker, g_source_remove);
  g_clear_pointer(&self->subject, layby_scenario_free);
  self->waiting = 0;
  g_signal_emit(self, changed_signal, 0);
}

static void end(LaybyInquiry *self, const GError *error) {
  layby_inquiry_stop(self);
  g_signal_emit(self, ended_signal, 0, error);
}

static void set_subject(LaybyInquiry *self, const LaybyDay *day, const LaybyPlan *plan) {
  g_clear_pointer(&self->subject, layby_scenario_free);
  self->subject = layby_scenario_new("", day, plan);
  for (LaybyQuestion question = 0; question < LAYBY_N_QUESTIONS; question++)
    if (layby_question_obstacle(question, day, plan))
      self->waiting &= ~(1U << question);
}

static void ask_next(LaybyInquiry *self);

static void on_answered(GObject *source, GAsyncResult *result, gpointer data) {
  LaybyInquiry *self = LAYBY_INQUIRY(source);
  g_autoptr(GError) error = NULL;
  LaybyScenario *answer = g_task_propagate_pointer(G_TASK(result), &error);
  if (!answer) {
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
      end(self, error);
    return;
  }
  LaybyQuestion answered = in_hand(self);
  self->waiting &= ~(1U << answered);
  if (answered == LAYBY_QUESTION_SEARCH_AGAIN)
    set_subject(self, answer->day, answer->plan);
  g_autofree char *label = g_strdup_printf(_("Add the scenario “%s”"), answer->name);
  g_autoptr(LaybyProject) project = layby_project_copy(layby_document_get_project(self->document));
  layby_keep_answer(project, answer);
  layby_document_set_scenarios(self->document, label, project);
  g_signal_emit(self, answered_signal, 0, answered);
  ask_next(self);
}

static void ask_next(LaybyInquiry *self) {
  if (!self->waiting) {
    end(self, NULL);
    return;
  }
  Asking *asking = g_new(Asking, 1);
  *asking = (Asking){in_hand(self), layby_scenario_new("", self->subject->day, self->subject->plan),
                     self->search};
  g_autoptr(GTask) task = g_task_new(self, self->cancellable, on_answered, NULL);
  g_task_set_task_data(task, asking, asking_free);
  layby_run_in_background(task, answer_in_thread);
  self->in_hand_since = g_get_monotonic_time();
  g_signal_emit(self, changed_signal, 0);
}

static gboolean tick(gpointer self) {
  g_signal_emit(self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void begin_once_planned(LaybyInquiry *self) {
  if (!self->waiting || self->subject || layby_document_is_searching(self->document) ||
      layby_document_is_timing(self->document))
    return;
  const LaybyProject *project = layby_document_get_project(self->document);
  if (!project->plan) {
    layby_inquiry_stop(self);
    return;
  }
  set_subject(self, project->day, project->plan);
  self->cancellable = g_cancellable_new();
  self->ticker = g_timeout_add(TICK_MS, tick, self);
  self->n_asked = (guint)__builtin_popcount(self->waiting);
  ask_next(self);
}

void layby_inquiry_start(LaybyInquiry *self, guint questions, const LaybySearch *search) {
  if (self->waiting)
    return;
  if (!layby_document_get_plan(self->document))
    layby_document_start_search(self->document, search, FALSE);
  self->waiting = questions;
  self->search = *search;
  g_signal_emit(self, changed_signal, 0);
  begin_once_planned(self);
}

gboolean layby_inquiry_is_running(LaybyInquiry *self) {
  return self->waiting != 0;
}

const char *layby_inquiry_get_question(LaybyInquiry *self) {
  return self->subject && self->waiting ? layby_question_title(in_hand(self)) : NULL;
}

double layby_inquiry_get_progress(LaybyInquiry *self) {
  if (!self->subject)
    return 0;
  double seconds = (double)(g_get_monotonic_time() - self->in_hand_since) / G_USEC_PER_SEC;
  double left = __builtin_popcount(self->waiting) - MIN(seconds / self->search.seconds, 1);
  return 1 - left / self->n_asked;
}

/* Answers about one project must not end up in another. */
static void on_document_changed(LaybyInquiry *self, LaybyChanges changes) {
  if (changes & LAYBY_CHANGED_PROJECT)
    layby_inquiry_stop(self);
}

static void layby_inquiry_finalize(GObject *object) {
  LaybyInquiry *self = LAYBY_INQUIRY(object);
  g_object_unref(self->document);
  G_OBJECT_CLASS(layby_inquiry_parent_class)->finalize(object);
}

static void layby_inquiry_class_init(LaybyInquiryClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_inquiry_finalize;
  changed_signal = g_signal_new("changed", LAYBY_TYPE_INQUIRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  answered_signal = g_signal_new("answered", LAYBY_TYPE_INQUIRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  ended_signal = g_signal_new("ended", LAYBY_TYPE_INQUIRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void layby_inquiry_init(LaybyInquiry *self) {
}

LaybyInquiry *layby_inquiry_new(LaybyDocument *document) {
  LaybyInquiry *self = g_object_new(LAYBY_TYPE_INQUIRY, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "status-changed", G_CALLBACK(begin_once_planned), self,
                          G_CONNECT_SWAPPED);
  return self;
}
