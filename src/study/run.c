#include "study/run.h"

#include "io/open.h"
#include "model/error.h"

#include <glib/gi18n.h>

#define FINGERPRINT_LENGTH 24

static const char *const recipe_names[] = {"customers", "pattern", "windows", "day-seed", NULL};
static const char *const search_names[] = {"iterations", "time", "method", "seed", NULL};

LaybyRunSpec *layby_run_spec_new(void) {
  LaybyRunSpec *spec = g_new(LaybyRunSpec, 1);
  *spec = (LaybyRunSpec){
      .recipe = LAYBY_RECIPE_DEFAULT,
      .settings = layby_settings_new(),
      .search = {.threads = 1, .seed = 1},
  };
  return spec;
}

void layby_run_spec_free(LaybyRunSpec *spec) {
  layby_settings_free(spec->settings);
  g_free(spec);
}

gboolean layby_run_spec_generates(const char *name) {
  return g_strv_contains(recipe_names, name);
}

gboolean layby_run_spec_knows(const char *name) {
  return g_str_equal(name, "days") || layby_run_spec_generates(name) ||
         g_strv_contains(search_names, name) || layby_setting_find(name);
}

static gboolean set_search(LaybySearch *search, const char *name, const char *text,
                           GError **error) {
  if (g_str_equal(name, "iterations"))
    return g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT64, &search->iterations, error);
  if (g_str_equal(name, "seed"))
    return g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT64, &search->seed, error);
  if (g_str_equal(name, "time")) {
    if (layby_number_parse(text, &search->seconds) && search->seconds > 0)
      return TRUE;
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("“%s” is not a number of seconds above 0"), text);
    return FALSE;
  }
  if (layby_method_parse(text, &search->method))
    return TRUE;
  g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID, _("“%s” is not one of %s"), text,
              "default, paper");
  return FALSE;
}

gboolean layby_run_spec_set(LaybyRunSpec *spec, const char *name, const LaybyAxisValue *value,
                            GError **error) {
  if (g_str_equal(name, "days")) {
    spec->day = value->path;
    return TRUE;
  }
  if (layby_run_spec_generates(name))
    return layby_recipe_set(&spec->recipe, g_str_equal(name, "day-seed") ? "seed" : name,
                            value->text, error);
  if (g_strv_contains(search_names, name))
    return set_search(&spec->search, name, value->text, error);
  return layby_settings_set(spec->settings, name, value->path ? value->path : value->text, error);
}

char *layby_run_label(const LaybyStudy *study, guint run) {
  GString *label = g_string_new(NULL);
  for (guint a = 0; a < study->axes->len; a++) {
    const LaybyAxis *axis = g_ptr_array_index(study->axes, a);
    if (axis->values->len > 1)
      g_string_append_printf(label, "%s%s=%s", label->len ? " " : "", axis->name,
                             layby_run_value(axis, run)->text);
  }
  return g_string_free(label, FALSE);
}

static int compare_texts(gconstpointer a, gconstpointer b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

char *layby_run_fingerprint(const LaybyStudy *study, guint run) {
  g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  g_ptr_array_add(lines, g_strdup("version=" LAYBY_VERSION));
  for (guint a = 0; a < study->axes->len; a++) {
    const LaybyAxis *axis = g_ptr_array_index(study->axes, a);
    const LaybyAxisValue *value = layby_run_value(axis, run);
    g_ptr_array_add(lines, g_strconcat(axis->name, "=", value->text, " ", value->checksum, NULL));
  }
  g_ptr_array_sort(lines, compare_texts);
  g_autofree char *all = g_strjoinv("\n", (GStrv)lines->pdata);
  g_autofree char *checksum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, all, -1);
  return g_strndup(checksum, FINGERPRINT_LENGTH);
}

static LaybyProject *open_day(const LaybyRunSpec *spec, GError **error) {
  if (spec->day)
    return layby_open(spec->day, spec->settings, NULL, error);
  g_autoptr(LaybyDay) day = layby_generate_day(&spec->recipe);
  return layby_settings_apply(spec->settings, day, error) ? layby_project_new(day, NULL) : NULL;
}

LaybyPlan *layby_run_solve(const LaybyStudy *study, guint run, GCancellable *cancellable,
                           GError **error) {
  g_autoptr(LaybyRunSpec) spec = layby_run_spec_new();
  for (guint a = 0; a < study->axes->len; a++) {
    const LaybyAxis *axis = g_ptr_array_index(study->axes, a);
    if (!layby_run_spec_set(spec, axis->name, layby_run_value(axis, run), error))
      return NULL;
  }
  g_autoptr(LaybyProject) project = open_day(spec, error);
  if (!project)
    return NULL;
  g_autoptr(LaybyPlan) locked = layby_plan_keep_locked(project->plan);
  g_autoptr(LaybyPlan) plan = layby_solve(project->day, locked, &spec->search, cancellable, error);
  if (!plan || g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  return g_steal_pointer(&plan);
}
