#include "io/roads/postcodes.h"

#include "io/file.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_LINE 65536
#define MAX_CODE 16

enum {
  CODE,
  LATITUDE,
  LONGITUDE,
  N_COLUMNS
};

/* As key_of() writes them. */
static const char *const *const headings[N_COLUMNS] = {
    (const char *const[]){"POSTCODE", "POSTALCODE", "PCD", "PCDS", "ZIP", "ZIPCODE", "PLZ",
                          "POSTLEITZAHL", "CODEPOSTAL", "CDIGOPOSTAL", "CODIGOPOSTAL", "CP", NULL},
    (const char *const[]){"LAT", "LATITUDE", "BREITE", "BREITENGRAD", "LATITUD", NULL},
    (const char *const[]){"LON", "LNG", "LONG", "LONGITUDE", "LNGE", "LNGENGRAD", "LONGITUD", NULL},
};

typedef struct {
  const char *path;
  guint line;
  char separator; /* 0 until the first line is read */
  guint columns[N_COLUMNS];
  GPtrArray *cells;
  GHashTable *wanted; /* a key to its LaybyPoint, which is NAN until the table gives it */
} Reader;

/* Letters and digits alone, in upper case: `ls1 4ap` and `LS14AP` are one postcode. */
static char *key_of(char *text) {
  char *end = text;
  for (const char *c = text; *c; c++)
    if (g_ascii_isalnum(*c))
      *end++ = g_ascii_toupper(*c);
  *end = '\0';
  return text;
}

static gboolean is_code(const char *key) {
  return strlen(key) >= 2 && strlen(key) <= MAX_CODE && strpbrk(key, "0123456789");
}

/* Every word of the address that could be a postcode, and every two words in a row, last first. A
 * word such as `D-10115` counts with and without its country. */
static GPtrArray *list_keys(const char *address) {
  GPtrArray *keys = g_ptr_array_new_with_free_func(g_free);
  g_auto(GStrv) parts = g_strsplit_set(address, ",;\n", -1);
  for (guint p = g_strv_length(parts); p-- > 0;) {
    g_auto(GStrv) words = g_strsplit_set(parts[p], " \t-", -1);
    const char *after = NULL;
    for (guint w = g_strv_length(words); w-- > 0;) {
      if (!*key_of(words[w]))
        continue;
      g_autofree char *pair = after ? g_strconcat(words[w], after, NULL) : NULL;
      if (pair && is_code(pair))
        g_ptr_array_add(keys, g_steal_pointer(&pair));
      if (is_code(words[w]))
        g_ptr_array_add(keys, g_strdup(words[w]));
      after = words[w];
    }
  }
  return keys;
}

static void split(Reader *reader, char *line) {
  g_ptr_array_set_size(reader->cells, 0);
  g_ptr_array_add(reader->cells, line);
  gboolean quoted = FALSE;
  for (char *c = line; *c; c++) {
    if (*c == '"') {
      quoted = !quoted;
      *c = ' ';
    } else if (*c == reader->separator && !quoted) {
      *c = '\0';
      g_ptr_array_add(reader->cells, c + 1);
    }
  }
}

static char *cell(const Reader *reader, guint column) {
  guint index = reader->columns[column];
  return index < reader->cells->len ? g_ptr_array_index(reader->cells, index) : NULL;
}

static gboolean read_degrees(const Reader *reader, guint column, double *degrees) {
  return cell(reader, column) &&
         layby_number_parse(g_strdelimit(cell(reader, column), ",", '.'), degrees);
}

static gboolean read_header(Reader *reader, char *line, GError **error) {
  reader->separator = strchr(line, '\t') ? '\t' : strchr(line, ';') ? ';' : ',';
  split(reader, line);
  for (guint column = 0; column < N_COLUMNS; column++) {
    guint *index = &reader->columns[column];
    while (cell(reader, column) && !g_strv_contains(headings[column], key_of(cell(reader, column))))
      ++*index;
    if (*index == reader->cells->len)
      return layby_file_error(error, LAYBY_ERROR_INVALID, reader->path, reader->line,
                              _("Expected a header with the columns postcode, lat and lon."));
  }
  return TRUE;
}

static gboolean is_blank(char *text) {
  return !text || !*g_strstrip(text);
}

static gboolean read_row(Reader *reader, char *line, GError **error) {
  split(reader, line);
  LaybyPoint *kept =
      cell(reader, CODE) ? g_hash_table_lookup(reader->wanted, key_of(cell(reader, CODE))) : NULL;
  if (!kept || !isnan(kept->x) ||
      (is_blank(cell(reader, LATITUDE)) && is_blank(cell(reader, LONGITUDE))))
    return TRUE;
  LaybyPoint point;
  if (!read_degrees(reader, LATITUDE, &point.y) || !read_degrees(reader, LONGITUDE, &point.x))
    return layby_file_error(error, LAYBY_ERROR_INVALID, reader->path, reader->line,
                            _("Expected a latitude and a longitude in degrees for %s."),
                            cell(reader, CODE));
  /* National tables mark a postcode that has no place with 0, 0 or a latitude of 99.999999. */
  if (fabs(point.y) <= 90 && fabs(point.x) <= 180 && (point.x != 0 || point.y != 0))
    *kept = point;
  return TRUE;
}

static gboolean read_line(Reader *reader, char *line, GError **error) {
  if (is_blank(line))
    return TRUE;
  return reader->separator ? read_row(reader, line, error) : read_header(reader, line, error);
}

static gboolean read_table(Reader *reader, GCancellable *cancellable, GError **error) {
  g_autoptr(GBufferedInputStream) stream = layby_file_open(reader->path, error);
  if (!stream)
    return FALSE;
  g_autofree char *buffer = g_malloc(MAX_LINE + 2);
  char ending = 0;
  for (gsize held = 0, got = 1; got > 0;) {
    if (held == MAX_LINE)
      return layby_file_error(error, LAYBY_ERROR_TOO_LARGE, reader->path, reader->line + 1,
                              _("This line is too long for a table of postcodes."));
    if (!g_input_stream_read_all(G_INPUT_STREAM(stream), buffer + held, MAX_LINE - held, &got,
                                 cancellable, error))
      return FALSE;
    held += got;
    if (!ending)
      ending = memchr(buffer, '\r', held) && !memchr(buffer, '\n', held) ? '\r' : '\n';
    if (got == 0)
      buffer[held++] = ending;
    char *line = buffer;
    for (char *end; (end = memchr(line, ending, buffer + held - line)); line = end + 1) {
      *end = '\0';
      reader->line++;
      if (!read_line(reader, line, error))
        return FALSE;
    }
    held -= line - buffer;
    memmove(buffer, line, held);
  }
  return reader->separator ||
         layby_file_error(error, LAYBY_ERROR_INVALID, reader->path, 0,
                          _("Expected a header with the columns postcode, lat and lon."));
}

/* The longest postcode in the address holds. A house number can look like one of the same length,
 * and then the planner is asked. */
static LaybyLookup *match(const Reader *reader, const GPtrArray *keys) {
  LaybyLookup *lookup = layby_lookup_new();
  gsize longest = 0;
  for (guint i = 0; i < keys->len; i++) {
    const char *key = g_ptr_array_index(keys, i);
    const LaybyPoint *point = g_hash_table_lookup(reader->wanted, key);
    if (isnan(point->x) || strlen(key) < longest)
      continue;
    if (strlen(key) > longest)
      g_array_set_size(lookup->matches, 0);
    else if (g_str_equal(key, g_array_index(lookup->matches, LaybyMatch, 0).label))
      continue;
    longest = strlen(key);
    layby_lookup_add(lookup, key, *point);
    lookup->verdict = lookup->matches->len == 1 ? LAYBY_LOOKUP_SURE : LAYBY_LOOKUP_SEVERAL;
  }
  return lookup;
}

GPtrArray *layby_postcodes_look_up(const char *path, const GPtrArray *addresses,
                                   GCancellable *cancellable, GError **error) {
  g_autoptr(GPtrArray) all_keys = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GHashTable) wanted = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  const LaybyPoint unknown = {NAN, NAN};
  for (guint i = 0; i < addresses->len; i++) {
    GPtrArray *keys = list_keys(g_ptr_array_index(addresses, i));
    g_ptr_array_add(all_keys, keys);
    for (guint k = 0; k < keys->len; k++)
      g_hash_table_insert(wanted, g_ptr_array_index(keys, k), g_memdup2(&unknown, sizeof unknown));
  }

  g_autoptr(GPtrArray) cells = g_ptr_array_new();
  Reader reader = {.path = path, .cells = cells, .wanted = wanted};
  if (!read_table(&reader, cancellable, error))
    return NULL;
  GPtrArray *lookups = g_ptr_array_new();
  for (guint i = 0; i < addresses->len; i++)
    g_ptr_array_add(lookups, match(&reader, g_ptr_array_index(all_keys, i)));
  return lookups;
}
