#include "schedule/clocks.h"

LaybyLimits layby_limits(LaybyRules rules) {
  gboolean uk = rules.set == LAYBY_RULES_EC_UK;
  gboolean ec = uk || rules.set == LAYBY_RULES_EC || rules.set == LAYBY_RULES_EC_UNSPLIT;
  gboolean domestic = rules.set == LAYBY_RULES_GB_DOMESTIC;
  double ec_driving = rules.extended_driving ? 600 : 540;
  double ec_day = rules.reduced_rest ? 900 : 780;
  double other_driving = domestic ? 600 : INFINITY;

  return (LaybyLimits){
      .driving_period = ec ? 270 : INFINITY,
      .daily_driving = ec ? ec_driving : other_driving,
      .day_length = ec ? ec_day : INFINITY,
      .work_stretch = uk ? 360 : INFINITY,
      .work_for_30 = uk ? 360 : INFINITY,
      .work_for_45 = uk ? 540 : INFINITY,
      .night_work = uk ? 600 : INFINITY,
      .daily_duty = domestic ? 660 : INFINITY,
      .knows_breaks = rules.set != LAYBY_RULES_NONE,
      .splits = uk || rules.set == LAYBY_RULES_EC,
      .early_totals = uk && !rules.statutory_breaks,
  };
}
