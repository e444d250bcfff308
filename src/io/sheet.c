#include "io/sheet.h"

#include "io/sheet/reading.h"
#include "model/error.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>

/* `orders.csv, line 5: Row 5, column E (demand): ...` and the flag that settles it. */
static char *describe(const LaybyReading *reading, const LaybyRemark *remark) {
  g_autofree char *text = layby_remark_text(reading, remark);
  int row = remark->row;
  if (row == LAYBY_NOWHERE && remark->kind == LAYBY_REMARK_FAULT &&
      reading->project->day->customers->len == 0 && !reading->asked[LAYBY_ASK_BAD_ROWS].offered)
    row = (int)reading->header.row;
  g_autoptr(GError) error = NULL;
  layby_file_error(&error, LAYBY_ERROR_INVALID, reading->book->name,
                   row == LAYBY_NOWHERE ? 0 : layby_grid_row(reading->grid, row)->line, "%s%s%s",
                   text, remark->advice ? " " : "", remark->advice ? remark->advice : "");
  return g_strdelimit(g_steal_pointer(&error->message), "\n", ' ');
}

static void add_line(GString *lines, const LaybyReading *reading, LaybyRemark remark) {
  g_autofree char *line = describe(reading, &remark);
  g_string_append_printf(lines, "%s%s", lines->len ? "\n" : "", line);
}

static LaybyRemark about_sheet(char *message) {
  return (LaybyRemark){LAYBY_REMARK_NOTE, LAYBY_NOWHERE, LAYBY_NOWHERE, message};
}

static gboolean lacks_depot(const LaybyReading *reading) {
  if (layby_reading_has_depot(reading) && reading->n_faults > 0)
    return FALSE;
  const LaybyDay *day = reading->project->day;
  return day->depots->len == 0 && (day->customers->len > 0 || reading->n_faults == 0);
}

static void refuse(const LaybyReading *reading, GError **error) {
  g_autoptr(GString) lines = g_string_new(NULL);
  for (guint i = 0; i < reading->remarks->len; i++) {
    const LaybyRemark *remark = &g_array_index(reading->remarks, LaybyRemark, i);
    /* A warning about the whole sheet is often the cause of its faults. */
    if (remark->kind <= LAYBY_REMARK_QUESTION ||
        (remark->kind == LAYBY_REMARK_WARNING && remark->row == LAYBY_NOWHERE))
      add_line(lines, reading, *remark);
  }
  if (reading->n_unlisted > 0) {
    g_autofree char *more =
        g_strdup_printf(ngettext("%u more is not listed here.", "%u more are not listed here.",
                                 reading->n_unlisted),
                        reading->n_unlisted);
    add_line(lines, reading, about_sheet(more));
  }
  if (lacks_depot(reading))
    add_line(lines, reading,
             about_sheet(_("There is no depot. Expected a row whose id is “depot”, or --depot "
                           "LAT,LON.")));
  gboolean ambiguous = reading->n_faults == 0 && reading->n_questions > 0;
  g_set_error_literal(error, LAYBY_ERROR, ambiguous ? LAYBY_ERROR_AMBIGUOUS : LAYBY_ERROR_INVALID,
                      lines->str);
}

/* NULL if every column goes by the name of its meaning. */
static char *describe_columns(const LaybyReading *reading) {
  g_autoptr(GString) list = g_string_new(NULL);
  gboolean guessed = FALSE;
  for (guint i = 0; i < reading->n_columns; i++) {
    const LaybyColumn *column = &reading->columns[i];
    const char *id = layby_meaning_info(column->meaning)->id;
    if (column->meaning == LAYBY_COLUMN_IGNORE || !*column->header)
      continue;
    guessed |= g_ascii_strncasecmp(column->header, id, strlen(id)) != 0;
    g_string_append_printf(list, "%s%s=%s", list->len ? ", " : "", column->header, id);
  }
  return guessed ? g_strdup_printf(_("The columns were read as %s. To change one, use --columns."),
                                   list->str)
                 : NULL;
}

static void add_warnings(const LaybyReading *reading, GPtrArray *warnings) {
  g_autofree char *columns = describe_columns(reading);
  LaybyRemark remark = about_sheet(columns);
  if (columns)
    g_ptr_array_add(warnings, describe(reading, &remark));
  for (guint i = 0; i < reading->remarks->len; i++)
    g_ptr_array_add(warnings, describe(reading, &g_array_index(reading->remarks, LaybyRemark, i)));
}

LaybyProject *layby_sheet_read(GBytes *bytes, const char *name, const LaybySettings *settings,
                               GPtrArray *warnings, GError **error) {
  g_autoptr(LaybyBook) book = layby_book_read(bytes, name, error);
  g_autoptr(LaybyReading) reading = book ? layby_reading_new(book, settings, error) : NULL;
  if (!reading)
    return NULL;
  if (reading->n_faults + reading->n_questions > 0 || lacks_depot(reading)) {
    refuse(reading, error);
    return NULL;
  }
  if (warnings)
    add_warnings(reading, warnings);
  return g_steal_pointer(&reading->project);
}

void layby_sheet_keep_rounds(LaybyProject *project) {
  if (!project->plan)
    return;
  LaybyPlan *plan = layby_plan_copy(project->plan);
  layby_plan_retime(project->day, plan, LAYBY_EFFORT_THOROUGH);
  layby_plan_unref(project->plan);
  project->plan = plan;
  LaybyScenario *rounds = layby_scenario_new(_("Today’s rounds"), project->day, plan);
  rounds->baseline = TRUE;
  g_ptr_array_add(project->scenarios, rounds);
}
