/* A study's summary as a picture: bars for vehicles, cost and CO2e, a row for each of its rows. */
#pragma once

#include "study/summary.h"

/* `rows` are those of layby_summarise(). */
gboolean layby_chart_save_svg(const LaybyStudy *study, const GArray *rows, const char *path,
                              GError **error);
