#include "io/plain-csv.h"

#include "io/csv.h"
#include "io/file.h"
#include "io/matrix-file.h"
#include "io/report.h"

/* The columns that are there only when needed. */
typedef struct {
  gboolean type, address, collections, skills, priority;
} Extras;

static Extras find_extras(const LaybyDay *day) {
  Extras extras = {.type = day->depots->len > 1 || layby_day_find_customer(day, "depot") >= 0};
  for (guint i = 0; i < layby_day_n_places(day); i++)
    extras.address |= *layby_day_place(day, i)->address != '\0';
  for (guint i = 0; i < day->customers->len; i++) {
    const LaybyCustomer *customer = layby_day_customer(day, i);
    extras.collections |= layby_has_load(customer->collection);
    extras.skills |= customer->skills[0] != NULL;
    extras.priority |= customer->priority != 0;
  }
  return extras;
}

static void add_load_heading(GString *csv, const char *word, const LaybyDay *day, guint unit) {
  g_autofree char *heading =
      unit == 0 ? g_strdup(word) : g_strdup_printf("%s (%s)", word, day->load_units[unit]);
  layby_csv_add(csv, heading);
}

static void add_header(GString *csv, const LaybyDay *day, Extras extras) {
  g_string_append_printf(csv, "id,name,%s,demand,windows,service,",
                         day->geographic ? "lat,lon" : "x,y");
  for (guint unit = 1; unit < layby_day_n_load_units(day); unit++)
    add_load_heading(csv, "demand", day, unit);
  for (guint unit = 0; extras.collections && unit < layby_day_n_load_units(day); unit++)
    add_load_heading(csv, "collection", day, unit);
  g_string_append_printf(csv, "%s%s%s%s", extras.skills ? "skills," : "",
                         extras.priority ? "priority," : "", extras.type ? "type," : "",
                         extras.address ? "address," : "");
  for (char **label = day->detail_labels; *label; label++)
    layby_csv_add(csv, *label);
  layby_csv_end_row(csv);
}

static void add_figure(GString *csv, gboolean present, double figure) {
  layby_csv_add(csv, present ? layby_number_text(figure).text : "");
}

/* A depot comes as a customer who has only its place and its hours. */
static void add_row(GString *csv, const LaybyDay *day, Extras extras, const LaybyCustomer *customer,
                    gboolean is_depot) {
  const LaybyPlace *place = &customer->place;
  g_autofree char *windows = layby_customer_windows_text(customer);
  g_autofree char *skills = g_strjoinv(";", customer->skills);
  layby_csv_add(csv, is_depot && !extras.type ? "depot" : place->id);
  layby_csv_add(csv, place->name);
  add_figure(csv, !place->unlocated, day->geographic ? place->point.y : place->point.x);
  add_figure(csv, !place->unlocated, day->geographic ? place->point.x : place->point.y);
  add_figure(csv, !is_depot, customer->delivery[0]);
  layby_csv_add(csv, windows);
  add_figure(csv, !is_depot, customer->service);

  for (guint unit = 1; unit < layby_day_n_load_units(day); unit++)
    add_figure(csv, !is_depot, customer->delivery[unit]);
  for (guint unit = 0; extras.collections && unit < layby_day_n_load_units(day); unit++)
    add_figure(csv, !is_depot, customer->collection[unit]);
  if (extras.skills)
    layby_csv_add(csv, skills);
  if (extras.priority)
    add_figure(csv, !is_depot, customer->priority);
  if (extras.type)
    layby_csv_add(csv, is_depot ? "depot" : "customer");
  if (extras.address)
    layby_csv_add(csv, place->address);
  for (guint column = 0; day->detail_labels[column]; column++)
    layby_csv_add(csv, layby_customer_detail(customer, column));
  layby_csv_end_row(csv);
}

gboolean layby_plain_csv_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  const LaybyDay *day = project->day;
  Extras extras = find_extras(day);
  g_autoptr(GString) csv = g_string_new(NULL);
  add_header(csv, day, extras);

  char *nothing[] = {NULL};
  g_autoptr(GPtrArray) places = layby_places_in_row_order(day);
  for (guint i = 0; i < places->len; i++) {
    /* Depots and customers both begin with their place. */
    gconstpointer place = g_ptr_array_index(places, i);
    const LaybyDepot *depot = g_ptr_array_find(day->depots, place, NULL) ? place : NULL;
    if (depot)
      add_row(
          csv, day, extras,
          &(LaybyCustomer){depot->place, 1, {depot->hours}, .skills = nothing, .details = nothing},
          TRUE);
    else
      add_row(csv, day, extras, place, FALSE);
  }
  return layby_stream_flush_text(stream, csv, error);
}
