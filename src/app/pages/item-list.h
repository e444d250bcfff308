/* A short list of which one is chosen: depots, vehicle types, zones or rule sets.
 *
 * Signals:
 *   chosen ()             the planner has chosen another
 *   remove (guint index)  its delete button was pressed */
#pragma once

#include <adwaita.h>

#define LAYBY_TYPE_ITEM_LIST (layby_item_list_get_type())
G_DECLARE_FINAL_TYPE(LaybyItemList, layby_item_list, LAYBY, ITEM_LIST, AdwBin)

/* A choice past the end becomes the last. */
void layby_item_list_set_length(LaybyItemList *self, guint length);
void layby_item_list_set_item(LaybyItemList *self, guint index, const char *title,
                              const char *subtitle, gboolean removable);
guint layby_item_list_get_chosen(LaybyItemList *self);
/* Emits nothing. */
void layby_item_list_choose(LaybyItemList *self, guint index);
