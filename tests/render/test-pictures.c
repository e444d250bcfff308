/* The PDF, read back by Poppler, and the pictures. */
#include "io/export.h"
#include "io/pictures.h"
#include "model/edit.h"
#include "render/gantt.h"
#include "render/map.h"
#include "render/report.h"
#include "render/scenes.h"
#include "support/random-day.h"

#include <libxml/parser.h>

static GBytes *write_as(const LaybyProject *project, const char *name) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GOutputStream) stream = g_memory_output_stream_new_resizable();
  layby_format_for_path(name, LAYBY_EXPORT_PLAN, NULL)->write(project, stream, &error);
  g_assert_no_error(error);
  g_output_stream_close(stream, NULL, NULL);
  return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));
}

/* What the command prints when it is given the PDF as its input. */
static char *read_pdf(const LaybyProject *project, const char *command) {
  g_auto(GStrv) words = g_strsplit(command, " ", -1);
  g_autoptr(GError) error = NULL;
  g_autoptr(GSubprocess) reader =
      g_subprocess_newv((const char *const *)words,
                        G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error);
  g_assert_no_error(error);
  g_autoptr(GBytes) pdf = write_as(project, "plan.pdf");
  g_autoptr(GBytes) output = NULL;
  g_assert_true(g_subprocess_communicate(reader, pdf, NULL, &output, NULL, NULL));
  g_assert_true(g_subprocess_get_successful(reader));
  return g_strndup(g_bytes_get_data(output, NULL), g_bytes_get_size(output));
}

/* Each page's text, with single spaces between its words. */
static GStrv read_pages(const LaybyProject *project) {
  g_autofree char *text = read_pdf(project, "pdftotext -raw - -");
  g_autoptr(GRegex) gaps = g_regex_new("[ \n]+", 0, 0, NULL);
  g_autofree char *words = g_regex_replace_literal(gaps, text, -1, 0, " ", 0, NULL);
  return g_strsplit(g_strchomp(words), "\f", -1);
}

static void assert_has(const char *text, const char *part) {
  if (!strstr(text, part))
    g_error("“%s” is not in: %s", part, text);
}

static void test_pdf_says_it_all(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  LaybyCustomer *customer = layby_day_edit_customer(scene->day, B);
  layby_test_set_words(&scene->day->detail_labels, "Phone Notes");
  layby_test_set_words(&customer->details, "0113-496 =1+1");
  layby_test_set_words(&scene->day->load_units, "kg");
  customer->delivery[0] = 42.5;

  g_auto(GStrv) pages = read_pages(scene);
  g_assert_cmpuint(g_strv_length(pages), ==, 3);
  static const char *const expected[][7] = {
      {"3 of 4", "700 km", "CO2e", "1 route breaks a rule", "Unplanned customers", "30 min"},
      {"Smith & Sons <b> Ωμέγα Пекарня", "07:00–08:00", "Phone: 0113-496 · Notes: =1+1",
       "Deliver (kg)", "42.5", "Roadside break, 30 min", "Van 1 · page 1 of 1"},
      {"This route breaks a rule", "4 h 30 min", "Van 2 · page 1 of 1"},
  };
  for (guint page = 0; page < G_N_ELEMENTS(expected); page++)
    for (guint i = 0; i < G_N_ELEMENTS(expected[0]) && expected[page][i]; i++)
      assert_has(pages[page], expected[page][i]);
  assert_has(pages[1], "Second part of a split break");
}

static void test_long_route_runs_over_pages(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-20:00");
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  for (guint i = 0; i < 120; i++) {
    g_autofree char *id = g_strdup_printf("shop%03u", i);
    layby_test_add_customer(day, id, cos(i / 19.0), sin(i / 19.0), "", 2);
    layby_edit_place_customer(plan, i, (LaybyVehicle){0, 1}, i);
  }
  layby_plan_complete(day, plan, LAYBY_EFFORT_QUICK);
  g_autoptr(LaybyProject) project = layby_project_new(day, plan);

  g_auto(GStrv) pages = read_pages(project);
  guint n_pages = g_strv_length(pages), page = 1;
  g_assert_cmpuint(n_pages, >=, 4);
  for (guint i = 0; i < day->customers->len; i++) {
    const char *id = layby_day_customer(day, i)->place.id;
    page += !strstr(pages[page], id);
    g_assert_cmpuint(page, <, n_pages);
    assert_has(pages[page], id);
  }
  assert_has(pages[n_pages - 1], "Van 1, continued Time Stop Drive");
}

static void test_coordinates_stand_in_for_an_address(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-20:00");
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  day->geographic = TRUE;
  layby_test_add_customer(day, "A", -0.125, 0.25, "", 2);
  layby_edit_place_customer(plan, 0, (LaybyVehicle){0, 1}, 0);
  layby_plan_complete(day, plan, LAYBY_EFFORT_QUICK);
  g_autoptr(LaybyProject) project = layby_project_new(day, plan);
  g_auto(GStrv) pages = read_pages(project);
  assert_has(pages[1], "0.25000, -0.12500");
}

static void test_paper(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  static const char *const papers[][2] = {
      {"letter", "(letter)"}, {"A4", "(A4)"}, {"local", "(A4)"}};
  for (guint i = 0; i < G_N_ELEMENTS(papers); i++) {
    g_assert_true(layby_use_paper(papers[i][0]));
    g_autofree char *info = read_pdf(scene, "pdfinfo -");
    assert_has(info, papers[i][1]);
  }
  g_assert_false(layby_use_paper("a3"));
}

static guint32 png_height(const LaybyProject *project, const char *name) {
  g_autoptr(GBytes) png = write_as(project, name);
  const guint32 *header = g_bytes_get_data(png, NULL);
  g_assert_cmpmem(header, 4, "\x89PNG", 4);
  return GUINT32_FROM_BE(header[5]);
}

static void test_pictures(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  guint32 map = png_height(scene, "a.map.png"), gantt = png_height(scene, "a.gantt.png");
  g_assert_cmpuint(gantt, <, map);
  g_assert_cmpuint(png_height(scene, "a.png"), >, map);
  g_assert_true(layby_use_picture("gantt"));
  g_assert_cmpuint(png_height(scene, "a.png"), ==, gantt);
  g_assert_true(layby_use_picture("both"));

  g_autoptr(GBytes) svg = write_as(scene, "a.svg");
  xmlDoc *document =
      xmlReadMemory(g_bytes_get_data(svg, NULL), (int)g_bytes_get_size(svg), NULL, NULL, 0);
  g_assert_nonnull(document);
  g_assert_cmpstr((const char *)xmlDocGetRootElement(document)->name, ==, "svg");
  xmlFreeDoc(document);
}

static void test_full_disk(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  static const char *const names[] = {"a.pdf", "a.gantt.png", "a.svg"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    char room[500];
    g_autoptr(GOutputStream) stream = g_memory_output_stream_new(room, sizeof room, NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(
        layby_format_for_path(names[i], LAYBY_EXPORT_PLAN, NULL)->write(scene, stream, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
  }
}

/* Routes are dealt at random, so most break rules, and some have no road or no depot. */
static gboolean paints_without_error(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 1, 9));
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  for (guint i = 0; i < day->customers->len; i++) {
    LaybyVehicle vehicle = {g_rand_int_range(random, 0, (int)day->types->len),
                            g_rand_int_range(random, 0, 3)};
    if (vehicle.number > 0)
      layby_edit_place_customer(plan, i, vehicle, 0);
  }
  layby_plan_complete(day, plan, LAYBY_EFFORT_QUICK);

  const LaybyTheme *theme = layby_theme(LAYBY_THEME_DARK);
  double width = g_rand_int_range(random, 1, 900), height = g_rand_int_range(random, 1, 400);
  guint customer = 0;
  LaybyFocus focus = {layby_plan_find_customer(plan, customer, NULL), &customer, 1,
                      g_rand_double_range(random, 0, 1500)};
  g_autoptr(cairo_t) cr = canvas_new(width, height);
  g_autoptr(LaybyMap) map = layby_map_new(day, plan);
  LaybyViewport view = layby_map_fit(map, -1, width, height);
  layby_map_paint(cr, theme, map, &view, focus);
  LaybyGantt gantt = layby_gantt_whole(day, plan, width, height);
  layby_gantt_lay_out(&gantt, width, height, focus.route);
  layby_gantt_paint(cr, theme, &gantt, focus);
  g_autoptr(LaybyReport) report = layby_report_new(day, plan, 612, 792);
  for (guint page = 0; page < layby_report_n_pages(report); page++)
    layby_report_paint_page(cr, report, page);
  return cairo_status(cr) == CAIRO_STATUS_SUCCESS &&
         layby_report_n_pages(report) > plan->routes->len;
}

static void test_random_days(void) {
  layby_test_each_case(40, paints_without_error);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pictures/pdf-says-it-all", test_pdf_says_it_all);
  g_test_add_func("/pictures/long-route-runs-over-pages", test_long_route_runs_over_pages);
  g_test_add_func("/pictures/coordinates", test_coordinates_stand_in_for_an_address);
  g_test_add_func("/pictures/paper", test_paper);
  g_test_add_func("/pictures/pictures", test_pictures);
  g_test_add_func("/pictures/full-disk", test_full_disk);
  g_test_add_func("/pictures/random-days", test_random_days);
  return g_test_run();
}
