/* The chart on which the traffic of the day, or of a zone, is drawn. A stroke is one step of undo.
 *
 * Signals:
 *   period-changed ()  other hours were chosen, by a click, a stroke or the keys */
#pragma once

#include "app/document.h"

#include <gtk/gtk.h>

#define LAYBY_TYPE_TRAFFIC_EDITOR (layby_traffic_editor_get_type())
G_DECLARE_FINAL_TYPE(LaybyTrafficEditor, layby_traffic_editor, LAYBY, TRAFFIC_EDITOR,
                     GtkDrawingArea)

/* `zone` may be LAYBY_NO_ZONE. */
void layby_traffic_editor_show(LaybyTrafficEditor *self, LaybyDocument *document, int zone);
const LaybyProfile *layby_traffic_editor_get_traffic(LaybyTrafficEditor *self);
/* Makes it the traffic on show, as an edit of the document, unless it is that already. */
void layby_traffic_editor_apply(LaybyTrafficEditor *self, const LaybyProfile *traffic,
                                const char *label, const char *merge);

/* The hours that the keys change. They start within the day, and may run past midnight. */
LaybyWindow layby_traffic_editor_get_period(LaybyTrafficEditor *self);
void layby_traffic_editor_set_period(LaybyTrafficEditor *self, LaybyWindow period);
