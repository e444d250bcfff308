/* Drives the real window from a GLib test. The application runs in the test's own process, so a
 * test can read the document, and its input is real X events, sent by xdotool. GTK's warnings are
 * fatal. Run under tools/with-display, as tests/app/meson.build does.
 *
 *   static void test_plan(void) {
 *     g_autoptr(LaybyProject) project = driver_project(12);
 *     LaybyMainWindow *window = driver_open(project);
 *     driver_click(driver_find(window, "Plan"));
 *     DRIVER_WAIT(layby_document_get_plan(layby_main_window_get_document(window)));
 *     driver_close(window);
 *   }
 */
#pragma once

#include "app/main-window.h"

/* In place of g_test_init(). */
void driver_init(int *argc, char ***argv);

/* A path in a folder that goes with the display. */
char *driver_path(const char *name);

/* An invented day with no plan: one depot, and `n` customers around it, "Shop 1" and so on. */
LaybyProject *driver_project(guint n);
/* A window that shows `project`, or the welcome page for NULL. */
LaybyMainWindow *driver_open(const LaybyProject *project);
/* Closes it and its dialogs without a question, and puts the settings back. */
void driver_close(LaybyMainWindow *window);
/* Plans the day with a short, repeatable search, and waits for the end of it. */
void driver_plan(LaybyMainWindow *window);

/* Runs the main loop until `condition` holds, and fails the test if it never does. */
#define DRIVER_WAIT(condition)                                                                     \
  for (gint64 driver_since = g_get_monotonic_time(); !(condition);)                                \
  driver_spin(driver_since, G_STRLOC ": " #condition)
void driver_spin(gint64 since, const char *what);
/* Waits until the input so far is handled, and all that it changed is laid out and painted. */
void driver_settle(void);

/* Finding widgets. `within` is a widget, or NULL for every window, the latest first. Only widgets
 * on show count. `text` matches a template's id, or the whole of a label (without its mnemonic), a
 * tooltip, or an entry's text or placeholder; `*` and `?` are wildcards. */

/* NULL if there is none now. */
GtkWidget *driver_peek(gpointer within, const char *text);
/* These wait for it. */
GtkWidget *driver_find(gpointer within, const char *text);
GtkWidget *driver_find_type(gpointer within, GType type);

/* Input. Each scrolls its widget into sight, and settles afterwards. Points are the widget's. */

void driver_click(gpointer widget);
/* Button 3 is the right one; 4 and 5 turn the wheel. */
void driver_click_at(gpointer widget, double x, double y, int button, int times);
void driver_point_at(gpointer widget, double x, double y);
/* A drag is a press, any number of moves, and a release. */
void driver_press(gpointer widget, double x, double y);
void driver_drag_to(gpointer widget, double x, double y);
void driver_release(void);
/* Keys as xdotool names them, with spaces between: `ctrl+a Delete`. */
void driver_keys(const char *keys);
void driver_hold_key(const char *key, gboolean down);
void driver_type(const char *text);
/* Answers the file chooser that is opening. */
void driver_choose_file(const char *path);

void driver_resize(gpointer window, int width, int height);
/* Writes the part of the screen that `widget` covers, popovers and dialogs too, as a PNG.
 * NULL takes the whole screen as it is. */
void driver_screenshot(gpointer widget, const char *path);
