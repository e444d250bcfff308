/* The words that people use in headers and cells. They are data: see data/sheet-words.ini. */
#pragma once

#include <glib.h>

/* What a column holds. Where a header could mean several of these, the first that fits wins. */
typedef enum {
  LAYBY_COLUMN_KEEP, /* not used in planning, but shown on the run sheets */
  LAYBY_COLUMN_IGNORE,
  LAYBY_COLUMN_LATITUDE,
  LAYBY_COLUMN_LONGITUDE,
  LAYBY_COLUMN_POINT,
  LAYBY_COLUMN_X,
  LAYBY_COLUMN_Y,
  LAYBY_COLUMN_KIND, /* marks depots, or tells collections from deliveries */
  LAYBY_COLUMN_VEHICLE,
  LAYBY_COLUMN_STOP_ORDER,
  LAYBY_COLUMN_ID,
  LAYBY_COLUMN_NAME,
  LAYBY_COLUMN_ADDRESS,
  LAYBY_COLUMN_HOUSE_NUMBER,
  LAYBY_COLUMN_POSTCODE,
  LAYBY_COLUMN_DELIVERY,
  LAYBY_COLUMN_COLLECTION,
  LAYBY_COLUMN_WINDOWS,
  LAYBY_COLUMN_OPENS,
  LAYBY_COLUMN_CLOSES,
  LAYBY_COLUMN_SERVICE,
  LAYBY_COLUMN_SKILLS,
  LAYBY_COLUMN_PRIORITY,
  LAYBY_N_MEANINGS,
} LaybyMeaning;

typedef struct {
  const char *id;    /* in --columns, in the word list and in the plain CSV */
  const char *title; /* translate with _() */
  gboolean repeats;  /* several columns may have it */
} LaybyMeaningInfo;

const LaybyMeaningInfo *layby_meaning_info(LaybyMeaning meaning);
gboolean layby_meaning_parse(const char *id, LaybyMeaning *meaning);

/* What a header says. Each mask has a bit for a meaning. */
typedef struct {
  guint32 sure;     /* `Time window from (min)` */
  guint32 possible; /* `Order`, `Location`: the cells must decide */
  guint32 hinted;   /* a sure word among unknown ones: `Gross weight incl. packaging` */
  guint rank;       /* of two headers with one meaning, the lower is the better */
  const char *unit; /* `kg`, `min`; NULL if it names none */
} LaybyHeading;

LaybyHeading layby_words_read_header(const char *header);

/* Whether `text` is in the named list, whatever its case, accents, spaces and punctuation. */
gboolean layby_words_has(const char *list, const char *text);
/* The same for the first word or words of `text`. */
gboolean layby_words_begin(const char *list, const char *text);
/* The same for any of its words. */
gboolean layby_words_mention(const char *list, const char *text);
/* The usual name of a unit: `kg` for `Kilos`. NULL if `text` is no unit. */
const char *layby_words_unit(const char *text);
/* 1 for `high`, -1 for `low`. */
gboolean layby_words_priority(const char *text, int *priority);
/* 12 for `Dec`; 0 if `text` is no month. */
guint layby_words_month(const char *text);
