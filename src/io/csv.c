#include "io/csv.h"

#include "model/units.h"

static gboolean needs_guard(const char *text) {
  const char *first = text + strspn(text, "'");
  double number = 0;
  return *first && strchr("=+-@", *first) && !(*text == '-' && layby_number_parse(text, &number));
}

void layby_csv_add(GString *csv, const char *text) {
  gsize length = strlen(text);
  gboolean quoted =
      strpbrk(text, ",\"\r\n\t") || (length > 0 && (text[0] == ' ' || text[length - 1] == ' '));
  if (quoted)
    g_string_append_c(csv, '"');
  if (needs_guard(text))
    g_string_append_c(csv, '\'');
  for (const char *at = text; *at; at++) {
    if (*at == '"')
      g_string_append_c(csv, '"');
    g_string_append_c(csv, *at);
  }
  g_string_append(csv, quoted ? "\"," : ",");
}

void layby_csv_end_row(GString *csv) {
  csv->str[csv->len - 1] = '\n';
}
