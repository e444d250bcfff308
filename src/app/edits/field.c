#include "app/edits/field-kinds.h"
#include "model/display.h"

#include <glib/gi18n.h>

const LaybyField *layby_field(const char *id) {
  const LaybyField *const tables[] = {layby_day_fields, layby_place_fields, layby_rules_fields,
                                      layby_type_fields};
  for (guint i = 0; i < G_N_ELEMENTS(tables); i++)
    for (const LaybyField *field = tables[i]; field->id; field++)
      if (g_str_equal(field->id, id))
        return field;
  g_error("There is no field called %s", id);
}

LaybyControl layby_field_control(const LaybyField *field) {
  return field->kind->control;
}

const char *layby_field_blank(const LaybyField *field) {
  return field->blank ? _(field->blank) : NULL;
}

GStrv layby_field_options(const LaybyField *field, const LaybyDay *day) {
  g_autoptr(GStrvBuilder) options = g_strv_builder_new();
  field->kind->options(day, options);
  return g_strv_builder_end(options);
}

/* NULL if the day has no such item. */
static gpointer find_value(LaybySlot slot, const LaybyDay *day) {
  const GPtrArray *const lists[] = {
      [LAYBY_OF_DEPOT] = day->depots,
      [LAYBY_OF_TYPE] = day->types,
      [LAYBY_OF_CUSTOMER] = day->customers,
      [LAYBY_OF_ZONE] = day->zones,
  };
  const GPtrArray *list = lists[slot.field->owner];
  if (list && slot.item >= list->len)
    return NULL;
  char *owner = list ? list->pdata[slot.item] : (gpointer)day;
  gsize part = slot.field->unit == LAYBY_UNIT_LOAD ? slot.part * sizeof(double) : 0;
  return owner + slot.field->offset + part;
}

guint layby_field_n_parts(const LaybyField *field, const LaybyDay *day, guint item) {
  LaybySlot slot = {field, item};
  if (!find_value(slot, day) || (field->applies && !field->applies(slot, day)))
    return 0;
  if (field->unit == LAYBY_UNIT_LOAD)
    return layby_day_n_load_units(day);
  return field->unit == LAYBY_UNIT_DETAIL ? g_strv_length(day->detail_labels) : 1;
}

char *layby_slot_get(LaybySlot slot, const LaybyDay *day) {
  return slot.field->kind->get(slot, day, find_value(slot, day));
}

gboolean layby_slot_set(LaybySlot slot, LaybyDay *day, const char *text, GError **error) {
  if (slot.field->owner == LAYBY_OF_CUSTOMER)
    layby_day_edit_customer(day, slot.item);

  /* Pasted text may bring control characters, which no file can hold. */
  g_autofree char *clean = g_utf8_make_valid(text, -1);
  for (char *at = clean; *at; at++)
    if (g_ascii_iscntrl(*at) && *at != '\n')
      *at = ' ';
  return slot.field->kind->set(slot, day, find_value(slot, day), g_strstrip(clean), error);
}

char *layby_slot_unit(LaybySlot slot, const LaybyDay *day) {
  switch (slot.field->unit) {
  case LAYBY_UNIT_MINUTES:
    return g_strdup(_("min"));
  case LAYBY_UNIT_PER_CENT:
    return g_strdup("%");
  case LAYBY_UNIT_SPEED:
    return g_strdup(layby_display_speed_unit());
  case LAYBY_UNIT_MONEY:
    return g_strdup(day->currency);
  case LAYBY_UNIT_MONEY_A_DISTANCE:
    return g_strjoin("/", day->currency, layby_display_distance_unit(), NULL);
  case LAYBY_UNIT_KILOGRAMS:
    return g_strdup(_("kg"));
  case LAYBY_UNIT_POINT:
    return g_strdup(day->geographic ? "" : _("km"));
  case LAYBY_UNIT_LOAD:
    return g_strdup(day->load_units[slot.part]);
  default:
    return g_strdup("");
  }
}

const char *layby_slot_title(LaybySlot slot, const LaybyDay *day) {
  return slot.field->unit == LAYBY_UNIT_DETAIL ? day->detail_labels[slot.part] : NULL;
}
