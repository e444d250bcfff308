#include "app/edits/field-kinds.h"

#include "app/edits/typing.h"
#include "model/display.h"

char *layby_choice_text(int position) {
  return g_strdup_printf("%d", position);
}

int layby_choice_position(const char *text) {
  return (int)g_ascii_strtoll(text, NULL, 10);
}

gboolean layby_replace_text(char **place, const char *text) {
  g_free(*place);
  *place = g_strdup(text);
  return TRUE;
}

char *layby_get_text(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return g_strdup(*(char *const *)value);
}

static gboolean set_text(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                         GError **error) {
  return layby_replace_text(value, text);
}

char *layby_get_words(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return layby_entered_words_text(*(const GStrv *)value);
}

static gboolean set_words(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                          GError **error) {
  GStrv *words = value;
  g_strfreev(*words);
  *words = layby_entered_words(text);
  return TRUE;
}

/* How many of the planner's units make one of the model's. */
static double unit_scale(LaybyUnit unit) {
  switch (unit) {
  case LAYBY_UNIT_PER_CENT:
    return 100;
  case LAYBY_UNIT_SPEED:
    return layby_display_from_km(1);
  case LAYBY_UNIT_MONEY_A_DISTANCE:
    return layby_display_to_km(1);
  default:
    return 1;
  }
}

static char *number_text(const LaybyField *field, double number) {
  if (field->blank && number == field->blank_value)
    return g_strdup("");
  double scale = unit_scale(field->unit);
  if (scale != 1 || field->unit == LAYBY_UNIT_SPEED || field->unit == LAYBY_UNIT_MINUTES)
    return layby_entered_number_text(number * scale,
                                     field->unit == LAYBY_UNIT_MONEY_A_DISTANCE ? 4 : 2);
  return g_strdup(layby_display_quantity(number).text);
}

static gboolean read_number(const LaybyField *field, const char *text, gboolean whole,
                            double *number, GError **error) {
  if (field->blank && *text == '\0') {
    *number = field->blank_value;
    return TRUE;
  }
  double scale = unit_scale(field->unit);
  if (!layby_entered_number(text, field->least * scale, field->most * scale, whole, number, error))
    return FALSE;
  *number /= scale;
  return TRUE;
}

static char *get_decimal(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return number_text(slot.field, *(const double *)value);
}

static gboolean set_decimal(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                            GError **error) {
  return read_number(slot.field, text, FALSE, value, error);
}

static char *get_whole(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return number_text(slot.field, *(const int *)value);
}

static gboolean set_whole(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                          GError **error) {
  double number = 0;
  if (!read_number(slot.field, text, TRUE, &number, error))
    return FALSE;
  *(int *)value = (int)number;
  return TRUE;
}

char *layby_get_switch(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  return layby_choice_text(*(const gboolean *)value != FALSE);
}

static gboolean set_switch(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                           GError **error) {
  *(gboolean *)value = layby_choice_position(text) != 0;
  return TRUE;
}

const LaybyFieldKind layby_text_kind = {LAYBY_CONTROL_TEXT, layby_get_text, set_text};
const LaybyFieldKind layby_words_kind = {LAYBY_CONTROL_TEXT, layby_get_words, set_words};
const LaybyFieldKind layby_decimal_kind = {LAYBY_CONTROL_NUMBER, get_decimal, set_decimal};
const LaybyFieldKind layby_whole_kind = {LAYBY_CONTROL_NUMBER, get_whole, set_whole};
const LaybyFieldKind layby_switch_kind = {LAYBY_CONTROL_SWITCH, layby_get_switch, set_switch};
