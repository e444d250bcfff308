/* What a sheet may leave open. Each question is a setting, so one answer serves the import dialog
 * and the command line alike. */
#pragma once

#include <glib.h>

#define LAYBY_NO_ANSWER (-1)
#define LAYBY_MAX_ANSWERS 6
/* A bit for each answer of a question that has two. */
#define LAYBY_BOTH_ANSWERS 3

typedef enum {
  LAYBY_ASK_DECIMAL,
  LAYBY_ASK_TIMES,
  LAYBY_ASK_BACKWARD_WINDOWS,
  LAYBY_ASK_DATES,
  LAYBY_ASK_DURATIONS,
  LAYBY_ASK_COORDINATES,
  LAYBY_ASK_XY,
  LAYBY_ASK_PRIORITIES,
  LAYBY_ASK_REPEATED_IDS,
  LAYBY_ASK_BAD_ROWS,
  LAYBY_N_SHEET_QUESTIONS,
} LaybySheetQuestion;

enum {
  LAYBY_DECIMAL_POINT,
  LAYBY_DECIMAL_COMMA
};
enum {
  LAYBY_TIMES_CLOCK,
  LAYBY_TIMES_HOURS,
  LAYBY_TIMES_MINUTES,
  LAYBY_TIMES_SECONDS,
  LAYBY_TIMES_DAYS,
};
enum {
  LAYBY_BACKWARD_AFTERNOON,
  LAYBY_BACKWARD_OVERNIGHT
};
enum {
  LAYBY_DATES_IGNORE,
  LAYBY_DATES_KEEP
};
enum {
  LAYBY_DURATIONS_MINUTES,
  LAYBY_DURATIONS_SECONDS,
  LAYBY_DURATIONS_HOURS,
  LAYBY_DURATIONS_DAYS,
  LAYBY_DURATIONS_HOURS_MINUTES,
  LAYBY_DURATIONS_MINUTES_SECONDS,
};
enum {
  LAYBY_LATITUDE_FIRST,
  LAYBY_LONGITUDE_FIRST
};
enum {
  LAYBY_XY_KM,
  LAYBY_XY_METRES,
  LAYBY_XY_DEGREES
};
enum {
  LAYBY_PRIORITIES_HIGHEST,
  LAYBY_PRIORITIES_LOWEST
};
enum {
  LAYBY_REPEATED_REFUSE,
  LAYBY_REPEATED_NUMBER
};
enum {
  LAYBY_BAD_ROWS_REFUSE,
  LAYBY_BAD_ROWS_SKIP
};

typedef struct {
  const char *id;
  const char *title; /* translate with _() */
} LaybyAnswer;

typedef struct {
  const char *setting;
  const char *title;                          /* translate with _() */
  LaybyAnswer answers[LAYBY_MAX_ANSWERS + 1]; /* ended by one without an id */
  gboolean lasting; /* the answer is likely to hold for the next file with the same header */
} LaybyQuestionInfo;

const LaybyQuestionInfo *layby_question_info(LaybySheetQuestion question);
/* LAYBY_NO_ANSWER if `id` is NULL or none of the question's. */
int layby_question_find_answer(LaybySheetQuestion question, const char *id);
