/* The sample days, which are compiled into the program. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

typedef struct {
  const char *name;        /* data/samples/NAME.layby */
  const char *title;       /* translate with _() */
  const char *description; /* translate with _() */
} LaybySample;

const LaybySample *layby_samples(guint *n_samples);
LaybyProject *layby_sample_read(const char *name, GError **error);
/* Whether this is a sample as it lies in the source or is installed, which Save must not replace.
 */
gboolean layby_is_sample_file(GFile *file);
