/* What can be read, but is probably not what the planner means. */
#include "io/sheet/numbers.h"
#include "io/sheet/steps.h"
#include "model/display.h"
#include "model/leg.h"

#include <glib/gi18n.h>
#include <math.h>

/* A point is far if it is this many km from the middle of the day, and this many times as far as
 * nine in ten of the others. */
#define FAR_KM 100
#define FAR_TIMES 5

static int compare_doubles(gconstpointer a, gconstpointer b) {
  double first = *(const double *)a, second = *(const double *)b;
  return (first > second) - (first < second);
}

static double quantile(double *values, guint n, double share) {
  qsort(values, n, sizeof *values, compare_doubles);
  return values[(guint)((n - 1) * share)];
}

LaybyPoint layby_middle_point(const GArray *points) {
  g_autofree double *xs = g_new(double, points->len);
  g_autofree double *ys = g_new(double, points->len);
  for (guint i = 0; i < points->len; i++) {
    xs[i] = g_array_index(points, LaybyPoint, i).x;
    ys[i] = g_array_index(points, LaybyPoint, i).y;
  }
  return (LaybyPoint){quantile(xs, points->len, 0.5), quantile(ys, points->len, 0.5)};
}

gboolean layby_looks_swapped(LaybyPoint point, LaybyPoint depot) {
  static const LaybyDay globe = {.geographic = TRUE};
  double km = layby_day_crow_distance(&globe, point, depot);
  return km > FAR_KM && fabs(point.x) <= 90 &&
         FAR_TIMES * layby_day_crow_distance(&globe, (LaybyPoint){point.y, point.x}, depot) < km;
}

static gboolean is_null_island(const LaybyDay *day, LaybyPoint point) {
  return day->geographic && point.x == 0 && point.y == 0;
}

/* NULL if the row is not in the day. */
static const LaybyPlace *place_of(const LaybyReading *reading, const LaybyDay *day, guint row) {
  LaybyRowReading read = reading->rows[row];
  if (read.index == LAYBY_NOWHERE)
    return NULL;
  return read.kind == LAYBY_ROW_DEPOT ? &layby_day_depot(day, read.index)->place
                                      : &layby_day_customer(day, read.index)->place;
}

static int point_column(const LaybyReading *reading) {
  int column = layby_reading_column(reading, LAYBY_COLUMN_LATITUDE);
  if (column == LAYBY_NOWHERE)
    column = layby_reading_column(reading, LAYBY_COLUMN_POINT);
  return column == LAYBY_NOWHERE ? layby_reading_column(reading, LAYBY_COLUMN_X) : column;
}

static void advise_swap(LaybyReading *reading) {
  int latitude = layby_reading_column(reading, LAYBY_COLUMN_LATITUDE);
  int longitude = layby_reading_column(reading, LAYBY_COLUMN_LONGITUDE);
  if (latitude != LAYBY_NOWHERE && longitude != LAYBY_NOWHERE)
    layby_advise(reading,
                 _("If it is the sheet that has them swapped, use --columns %s=lon,%s=lat."),
                 layby_column_letters(latitude).text, layby_column_letters(longitude).text);
}

/* No depot is needed to see that most latitudes are past a pole, or that nobody lives there. */
static void check_latitudes(LaybyReading *reading) {
  guint n_rows = 0, n_swapped = 0;
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    LaybyAngle latitude, longitude;
    if (!layby_cell_angle(layby_reading_text(reading, row, LAYBY_COLUMN_LATITUDE), &latitude) ||
        !layby_cell_angle(layby_reading_text(reading, row, LAYBY_COLUMN_LONGITUDE), &longitude))
      continue;
    n_rows++;
    n_swapped += (latitude.degrees > 80 || latitude.degrees < -56) &&
                 fabs(latitude.degrees) <= 180 && fabs(longitude.degrees) <= 80;
  }
  if (2 * n_swapped <= n_rows)
    return;
  layby_remark(
      reading, LAYBY_REMARK_WARNING, LAYBY_WHOLE_SHEET,
      _("Latitude and longitude look swapped: the latitudes are near a pole, or past it."));
  advise_swap(reading);
}

static void check_depot(LaybyReading *reading, const LaybyDay *day, LaybyPoint middle,
                        double far_km) {
  if (day->depots->len != 1 || layby_day_depot(day, 0)->place.unlocated)
    return;
  LaybyPoint depot = layby_day_depot(day, 0)->place.point;
  if (reading->has_depot_setting && day->geographic) {
    double apart = layby_day_crow_distance(day, depot, reading->depot_setting);
    if (apart > 0.1)
      layby_remark(reading, LAYBY_REMARK_WARNING, LAYBY_WHOLE_SHEET,
                   _("The sheet’s own depot is moved %.1f km, to the one that was given."), apart);
    depot = reading->depot_setting;
  }
  double km = layby_day_crow_distance(day, middle, depot);
  if (day->geographic && layby_looks_swapped(middle, depot)) {
    layby_remark(reading, LAYBY_REMARK_WARNING, LAYBY_WHOLE_SHEET,
                 _("Latitude and longitude look swapped: the orders are %s from the depot, and "
                   "would be near it the other way round."),
                 layby_display_distance(km, 0).text);
    advise_swap(reading);
  } else if (day->geographic && km > MAX(far_km, FAR_TIMES * FAR_KM)) {
    layby_remark(reading, LAYBY_REMARK_WARNING, LAYBY_WHOLE_SHEET,
                 _("The depot is far from the orders: %s."), layby_display_distance(km, 0).text);
  }
}

static void check_row(LaybyReading *reading, const LaybyDay *day, guint row, LaybyPoint middle,
                      double far_km) {
  const LaybyPlace *place = place_of(reading, day, row);
  if (!place || place->unlocated)
    return;
  LaybySpot spot = layby_spot(row, point_column(reading));
  double km = layby_day_crow_distance(day, place->point, middle);
  if (is_null_island(day, place->point))
    layby_remark(reading, LAYBY_REMARK_WARNING, spot,
                 _("“%s” is at 0,0, which usually means that its address was not found."),
                 place->id);
  else if (km <= far_km || reading->rows[row].kind == LAYBY_ROW_DEPOT)
    return;
  else if (day->geographic && layby_looks_swapped(place->point, middle))
    layby_remark(reading, LAYBY_REMARK_WARNING, spot,
                 _("The latitude and longitude of “%s” look swapped."), place->id);
  else
    layby_remark(reading, LAYBY_REMARK_WARNING, spot, _("“%s” is far from all the others: %s."),
                 place->id, layby_display_distance(km, 0).text);
}

static double judge_far(const LaybyDay *day, const GArray *points, LaybyPoint middle) {
  /* Few points have no "others", and with several depots a day has several middles. */
  if (points->len < 3 || (!day->geographic && points->len < 10))
    return INFINITY;
  g_autofree double *distances = g_new(double, points->len);
  for (guint i = 0; i < points->len; i++) {
    LaybyPoint point = g_array_index(points, LaybyPoint, i);
    /* A swapped point is so far off that it would hide the other wrong ones. */
    if (day->geographic && layby_looks_swapped(point, middle))
      point = (LaybyPoint){point.y, point.x};
    distances[i] = layby_day_crow_distance(day, point, middle);
  }
  double far_km = MAX(FAR_KM, FAR_TIMES * quantile(distances, points->len, 0.9));
  for (guint i = 0; day->depots->len > 1 && i < day->depots->len; i++)
    far_km =
        MAX(far_km, 2 * layby_day_crow_distance(day, layby_day_depot(day, i)->place.point, middle));
  return far_km;
}

void layby_check_points(LaybyReading *reading, const LaybyDay *day) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  guint n_unlocated = 0;
  for (guint i = 0; i < day->customers->len; i++) {
    const LaybyPlace *place = &layby_day_customer(day, i)->place;
    n_unlocated += place->unlocated;
    if (!place->unlocated && !is_null_island(day, place->point))
      g_array_append_val(points, place->point);
  }
  if (n_unlocated > 0)
    layby_remark(reading, LAYBY_REMARK_NOTE, LAYBY_WHOLE_SHEET,
                 ngettext("%u order has an address but no coordinates.",
                          "%u orders have an address but no coordinates.", n_unlocated),
                 n_unlocated);
  check_latitudes(reading);

  LaybyPoint middle = points->len > 0 ? layby_middle_point(points) : (LaybyPoint){0};
  double far_km = judge_far(day, points, middle);
  if (points->len > 0)
    check_depot(reading, day, middle, isinf(far_km) ? 0 : far_km);
  for (guint row = 0; row < reading->grid->rows->len; row++)
    check_row(reading, day, row, middle, far_km);
}
