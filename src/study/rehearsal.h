/* A route as its driver would follow it on a day that does not go to plan.
 *
 * The driver leaves at the planned time, keeps the order of the stops, and rests where the plan
 * says and nowhere else. One who is behind cuts waits and breaks short, but never below what the
 * rules needed of them in the plan. One who is early waits for the window. */
#pragma once

#include "model/plan.h"

/* How much longer than it should the next leg or service takes: 0.1 is 10%. */
typedef double (*LaybyDelayFunc)(LaybySegmentKind kind, gpointer data);

typedef struct LaybyRehearsal LaybyRehearsal;

/* `planned` is timed, and may be so for other traffic than that of `day`. Both must outlive the
 * rehearsal. */
LaybyRehearsal *layby_rehearsal_new(const LaybyDay *day, const LaybyRoute *planned);
void layby_rehearsal_free(LaybyRehearsal *rehearsal);

/* Replaces what `segments` holds with the day as driven. `delay` may be NULL. */
void layby_rehearsal_drive(const LaybyRehearsal *rehearsal, LaybyDelayFunc delay, gpointer data,
                           GArray *segments);

/* `planned` as driven on `day`: finished and audited, so that its faults say what goes wrong. */
LaybyPlan *layby_rehearse_plan(const LaybyDay *day, const LaybyPlan *planned);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyRehearsal, layby_rehearsal_free)
