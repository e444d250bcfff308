/* What the tables of fields are made of. */
#pragma once

#include "app/edits/field.h"

typedef enum {
  LAYBY_OF_DAY,
  LAYBY_OF_DEPOT,
  LAYBY_OF_TYPE,
  LAYBY_OF_CUSTOMER,
  LAYBY_OF_ZONE,
} LaybyOwner;

typedef enum {
  LAYBY_UNIT_NONE,
  LAYBY_UNIT_MINUTES,
  LAYBY_UNIT_PER_CENT, /* kept as a share */
  LAYBY_UNIT_SPEED,
  LAYBY_UNIT_MONEY,
  LAYBY_UNIT_MONEY_A_DISTANCE,
  LAYBY_UNIT_KILOGRAMS,
  LAYBY_UNIT_POINT,
  LAYBY_UNIT_LOAD,   /* a double for each load unit */
  LAYBY_UNIT_DETAIL, /* a text for each of the planner's own columns */
} LaybyUnit;

/* `value` is the slot's member of its owner. `text` has no spaces around it. */
typedef struct {
  LaybyControl control;
  char *(*get)(LaybySlot slot, const LaybyDay *day, gconstpointer value);
  gboolean (*set)(LaybySlot slot, LaybyDay *day, gpointer value, const char *text, GError **error);
  void (*options)(const LaybyDay *day, GStrvBuilder *options);
} LaybyFieldKind;

struct LaybyField {
  const char *id;
  LaybyOwner owner;
  gsize offset; /* of the member; 0 gives a kind the whole owner */
  const LaybyFieldKind *kind;
  LaybyUnit unit;
  double least, most; /* of a number, in the model's units */
  const char *blank;  /* translate with _(); a number may be left empty only if it has one */
  double blank_value;
  gboolean (*applies)(LaybySlot slot, const LaybyDay *day); /* NULL if it always does */
};

#define LAYBY_DAY_MEMBER(member) LAYBY_OF_DAY, offsetof(LaybyDay, member)
#define LAYBY_DEPOT_MEMBER(member) LAYBY_OF_DEPOT, offsetof(LaybyDepot, member)
#define LAYBY_TYPE_MEMBER(member) LAYBY_OF_TYPE, offsetof(LaybyVehicleType, member)
#define LAYBY_CUSTOMER_MEMBER(member) LAYBY_OF_CUSTOMER, offsetof(LaybyCustomer, member)

extern const LaybyFieldKind layby_text_kind;    /* char * */
extern const LaybyFieldKind layby_words_kind;   /* GStrv */
extern const LaybyFieldKind layby_decimal_kind; /* double */
extern const LaybyFieldKind layby_whole_kind;   /* int */
extern const LaybyFieldKind layby_switch_kind;  /* gboolean */

/* For kinds that read as those do. */
char *layby_get_text(LaybySlot slot, const LaybyDay *day, gconstpointer value);
char *layby_get_words(LaybySlot slot, const LaybyDay *day, gconstpointer value);
char *layby_get_switch(LaybySlot slot, const LaybyDay *day, gconstpointer value);

/* Each ends in a field without an id. */
extern const LaybyField layby_day_fields[];
extern const LaybyField layby_place_fields[];
extern const LaybyField layby_rules_fields[];
extern const LaybyField layby_type_fields[];

/* The text of a switch or a choice, and back. */
char *layby_choice_text(int position);
int layby_choice_position(const char *text);
/* Replaces a string that the day owns, and returns TRUE. */
gboolean layby_replace_text(char **place, const char *text);
