/* What the files that make up LaybyMainWindow share. */
#pragma once

#include "app/main-window.h"

struct _LaybyMainWindow {
  AdwApplicationWindow parent_instance;

  LaybyDocument *document;
  gboolean has_day; /* else the welcome page is showing */
  gboolean closed;  /* work that ends after this has no widgets to tell */
  AdwToast *toast;  /* weak */
  gboolean panes_placed;
  GCancellable *opening; /* while a file is being read */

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
  AdwViewStack *pages;
  AdwBin *welcome_slot, *notice_slot, *map_slot, *route_slot, *totals_slot, *chart_slot;
};

/* main-window.c */
void layby_main_window_enable(LaybyMainWindow *self, const char *action, gboolean enabled);

/* Each adds its widgets or actions to a new window. */
void layby_main_window_add_parts(LaybyMainWindow *self);
void layby_main_window_add_planning(LaybyMainWindow *self);
void layby_main_window_add_files(LaybyMainWindow *self);

/* main-window-layout.c */
void layby_main_window_restore_layout(LaybyMainWindow *self);
void layby_main_window_store_layout(LaybyMainWindow *self);
