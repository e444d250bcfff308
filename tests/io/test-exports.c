/* The exports for other programs, each read by a parser that is not the writer's. */
#include "io/checks.h"
#include "support/days.h"

#include <json-glib/json-glib.h>
#include <libxml/xpath.h>

/* The lorry's one leg out is long enough for a roadside break, and bends east on its way north. The
 * van is overloaded. */
static LaybyProject *open_project(void) {
  const char *text = layby_test_fixture("io/files/by-hand.layby");
  text = layby_test_edited(text, "lat=\"55.3\"", "lat=\"55.8\"");
  text = layby_test_edited(text, "11:30-12:00", "");
  text = layby_test_edited(text, "speed=\"60\"", "speed=\"60\" fixed-start=\"true\"");
  text = layby_test_edited(text, "<reload/>", "");
  text = layby_test_edited(
      text, "</shapes>",
      "<shape ends='53.96,-1.08 55.8,-1.7'>53.96,0 55.8,0 55.8,-1.7</shape></shapes>");
  return layby_test_open("day.layby", text);
}

static const LaybySegment *roadside_break(const LaybyRoute *route) {
  for (guint i = 0; i < route->segments->len; i++)
    if (layby_route_segment(route, i)->roadside)
      return layby_route_segment(route, i);
  g_assert_not_reached();
}

static LaybyPoint break_point(const LaybyProject *project) {
  const LaybyRoute *lorry = layby_plan_route(project->plan, 1);
  return layby_route_point_at(project->day, lorry, roadside_break(lorry)->start);
}

static char *query(const char *xml, const char *path) {
  xmlDoc *document = xmlReadMemory(xml, (int)strlen(xml), NULL, NULL, XML_PARSE_NONET);
  g_assert_nonnull(document);
  xmlXPathContext *context = xmlXPathNewContext(document);
  xmlXPathObject *found = xmlXPathEval(BAD_CAST path, context);
  xmlChar *text = xmlXPathCastToString(found);
  char *result = g_strdup((char *)text);
  xmlFree(text);
  xmlXPathFreeObject(found);
  xmlXPathFreeContext(context);
  xmlFreeDoc(document);
  return result;
}

static void assert_query(const char *xml, const char *path, const char *expected) {
  g_autofree char *found = query(xml, path);
  layby_assert_contains(found, expected);
}

static void test_schedule(void) {
  g_autoptr(LaybyProject) project = open_project();
  const char *xml = layby_test_export(project, "plan.xml", LAYBY_EXPORT_PLAN);
  assert_query(xml, "//service[@at='A']/@name", "Smith & Sons <b>");
  assert_query(xml, "//service[@at='A']/@load", "500 2");
  assert_query(xml, "//service[@at='B 2']/@load", "20 0");
  assert_query(xml, "//service[@at='A']/detail[@label='Notes']", "Ring twice");
  assert_query(xml, "//route[@type='Van' and @number=2]/@legal", "false");
  assert_query(xml, "//route[1]/fault[@rule='capacity']/@figure", "4.000");
  assert_query(xml, "count(//route[2]/break[not(@at) and @lat])>0", "true");
}

static void test_gpx(void) {
  g_autoptr(LaybyProject) project = open_project();
  const char *gpx = layby_test_edited(layby_test_export(project, "plan.gpx", LAYBY_EXPORT_PLAN),
                                      "xmlns=\"http://www.topografix.com/GPX/1/1\"", "");
  assert_query(gpx, "//rte[1]/rtept[type='stop']/name", "Smith & Sons <b>");
  assert_query(gpx, "//rte[1]/desc", "BREAKS A RULE");
  assert_query(gpx, "//metadata/desc", layby_fixed_text(project->plan->totals.cost, 2).text);
  assert_query(gpx, "//trk[1]//trkpt[3]/@lon", "-1.5600000");
  assert_query(gpx, "//rte[2]/rtept[type='break']/@lon",
               layby_fixed_text(break_point(project).x, 7).text);
  assert_query(gpx, "count(//wpt[type='stop'])=3 and not(//wpt[type='unserved'])", "true");
}

static JsonObject *find_feature(JsonNode *root, const char *kind, const char *key,
                                const char *value) {
  JsonArray *features = json_object_get_array_member(json_node_get_object(root), "features");
  for (guint i = 0; i < json_array_get_length(features); i++) {
    JsonObject *feature = json_array_get_object_element(features, i);
    JsonObject *properties = json_object_get_object_member(feature, "properties");
    if (g_str_equal(json_object_get_string_member(properties, "kind"), kind) &&
        g_str_equal(json_object_get_string_member_with_default(properties, key, ""), value))
      return feature;
  }
  g_assert_not_reached();
}

static JsonArray *coordinates(JsonObject *feature) {
  return json_object_get_array_member(json_object_get_object_member(feature, "geometry"),
                                      "coordinates");
}

static void test_geojson(void) {
  g_autoptr(LaybyProject) project = open_project();
  g_autoptr(GError) error = NULL;
  g_autoptr(JsonNode) root =
      json_from_string(layby_test_export(project, "plan.geojson", LAYBY_EXPORT_PLAN), &error);
  g_assert_no_error(error);

  JsonArray *stop = coordinates(find_feature(root, "stop", "name", "東京 \"x\""));
  g_assert_cmpfloat(json_array_get_double_element(stop, 0), ==, -1.7);
  JsonArray *halt = coordinates(find_feature(root, "break", "vehicle", "Big lorry 1"));
  g_assert_cmpfloat_with_epsilon(json_array_get_double_element(halt, 1), break_point(project).y,
                                 1e-6);
  g_assert_true(json_object_get_null_member(find_feature(root, "unserved", "id", "D"), "geometry"));

  JsonObject *van = find_feature(root, "route", "vehicle", "Van 2");
  JsonObject *properties = json_object_get_object_member(van, "properties");
  g_assert_cmpuint(json_array_get_length(coordinates(van)), ==, 4 + 3);
  g_assert_false(json_object_get_boolean_member(properties, "legal"));
  g_assert_cmpfloat_with_epsilon(json_object_get_double_member(properties, "co2e"),
                                 layby_plan_route(project->plan, 0)->totals.co2e, 0.006);
}

static void test_maps_need_degrees(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(GError) error = NULL;
  g_assert_false(layby_export_check(day, layby_test_path("plan.GPX"), LAYBY_EXPORT_PLAN, &error));
  g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED);
}

static void test_csv(void) {
  g_autoptr(LaybyProject) project = open_project();
  const char *csv = layby_test_export(project, "plan.csv", LAYBY_EXPORT_PLAN);
  g_autofree char *total =
      g_strdup_printf(",%s,%s,", layby_fixed_text(project->plan->totals.cost, 2).text,
                      layby_fixed_text(project->plan->totals.fuel, 2).text);
  g_assert_true(g_str_has_prefix(csv, "vehicle,stop,activity,id,name,start,end,"));
  layby_assert_contains(csv, "Van 2,1,service,A,Smith & Sons <b>,08:00:00,08:06:00,6.00,");
  layby_assert_contains(csv, ",B 2,'=1+1,");
  layby_assert_contains(csv, ",C,\"東京 \"\"x\"\"\",");
  layby_assert_contains(csv, "Van 2,,broken rule,");
  layby_assert_contains(csv, ",,unserved,D,");
  layby_assert_contains(strstr(csv, "\n,,total,"), total);
}

static void test_workbook(void) {
  g_autoptr(LaybyProject) project = open_project();
  layby_test_export(project, "plan.xlsx", LAYBY_EXPORT_PLAN);
  g_autofree char *strings = layby_test_unzip("plan.xlsx", "xl/sharedStrings.xml");
  g_autofree char *routes = layby_test_unzip("plan.xlsx", "xl/worksheets/sheet1.xml");
  g_autofree char *timetable = layby_test_unzip("plan.xlsx", "xl/worksheets/sheet2.xml");
  assert_query(strings, "count(//*[.='=1+1' or .='Smith & Sons <b>'][not(*)])", "2");
  assert_query(timetable, "not(//*[local-name()='f'])", "true");
  /* The first visit ends at 08:06, which is this share of a day. */
  assert_query(timetable, "//*[*[starts-with(@r,'B') and .=1]]/*[starts-with(@r,'G')][not(@t)]",
               "0.3375");
  g_autofree char *cost = query(routes, "//*[@r='L4'][not(@t)]");
  g_assert_cmpfloat_with_epsilon(g_ascii_strtod(cost, NULL), project->plan->totals.cost, 1e-6);
}

static void test_plain_csv_reads_back(void) {
  g_autoptr(LaybyProject) project = open_project();
  LaybyCustomer *first = layby_day_edit_customer(project->day, 0);
  g_strfreev(first->details);
  first->details = g_strsplit("+44 113|Ring twice", "|", -1);
  const char *csv = layby_test_export(project, "day.csv", LAYBY_EXPORT_DAY);
  g_assert_true(g_str_has_prefix(csv, "id,name,lat,lon,demand,windows,service,"));
  g_autoptr(LaybyProject) back = layby_test_open("day.csv", csv);
  g_assert_cmpuint(back->day->depots->len, ==, 2);
  g_assert_cmpstr(layby_day_customer(back->day, 1)->place.name, ==, "=1+1");
  g_assert_cmpfloat(layby_day_customer(back->day, 2)->delivery[1], ==, 8);
  g_assert_cmpstr(layby_test_export(back, "again.csv", LAYBY_EXPORT_DAY), ==, csv);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/exports/schedule", test_schedule);
  g_test_add_func("/exports/gpx", test_gpx);
  g_test_add_func("/exports/geojson", test_geojson);
  g_test_add_func("/exports/maps-need-degrees", test_maps_need_degrees);
  g_test_add_func("/exports/csv", test_csv);
  g_test_add_func("/exports/workbook", test_workbook);
  g_test_add_func("/exports/plain-csv", test_plain_csv_reads_back);
  return g_test_run();
}
