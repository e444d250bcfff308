#include "study/figures.h"

#include "model/display.h"

#include <glib/gi18n.h>
#include <math.h>

static const struct {
  const char *id, *title;
  int decimals;
} figures_known[LAYBY_N_FIGURES] = {
    [LAYBY_FIGURE_VEHICLES] = {"vehicles_used", N_("Vehicles"), 0},
    [LAYBY_FIGURE_HOURS] = {"hours", N_("Hours"), 1},
    [LAYBY_FIGURE_DISTANCE] = {"km", NULL, 1},
    [LAYBY_FIGURE_COST] = {"cost", N_("Cost"), 2},
    [LAYBY_FIGURE_CO2E] = {"co2e_kg", N_("kg CO₂e"), 1},
    [LAYBY_FIGURE_DRIVING] = {"driving_hours", N_("Driving"), 1},
    [LAYBY_FIGURE_FUEL] = {"fuel_litres", N_("Litres"), 1},
    [LAYBY_FIGURE_SERVED] = {"served", N_("Served"), 0},
    [LAYBY_FIGURE_UNSERVED] = {"unserved", N_("Unplanned"), 0},
    [LAYBY_FIGURE_LATE] = {"late", N_("Late"), 0},
    [LAYBY_FIGURE_ILLEGAL] = {"illegal_routes", N_("Illegal"), 0},
};

LaybyFigures layby_plan_figures(const LaybyPlan *plan) {
  const LaybyTotals *totals = &plan->totals;
  LaybyFigures figures = {{
      [LAYBY_FIGURE_VEHICLES] = totals->vehicles,
      [LAYBY_FIGURE_HOURS] = totals->duration / 60,
      [LAYBY_FIGURE_DISTANCE] = totals->distance,
      [LAYBY_FIGURE_COST] = totals->cost,
      [LAYBY_FIGURE_CO2E] = totals->co2e,
      [LAYBY_FIGURE_DRIVING] = totals->driving / 60,
      [LAYBY_FIGURE_FUEL] = totals->fuel,
      [LAYBY_FIGURE_SERVED] = totals->customers,
      [LAYBY_FIGURE_UNSERVED] = plan->unserved->len,
      [LAYBY_FIGURE_ILLEGAL] = plan->faults->len,
  }};
  for (guint r = 0; r < plan->routes->len; r++) {
    const GArray *faults = layby_plan_route(plan, r)->faults;
    guint late = 0;
    for (guint i = 0; i < faults->len; i++)
      late += g_array_index(faults, LaybyFault, i).rule == LAYBY_RULE_WINDOW;
    figures.of[LAYBY_FIGURE_LATE] += late;
    figures.of[LAYBY_FIGURE_ILLEGAL] += late < faults->len;
  }
  return figures;
}

const char *layby_figure_id(LaybyFigure figure) {
  return figures_known[figure].id;
}

const char *layby_figure_title(LaybyFigure figure) {
  return figure == LAYBY_FIGURE_DISTANCE ? layby_display_distance_unit()
                                         : _(figures_known[figure].title);
}

static double in_shown_unit(LaybyFigure figure, double value) {
  return figure == LAYBY_FIGURE_DISTANCE ? layby_display_from_km(value) : value;
}

LaybyText layby_figure_text(LaybyFigure figure, double value) {
  /* The mean of several counts need not be whole. */
  int decimals = MAX(figures_known[figure].decimals, value != round(value));
  return layby_display_number(in_shown_unit(figure, value), decimals);
}

static LaybyText signed_text(double change, int decimals) {
  LaybyText text = {""};
  if (isfinite(change) && fabs(change) >= 0.5 * pow(10, -decimals))
    g_snprintf(text.text, sizeof text.text, "%s%s", change > 0 ? "+" : "−",
               layby_display_number(fabs(change), decimals).text);
  return text;
}

LaybyText layby_figure_change_text(LaybyFigure figure, double value, double reference) {
  return signed_text(in_shown_unit(figure, value - reference), figures_known[figure].decimals);
}

LaybyText layby_percent_change_text(double value, double reference) {
  LaybyText change = signed_text(reference > 0 ? 100 * (value / reference - 1) : 0, 1), text = {""};
  if (*change.text)
    g_snprintf(text.text, sizeof text.text, _("%s%%"), change.text);
  return text;
}

char *layby_figures_trouble(const LaybyFigures *figures) {
  guint late = (guint)figures->of[LAYBY_FIGURE_LATE];
  guint illegal = (guint)figures->of[LAYBY_FIGURE_ILLEGAL];
  guint unserved = (guint)figures->of[LAYBY_FIGURE_UNSERVED];
  g_auto(GStrv) parts = g_new0(char *, 4);
  guint n = 0;
  if (late > 0)
    parts[n++] = g_strdup_printf(ngettext("%u late delivery", "%u late deliveries", late), late);
  if (illegal > 0)
    parts[n++] =
        g_strdup_printf(ngettext("%u illegal route", "%u illegal routes", illegal), illegal);
  if (unserved > 0)
    parts[n++] = g_strdup_printf(ngettext("%u unplanned", "%u unplanned", unserved), unserved);
  return n > 0 ? g_strjoinv(", ", parts) : NULL;
}
