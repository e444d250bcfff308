/* The plan as it is drawn: run sheets as PDF, and the map and the Gantt chart as PNG or SVG. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

/* In points. */
typedef struct {
  double width, height;
} LaybyPaper;

/* Two choices for the whole program. Each returns FALSE for an id that it does not know. */

/* `a4`, `letter`, or `local` for the one that the locale uses, which holds until this is called. */
gboolean layby_use_paper(const char *id);
LaybyPaper layby_paper(void);
/* What a plain `.png` or `.svg` shows: `map`, `gantt`, or `both` as at first. */
gboolean layby_use_picture(const char *id);

gboolean layby_pdf_write(const LaybyProject *project, GOutputStream *stream, GError **error);

gboolean layby_png_write(const LaybyProject *project, GOutputStream *stream, GError **error);
gboolean layby_map_png_write(const LaybyProject *project, GOutputStream *stream, GError **error);
gboolean layby_gantt_png_write(const LaybyProject *project, GOutputStream *stream, GError **error);
gboolean layby_svg_write(const LaybyProject *project, GOutputStream *stream, GError **error);
gboolean layby_map_svg_write(const LaybyProject *project, GOutputStream *stream, GError **error);
gboolean layby_gantt_svg_write(const LaybyProject *project, GOutputStream *stream, GError **error);
