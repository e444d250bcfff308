#include "io/export.h"

#include "io/day-file.h"
#include "io/file.h"
#include "io/geo.h"
#include "io/matrix-file.h"
#include "io/pictures.h"
#include "io/plain-csv.h"
#include "io/routes-file.h"
#include "io/schedule-file.h"
#include "io/tables.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <locale.h>

#define EITHER (LAYBY_EXPORT_DAY | LAYBY_EXPORT_PLAN)

static const LaybyFormat formats[] = {
    {".xml", N_("Schedule XML"), LAYBY_EXPORT_PLAN, layby_schedule_write, .mapless = TRUE,
     .for_programs = TRUE},
    {".pdf", N_("Run Sheets as PDF"), LAYBY_EXPORT_PLAN, layby_pdf_write},
    {".xlsx", N_("Excel Workbook"), LAYBY_EXPORT_PLAN, layby_workbook_write, .mapless = TRUE},
    {".csv", N_("Timetable as CSV"), LAYBY_EXPORT_PLAN, layby_timetable_csv_write, .mapless = TRUE,
     .for_programs = TRUE},
    {".gpx", N_("GPX for Satnavs"), LAYBY_EXPORT_PLAN, layby_gpx_write, TRUE, .for_programs = TRUE},
    {".geojson", N_("GeoJSON for Maps"), LAYBY_EXPORT_PLAN, layby_geojson_write, TRUE,
     .for_programs = TRUE},
    {".map.png", N_("Map as PNG"), LAYBY_EXPORT_PLAN, layby_map_png_write},
    {".map.svg", N_("Map as SVG"), LAYBY_EXPORT_PLAN, layby_map_svg_write},
    {".gantt.png", N_("Gantt Chart as PNG"), LAYBY_EXPORT_PLAN, layby_gantt_png_write,
     .mapless = TRUE},
    {".gantt.svg", N_("Gantt Chart as SVG"), LAYBY_EXPORT_PLAN, layby_gantt_svg_write,
     .mapless = TRUE},
    {".png", NULL, LAYBY_EXPORT_PLAN, layby_png_write},
    {".svg", NULL, LAYBY_EXPORT_PLAN, layby_svg_write},
    {".sol", N_("Route File"), LAYBY_EXPORT_PLAN, layby_routes_write, .mapless = TRUE},
    {".layby", N_("Layby day"), EITHER, layby_day_file_write},
    {".csv", N_("Customers as Plain CSV"), LAYBY_EXPORT_DAY, layby_plain_csv_write},
    {".json", N_("Matrix of Times and Distances"), LAYBY_EXPORT_DAY, layby_matrix_write},
};

const LaybyFormat *layby_formats(guint *n_formats) {
  *n_formats = G_N_ELEMENTS(formats);
  return formats;
}

const LaybyFormat *layby_format_for_path(const char *path, LaybyExportKind kind, GError **error) {
  const LaybyFormat *best = NULL;
  g_autoptr(GString) known = g_string_new(NULL);
  for (const LaybyFormat *format = formats; format < formats + G_N_ELEMENTS(formats); format++) {
    if (!(format->kinds & kind))
      continue;
    g_string_append_printf(known, "%s%s", known->len ? ", " : "", format->extension);
    if (layby_file_has_extension(path, format->extension) &&
        (!best || strlen(format->extension) > strlen(best->extension)))
      best = format;
  }
  if (!best) {
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                _("%s: The extension picks the format. Expected one of %s."), name, known->str);
  }
  return best;
}

static const LaybyFormat *format_for_day(const LaybyDay *day, const char *path,
                                         LaybyExportKind kind, GError **error) {
  const LaybyFormat *format = layby_format_for_path(path, kind, error);
  if (format && format->needs_degrees && !day->geographic) {
    layby_file_error(error, LAYBY_ERROR_UNSUPPORTED, path, 0,
                     _("This format needs latitudes and longitudes, and the day has x and y."));
    return NULL;
  }
  return format;
}

gboolean layby_export_check(const LaybyDay *day, const char *path, LaybyExportKind kind,
                            GError **error) {
  return format_for_day(day, path, kind, error) && layby_file_can_save(path, error);
}

typedef struct {
  const LaybyProject *project;
  const LaybyFormat *format;
} Job;

static gboolean write_job(gconstpointer data, GOutputStream *stream, GError **error) {
  const Job *job = data;
  if (!job->format->for_programs)
    return job->format->write(job->project, stream, error);

  locale_t plain = newlocale(LC_ALL_MASK, "C", NULL), before = uselocale(plain);
  gboolean written = job->format->write(job->project, stream, error);
  uselocale(before);
  freelocale(plain);
  return written;
}

gboolean layby_export(const LaybyProject *project, const char *path, LaybyExportKind kind,
                      GError **error) {
  Job job = {project, format_for_day(project->day, path, kind, error)};
  if (!job.format)
    return FALSE;
  if (!project->plan && !(job.format->kinds & LAYBY_EXPORT_DAY))
    return layby_file_error(error, LAYBY_ERROR_INVALID, path, 0,
                            _("There is no plan to write yet."));
  return layby_file_save(path, write_job, &job, error);
}

gboolean layby_save(const LaybyProject *project, const char *path, GError **error) {
  Job job = {project, layby_format_for_path(".layby", LAYBY_EXPORT_DAY, NULL)};
  return layby_file_save(path, write_job, &job, error);
}
