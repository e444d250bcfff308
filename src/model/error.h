#pragma once

#include <glib.h>

#define LAYBY_ERROR (layby_error_quark())

/* Messages are translated, name the place of the fault, and say what was expected. */
typedef enum {
  LAYBY_ERROR_INVALID,     /* the input is wrong */
  LAYBY_ERROR_AMBIGUOUS,   /* the input has two readings, and the planner must pick one */
  LAYBY_ERROR_UNSUPPORTED, /* the input is sound but asks for what Layby cannot do */
  LAYBY_ERROR_TOO_LARGE,   /* the input is past a stated limit */
  LAYBY_ERROR_SERVER,      /* a server gave no usable answer */
} LaybyError;

GQuark layby_error_quark(void);
