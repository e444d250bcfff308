#include "io/sheet/remarks.h"

#include <glib/gi18n.h>

#define MOST_QUOTED 60

void layby_remark_clear(gpointer remark) {
  g_free(((LaybyRemark *)remark)->message);
  g_free(((LaybyRemark *)remark)->advice);
}

void layby_remark(LaybyReading *reading, LaybyRemarkKind kind, LaybySpot spot, const char *format,
                  ...) {
  if (kind == LAYBY_REMARK_FAULT && spot.row != LAYBY_NOWHERE) {
    reading->rows[spot.row].bad = TRUE;
    if (reading->asked[LAYBY_ASK_BAD_ROWS].given == LAYBY_BAD_ROWS_SKIP)
      kind = LAYBY_REMARK_WARNING;
  }
  reading->n_faults += kind == LAYBY_REMARK_FAULT;
  reading->n_questions += kind == LAYBY_REMARK_QUESTION;
  if (reading->remarks->len >= LAYBY_MAX_REMARKS && spot.row != LAYBY_NOWHERE) {
    reading->n_unlisted++;
    return;
  }
  va_list arguments;
  va_start(arguments, format);
  LaybyRemark remark = {kind, spot.row, spot.column, g_strdup_vprintf(format, arguments)};
  va_end(arguments);
  g_array_append_val(reading->remarks, remark);
}

void layby_advise(LaybyReading *reading, const char *format, ...) {
  LaybyRemark *last = &g_array_index(reading->remarks, LaybyRemark, reading->remarks->len - 1);
  if (last->advice || (reading->n_unlisted > 0 && last->row != LAYBY_NOWHERE))
    return;
  va_list arguments;
  va_start(arguments, format);
  last->advice = g_strdup_vprintf(format, arguments);
  va_end(arguments);
}

gboolean layby_bad_cell(LaybyReading *reading, LaybySpot spot, const char *expected) {
  const char *text = layby_reading_cell(reading, spot.row, spot.column)->text;
  glong length = g_utf8_strlen(text, -1);
  g_autofree char *quoted = g_utf8_substring(text, 0, MIN(length, MOST_QUOTED));
  if (length == 0)
    layby_remark(reading, LAYBY_REMARK_FAULT, spot, _("Expected %s, but the cell is empty."),
                 expected);
  else
    layby_remark(reading, LAYBY_REMARK_FAULT, spot, _("Expected %s, not “%s%s”."), expected,
                 g_strdelimit(quoted, "\n", ' '), length > MOST_QUOTED ? "…" : "");
  return FALSE;
}

int layby_given_or(const LaybyReading *reading, LaybySheetQuestion question, int judged) {
  int given = reading->asked[question].given;
  return given == LAYBY_NO_ANSWER ? judged : given;
}

static char *list_flags(LaybySheetQuestion question, guint answers) {
  const LaybyQuestionInfo *info = layby_question_info(question);
  GString *flags = g_string_new(NULL);
  for (int answer = 0; info->answers[answer].id; answer++)
    if (answers >> answer & 1)
      g_string_append_printf(flags, "%s--%s %s", flags->len ? _(" or ") : "", info->setting,
                             info->answers[answer].id);
  return g_string_free(flags, FALSE);
}

int layby_ask(LaybyReading *reading, LaybySheetQuestion question, guint offered, int fallback,
              LaybyRemarkKind kind, LaybySpot spot, const char *format, ...) {
  LaybyAsked *asked = &reading->asked[question];
  if (asked->offered)
    return layby_given_or(reading, question, fallback);
  va_list arguments;
  va_start(arguments, format);
  asked->cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  asked->offered = offered;
  if (asked->given != LAYBY_NO_ANSWER)
    return asked->given;

  gboolean open = kind == LAYBY_REMARK_QUESTION;
  g_autofree char *flags = list_flags(question, open ? offered : offered & ~(1U << fallback));
  layby_remark(reading, kind, spot, "%s", asked->cause);
  layby_advise(reading,
               open                         ? _("Say which with %s.")
               : kind == LAYBY_REMARK_FAULT ? _("To go on all the same, use %s.")
                                            : _("To change that, use %s."),
               flags);
  asked->taken = open ? LAYBY_NO_ANSWER : fallback;
  return fallback;
}

char *layby_remark_text(const LaybyReading *reading, const LaybyRemark *remark) {
  guint row = remark->row == LAYBY_NOWHERE ? 0 : layby_grid_row(reading->grid, remark->row)->number;
  if (remark->column == LAYBY_NOWHERE)
    return row ? g_strdup_printf(_("Row %u: %s"), row, remark->message) : g_strdup(remark->message);

  LaybyLetters letters = layby_column_letters(remark->column);
  const char *header = reading->columns[remark->column].header;
  g_autofree char *column =
      *header ? g_strdup_printf("%s (%s)", letters.text, header) : g_strdup(letters.text);
  if (row)
    return g_strdup_printf(_("Row %u, column %s: %s"), row, column, remark->message);
  return g_strdup_printf(_("Column %s: %s"), column, remark->message);
}
