#include "schedule/wording.h"

#include "model/display.h"
#include "schedule/replay.h"

#include <glib/gi18n.h>
#include <math.h>

double layby_minutes_apart(double figure, double limit) {
  return ceil(fabs(figure - limit) - LAYBY_AUDIT_SLACK);
}

double layby_round_away(double figure, double limit) {
  return limit + copysign(layby_minutes_apart(figure, limit), figure - limit);
}

char *layby_load_text(const LaybyDay *day, guint unit, double load) {
  const char *name = unit < layby_day_n_load_units(day) ? day->load_units[unit] : "";
  return g_strchomp(g_strjoin(" ", layby_display_quantity(load).text, name, NULL));
}

char *layby_missing_skills_text(const LaybyVehicleType *type, const LaybyCustomer *customer) {
  GString *text = g_string_new(NULL);
  for (char **skill = customer->skills; *skill; skill++) {
    if (type && g_strv_contains((const char *const *)type->skills, *skill))
      continue;
    if (text->len > 0)
      g_string_append(text, ", ");
    g_string_append_printf(text, _("“%s”"), *skill);
  }
  return g_string_free(text, FALSE);
}
