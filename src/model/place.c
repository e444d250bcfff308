#include "model/place.h"

#include <math.h>

static LaybyPlace new_place(const char *id) {
  return (LaybyPlace){
      .id = g_strdup(id),
      .name = g_strdup(""),
      .address = g_strdup(""),
      .matrix_row = LAYBY_NO_ROW,
  };
}

static LaybyPlace copy_place(LaybyPlace place) {
  place.id = g_strdup(place.id);
  place.name = g_strdup(place.name);
  place.address = g_strdup(place.address);
  return place;
}

static void clear_place(LaybyPlace *place) {
  g_free(place->id);
  g_free(place->name);
  g_free(place->address);
}

const char *layby_place_title(const LaybyPlace *place) {
  return *place->name ? place->name : place->id;
}

void layby_place_move(LaybyPlace *place, LaybyPoint point) {
  if (place->point.x != point.x || place->point.y != point.y)
    place->matrix_row = LAYBY_NO_ROW;
  place->point = point;
  place->unlocated = FALSE;
}

LaybyDepot *layby_depot_new(const char *id) {
  LaybyDepot *depot = g_new0(LaybyDepot, 1);
  depot->place = new_place(id);
  depot->hours = (LaybyWindow){6 * 60, 20 * 60};
  return depot;
}

LaybyDepot *layby_depot_copy(const LaybyDepot *depot) {
  LaybyDepot *copy = g_memdup2(depot, sizeof *depot);
  copy->place = copy_place(depot->place);
  return copy;
}

void layby_depot_free(LaybyDepot *depot) {
  clear_place(&depot->place);
  g_free(depot);
}

LaybyCustomer *layby_customer_new(const char *id) {
  LaybyCustomer *customer = g_atomic_rc_box_new0(LaybyCustomer);
  customer->place = new_place(id);
  customer->skills = g_new0(char *, 1);
  customer->details = g_new0(char *, 1);
  return customer;
}

LaybyCustomer *layby_customer_copy(const LaybyCustomer *customer) {
  LaybyCustomer *copy = g_atomic_rc_box_dup(sizeof *customer, (LaybyCustomer *)customer);
  copy->place = copy_place(customer->place);
  copy->skills = g_strdupv(customer->skills);
  copy->details = g_strdupv(customer->details);
  return copy;
}

LaybyCustomer *layby_customer_ref(const LaybyCustomer *customer) {
  return g_atomic_rc_box_acquire((LaybyCustomer *)customer);
}

static void clear_customer(gpointer data) {
  LaybyCustomer *customer = data;
  clear_place(&customer->place);
  g_strfreev(customer->skills);
  g_strfreev(customer->details);
}

void layby_customer_unref(LaybyCustomer *customer) {
  g_atomic_rc_box_release_full(customer, clear_customer);
}

guint layby_customer_windows(const LaybyCustomer *customer, const LaybyDepot *depot,
                             LaybyWindow windows[LAYBY_MAX_WINDOWS]) {
  windows[0] = (LaybyWindow){-INFINITY, INFINITY};
  for (guint i = 0; i < customer->n_windows; i++) {
    LaybyWindow window = customer->windows[i];
    if (depot && window.closes < depot->hours.opens) {
      window.opens += LAYBY_MINUTES_A_DAY;
      window.closes += LAYBY_MINUTES_A_DAY;
    }
    guint at = i;
    for (; at > 0 && windows[at - 1].opens > window.opens; at--)
      windows[at] = windows[at - 1];
    windows[at] = window;
  }

  guint last = 0;
  for (guint i = 1; i < customer->n_windows; i++) {
    if (windows[i].opens <= windows[last].closes)
      windows[last].closes = fmax(windows[last].closes, windows[i].closes);
    else
      windows[++last] = windows[i];
  }
  return last + 1;
}

char *layby_customer_windows_text(const LaybyCustomer *customer) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < customer->n_windows; i++)
    g_string_append_printf(text, "%s%s", i ? ";" : "",
                           layby_window_text(customer->windows[i]).text);
  return g_string_free(text, FALSE);
}

const char *layby_customer_detail(const LaybyCustomer *customer, guint column) {
  return column < g_strv_length(customer->details) ? customer->details[column] : "";
}

gboolean layby_vehicle_equal(LaybyVehicle a, LaybyVehicle b) {
  return a.type == b.type && a.number == b.number;
}
