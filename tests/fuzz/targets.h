/* Every reader that Layby has, as a function of bytes. Each may refuse its input, but not crash,
 * leak, or accept what it cannot save and open again. */
#pragma once

#include <glib.h>

typedef struct {
  const char *name; /* also its folder in inputs/ */
  /* Whether the input was accepted. */
  gboolean (*read)(GBytes *input);
} LaybyFuzzTarget;

/* Ended by one without a name. */
extern const LaybyFuzzTarget layby_fuzz_targets[];

/* roads.c: the input is the reply to every request. No request is made. */
gboolean layby_fuzz_osrm_table(GBytes *input);
gboolean layby_fuzz_osrm_route(GBytes *input);
gboolean layby_fuzz_nominatim(GBytes *input);
