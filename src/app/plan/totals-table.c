#include "app/plan/totals-table.h"

#include "model/display.h"

#include <glib/gi18n.h>
#include <math.h>

typedef enum {
  DISTANCE,
  TIME,
  MONEY,
  LITRES,
  KILOGRAMS
} Unit;

static const struct {
  const char *title;
  gsize offset;
  Unit unit;
  gboolean is_part; /* of the last row that is none */
} rows[] = {
    {N_("Distance"), offsetof(LaybyTotals, distance), DISTANCE},
    {N_("Time"), offsetof(LaybyTotals, duration), TIME},
    {N_("Driving"), offsetof(LaybyTotals, driving), TIME, TRUE},
    {N_("Service"), offsetof(LaybyTotals, service), TIME, TRUE},
    {N_("Waiting"), offsetof(LaybyTotals, waiting), TIME, TRUE},
    {N_("Breaks"), offsetof(LaybyTotals, breaks), TIME, TRUE},
    {N_("Cost"), offsetof(LaybyTotals, cost), MONEY},
    {N_("For vehicles"), offsetof(LaybyTotals, vehicle_cost), MONEY, TRUE},
    {N_("For distance"), offsetof(LaybyTotals, distance_cost), MONEY, TRUE},
    {N_("For time"), offsetof(LaybyTotals, time_cost), MONEY, TRUE},
    {N_("Fuel"), offsetof(LaybyTotals, fuel), LITRES},
    {N_("CO₂e"), offsetof(LaybyTotals, co2e), KILOGRAMS},
};

static char *figure_text(const LaybyDay *day, Unit unit, double figure) {
  switch (unit) {
  case DISTANCE:
    return g_strdup(layby_display_distance(figure, 1).text);
  case TIME:
    return g_strdup(layby_duration_text(figure).text);
  case MONEY:
    return layby_display_money(figure, 2, day->currency);
  case LITRES:
    /* Translators: litres. */
    return g_strdup_printf(_("%s l"), layby_display_number(figure, 1).text);
  default:
    return g_strdup_printf(_("%s kg"), layby_display_number(figure, 1).text);
  }
}

static GtkWidget *put(GtkGrid *grid, int column, int row, const char *text, const char *style) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", column ? 1.0 : 0.0, NULL);
  gtk_widget_add_css_class(label, "numeric");
  if (style)
    gtk_widget_add_css_class(label, style);
  gtk_grid_attach(grid, label, column, row, 1, 1);
  return label;
}

static void put_change(GtkGrid *grid, int row, double change, const char *size) {
  g_autofree char *text = g_strconcat(change < 0 ? "−" : change > 0 ? "+" : "", size, NULL);
  put(grid, 3, row, text, change < 0 ? "success" : "dim-label");
}

static void put_count(GtkGrid *grid, int row, const char *title, guint count, const guint *before) {
  put(grid, 0, row, title, NULL);
  put(grid, 1, row, layby_display_number(count, 0).text, NULL);
  if (before) {
    double change = (double)count - *before;
    put_change(grid, row, change, layby_display_number(fabs(change), 0).text);
  }
}

GtkWidget *layby_totals_table_new(const LaybyDay *day, const LaybyTotals *totals,
                                  const LaybyScenario *baseline) {
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 24, "row-spacing", 3, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(grid), "totals-table");
  const LaybyTotals *before = baseline ? &baseline->plan->totals : NULL;
  put(grid, 1, 0, _("In all"), "heading");
  put(grid, 2, 0, _("Each delivery"), "heading");
  if (before) {
    g_autofree char *heading = g_strdup_printf(_("Against “%s”"), baseline->name);
    put(grid, 3, 0, heading, "heading");
  }
  put_count(grid, 1, _("Vehicles"), totals->vehicles, before ? &before->vehicles : NULL);
  put_count(grid, 2, _("Deliveries"), totals->customers, NULL);

  for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
    int row = (int)i + 3;
    const char *style = rows[i].is_part ? "dim-label" : NULL;
    double figure = G_STRUCT_MEMBER(double, totals, rows[i].offset);
    g_autofree char *all = figure_text(day, rows[i].unit, figure);
    g_autofree char *each = figure_text(day, rows[i].unit, figure / MAX(totals->customers, 1));
    gtk_widget_set_margin_start(put(grid, 0, row, _(rows[i].title), style), rows[i].is_part * 12);
    put(grid, 1, row, all, style);
    put(grid, 2, row, each, style);
    if (before) {
      double change = figure - G_STRUCT_MEMBER(double, before, rows[i].offset);
      g_autofree char *size = figure_text(day, rows[i].unit, fabs(change));
      put_change(grid, row, fabs(change) < 0.005 ? 0 : change, size);
    }
  }
  return GTK_WIDGET(grid);
}
