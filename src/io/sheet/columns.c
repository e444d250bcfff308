/* Columns by meaning: what the planner chose, then sure names, then names that the cells bear out,
 * and last the cells alone. */
#include "io/sheet/steps.h"
#include "model/error.h"

#include <glib/gi18n.h>

/* Of a column that no step has claimed yet. */
#define UNDECIDED LAYBY_N_MEANINGS

static gboolean has(const LaybyReading *reading, LaybyMeaning meaning) {
  return layby_reading_column(reading, meaning) != LAYBY_NOWHERE;
}

static gboolean has_degrees(const LaybyReading *reading) {
  return has(reading, LAYBY_COLUMN_LATITUDE) && has(reading, LAYBY_COLUMN_LONGITUDE);
}

static gboolean has_coordinates(const LaybyReading *reading) {
  return has_degrees(reading) || has(reading, LAYBY_COLUMN_POINT) ||
         (has(reading, LAYBY_COLUMN_X) && has(reading, LAYBY_COLUMN_Y));
}

static gboolean has_windows(const LaybyReading *reading) {
  return has(reading, LAYBY_COLUMN_WINDOWS) || has(reading, LAYBY_COLUMN_OPENS) ||
         has(reading, LAYBY_COLUMN_CLOSES);
}

static gboolean is_window_end(LaybyMeaning meaning) {
  return meaning == LAYBY_COLUMN_OPENS || meaning == LAYBY_COLUMN_CLOSES;
}

static gboolean is_free(const LaybyReading *reading, int column) {
  return column < (int)reading->n_columns && reading->columns[column].meaning == UNDECIDED;
}

static int find_header(const LaybyReading *reading, const char *header) {
  for (int column = 0; column < (int)reading->n_columns; column++)
    if (g_ascii_strcasecmp(reading->columns[column].header, header) == 0)
      return column;
  return LAYBY_NOWHERE;
}

/* Capitals name a column by its letter before they name it by its header, so that the text of
 * layby_reading_columns_text() means the same whatever the headers are. */
static int find_column(const LaybyReading *reading, const char *name) {
  const char *rest = name;
  int column = layby_column_from_letters(&rest);
  if (*rest == '\0' && column >= 0 && column < (int)reading->n_columns)
    return column;
  return *name ? find_header(reading, name) : LAYBY_NOWHERE;
}

static char *list_meanings(void) {
  GString *ids = g_string_new(NULL);
  for (LaybyMeaning meaning = 0; meaning < LAYBY_N_MEANINGS; meaning++)
    g_string_append_printf(ids, "%s%s", meaning ? ", " : "", layby_meaning_info(meaning)->id);
  return g_string_free(ids, FALSE);
}

static gboolean take_chosen(LaybyReading *reading, const char *chosen, GError **error) {
  g_auto(GStrv) pairs = g_strsplit(chosen, ",", -1);
  for (guint i = 0; pairs[i]; i++) {
    char *equals = strrchr(pairs[i], '=');
    LaybyMeaning meaning;
    if (!equals || !layby_meaning_parse(g_strstrip(equals + 1), &meaning)) {
      g_autofree char *ids = list_meanings();
      g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                  _("--columns: Expected COLUMN=MEANING, not “%s”. The meanings are %s."), pairs[i],
                  ids);
      return FALSE;
    }
    *equals = '\0';
    int column = find_column(reading, g_strstrip(pairs[i]));
    if (column == LAYBY_NOWHERE)
      return layby_file_error(error, LAYBY_ERROR_INVALID, reading->book->name, 0,
                              _("There is no column “%s”. Name one by its header or its letter."),
                              pairs[i]);
    if (!layby_meaning_info(meaning)->repeats && has(reading, meaning))
      reading->columns[layby_reading_column(reading, meaning)].meaning = LAYBY_COLUMN_KEEP;
    reading->columns[column].meaning = meaning;
    reading->columns[column].chosen = TRUE;
  }
  return TRUE;
}

/* Whether the day could use another column of that meaning. */
static gboolean is_wanted(const LaybyReading *reading, LaybyMeaning meaning) {
  switch (meaning) {
  case LAYBY_COLUMN_POINT:
  case LAYBY_COLUMN_X:
  case LAYBY_COLUMN_Y:
    return !has_coordinates(reading) && !has(reading, meaning);
  default:
    return layby_meaning_info(meaning)->repeats || !has(reading, meaning);
  }
}

static void take_plain_names(LaybyReading *reading) {
  static const LaybyMeaning plain[] = {
      LAYBY_COLUMN_ID,        LAYBY_COLUMN_NAME,    LAYBY_COLUMN_LATITUDE,
      LAYBY_COLUMN_LONGITUDE, LAYBY_COLUMN_X,       LAYBY_COLUMN_Y,
      LAYBY_COLUMN_DELIVERY,  LAYBY_COLUMN_WINDOWS, LAYBY_COLUMN_SERVICE,
  };
  reading->plain = find_header(reading, "id") >= 0 &&
                   ((find_header(reading, "lat") >= 0 && find_header(reading, "lon") >= 0) ||
                    (find_header(reading, "x") >= 0 && find_header(reading, "y") >= 0));
  for (guint i = 0; reading->plain && i < G_N_ELEMENTS(plain); i++) {
    const char *name = layby_meaning_info(plain[i])->id;
    for (int column = 0; column < (int)reading->n_columns; column++) {
      if (!is_free(reading, column) || g_ascii_strcasecmp(reading->columns[column].header, name))
        continue;
      if (column != find_header(reading, name) && !layby_meaning_info(plain[i])->repeats &&
          g_str_equal(reading->columns[column].header, name))
        layby_remark(reading, LAYBY_REMARK_FAULT, (LaybySpot){LAYBY_NOWHERE, column},
                     _("An earlier column has the same name."));
      if (is_wanted(reading, plain[i]))
        reading->columns[column].meaning = plain[i];
    }
  }
}

/* The plain CSV names a further load `demand (roll cages)`, whatever the unit is called. */
static void take_further_loads(LaybyReading *reading) {
  for (int column = 0; reading->plain && column < (int)reading->n_columns; column++) {
    const char *header = reading->columns[column].header;
    gboolean delivery = g_str_has_prefix(header, "demand (");
    if (is_free(reading, column) && (delivery || g_str_has_prefix(header, "collection (")))
      reading->columns[column].meaning = delivery ? LAYBY_COLUMN_DELIVERY : LAYBY_COLUMN_COLLECTION;
  }
}

typedef enum {
  SURE,
  POSSIBLE,
  HINTED
} Confidence;

static gboolean is_candidate(const LaybyReading *reading, int column, LaybyMeaning meaning,
                             Confidence confidence) {
  const LaybyHeading *heading = &reading->columns[column].heading;
  guint32 masks[] = {heading->sure, heading->sure ? 0 : heading->possible, heading->hinted};
  if (!is_free(reading, column) || !(masks[confidence] >> meaning & 1))
    return FALSE;
  if (confidence == SURE) {
    /* `Pickup` is as often a yes or an address as a load. */
    gboolean unfit = meaning == LAYBY_COLUMN_COLLECTION &&
                     !layby_column_is_empty(reading, column) &&
                     !layby_column_fits(reading, column, meaning);
    return !unfit;
  }
  if (meaning == LAYBY_COLUMN_STOP_ORDER && !has(reading, LAYBY_COLUMN_VEHICLE))
    return FALSE;
  if (meaning == LAYBY_COLUMN_ID && has(reading, LAYBY_COLUMN_NAME))
    return !layby_column_is_empty(reading, column) && !layby_column_repeats(reading, column);
  return layby_column_fits(reading, column, meaning);
}

/* Lower is better. An id column is worth most if it tells the rows apart, and a column of stop
 * orders if it does not. */
static guint demerit(const LaybyReading *reading, int column, LaybyMeaning meaning) {
  guint points = reading->columns[column].heading.rank;
  if (layby_column_is_empty(reading, column))
    points += 2000;
  if (meaning == LAYBY_COLUMN_ID || meaning == LAYBY_COLUMN_STOP_ORDER)
    points += layby_column_repeats(reading, column) == (meaning == LAYBY_COLUMN_ID) ? 1000 : 0;
  return points;
}

/* Returns the last column that it gave the meaning to, or LAYBY_NOWHERE. */
static int assign(LaybyReading *reading, LaybyMeaning meaning, Confidence confidence) {
  int best = LAYBY_NOWHERE;
  gboolean all = layby_meaning_info(meaning)->repeats && confidence != HINTED;
  for (int column = 0; is_wanted(reading, meaning) && column < (int)reading->n_columns; column++) {
    if (!is_candidate(reading, column, meaning, confidence))
      continue;
    if (all || best == LAYBY_NOWHERE ||
        demerit(reading, column, meaning) < demerit(reading, best, meaning))
      best = column;
    if (all)
      reading->columns[column].meaning = meaning;
  }
  if (best != LAYBY_NOWHERE)
    reading->columns[best].meaning = meaning;
  return best;
}

static void guess(LaybyReading *reading, int column, LaybyMeaning meaning) {
  reading->columns[column].meaning = meaning;
  if (reading->header.n_rows == 0)
    return;
  layby_remark(reading, LAYBY_REMARK_WARNING, (LaybySpot){LAYBY_NOWHERE, column},
               _("Its name is not one that Layby knows. By its cells, it was read as “%s”."),
               _(layby_meaning_info(meaning)->title));
  layby_advise(reading, _("To change that, use --columns %s=keep."),
               layby_column_letters(column).text);
}

static void guess_by_names(LaybyReading *reading) {
  for (LaybyMeaning meaning = 0; meaning < LAYBY_N_MEANINGS; meaning++)
    assign(reading, meaning, SURE);
  gboolean complete = has(reading, LAYBY_COLUMN_WINDOWS) ||
                      (has(reading, LAYBY_COLUMN_OPENS) && has(reading, LAYBY_COLUMN_CLOSES));
  for (LaybyMeaning meaning = 0; meaning < LAYBY_N_MEANINGS; meaning++) {
    /* Beside `Weight`, an `Amount` is money; beside `Earliest` and `Latest`, a `Start` is not a
     * second window. */
    if (is_window_end(meaning) ? !complete
                               : !has(reading, meaning) || meaning == LAYBY_COLUMN_ADDRESS)
      assign(reading, meaning, POSSIBLE);
  }
}

static void guess_by_hints(LaybyReading *reading) {
  static const LaybyMeaning needed[] = {LAYBY_COLUMN_LATITUDE, LAYBY_COLUMN_LONGITUDE,
                                        LAYBY_COLUMN_DELIVERY, LAYBY_COLUMN_OPENS,
                                        LAYBY_COLUMN_CLOSES,   LAYBY_COLUMN_SERVICE};
  gboolean placed = has_coordinates(reading);
  for (guint i = 0; !reading->plain && i < G_N_ELEMENTS(needed); i++) {
    if (has(reading, needed[i]) || (placed && needed[i] <= LAYBY_COLUMN_LONGITUDE) ||
        (is_window_end(needed[i]) && has(reading, LAYBY_COLUMN_WINDOWS)))
      continue;
    int column = assign(reading, needed[i], HINTED);
    if (column != LAYBY_NOWHERE)
      guess(reading, column, needed[i]);
  }
}

static gboolean fits_free(const LaybyReading *reading, int column, LaybyMeaning meaning) {
  return is_free(reading, column) && layby_column_fits(reading, column, meaning);
}

static void guess_by_cells(LaybyReading *reading) {
  for (int column = 0; column < (int)reading->n_columns; column++) {
    if (!has_coordinates(reading) && !has(reading, LAYBY_COLUMN_LATITUDE) &&
        !has(reading, LAYBY_COLUMN_LONGITUDE) &&
        fits_free(reading, column, LAYBY_COLUMN_LATITUDE) &&
        fits_free(reading, column + 1, LAYBY_COLUMN_LONGITUDE)) {
      guess(reading, column, LAYBY_COLUMN_LATITUDE);
      guess(reading, column + 1, LAYBY_COLUMN_LONGITUDE);
    } else if (!has_coordinates(reading) && fits_free(reading, column, LAYBY_COLUMN_POINT)) {
      guess(reading, column, LAYBY_COLUMN_POINT);
    } else if (!has_windows(reading) && !reading->plain &&
               fits_free(reading, column, LAYBY_COLUMN_WINDOWS)) {
      guess(reading, column, LAYBY_COLUMN_WINDOWS);
    } else if (!has(reading, LAYBY_COLUMN_SERVICE) && is_free(reading, column) &&
               layby_column_counts_minutes(reading, column)) {
      guess(reading, column, LAYBY_COLUMN_SERVICE);
    }
  }
  if (!has(reading, LAYBY_COLUMN_ID) && is_free(reading, 0) && *reading->columns[0].header &&
      layby_column_tells_rows_apart(reading, 0))
    guess(reading, 0, LAYBY_COLUMN_ID);
}

/* Two columns of times side by side are the ends of a window, though the names tell of one end,
 * or of neither. `Opening hours` is a whole window unless `Closing hours` follows it. */
static void pair_times(LaybyReading *reading, int opens, int closes) {
  LaybyMeaning first = reading->columns[opens].meaning, second = reading->columns[closes].meaning;
  gboolean may_open = first == LAYBY_COLUMN_WINDOWS || first == LAYBY_COLUMN_OPENS ||
                      (first == UNDECIDED && !has(reading, LAYBY_COLUMN_OPENS) &&
                       !has(reading, LAYBY_COLUMN_WINDOWS));
  gboolean may_close =
      second == LAYBY_COLUMN_CLOSES || (second == UNDECIDED && !has(reading, LAYBY_COLUMN_CLOSES));
  if (!may_open || !may_close || reading->columns[opens].chosen)
    return;
  gboolean named = first == LAYBY_COLUMN_WINDOWS && second == LAYBY_COLUMN_CLOSES;
  if (named ? !layby_column_fits(reading, opens, LAYBY_COLUMN_OPENS)
            : !layby_columns_bound_windows(reading, opens, closes))
    return;
  if (first == UNDECIDED)
    guess(reading, opens, LAYBY_COLUMN_OPENS);
  if (second == UNDECIDED)
    guess(reading, closes, LAYBY_COLUMN_CLOSES);
  reading->columns[opens].meaning = LAYBY_COLUMN_OPENS;
}

static void warn_of_unused_times(LaybyReading *reading, int column) {
  layby_remark(reading, LAYBY_REMARK_WARNING, (LaybySpot){LAYBY_NOWHERE, column},
               _("These times were kept as a note, and are not used as windows."));
  layby_advise(reading, _("To change that, use --columns %s=opens, closes or windows."),
               layby_column_letters(column).text);
}

static guint count(const LaybyReading *reading, LaybyMeaning meaning) {
  guint n = 0;
  for (guint column = 0; column < reading->n_columns; column++)
    n += reading->columns[column].meaning == meaning;
  return n;
}

/* Ends are paired in their order, so a stray `Start` would shift every window after it. Where one
 * end has more columns than the other, those that stand apart from a partner are let go. */
static void drop_odd_ends(LaybyReading *reading, LaybyMeaning end, LaybyMeaning partner, int step) {
  guint n_partners = count(reading, partner);
  for (int column = 0; n_partners > 0 && column < (int)reading->n_columns; column++) {
    LaybyColumn *about = &reading->columns[column];
    guint beside = column + step;
    gboolean paired = beside < reading->n_columns && reading->columns[beside].meaning == partner;
    if (about->meaning == end && !about->chosen && !paired && count(reading, end) > n_partners) {
      about->meaning = LAYBY_COLUMN_KEEP;
      warn_of_unused_times(reading, column);
    }
  }
}

/* With no names to go by, the order of the plain CSV is the best guess. */
static void guess_by_position(LaybyReading *reading) {
  static const LaybyMeaning order[] = {LAYBY_COLUMN_ID, LAYBY_COLUMN_NAME, LAYBY_COLUMN_DELIVERY,
                                       LAYBY_COLUMN_SERVICE};
  for (int column = 0; column < (int)reading->n_columns; column++)
    for (guint i = column > 0; i < G_N_ELEMENTS(order); i++)
      if (!has(reading, order[i]) && fits_free(reading, column, order[i]))
        reading->columns[column].meaning = order[i];
}

/* Rounds need both columns. One that was found alone is only something to keep. */
static void drop_half_rounds(LaybyReading *reading) {
  int vehicle = layby_reading_column(reading, LAYBY_COLUMN_VEHICLE);
  int order = layby_reading_column(reading, LAYBY_COLUMN_STOP_ORDER);
  if ((vehicle == LAYBY_NOWHERE) == (order == LAYBY_NOWHERE))
    return;
  LaybyColumn *alone = &reading->columns[MAX(vehicle, order)];
  if (!alone->chosen)
    alone->meaning = LAYBY_COLUMN_KEEP;
}

static void keep_the_rest(LaybyReading *reading) {
  for (int column = 0; column < (int)reading->n_columns; column++) {
    if (!is_free(reading, column))
      continue;
    gboolean empty = layby_column_is_empty(reading, column);
    reading->columns[column].meaning = empty ? LAYBY_COLUMN_IGNORE : LAYBY_COLUMN_KEEP;
    /* Beside windows, other times are most often an arrival or a stamp, but not a span of them. */
    if (has_windows(reading) ? layby_column_fits(reading, column, LAYBY_COLUMN_WINDOWS)
                             : layby_column_mentions_times(reading, column))
      warn_of_unused_times(reading, column);
  }
}

gboolean layby_guess_columns(LaybyReading *reading, const char *chosen, GError **error) {
  reading->n_columns = reading->grid->n_columns;
  reading->columns = g_new0(LaybyColumn, reading->n_columns);
  for (guint column = 0; column < reading->n_columns; column++) {
    char *header = layby_header_text(reading->grid, reading->header, column);
    reading->columns[column] = (LaybyColumn){header, layby_words_read_header(header), UNDECIDED};
  }
  if (chosen && !take_chosen(reading, chosen, error))
    return FALSE;

  take_plain_names(reading);
  take_further_loads(reading);
  guess_by_names(reading);
  guess_by_hints(reading);
  for (int column = 1; column < (int)reading->n_columns; column++)
    pair_times(reading, column - 1, column);
  drop_odd_ends(reading, LAYBY_COLUMN_OPENS, LAYBY_COLUMN_CLOSES, 1);
  drop_odd_ends(reading, LAYBY_COLUMN_CLOSES, LAYBY_COLUMN_OPENS, -1);
  guess_by_cells(reading);
  gboolean nameless = reading->header.n_rows == 0 && !chosen;
  if (nameless)
    guess_by_position(reading);
  drop_half_rounds(reading);
  keep_the_rest(reading);

  if (nameless && has_coordinates(reading)) {
    g_autofree char *columns = layby_reading_columns_text(reading);
    reading->columns_open = TRUE;
    layby_remark(reading, LAYBY_REMARK_QUESTION, LAYBY_WHOLE_SHEET,
                 _("There is no header, so the columns are a guess."));
    layby_advise(reading, _("If it is right, use --columns %s."), columns);
  }
  return TRUE;
}

gboolean layby_columns_suffice(LaybyReading *reading) {
  gboolean half = has(reading, LAYBY_COLUMN_LATITUDE) != has(reading, LAYBY_COLUMN_LONGITUDE);
  if (has_coordinates(reading) ||
      (!half && (has(reading, LAYBY_COLUMN_ADDRESS) || has(reading, LAYBY_COLUMN_POSTCODE))))
    return TRUE;
  layby_remark(reading, LAYBY_REMARK_FAULT, LAYBY_WHOLE_SHEET,
               _("No columns say where the orders are. Expected a header with lat and lon, x and "
                 "y, or an address."));
  layby_advise(reading, _("If they have other names, use --columns C=lat,D=lon."));
  return FALSE;
}
