/* From rows to depots and customers. */
#include "io/sheet/steps.h"
#include "io/sheet/times.h"

#include <glib/gi18n.h>
#include <math.h>

#define LARGEST_PRIORITY 1000000

typedef struct {
  LaybyReading *reading;
  LaybyDay *day;
  LaybyAxes axes;
  LaybyTimeStyle times;
  LaybyDurationStyle durations;
  int load_index[LAYBY_SHEET_MAX_COLUMNS];        /* of a column of loads, among the day's units */
  const char *load_unit[LAYBY_SHEET_MAX_COLUMNS]; /* as its header or its cells name it */
  GHashTable *ids;                                /* each id's row, plus 1 */
  int n_places;
  guint n_numbered;
} Builder;

static gboolean is_load(const LaybyColumn *column) {
  return column->meaning == LAYBY_COLUMN_DELIVERY || column->meaning == LAYBY_COLUMN_COLLECTION;
}

static const char *find_load_unit(const LaybyReading *reading, int column) {
  const char *unit = reading->columns[column].heading.unit;
  double number;
  for (guint row = 0; !unit && row < reading->grid->rows->len; row++)
    if (reading->rows[row].kind == LAYBY_ROW_CUSTOMER)
      layby_spot_number(reading, layby_spot(row, column), &number, &unit);
  return unit;
}

/* What is left of `demand (roll cages)` or `collection_crates`; any other header is its own name.
 */
static char *name_load(const LaybyColumn *column) {
  const char *name = column->header;
  if (!layby_skip_text(&name, layby_meaning_info(column->meaning)->id) || g_ascii_isalpha(*name))
    return g_strdup(column->header);
  name += strspn(name, " _:(");
  return g_strndup(name, strlen(name) - g_str_has_suffix(name, ")"));
}

static int find_name(GPtrArray *names, const char *name) {
  guint index;
  return g_ptr_array_find_with_equal_func(names, name, g_str_equal, &index) ? (int)index
                                                                            : LAYBY_NOWHERE;
}

/* Each column of deliveries is a load unit. One of collections shares the unit of the same name,
 * or, if it names none, the unit in the same position. */
static void add_load_units(Builder *builder, LaybyMeaning meaning, GPtrArray *names) {
  LaybyReading *reading = builder->reading;
  int n_shared = (int)names->len, position = 0;
  for (int column = layby_reading_column(reading, meaning); column != LAYBY_NOWHERE;
       column = layby_reading_next_column(reading, meaning, column), position++) {
    const char *unit = builder->load_unit[column] = find_load_unit(reading, column);
    g_autofree char *own = name_load(&reading->columns[column]);
    const char *name =
        unit && (meaning == LAYBY_COLUMN_COLLECTION || find_name(names, unit) < 0) ? unit : own;
    int index = meaning == LAYBY_COLUMN_COLLECTION ? find_name(names, name) : LAYBY_NOWHERE;
    if (index == LAYBY_NOWHERE && position < n_shared &&
        (!unit || !layby_words_unit(names->pdata[position])))
      index = position;
    if (index == LAYBY_NOWHERE && names->len == LAYBY_MAX_LOAD_UNITS) {
      layby_remark(reading, LAYBY_REMARK_FAULT, (LaybySpot){LAYBY_NOWHERE, column},
                   _("A day can have at most %d kinds of load."), LAYBY_MAX_LOAD_UNITS);
      layby_advise(reading, _("To keep it as a note, use --columns %s=keep."),
                   layby_column_letters(column).text);
      index = 0;
    } else if (index == LAYBY_NOWHERE) {
      gboolean usable = names->len == 0 || (*name && find_name(names, name) < 0);
      index = (int)names->len;
      g_ptr_array_add(names, usable ? g_strdup(name) : g_strdup_printf(_("load %d"), index + 1));
    }
    builder->load_index[column] = index;
  }
}

static void name_columns(Builder *builder) {
  const LaybyReading *reading = builder->reading;
  GPtrArray *units = g_ptr_array_new();
  add_load_units(builder, LAYBY_COLUMN_DELIVERY, units);
  add_load_units(builder, LAYBY_COLUMN_COLLECTION, units);
  if (units->len == 0)
    g_ptr_array_add(units, g_strdup(""));
  g_ptr_array_add(units, NULL);
  g_strfreev(builder->day->load_units);
  builder->day->load_units = (GStrv)g_ptr_array_free(units, FALSE);

  g_autoptr(GStrvBuilder) labels = g_strv_builder_new();
  for (guint column = 0; column < reading->n_columns; column++) {
    g_autofree char *unnamed = g_strdup_printf(_("Column %s"), layby_column_letters(column).text);
    const char *header = reading->columns[column].header;
    if (reading->columns[column].meaning == LAYBY_COLUMN_KEEP)
      g_strv_builder_add(labels, *header ? header : unnamed);
  }
  g_strfreev(builder->day->detail_labels);
  builder->day->detail_labels = g_strv_builder_end(labels);
}

static void read_load(Builder *builder, LaybySpot spot, LaybyCustomer *customer) {
  LaybyReading *reading = builder->reading;
  const char *unit, *expected_unit = builder->load_unit[spot.column];
  double load;
  if (layby_cell_says_nothing(layby_reading_cell(reading, spot.row, spot.column)->text))
    return;
  if (!layby_spot_number(reading, spot, &load, &unit) || load < 0) {
    layby_bad_cell(reading, spot, _("a load of 0 or more"));
  } else if (unit && expected_unit && !g_str_equal(unit, expected_unit)) {
    g_autofree char *expected = g_strdup_printf(_("a load in %s"), expected_unit);
    layby_bad_cell(reading, spot, expected);
  } else {
    gboolean collected =
        reading->columns[spot.column].meaning == LAYBY_COLUMN_COLLECTION ||
        layby_words_has("collection", layby_reading_text(reading, spot.row, LAYBY_COLUMN_KIND));
    (collected ? customer->collection : customer->delivery)[builder->load_index[spot.column]] +=
        load;
  }
}

static void read_priority(LaybyReading *reading, LaybySpot spot, int *priority) {
  const char *text = layby_reading_cell(reading, spot.row, spot.column)->text, *unit;
  double number;
  if (layby_cell_says_nothing(text) || layby_words_priority(text, priority))
    return;
  if (!layby_spot_number(reading, spot, &number, &unit) || unit || number != floor(number) ||
      fabs(number) > LARGEST_PRIORITY) {
    layby_bad_cell(reading, spot, _("a whole number, or a word such as high, normal or low"));
    return;
  }
  *priority = (int)number;
}

/* NULL unless the row is an order of the day whose priority is a number, and not a word. */
static LaybyCustomer *numbered_order(Builder *builder, guint row, int column) {
  LaybyRowReading read = builder->reading->rows[row];
  if (read.kind != LAYBY_ROW_CUSTOMER || read.index == LAYBY_NOWHERE ||
      !g_ascii_isdigit(*layby_reading_cell(builder->reading, row, column)->text))
    return NULL;
  return builder->day->customers->pdata[read.index];
}

/* Where 1 is the first priority, an order without any comes after the last. */
static void judge_priorities(Builder *builder) {
  LaybyReading *reading = builder->reading;
  int column = layby_reading_column(reading, LAYBY_COLUMN_PRIORITY), largest = 0;
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    const LaybyCustomer *customer = numbered_order(builder, row, column);
    if (customer)
      largest = MAX(largest, customer->priority);
  }
  if (largest == 0)
    return;
  int answer =
      reading->plain
          ? layby_given_or(reading, LAYBY_ASK_PRIORITIES, LAYBY_PRIORITIES_HIGHEST)
          : layby_ask(reading, LAYBY_ASK_PRIORITIES, LAYBY_BOTH_ANSWERS, LAYBY_PRIORITIES_HIGHEST,
                      LAYBY_REMARK_NOTE, (LaybySpot){LAYBY_NOWHERE, column},
                      _("The higher the number, the later an order is left out."));
  for (guint row = 0; answer == LAYBY_PRIORITIES_LOWEST && row < reading->grid->rows->len; row++) {
    LaybyCustomer *customer = numbered_order(builder, row, column);
    if (customer && customer->priority > 0)
      customer->priority = largest + 1 - customer->priority;
  }
}

static void read_skills(const char *text, GStrvBuilder *skills) {
  g_auto(GStrv) names = g_strsplit_set(text, ";,|+\n", -1);
  for (guint i = 0; names[i]; i++)
    if (!layby_cell_says_nothing(g_strstrip(names[i])))
      g_strv_builder_add(skills, names[i]);
}

static LaybyCustomer *read_customer(Builder *builder, guint row) {
  LaybyReading *reading = builder->reading;
  LaybyCustomer *customer = layby_customer_new("?");
  layby_row_place(reading, builder->axes, row, &customer->place);

  g_autoptr(GStrvBuilder) skills = g_strv_builder_new();
  g_autoptr(GStrvBuilder) details = g_strv_builder_new();
  for (int column = 0; column < (int)reading->n_columns; column++) {
    const char *text = layby_reading_cell(reading, row, column)->text;
    LaybyMeaning meaning = reading->columns[column].meaning;
    if (is_load(&reading->columns[column]))
      read_load(builder, layby_spot(row, column), customer);
    else if (meaning == LAYBY_COLUMN_PRIORITY)
      read_priority(reading, layby_spot(row, column), &customer->priority);
    else if (meaning == LAYBY_COLUMN_SKILLS)
      read_skills(text, skills);
    else if (meaning == LAYBY_COLUMN_KEEP)
      g_strv_builder_add(details, text);
  }
  g_strfreev(customer->skills);
  g_strfreev(customer->details);
  customer->skills = g_strv_builder_end(skills);
  customer->details = g_strv_builder_end(details);
  customer->n_windows = layby_row_windows(reading, &builder->times, row, customer->windows);
  layby_row_service(reading, builder->durations, row, &customer->service);
  layby_check_stop_order(reading, row);
  return customer;
}

/* `A17-2`, with the first number that is free. */
static char *free_id(Builder *builder, const char *stem) {
  gpointer count = NULL;
  g_autofree char *counter = g_strconcat(" ", stem, NULL); /* no id starts with a space */
  g_hash_table_lookup_extended(builder->ids, counter, NULL, &count);
  char *id = NULL;
  guint number = MAX(GPOINTER_TO_UINT(count), 1);
  do {
    g_free(id);
    id = g_strdup_printf("%s-%u", stem, ++number);
  } while (g_hash_table_contains(builder->ids, id));
  g_hash_table_insert(builder->ids, g_steal_pointer(&counter), GUINT_TO_POINTER(number));
  return id;
}

static char *settle_repeat(Builder *builder, LaybySpot spot, const char *id, guint earlier) {
  LaybyReading *reading = builder->reading;
  if (layby_ask(reading, LAYBY_ASK_REPEATED_IDS, LAYBY_BOTH_ANSWERS, LAYBY_REPEATED_REFUSE,
                LAYBY_REMARK_FAULT, (LaybySpot){LAYBY_NOWHERE, spot.column},
                _("Rows that share an id are taken for a mistake.")) == LAYBY_REPEATED_NUMBER)
    return free_id(builder, id);
  layby_remark(reading, LAYBY_REMARK_FAULT, spot,
               _("Expected an id of its own, but “%s” is repeated from row %u."), id,
               layby_grid_row(reading->grid, earlier)->number);
  return g_strdup(id);
}

/* Without a column of ids, the customers are numbered from 1. */
static char *read_id(Builder *builder, guint row) {
  LaybyReading *reading = builder->reading;
  LaybySpot spot = layby_spot(row, layby_reading_column(reading, LAYBY_COLUMN_ID));
  const char *text = layby_reading_cell(reading, row, spot.column)->text;
  gboolean depot = reading->rows[row].kind == LAYBY_ROW_DEPOT;
  char *id = NULL;
  if (!*text && depot)
    id = g_hash_table_contains(builder->ids, "depot") ? free_id(builder, "depot")
                                                      : g_strdup("depot");
  else if (spot.column == LAYBY_NOWHERE)
    id = g_strdup_printf("%u", ++builder->n_numbered);
  else if (!*text)
    layby_bad_cell(reading, spot, _("an id"));
  else if (g_hash_table_contains(builder->ids, text))
    id = settle_repeat(builder, spot, text,
                       GPOINTER_TO_UINT(g_hash_table_lookup(builder->ids, text)) - 1);
  id = id ? id : g_strdup(text);
  if (!g_hash_table_contains(builder->ids, id))
    g_hash_table_insert(builder->ids, g_strdup(id), GUINT_TO_POINTER(row + 1));
  return id;
}

/* Today's rounds list their depot again at the start and the end of each. */
static int find_same_depot(const Builder *builder, const LaybyPlace *place) {
  if (layby_reading_column(builder->reading, LAYBY_COLUMN_VEHICLE) == LAYBY_NOWHERE)
    return LAYBY_NOWHERE;
  for (guint i = 0; i < builder->day->depots->len; i++) {
    const LaybyPlace *known = &layby_day_depot(builder->day, i)->place;
    if (known->point.x == place->point.x && known->point.y == place->point.y &&
        (!place->unlocated || g_str_equal(known->address, place->address)))
      return (int)i;
  }
  return LAYBY_NOWHERE;
}

/* A depot's row is read as a customer's, so that its other cells are checked too. */
static void add_depot(Builder *builder, guint row, const LaybyCustomer *read) {
  LaybyReading *reading = builder->reading;
  LaybySpot spot = layby_spot(row, LAYBY_NOWHERE);
  if (read->n_windows > 1)
    layby_remark(reading, LAYBY_REMARK_FAULT, spot,
                 _("Expected one window for the depot’s hours, not %u."), read->n_windows);
  if (builder->day->depots->len == LAYBY_MAX_VEHICLE_TYPES)
    layby_remark(reading, LAYBY_REMARK_FAULT, spot, _("A sheet can have at most %d depots."),
                 LAYBY_MAX_VEHICLE_TYPES);
  if (reading->rows[row].bad)
    return;
  LaybyDepot depot = {read->place, read->windows[0]};
  if (read->n_windows == 0) {
    g_autoptr(LaybyDepot) usual = layby_depot_new("depot");
    depot.hours = usual->hours;
  }
  reading->rows[row].index = (int)builder->day->depots->len;
  g_ptr_array_add(builder->day->depots, layby_depot_copy(&depot));
}

static void add_row(Builder *builder, guint row) {
  LaybyRowReading *result = &builder->reading->rows[row];
  g_autoptr(LaybyCustomer) customer = read_customer(builder, row);
  if (result->kind == LAYBY_ROW_DEPOT && !result->bad &&
      (result->index = find_same_depot(builder, &customer->place)) != LAYBY_NOWHERE)
    return;
  g_free(customer->place.id);
  customer->place.id = read_id(builder, row);
  customer->place.matrix_row = builder->n_places;
  if (result->kind == LAYBY_ROW_DEPOT) {
    add_depot(builder, row, customer);
  } else if (!result->bad) {
    result->index = (int)builder->day->customers->len;
    g_ptr_array_add(builder->day->customers, g_steal_pointer(&customer));
  }
  builder->n_places += !result->bad;
}

static void add_given_depot(Builder *builder) {
  LaybyPoint point = builder->reading->depot_setting;
  LaybyDepot *depot = layby_depot_new("depot");
  depot->place.point = builder->axes.geographic ? point : (LaybyPoint){point.y, point.x};
  depot->place.matrix_row = builder->n_places++;
  g_ptr_array_add(builder->day->depots, depot);
}

/* Each depot needs vehicles of its own. */
static void add_vehicle_types(LaybyDay *day) {
  if (day->depots->len < 2)
    return;
  g_autofree char *usual = g_strdup(layby_day_type(day, 0)->name);
  g_ptr_array_set_size(day->types, 0);
  for (guint i = 0; i < day->depots->len; i++) {
    g_autofree char *name =
        g_strdup_printf("%s (%s)", usual, layby_place_title(&layby_day_depot(day, i)->place));
    LaybyVehicleType *type = layby_vehicle_type_new(name);
    type->depot = (int)i;
    g_ptr_array_add(day->types, type);
  }
}

static guint count_rows(const LaybyReading *reading, LaybyRowKind kind) {
  guint count = 0;
  for (guint row = 0; row < reading->grid->rows->len; row++)
    count += reading->rows[row].kind == kind;
  return count;
}

void layby_build_day(LaybyReading *reading, LaybyDay *day) {
  guint n_customers = count_rows(reading, LAYBY_ROW_CUSTOMER);
  guint n_depots = count_rows(reading, LAYBY_ROW_DEPOT);
  if (n_customers > LAYBY_MAX_CUSTOMERS) {
    layby_remark(reading, LAYBY_REMARK_FAULT, LAYBY_WHOLE_SHEET,
                 _("There are %u orders, and the limit for a day is %d."), n_customers,
                 LAYBY_MAX_CUSTOMERS);
    return;
  }
  if (n_customers + n_depots == 0)
    layby_remark(reading, LAYBY_REMARK_FAULT, LAYBY_WHOLE_SHEET,
                 _("Expected a row for each order, but there is none under the header."));

  g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Builder builder = {reading, day, layby_judge_axes(reading), .ids = ids};
  layby_judge_decimal_marks(reading, builder.axes);
  builder.times = layby_judge_times(reading);
  builder.durations = layby_judge_durations(reading, builder.times.small == LAYBY_TIMES_DAYS);
  name_columns(&builder);
  day->geographic = builder.axes.geographic;
  g_free(day->date);
  day->date = g_strdup(builder.times.date.text);

  if (n_depots == 0 && reading->has_depot_setting)
    add_given_depot(&builder);
  for (guint row = 0; row < reading->grid->rows->len; row++)
    if (reading->rows[row].kind != LAYBY_ROW_OTHER)
      add_row(&builder, row);
  judge_priorities(&builder);
  add_vehicle_types(day);
}
