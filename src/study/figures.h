/* The figures by which plans are compared. */
#pragma once

#include "model/plan.h"

typedef enum {
  LAYBY_FIGURE_VEHICLES,
  LAYBY_FIGURE_HOURS,
  LAYBY_FIGURE_DISTANCE,
  LAYBY_FIGURE_COST,
  LAYBY_FIGURE_CO2E,
  LAYBY_FIGURE_DRIVING,
  LAYBY_FIGURE_FUEL,
  LAYBY_FIGURE_SERVED,
  LAYBY_FIGURE_UNSERVED,
  LAYBY_FIGURE_LATE,    /* deliveries */
  LAYBY_FIGURE_ILLEGAL, /* routes that break any rule but a window, and a plan's own faults */
  LAYBY_N_FIGURES,
} LaybyFigure;

/* Those up to CO2e stand side by side in a comparison. */
#define LAYBY_N_HEADLINE_FIGURES (LAYBY_FIGURE_CO2E + 1)

typedef struct {
  double of[LAYBY_N_FIGURES]; /* hours, km, litres and kg */
} LaybyFigures;

LaybyFigures layby_plan_figures(const LaybyPlan *plan);

/* A fixed name for files: `co2e_kg`. */
const char *layby_figure_id(LaybyFigure figure);
/* Translated, with its unit but for the currency. */
const char *layby_figure_title(LaybyFigure figure);

/* For people. */
LaybyText layby_figure_text(LaybyFigure figure, double value);
/* `+12.5`; empty if the change is too small to show. */
LaybyText layby_figure_change_text(LaybyFigure figure, double value, double reference);
/* `+4.1%`; empty if there is no change to show, or nothing to measure it from. */
LaybyText layby_percent_change_text(double value, double reference);

/* "3 late deliveries, 2 unplanned", or NULL if the plan is legal and serves everyone. */
char *layby_figures_trouble(const LaybyFigures *figures);
