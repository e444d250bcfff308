/* One way of reading a sheet: what its columns mean, the day that follows, and all that the planner
 * should know about it. A reading is immutable; another answer makes another reading. */
#pragma once

#include "io/settings.h"
#include "io/sheet/header.h"
#include "io/sheet/questions.h"
#include "io/sheet/words.h"
#include "model/project.h"

#define LAYBY_NOWHERE (-1)
#define LAYBY_MAX_REMARKS 20000

typedef struct {
  char *header; /* empty if it has none */
  LaybyHeading heading;
  LaybyMeaning meaning;
  gboolean chosen;        /* by the planner, and not guessed */
  gboolean decimal_comma; /* how `1,250` is read in it */
} LaybyColumn;

typedef enum {
  LAYBY_REMARK_FAULT,    /* a bad cell or row, or a column that is missing */
  LAYBY_REMARK_QUESTION, /* two readings remain; until one is picked, the day is provisional */
  LAYBY_REMARK_WARNING,  /* it can be read, but is probably wrong */
  LAYBY_REMARK_NOTE,     /* what was assumed or left out */
} LaybyRemarkKind;

typedef struct {
  LaybyRemarkKind kind;
  int row, column; /* in the grid, or LAYBY_NOWHERE */
  char *message;
  char *advice; /* the flag that settles it; may be NULL */
} LaybyRemark;

typedef struct {
  guint offered; /* a bit for each answer that fits; 0 if the question did not arise */
  int given;     /* by the settings, or LAYBY_NO_ANSWER */
  int taken;     /* the one given or assumed; LAYBY_NO_ANSWER while it is open */
  char *cause;
} LaybyAsked;

typedef enum {
  LAYBY_ROW_OTHER, /* a title, the header, totals */
  LAYBY_ROW_CUSTOMER,
  LAYBY_ROW_DEPOT,
} LaybyRowKind;

typedef struct {
  LaybyRowKind kind;
  gboolean bad;
  int index; /* among the day's customers or depots; LAYBY_NOWHERE if it is not in the day */
} LaybyRowReading;

typedef struct {
  LaybyBook *book;
  guint sheet;
  gboolean sheet_open; /* another sheet could as well be meant */
  const LaybyGrid *grid;
  LaybyHeader header;
  gboolean columns_open; /* there is no header, and the planner has not confirmed the guess */
  gboolean plain;        /* it has the plain CSV's names, so nothing in it has two readings */
  guint n_columns;
  LaybyColumn *columns;
  LaybyRowReading *rows; /* one for each of the grid's */
  LaybyAsked asked[LAYBY_N_SHEET_QUESTIONS];
  gboolean has_depot_setting;
  LaybyPoint depot_setting;

  GArray *remarks;  /* LaybyRemark; at most LAYBY_MAX_REMARKS of those about single rows */
  guint n_unlisted; /* the rest */
  guint n_faults, n_questions;
  /* The rows without a fault. It has no depot if neither the sheet nor the settings give one, and
   * its plan, if any, is not timed. */
  LaybyProject *project;
} LaybyReading;

/* Fails only if the settings name a sheet, a row or a column that is not there. */
LaybyReading *layby_reading_new(LaybyBook *book, const LaybySettings *settings, GError **error);
void layby_reading_free(LaybyReading *reading);

/* Whether the sheet has a row for a depot, good or bad. */
gboolean layby_reading_has_depot(const LaybyReading *reading);
gboolean layby_column_is_empty(const LaybyReading *reading, int column);

/* `Row 5, column E (demand): ...` */
char *layby_remark_text(const LaybyReading *reading, const LaybyRemark *remark);
/* `A=id,B=name`, as --columns takes it. */
char *layby_reading_columns_text(const LaybyReading *reading);

static inline const LaybyCell *layby_reading_cell(const LaybyReading *reading, guint row,
                                                  int column) {
  return layby_grid_cell(reading->grid, row, (guint)column);
}

/* The first column of that meaning after `after`, which may be LAYBY_NOWHERE; so may the result,
 * and a cell there is empty. */
int layby_reading_next_column(const LaybyReading *reading, LaybyMeaning meaning, int after);

static inline int layby_reading_column(const LaybyReading *reading, LaybyMeaning meaning) {
  return layby_reading_next_column(reading, meaning, LAYBY_NOWHERE);
}

static inline const char *layby_reading_text(const LaybyReading *reading, guint row,
                                             LaybyMeaning meaning) {
  return layby_reading_cell(reading, row, layby_reading_column(reading, meaning))->text;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyReading, layby_reading_free)
