/* Comparisons and studies as CSV, in km, hours, litres and kg whatever the display shows. */
#pragma once

#include "model/project.h"
#include "study/summary.h"

/* A row for the project's plan, which it must have, and one for each scenario. */
gboolean layby_save_comparison(const LaybyProject *project, const char *path, GError **error);

/* A row for each run, and a column for each axis and each figure. It holds nothing that differs
 * between two ways of making the same runs, such as the time that they took. */
gboolean layby_save_outcomes(const LaybyStudy *study, const GArray *outcomes, const char *path,
                             GError **error);
/* `rows` are those of layby_summarise(). One that is not whole has no figures. */
gboolean layby_save_summary(const LaybyStudy *study, const GArray *rows, const char *path,
                            GError **error);
