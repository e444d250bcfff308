/* The fields of the day as a whole, and of its zones. */
#include "app/edits/field-kinds.h"
#include "app/edits/typing.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean set_date(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                         GError **error) {
  if (*text == '\0')
    return layby_replace_text(value, text);
  g_autofree char *noon = g_strconcat(text, "T12:00:00Z", NULL);
  g_autoptr(GDateTime) date = g_date_time_new_from_iso8601(noon, NULL);
  if (!date || g_date_time_get_year(date) < 1000)
    return layby_refuse(error, _("Enter a year, month and day, such as 2026-12-22."));
  g_autofree char *iso = g_date_time_format(date, "%F");
  return layby_replace_text(value, iso);
}

/* Where in `before` each of `after` takes its values from, or -1 if it is new. A name that stays
 * keeps its values, and a new one that stands where one has gone is that one renamed. */
static int *find_sources(GStrv before, GStrv after) {
  guint n_before = g_strv_length(before);
  int *sources = g_new(int, g_strv_length(after) + 1);
  for (guint i = 0; after[i]; i++) {
    gboolean renamed = i < n_before && !g_strv_contains((const char *const *)after, before[i]);
    sources[i] = renamed ? (int)i : -1;
    for (guint old = 0; old < n_before; old++)
      if (g_str_equal(after[i], before[old]))
        sources[i] = (int)old;
  }
  return sources;
}

static void move_loads(double loads[LAYBY_MAX_LOAD_UNITS], const int *sources, guint n_units,
                       double fresh) {
  double before[LAYBY_MAX_LOAD_UNITS];
  memcpy(before, loads, sizeof before);
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
    loads[unit] = unit < n_units && sources[unit] >= 0 ? before[sources[unit]] : fresh;
}

/* Only a day's first unit can be without a name, and in a list it needs one. */
static GStrv listed_units(const LaybyDay *day) {
  GStrv units = g_strdupv(day->load_units);
  if (*units[0] == '\0' && units[1])
    layby_replace_text(&units[0], _("load"));
  return units;
}

static char *get_load_units(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  g_auto(GStrv) units = listed_units(day);
  return layby_entered_words_text(units);
}

static gboolean set_load_units(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                               GError **error) {
  g_auto(GStrv) typed = layby_entered_words(text);
  GStrv units = typed[0] ? typed : (char *[]){"", NULL};
  guint n_units = g_strv_length(units);
  if (n_units > LAYBY_MAX_LOAD_UNITS)
    return layby_refuse(error, _("Enter at most %d units, such as kg, pallets."),
                        LAYBY_MAX_LOAD_UNITS);

  g_auto(GStrv) before = listed_units(day);
  g_autofree int *sources = find_sources(before, units);
  for (guint i = 0; i < day->customers->len; i++) {
    LaybyCustomer *customer = layby_day_edit_customer(day, i);
    move_loads(customer->delivery, sources, n_units, 0);
    move_loads(customer->collection, sources, n_units, 0);
  }
  for (guint i = 0; i < day->types->len; i++)
    move_loads(layby_day_edit_type(day, i)->capacity, sources, n_units, INFINITY);
  g_strfreev(day->load_units);
  day->load_units = g_strdupv(units);
  return TRUE;
}

static gboolean set_detail_labels(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                                  GError **error) {
  GStrv labels = layby_entered_words(text);
  g_autofree int *sources = find_sources(day->detail_labels, labels);
  for (guint i = 0; i < day->customers->len; i++) {
    if (!layby_day_customer(day, i)->details[0])
      continue;
    LaybyCustomer *customer = layby_day_edit_customer(day, i);
    GStrv details = g_new0(char *, g_strv_length(labels) + 1);
    for (guint column = 0; labels[column]; column++)
      details[column] =
          g_strdup(sources[column] < 0 ? "" : layby_customer_detail(customer, sources[column]));
    g_strfreev(customer->details);
    customer->details = details;
  }
  g_strfreev(day->detail_labels);
  day->detail_labels = labels;
  return TRUE;
}

static char *get_measure(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return layby_choice_text(day->objective.measure);
}

static gboolean set_measure(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                            GError **error) {
  day->objective.measure = (LaybyMeasure)layby_choice_position(text);
  return TRUE;
}

static void list_measures(const LaybyDay *day, GStrvBuilder *options) {
  g_strv_builder_add_many(options, _("Distance"), _("Working hours"), _("Cost"), NULL);
}

static gboolean set_coordinates(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                                GError **error) {
  gboolean geographic = layby_choice_position(text) != 0;
  for (guint i = 0; geographic && i < layby_day_n_places(day); i++) {
    const LaybyPlace *place = layby_day_place(day, i);
    if (!place->unlocated && !layby_point_is_on_earth(place->point))
      return layby_refuse(error, _("The position of %s cannot be a latitude and longitude."),
                          layby_place_title(place));
  }
  day->geographic = geographic;
  return TRUE;
}

static void list_coordinates(const LaybyDay *day, GStrvBuilder *options) {
  g_strv_builder_add_many(options, _("x, y in km"), _("Latitude, longitude"), NULL);
}

static gboolean set_zone_name(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                              GError **error) {
  return *text ? layby_replace_text(value, text)
               : layby_refuse(error, _("Enter a name, such as City centre."));
}

static gboolean has_straight_legs(LaybySlot slot, const LaybyDay *day) {
  return !day->matrix;
}

static gboolean has_great_circles(LaybySlot slot, const LaybyDay *day) {
  return !day->matrix && day->geographic;
}

static gboolean has_planar_legs(LaybySlot slot, const LaybyDay *day) {
  return !day->matrix && !day->geographic;
}

static const LaybyFieldKind date_kind = {LAYBY_CONTROL_TEXT, layby_get_text, set_date};
static const LaybyFieldKind load_units_kind = {LAYBY_CONTROL_TEXT, get_load_units, set_load_units};
static const LaybyFieldKind detail_labels_kind = {LAYBY_CONTROL_TEXT, layby_get_words,
                                                  set_detail_labels};
static const LaybyFieldKind measure_kind = {LAYBY_CONTROL_CHOICE, get_measure, set_measure,
                                            list_measures};
static const LaybyFieldKind coordinates_kind = {LAYBY_CONTROL_CHOICE, layby_get_switch,
                                                set_coordinates, list_coordinates};
static const LaybyFieldKind zone_name_kind = {LAYBY_CONTROL_TEXT, layby_get_text, set_zone_name};

const LaybyField layby_day_fields[] = {
    {"day.title", LAYBY_DAY_MEMBER(title), &layby_text_kind, .blank = N_("Untitled")},
    {"day.note", LAYBY_DAY_MEMBER(note), &layby_text_kind},
    {"day.date", LAYBY_DAY_MEMBER(date), &date_kind, .blank = N_("YYYY-MM-DD")},
    {"day.currency", LAYBY_DAY_MEMBER(currency), &layby_text_kind},
    {"day.load-units", LAYBY_DAY_MEMBER(load_units), &load_units_kind, .blank = N_("One, unnamed")},
    {"day.detail-labels", LAYBY_DAY_MEMBER(detail_labels), &detail_labels_kind,
     .blank = N_("None")},
    {"day.coordinates", LAYBY_DAY_MEMBER(geographic), &coordinates_kind,
     .applies = has_straight_legs},
    {"day.speed", LAYBY_DAY_MEMBER(speed), &layby_decimal_kind, LAYBY_UNIT_SPEED, 1, 300,
     .applies = has_straight_legs},
    {"day.detour", LAYBY_DAY_MEMBER(detour), &layby_decimal_kind, LAYBY_UNIT_NONE, 1, 10,
     .applies = has_great_circles},
    {"day.decimals", LAYBY_DAY_MEMBER(decimals), &layby_whole_kind, LAYBY_UNIT_NONE, 0, 9,
     N_("All"), LAYBY_UNROUNDED, has_planar_legs},
    {"day.margin", LAYBY_DAY_MEMBER(margin), &layby_decimal_kind, LAYBY_UNIT_PER_CENT, 0, 3},
    {"day.measure", LAYBY_DAY_MEMBER(objective), &measure_kind},
    {"day.vehicles-first", LAYBY_DAY_MEMBER(objective.vehicles_first), &layby_switch_kind},
    {"day.fixed-start", LAYBY_DAY_MEMBER(fixed_start), &layby_switch_kind},
    {"day.second-trips", LAYBY_DAY_MEMBER(second_trips), &layby_switch_kind},
    {"day.breaks-anywhere", LAYBY_DAY_MEMBER(breaks_anywhere), &layby_switch_kind},
    {"zone.name", LAYBY_OF_ZONE, offsetof(LaybyZone, name), &zone_name_kind},
    {NULL},
};
