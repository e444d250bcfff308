/* What the files that make up LaybyDocument share. */
#pragma once

#include "app/document.h"

/* The work at one point of its history. */
typedef struct {
  LaybyProject *project;
  gboolean finished; /* else its plan waits for layby_plan_complete() */
  guint64 revision;
  char *label; /* of the edit that led here */
} LaybyHistoryStep;

typedef struct LaybySearchJob LaybySearchJob;

struct _LaybyDocument {
  GObject parent_instance;

  GPtrArray *steps; /* LaybyHistoryStep; those after `current` can be redone */
  guint current;
  char *merge;
  guint64 last_revision, saved_revision;
  GFile *file;

  LaybyPlan *shown;
  guint64 layout;       /* goes up when stops or indexes change, as against times alone */
  GCancellable *timing; /* of the one timing job, while it runs */
  GQueue waiting;       /* GTask, from layby_document_settle_async() */
  LaybySearchJob *search;

  GArray *selected; /* guint */
  GHashTable *selected_set;
  LaybyVehicle vehicle;
  double cursor;
};

static inline LaybyHistoryStep *layby_document_step(LaybyDocument *self) {
  return g_ptr_array_index(self->steps, self->current);
}

/* document.c */
/* Records a search's finished plan, and lets the search go on. */
void layby_document_take_found_plan(LaybyDocument *self, const char *label, const LaybyPlan *plan);
/* Shows `plan` in place of one with the same stops. */
void layby_document_show_timed(LaybyDocument *self, const LaybyPlan *plan);
/* Emits status-changed, and answers whoever waits for the document to settle. */
void layby_document_update_status(LaybyDocument *self);

/* timing.c */
/* `plan` with every route timed, if that takes only a moment; else NULL. */
LaybyPlan *layby_sketch_plan(const LaybyDay *day, const LaybyPlan *plan);
/* Sees that the current step gets finished. */
void layby_document_request_timing(LaybyDocument *self);
void layby_document_abandon_timing(LaybyDocument *self);

/* search.c */
/* Nothing more is heard of the search. */
void layby_document_abandon_search(LaybyDocument *self);
gboolean layby_document_awaits_search(LaybyDocument *self);

/* selection.c */
/* Carries the selection over from `old_day`. TRUE if it changed. */
gboolean layby_document_follow_selection(LaybyDocument *self, const LaybyDay *old_day);
