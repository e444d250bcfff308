/* <layby>, <day> and <scenario>. What a scenario shares with an earlier day is written once:
 * `as-in="1"` stands for the same part of the first day in the file. */
#include "io/day-file.h"

#include "io/day-file-parts.h"
#include "io/settings.h"

#include <glib/gi18n.h>

typedef gboolean (*Shares)(const LaybyDay *a, const LaybyDay *b);

static gboolean same_day(const LaybyDay *a, const LaybyDay *b) {
  return a == b;
}

static gboolean same_matrix(const LaybyDay *a, const LaybyDay *b) {
  return a->matrix == b->matrix;
}

static gboolean same_shapes(const LaybyDay *a, const LaybyDay *b) {
  return a->shapes == b->shapes;
}

/* The rest decides which of a customer's figures a file holds. */
static gboolean same_customers(const LaybyDay *a, const LaybyDay *b) {
  return a->matrix == b->matrix && a->types->len == b->types->len &&
         layby_day_n_load_units(a) == layby_day_n_load_units(b) &&
         g_strv_length(a->detail_labels) == g_strv_length(b->detail_labels) &&
         a->customers->len > 0 && a->customers->len == b->customers->len &&
         memcmp(a->customers->pdata, b->customers->pdata, a->customers->len * sizeof(gpointer)) ==
             0;
}

static gboolean write_shared(LaybyXmlWriter *out, const char *element, const LaybyDay *day,
                             const GPtrArray *earlier, Shares shares) {
  for (guint i = 0; i < earlier->len; i++) {
    if (!shares(g_ptr_array_index(earlier, i), day))
      continue;
    layby_xml_begin(out, element);
    layby_xml_put_number(out, "as-in", i + 1);
    layby_xml_end(out);
    return TRUE;
  }
  return FALSE;
}

/* NULL if the part is written out here. */
static const LaybyDay *read_shared(LaybyXml *xml, const GPtrArray *earlier) {
  int number = 0;
  if (!layby_xml_integer(xml, "as-in", 1, (int)earlier->len, &number))
    return NULL;
  return g_ptr_array_index(earlier, number - 1);
}

static void write_settings(LaybyXmlWriter *out, const LaybyDay *day) {
  layby_xml_put_any(out, "title", day->title);
  layby_xml_put_any(out, "date", day->date);
  layby_xml_put(out, "currency", day->currency);
  layby_xml_put(out, "coordinates", day->geographic ? "degrees" : "km");
  layby_xml_put_number(out, "speed", day->speed);
  layby_xml_put_number(out, "detour", day->detour);
  layby_write_unless(out, "decimals", day->decimals, LAYBY_UNROUNDED);
  layby_write_unless(out, "margin", day->margin, 0);
  layby_write_unless(out, "time-unit", day->time_unit, 0);
  layby_xml_put(out, "minimise", layby_objective_id(day->objective));
  layby_xml_put(out, "breaks-at", day->breaks_anywhere ? "anywhere" : "stops");
  layby_xml_put_flag(out, "fixed-start", day->fixed_start);
  layby_xml_put_flag(out, "second-trips", day->second_trips);
  layby_xml_put_flag(out, "no-vehicles", day->types->len == 0);
}

static void read_settings(LaybyDayReader *reader) {
  LaybyXml *xml = reader->xml;
  LaybyDay *day = reader->day;
  layby_read_string(xml, "title", &day->title);
  layby_read_string(xml, "date", &day->date);
  if (*day->date && !layby_is_date(day->date))
    layby_xml_fail_attribute(xml, "date", _("a date such as 2026-12-22"));
  layby_read_string(xml, "currency", &day->currency);
  reader->knows_coordinates =
      layby_read_choice(xml, "coordinates", "km", "degrees", &day->geographic);
  layby_xml_number(xml, "speed", 1e-5, 1e9, &day->speed);
  layby_xml_number(xml, "detour", 0.001, 1000, &day->detour);
  layby_xml_integer(xml, "decimals", 0, 12, &day->decimals);
  layby_xml_number(xml, "margin", 0, 100, &day->margin);
  layby_xml_number(xml, "time-unit", 0, LAYBY_LONGEST_TIME, &day->time_unit);
  const char *objective = layby_xml_attribute(xml, "minimise");
  if (objective && !layby_objective_parse(objective, &day->objective))
    layby_xml_fail_attribute(xml, "minimise",
                             _("distance, duration or cost, with or without “vehicles,” in front"));
  layby_read_choice(xml, "breaks-at", "stops", "anywhere", &day->breaks_anywhere);
  layby_xml_boolean(xml, "fixed-start", &day->fixed_start);
  layby_xml_boolean(xml, "second-trips", &day->second_trips);
}

static void write_parts(LaybyXmlWriter *out, const LaybyDay *day, const GPtrArray *earlier) {
  if (*day->note)
    layby_xml_put_element(out, "note", day->note);
  layby_write_rules(out, day->rules);
  layby_write_traffic(out, day->traffic);
  if (day->load_units[0][0] || day->load_units[1])
    layby_write_list(out, "load-unit", day->load_units);
  layby_write_list(out, "column", day->detail_labels);
  for (guint i = 0; i < day->depots->len; i++)
    layby_write_depot(out, day, layby_day_depot(day, i));
  for (guint i = 0; i < day->types->len; i++)
    layby_write_type(out, day, layby_day_type(day, i));
  if (!write_shared(out, "customers", day, earlier, same_customers))
    for (guint i = 0; i < day->customers->len; i++)
      layby_write_customer(out, day, layby_day_customer(day, i));
  for (guint i = 0; i < day->zones->len; i++)
    layby_write_zone(out, day, g_ptr_array_index(day->zones, i));
  if (day->matrix && !write_shared(out, "matrix", day, earlier, same_matrix))
    layby_write_matrix(out, day->matrix);
  if (day->shapes && !write_shared(out, "shapes", day, earlier, same_shapes))
    layby_write_shapes(out, day);
}

static void write_day(LaybyXmlWriter *out, const LaybyDay *day, GPtrArray *earlier) {
  if (!write_shared(out, "day", day, earlier, same_day)) {
    layby_xml_begin(out, "day");
    write_settings(out, day);
    write_parts(out, day, earlier);
    layby_xml_end(out);
  }
  g_ptr_array_add(earlier, (gpointer)day);
}

static gboolean share_customers(LaybyDayReader *reader, const LaybyDay *source) {
  LaybyDay *day = reader->day;
  if (day->customers->len > 0 || day->types->len != source->types->len ||
      layby_day_n_load_units(day) != layby_day_n_load_units(source))
    return FALSE;
  for (guint i = 0; i < source->customers->len; i++) {
    const LaybyCustomer *customer = layby_day_customer(source, i);
    g_ptr_array_add(day->customers, layby_customer_ref(customer));
    if (!g_hash_table_insert(reader->lines_by_id, g_strdup(customer->place.id),
                             GUINT_TO_POINTER(layby_xml_line(reader->xml))))
      return FALSE;
  }
  return TRUE;
}

static void share_part(LaybyDayReader *reader, const LaybyDay *source) {
  LaybyXml *xml = reader->xml;
  LaybyDay *day = reader->day;
  if (layby_xml_is(xml, "matrix") && source->matrix && !day->matrix)
    day->matrix = layby_matrix_ref(source->matrix);
  else if (layby_xml_is(xml, "shapes") && source->shapes && !day->shapes)
    day->shapes = layby_shapes_ref(source->shapes);
  else if (!layby_xml_is(xml, "customers") || !share_customers(reader, source))
    layby_xml_fail_attribute(xml, "as-in", _("an earlier day with such a part that fits this one"));
}

static void read_load_unit(LaybyXml *xml, LaybyDay *day, guint index) {
  if (index == LAYBY_MAX_LOAD_UNITS) {
    layby_xml_fail(xml, LAYBY_ERROR_TOO_LARGE, _("A day can have at most %d load units."),
                   LAYBY_MAX_LOAD_UNITS);
    return;
  }
  if (index == 0)
    g_clear_pointer(&day->load_units[0], g_free);
  layby_read_into_list(xml, &day->load_units);
}

static void read_part(LaybyDayReader *reader) {
  LaybyXml *xml = reader->xml;
  LaybyDay *day = reader->day;
  if (layby_xml_is(xml, "customer")) {
    layby_read_customer(reader);
  } else if (layby_xml_is(xml, "depot")) {
    layby_read_depot(reader);
  } else if (layby_xml_is(xml, "vehicle-type")) {
    layby_read_type(reader);
  } else if (layby_xml_is(xml, "note")) {
    g_free(day->note);
    day->note = g_strdup(layby_xml_text(xml));
  } else if (layby_xml_is(xml, "rules")) {
    layby_read_rules(xml, &day->rules);
  } else if (layby_xml_is(xml, "traffic")) {
    layby_profile_unref(day->traffic);
    day->traffic = layby_read_traffic(xml);
  } else if (layby_xml_is(xml, "column")) {
    layby_read_into_list(xml, &day->detail_labels);
  } else if (layby_xml_is(xml, "zone") && reader->knows_coordinates) {
    layby_read_zone(reader);
  } else if (layby_xml_is(xml, "matrix") && !day->matrix) {
    layby_read_matrix(reader);
  } else if (layby_xml_is(xml, "shapes") && reader->knows_coordinates && !day->shapes) {
    layby_read_shapes(reader);
  } else {
    layby_xml_fail_element(xml);
  }
}

static LaybyDay *read_own_day(LaybyXml *xml, const GPtrArray *earlier) {
  g_autoptr(GHashTable) lines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  LaybyDay *day = layby_day_new();
  LaybyDayReader reader = {xml, day, lines};
  g_autoptr(LaybyVehicleType) van = g_ptr_array_steal_index(day->types, 0);
  gboolean no_vehicles = FALSE;
  layby_xml_boolean(xml, "no-vehicles", &no_vehicles);
  read_settings(&reader);

  guint n_load_units = 0;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    const LaybyDay *source = read_shared(xml, earlier);
    if (source)
      share_part(&reader, source);
    else if (layby_xml_is(xml, "load-unit"))
      read_load_unit(xml, day, n_load_units++);
    else
      read_part(&reader);
  }
  if (day->types->len == 0 && !no_vehicles)
    g_ptr_array_add(day->types, g_steal_pointer(&van));
  return day;
}

/* Reads the <day> that must come next within the element at `depth`. `days` keeps it. */
static const LaybyDay *read_day(LaybyXml *xml, int depth, GPtrArray *days) {
  if (!layby_xml_next_child(xml, depth) || !layby_xml_is(xml, "day"))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected a <day> here."));
  const LaybyDay *source = read_shared(xml, days);
  LaybyDay *day = source ? layby_day_ref(source) : read_own_day(xml, days);
  g_ptr_array_add(days, day);
  return day;
}

static void read_scenario(LaybyXml *xml, LaybyProject *project, GPtrArray *days) {
  int depth = layby_xml_depth(xml);
  g_autofree char *name = g_strdup(layby_xml_required(xml, "name"));
  gboolean baseline = FALSE;
  layby_xml_boolean(xml, "baseline", &baseline);
  const LaybyDay *day = read_day(xml, depth, days);
  if (!layby_xml_next_child(xml, depth) || !layby_xml_is(xml, "plan")) {
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected the scenario’s <plan> here."));
    return;
  }
  g_autoptr(LaybyPlan) plan = layby_read_plan(xml, day);
  LaybyScenario *scenario = layby_scenario_new(name, day, plan);
  scenario->baseline = baseline;
  g_ptr_array_add(project->scenarios, scenario);
}

static void read_root(LaybyXml *xml) {
  if (!layby_xml_is(xml, "layby"))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                   _("Expected a day, which begins with <layby>, not <%.60s>."),
                   layby_xml_name(xml));
  const char *text = layby_xml_required(xml, "version");
  double version = 0;
  if (layby_number_parse(text, &version) && version > LAYBY_DAY_FILE_VERSION)
    layby_xml_fail(xml, LAYBY_ERROR_UNSUPPORTED,
                   _("This day was saved by a later Layby, in version %.20s of the format. Layby "
                     "%s reads version %d."),
                   text, LAYBY_VERSION, LAYBY_DAY_FILE_VERSION);
  else if (version != LAYBY_DAY_FILE_VERSION)
    layby_xml_fail_attribute(xml, "version", G_STRINGIFY(LAYBY_DAY_FILE_VERSION));
}

LaybyProject *layby_day_file_read(GBytes *bytes, const char *name, GError **error) {
  g_autoptr(LaybyXml) xml = layby_xml_new(bytes, name);
  g_autoptr(GPtrArray) days = g_ptr_array_new_with_free_func((GDestroyNotify)layby_day_unref);
  layby_xml_be_strict(xml);
  read_root(xml);
  g_autoptr(LaybyProject) project = layby_project_new(read_day(xml, 0, days), NULL);
  while (layby_xml_next_child(xml, 0))
    if (layby_xml_is(xml, "plan") && !project->plan)
      project->plan = layby_read_plan(xml, project->day);
    else if (layby_xml_is(xml, "scenario"))
      read_scenario(xml, project, days);
    else
      layby_xml_fail_element(xml);
  return layby_xml_finish(xml, error) ? g_steal_pointer(&project) : NULL;
}

gboolean layby_day_file_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  g_autoptr(GPtrArray) days = g_ptr_array_new();
  LaybyXmlWriter *out = layby_xml_writer_new(stream);
  layby_xml_begin(out, "layby");
  layby_xml_put_number(out, "version", LAYBY_DAY_FILE_VERSION);
  write_day(out, project->day, days);
  if (project->plan)
    layby_write_plan(out, project->day, project->plan);
  for (guint i = 0; i < project->scenarios->len; i++) {
    const LaybyScenario *scenario = g_ptr_array_index(project->scenarios, i);
    layby_xml_begin(out, "scenario");
    layby_xml_put(out, "name", scenario->name);
    layby_xml_put_flag(out, "baseline", scenario->baseline);
    write_day(out, scenario->day, days);
    layby_write_plan(out, scenario->day, scenario->plan);
    layby_xml_end(out);
  }
  return layby_xml_writer_finish(out, error);
}
