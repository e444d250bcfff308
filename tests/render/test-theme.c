#include "render/theme.h"

#include <math.h>

/* Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB. */
static const double visions[][3][3] = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0.152286, 1.052583, -0.204868},
     {0.114503, 0.786281, 0.099216},
     {-0.003882, -0.048116, 1.051998}},
    {{0.367322, 0.860646, -0.227968},
     {0.280085, 0.672501, 0.047413},
     {-0.011820, 0.042940, 0.968881}},
    {{1.255528, -0.076749, -0.178779},
     {-0.078411, 0.930809, 0.147602},
     {0.004733, 0.691367, 0.303900}},
};

static double linear(double part) {
  return part > 0.04045 ? pow((part + 0.055) / 1.055, 2.4) : part / 12.92;
}

static double luminance(LaybyColour colour) {
  return 0.2126 * linear(colour.red) + 0.7152 * linear(colour.green) + 0.0722 * linear(colour.blue);
}

static double contrast(LaybyColour a, LaybyColour b) {
  return (fmax(luminance(a), luminance(b)) + 0.05) / (fmin(luminance(a), luminance(b)) + 0.05);
}

static void see_as_lab(LaybyColour colour, const double vision[3][3], double lab[3]) {
  static const double to_xyz[3][3] = {
      {0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}};
  double seen[3], f[3];
  for (int i = 0; i < 3; i++)
    seen[i] =
        fmin(1, fmax(0, vision[i][0] * linear(colour.red) + vision[i][1] * linear(colour.green) +
                            vision[i][2] * linear(colour.blue)));
  for (int i = 0; i < 3; i++) {
    double t = to_xyz[i][0] * seen[0] + to_xyz[i][1] * seen[1] + to_xyz[i][2] * seen[2];
    f[i] = t > 0.008856 ? cbrt(t) : 7.787 * t + 16 / 116.0;
  }
  lab[0] = 116 * f[1] - 16;
  lab[1] = 500 * (f[0] - f[1]);
  lab[2] = 200 * (f[1] - f[2]);
}

static void assert_told_apart(const LaybyTheme *theme, LaybyVehicle one, LaybyVehicle other) {
  for (guint i = 0; i < G_N_ELEMENTS(visions); i++) {
    double a[3], b[3];
    see_as_lab(layby_vehicle_colour(theme, one), visions[i], a);
    see_as_lab(layby_vehicle_colour(theme, other), visions[i], b);
    g_assert_cmpfloat(hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]), >, 15);
  }
}

static void test_route_colours_differ(void) {
  for (LaybyThemeKind kind = LAYBY_THEME_LIGHT; kind <= LAYBY_THEME_PRINT; kind++) {
    for (guint a = 1; a <= LAYBY_N_ROUTE_COLOURS; a++)
      for (guint b = 1; b < a; b++)
        assert_told_apart(layby_theme(kind), (LaybyVehicle){0, a}, (LaybyVehicle){0, b});
    /* The first two vehicles of each of four types. */
    for (guint a = 0; a < 8; a++)
      for (guint b = 0; b < a; b++)
        assert_told_apart(layby_theme(kind), (LaybyVehicle){a / 2, a % 2 + 1},
                          (LaybyVehicle){b / 2, b % 2 + 1});
  }
}

static void test_text_has_contrast(void) {
  for (LaybyThemeKind kind = LAYBY_THEME_LIGHT; kind <= LAYBY_THEME_PRINT; kind++) {
    const LaybyTheme *theme = layby_theme(kind);
    const LaybyColour texts[] = {theme->ink, theme->muted, theme->fault, theme->warning};
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
      g_assert_cmpfloat(contrast(texts[i], theme->background), >=, 4.5);
    for (guint number = 1; number <= LAYBY_N_ROUTE_COLOURS; number++) {
      LaybyColour fill = layby_vehicle_colour(theme, (LaybyVehicle){0, number});
      g_assert_cmpfloat(contrast(layby_colour_on(fill), fill), >=, 4);
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/theme/route-colours-differ", test_route_colours_differ);
  g_test_add_func("/theme/text-has-contrast", test_text_has_contrast);
  return g_test_run();
}
