/* What the planner has said about a sheet, and the memory of it for the next with the same header.
 * Choices are the texts of settings by their names, as the command line would give them. */
#pragma once

#include "io/sheet/reading.h"

GHashTable *layby_choices_new(void);
GHashTable *layby_choices_copy(GHashTable *choices);
/* NULL takes the choice back. */
void layby_choices_set(GHashTable *choices, const char *name, const char *text);
void layby_choices_set_depot(GHashTable *choices, LaybyPoint point);
/* Gives one column a meaning, and fixes the others as `reading` has them. */
void layby_choices_set_column(GHashTable *choices, const LaybyReading *reading, int column,
                              LaybyMeaning meaning);
/* Whether any choice overrules what Layby would guess, and the way back from that. */
gboolean layby_choices_replace_guesses(GHashTable *choices);
void layby_choices_forget_guesses(GHashTable *choices);

/* For a thread. */
LaybyReading *layby_choices_read(GHashTable *choices, LaybyBook *book, GError **error);

/* All that is remembered: a value to take to a thread. */
GVariant *layby_choices_memory(void);
/* Adds what is remembered for the header of `reading`. FALSE if there is nothing. */
gboolean layby_choices_recall(GHashTable *choices, GVariant *memory, const LaybyReading *reading);
void layby_choices_remember(GHashTable *choices, const LaybyReading *reading);
