/* Where a row is: its coordinates, or failing those its address. */
#include "io/sheet/steps.h"
#include "io/sheet/times.h"

#include <glib/gi18n.h>
#include <math.h>

/* A day's points span less than this many degrees, and more than this many km is no day. */
#define WIDEST_DAY_DEGREES 10
#define WIDEST_DAY_KM 10000
#define FURTHEST_KM 1e9

static LaybyPoint point_from(const LaybyAngle angles[2], gboolean longitude_first) {
  gboolean swap = longitude_first && !angles[0].compass && !angles[1].compass;
  return (LaybyPoint){.x = angles[swap ? 0 : 1].degrees, .y = angles[swap ? 1 : 0].degrees};
}

static gboolean judge_longitude_first(LaybyReading *reading, int column) {
  const char *header = reading->columns[column].header;
  if (layby_words_begin("longitude", header) || layby_words_begin("latitude", header))
    return layby_words_begin("longitude", header);

  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    LaybyAngle angles[2];
    if (reading->rows[row].kind != LAYBY_ROW_OTHER &&
        layby_cell_point(layby_reading_cell(reading, row, column)->text, angles) &&
        !angles[0].compass && !angles[1].compass) {
      LaybyPoint point = point_from(angles, FALSE);
      g_array_append_val(points, point);
    }
  }
  if (points->len == 0)
    return FALSE;
  LaybyPoint middle = layby_middle_point(points);
  gboolean by_depot =
      reading->has_depot_setting && layby_looks_swapped(middle, reading->depot_setting);
  LaybySpot spot = {LAYBY_NOWHERE, column};
  if (fabs(middle.y) <= 90 && !by_depot) {
    /* Latitude first goes without saying, but the dialog offers the other order. */
    reading->asked[LAYBY_ASK_COORDINATES].offered = LAYBY_BOTH_ANSWERS;
    reading->asked[LAYBY_ASK_COORDINATES].taken =
        layby_given_or(reading, LAYBY_ASK_COORDINATES, LAYBY_LATITUDE_FIRST);
    return FALSE;
  }
  return layby_ask(reading, LAYBY_ASK_COORDINATES, LAYBY_BOTH_ANSWERS, LAYBY_LONGITUDE_FIRST,
                   LAYBY_REMARK_NOTE, spot, "%s",
                   by_depot ? _("Only with the longitude first are the orders near the depot.")
                            : _("The first number is too large for a latitude, so it was read as "
                                "the longitude."));
}

typedef struct {
  GArray *points;
  LaybyPoint least, most;
  guint n_precise; /* with the decimals of a coordinate in degrees */
} Survey;

static Survey survey_xy(const LaybyReading *reading) {
  Survey survey = {
      g_array_new(FALSE, FALSE, sizeof(LaybyPoint)), {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    LaybyAngle x, y;
    if (reading->rows[row].kind == LAYBY_ROW_OTHER ||
        !layby_cell_angle(layby_reading_text(reading, row, LAYBY_COLUMN_X), &x) ||
        !layby_cell_angle(layby_reading_text(reading, row, LAYBY_COLUMN_Y), &y))
      continue;
    LaybyPoint point = {x.degrees, y.degrees};
    g_array_append_val(survey.points, point);
    survey.least = (LaybyPoint){MIN(survey.least.x, point.x), MIN(survey.least.y, point.y)};
    survey.most = (LaybyPoint){MAX(survey.most.x, point.x), MAX(survey.most.y, point.y)};
    survey.n_precise += MAX(x.decimals, y.decimals) >= 3;
  }
  return survey;
}

static int judge_xy(LaybyReading *reading) {
  int column = layby_reading_column(reading, LAYBY_COLUMN_X);
  const char *unit = reading->columns[column].heading.unit;
  if (reading->plain || g_strcmp0(unit, "km") == 0)
    return LAYBY_XY_KM;
  if (g_strcmp0(unit, "m") == 0 || g_strcmp0(unit, "degrees") == 0)
    return *unit == 'm' ? LAYBY_XY_METRES : LAYBY_XY_DEGREES;

  Survey survey = survey_xy(reading);
  g_autoptr(GArray) points = survey.points;
  if (points->len == 0)
    return LAYBY_XY_KM;
  LaybyPoint middle = layby_middle_point(points);
  LaybySpot spot = {LAYBY_NOWHERE, column};
  if (MAX(fabs(middle.x), fabs(middle.y)) > WIDEST_DAY_KM)
    return layby_ask(reading, LAYBY_ASK_XY, 1 << LAYBY_XY_KM | 1 << LAYBY_XY_METRES,
                     LAYBY_XY_METRES, LAYBY_REMARK_NOTE, spot,
                     _("X and Y are too large for km, so they were read as metres."));
  double span = MAX(survey.most.x - survey.least.x, survey.most.y - survey.least.y);
  if (fabs(middle.x) > 180 || fabs(middle.y) > 90 || 2 * survey.n_precise <= points->len)
    return LAYBY_XY_KM;

  guint offered = 1 << LAYBY_XY_KM | 1 << LAYBY_XY_DEGREES;
  LaybyPoint depot = reading->depot_setting;
  if (reading->has_depot_setting && layby_looks_swapped((LaybyPoint){middle.y, middle.x}, depot))
    return layby_ask(reading, LAYBY_ASK_XY, offered, LAYBY_XY_DEGREES, LAYBY_REMARK_NOTE, spot,
                     _("X and Y were read as longitude and latitude, which puts the orders near "
                       "the depot."));
  if (span > WIDEST_DAY_DEGREES)
    return LAYBY_XY_KM;
  return layby_ask(reading, LAYBY_ASK_XY, offered, LAYBY_XY_DEGREES, LAYBY_REMARK_QUESTION, spot,
                   _("X and Y may be km, or longitude and latitude."));
}

LaybyAxes layby_judge_axes(LaybyReading *reading) {
  LaybyAxes axes = {.geographic = TRUE,
                    .x = layby_reading_column(reading, LAYBY_COLUMN_LONGITUDE),
                    .y = layby_reading_column(reading, LAYBY_COLUMN_LATITUDE),
                    .both = LAYBY_NOWHERE};
  if (axes.x != LAYBY_NOWHERE && axes.y != LAYBY_NOWHERE)
    return axes;
  axes.both = layby_reading_column(reading, LAYBY_COLUMN_POINT);
  axes.x = layby_reading_column(reading, LAYBY_COLUMN_X);
  axes.y = layby_reading_column(reading, LAYBY_COLUMN_Y);
  if (axes.both != LAYBY_NOWHERE || axes.x == LAYBY_NOWHERE || axes.y == LAYBY_NOWHERE) {
    axes.x = axes.y = LAYBY_NOWHERE;
    axes.longitude_first =
        axes.both != LAYBY_NOWHERE &&
        layby_given_or(reading, LAYBY_ASK_COORDINATES, judge_longitude_first(reading, axes.both));
    return axes;
  }
  int unit = layby_given_or(reading, LAYBY_ASK_XY, judge_xy(reading));
  axes.geographic = unit == LAYBY_XY_DEGREES;
  axes.units_a_km = unit == LAYBY_XY_METRES ? 1000 : 1;
  return axes;
}

static char *read_address(const LaybyReading *reading, guint row) {
  GString *address = g_string_new(NULL);
  LaybyMeaning before = LAYBY_COLUMN_KEEP;
  guint n_parts = 0;
  for (int column = 0; column < (int)reading->n_columns; column++) {
    LaybyMeaning meaning = reading->columns[column].meaning;
    const char *text = layby_reading_cell(reading, row, column)->text;
    if (meaning < LAYBY_COLUMN_ADDRESS || meaning > LAYBY_COLUMN_POSTCODE ||
        layby_cell_says_nothing(text))
      continue;
    /* `Hauptstraße 5` and `5 High Street` are one part of an address. */
    gboolean joined = n_parts == 1 &&
                      (meaning == LAYBY_COLUMN_HOUSE_NUMBER || before == LAYBY_COLUMN_HOUSE_NUMBER);
    if (n_parts++ > 0)
      g_string_append(address, joined ? " " : ", ");
    g_string_append(address, text);
    before = meaning;
  }
  g_string_replace(address, ",\n", "\n", 0);
  g_string_replace(address, "\n", ", ", 0);
  return g_string_free(address, FALSE);
}

static void read_degrees(LaybyReading *reading, LaybySpot spot, gboolean latitude,
                         double *degrees) {
  LaybyAngle angle;
  if (layby_cell_angle(layby_reading_cell(reading, spot.row, spot.column)->text, &angle) &&
      strchr(latitude ? "NS" : "EW", angle.compass) && fabs(angle.degrees) <= (latitude ? 90 : 180))
    *degrees = angle.degrees;
  else
    layby_bad_cell(reading, spot,
                   latitude ? _("a latitude from -90 to 90") : _("a longitude from -180 to 180"));
}

static void read_distance(LaybyReading *reading, LaybySpot spot, double units_a_km, double *km) {
  const char *unit;
  if (layby_spot_number(reading, spot, km, &unit) && !unit && fabs(*km) <= FURTHEST_KM)
    *km /= units_a_km;
  else
    layby_bad_cell(reading, spot, _("a coordinate"));
}

static void read_both(LaybyReading *reading, LaybySpot spot, gboolean longitude_first,
                      LaybyPoint *point) {
  LaybyAngle angles[2];
  gboolean read =
      layby_cell_point(layby_reading_cell(reading, spot.row, spot.column)->text, angles);
  if (read)
    *point = point_from(angles, longitude_first);
  if (!read || fabs(point->y) > 90 || fabs(point->x) > 180)
    layby_bad_cell(reading, spot, _("a latitude and a longitude, such as 53.801, -1.549"));
}

void layby_row_place(LaybyReading *reading, LaybyAxes axes, guint row, LaybyPlace *place) {
  g_free(place->name);
  g_free(place->address);
  place->name = g_strdup(layby_reading_text(reading, row, LAYBY_COLUMN_NAME));
  place->address = read_address(reading, row);

  gboolean empty = layby_cell_says_nothing(layby_reading_cell(reading, row, axes.x)->text) &&
                   layby_cell_says_nothing(layby_reading_cell(reading, row, axes.y)->text) &&
                   layby_cell_says_nothing(layby_reading_cell(reading, row, axes.both)->text);
  if (empty && *place->address && axes.geographic) {
    place->unlocated = TRUE;
  } else if (axes.both != LAYBY_NOWHERE) {
    read_both(reading, layby_spot(row, axes.both), axes.longitude_first, &place->point);
  } else if (axes.x == LAYBY_NOWHERE) {
    int column = layby_reading_column(reading, LAYBY_COLUMN_ADDRESS);
    if (column == LAYBY_NOWHERE)
      column = layby_reading_column(reading, LAYBY_COLUMN_POSTCODE);
    layby_bad_cell(reading, layby_spot(row, column), _("an address"));
  } else if (axes.geographic) {
    read_degrees(reading, layby_spot(row, axes.y), TRUE, &place->point.y);
    read_degrees(reading, layby_spot(row, axes.x), FALSE, &place->point.x);
  } else {
    read_distance(reading, layby_spot(row, axes.x), axes.units_a_km, &place->point.x);
    read_distance(reading, layby_spot(row, axes.y), axes.units_a_km, &place->point.y);
  }
}
