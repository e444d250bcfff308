#include "app/edits/customer-rows.h"

#include "app/edits/field-kinds.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static void clear_column(gpointer column) {
  g_free(((LaybyColumn *)column)->title);
}

static void add_columns(GArray *columns, const LaybyDay *day, const char *id, const char *title,
                        int width) {
  const LaybyField *field = layby_field(id);
  guint n_parts = field->unit == LAYBY_UNIT_LOAD     ? layby_day_n_load_units(day)
                  : field->unit == LAYBY_UNIT_DETAIL ? g_strv_length(day->detail_labels)
                                                     : 1;
  for (guint part = 0; part < n_parts; part++) {
    LaybyColumn column = {.slot = {field, 0, part}};
    g_autofree char *unit = layby_slot_unit(column.slot, day);
    const char *name = title ? title : layby_slot_title(column.slot, day);
    column.title = *unit ? g_strdup_printf("%s (%s)", name, unit) : g_strdup(name);
    column.width = MAX(width, MIN((int)g_utf8_strlen(column.title, -1), 20));
    g_array_append_val(columns, column);
  }
}

GArray *layby_customer_columns(const LaybyDay *day) {
  gboolean collections = FALSE, skills = FALSE, priorities = FALSE, addresses = FALSE;
  guint windows = 0;
  for (guint i = 0; i < day->customers->len; i++) {
    const LaybyCustomer *customer = layby_day_customer(day, i);
    windows = MAX(windows, customer->n_windows);
    for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
      collections |= customer->collection[unit] != 0;
    skills |= customer->skills[0] != NULL;
    priorities |= customer->priority != 0;
    addresses |= customer->place.address[0] != '\0';
  }

  GArray *columns = g_array_new(FALSE, FALSE, sizeof(LaybyColumn));
  g_array_set_clear_func(columns, clear_column);
  add_columns(columns, day, "customer.name", _("Name"), 18);
  LaybyColumn vehicle = {g_strdup(_("Vehicle")), .width = 13};
  for (guint i = 0; i < day->types->len; i++)
    vehicle.width =
        CLAMP((int)g_utf8_strlen(layby_day_type(day, i)->name, -1) + 5, vehicle.width, 20);
  g_array_append_val(columns, vehicle);
  add_columns(columns, day, "customer.windows", _("Windows"), windows > 1 ? 26 : 13);
  add_columns(columns, day, "customer.delivery", _("Deliver"), 6);
  if (collections)
    add_columns(columns, day, "customer.collection", _("Collect"), 6);
  add_columns(columns, day, "customer.service", _("Service"), 6);
  if (priorities)
    add_columns(columns, day, "customer.priority", _("Priority"), 6);
  if (skills)
    add_columns(columns, day, "customer.skills", _("Skills"), 12);
  add_columns(columns, day, "customer.id", _("ID"), 8);
  if (addresses)
    add_columns(columns, day, "customer.address", _("Address"), 28);
  add_columns(columns, day, "customer.position", _("Position"), 23);
  add_columns(columns, day, "customer.detail", NULL, 16);
  return columns;
}

LaybyBerth *layby_customer_berths(const LaybyDay *day, const LaybyPlan *plan) {
  if (!plan)
    return NULL;
  LaybyBerth *berths = g_new0(LaybyBerth, day->customers->len + 1);
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    for (guint position = 0; position < route->stops->len; position++)
      if (layby_route_stop(route, position) != LAYBY_DEPOT)
        berths[layby_route_stop(route, position)] = (LaybyBerth){route->vehicle, position};
    for (guint f = 0; f < route->faults->len; f++) {
      const LaybyFault *fault = &g_array_index(route->faults, LaybyFault, f);
      if (fault->rule == LAYBY_RULE_WINDOW && fault->stop >= 0)
        berths[fault->stop].late = TRUE;
    }
  }
  return berths;
}

char *layby_berth_text(const LaybyDay *day, const LaybyBerth *berths, guint customer) {
  if (!berths)
    return g_strdup("");
  if (berths[customer].vehicle.number == 0)
    return g_strdup(_("Unplanned"));
  g_autofree char *name = layby_day_vehicle_name(day, berths[customer].vehicle);
  /* Translators: a vehicle that comes after the customer's window, such as "Van 3, late". */
  return berths[customer].late ? g_strdup_printf(_("%s, late"), name) : g_steal_pointer(&name);
}

/* In lower case and without accents. */
static char *fold(const char *text) {
  if (g_str_is_ascii(text))
    return g_ascii_strdown(text, -1);
  g_autofree char *lower = g_utf8_casefold(text, -1);
  g_autofree char *parted = g_utf8_normalize(lower, -1, G_NORMALIZE_ALL);
  GString *folded = g_string_new(NULL);
  for (const char *at = parted; at && *at; at = g_utf8_next_char(at))
    if (!g_unichar_ismark(g_utf8_get_char(at)))
      g_string_append_unichar(folded, g_utf8_get_char(at));
  return g_string_free(folded, FALSE);
}

static gboolean has_words(const LaybyDay *day, const LaybyBerth *berths, guint index, GStrv words) {
  const LaybyCustomer *customer = layby_day_customer(day, index);
  g_autofree char *vehicle = layby_berth_text(day, berths, index);
  g_autofree char *skills = g_strjoinv(" ", customer->skills);
  g_autofree char *details = g_strjoinv(" ", customer->details);
  g_autofree char *all = g_strjoin(" ", customer->place.id, customer->place.name,
                                   customer->place.address, skills, details, vehicle, NULL);
  g_autofree char *folded = fold(all);
  for (; *words; words++)
    if (!strstr(folded, *words))
      return FALSE;
  return TRUE;
}

/* Compared in this order. Rows that are alike keep the day's order. */
typedef struct {
  double first, second;
  char *text;
  guint customer;
} SortKey;

static SortKey sort_key(const LaybyDay *day, const LaybyBerth *berths, LaybySlot slot) {
  const LaybyCustomer *customer = layby_day_customer(day, slot.item);
  if (!slot.field) {
    LaybyBerth berth = berths ? berths[slot.item] : (LaybyBerth){0};
    return (SortKey){(double)berth.vehicle.type * G_MAXUINT + berth.vehicle.number, berth.position};
  }
  const char *member = (const char *)customer + slot.field->offset;
  if (slot.field->kind == &layby_decimal_kind)
    return (SortKey){((const double *)member)[slot.part]};
  if (slot.field->kind == &layby_whole_kind)
    return (SortKey){*(const int *)member};
  if (g_str_equal(slot.field->id, "customer.windows"))
    return customer->n_windows > 0
               ? (SortKey){customer->windows[0].opens, customer->windows[0].closes}
               : (SortKey){INFINITY};
  if (g_str_equal(slot.field->id, "customer.position"))
    return day->geographic ? (SortKey){customer->place.point.y, customer->place.point.x}
                           : (SortKey){customer->place.point.x, customer->place.point.y};

  g_autofree char *text = g_str_equal(slot.field->id, "customer.name")
                              ? g_strdup(layby_place_title(&customer->place))
                              : layby_slot_get(slot, day);
  g_autofree char *folded = fold(text);
  /* This key puts `Shop 9` before `Shop 10`. */
  return (SortKey){*text == '\0', 0, g_utf8_collate_key_for_filename(folded, -1)};
}

static int compare_keys(gconstpointer first, gconstpointer second, gpointer descending) {
  const SortKey *a = descending ? second : first, *b = descending ? first : second;
  if (a->first != b->first)
    return a->first < b->first ? -1 : 1;
  if (a->second != b->second)
    return a->second < b->second ? -1 : 1;
  return g_strcmp0(a->text, b->text);
}

static void sort_rows(GArray *rows, const LaybyDay *day, const LaybyBerth *berths, LaybySlot slot,
                      gboolean descending) {
  g_autofree SortKey *keys = g_new(SortKey, rows->len);
  for (guint i = 0; i < rows->len; i++) {
    slot.item = g_array_index(rows, guint, i);
    keys[i] = sort_key(day, berths, slot);
    keys[i].customer = slot.item;
  }
  g_qsort_with_data(keys, (int)rows->len, sizeof *keys, compare_keys, GINT_TO_POINTER(descending));
  for (guint i = 0; i < rows->len; i++) {
    g_array_index(rows, guint, i) = keys[i].customer;
    g_free(keys[i].text);
  }
}

/* The vehicle that `folded` names in full; number 0 if there is none. */
static LaybyVehicle find_vehicle(const LaybyDay *day, const char *folded) {
  const char *last_word = strrchr(folded, ' ');
  guint number = last_word ? (guint)g_ascii_strtoull(last_word, NULL, 10) : 0;
  for (guint type = 0; number > 0 && type < day->types->len; type++) {
    g_autofree char *name = layby_day_vehicle_name(day, (LaybyVehicle){type, number});
    g_autofree char *folded_name = fold(name);
    if (g_str_equal(folded_name, folded))
      return (LaybyVehicle){type, number};
  }
  return (LaybyVehicle){0, 0};
}

GArray *layby_customer_rows(const LaybyDay *day, const LaybyBerth *berths, const char *query,
                            const LaybyColumn *sort, gboolean descending) {
  g_autofree char *folded = fold(query);
  g_auto(GStrv) words = g_strsplit(g_strstrip(folded), " ", -1);
  LaybyVehicle vehicle = find_vehicle(day, folded);

  GArray *rows = g_array_sized_new(FALSE, FALSE, sizeof(guint), day->customers->len);
  for (guint i = 0; i < day->customers->len; i++)
    if (berths && vehicle.number > 0 ? layby_vehicle_equal(berths[i].vehicle, vehicle)
                                     : !words[0] || has_words(day, berths, i, words))
      g_array_append_val(rows, i);
  if (sort && rows->len > 1)
    sort_rows(rows, day, berths, sort->slot, descending);
  return rows;
}
