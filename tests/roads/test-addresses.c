/* Addresses at a stand-in for Nominatim, and in tables of postcodes. */
#include "io/roads/nominatim.h"
#include "model/error.h"
#include "roads/stand-in.h"

#include <glib/gstdio.h>

#define PLACE(lat, rest)                                                                           \
  "{\"lat\":\"" lat "\",\"lon\":\"-1.5\",\"display_name\":\"A place\"" rest "}"
#define RANK(rank) ",\"place_rank\":" #rank
#define HOUSE "[" PLACE("53.8", RANK(30)) "]"

static GHashTable *look_up(const LaybyDay *day, StandIn *stand_in, double interval,
                           const char *table, GError **error) {
  LaybyPatience patience = LAYBY_DEFAULT_PATIENCE;
  patience.first_pause = 0.001;
  patience.timeout = 600;
  patience.interval = interval;
  g_autoptr(LaybyServer) server =
      stand_in ? layby_server_new(stand_in_url(stand_in), patience, NULL) : NULL;
  g_autofree char *path = table ? g_build_filename(g_get_user_data_dir(), "codes.csv", NULL) : NULL;
  if (table) {
    g_mkdir_with_parents(g_get_user_data_dir(), 0700);
    g_assert_true(g_file_set_contents(path, table, -1, NULL));
  }
  return layby_look_up_addresses(day, server, path, &(LaybyWatch){0}, error);
}

static LaybyVerdict verdict(GHashTable *lookups, const char *address) {
  return ((const LaybyLookup *)g_hash_table_lookup(lookups, address))->verdict;
}

static void test_verdicts(void) {
  static const struct {
    const char *address, *places;
    LaybyVerdict verdict;
  } cases[] = {
      {"house", HOUSE, LAYBY_LOOKUP_SURE},
      {"no details", "[{\"lat\":53.8,\"lon\":-1.5}]", LAYBY_LOOKUP_SURE},
      {"street in two pieces", "[" PLACE("53.8", RANK(26)) "," PLACE("53.802", RANK(26)) "]",
       LAYBY_LOOKUP_SURE},
      {"house and a town", "[" PLACE("53.8", RANK(30)) "," PLACE("53.9", RANK(16)) "]",
       LAYBY_LOOKUP_SURE},
      {"small postcode", "[" PLACE("53.8", RANK(25) ",\"type\":\"postcode\"") "]",
       LAYBY_LOOKUP_SURE},
      {"Smith & Sons, 5/7 Straße #2? q=1+1 %41", HOUSE, LAYBY_LOOKUP_SURE},
      {"two streets", "[" PLACE("53.8", RANK(26)) "," PLACE("53.9", RANK(26)) "]",
       LAYBY_LOOKUP_SEVERAL},
      {"town", "[" PLACE("53.8", RANK(16)) "]", LAYBY_LOOKUP_VAGUE},
      {"long road",
       "[" PLACE("53.8", RANK(26) ",\"boundingbox\":[\"53.7\",\"53.9\",\"-1.5\",\"-1.5\"]") "]",
       LAYBY_LOOKUP_VAGUE},
      {"abroad", "[" PLACE("38.0", RANK(30)) "]", LAYBY_LOOKUP_FAR},
      {"nowhere", "[]", LAYBY_LOOKUP_NOT_FOUND},
  };
  g_autoptr(StandIn) stand_in = stand_in_new();
  g_autoptr(LaybyDay) day = stand_in_day(0);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    stand_in_know_address(stand_in, cases[i].address, cases[i].places);
    stand_in_add_address(day, cases[i].address, cases[i].address);
  }
  g_autoptr(GHashTable) lookups = look_up(day, stand_in, 0, NULL, NULL);
  g_assert_cmpuint(layby_day_locate(day, lookups, FALSE), ==, 6);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].address);
    const LaybyPlace *place = &layby_day_customer(day, i)->place;
    g_assert_cmpint(verdict(lookups, cases[i].address), ==, cases[i].verdict);
    g_assert_cmpint(place->unlocated, ==, cases[i].verdict != LAYBY_LOOKUP_SURE);
    g_assert_cmpfloat(place->point.y, ==, place->unlocated ? 0 : 53.8);
  }
  g_assert_cmpuint(layby_day_locate(day, lookups, TRUE), ==, 4);
  g_assert_cmpuint(layby_day_count_unlocated(day), ==, 1);
}

static void test_far_without_a_depot(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  g_autoptr(LaybyDay) day = stand_in_day(0);
  layby_day_edit_place(day, 0)->unlocated = TRUE;
  static const char *const addresses[] = {"one", "two", "abroad"};
  for (guint i = 0; i < G_N_ELEMENTS(addresses); i++) {
    stand_in_know_address(stand_in, addresses[i], i < 2 ? HOUSE : "[" PLACE("38.0", "") "]");
    stand_in_add_address(day, addresses[i], addresses[i]);
  }
  g_autoptr(GHashTable) lookups = look_up(day, stand_in, 0, NULL, NULL);
  g_assert_cmpint(verdict(lookups, "one"), ==, LAYBY_LOOKUP_SURE);
  g_assert_cmpint(verdict(lookups, "abroad"), ==, LAYBY_LOOKUP_FAR);
}

static void test_usage_policy(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_know_address(stand_in, "1 Mill Lane, Leeds", HOUSE);
  stand_in_fail(stand_in, 1, 1, "HTTP/1.1 500 -\r\nConnection: close\r\n\r\n");
  g_autoptr(LaybyDay) day = stand_in_day(3);
  stand_in_add_address(day, "a", "1 Mill Lane, Leeds");
  stand_in_add_address(day, "b", " 1  MILL LANE\r\nLeeds ");
  stand_in_add_address(day, "c", "Nowhere");
  stand_in_add_address(day, "d", "");
  for (guint run = 0; run < 2; run++) {
    g_autoptr(GHashTable) lookups = look_up(day, stand_in, LAYBY_GEOCODER_INTERVAL, NULL, NULL);
    g_assert_cmpint(verdict(lookups, " 1  MILL LANE\r\nLeeds "), ==, LAYBY_LOOKUP_SURE);
    /* Two addresses and one retry; the second run needs none. */
    g_assert_cmpuint(stand_in_count_requests(stand_in), ==, 3);
  }
  for (guint i = 1; i < 3; i++) {
    g_assert_cmpstr(stand_in_request(stand_in, i)->agent, ==, LAYBY_USER_AGENT);
    g_assert_cmpint(stand_in_request(stand_in, i)->time - stand_in_request(stand_in, i - 1)->time,
                    >=, G_USEC_PER_SEC);
  }
}

static void test_fault_keeps_answers(void) {
  static const char *const bodies[] = {"<html>", "{\"error\":1}",
                                       "[{\"lat\":\"95\",\"lon\":\"0\"}]"};
  g_autoptr(StandIn) stand_in = stand_in_new();
  g_autoptr(LaybyDay) day = stand_in_day(0);
  stand_in_add_address(day, "a", "first");
  stand_in_add_address(day, "b", "second");
  for (guint i = 0; i < G_N_ELEMENTS(bodies); i++) {
    g_autofree char *reply =
        g_strconcat("HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n", bodies[i], NULL);
    stand_in_fail(stand_in, i == 0, 1, reply);
    g_autoptr(GError) error = NULL;
    g_assert_null(look_up(day, stand_in, 0, NULL, &error));
    g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_SERVER);
    g_assert_nonnull(strstr(error->message, stand_in_url(stand_in)));
    g_assert_cmpuint(stand_in_count_requests(stand_in), ==, i + 2);
  }
}

static void test_postcodes(void) {
  static const char table[] = "\xEF\xBB\xBFTown;\"Post code\";Longitude;Latitude\r\n"
                              "\"Leeds; centre\";LS1 4AP;-1,5;53,81\r\n"
                              "Leeds;LS1;-1,5;53,82\r\n"
                              "\r\n"
                              "Gone;LS2 9ZZ;0;99,999999\r\n"
                              "Unused;ZZ1 1ZZ;east;north\r\n"
                              ";10115;-1,5;53,83\r\n"
                              ";1200;-1,5;53,84\r\n"
                              ";00-950;-1,5;53,85\r\n"
                              ";1300;-1,5;53,86";
  static const struct {
    const char *address;
    LaybyVerdict verdict;
    double latitude;
  } cases[] = {
      {"1 Mill Lane, Leeds ls1 4ap, UK", LAYBY_LOOKUP_SURE, 53.81},
      {"LS14AP", LAYBY_LOOKUP_SURE, 53.81},
      {"Leeds LS1 9XX", LAYBY_LOOKUP_SURE, 53.82},
      {"Hauptstraße 1200, D-10115 Berlin", LAYBY_LOOKUP_SURE, 53.83},
      {"00-950 Warszawa", LAYBY_LOOKUP_SURE, 53.85},
      {"1200 Long Road, 1300 Town", LAYBY_LOOKUP_SEVERAL, 53.86},
      {"LS2 9ZZ", LAYBY_LOOKUP_NOT_FOUND},
      {"Leeds", LAYBY_LOOKUP_NOT_FOUND},
  };
  g_autoptr(LaybyDay) day = stand_in_day(0);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    stand_in_add_address(day, cases[i].address, cases[i].address);
  g_autoptr(GError) error = NULL;
  g_autoptr(GHashTable) lookups = look_up(day, NULL, 0, table, &error);
  g_assert_no_error(error);
  layby_day_locate(day, lookups, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_cmpint(verdict(lookups, cases[i].address), ==, cases[i].verdict);
    g_assert_cmpfloat(layby_day_customer(day, i)->place.point.y, ==, cases[i].latitude);
  }
}

static void test_long_table_and_server(void) {
  g_autoptr(GString) table = g_string_new("pcds,lat,long\n");
  for (guint i = 0; i < 20000; i++)
    g_string_append_printf(table, "AB%u,53.7,-1.5\n", i);
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_know_address(stand_in, "Known AB7", HOUSE);
  g_autoptr(LaybyDay) day = stand_in_day(0);
  stand_in_add_address(day, "a", "Known AB7");
  stand_in_add_address(day, "b", "Unknown AB19999");
  g_autoptr(GHashTable) lookups = look_up(day, stand_in, 0, table->str, NULL);
  layby_day_locate(day, lookups, FALSE);
  g_assert_cmpfloat(layby_day_customer(day, 0)->place.point.y, ==, 53.8);
  g_assert_cmpfloat(layby_day_customer(day, 1)->place.point.y, ==, 53.7);
}

static void test_bad_tables(void) {
  g_autofree char *endless = g_strnfill(100000, 'x');
  const char *const cases[][2] = {
      {"", "Expected a header"},
      {"postcode,east,north\n", "line 1: Expected a header"},
      {"postcode,lat,lon\n\nLS1,north,1\n", "line 3: Expected a latitude"},
      {"postcode,lat,lon\nLS1,53", "line 2: Expected a latitude"},
      {"postcode,lat,lon\rLS2,53,1\rLS1,north,1\r", "line 3: Expected a latitude"},
      {endless, "too long"},
  };
  g_autoptr(LaybyDay) day = stand_in_day(0);
  stand_in_add_address(day, "a", "LS1");
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(look_up(day, NULL, 0, cases[i][0], &error));
    g_assert_nonnull(strstr(error->message, "codes.csv"));
    g_assert_nonnull(strstr(error->message, cases[i][1]));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/addresses/verdicts", test_verdicts);
  g_test_add_func("/addresses/far-without-a-depot", test_far_without_a_depot);
  g_test_add_func("/addresses/usage-policy", test_usage_policy);
  g_test_add_func("/addresses/fault-keeps-answers", test_fault_keeps_answers);
  g_test_add_func("/addresses/postcodes", test_postcodes);
  g_test_add_func("/addresses/long-table-and-server", test_long_table_and_server);
  g_test_add_func("/addresses/bad-tables", test_bad_tables);
  return g_test_run();
}
