/* What the traffic and the rules as they stand do to the current plan: one line, and beneath it
 * each late delivery and broken rule. Activating one selects its customer or vehicle. */
#pragma once

#include "app/document.h"

#include <gtk/gtk.h>

#define LAYBY_TYPE_VERDICT (layby_verdict_get_type())
G_DECLARE_FINAL_TYPE(LaybyVerdict, layby_verdict, LAYBY, VERDICT, GtkBox)

void layby_verdict_show(LaybyVerdict *self, LaybyDocument *document);
