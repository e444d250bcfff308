/* Filling a report's pages from the top down. */
#pragma once

#include "render/report.h"
#include "render/symbols.h"

#define REPORT_MARGIN 38.0
#define REPORT_TEXT_SIZE 9.0
#define REPORT_MOST_COLUMNS 9
/* Points for each pixel of a map or a chart. */
#define REPORT_PICTURE_SCALE 0.68

typedef enum {
  REPORT_TEXT,
  REPORT_FILL,
  REPORT_OUTLINE,
  REPORT_SYMBOL,
  REPORT_MAP,   /* of route `index`, or of the whole plan for -1 */
  REPORT_GANTT, /* from row `index` on */
  REPORT_STRIP, /* the day of route `index` as one bar */
} ReportItemKind;

typedef struct {
  ReportItemKind kind;
  LaybyBox box; /* text and symbols use only x and y */
  LaybyTextStyle style;
  char *text;
  LaybyColour colour;
  LaybySymbolKind symbol;
  int index;
} ReportItem;

struct LaybyReport {
  LaybyDay *day;
  LaybyPlan *plan;
  LaybyTheme theme;
  LaybyBox body;      /* the part of a page that is within the margins and above the footer */
  GPtrArray *pages;   /* GArray of ReportItem */
  guint *route_pages; /* where each run sheet starts */
  char *part;         /* the name of the part that is being filled */
  guint part_page;    /* where it started */
  double y;           /* how far the last page is filled */
};

typedef struct {
  const char *title; /* NULL leaves the column out */
  double width;      /* 0 for the one column that takes what the others leave */
  LaybyAlign align;
} ReportColumn;

typedef struct {
  guint n_columns;
  ReportColumn columns[REPORT_MOST_COLUMNS];
  gboolean tick_boxes; /* the last column has a box to tick in each row that is `bold` */
  guint headed_page;   /* the number of the last page with its header, from 1 */
} ReportTable;

/* The row owns its strings, and any of them may be NULL. */
typedef struct {
  char *cells[REPORT_MOST_COLUMNS];
  char *note;    /* under the wide column */
  char *warning; /* likewise, behind a sign */
  gboolean bold, shaded;
  gboolean has_symbol; /* in the first column */
  LaybySymbol symbol;
} ReportRow;

/* A part starts on a new page, and numbers its own pages. */
void layby_report_begin_part(LaybyReport *report, const char *name);
void layby_report_end_part(LaybyReport *report);
double layby_report_room(const LaybyReport *report);
/* Goes on to a new page unless that much is free. */
void layby_report_need(LaybyReport *report, double height);

/* Each of these goes below what came before. */

/* `title` at the left and `aside` at the right, over a heavy rule. */
void layby_report_add_title(LaybyReport *report, const char *title, const char *aside);
void layby_report_add_heading(LaybyReport *report, const char *heading);
void layby_report_add_paragraph(LaybyReport *report, const char *text);
/* A boxed line or two that must not be missed. */
void layby_report_add_alert(LaybyReport *report, LaybySymbolKind symbol, const char *text);
/* Large figures side by side, each over its label. */
void layby_report_add_figures(LaybyReport *report, const char *const (*figures)[2], guint n);
void layby_report_add_picture(LaybyReport *report, ReportItemKind kind, int index, double height);
/* A table's header is repeated on each page. */
void layby_report_add_row(LaybyReport *report, ReportTable *table, ReportRow row);

void layby_report_add_summary(LaybyReport *report);
void layby_report_add_run_sheet(LaybyReport *report, guint index);
