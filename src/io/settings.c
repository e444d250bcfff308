#include "io/settings.h"

#include "io/matrix-file.h"
#include "io/profile-file.h"
#include "model/error.h"
#include "model/presets.h"

#include <glib/gi18n.h>
#include <math.h>

struct LaybySettings {
  GHashTable *texts; /* by the name in the table below */
};

static gboolean malformed(GError **error, const char *text, const char *expected) {
  g_autofree char *shown = g_utf8_make_valid(text, -1);
  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, _("Expected %s, not “%s”."),
              expected, shown);
  return FALSE;
}

static gboolean parse_choice(const char *text, const char *off, const char *on, gboolean *value,
                             GError **error) {
  *value = g_ascii_strcasecmp(text, on) == 0;
  if (*value || g_ascii_strcasecmp(text, off) == 0)
    return TRUE;
  g_autofree char *expected = g_strdup_printf(_("“%s” or “%s”"), off, on);
  return malformed(error, text, expected);
}

static gboolean parse_switch(const char *text, gboolean *value, GError **error) {
  return parse_choice(text, "no", "yes", value, error);
}

static gboolean parse_number(const char *text, double least, double most, double *value,
                             GError **error) {
  char *end = NULL;
  gboolean finite = layby_number_parse(text, value);
  if (finite && *value >= least && *value <= most)
    return TRUE;
  g_autofree char *expected = g_strdup_printf(
      _("a number from %s to %s"), layby_number_text(least).text, layby_number_text(most).text);
  g_ascii_strtod(text, &end);
  if (!finite && (end == text || *end))
    return malformed(error, text, expected);
  g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID, _("Expected %s, not “%s”."), expected, text);
  return FALSE;
}

static gboolean parse_limit(const char *text, double most, double *value, GError **error) {
  *value = INFINITY;
  return g_str_equal(text, "unlimited") || parse_number(text, 0, most, value, error);
}

static gboolean apply_rules(LaybyDay *day, const char *text, GError **error) {
  return layby_rule_set_parse(text, &day->rules.set) ||
         malformed(error, text, _("none, ec-unsplit, ec, ec+uk or gb-domestic"));
}

static gboolean apply_uk_breaks(LaybyDay *day, const char *text, GError **error) {
  return parse_choice(text, "early", "statutory", &day->rules.statutory_breaks, error);
}

static gboolean apply_breaks_at(LaybyDay *day, const char *text, GError **error) {
  return parse_choice(text, "stops", "anywhere", &day->breaks_anywhere, error);
}

static gboolean apply_extended_driving(LaybyDay *day, const char *text, GError **error) {
  return parse_switch(text, &day->rules.extended_driving, error);
}

static gboolean apply_reduced_rest(LaybyDay *day, const char *text, GError **error) {
  return parse_switch(text, &day->rules.reduced_rest, error);
}

static gboolean apply_second_trips(LaybyDay *day, const char *text, GError **error) {
  return parse_switch(text, &day->second_trips, error);
}

static gboolean apply_fixed_start(LaybyDay *day, const char *text, GError **error) {
  return parse_switch(text, &day->fixed_start, error);
}

static gboolean fail_congestion(const char *text, GError **error) {
  guint n_presets = 0;
  const LaybyPreset *presets = layby_presets(&n_presets);
  g_autoptr(GString) ids = g_string_new("none");
  for (guint i = 0; i < n_presets; i++)
    if (!g_str_equal(presets[i].id, "none"))
      g_string_append_printf(ids, ", %s", presets[i].id);
  g_autofree char *expected =
      g_strdup_printf(_("a CSV file, steps such as 07:00=0.5,09:30=1, or one of %s"), ids->str);
  return malformed(error, text, expected);
}

static gboolean apply_congestion(LaybyDay *day, const char *text, GError **error) {
  g_autoptr(LaybyProfile) profile = layby_preset_profile(text);
  if (!profile) {
    gboolean exists = g_file_test(text, G_FILE_TEST_EXISTS);
    if (g_str_equal(text, "none") || (!exists && strchr(text, '=')))
      profile = layby_profile_parse(text, error);
    else if (exists || strpbrk(text, "./"))
      profile = layby_profile_load(text, error);
    else
      fail_congestion(text, error);
  }
  if (profile)
    layby_day_set_traffic(day, profile);
  return profile != NULL;
}

/* A file is read only once, with the day, as it may be a pipe. */
static gboolean check_congestion(const char *text, GError **error) {
  g_autoptr(LaybyDay) day = layby_day_new();
  return g_file_test(text, G_FILE_TEST_EXISTS) || apply_congestion(day, text, error);
}

static gboolean apply_minimise(LaybyDay *day, const char *text, GError **error) {
  return layby_objective_parse(text, &day->objective) ||
         malformed(error, text,
                   _("distance, duration or cost, with or without “vehicles,” in front"));
}

static gboolean check_day(const char *text, GError **error) {
  gboolean long_day = FALSE;
  return parse_choice(text, "12h", "16h", &long_day, error);
}

static gboolean parse_point(const char *text, LaybyPoint *point, GError **error) {
  g_auto(GStrv) parts = g_strsplit(text, ",", 3);
  return (g_strv_length(parts) == 2 && layby_number_parse(parts[0], &point->y) &&
          layby_number_parse(parts[1], &point->x)) ||
         malformed(error, text, _("a latitude and a longitude, such as 53.78,-1.53"));
}

static gboolean check_depot(const char *text, GError **error) {
  LaybyPoint point;
  return parse_point(text, &point, error);
}

static gboolean apply_depot(LaybyDay *day, const char *text, GError **error) {
  LaybyPoint point = {0};
  if (!parse_point(text, &point, error))
    return FALSE;
  if (!day->geographic) {
    point = (LaybyPoint){.x = point.y, .y = point.x};
  } else if (fabs(point.y) > 90 || fabs(point.x) > 180) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("Expected a latitude within 90° and a longitude within 180°, not “%s”."), text);
    return FALSE;
  }
  if (day->depots->len == 0)
    g_ptr_array_add(day->depots, layby_depot_new("depot"));

  LaybyPlace *place = &layby_day_edit_depot(day, 0)->place;
  if (day->matrix && (place->point.x != point.x || place->point.y != point.y))
    layby_place_move(place, point);
  place->point = point;
  place->unlocated = FALSE;
  return TRUE;
}

static gboolean apply_open(LaybyDay *day, const char *text, GError **error) {
  LaybyWindow hours;
  if (!layby_window_parse(text, &hours))
    return malformed(error, text, _("hours such as 06:00-20:00"));
  for (guint i = 0; i < day->depots->len; i++)
    layby_day_edit_depot(day, i)->hours = hours;
  return TRUE;
}

static gboolean apply_vehicles(LaybyDay *day, const char *text, GError **error) {
  double count = 0;
  if (!parse_limit(text, 1e6, &count, error))
    return FALSE;
  if (count != floor(count))
    return malformed(error, text, _("a whole number"));
  for (guint i = 0; i < day->types->len; i++)
    layby_day_edit_type(day, i)->count = isinf(count) ? LAYBY_UNLIMITED : (int)count;
  return TRUE;
}

static gboolean set_capacities(LaybyDay *day, const char *text, guint n_units, GError **error) {
  g_auto(GStrv) parts = g_strsplit(text, ",", LAYBY_MAX_LOAD_UNITS + 1);
  if (!*text || g_strv_length(parts) > n_units)
    return malformed(error, text, _("at most one number for each load unit of the day"));
  for (guint unit = 0; parts[unit]; unit++) {
    double capacity = 0;
    if (!parse_limit(parts[unit], 1e12, &capacity, error))
      return FALSE;
    for (guint i = 0; i < day->types->len; i++)
      layby_day_edit_type(day, i)->capacity[unit] = capacity;
  }
  return TRUE;
}

static gboolean apply_capacity(LaybyDay *day, const char *text, GError **error) {
  return set_capacities(day, text, layby_day_n_load_units(day), error);
}

static gboolean check_capacity(const char *text, GError **error) {
  g_autoptr(LaybyDay) day = layby_day_new();
  return set_capacities(day, text, LAYBY_MAX_LOAD_UNITS, error);
}

static gboolean apply_service(LaybyDay *day, const char *text, GError **error) {
  double minutes = 0;
  if (!parse_number(text, 0, LAYBY_MINUTES_A_DAY, &minutes, error))
    return FALSE;
  for (guint i = 0; i < day->customers->len; i++)
    if (layby_day_customer(day, i)->service == 0)
      layby_day_edit_customer(day, i)->service = minutes;
  return TRUE;
}

static gboolean apply_speed(LaybyDay *day, const char *text, GError **error) {
  return parse_number(text, 0.1, 1e5, &day->speed, error);
}

static gboolean apply_detour(LaybyDay *day, const char *text, GError **error) {
  return parse_number(text, 0.1, 100, &day->detour, error);
}

static gboolean apply_margin(LaybyDay *day, const char *text, GError **error) {
  g_autofree char *number = g_strndup(text, strlen(text) - g_str_has_suffix(text, "%"));
  double percent = 0;
  if (!parse_number(number, 0, 1000, &percent, error))
    return FALSE;
  day->margin = percent / 100;
  return TRUE;
}

gboolean layby_is_date(const char *text) {
  g_autofree char *noon = g_strconcat(text, "T12:00:00Z", NULL);
  g_autoptr(GDateTime) date = g_date_time_new_from_iso8601(noon, NULL);
  return date && g_regex_match_simple("^\\d{4}-\\d\\d-\\d\\d$", text, 0, 0);
}

static gboolean apply_date(LaybyDay *day, const char *text, GError **error) {
  if (!layby_is_date(text))
    return malformed(error, text, _("a date such as 2026-12-22"));
  g_free(day->date);
  day->date = g_strdup(text);
  return TRUE;
}

static gboolean check_any(const char *text, GError **error) {
  return TRUE;
}

static gboolean check_row(const char *text, GError **error) {
  return g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT, NULL, NULL) ||
         malformed(error, text, _("a whole number"));
}

static gboolean check(const LaybySetting *setting, const char *text, GError **error) {
  if (setting->check)
    return setting->check(text, error);
  if (setting->apply) {
    g_autoptr(LaybyDay) trial = layby_day_new();
    return setting->apply(trial, text, error);
  }
  g_auto(GStrv) words = g_strsplit(setting->value, "|", -1);
  return g_strv_contains((const char *const *)words, text) ||
         malformed(error, text, setting->value);
}

/* They are applied in this order. */
static const LaybySetting known[] = {
    {"rules", "RULES", N_("none, ec-unsplit, ec, ec+uk or gb-domestic (default: ec)"), apply_rules},
    {"uk-breaks", "WHEN", N_("early or statutory (default: early)"), apply_uk_breaks},
    {"breaks-at", "WHERE", N_("stops or anywhere (default: anywhere; stops for benchmark files)"),
     apply_breaks_at},
    {"extended-driving", NULL, N_("Allow the 10 h driving day"), apply_extended_driving},
    {"reduced-rest", NULL, N_("Allow the 15 h day"), apply_reduced_rest},
    {"congestion", "PROFILE", N_("A preset such as TD1 or S2, a CSV file, or 07:00=0.5,09:30=1"),
     apply_congestion, check_congestion},
    {"minimise", "WHAT", N_("distance, duration or cost, with or without “vehicles,” in front"),
     apply_minimise},
    {"day", "LENGTH", N_("12h or 16h, for benchmark files with windows (default: 12h)"), NULL,
     check_day},
    {"depot", "LAT,LON", N_("Where the depot is"), apply_depot, check_depot},
    {"open", "HOURS", N_("The depot’s hours, such as 06:00-20:00"), apply_open},
    {"vehicles", "N", N_("How many vehicles there are of each type (default: unlimited)"),
     apply_vehicles},
    {"capacity", "LOAD", N_("What a vehicle carries; with commas for several load units"),
     apply_capacity, check_capacity},
    {"service", "MINUTES", N_("The time at each stop that has no service time (default: 0)"),
     apply_service},
    {"speed", "KM/H", N_("Free-flow speed on straight-line legs (default: 48)"), apply_speed},
    {"detour", "FACTOR", N_("Road km for each great-circle km (default: 1.3)"), apply_detour},
    {"margin", "PERCENT", N_("Plan every drive this much longer, for safety (default: 0)"),
     apply_margin},
    {"second-trips", NULL, N_("Let a vehicle reload at its depot"), apply_second_trips},
    {"fixed-start", NULL, N_("Leave when the depot opens"), apply_fixed_start},
    {"date", "DATE", N_("The day’s date, such as 2026-12-22"), apply_date},
    {"matrix", "FILE", N_("Road times and distances, as an OSRM table reply"), layby_matrix_load,
     check_any},
    /* How a spreadsheet is read. One with neither function takes one of the words in its value. */
    {"sheet", "NAME", N_("The sheet of a workbook that holds the orders"), NULL, check_any},
    {"header-row", "N", N_("The row of a spreadsheet that names its columns; 0 for none"), NULL,
     check_row},
    {"columns", "COLUMN=MEANING,...", N_("What columns mean, such as Kilos=demand,F=keep"), NULL,
     check_any},
    {"decimal", "point|comma",
     N_("The decimal mark, where a number such as 1,250 has two readings")},
    {"times", "clock|hours|minutes|seconds|days", N_("What a bare number in a window counts")},
    {"backward-windows", "afternoon|overnight", N_("When a window such as 9-5 ends")},
    {"dates", "ignore|keep", N_("Whether windows on later dates stay on later days")},
    {"durations", "minutes|seconds|hours|days|h:mm|m:ss", N_("How service times are written")},
    {"coordinates", "lat,lon|lon,lat", N_("The order of two coordinates in one cell")},
    {"xy", "km|metres|degrees", N_("What the columns X and Y count")},
    {"priorities", "highest|lowest", N_("Which priority number matters most (default: highest)")},
    {"repeated-ids", "refuse|number", N_("What to do with orders that share an id")},
    {"bad-rows", "refuse|skip", N_("What to do with rows that cannot be read")},
};

const LaybySetting *layby_settings_known(guint *n_settings) {
  *n_settings = G_N_ELEMENTS(known);
  return known;
}

const LaybySetting *layby_setting_find(const char *name) {
  for (guint i = 0; i < G_N_ELEMENTS(known); i++)
    if (g_str_equal(known[i].name, name))
      return &known[i];
  return NULL;
}

LaybySettings *layby_settings_new(void) {
  LaybySettings *settings = g_new(LaybySettings, 1);
  settings->texts = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  return settings;
}

void layby_settings_free(LaybySettings *settings) {
  g_hash_table_unref(settings->texts);
  g_free(settings);
}

gboolean layby_settings_set(LaybySettings *settings, const char *name, const char *text,
                            GError **error) {
  const LaybySetting *setting = layby_setting_find(name);
  if (!setting) {
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION,
                _("There is no setting “%s”."), name);
    return FALSE;
  }
  if (!check(setting, text, error)) {
    g_prefix_error(error, "--%s: ", name);
    return FALSE;
  }
  g_hash_table_insert(settings->texts, (gpointer)setting->name, g_strdup(text));
  return TRUE;
}

const char *layby_settings_get(const LaybySettings *settings, const char *name) {
  return settings ? g_hash_table_lookup(settings->texts, name) : NULL;
}

gboolean layby_settings_depot(const LaybySettings *settings, LaybyPoint *point) {
  const char *text = layby_settings_get(settings, "depot");
  return text && parse_point(text, point, NULL);
}

gboolean layby_settings_change_day(const LaybySettings *settings) {
  for (guint i = 0; i < G_N_ELEMENTS(known); i++)
    if (known[i].apply && layby_settings_get(settings, known[i].name))
      return TRUE;
  return FALSE;
}

gboolean layby_settings_apply(const LaybySettings *settings, LaybyDay *day, GError **error) {
  for (guint i = 0; i < G_N_ELEMENTS(known); i++) {
    const char *text = layby_settings_get(settings, known[i].name);
    if (text && known[i].apply && !known[i].apply(day, text, error)) {
      g_prefix_error(error, "--%s: ", known[i].name);
      return FALSE;
    }
  }
  return TRUE;
}
