/* Asks what-if questions of a document's plan in the background, one after the other, and keeps
 * each answer as a scenario. It knows no widgets.
 *
 * Signals:
 *   changed ()         what is being asked, or how far it has got
 *   answered (guint)   the answer to that question has joined the document's scenarios
 *   ended (GError *)   the last question is answered; NULL unless one failed. Not after a stop */
#pragma once

#include "app/document.h"
#include "study/questions.h"

#define LAYBY_TYPE_INQUIRY (layby_inquiry_get_type())
G_DECLARE_FINAL_TYPE(LaybyInquiry, layby_inquiry, LAYBY, INQUIRY, GObject)

LaybyInquiry *layby_inquiry_new(LaybyDocument *document);

/* `questions` has the bit 1 << question for each. They wait for a search that is running, or for
 * one that this starts if there is no plan, and are then asked of that plan, or of the answer to
 * LAYBY_QUESTION_SEARCH_AGAIN. Those that do not apply are passed over. Does nothing while other
 * questions are being asked. */
void layby_inquiry_start(LaybyInquiry *self, guint questions, const LaybySearch *search);
/* The answers so far stay. */
void layby_inquiry_stop(LaybyInquiry *self);

gboolean layby_inquiry_is_running(LaybyInquiry *self);
/* The title of the question in hand; NULL while it waits for a plan. */
const char *layby_inquiry_get_question(LaybyInquiry *self);
/* 0 to 1. */
double layby_inquiry_get_progress(LaybyInquiry *self);
