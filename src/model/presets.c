#include "model/presets.h"

#include <glib/gi18n.h>

#define CLOCK(hours, minutes) ((hours)*60.0 + (minutes))
#define QUARTER_HOUR 15.0
#define QUARTERS_A_DAY 96

enum {
  TD0,
  TD1,
  TD2,
  TD3,
  S0,
  S1,
  S2,
  S3,
  ISTANBUL,
  LOS_ANGELES,
  LONDON,
  BIRMINGHAM,
  SOUTHAMPTON,
  N_PRESETS,
};

static const LaybyPreset presets[N_PRESETS] = {
    [TD0] = {"TD0", N_("TD0: benchmark, constant"), N_("The same speed all day.")},
    [TD1] = {"TD1", N_("TD1: benchmark, mild"),
             N_("The set speed in both rush hours, 1.05 times that at noon, 1.6 times otherwise.")},
    [TD2] = {"TD2", N_("TD2: benchmark, medium"),
             N_("The set speed in both rush hours, 1.5 times that at noon, twice that otherwise.")},
    [TD3] = {"TD3", N_("TD3: benchmark, strong"),
             N_("The set speed in both rush hours, 1.75 times that at noon, 2.5 times otherwise.")},
    [S0] = {"S0", N_("S0: no congestion"), N_("Free flow all day.")},
    [S1] = {"S1", N_("S1: light congestion"),
            N_("Evening speed divided by 1.4. A reconstruction from the paper’s peak and mean "
               "speeds.")},
    [S2] = {"S2", N_("S2: medium congestion"),
            N_("Evening speed divided by 1.7. A reconstruction from the paper’s peak and mean "
               "speeds.")},
    [S3] = {"S3", N_("S3: heavy congestion"),
            N_("Evening speed divided by 2. A reconstruction from the paper’s peak and mean "
               "speeds.")},
    [ISTANBUL] = {"istanbul", N_("Istanbul"),
                  N_("A reconstruction: a typical weekday through TomTom’s 2015 peaks, 76 and 109 "
                     "per cent delay.")},
    [LOS_ANGELES] = {"los-angeles", N_("Los Angeles"),
                     N_("A reconstruction: a typical weekday through TomTom’s 2015 peaks, 60 and "
                        "80 per cent delay.")},
    [LONDON] = {"london", N_("London"),
                N_("A reconstruction: a typical weekday through TomTom’s 2015 peaks, 65 and 67 per "
                   "cent delay.")},
    [BIRMINGHAM] = {"birmingham", N_("Birmingham"),
                    N_("A reconstruction: a typical weekday through TomTom’s 2015 peaks, 46 and 50 "
                       "per cent delay.")},
    [SOUTHAMPTON] = {"southampton", N_("Southampton"),
                     N_("A reconstruction: a typical weekday through TomTom’s 2015 peaks, 56 and "
                        "51 per cent delay.")},
};

/* A delay of 0.5 makes a drive half as long again as in free flow. */
typedef struct {
  double time, delay;
} Knot;

/* Quarter-hour steps along a smooth curve through `knots`, which run from 00:00 to 24:00. */
static LaybyProfile *through_knots(const char *id, const Knot *knots) {
  LaybyStep steps[QUARTERS_A_DAY];
  for (guint i = 0; i < QUARTERS_A_DAY; i++) {
    double middle = (i + 0.5) * QUARTER_HOUR;
    while (knots[1].time < middle)
      knots++;
    double along = (middle - knots[0].time) / (knots[1].time - knots[0].time);
    double eased = along * along * (3 - 2 * along);
    double delay = knots[0].delay + eased * (knots[1].delay - knots[0].delay);
    steps[i] = (LaybyStep){i * QUARTER_HOUR, 1 / (1 + delay)};
  }
  return layby_profile_new(id, steps, QUARTERS_A_DAY);
}

/* Figliozzi's five equal periods from 07:00 to 19:00, with the fast speed before and after. */
static LaybyProfile *benchmark(const char *id, double fast, double noon) {
  const LaybyStep steps[] = {
      {CLOCK(0, 0), fast},   {CLOCK(7, 0), 1},   {CLOCK(9, 24), fast}, {CLOCK(11, 48), noon},
      {CLOCK(14, 12), fast}, {CLOCK(16, 36), 1}, {CLOCK(19, 0), fast},
  };
  return layby_profile_new(id, steps, G_N_ELEMENTS(steps));
}

/* The paper gives the evening peak, and draws the rest. `midday` is the delay at which a day of
 * its mean length, 09:00 to 17:30, has the mean speed of its Table 8. */
static LaybyProfile *home_delivery(const char *id, double midday, double evening) {
  double morning = 0.75 * evening;
  const Knot knots[] = {
      {CLOCK(0, 0), 0},        {CLOCK(6, 0), 0},         {CLOCK(7, 30), morning},
      {CLOCK(8, 15), morning}, {CLOCK(9, 30), midday},   {CLOCK(15, 45), midday},
      {CLOCK(17, 0), evening}, {CLOCK(17, 30), evening}, {CLOCK(19, 0), midday},
      {CLOCK(21, 0), 0},       {CLOCK(24, 0), 0},
  };
  return through_knots(id, knots);
}

/* A big city's weekday, with the delays that Table 6 gives for the two busiest hours. */
static LaybyProfile *city(const char *id, double morning, double evening) {
  double midday = 0.6 * morning;
  const Knot knots[] = {
      {CLOCK(0, 0), 0},         {CLOCK(5, 0), 0},         {CLOCK(7, 30), morning},
      {CLOCK(8, 30), morning},  {CLOCK(10, 0), midday},   {CLOCK(14, 0), midday},
      {CLOCK(16, 30), evening}, {CLOCK(17, 30), evening}, {CLOCK(20, 0), evening / 3},
      {CLOCK(23, 0), 0},        {CLOCK(24, 0), 0},
  };
  return through_knots(id, knots);
}

static LaybyProfile *build(guint preset) {
  const char *id = presets[preset].id;
  switch (preset) {
  case TD1:
    return benchmark(id, 1.6, 1.05);
  case TD2:
    return benchmark(id, 2, 1.5);
  case TD3:
    return benchmark(id, 2.5, 1.75);
  case S1:
    return home_delivery(id, 0.020, 0.4);
  case S2:
    return home_delivery(id, 0.058, 0.7);
  case S3:
    return home_delivery(id, 0.162, 1);
  case ISTANBUL:
    return city(id, 0.76, 1.09);
  case LOS_ANGELES:
    return city(id, 0.60, 0.80);
  case LONDON:
    return city(id, 0.65, 0.67);
  case BIRMINGHAM:
    return city(id, 0.46, 0.50);
  case SOUTHAMPTON:
    return city(id, 0.56, 0.51);
  default:
    return layby_profile_new(id, NULL, 0);
  }
}

const LaybyPreset *layby_presets(guint *n_presets) {
  *n_presets = N_PRESETS;
  return presets;
}

LaybyProfile *layby_preset_profile(const char *id) {
  for (guint preset = 0; preset < N_PRESETS; preset++)
    if (g_ascii_strcasecmp(id, presets[preset].id) == 0)
      return build(preset);
  return NULL;
}
