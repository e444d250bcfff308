/* Telling the planner something, and asking for a file. `widget` is any widget in a window, or the
 * window itself. All text is plain, never markup. */
#pragma once

#include <adwaita.h>

/* In the main window that `widget` is in, or that its dialog belongs to. */
void layby_show_toast(GtkWidget *widget, const char *text);
/* With a button that activates `action`, such as `win.undo`. */
void layby_show_toast_with_action(GtkWidget *widget, const char *text, const char *button,
                                  const char *action);
/* A dialog with the error's message. A cancelled operation shows nothing. */
void layby_show_error(GtkWidget *widget, const char *heading, const GError *error);

/* Appends an item that shows `text` as it is, underscores and all. */
void layby_menu_append_text(GMenu *menu, const char *text, const char *action, GVariant *target);
/* A tooltip that is due as its menu opens would cover the first item. This holds back those of the
 * menu buttons within `widget` while their menus are open. */
void layby_hush_open_menus(GtkWidget *widget);

/* Called only if a file was chosen and `widget` is still in its window. */
typedef void (*LaybyFileChosen)(GtkWidget *widget, GFile *file, gpointer data);

/* `suffixes` are separated by spaces, `csv tsv`, and `kind` names them in the chooser. */
void layby_choose_file_to_open(GtkWidget *widget, const char *title, const char *kind,
                               const char *suffixes, LaybyFileChosen chosen, gpointer data);
/* `name` is the suggested one. Its suffix is added to a name typed without any. */
void layby_choose_file_to_save(GtkWidget *widget, const char *title, const char *name,
                               LaybyFileChosen chosen, gpointer data);
