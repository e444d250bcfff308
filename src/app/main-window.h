/* The main window. Its pages and canvases are put in by main-window-parts.c, and its menus are in
 * ui/main-window.ui. (A LaybyWindow is a window of time.) */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define LAYBY_TYPE_MAIN_WINDOW (layby_main_window_get_type())
G_DECLARE_FINAL_TYPE(LaybyMainWindow, layby_main_window, LAYBY, MAIN_WINDOW, AdwApplicationWindow)

/* It shows the welcome page until a day is loaded. */
LaybyMainWindow *layby_main_window_new(GtkApplication *application);

/* The same object for as long as the window lives. */
LaybyDocument *layby_main_window_get_document(LaybyMainWindow *self);

/* Opens a file of any kind that Layby reads, after asking about unsaved work. */
void layby_main_window_open(LaybyMainWindow *self, GFile *file);
/* The same for a project that has no day file yet, such as an imported or a generated one. */
void layby_main_window_load(LaybyMainWindow *self, const LaybyProject *project);

/* Brings a page of the sidebar to the front: `customers`, `day`, `fleet`, `traffic` or `rules`. */
void layby_main_window_show_page(LaybyMainWindow *self, const char *name);

/* The method and the time that the planner has chosen for a search. */
LaybySearch layby_main_window_get_search(LaybyMainWindow *self);

/* Takes the toast, in place of any that is showing. Most callers want app/dialogs.h. */
void layby_main_window_add_toast(LaybyMainWindow *self, AdwToast *toast);

/* What to call the day: its title, else its file's name. Never empty. */
char *layby_main_window_dup_name(LaybyMainWindow *self);
