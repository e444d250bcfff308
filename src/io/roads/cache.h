/* Servers' answers, kept in the user's cache folder: a file an answer, so that a job that is cut
 * short loses nothing and two can run at once. The cache only saves work. If it cannot be read or
 * written, the server is asked. */
#pragma once

#include "io/roads/server.h"

#define LAYBY_CACHE_DAYS 30

/* `kind` is a folder's name. NULL if there is no such answer, or it is too old. */
GBytes *layby_cache_read(const LaybyServer *server, const char *kind, const char *question);
typedef void (*LaybyAnswerFunc)(GBytes *answer, gpointer data);
void layby_cache_foreach(const LaybyServer *server, const char *kind, LaybyAnswerFunc func,
                         gpointer data);
/* A program's first write also deletes the answers that are too old or take too much room. */
void layby_cache_write(const LaybyServer *server, const char *kind, const char *question,
                       const void *answer, gsize size);
void layby_cache_clear(void);
