/* The whole manual: the contents page, README.md, and the pages that it links to. No widgets. */
#pragma once

#include "app/manual/markdown.h"

typedef struct {
  char *folder;
  GPtrArray *pages; /* the contents page, then the others in its order */
} LaybyManual;

typedef struct {
  const LaybyManualPage *page;
  guint block;
} LaybyManualPlace;

/* Fails only without a contents page. */
LaybyManual *layby_manual_read(const char *folder, GError **error);
void layby_manual_free(LaybyManual *manual);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyManual, layby_manual_free)

/* Where a link on the page `from` leads. It has no page if that is nowhere in the manual. */
LaybyManualPlace layby_manual_follow(const LaybyManual *manual, const LaybyManualPage *from,
                                     const char *link);

/* The places of the headings whose sections have a word that begins with each word of `query`.
 * Those that have them in the heading itself come first. */
GArray *layby_manual_search(const LaybyManual *manual, const char *query);
