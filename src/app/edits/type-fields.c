/* The fields of a vehicle type. */
#include "app/edits/field-kinds.h"
#include "app/edits/items.h"
#include "app/edits/typing.h"

#include <glib/gi18n.h>
#include <math.h>

#define FASTEST 300
#define DEAREST 1e6

static gboolean set_name(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                         GError **error) {
  if (*text == '\0')
    return layby_refuse(error, _("Enter a name, such as Lorry."));
  int holder = layby_day_find_type(day, text);
  if (holder >= 0 && (guint)holder != slot.item)
    return layby_refuse(error, _("Another type has this name. Enter a different one."));
  return layby_replace_text(value, text);
}

/* The depots come first, and "No depot" last. */
static char *get_depot(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return layby_choice_text(layby_day_type_depot(day, slot.item) ? *(const int *)value
                                                                : (int)day->depots->len);
}

static gboolean set_depot(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                          GError **error) {
  int choice = layby_choice_position(text);
  *(int *)value = (guint)choice < day->depots->len ? choice : LAYBY_NO_DEPOT;
  return TRUE;
}

static void list_depots(const LaybyDay *day, GStrvBuilder *options) {
  for (guint i = 0; i < day->depots->len; i++)
    g_strv_builder_add(options, layby_place_title(&layby_day_depot(day, i)->place));
  g_strv_builder_add(options, _("No depot"));
}

static char *get_shift(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  const LaybyVehicleType *type = value;
  return g_strdup(type->has_shift ? layby_window_text(type->shift).text : "");
}

static gboolean set_shift(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                          GError **error) {
  LaybyVehicleType *type = value;
  if (*text && !layby_entered_hours(text, FALSE, &type->shift, error))
    return FALSE;
  type->has_shift = *text != '\0';
  return TRUE;
}

static gboolean is_same_curve(LaybyFuelCurve a, LaybyFuelCurve b) {
  return a.a == b.a && a.b == b.b && a.c == b.c && a.d == b.d && a.min_speed == b.min_speed &&
         a.max_speed == b.max_speed;
}

/* The presets come first, and "Own curve" last. */
static char *get_curve(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  LaybyFuelPreset preset = 0;
  while (preset < LAYBY_N_FUEL_CURVES &&
         !is_same_curve(layby_fuel_curve(preset), *(const LaybyFuelCurve *)value))
    preset++;
  return layby_choice_text(preset);
}

static gboolean set_curve(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                          GError **error) {
  int choice = layby_choice_position(text);
  if (choice >= LAYBY_N_FUEL_CURVES)
    return layby_refuse(error, _("For a curve of your own, change the coefficients below."));
  *(LaybyFuelCurve *)value = layby_fuel_curve((LaybyFuelPreset)choice);
  return TRUE;
}

static void list_curves(const LaybyDay *day, GStrvBuilder *options) {
  g_strv_builder_add_many(options, _("Diesel van"), _("Rigid lorry"), _("Articulated lorry"),
                          _("Own curve"), NULL);
}

static char *get_curve_speed(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return layby_decimal_kind.get(slot, day, value);
}

/* Each of the curve's two speeds bounds the other. */
static gboolean set_curve_speed(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                                GError **error) {
  const LaybyFuelCurve *curve = &layby_day_type(day, slot.item)->fuel;
  LaybyField bounded = *slot.field;
  if (value == &curve->min_speed)
    bounded.most = curve->max_speed;
  else
    bounded.least = curve->min_speed;
  return layby_decimal_kind.set((LaybySlot){&bounded, slot.item}, day, value, text, error);
}

static const LaybyFieldKind name_kind = {LAYBY_CONTROL_TEXT, layby_get_text, set_name};
static const LaybyFieldKind depot_kind = {LAYBY_CONTROL_CHOICE, get_depot, set_depot, list_depots};
static const LaybyFieldKind shift_kind = {LAYBY_CONTROL_TEXT, get_shift, set_shift};
static const LaybyFieldKind curve_kind = {LAYBY_CONTROL_CHOICE, get_curve, set_curve, list_curves};
static const LaybyFieldKind curve_speed_kind = {LAYBY_CONTROL_NUMBER, get_curve_speed,
                                                set_curve_speed};

#define NUMBER(member) LAYBY_TYPE_MEMBER(member), &layby_decimal_kind

const LaybyField layby_type_fields[] = {
    {"type.name", LAYBY_TYPE_MEMBER(name), &name_kind},
    {"type.count", LAYBY_TYPE_MEMBER(count), &layby_whole_kind, LAYBY_UNIT_NONE, 0,
     LAYBY_MAX_CUSTOMERS, N_("No limit"), LAYBY_UNLIMITED},
    {"type.depot", LAYBY_TYPE_MEMBER(depot), &depot_kind},
    {"type.capacity", NUMBER(capacity), LAYBY_UNIT_LOAD, 0, LAYBY_VERY_MANY, N_("No limit"),
     INFINITY},
    {"type.skills", LAYBY_TYPE_MEMBER(skills), &layby_words_kind, .blank = N_("None")},
    {"type.shift", LAYBY_OF_TYPE, 0, &shift_kind, .blank = N_("The depot’s hours")},
    {"type.speed-factor", NUMBER(speed_factor), LAYBY_UNIT_PER_CENT, 0.05, 5},
    {"type.loading", NUMBER(loading), LAYBY_UNIT_MINUTES, 0, LAYBY_MINUTES_A_DAY, "0"},
    {"type.unloading", NUMBER(unloading), LAYBY_UNIT_MINUTES, 0, LAYBY_MINUTES_A_DAY, "0"},
    {"type.second-trips", LAYBY_TYPE_MEMBER(second_trips), &layby_switch_kind},
    {"type.cost-a-day", NUMBER(cost_a_day), LAYBY_UNIT_MONEY, 0, LAYBY_VERY_MANY},
    {"type.cost-a-km", NUMBER(cost_a_km), LAYBY_UNIT_MONEY_A_DISTANCE, 0, DEAREST},
    {"type.cost-an-hour", NUMBER(cost_an_hour), LAYBY_UNIT_MONEY, 0, LAYBY_VERY_MANY},
    {"type.fuel", LAYBY_TYPE_MEMBER(fuel), &curve_kind},
    {"type.fuel-a", NUMBER(fuel.a), LAYBY_UNIT_NONE, -1000, 1000},
    {"type.fuel-b", NUMBER(fuel.b), LAYBY_UNIT_NONE, -1000, 1000},
    {"type.fuel-c", NUMBER(fuel.c), LAYBY_UNIT_NONE, -1000, 1000},
    {"type.fuel-d", NUMBER(fuel.d), LAYBY_UNIT_NONE, -1000, 1000},
    {"type.fuel-slowest", LAYBY_TYPE_MEMBER(fuel.min_speed), &curve_speed_kind, LAYBY_UNIT_SPEED, 1,
     FASTEST},
    {"type.fuel-fastest", LAYBY_TYPE_MEMBER(fuel.max_speed), &curve_speed_kind, LAYBY_UNIT_SPEED, 1,
     FASTEST},
    {"type.co2e", NUMBER(co2e_a_litre), LAYBY_UNIT_KILOGRAMS, 0, 100},
    {NULL},
};
