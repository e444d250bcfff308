#include "io/checks.h"

#include "model/edit.h"
#include "schedule/retime.h"
#include "support/random-day.h"

#include <archive.h>
#include <archive_entry.h>
#include <libxml/xmlschemas.h>

LaybyProject *layby_test_open(const char *name, const char *text) {
  g_autoptr(GError) error = NULL;
  LaybyProject *project = layby_open(layby_test_write(name, text), NULL, NULL, &error);
  g_assert_no_error(error);
  return project;
}

void layby_test_assert_refusal(const GError *error, const char *name, guint line,
                               const char *message) {
  if (!error)
    g_error("Expected %s to be refused with “%s”", name, message);
  g_autofree char *place = g_strdup_printf("%s, line %u: ", name, line);
  g_assert_true(error->domain == LAYBY_ERROR);
  layby_assert_contains(error->message, message);
  layby_assert_contains(error->message, place);
}

void layby_test_refuses(const char *name, const char *text, const LaybyTestMistake *mistakes,
                        guint n) {
  for (const LaybyTestMistake *each = mistakes; each < mistakes + n; each++) {
    const char *path =
        layby_test_write(name, layby_test_edited(text, each->old, each->replacement));
    g_autoptr(GError) error = NULL;
    g_autoptr(LaybyProject) project = layby_open(path, NULL, NULL, &error);
    layby_test_assert_refusal(error, name, each->line, each->message);
    g_assert_null(project);
  }
}

void layby_test_refuses_cuts(const char *name, const char *text, const char *last) {
  gsize end = (gsize)(g_strrstr(text, last) - text) + strlen(last);
  for (gsize length = 0; length < end; length += 1 + length / 100) {
    g_autofree char *cut = g_strndup(text, length);
    g_autoptr(GError) error = NULL;
    g_autoptr(LaybyProject) project = layby_open(layby_test_write(name, cut), NULL, NULL, &error);
    if (project)
      g_error("This was read as a whole file:\n%s", cut);
    layby_assert_contains(error->message, name);
  }
}

const char *layby_test_export(const LaybyProject *project, const char *name, LaybyExportKind kind) {
  g_autoptr(GError) error = NULL;
  layby_export(project, layby_test_path(name), kind, &error);
  g_assert_no_error(error);
  if (g_str_has_suffix(name, ".xml"))
    layby_test_assert_valid(name, "schedule.xsd");
  else if (g_str_has_suffix(name, ".layby"))
    layby_test_assert_valid(name, "layby.xsd");
  return layby_test_read(name);
}

void layby_test_assert_valid(const char *name, const char *schema) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "data", schema, NULL);
  xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt(path);
  xmlSchema *parsed = xmlSchemaParse(parser);
  g_assert_nonnull(parsed);
  xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(parsed);
  g_assert_cmpint(xmlSchemaValidateFile(validator, layby_test_path(name), 0), ==, 0);
  xmlSchemaFreeValidCtxt(validator);
  xmlSchemaFree(parsed);
  xmlSchemaFreeParserCtxt(parser);
}

char *layby_test_unzip(const char *name, const char *member) {
  struct archive *zip = archive_read_new();
  struct archive_entry *entry = NULL;
  archive_read_support_format_zip(zip);
  g_assert_cmpint(archive_read_open_filename(zip, layby_test_path(name), 4096), ==, ARCHIVE_OK);
  do
    g_assert_cmpint(archive_read_next_header(zip, &entry), ==, ARCHIVE_OK);
  while (!g_str_equal(archive_entry_pathname(entry), member));
  char *text = g_malloc0((gsize)archive_entry_size(entry) + 1);
  archive_read_data(zip, text, (size_t)archive_entry_size(entry));
  archive_read_free(zip);
  return text;
}

LaybyProject *layby_test_random_project(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, (guint)g_rand_int_range(random, 1, 8));
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  for (guint customer = 0; customer < day->customers->len; customer++) {
    LaybyVehicle vehicle = {(guint)g_rand_int_range(random, 0, (int)day->types->len),
                            (guint)g_rand_int_range(random, 1, 4)};
    if (layby_day_type_depot(day, vehicle.type) && layby_test_chance(random, 0.85))
      layby_edit_place_customer(plan, customer, vehicle, G_MAXUINT);
  }
  for (guint i = 0; i < plan->routes->len; i++) {
    LaybyRoute *route = layby_plan_route(plan, i);
    route->locked = layby_test_chance(random, 0.2);
    if (route->stops->len > 1 && layby_test_chance(random, 0.3))
      g_array_insert_vals(route->stops, 1, &(int){LAYBY_DEPOT}, 1);
  }
  layby_plan_complete(day, plan, LAYBY_EFFORT_QUICK);
  return layby_project_new(day, plan);
}
