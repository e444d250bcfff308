/* What the files that make up LaybyMainWindow share. */
#pragma once

#include "app/document/draft.h"
#include "app/main-window.h"

typedef struct LaybySequel LaybySequel;

struct _LaybyMainWindow {
  AdwApplicationWindow parent_instance;

  LaybyDocument *document;
  gboolean has_day;      /* else the welcome page is showing */
  gboolean closed;       /* work that ends after this has no widgets to tell */
  AdwToast *toast;       /* weak */
  GCancellable *opening; /* while a file is being read */
  GPtrArray *deferred;   /* GVariant (smv): actions that wait for that file */
  char *source_name;     /* of the file or draft that the day was read from, or NULL */
  LaybyDraft *draft;
  LaybySequel *sequel;  /* what waits for unsaved work to be saved or given up */
  GtkWidget *question;  /* weak: the one about unsaved work */
  GtkInfoBar *warnings; /* the notice about the file that was opened last */

  /* From the template */
  AdwWindowTitle *title;
  GtkWidget *undo_button, *redo_button;
  GtkWidget *history_box, *planning_box;
  GtkButton *other_rules_button;
  GtkStack *plan_stack;
  GtkWidget *plan_button, *stop_button;
  GMenu *export_menu, *recent_menu, *samples_menu;
  AdwToastOverlay *toasts;
  GtkStack *screens;
  GtkProgressBar *progress;
  GtkPaned *chart_paned, *sidebar_paned, *route_paned;
  GtkBox *notices;
  AdwViewStack *pages;
  AdwBin *welcome_slot, *map_slot, *route_slot, *totals_slot, *chart_slot;
};

/* main-window.c */
void layby_main_window_enable(LaybyMainWindow *self, const char *action, gboolean enabled);

/* Each adds its widgets or actions to a new window. */
void layby_main_window_add_parts(LaybyMainWindow *self);
void layby_main_window_add_planning(LaybyMainWindow *self);
void layby_main_window_add_opening(LaybyMainWindow *self);
void layby_main_window_add_saving(LaybyMainWindow *self);
void layby_main_window_add_exports(LaybyMainWindow *self);
void layby_main_window_add_printing(LaybyMainWindow *self);
void layby_main_window_add_drafts(LaybyMainWindow *self);

/* main-window-open.c */
/* A script may start Layby on a file and ask for a plan at once. TRUE if the file is still being
 * read, in which case the action is activated again afterwards. */
gboolean layby_main_window_defer(LaybyMainWindow *self, GSimpleAction *action, GVariant *parameter);
/* Whether the action of that name is waiting so. */
gboolean layby_main_window_defers(LaybyMainWindow *self, const char *action);
/* Takes `left`. */
void layby_main_window_open_draft(LaybyMainWindow *self, LaybyLeftDraft *left);

/* main-window-save.c */
/* Calls `proceed` once the work is saved or given up, or not at all if the planner thinks better of
 * it. Either way `data` is then freed with `free_data`, which may be NULL. */
void layby_main_window_part_with_work(LaybyMainWindow *self,
                                      void (*proceed)(LaybyMainWindow *self, gpointer data),
                                      gpointer data, GDestroyNotify free_data);
void layby_main_window_drop_sequel(LaybyMainWindow *self);
/* The name of the day with `suffix`, for a file chooser to suggest. */
char *layby_main_window_suggest_name(LaybyMainWindow *self, const char *suffix);

/* main-window-drafts.c */
/* Brings back work that a crash left behind: at once if the window is free, else on request. */
void layby_main_window_recover(LaybyMainWindow *self);
/* Only on request. */
void layby_main_window_offer_draft(LaybyMainWindow *self);

/* main-window-planning.c */
void layby_main_window_update_planning(LaybyMainWindow *self);

/* main-window-layout.c */
void layby_main_window_restore_layout(LaybyMainWindow *self);
/* Before the first day is shown. */
void layby_main_window_place_panes(LaybyMainWindow *self);
void layby_main_window_store_layout(LaybyMainWindow *self);
