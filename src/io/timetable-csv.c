#include "io/tables.h"

#include "io/csv.h"
#include "io/file.h"
#include "io/report.h"

static void add_line(gpointer csv, LaybyLineStyle style, const LaybyField *fields, guint n_fields) {
  for (const LaybyField *field = fields; field < fields + n_fields; field++) {
    LaybyText figure = {""};
    if (field->kind == LAYBY_FIELD_TIME)
      figure = layby_clock_seconds_text(field->number);
    else if (field->kind == LAYBY_FIELD_NUMBER)
      figure = field->decimals < 0 ? layby_rounded_text(field->number, 7)
                                   : layby_fixed_text(field->number, field->decimals);
    layby_csv_add(csv, field->kind == LAYBY_FIELD_TEXT ? field->text : figure.text);
  }
  layby_csv_end_row(csv);
}

gboolean layby_timetable_csv_write(const LaybyProject *project, GOutputStream *stream,
                                   GError **error) {
  g_autoptr(GString) csv = g_string_new(NULL);
  layby_table_timetable(project, &(LaybyTableSink){add_line, csv});
  return layby_stream_flush_text(stream, csv, error);
}
