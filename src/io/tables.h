/* A plan as tables of typed cells, which the CSV and the workbook both write. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

typedef enum {
  LAYBY_FIELD_EMPTY,
  LAYBY_FIELD_TEXT,
  LAYBY_FIELD_NUMBER,
  LAYBY_FIELD_TIME,
} LaybyFieldKind;

typedef struct {
  LaybyFieldKind kind;
  const char *text;
  double number;          /* a time is minutes from midnight */
  int decimals;           /* to show; -1 for as many as it has */
  gboolean among_figures; /* its column holds numbers or times */
} LaybyField;

typedef enum {
  LAYBY_LINE_HEADER,
  LAYBY_LINE_PLAIN,
  LAYBY_LINE_BREAK,
  LAYBY_LINE_TOTAL,
  LAYBY_LINE_FAULT,
  LAYBY_N_LINE_STYLES,
} LaybyLineStyle;

typedef struct {
  /* The fields last only for the call. */
  void (*add_line)(gpointer data, LaybyLineStyle style, const LaybyField *fields, guint n_fields);
  gpointer data;
  gboolean translated; /* else headings and activities are in English, for programs to read */
} LaybyTableSink;

/* A line a route, and one of totals. */
void layby_table_routes(const LaybyProject *project, const LaybyTableSink *sink);
/* A line a segment. Each route ends with its broken rules and its totals; the unserved customers
 * and the totals of the plan come last. So it stands alone where there can be only one table. */
void layby_table_timetable(const LaybyProject *project, const LaybyTableSink *sink);
void layby_table_unserved(const LaybyProject *project, const LaybyTableSink *sink);

gboolean layby_timetable_csv_write(const LaybyProject *project, GOutputStream *stream,
                                   GError **error);
gboolean layby_workbook_write(const LaybyProject *project, GOutputStream *stream, GError **error);
