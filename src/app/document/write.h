/* Writing a document to a file, off the main thread. Files are written one at a time and in the
 * order asked for, so an older save never lands on a newer one, and the application stays alive
 * until they are done. */
#pragma once

#include "app/document.h"

/* Runs on the writing thread; layby_save() is one. */
typedef gboolean (*LaybyWriteFunc)(const LaybyProject *project, const char *path, GError **error);

/* First waits for the document to settle. */
void layby_document_write_async(LaybyDocument *self, LaybyWriteFunc write, const char *path,
                                GAsyncReadyCallback callback, gpointer data);
/* The revision that was written, or 0. */
guint64 layby_document_write_finish(LaybyDocument *self, GAsyncResult *result, GError **error);
/* The path that was given for this result. */
const char *layby_document_written_path(GAsyncResult *result);
