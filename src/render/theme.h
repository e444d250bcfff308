/* The colours of everything that Layby draws. */
#pragma once

#include "model/place.h"

#define LAYBY_N_ROUTE_COLOURS 10

/* sRGB, each part from 0 to 1. */
typedef struct {
  double red, green, blue, alpha;
} LaybyColour;

typedef enum {
  LAYBY_THEME_LIGHT,
  LAYBY_THEME_DARK,
  LAYBY_THEME_PRINT,
} LaybyThemeKind;

typedef struct {
  LaybyThemeKind kind;
  const char *font;       /* a family, or several with commas between them */
  LaybyColour background; /* of a chart */
  LaybyColour land;       /* behind the map */
  LaybyColour ink;        /* text and outlines */
  LaybyColour muted;      /* text of the second rank */
  LaybyColour grid;       /* translucent */
  LaybyColour accent;     /* the selection and the time cursor */
  LaybyColour good;       /* legal */
  LaybyColour warning;    /* unplanned */
  LaybyColour fault;      /* a broken rule */
  LaybyColour congestion;
} LaybyTheme;

const LaybyTheme *layby_theme(LaybyThemeKind kind);

/* A vehicle keeps its colour from plan to plan. The colours stay apart under each common kind of
 * colour blindness, and a vehicle's hue is the same in every theme. */
LaybyColour layby_vehicle_colour(const LaybyTheme *theme, LaybyVehicle vehicle);
/* How to shade traffic that moves at `share` of free flow: clear at 1, deeper as it slows. */
LaybyColour layby_congestion_colour(const LaybyTheme *theme, double share);

/* The colour with its alpha multiplied by `opacity`. */
LaybyColour layby_colour_fade(LaybyColour colour, double opacity);
/* `from` at 0 and `to` at 1. */
LaybyColour layby_colour_mix(LaybyColour from, LaybyColour to, double share);
/* White or near black, whichever reads better on `fill`. */
LaybyColour layby_colour_on(LaybyColour fill);
