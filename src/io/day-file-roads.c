/* <zone>, <matrix> and <shapes>: the parts that are long runs of numbers. */
#include "io/day-file-parts.h"

#include "io/matrix-file.h"
#include "io/numbers.h"

#include <glib/gi18n.h>
#include <math.h>

static const char *skip_spaces(const char *at) {
  while (g_ascii_isspace(*at))
    at++;
  return at;
}

/* `53.8,-1.5 53.9,-1.6`: latitude first, or x first. */
static gboolean parse_points(const LaybyDay *day, const char *text, GArray *points) {
  g_array_set_size(points, 0);
  for (const char *at = skip_spaces(text); *at; at = skip_spaces(at)) {
    double first = 0, second = 0;
    if (!layby_scan_number(&at, &first) || *at++ != ',' || !layby_scan_number(&at, &second) ||
        fabs(first) + fabs(second) > LAYBY_LARGEST_FIGURE)
      return FALSE;
    LaybyPoint point = day->geographic ? (LaybyPoint){second, first} : (LaybyPoint){first, second};
    g_array_append_val(points, point);
  }
  return TRUE;
}

static void read_points(LaybyXml *xml, const LaybyDay *day, GArray *points) {
  if (!parse_points(day, layby_xml_text(xml), points))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                   _("Expected points such as “53.8,-1.5 53.9,-1.6” in <%s>."),
                   layby_xml_name(xml));
}

static char *points_text(const LaybyDay *day, const LaybyPoint *points, guint n) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < n; i++) {
    g_string_append(text, i ? " " : "");
    layby_append_number(text, day->geographic ? points[i].y : points[i].x);
    g_string_append_c(text, ',');
    layby_append_number(text, day->geographic ? points[i].x : points[i].y);
  }
  return g_string_free(text, FALSE);
}

void layby_read_zone(LaybyDayReader *reader) {
  LaybyXml *xml = reader->xml;
  if (reader->day->zones->len == LAYBY_MAX_ZONES)
    layby_xml_fail(xml, LAYBY_ERROR_TOO_LARGE, _("A day can have at most %d zones."),
                   LAYBY_MAX_ZONES);
  LaybyZone *zone = layby_zone_new(layby_xml_required(xml, "name"));
  g_ptr_array_add(reader->day->zones, zone);
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "outline")) {
      read_points(xml, reader->day, zone->outline);
    } else if (layby_xml_is(xml, "traffic")) {
      layby_profile_unref(zone->traffic);
      zone->traffic = layby_read_traffic(xml);
    } else {
      layby_xml_fail_element(xml);
    }
  if (zone->outline->len < 3)
    layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                   _("Expected an <outline> of three points or more in each zone."));
}

void layby_write_zone(LaybyXmlWriter *out, const LaybyDay *day, const LaybyZone *zone) {
  g_autofree char *outline =
      points_text(day, (const LaybyPoint *)(gconstpointer)zone->outline->data, zone->outline->len);
  layby_xml_begin(out, "zone");
  layby_xml_put(out, "name", zone->name);
  layby_xml_put_element(out, "outline", outline);
  layby_write_traffic(out, zone->traffic);
  layby_xml_end(out);
}

static gboolean parse_cells(const char *at, double *cells, guint n) {
  for (guint i = 0; i < n; i++) {
    at = skip_spaces(at);
    if (*at == 'n' && strncmp(at, "null", 4) == 0) {
      cells[i] = INFINITY;
      at += 4;
    } else if (!layby_scan_number(&at, &cells[i]) || cells[i] < 0 || cells[i] > 1e18) {
      return FALSE;
    }
    if (*at && !g_ascii_isspace(*at))
      return FALSE;
  }
  return !*skip_spaces(at);
}

/* Reads row `*row` of a table into `cells`, and counts it. */
static gboolean read_row(LaybyXml *xml, guint n, guint *row, double *cells) {
  if ((*row)++ >= n)
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected only %u rows of <%s>."), n,
                   layby_xml_name(xml));
  else if (!parse_cells(layby_xml_text(xml), cells, n))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                   _("Expected a row of %u in <%s>: numbers that are not negative, or null."), n,
                   layby_xml_name(xml));
  return !layby_xml_failed(xml);
}

static void read_classes(LaybyXml *xml, LaybyMatrix *matrix, guint *row) {
  gsize n = matrix->n_rows, first = *row * n;
  g_autofree double *cells = g_new0(double, n + 1);
  if (!read_row(xml, matrix->n_rows, row, cells))
    return;
  if (!matrix->classes)
    matrix->classes = g_new0(guint16, n * n);
  for (gsize i = 0; i < n; i++)
    if (cells[i] < MIN(matrix->profiles->len, G_MAXUINT16) && cells[i] == floor(cells[i]))
      matrix->classes[first + i] = (guint16)cells[i];
    else
      layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                     _("Expected in <classes> the index of a <traffic> above, from 0."));
}

static void read_tables(LaybyXml *xml, LaybyMatrix *matrix) {
  guint n = matrix->n_rows, seconds = 0, metres = 0, classes = 0;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "seconds"))
      read_row(xml, n, &seconds, matrix->seconds + (gsize)seconds * n);
    else if (layby_xml_is(xml, "metres"))
      read_row(xml, n, &metres, matrix->metres + (gsize)metres * n);
    else if (layby_xml_is(xml, "classes"))
      read_classes(xml, matrix, &classes);
    else if (layby_xml_is(xml, "traffic"))
      g_ptr_array_add(matrix->profiles, layby_read_traffic(xml));
    else
      layby_xml_fail_element(xml);
  if (seconds != n || metres != n || classes != (matrix->profiles->len > 0 ? n : 0))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                   _("Expected %u rows each of <seconds> and <metres>, and of <classes> if the "
                     "matrix has <traffic>."),
                   n);
}

/* Without `rows`, it is in the order of the places above. */
void layby_read_matrix(LaybyDayReader *reader) {
  LaybyXml *xml = reader->xml;
  LaybyDay *day = reader->day;
  int n = (int)layby_day_n_places(day);
  if (!layby_xml_integer(xml, "rows", 0, LAYBY_MAX_MATRIX_ROWS, &n))
    layby_number_places(day);
  if (n > LAYBY_MAX_MATRIX_ROWS)
    layby_xml_fail(xml, LAYBY_ERROR_TOO_LARGE,
                   _("The day has %u places, and a matrix can have %u rows at most."), (guint)n,
                   LAYBY_MAX_MATRIX_ROWS);
  for (guint i = 0; i < layby_day_n_places(day); i++) {
    const LaybyPlace *place = layby_day_place(day, i);
    if (place->matrix_row >= n)
      layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                     _("“%.80s” has row %d. Expected a row of this matrix, from 0 to %d."),
                     place->id, place->matrix_row, n - 1);
  }
  if (layby_xml_failed(xml))
    return;
  day->matrix = layby_matrix_new((guint)n, layby_xml_attribute(xml, "source"));
  read_tables(xml, day->matrix);
}

/* Of `cells`, or of the matrix's classes if that is NULL. */
static void write_table(LaybyXmlWriter *out, const char *element, const LaybyMatrix *matrix,
                        const double *cells) {
  gsize n = matrix->n_rows;
  g_autoptr(GString) text = g_string_new(NULL);
  for (gsize first = 0; first < n * n; first += n) {
    g_string_truncate(text, 0);
    for (gsize cell = first; cell < first + n; cell++) {
      g_string_append_c(text, ' ');
      layby_append_number(text, cells ? cells[cell] : matrix->classes[cell]);
    }
    layby_xml_put_element(out, element, text->str + 1);
  }
}

void layby_write_matrix(LaybyXmlWriter *out, const LaybyMatrix *matrix) {
  layby_xml_begin(out, "matrix");
  layby_xml_put_number(out, "rows", matrix->n_rows);
  layby_xml_put_any(out, "source", matrix->source);
  for (guint i = 0; matrix->classes && i < matrix->profiles->len; i++)
    layby_write_traffic(out, g_ptr_array_index(matrix->profiles, i));
  write_table(out, "seconds", matrix, matrix->seconds);
  write_table(out, "metres", matrix, matrix->metres);
  if (matrix->classes)
    write_table(out, "classes", matrix, NULL);
  layby_xml_end(out);
}

void layby_read_shapes(LaybyDayReader *reader) {
  LaybyXml *xml = reader->xml;
  g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  g_autoptr(GArray) points = g_array_sized_new(FALSE, FALSE, sizeof(LaybyPoint), 1);
  reader->day->shapes = layby_shapes_new();
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    if (!layby_xml_is(xml, "shape"))
      layby_xml_fail_element(xml);
    if (!parse_points(reader->day, layby_xml_required(xml, "ends"), ends) || ends->len != 2)
      layby_xml_fail_attribute(xml, "ends", _("two points, such as “53.8,-1.5 53.9,-1.6”"));
    read_points(xml, reader->day, points);
    if (!layby_xml_failed(xml))
      layby_shapes_add(reader->day->shapes, g_array_index(ends, LaybyPoint, 0),
                       g_array_index(ends, LaybyPoint, 1), &g_array_index(points, LaybyPoint, 0),
                       points->len);
  }
}

void layby_write_shapes(LaybyXmlWriter *out, const LaybyDay *day) {
  g_autoptr(GPtrArray) shapes = layby_shapes_list(day->shapes);
  layby_xml_begin(out, "shapes");
  for (guint i = 0; i < shapes->len; i++) {
    const LaybyShape *shape = g_ptr_array_index(shapes, i);
    g_autofree char *ends = points_text(day, (LaybyPoint[]){shape->from, shape->to}, 2);
    g_autofree char *points = points_text(day, shape->points, shape->n_points);
    layby_xml_begin(out, "shape");
    layby_xml_put(out, "ends", ends);
    layby_xml_put_text(out, points);
    layby_xml_end(out);
  }
  layby_xml_end(out);
}
