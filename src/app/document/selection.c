/* The selection and the time cursor that all views share. */
#include "app/document/private.h"

#include <math.h>
#include <string.h>

/* The vehicle to go with these customers, given the one that is selected now. */
static LaybyVehicle vehicle_for(LaybyDocument *self, const guint *customers, guint n) {
  const LaybyPlan *plan = layby_document_get_project(self)->plan;
  if (!plan)
    return (LaybyVehicle){0};
  int route = n > 0 ? layby_plan_find_customer(plan, customers[0], NULL)
                    : layby_plan_find_vehicle(plan, self->vehicle);
  return route < 0 ? (LaybyVehicle){0} : layby_plan_route(plan, route)->vehicle;
}

static gboolean set_selection(LaybyDocument *self, const guint *customers, guint n,
                              LaybyVehicle vehicle) {
  gboolean same_customers =
      n == self->selected->len &&
      (n == 0 || memcmp(customers, self->selected->data, n * sizeof(guint)) == 0);
  if (same_customers && layby_vehicle_equal(vehicle, self->vehicle))
    return FALSE;

  /* `customers` may be part of the old selection. */
  g_autoptr(GArray) old = self->selected;
  self->selected = g_array_sized_new(FALSE, FALSE, sizeof(guint), n);
  g_hash_table_remove_all(self->selected_set);
  for (guint i = 0; i < n; i++)
    if (g_hash_table_add(self->selected_set, GUINT_TO_POINTER(customers[i])))
      g_array_append_val(self->selected, customers[i]);
  self->vehicle = vehicle;
  return TRUE;
}

gboolean layby_document_follow_selection(LaybyDocument *self, const LaybyDay *old_day) {
  const LaybyDay *day = layby_document_get_day(self);
  g_autoptr(GHashTable) ids = NULL;
  g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < self->selected->len; i++) {
    guint index = g_array_index(self->selected, guint, i);
    const char *id = layby_day_customer(old_day, index)->place.id;
    if (index >= day->customers->len ||
        !g_str_equal(id, layby_day_customer(day, index)->place.id)) {
      if (!ids)
        ids = layby_day_index_ids(day);
      guint found = GPOINTER_TO_UINT(g_hash_table_lookup(ids, id));
      /* An id that is gone while nobody has left was renamed. */
      if (found == 0 && day->customers->len != old_day->customers->len)
        continue;
      index = found > 0 ? found - 1 : index;
    }
    g_array_append_val(kept, index);
  }
  const guint *customers = (const guint *)kept->data;
  return set_selection(self, customers, kept->len, vehicle_for(self, customers, kept->len));
}

const guint *layby_document_get_selected_customers(LaybyDocument *self, guint *n) {
  if (n)
    *n = self->selected->len;
  return (const guint *)self->selected->data;
}

int layby_document_get_selected_customer(LaybyDocument *self) {
  return self->selected->len > 0 ? (int)g_array_index(self->selected, guint, 0) : -1;
}

gboolean layby_document_is_selected(LaybyDocument *self, guint customer) {
  return g_hash_table_contains(self->selected_set, GUINT_TO_POINTER(customer));
}

LaybyVehicle layby_document_get_selected_vehicle(LaybyDocument *self) {
  return self->vehicle;
}

const LaybyRoute *layby_document_get_selected_route(LaybyDocument *self) {
  int route = self->shown ? layby_plan_find_vehicle(self->shown, self->vehicle) : -1;
  return route < 0 ? NULL : layby_plan_route(self->shown, route);
}

void layby_document_select_customers(LaybyDocument *self, const guint *customers, guint n) {
  for (guint i = 0; i < n; i++)
    g_return_if_fail(customers[i] < layby_document_get_day(self)->customers->len);
  if (set_selection(self, customers, n, vehicle_for(self, customers, n)))
    g_signal_emit_by_name(self, "selection-changed");
}

void layby_document_select_vehicle(LaybyDocument *self, LaybyVehicle vehicle) {
  if (set_selection(self, NULL, 0, vehicle.number > 0 ? vehicle : (LaybyVehicle){0}))
    g_signal_emit_by_name(self, "selection-changed");
}

void layby_document_select_stop(LaybyDocument *self, LaybyVehicle vehicle, int stop) {
  if (stop == LAYBY_DEPOT)
    layby_document_select_vehicle(self, vehicle);
  else
    layby_document_select_customers(self, &(guint){stop}, 1);
}

double layby_document_get_cursor(LaybyDocument *self) {
  return self->cursor;
}

void layby_document_set_cursor(LaybyDocument *self, double time) {
  if (time == self->cursor || (isnan(time) && isnan(self->cursor)))
    return;
  self->cursor = time;
  g_signal_emit_by_name(self, "cursor-changed");
}
