/* A page of the manual, read from Markdown into a flat list of blocks. No widgets. */
#pragma once

#include <glib.h>

typedef enum {
  LAYBY_BLOCK_HEADING,
  LAYBY_BLOCK_PARAGRAPH,
  LAYBY_BLOCK_CODE,
  LAYBY_BLOCK_PICTURE,
  LAYBY_BLOCK_TABLE,
} LaybyBlockKind;

typedef struct {
  LaybyBlockKind kind;
  guint level;      /* a heading's rank, or how many lists a paragraph is in */
  char *bullet;     /* `•` or `2.` on the first paragraph of a list's item */
  char *target;     /* a heading's anchor, as a forge makes it, or a picture's file */
  GString *text;    /* plain; of a picture, its description */
  GPtrArray *cells; /* GStrings of Pango markup: one, or a table's, row by row from its head */
  guint n_columns;
} LaybyBlock;

typedef struct {
  char *name; /* of its file, `rules.md` */
  GPtrArray *blocks;
  GPtrArray *links; /* as written, in order */
} LaybyManualPage;

LaybyManualPage *layby_manual_page_parse(const char *name, const char *markdown);
void layby_manual_page_free(LaybyManualPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyManualPage, layby_manual_page_free)

/* The text of its first block. */
const char *layby_manual_page_title(const LaybyManualPage *page);
/* The index of the heading with that anchor, or -1. */
int layby_manual_page_find(const LaybyManualPage *page, const char *anchor);
