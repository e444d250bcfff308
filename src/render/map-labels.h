/* Finding room on the map for labels: clear of each other, and if possible of the routes. */
#pragma once

#include "render/paint.h"

typedef struct LaybyLabelRoom LaybyLabelRoom;

LaybyLabelRoom *layby_label_room_new(double width, double height);
void layby_label_room_free(LaybyLabelRoom *room);

/* Something is drawn here that no label may cover. */
void layby_label_room_fill(LaybyLabelRoom *room, LaybyBox box);
/* A line that labels cover only for want of a better place. Its ends are in or near the map. */
void layby_label_room_cross(LaybyLabelRoom *room, LaybyPoint from, LaybyPoint to);

/* Takes the box if it is free and within the map. */
gboolean layby_label_room_take(LaybyLabelRoom *room, LaybyBox box);
/* Finds a place for a box of that size, `gap` away from a mark, and takes it. Lines may cross up
 * to `most_crossings` of its cells, which are 4 pixels square. */
gboolean layby_label_room_take_beside(LaybyLabelRoom *room, LaybyPoint at, double gap,
                                      int most_crossings, LaybyBox *box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyLabelRoom, layby_label_room_free)
