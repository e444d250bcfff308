/* The fields of depots and customers. */
#include "app/edits/field-kinds.h"
#include "app/edits/items.h"
#include "app/edits/typing.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean set_id(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                       GError **error) {
  char **id = value;
  if (*text == '\0')
    return layby_refuse(error, _("Enter an ID, such as A17."));
  const LaybyPlace *holder = layby_day_find_place(day, text);
  if (holder && holder->id != *id)
    return layby_refuse(error, _("%s has this ID already. Enter another."),
                        layby_place_title(holder));
  return layby_replace_text(id, text);
}

static char *get_position(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  const LaybyPlace *place = value;
  return place->unlocated ? g_strdup("") : layby_entered_point_text(place->point, day->geographic);
}

static gboolean set_position(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                             GError **error) {
  LaybyPlace *place = value;
  LaybyPoint point = {0};
  /* Without a position, the address can be looked up again. */
  gboolean forget = *text == '\0' && *place->address && day->geographic;
  if (!forget && !layby_entered_point(text, day->geographic, &point, error))
    return FALSE;
  layby_place_move(place, point);
  place->unlocated = forget;
  return TRUE;
}

static char *get_hours(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  const LaybyWindow *hours = value;
  if (isfinite(hours->closes))
    return g_strdup(layby_window_text(*hours).text);
  if (hours->opens == 0)
    return g_strdup("");
  /* Translators: a depot that opens at this time and never closes. It must read back: use a word
   * that data/sheet-words.ini lists under "from". */
  return g_strdup_printf(_("from %s"), layby_clock_short_text(hours->opens).text);
}

static gboolean set_hours(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                          GError **error) {
  if (*text)
    return layby_entered_hours(text, TRUE, value, error);
  *(LaybyWindow *)value = (LaybyWindow){0, INFINITY};
  return TRUE;
}

static char *get_windows(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  g_autofree char *windows = layby_customer_windows_text(value);
  GString *spaced = g_string_new(windows);
  g_string_replace(spaced, ";", "; ", 0);
  return g_string_free(spaced, FALSE);
}

static gboolean set_windows(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                            GError **error) {
  LaybyCustomer *customer = value;
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  int count = layby_entered_windows(text, windows);
  if (count < 0)
    return layby_refuse(error,
                        _("Enter up to %d windows, such as 08:00-10:00; 14:00-16:00, or nothing "
                          "for any time."),
                        LAYBY_MAX_WINDOWS);
  customer->n_windows = count;
  for (int i = 0; i < count; i++) {
    double midnight = (floor(windows[i].opens / LAYBY_MINUTES_A_DAY) + 1) * LAYBY_MINUTES_A_DAY;
    customer->windows[i] =
        (LaybyWindow){windows[i].opens, isinf(windows[i].closes) ? midnight : windows[i].closes};
  }
  return TRUE;
}

static char *get_pin(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  const LaybyVehicle *pin = value;
  return layby_choice_text(pin->number > 0 ? (int)pin->type + 1 : 0);
}

static gboolean set_pin(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                        GError **error) {
  int choice = layby_choice_position(text);
  *(LaybyVehicle *)value = choice > 0 ? (LaybyVehicle){choice - 1, 1} : (LaybyVehicle){0, 0};
  return TRUE;
}

static void list_pins(const LaybyDay *day, GStrvBuilder *options) {
  g_strv_builder_add(options, _("No vehicle"));
  for (guint i = 0; i < day->types->len; i++)
    g_strv_builder_add(options, layby_day_type(day, i)->name);
}

static gboolean is_pinned(LaybySlot slot, const LaybyDay *day) {
  return layby_day_customer(day, slot.item)->pin.number > 0;
}

static char *get_pin_number(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return g_strdup_printf("%u", ((const LaybyVehicle *)value)->number);
}

static gboolean set_pin_number(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                               GError **error) {
  LaybyVehicle *pin = value;
  int count = layby_day_type(day, pin->type)->count;
  double number = 0;
  if (!layby_entered_number(text, 1, count > 0 ? count : LAYBY_MAX_CUSTOMERS, TRUE, &number, error))
    return FALSE;
  pin->number = (guint)number;
  return TRUE;
}

static char *get_detail(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return g_strdup(layby_customer_detail(value, slot.part));
}

static gboolean set_detail(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                           GError **error) {
  LaybyCustomer *customer = value;
  GStrv details = g_new0(char *, g_strv_length(day->detail_labels) + 1);
  for (guint column = 0; day->detail_labels[column]; column++)
    details[column] =
        g_strdup(column == slot.part ? text : layby_customer_detail(customer, column));
  g_strfreev(customer->details);
  customer->details = details;
  return TRUE;
}

static const LaybyFieldKind id_kind = {LAYBY_CONTROL_TEXT, layby_get_text, set_id};
static const LaybyFieldKind position_kind = {LAYBY_CONTROL_TEXT, get_position, set_position};
static const LaybyFieldKind hours_kind = {LAYBY_CONTROL_TEXT, get_hours, set_hours};
static const LaybyFieldKind windows_kind = {LAYBY_CONTROL_TEXT, get_windows, set_windows};
static const LaybyFieldKind pin_kind = {LAYBY_CONTROL_CHOICE, get_pin, set_pin, list_pins};
static const LaybyFieldKind pin_number_kind = {LAYBY_CONTROL_NUMBER, get_pin_number,
                                               set_pin_number};
static const LaybyFieldKind detail_kind = {LAYBY_CONTROL_TEXT, get_detail, set_detail};

const LaybyField layby_place_fields[] = {
    {"depot.id", LAYBY_DEPOT_MEMBER(place.id), &id_kind},
    {"depot.name", LAYBY_DEPOT_MEMBER(place.name), &layby_text_kind},
    {"depot.address", LAYBY_DEPOT_MEMBER(place.address), &layby_text_kind},
    {"depot.position", LAYBY_DEPOT_MEMBER(place), &position_kind, LAYBY_UNIT_POINT,
     .blank = N_("Not found yet")},
    {"depot.hours", LAYBY_DEPOT_MEMBER(hours), &hours_kind, .blank = N_("Always")},

    {"customer.id", LAYBY_CUSTOMER_MEMBER(place.id), &id_kind},
    {"customer.name", LAYBY_CUSTOMER_MEMBER(place.name), &layby_text_kind},
    {"customer.address", LAYBY_CUSTOMER_MEMBER(place.address), &layby_text_kind},
    {"customer.position", LAYBY_CUSTOMER_MEMBER(place), &position_kind, LAYBY_UNIT_POINT,
     .blank = N_("Not found yet")},
    {"customer.windows", LAYBY_OF_CUSTOMER, 0, &windows_kind, .blank = N_("Any time")},
    {"customer.service", LAYBY_CUSTOMER_MEMBER(service), &layby_decimal_kind, LAYBY_UNIT_MINUTES, 0,
     LAYBY_MINUTES_A_DAY, "0"},
    {"customer.delivery", LAYBY_CUSTOMER_MEMBER(delivery), &layby_decimal_kind, LAYBY_UNIT_LOAD, 0,
     LAYBY_VERY_MANY, "0"},
    {"customer.collection", LAYBY_CUSTOMER_MEMBER(collection), &layby_decimal_kind, LAYBY_UNIT_LOAD,
     0, LAYBY_VERY_MANY, "0"},
    {"customer.skills", LAYBY_CUSTOMER_MEMBER(skills), &layby_words_kind, .blank = N_("None")},
    {"customer.priority", LAYBY_CUSTOMER_MEMBER(priority), &layby_whole_kind, LAYBY_UNIT_NONE,
     -1000, 1000, "0"},
    {"customer.pin", LAYBY_CUSTOMER_MEMBER(pin), &pin_kind},
    {"customer.pin-number", LAYBY_CUSTOMER_MEMBER(pin), &pin_number_kind, .applies = is_pinned},
    {"customer.detail", LAYBY_OF_CUSTOMER, 0, &detail_kind, LAYBY_UNIT_DETAIL},
    {NULL},
};
