#include "io/open.h"

#include "io/benchmark.h"
#include "io/day-file.h"
#include "io/file.h"
#include "io/routes-file.h"
#include "io/schedule-file.h"
#include "io/sheet.h"
#include "model/error.h"
#include "schedule/baseline.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>

#define HEAD_BYTES 8192
#define MOST_DAY_FILE_BYTES (1024 * LAYBY_MEGABYTE)
#define MOST_TEXT_BYTES (256 * LAYBY_MEGABYTE)

/* The ASCII within the start of a file, which is the same in every encoding that Layby reads. */
static char *ascii_head(const char *data, gsize size) {
  GString *head = g_string_new(NULL);
  for (gsize i = 0; i < MIN(size, HEAD_BYTES); i++)
    if (data[i] != '\0' && (guchar)data[i] < 0x80)
      g_string_append_c(head, data[i] == '\r' ? '\n' : data[i]);
  return g_string_free(head, FALSE);
}

static gboolean matches(const char *head, const char *pattern) {
  return g_regex_match_simple(pattern, head, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0);
}

static gboolean is_xml(const char *head) {
  return matches(head, "\\A\\s*<[?!a-z]");
}

static LaybyDayKind kind_of(const char *head, const char *path) {
  gboolean ours = layby_file_has_extension(path, ".layby");
  if (is_xml(head) && matches(head, "<layby[\\s/>]"))
    return LAYBY_DAY_FILE;
  if (is_xml(head) && matches(head, "<instance[\\s>]"))
    return LAYBY_VRP_REP;
  if (matches(head, "^ *(NUMBER[ \\t]+CAPACITY\\s*$|CUST *NO\\.?[ \\t]+XCOORD)") ||
      matches(head, "\\A[^\\n,;]*\\s+VEHICLE\\s*\\z"))
    return LAYBY_SOLOMON;
  if (matches(head, "^\\s*(DIMENSION\\s*:|EDGE_WEIGHT_TYPE\\b|NODE_COORD_SECTION\\b)") ||
      layby_file_has_extension(path, ".vrp"))
    return LAYBY_VRPLIB;
  return ours || layby_file_has_extension(path, ".xml") ? LAYBY_DAY_FILE : LAYBY_SPREADSHEET;
}

/* Opens the file and looks at its start without using it up, as it may be a pipe. */
static GBufferedInputStream *open_day(const char *path, LaybyDayKind *kind, GError **error) {
  g_autoptr(GBufferedInputStream) stream = layby_file_open(path, error);
  gssize count = stream ? 1 : -1;
  while (count > 0 && g_buffered_input_stream_get_available(stream) < HEAD_BYTES)
    count = g_buffered_input_stream_fill(stream, -1, NULL, error);
  if (count < 0)
    return NULL;
  gsize size = 0;
  const char *data = g_buffered_input_stream_peek_buffer(stream, &size);
  g_autofree char *head = ascii_head(data, size);
  *kind = kind_of(head, path);
  return g_steal_pointer(&stream);
}

gboolean layby_day_kind(const char *path, LaybyDayKind *kind, GError **error) {
  g_autoptr(GBufferedInputStream) stream = open_day(path, kind, error);
  return stream != NULL;
}

static LaybyProject *read_benchmark(GBytes *bytes, const char *path, LaybyDayKind kind,
                                    const LaybySettings *settings, GError **error) {
  g_autoptr(LaybyBenchmark) benchmark =
      kind == LAYBY_SOLOMON  ? layby_solomon_read(bytes, path, error)
      : kind == LAYBY_VRPLIB ? layby_vrplib_read(bytes, path, error)
                             : layby_vrp_rep_read(bytes, path, error);
  const char *length = layby_settings_get(settings, "day");
  gboolean long_day = length && g_ascii_strcasecmp(length, "16h") == 0;
  g_autoptr(LaybyDay) day =
      benchmark ? layby_benchmark_to_day(benchmark, path, long_day, error) : NULL;
  return day ? layby_project_new(day, NULL) : NULL;
}

static LaybyProject *read_project(const char *path, const LaybySettings *settings,
                                  GPtrArray *warnings, LaybyDayKind *kind, GError **error) {
  g_autoptr(GBufferedInputStream) stream = open_day(path, kind, error);
  if (!stream)
    return NULL;
  gsize most = *kind == LAYBY_SPREADSHEET ? LAYBY_SHEET_MAX_BYTES
               : *kind == LAYBY_DAY_FILE  ? MOST_DAY_FILE_BYTES
                                          : MOST_TEXT_BYTES;
  g_autoptr(GBytes) bytes = layby_file_read_rest(stream, path, most, error);
  if (!bytes)
    return NULL;
  if (*kind != LAYBY_SPREADSHEET && *kind != LAYBY_DAY_FILE)
    return read_benchmark(bytes, path, *kind, settings, error);

  if (layby_settings_get(settings, "day"))
    layby_warn(warnings, _("--day is for benchmark files, and has no effect here."));
  if (*kind == LAYBY_DAY_FILE)
    return layby_day_file_read(bytes, path, error);
  return layby_sheet_read(bytes, path, settings, warnings, error);
}

LaybyProject *layby_open(const char *path, const LaybySettings *settings, GPtrArray *warnings,
                         GError **error) {
  LaybyDayKind kind = LAYBY_SPREADSHEET;
  g_autoptr(LaybyProject) project = read_project(path, settings, warnings, &kind, error);
  if (!project)
    return NULL;
  gboolean changes = layby_settings_change_day(settings);
  /* Scenarios keep the days that they were made for. */
  if (changes)
    layby_project_unshare(project);
  if (!layby_settings_apply(settings, project->day, error))
    return NULL;

  if (kind == LAYBY_SPREADSHEET)
    layby_sheet_keep_rounds(project);
  else if (changes && project->plan)
    layby_plan_retime(project->day, project->plan, LAYBY_EFFORT_THOROUGH);
  const LaybyScenario *baseline = layby_project_baseline(project);
  if (changes && baseline && baseline->day != project->day)
    layby_project_replace_baseline(project, layby_baseline_follow(baseline, project->day));
  return g_steal_pointer(&project);
}

gboolean layby_holds_plan(const char *path) {
  LaybyDayKind kind = LAYBY_SPREADSHEET;
  g_autoptr(GBufferedInputStream) stream = open_day(path, &kind, NULL);
  if (!stream)
    return FALSE;
  gsize size = 0;
  const char *data = g_buffered_input_stream_peek_buffer(stream, &size);
  g_autofree char *head = ascii_head(data, size);
  return is_xml(head) ? matches(head, "<schedule[\\s/>]") && !matches(head, "<layby[\\s/>]")
                      : matches(head, "^Route *#? *[0-9]+ *:");
}

LaybyPlan *layby_open_plan(const char *path, const LaybyDay *day, GPtrArray *warnings,
                           GError **error) {
  if (day->types->len == 0) {
    layby_file_error(error, LAYBY_ERROR_INVALID, path, 0,
                     _("The day has no vehicles to drive these routes."));
    return NULL;
  }
  g_autoptr(GBytes) bytes = layby_file_read(path, MOST_TEXT_BYTES, error);
  if (!bytes)
    return NULL;
  g_autofree char *head = ascii_head(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  if (is_xml(head) || layby_file_has_extension(path, ".xml"))
    return layby_schedule_read(bytes, path, day, warnings, error);

  LaybyPlan *plan = layby_routes_read(bytes, path, day, error);
  if (plan)
    layby_plan_complete(day, plan, LAYBY_EFFORT_THOROUGH);
  return plan;
}
