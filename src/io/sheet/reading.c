#include "io/sheet/steps.h"
#include "model/error.h"

#include <glib/gi18n.h>

int layby_reading_next_column(const LaybyReading *reading, LaybyMeaning meaning, int after) {
  for (int column = after + 1; column < (int)reading->n_columns; column++)
    if (reading->columns[column].meaning == meaning)
      return column;
  return LAYBY_NOWHERE;
}

gboolean layby_reading_has_depot(const LaybyReading *reading) {
  for (guint row = 0; row < reading->grid->rows->len; row++)
    if (reading->rows[row].kind == LAYBY_ROW_DEPOT)
      return TRUE;
  return FALSE;
}

char *layby_reading_columns_text(const LaybyReading *reading) {
  GString *text = g_string_new(NULL);
  for (guint column = 0; column < reading->n_columns; column++)
    g_string_append_printf(text, "%s%s=%s", column ? "," : "", layby_column_letters(column).text,
                           layby_meaning_info(reading->columns[column].meaning)->id);
  return g_string_free(text, FALSE);
}

static const LaybyGrid *book_grid(const LaybyBook *book, guint sheet) {
  return g_ptr_array_index(book->grids, sheet);
}

static char *list_sheets(const LaybyBook *book) {
  GString *names = g_string_new(NULL);
  for (guint sheet = 0; sheet < book->grids->len; sheet++)
    g_string_append_printf(names, "%s“%s”", sheet ? ", " : "", book_grid(book, sheet)->name);
  return g_string_free(names, FALSE);
}

static gboolean find_sheet(LaybyReading *reading, const char *name, GError **error) {
  const LaybyBook *book = reading->book;
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *wanted = g_utf8_casefold(valid, -1);
  for (reading->sheet = 0; reading->sheet < book->grids->len; reading->sheet++) {
    g_autofree char *folded = g_utf8_casefold(book_grid(book, reading->sheet)->name, -1);
    if (g_str_equal(folded, wanted))
      return TRUE;
  }
  guint64 number;
  if (g_ascii_string_to_unsigned(name, 10, 1, book->grids->len, &number, NULL)) {
    reading->sheet = (guint)number - 1;
    return TRUE;
  }
  g_autofree char *names = list_sheets(book);
  return layby_file_error(error, LAYBY_ERROR_INVALID, book->name, 0,
                          _("There is no sheet “%s”. The sheets are %s."), name, names);
}

/* In falling weight: it is shown, it has several rows, its header is known, it has a fitting name.
 */
static guint score_sheet(const LaybyGrid *grid) {
  LaybyHeader header = layby_header_find(grid);
  guint n_rows = grid->rows->len - header.row - header.n_rows;
  guint score = 2 * header.score + layby_words_has("orders", grid->name);
  if (header.score >= LAYBY_PLACE_SCORE && n_rows > 0)
    score += (grid->hidden ? 1000 : 4000) + (n_rows > 1 ? 1000 : 0);
  return score;
}

static void guess_sheet(LaybyReading *reading) {
  const LaybyBook *book = reading->book;
  guint best = 0;
  for (guint sheet = 0; sheet < book->grids->len; sheet++) {
    guint score = score_sheet(book_grid(book, sheet));
    if (score > best)
      reading->sheet = sheet;
    if (score >= best)
      reading->sheet_open = score == best && sheet > 0;
    best = MAX(best, score);
  }
  g_autofree char *names = list_sheets(book);
  if (reading->sheet_open) {
    layby_remark(reading, LAYBY_REMARK_QUESTION, LAYBY_WHOLE_SHEET,
                 _("More than one sheet could hold the orders. The sheets are %s."), names);
    layby_advise(reading, _("Say which with --sheet NAME."));
  } else {
    layby_remark(reading, LAYBY_REMARK_NOTE, LAYBY_WHOLE_SHEET,
                 _("Of the sheets %s, only “%s” was read."), names,
                 book_grid(book, reading->sheet)->name);
    layby_advise(reading, _("To change that, use --sheet NAME."));
  }
}

static gboolean choose_header(LaybyReading *reading, const char *chosen, GError **error) {
  if (!chosen) {
    reading->header = layby_header_find(reading->grid);
    return TRUE;
  }
  guint64 number = g_ascii_strtoull(chosen, NULL, 10);
  for (guint row = 0; number > 0 && row < reading->grid->rows->len; row++)
    if (layby_grid_row(reading->grid, row)->number == number)
      reading->header = (LaybyHeader){.row = row, .n_rows = 1};
  return number == 0 || reading->header.n_rows > 0 ||
         layby_file_error(error, LAYBY_ERROR_INVALID, reading->book->name, 0,
                          _("Row %s is empty, so it cannot be the header."), chosen);
}

static void take_answers(LaybyReading *reading, const LaybySettings *settings) {
  for (LaybySheetQuestion question = 0; question < LAYBY_N_SHEET_QUESTIONS; question++) {
    const char *id = layby_settings_get(settings, layby_question_info(question)->setting);
    reading->asked[question].given = layby_question_find_answer(question, id);
    reading->asked[question].taken = reading->asked[question].given;
  }
  reading->has_depot_setting = layby_settings_depot(settings, &reading->depot_setting);
}

/* Without it a van serves hundreds of customers, which no planner expects. */
static void note_missing_service(LaybyReading *reading, const LaybySettings *settings) {
  gboolean only_plain = reading->plain &&
                        layby_reading_column(reading, LAYBY_COLUMN_KEEP) == LAYBY_NOWHERE &&
                        layby_reading_column(reading, LAYBY_COLUMN_OPENS) == LAYBY_NOWHERE;
  if (only_plain || layby_settings_get(settings, "service") ||
      layby_reading_column(reading, LAYBY_COLUMN_SERVICE) != LAYBY_NOWHERE)
    return;
  layby_remark(reading, LAYBY_REMARK_NOTE, LAYBY_WHOLE_SHEET,
               _("No column gives a service time, so the stops take no time."));
  layby_advise(reading, _("To change that, use %s."), "--service MINUTES");
}

static void warn_of_missing_loads(LaybyReading *reading, const LaybySettings *settings) {
  if (!layby_settings_get(settings, "capacity") ||
      layby_reading_column(reading, LAYBY_COLUMN_DELIVERY) != LAYBY_NOWHERE ||
      layby_reading_column(reading, LAYBY_COLUMN_COLLECTION) != LAYBY_NOWHERE)
    return;
  layby_remark(reading, LAYBY_REMARK_WARNING, LAYBY_WHOLE_SHEET,
               _("No column gives a load, so the capacity limits nothing."));
  layby_advise(reading, _("To change that, use %s."), "--columns COLUMN=demand");
}

static void count_bad_rows(LaybyReading *reading) {
  guint n_bad = 0;
  for (guint row = 0; row < reading->grid->rows->len; row++)
    n_bad += reading->rows[row].bad;
  if (n_bad == 0)
    return;
  int answer =
      layby_ask(reading, LAYBY_ASK_BAD_ROWS, LAYBY_BOTH_ANSWERS, LAYBY_BAD_ROWS_REFUSE,
                LAYBY_REMARK_FAULT, LAYBY_WHOLE_SHEET,
                ngettext("%u row cannot be read.", "%u rows cannot be read.", n_bad), n_bad);
  if (answer == LAYBY_BAD_ROWS_SKIP)
    layby_remark(reading, LAYBY_REMARK_WARNING, LAYBY_WHOLE_SHEET,
                 ngettext("%u row that cannot be read was left out.",
                          "%u rows that cannot be read were left out.", n_bad),
                 n_bad);
}

LaybyReading *layby_reading_new(LaybyBook *book, const LaybySettings *settings, GError **error) {
  g_autoptr(LaybyReading) reading = g_new0(LaybyReading, 1);
  reading->book = layby_book_ref(book);
  reading->remarks = g_array_new(FALSE, FALSE, sizeof(LaybyRemark));
  g_array_set_clear_func(reading->remarks, layby_remark_clear);
  take_answers(reading, settings);

  const char *sheet = layby_settings_get(settings, "sheet");
  if (sheet && !book_grid(book, 0)->separator && !find_sheet(reading, sheet, error))
    return NULL;
  if (!sheet && book->grids->len > 1)
    guess_sheet(reading);
  reading->grid = book_grid(book, reading->sheet);
  reading->rows = g_new(LaybyRowReading, reading->grid->rows->len);
  for (guint row = 0; row < reading->grid->rows->len; row++)
    reading->rows[row] = (LaybyRowReading){.index = LAYBY_NOWHERE};

  if (!choose_header(reading, layby_settings_get(settings, "header-row"), error) ||
      !layby_guess_columns(reading, layby_settings_get(settings, "columns"), error))
    return NULL;
  layby_sort_rows(reading);

  g_autoptr(LaybyDay) day = layby_day_new();
  g_autoptr(LaybyPlan) plan = NULL;
  if (layby_columns_suffice(reading)) {
    layby_build_day(reading, day);
    plan = layby_build_rounds(reading, day);
    layby_check_points(reading, day);
    layby_check_strays(reading, day);
    note_missing_service(reading, settings);
    warn_of_missing_loads(reading, settings);
  }
  count_bad_rows(reading);
  reading->project = layby_project_new(day, plan);
  return g_steal_pointer(&reading);
}

void layby_reading_free(LaybyReading *reading) {
  for (guint column = 0; column < reading->n_columns; column++)
    g_free(reading->columns[column].header);
  for (LaybySheetQuestion question = 0; question < LAYBY_N_SHEET_QUESTIONS; question++)
    g_free(reading->asked[question].cause);
  g_free(reading->columns);
  g_free(reading->rows);
  g_array_unref(reading->remarks);
  g_clear_pointer(&reading->project, layby_project_free);
  layby_book_unref(reading->book);
  g_free(reading);
}
