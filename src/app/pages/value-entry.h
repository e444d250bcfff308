/* An entry whose text counts on Enter, or when the focus leaves. Text that is refused stays where
 * it was typed, marked, until it is put right or Escape takes it back. */
#pragma once

#include <gtk/gtk.h>

#define LAYBY_TYPE_VALUE_ENTRY (layby_value_entry_get_type())
G_DECLARE_FINAL_TYPE(LaybyValueEntry, layby_value_entry, LAYBY, VALUE_ENTRY, GtkEntry)

typedef gboolean (*LaybyTyped)(gpointer data, const char *text, GError **error);

/* `message` shows why text was refused, and is hidden otherwise. */
void layby_value_entry_connect(LaybyValueEntry *self, GtkLabel *message, LaybyTyped typed,
                               gpointer data);
/* The value as it stands. What the planner is typing gives way only if that has changed. */
void layby_value_entry_show(LaybyValueEntry *self, const char *text);
/* FALSE if the text was refused. */
gboolean layby_value_entry_commit(LaybyValueEntry *self);
/* Drops what was typed. FALSE if nothing was. */
gboolean layby_value_entry_revert(LaybyValueEntry *self);

/* From now on, what is being typed in the window counts before a shortcut saves or plans, and
 * before the window closes: neither moves the focus. */
void layby_watch_typing(GtkWindow *window);
