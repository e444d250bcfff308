#include "render/theme.h"

#include <math.h>

#define RGBA(hex, opacity)                                                                         \
  { ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex)&0xff) / 255.0, (opacity) }
#define RGB(hex) RGBA(hex, 1)

static const LaybyTheme themes[] = {
    [LAYBY_THEME_LIGHT] = {.kind = LAYBY_THEME_LIGHT,
                           .font = "Sans",
                           .background = RGB(0xffffff),
                           .land = RGB(0xf6f5f1),
                           .ink = RGB(0x24262b),
                           .muted = RGB(0x676b73),
                           .grid = RGBA(0x24262b, 0.09),
                           .accent = RGB(0x1c71d8),
                           .good = RGB(0x1b8553),
                           .warning = RGB(0xb35c00),
                           .fault = RGB(0xc01c28),
                           .congestion = RGB(0xe8833a)},
    [LAYBY_THEME_DARK] = {.kind = LAYBY_THEME_DARK,
                          .font = "Sans",
                          .background = RGB(0x1e1e1e),
                          .land = RGB(0x1b1d21),
                          .ink = RGB(0xf0f0f2),
                          .muted = RGB(0xa3a6ad),
                          .grid = RGBA(0xffffff, 0.09),
                          .accent = RGB(0x78aeed),
                          .good = RGB(0x6fdc9c),
                          .warning = RGB(0xf8c45c),
                          .fault = RGB(0xff7b63),
                          .congestion = RGB(0xd9763a)},
    [LAYBY_THEME_PRINT] = {.kind = LAYBY_THEME_PRINT,
                           .font = "Liberation Sans,Arial,Nimbus Sans,Sans",
                           .background = RGB(0xffffff),
                           .land = RGB(0xffffff),
                           .ink = RGB(0x000000),
                           .muted = RGB(0x505050),
                           .grid = RGBA(0x000000, 0.13),
                           .accent = RGB(0x1a5fb4),
                           .good = RGB(0x14663f),
                           .warning = RGB(0x8a4700),
                           .fault = RGB(0xa51d2d),
                           .congestion = RGB(0x9a8574)},
};

/* Both start from the hues of Okabe and Ito and of Paul Tol, moved apart until every pair differs
 * under simulated protanopia, deuteranopia and tritanopia. Pure red is kept for faults. */
static const LaybyColour on_light[LAYBY_N_ROUTE_COLOURS] = {
    RGB(0x2261c0), RGB(0xe49006), RGB(0x018f62), RGB(0xc576a2), RGB(0x462480),
    RGB(0x45b0e5), RGB(0xb85008), RGB(0x7d2860), RGB(0x9aa150), RGB(0x1f5033),
};
static const LaybyColour on_dark[LAYBY_N_ROUTE_COLOURS] = {
    RGB(0x6099ff), RGB(0xea9e07), RGB(0x3dbc85), RGB(0xe199c3), RGB(0x9a62d0),
    RGB(0x96e2ff), RGB(0xe36d34), RGB(0xc05585), RGB(0xe2e070), RGB(0xbce6c7),
};

const LaybyTheme *layby_theme(LaybyThemeKind kind) {
  return &themes[kind];
}

LaybyColour layby_vehicle_colour(const LaybyTheme *theme, LaybyVehicle vehicle) {
  /* Types walk the palette from different places and in turn backwards, so that the first few
   * vehicles of a mixed fleet all differ. */
  const guint n = LAYBY_N_ROUTE_COLOURS;
  guint step = (vehicle.number + n - 1) % n;
  guint start = vehicle.type / 2 * (n / 2 + 1) % n;
  guint index = (start + (vehicle.type % 2 == 0 ? step : n - 1 - step)) % n;
  return theme->kind == LAYBY_THEME_DARK ? on_dark[index] : on_light[index];
}

LaybyColour layby_congestion_colour(const LaybyTheme *theme, double share) {
  /* An S-curve, so that the peaks stand out from a day that is a little slow throughout. */
  double lost = CLAMP(1 - share, 0, 1);
  return layby_colour_fade(theme->congestion, 0.38 * lost * lost / (lost * lost + 0.18));
}

LaybyColour layby_colour_fade(LaybyColour colour, double opacity) {
  colour.alpha *= opacity;
  return colour;
}

LaybyColour layby_colour_mix(LaybyColour from, LaybyColour to, double share) {
  return (LaybyColour){
      from.red + (to.red - from.red) * share, from.green + (to.green - from.green) * share,
      from.blue + (to.blue - from.blue) * share, from.alpha + (to.alpha - from.alpha) * share};
}

LaybyColour layby_colour_on(LaybyColour fill) {
  double luminance =
      0.2126 * pow(fill.red, 2.2) + 0.7152 * pow(fill.green, 2.2) + 0.0722 * pow(fill.blue, 2.2);
  return luminance > 0.22 ? (LaybyColour)RGB(0x101114) : (LaybyColour)RGB(0xffffff);
}
