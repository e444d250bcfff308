#include "model/profile.h"

#include "model/error.h"
#include "model/units.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

LaybyProfile *layby_profile_new(const char *name, const LaybyStep *steps, guint n_steps) {
  LaybyProfile *profile = g_atomic_rc_box_new0(LaybyProfile);
  profile->name = g_strdup(name);
  profile->steps = g_new(LaybyStep, n_steps + 1);
  if (n_steps == 0 || steps[0].from > 0)
    profile->steps[profile->n_steps++] = (LaybyStep){0, 1};
  for (guint i = 0; i < n_steps; i++) {
    double share = CLAMP(steps[i].share, LAYBY_MIN_SHARE, LAYBY_MAX_SHARE);
    if (profile->n_steps == 0 || profile->steps[profile->n_steps - 1].share != share)
      profile->steps[profile->n_steps++] = (LaybyStep){steps[i].from, share};
  }
  return profile;
}

static gboolean parse_step(const char *text, LaybyStep *step, GError **error) {
  g_auto(GStrv) halves = g_strsplit(text, "=", 2);
  if (g_strv_length(halves) != 2 || !layby_clock_parse(halves[0], &step->from) ||
      !layby_number_parse(halves[1], &step->share)) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("“%s” is not a step of congestion: expected a time and a share of free-flow "
                  "speed, such as 07:00=0.5"),
                text);
    return FALSE;
  }
  if (step->from > LAYBY_MINUTES_A_DAY) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("“%s”: expected a time before 24:00, as congestion repeats every day"), text);
    return FALSE;
  }
  if (step->share < LAYBY_MIN_SHARE || step->share > LAYBY_MAX_SHARE) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("“%s”: expected a speed above zero, from 0.001 to 1000 times free flow"), text);
    return FALSE;
  }
  return TRUE;
}

LaybyProfile *layby_profile_parse(const char *text, GError **error) {
  if (g_str_equal(text, "none"))
    return layby_profile_new(NULL, NULL, 0);

  g_auto(GStrv) parts = g_strsplit(*text ? text : " ", ",", -1);
  guint n_steps = g_strv_length(parts);
  g_autofree LaybyStep *steps = g_new0(LaybyStep, n_steps);
  for (guint i = 0; i < n_steps; i++) {
    if (!parse_step(g_strstrip(parts[i]), &steps[i], error))
      return NULL;
    if (i > 0 && steps[i].from <= steps[i - 1].from) {
      g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                  _("“%s” follows “%s”: expected the steps in order of time"), parts[i],
                  parts[i - 1]);
      return NULL;
    }
  }
  /* A last step at 24:00 only marks the end of the one before. */
  return layby_profile_new(NULL, steps, n_steps - (steps[n_steps - 1].from == LAYBY_MINUTES_A_DAY));
}

char *layby_profile_to_string(const LaybyProfile *profile) {
  if (layby_profile_is_free_flow(profile))
    return g_strdup("none");
  GString *text = g_string_new(NULL);
  for (guint i = profile->steps[0].share == 1; i < profile->n_steps; i++)
    g_string_append_printf(text, "%s%s=%s", text->len ? "," : "",
                           layby_clock_short_text(profile->steps[i].from).text,
                           layby_number_text(profile->steps[i].share).text);
  return g_string_free(text, FALSE);
}

LaybyProfile *layby_profile_ref(const LaybyProfile *profile) {
  return g_atomic_rc_box_acquire((LaybyProfile *)profile);
}

static void clear_profile(gpointer data) {
  LaybyProfile *profile = data;
  g_free(profile->name);
  g_free(profile->steps);
}

void layby_profile_unref(LaybyProfile *profile) {
  g_atomic_rc_box_release_full(profile, clear_profile);
}

/* Steps are compared as `midnight + from`, the very sum that layby_profile_next_change() returns,
 * so that a walk from change to change always moves on. */
static guint step_at(const LaybyProfile *profile, double time, double *midnight) {
  *midnight = floor(time / LAYBY_MINUTES_A_DAY) * LAYBY_MINUTES_A_DAY;
  guint low = 0, high = profile->n_steps;
  while (high - low > 1) {
    guint middle = (low + high) / 2;
    if (*midnight + profile->steps[middle].from <= time)
      low = middle;
    else
      high = middle;
  }
  return low;
}

double layby_profile_share_at(const LaybyProfile *profile, double time) {
  double midnight = 0;
  return profile->steps[step_at(profile, time, &midnight)].share;
}

double layby_profile_next_change(const LaybyProfile *profile, double time) {
  if (profile->n_steps == 1)
    return INFINITY;
  double midnight = 0;
  guint next = step_at(profile, time, &midnight) + 1;
  return midnight + (next < profile->n_steps ? profile->steps[next].from : LAYBY_MINUTES_A_DAY);
}

gboolean layby_profile_is_free_flow(const LaybyProfile *profile) {
  return profile->n_steps == 1 && profile->steps[0].share == 1;
}

gboolean layby_profile_equal(const LaybyProfile *a, const LaybyProfile *b) {
  if (a->n_steps != b->n_steps)
    return FALSE;
  for (guint i = 0; i < a->n_steps; i++)
    if (a->steps[i].from != b->steps[i].from || a->steps[i].share != b->steps[i].share)
      return FALSE;
  return TRUE;
}

LaybyProfile *layby_profile_scale(const LaybyProfile *profile, double factor) {
  g_autofree LaybyStep *steps = g_memdup2(profile->steps, profile->n_steps * sizeof *steps);
  for (guint i = 0; i < profile->n_steps; i++) {
    double share = steps[i].share;
    /* A step faster than free flow has a negative delay, which must not scale to -100%. */
    steps[i].share = share > 1 ? pow(share, factor) : 1 / (1 + (1 / share - 1) * factor);
  }
  return layby_profile_new(NULL, steps, profile->n_steps);
}

LaybyProfile *layby_profile_blend(const LaybyProfile *const *parts, const double *weights,
                                  guint n_parts) {
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(LaybyStep));
  double time = 0;
  while (time < LAYBY_MINUTES_A_DAY) {
    double pace = 0, next = LAYBY_MINUTES_A_DAY;
    for (guint i = 0; i < n_parts; i++) {
      pace += weights[i] / layby_profile_share_at(parts[i], time);
      next = fmin(next, layby_profile_next_change(parts[i], time));
    }
    LaybyStep step = {time, 1 / pace};
    g_array_append_val(steps, step);
    time = next;
  }
  return layby_profile_new(NULL, &g_array_index(steps, LaybyStep, 0), steps->len);
}
