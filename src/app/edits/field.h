/* Each value of a day that the planner can type or choose: how it reads, and how text becomes it.
 * Forms and the table share these, so that a value is checked the same way everywhere.
 *
 * Every value is text here, in the planner's locale and units. A switch is `0` or `1`, and a choice
 * is the position of one of its options. */
#pragma once

#include "model/day.h"

typedef struct LaybyField LaybyField;

/* One value: a field of the depot, type, customer or zone at `item`. */
typedef struct {
  const LaybyField *field;
  guint item;
  guint part; /* the load unit or the planner's own column, where the field has one for each */
} LaybySlot;

typedef enum {
  LAYBY_CONTROL_TEXT,
  LAYBY_CONTROL_NUMBER,
  LAYBY_CONTROL_SWITCH,
  LAYBY_CONTROL_CHOICE,
} LaybyControl;

/* `id` is such as `type.count`, and there must be such a field. */
const LaybyField *layby_field(const char *id);
LaybyControl layby_field_control(const LaybyField *field);
/* What an empty entry stands for, such as `No limit`; NULL if it needs no saying. */
const char *layby_field_blank(const LaybyField *field);
GStrv layby_field_options(const LaybyField *field, const LaybyDay *day);
/* How many slots the item has in this field: none if there is no such item, or if the field has no
 * bearing on it, as with a detour factor in a day that has roads. */
guint layby_field_n_parts(const LaybyField *field, const LaybyDay *day, guint item);

char *layby_slot_get(LaybySlot slot, const LaybyDay *day);
/* Changes the caller's own copy of a day. An error says what would be right, and changes nothing.
 */
gboolean layby_slot_set(LaybySlot slot, LaybyDay *day, const char *text, GError **error);
/* What stands after the value, such as `km/h`; empty if nothing does. */
char *layby_slot_unit(LaybySlot slot, const LaybyDay *day);
/* The heading of the planner's own column, or NULL for any other slot. */
const char *layby_slot_title(LaybySlot slot, const LaybyDay *day);
