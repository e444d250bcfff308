#include "model/day.h"

#include "model/names.h"

#include <math.h>

#define N_MEASURES 3

static const char *const objective_ids[2 * N_MEASURES] = {
    "distance", "duration", "cost", "vehicles,distance", "vehicles,duration", "vehicles,cost",
};

static void make_lists(LaybyDay *day) {
  day->depots = g_ptr_array_new_with_free_func((GDestroyNotify)layby_depot_free);
  day->customers = g_ptr_array_new_with_free_func((GDestroyNotify)layby_customer_unref);
  day->types = g_ptr_array_new_with_free_func((GDestroyNotify)layby_vehicle_type_free);
  day->zones = g_ptr_array_new_with_free_func((GDestroyNotify)layby_zone_free);
}

LaybyDay *layby_day_new(void) {
  LaybyDay *day = g_atomic_rc_box_new(LaybyDay);
  *day = (LaybyDay){
      .title = g_strdup(""),
      .note = g_strdup(""),
      .date = g_strdup(""),
      .currency = g_strdup("GBP"),
      .load_units = g_strdupv((char *[]){"", NULL}),
      .detail_labels = g_new0(char *, 1),
      .speed = 48,
      .detour = 1.3,
      .decimals = LAYBY_UNROUNDED,
      .traffic = layby_profile_new(NULL, NULL, 0),
      .rules = {.set = LAYBY_RULES_EC},
      .breaks_anywhere = TRUE,
      .objective = {.vehicles_first = TRUE, .measure = LAYBY_MEASURE_COST},
  };
  make_lists(day);
  /* Not translated: schedules and scripts name the vehicles of a spreadsheet's day by it. */
  g_ptr_array_add(day->types, layby_vehicle_type_new("Van"));
  return day;
}

LaybyDay *layby_day_copy(const LaybyDay *day) {
  LaybyDay *copy = g_atomic_rc_box_dup(sizeof *day, (LaybyDay *)day);
  copy->title = g_strdup(day->title);
  copy->note = g_strdup(day->note);
  copy->date = g_strdup(day->date);
  copy->currency = g_strdup(day->currency);
  copy->load_units = g_strdupv(day->load_units);
  copy->detail_labels = g_strdupv(day->detail_labels);
  copy->matrix = day->matrix ? layby_matrix_ref(day->matrix) : NULL;
  copy->shapes = day->shapes ? layby_shapes_ref(day->shapes) : NULL;
  copy->traffic = layby_profile_ref(day->traffic);

  make_lists(copy);
  for (guint i = 0; i < day->depots->len; i++)
    g_ptr_array_add(copy->depots, layby_depot_copy(layby_day_depot(day, i)));
  for (guint i = 0; i < day->customers->len; i++)
    g_ptr_array_add(copy->customers, layby_customer_ref(layby_day_customer(day, i)));
  for (guint i = 0; i < day->types->len; i++)
    g_ptr_array_add(copy->types, layby_vehicle_type_copy(layby_day_type(day, i)));
  for (guint i = 0; i < day->zones->len; i++)
    g_ptr_array_add(copy->zones, layby_zone_copy(g_ptr_array_index(day->zones, i)));
  return copy;
}

LaybyDay *layby_day_ref(const LaybyDay *day) {
  return g_atomic_rc_box_acquire((LaybyDay *)day);
}

static void clear_day(gpointer data) {
  LaybyDay *day = data;
  g_free(day->title);
  g_free(day->note);
  g_free(day->date);
  g_free(day->currency);
  g_ptr_array_unref(day->depots);
  g_ptr_array_unref(day->customers);
  g_ptr_array_unref(day->types);
  g_ptr_array_unref(day->zones);
  g_strfreev(day->load_units);
  g_strfreev(day->detail_labels);
  g_clear_pointer(&day->matrix, layby_matrix_unref);
  g_clear_pointer(&day->shapes, layby_shapes_unref);
  layby_profile_unref(day->traffic);
}

void layby_day_unref(LaybyDay *day) {
  g_atomic_rc_box_release_full(day, clear_day);
}

LaybyCustomer *layby_day_edit_customer(LaybyDay *day, guint index) {
  g_autoptr(LaybyCustomer) shared = g_ptr_array_index(day->customers, index);
  g_ptr_array_index(day->customers, index) = layby_customer_copy(shared);
  return g_ptr_array_index(day->customers, index);
}

LaybyDepot *layby_day_edit_depot(LaybyDay *day, guint index) {
  return g_ptr_array_index(day->depots, index);
}

guint layby_day_n_places(const LaybyDay *day) {
  return day->depots->len + day->customers->len;
}

const LaybyPlace *layby_day_place(const LaybyDay *day, guint index) {
  return index < day->depots->len ? &layby_day_depot(day, index)->place
                                  : &layby_day_customer(day, index - day->depots->len)->place;
}

LaybyPlace *layby_day_edit_place(LaybyDay *day, guint index) {
  return index < day->depots->len ? &layby_day_edit_depot(day, index)->place
                                  : &layby_day_edit_customer(day, index - day->depots->len)->place;
}

LaybyVehicleType *layby_day_edit_type(LaybyDay *day, guint index) {
  return g_ptr_array_index(day->types, index);
}

void layby_day_set_traffic(LaybyDay *day, const LaybyProfile *traffic) {
  LaybyProfile *old = day->traffic;
  day->traffic = layby_profile_ref(traffic);
  layby_profile_unref(old);
}

guint layby_day_n_load_units(const LaybyDay *day) {
  return g_strv_length(day->load_units);
}

int layby_day_find_customer(const LaybyDay *day, const char *id) {
  for (guint i = 0; i < day->customers->len; i++)
    if (g_str_equal(layby_day_customer(day, i)->place.id, id))
      return (int)i;
  return -1;
}

GHashTable *layby_day_index_ids(const LaybyDay *day) {
  GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < day->customers->len; i++)
    g_hash_table_insert(index, layby_day_customer(day, i)->place.id, GUINT_TO_POINTER(i + 1));
  return index;
}

const LaybyDepot *layby_day_type_depot(const LaybyDay *day, guint type) {
  int depot = layby_day_type(day, type)->depot;
  return depot >= 0 && (guint)depot < day->depots->len ? layby_day_depot(day, depot) : NULL;
}

const LaybyPlace *layby_day_stop_place(const LaybyDay *day, guint type, int stop) {
  if (stop != LAYBY_DEPOT)
    return &layby_day_customer(day, stop)->place;
  const LaybyDepot *depot = layby_day_type_depot(day, type);
  return depot ? &depot->place : NULL;
}

LaybyRules layby_day_type_rules(const LaybyDay *day, guint type) {
  const LaybyVehicleType *own = layby_day_type(day, type);
  return own->has_rules ? own->rules : day->rules;
}

gboolean layby_day_type_reloads(const LaybyDay *day, guint type) {
  return day->second_trips || layby_day_type(day, type)->second_trips;
}

gboolean layby_day_type_hours(const LaybyDay *day, guint type, LaybyWindow *hours) {
  const LaybyDepot *depot = layby_day_type_depot(day, type);
  const LaybyVehicleType *own = layby_day_type(day, type);
  *hours = depot ? depot->hours : own->shift;
  if (!depot || !own->has_shift)
    return depot != NULL;

  /* As with a window, a shift that is over before the depot opens means the next morning. */
  double later = own->shift.closes < depot->hours.opens ? LAYBY_MINUTES_A_DAY : 0;
  LaybyWindow both = {fmax(hours->opens, own->shift.opens + later),
                      fmin(hours->closes, own->shift.closes + later)};
  *hours = both.opens <= both.closes ? both : own->shift;
  return both.opens <= both.closes;
}

char *layby_day_vehicle_name(const LaybyDay *day, LaybyVehicle vehicle) {
  return g_strdup_printf("%s %u", layby_day_type(day, vehicle.type)->name, vehicle.number);
}

const char *layby_objective_id(LaybyObjective objective) {
  return objective_ids[(objective.vehicles_first ? N_MEASURES : 0) + objective.measure];
}

gboolean layby_objective_parse(const char *id, LaybyObjective *objective) {
  int found = layby_names_find(objective_ids, G_N_ELEMENTS(objective_ids), id);
  if (found >= 0)
    *objective = (LaybyObjective){found >= N_MEASURES, (LaybyMeasure)(found % N_MEASURES)};
  return found >= 0;
}
