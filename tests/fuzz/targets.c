#include "fuzz/targets.h"

#include "io/benchmark.h"
#include "io/day-file.h"
#include "io/matrix-file.h"
#include "io/profile-file.h"
#include "io/roads/postcodes.h"
#include "io/routes-file.h"
#include "io/schedule-file.h"
#include "io/sheet-support.h"
#include "study/study.h"
#include "support/days.h"

#include <glib/gstdio.h>

static char *as_text(GBytes *input) {
  gsize size;
  const char *data = g_bytes_get_data(input, &size);
  return g_strndup(size ? data : "", size);
}

/* Takes `read`, which may be NULL. */
static gboolean survives_saving(LaybyProject *read) {
  g_autoptr(LaybyProject) project = read;
  if (!project)
    return FALSE;
  g_autoptr(GError) error = NULL;
  g_autoptr(GOutputStream) stream = g_memory_output_stream_new_resizable();
  if (layby_day_file_write(project, stream, &error) &&
      g_output_stream_close(stream, NULL, &error)) {
    g_autoptr(GBytes) saved = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));
    g_autoptr(LaybyProject) again = layby_day_file_read(saved, "saved", &error);
  }
  g_assert_no_error(error);
  return TRUE;
}

static gboolean read_sheet(GBytes *input) {
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  LaybyProject *project = layby_test_read_sheet(input, "depot=53.8,-1.5", warnings, &error);
  if (!project) {
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
    /* The answers lead on into the code that a question stops short of. */
    project = layby_test_read_sheet(
        input, "depot=1,1 bad-rows=skip repeated-ids=number dates=keep priorities=lowest", NULL,
        NULL);
  }
  /* Rounds are saved once they are timed, which is the scheduler's work and not a reader's. */
  if (project)
    g_clear_pointer(&project->plan, layby_plan_unref);
  return survives_saving(project);
}

/* A change to a zip archive seldom gets past its checksums, so this one packs the XML itself. */
static gboolean read_worksheet(GBytes *input) {
  g_autofree char *xml = as_text(input);
  g_autoptr(GBytes) workbook = layby_test_workbook(xml, "<t>id</t>", FALSE);
  return read_sheet(workbook);
}

static gboolean read_day_file(GBytes *input) {
  return survives_saving(layby_day_file_read(input, "day", NULL));
}

static gboolean use_benchmark(LaybyBenchmark *read) {
  g_autoptr(LaybyBenchmark) benchmark = read;
  g_autoptr(LaybyDay) day = benchmark ? layby_benchmark_to_day(benchmark, "day", TRUE, NULL) : NULL;
  return day && survives_saving(layby_project_new(day, NULL));
}

static gboolean read_solomon(GBytes *input) {
  return use_benchmark(layby_solomon_read(input, "day", NULL));
}

static gboolean read_vrplib(GBytes *input) {
  return use_benchmark(layby_vrplib_read(input, "day", NULL));
}

static gboolean read_vrp_rep(GBytes *input) {
  return use_benchmark(layby_vrp_rep_read(input, "day", NULL));
}

static LaybyDay *small_day(void) {
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC_UK, "06:00-20:00");
  layby_test_add_customer(day, "A", 150, 0, "", 10);
  layby_test_add_customer(day, "B", 0, 10, "08:00-18:00", 0);
  return day;
}

static gboolean read_matrix(GBytes *input) {
  g_autoptr(LaybyDay) day = small_day();
  day->matrix = layby_matrix_parse(input, "matrix", layby_day_n_places(day), NULL);
  return day->matrix && survives_saving(layby_project_new(day, NULL));
}

static gboolean read_routes(GBytes *input) {
  g_autoptr(LaybyDay) day = small_day();
  g_autoptr(LaybyPlan) plan = layby_routes_read(input, "routes", day, NULL);
  return plan != NULL;
}

static gboolean read_schedule(GBytes *input) {
  g_autoptr(LaybyDay) day = small_day();
  g_autoptr(LaybyPlan) plan = layby_schedule_read(input, "schedule", day, NULL, NULL);
  return plan && survives_saving(layby_project_new(day, plan));
}

/* For the readers that take a path: the input as the only file in a folder of its own. */
static gboolean through_file(GBytes *input, gboolean (*load)(const char *path)) {
  g_autofree char *folder = g_dir_make_tmp("layby-fuzz-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "input.csv", NULL);
  gsize size;
  const char *data = g_bytes_get_data(input, &size);
  g_assert_true(g_file_set_contents_full(path, size ? data : "", (gssize)size,
                                         G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  gboolean accepted = load(path);
  g_unlink(path);
  g_rmdir(folder);
  return accepted;
}

static gboolean load_profile(const char *path) {
  g_autoptr(LaybyProfile) profile = layby_profile_load(path, NULL);
  return profile != NULL;
}

static gboolean read_profile(GBytes *input) {
  g_autofree char *text = as_text(input);
  g_autoptr(LaybyProfile) steps = layby_profile_parse(text, NULL);
  return through_file(input, load_profile) || steps;
}

static gboolean load_postcodes(const char *path) {
  g_autoptr(GPtrArray) addresses = g_ptr_array_new();
  g_ptr_array_add(addresses, "1 High Street, LS1 4AP");
  g_autoptr(GPtrArray) lookups = layby_postcodes_look_up(path, addresses, NULL, NULL);
  if (lookups)
    layby_lookup_free(lookups->pdata[0]);
  return lookups != NULL;
}

static gboolean read_postcodes(GBytes *input) {
  return through_file(input, load_postcodes);
}

static gboolean load_study(const char *path) {
  g_autoptr(LaybyStudy) study = layby_study_load(path, NULL);
  return study != NULL;
}

/* A study names other files. Without slashes, it can name none outside its own folder. */
static gboolean read_study(GBytes *input) {
  gsize size;
  char *text = g_bytes_unref_to_data(g_bytes_ref(input), &size);
  for (gsize i = 0; i < size; i++)
    if (text[i] == '/' || text[i] == '~')
      text[i] = '_';
  g_autoptr(GBytes) confined = g_bytes_new_take(text, size);
  return through_file(confined, load_study);
}

const LaybyFuzzTarget layby_fuzz_targets[] = {
    {"csv", read_sheet},
    {"xlsx", read_sheet},
    {"worksheet", read_worksheet},
    {"day-file", read_day_file},
    {"solomon", read_solomon},
    {"vrplib", read_vrplib},
    {"vrp-rep", read_vrp_rep},
    {"matrix", read_matrix},
    {"routes", read_routes},
    {"schedule", read_schedule},
    {"profile", read_profile},
    {"postcodes", read_postcodes},
    {"study", read_study},
    {"osrm-table", layby_fuzz_osrm_table},
    {"osrm-route", layby_fuzz_osrm_route},
    {"nominatim", layby_fuzz_nominatim},
    {NULL},
};
