#include "io/pictures.h"

#include "render/captions.h"
#include "render/gantt.h"
#include "render/map.h"
#include "render/report.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <langinfo.h>

#define PICTURE_WIDTH 1200.0
#define MAP_HEIGHT 800.0
#define HEADING_HEIGHT 44.0
/* A PNG has two pixels to a unit, unless that would make it higher than Cairo can go. */
#define MOST_PIXELS_HIGH 30000.0

typedef enum {
  PAPER_LOCAL,
  PAPER_A4,
  PAPER_LETTER
} Paper;
typedef enum {
  PICTURE_BOTH,
  PICTURE_MAP,
  PICTURE_GANTT
} Picture;

static int chosen_paper, chosen_picture;

static gboolean choose(int *choice, const char *const *ids, guint n_ids, const char *id) {
  for (guint i = 0; i < n_ids; i++) {
    if (g_ascii_strcasecmp(ids[i], id) == 0) {
      g_atomic_int_set(choice, (int)i);
      return TRUE;
    }
  }
  return FALSE;
}

gboolean layby_use_paper(const char *id) {
  static const char *const ids[] = {"local", "a4", "letter"};
  return choose(&chosen_paper, ids, G_N_ELEMENTS(ids), id);
}

gboolean layby_use_picture(const char *id) {
  static const char *const ids[] = {"both", "map", "gantt"};
  return choose(&chosen_picture, ids, G_N_ELEMENTS(ids), id);
}

static gboolean locale_uses_letter(void) {
#ifdef __GLIBC__
  /* For this item the pointer's own bits are a number: the width in mm. */
  union {
    const char *pointer;
    unsigned int number;
  } width = {nl_langinfo(_NL_PAPER_WIDTH)};
  return width.number == 216;
#else
  return FALSE;
#endif
}

LaybyPaper layby_paper(void) {
  Paper paper = g_atomic_int_get(&chosen_paper);
  if (paper == PAPER_LETTER || (paper == PAPER_LOCAL && locale_uses_letter()))
    return (LaybyPaper){612, 792};
  return (LaybyPaper){595.276, 841.89};
}

typedef struct {
  GOutputStream *stream;
  GError *error;
} Sink;

static cairo_status_t write_bytes(void *data, const unsigned char *bytes, unsigned int n) {
  Sink *sink = data;
  return !sink->error && g_output_stream_write_all(sink->stream, bytes, n, NULL, NULL, &sink->error)
             ? CAIRO_STATUS_SUCCESS
             : CAIRO_STATUS_WRITE_ERROR;
}

static gboolean finish(cairo_t *cr, Sink *sink, GError **error) {
  cairo_surface_t *surface = cairo_get_target(cr);
  cairo_status_t status = cairo_status(cr);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  if (sink->error)
    g_propagate_error(error, sink->error);
  else if (status != CAIRO_STATUS_SUCCESS)
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("The plan could not be drawn: %s."),
                cairo_status_to_string(status));
  return !sink->error && status == CAIRO_STATUS_SUCCESS;
}

static void add_bookmark(cairo_surface_t *surface, const char *name, guint page) {
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *link = g_strdup_printf("page=%u", page + 1);
  cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, valid, link, 0);
}

gboolean layby_pdf_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  const LaybyPlan *plan = project->plan;
  LaybyPaper paper = layby_paper();
  g_autoptr(LaybyReport) report = layby_report_new(project->day, plan, paper.width, paper.height);
  Sink sink = {stream};
  g_autoptr(cairo_surface_t) surface =
      cairo_pdf_surface_create_for_stream(write_bytes, &sink, paper.width, paper.height);
  g_autoptr(cairo_t) cr = cairo_create(surface);
  g_autofree char *title = g_utf8_make_valid(project->day->title, -1);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Layby " LAYBY_VERSION);

  for (guint page = 0; page < layby_report_n_pages(report) && !sink.error; page++) {
    layby_report_paint_page(cr, report, page);
    cairo_show_page(cr);
  }
  if (!sink.error)
    add_bookmark(surface, _("Summary"), 0);
  for (guint i = 0; i < plan->routes->len && !sink.error; i++) {
    g_autofree char *name =
        layby_day_vehicle_name(project->day, layby_plan_route(plan, i)->vehicle);
    add_bookmark(surface, name, layby_report_route_page(report, i));
  }
  return finish(cr, &sink, error);
}

static double gantt_height(const LaybyProject *project, Picture picture) {
  return picture == PICTURE_MAP ? 0
                                : layby_gantt_height_for(project->plan, project->plan->routes->len);
}

static double picture_height(const LaybyProject *project, Picture picture) {
  return HEADING_HEIGHT + (picture == PICTURE_GANTT ? 0 : MAP_HEIGHT) +
         gantt_height(project, picture);
}

static void paint_heading(cairo_t *cr, const LaybyTheme *theme, const LaybyProject *project) {
  g_autofree char *totals = layby_caption_plan(project->day, project->plan);
  LaybyTextStyle style = {.size = 12.5,
                          .colour =
                              layby_plan_is_legal(project->plan) ? theme->muted : theme->fault,
                          .align = LAYBY_ALIGN_RIGHT};
  layby_fill_box(cr, (LaybyBox){0, 0, PICTURE_WIDTH, HEADING_HEIGHT}, 0, theme->background);
  layby_fill_box(cr, (LaybyBox){0, HEADING_HEIGHT - 1, PICTURE_WIDTH, 1}, 0, theme->grid);
  double left =
      layby_paint_text(cr, theme, style, PICTURE_WIDTH - 12, HEADING_HEIGHT / 2, totals).x;
  style = (LaybyTextStyle){.size = 16, .bold = TRUE, .max_width = left - 30};
  const char *title = *project->day->title ? project->day->title : _("The day’s plan");
  layby_paint_text(cr, theme, style, 10, HEADING_HEIGHT / 2, title);
}

static void paint_picture(cairo_t *cr, const LaybyProject *project, Picture picture) {
  const LaybyTheme *theme = layby_theme(LAYBY_THEME_LIGHT);
  layby_set_colour(cr, theme->background);
  cairo_paint(cr);
  paint_heading(cr, theme, project);
  cairo_translate(cr, 0, HEADING_HEIGHT);
  if (picture != PICTURE_GANTT) {
    g_autoptr(LaybyMap) map = layby_map_new(project->day, project->plan);
    LaybyViewport view = layby_map_fit_routes(map, PICTURE_WIDTH, MAP_HEIGHT);
    layby_map_paint(cr, theme, map, &view, LAYBY_NO_FOCUS);
    cairo_translate(cr, 0, MAP_HEIGHT);
  }
  if (picture != PICTURE_MAP) {
    LaybyGantt gantt = layby_gantt_whole(project->day, project->plan, PICTURE_WIDTH,
                                         gantt_height(project, picture));
    layby_gantt_paint(cr, theme, &gantt, LAYBY_NO_FOCUS);
  }
}

static gboolean write_png(const LaybyProject *project, Picture picture, GOutputStream *stream,
                          GError **error) {
  double height = picture_height(project, picture);
  double scale = height <= MOST_PIXELS_HIGH / 4 ? 2 : fmin(1, MOST_PIXELS_HIGH / height);
  g_autoptr(cairo_surface_t) surface = cairo_image_surface_create(
      CAIRO_FORMAT_RGB24, (int)ceil(PICTURE_WIDTH * scale), (int)ceil(height * scale));
  cairo_surface_set_device_scale(surface, scale, scale);
  g_autoptr(cairo_t) cr = cairo_create(surface);
  Sink sink = {stream};
  paint_picture(cr, project, picture);
  cairo_surface_write_to_png_stream(surface, write_bytes, &sink);
  return finish(cr, &sink, error);
}

static gboolean write_svg(const LaybyProject *project, Picture picture, GOutputStream *stream,
                          GError **error) {
  Sink sink = {stream};
  g_autoptr(cairo_surface_t) surface = cairo_svg_surface_create_for_stream(
      write_bytes, &sink, PICTURE_WIDTH, picture_height(project, picture));
  cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
  g_autoptr(cairo_t) cr = cairo_create(surface);
  paint_picture(cr, project, picture);
  return finish(cr, &sink, error);
}

gboolean layby_png_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  return write_png(project, g_atomic_int_get(&chosen_picture), stream, error);
}

gboolean layby_map_png_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  return write_png(project, PICTURE_MAP, stream, error);
}

gboolean layby_gantt_png_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  return write_png(project, PICTURE_GANTT, stream, error);
}

gboolean layby_svg_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  return write_svg(project, g_atomic_int_get(&chosen_picture), stream, error);
}

gboolean layby_map_svg_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  return write_svg(project, PICTURE_MAP, stream, error);
}

gboolean layby_gantt_svg_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  return write_svg(project, PICTURE_GANTT, stream, error);
}
