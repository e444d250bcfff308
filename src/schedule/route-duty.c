#include "schedule/route-duty.h"

#include "model/leg.h"

LaybyRouteDuty *layby_route_duty_new(const LaybyDay *day) {
  LaybyRouteDuty *self = g_new0(LaybyRouteDuty, 1);
  self->day = day;
  self->paces = layby_paces_new(day);
  self->breaks = layby_breaks_new();
  self->visits = g_array_new(FALSE, FALSE, sizeof(LaybyVisit));
  self->windows = g_array_new(FALSE, FALSE, sizeof(LaybyWindow));
  self->distances = g_array_new(FALSE, TRUE, sizeof(double));
  return self;
}

void layby_route_duty_free(LaybyRouteDuty *self) {
  layby_paces_free(self->paces);
  layby_breaks_free(self->breaks);
  g_array_unref(self->visits);
  g_array_unref(self->windows);
  g_array_unref(self->distances);
  g_free(self);
}

static LaybyVisit customer_visit(LaybyRouteDuty *self, guint type, int stop, guint index) {
  const LaybyCustomer *customer = layby_day_customer(self->day, stop);
  LaybyWindow *windows = &g_array_index(self->windows, LaybyWindow, index * LAYBY_MAX_WINDOWS);
  return (LaybyVisit){
      .windows = windows,
      .n_windows = layby_customer_windows(customer, layby_day_type_depot(self->day, type), windows),
      .allows_break = TRUE,
      .service = customer->service,
  };
}

void layby_route_duty_set(LaybyRouteDuty *self, guint type, const int *stops, guint n_stops) {
  const LaybyDay *day = self->day;
  const LaybyVehicleType *vehicle = layby_day_type(day, type);
  guint n_visits = n_stops + 2;
  g_array_set_size(self->visits, n_visits);
  g_array_set_size(self->distances, n_visits);
  g_array_set_size(self->windows, n_visits * LAYBY_MAX_WINDOWS);
  LaybyVisit *visits = &g_array_index(self->visits, LaybyVisit, 0);
  self->duty.visits = visits;
  self->duty.n_visits = n_visits;
  self->on_duty = layby_duty_set_type(&self->duty, day, type);
  self->has_roads = TRUE;

  visits[0] = layby_depot_visit(vehicle->loading, day->breaks_anywhere);
  const LaybyPlace *from = layby_day_stop_place(day, type, LAYBY_DEPOT);
  for (guint i = 1; i < n_visits; i++) {
    int stop = i <= n_stops ? stops[i - 1] : LAYBY_DEPOT;
    if (stop != LAYBY_DEPOT)
      visits[i] = customer_visit(self, type, stop, i);
    else
      visits[i] = layby_depot_visit(vehicle->unloading + (i <= n_stops ? vehicle->loading : 0),
                                    day->breaks_anywhere);

    const LaybyPlace *to = layby_day_stop_place(day, type, stop);
    LaybyLeg leg = layby_day_leg(day, from, to);
    if (!isfinite(leg.minutes)) {
      self->has_roads = FALSE;
      leg = (LaybyLeg){0, 0};
    }
    visits[i].road = leg.minutes / vehicle->speed_factor;
    visits[i].pace = layby_paces_of_leg(self->paces, from, to);
    g_array_index(self->distances, double, i) = leg.distance;
    from = to;
  }
}
