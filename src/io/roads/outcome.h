/* What came of one attempt at a request, in the planner's words. */
#pragma once

#include "io/roads/server.h"

#include <libsoup/soup.h>

typedef struct {
  char *cause;       /* a sentence, for the caller to free; NULL if the attempt succeeded */
  gboolean may_pass; /* another attempt is worth making */
  gboolean too_long; /* a shorter request is */
  gboolean timed_out;
  double retry_after; /* seconds that the server asks for */
} LaybyOutcome;

/* Gives `body` to `reader` if it may be an answer. One of over `max_reply` bytes is not. */
LaybyOutcome layby_judge_reply(SoupMessage *message, GBytes *body, gsize max_reply,
                               LaybyReplyReader reader, gpointer data);
