#include "cli/servers.h"

#include "io/file.h"
#include "io/roads/cache.h"
#include "io/roads/locate.h"
#include "io/roads/osrm.h"
#include "schedule/baseline.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>

static char *osrm_url, *geocoder_url, *postcodes;
static gboolean accept_doubtful, straight_lines, fetch_again;
static double timeout, rate;
static double seconds_fetching;

static gboolean on_url(const char *flag, const char *text, gpointer data, GError **error) {
  g_autoptr(GError) fault = NULL;
  g_autofree char *name = layby_server_name_for(text, &fault);
  if (!name)
    return layby_usage_error(error, "%s: %s", flag, fault->message);
  char **url = g_str_equal(flag, "--osrm") ? &osrm_url : &geocoder_url;
  g_free(*url);
  *url = g_strdup(text);
  return TRUE;
}

static gboolean on_figure(const char *flag, const char *text, gpointer data, GError **error) {
  double *figure = g_str_equal(flag, "--server-timeout") ? &timeout : &rate;
  return (layby_number_parse(text, figure) && *figure >= 0.01 && *figure <= 10000) ||
         layby_usage_error(error, _("%s: Expected a number from 0.01 to 10000, not “%s”."), flag,
                           text);
}

GOptionGroup *layby_server_flags(void) {
  static const GOptionEntry entries[] = {
      {"osrm", 0, 0, G_OPTION_ARG_CALLBACK, on_url,
       N_("Get road distances from this OSRM server, which is sent every place’s coordinates"),
       "URL"},
      {"straight-lines", 0, 0, G_OPTION_ARG_NONE, &straight_lines,
       N_("Drop the road distances that the day holds")},
      {"geocoder", 0, 0, G_OPTION_ARG_CALLBACK, on_url,
       N_("Find rows without coordinates at this Nominatim server, which is sent their addresses"),
       "URL"},
      {"geocoder-rate", 0, 0, G_OPTION_ARG_CALLBACK, on_figure,
       N_("Requests a second, for a server of your own (default: 1)"), "N"},
      {"postcodes", 0, 0, G_OPTION_ARG_FILENAME, &postcodes,
       N_("Find rows without coordinates in this CSV table of postcode, lat and lon"), "FILE"},
      {"accept-doubtful", 0, 0, G_OPTION_ARG_NONE, &accept_doubtful,
       N_("Use the likeliest match of a doubtful address, instead of leaving the row out")},
      {"server-timeout", 0, 0, G_OPTION_ARG_CALLBACK, on_figure,
       N_("Wait so long for each answer (default: 20)"), "SECONDS"},
      {"fetch-again", 0, 0, G_OPTION_ARG_NONE, &fetch_again,
       N_("Empty the cache of answers, and fetch every road distance afresh")},
      {NULL},
  };
  GOptionGroup *group = g_option_group_new("servers", _("Roads and addresses:"),
                                           _("Show the flags for roads and addresses"), NULL, NULL);
  g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
  g_option_group_add_entries(group, entries);
  return group;
}

/* Every URL was checked with its flag. */
static LaybyServer *server_at(const char *url, double interval) {
  LaybyPatience patience = LAYBY_DEFAULT_PATIENCE;
  patience.interval = interval;
  if (timeout > 0)
    patience.timeout = timeout;
  return url ? layby_server_new(url, patience, NULL) : NULL;
}

static void show_progress(guint done, guint total, gpointer task) {
  layby_show_progress((double)done / MAX(total, 1), task);
}

static LaybyWatch watch_for(const char *task) {
  return (LaybyWatch){.progress = show_progress, .data = (gpointer)task};
}

static void replace_day(LaybyProject *project, LaybyDay *day) {
  layby_day_unref(project->day);
  project->day = day;
}

static void warn_of_address(GPtrArray *warnings, const LaybyPlace *place,
                            const LaybyLookup *lookup) {
  const char *verdict = layby_verdict_describe(lookup ? lookup->verdict : LAYBY_LOOKUP_NOT_FOUND);
  if (!lookup || lookup->matches->len == 0) {
    layby_warn(warnings, _("%s, “%s”: %s Correct it, or give its coordinates."), place->id,
               place->address, verdict);
    return;
  }
  const LaybyMatch *match = &g_array_index(lookup->matches, LaybyMatch, 0);
  layby_warn(
      warnings,
      accept_doubtful
          ? _("%s, “%s”: %s It was put at “%s” (%s,%s).")
          : _("%s, “%s”: %s It is left out; --accept-doubtful would put it at “%s” (%s,%s)."),
      place->id, place->address, verdict, match->label, layby_fixed_text(match->point.y, 5).text,
      layby_fixed_text(match->point.x, 5).text);
}

static gboolean locate(LaybyProject *project, GPtrArray *warnings, GError **error) {
  g_autoptr(LaybyServer) server =
      server_at(geocoder_url, rate > 0 ? 1 / rate : LAYBY_GEOCODER_INTERVAL);
  LaybyWatch watch = watch_for(_("Looking up addresses…"));
  g_autoptr(GHashTable) lookups =
      layby_look_up_addresses(project->day, server, postcodes, &watch, error);
  layby_clear_progress();
  if (!lookups)
    return FALSE;

  for (guint i = 0; i < layby_day_n_places(project->day); i++) {
    const LaybyPlace *place = layby_day_place(project->day, i);
    const LaybyLookup *lookup = g_hash_table_lookup(lookups, place->address);
    if (place->unlocated && (!lookup || lookup->verdict != LAYBY_LOOKUP_SURE))
      warn_of_address(warnings, place, lookup);
  }
  replace_day(project, layby_day_copy(project->day));
  layby_day_locate(project->day, lookups, accept_doubtful);
  return TRUE;
}

static gboolean fetch_matrix(LaybyProject *project, GPtrArray *warnings, GError **error) {
  g_autoptr(LaybyServer) server = server_at(osrm_url, 0);
  g_autoptr(GArray) far = g_array_new(FALSE, FALSE, sizeof(LaybyFarPlace));
  LaybyWatch watch = watch_for(_("Fetching road distances…"));
  LaybyDay *day = layby_osrm_fetch_matrix(server, project->day, far, &watch, error);
  layby_clear_progress();
  if (!day)
    return FALSE;
  replace_day(project, day);
  for (guint i = 0; i < far->len; i++)
    g_ptr_array_add(warnings, layby_far_place_describe(day, g_array_index(far, LaybyFarPlace, i)));
  return TRUE;
}

/* Today's rounds are timed on the same roads as the plan, or the savings would be false. */
static void retime(LaybyProject *project) {
  const LaybyScenario *baseline = layby_project_baseline(project);
  LaybyScenario *followed = baseline ? layby_baseline_follow(baseline, project->day) : NULL;
  g_autoptr(LaybyPlan) old = project->plan;
  if (followed && baseline->plan == old) {
    project->plan = layby_plan_ref(followed->plan);
  } else if (old) {
    project->plan = layby_plan_copy(old);
    layby_plan_retime(project->day, project->plan, LAYBY_EFFORT_THOROUGH);
  }
  layby_project_replace_baseline(project, followed);
}

static void warn_of_gaps(const LaybyDay *day, GPtrArray *warnings) {
  guint n = layby_day_count_without_roads(day);
  if (n > 0)
    layby_warn(
        warnings,
        ngettext(
            "%u place has no road distances. Fetch them with --osrm, or use --straight-lines.",
            "%u places have no road distances. Fetch them with --osrm, or use --straight-lines.",
            n),
        n);
  if (!geocoder_url && !postcodes && layby_day_count_unlocated(day) > 0)
    layby_warn(warnings, _("To find addresses, use --geocoder or --postcodes."));
}

gboolean layby_fetch_for_day(const LaybyCommand *command, LaybyProject *project, GError **error) {
  if ((osrm_url != NULL) + straight_lines +
          (layby_settings_get(command->settings, "matrix") != NULL) >
      1)
    return layby_usage_error(error,
                             _("Expected only one of --osrm, --matrix and --straight-lines."));
  gint64 began = g_get_monotonic_time();
  g_autoptr(LaybyDay) before = layby_day_ref(project->day);
  if (fetch_again)
    layby_cache_clear();
  if (straight_lines || (fetch_again && osrm_url))
    replace_day(project, layby_day_without_roads(before));

  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  gboolean fetched = (!(geocoder_url || postcodes) || locate(project, warnings, error)) &&
                     (!osrm_url || fetch_matrix(project, warnings, error));
  if (fetched)
    warn_of_gaps(project->day, warnings);
  layby_flush_warnings(warnings);
  seconds_fetching = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;

  if (fetched && project->day != before)
    retime(project);
  return fetched;
}

double layby_seconds_fetching(void) {
  return seconds_fetching;
}

static gboolean outputs_draw_roads(const LaybyCommand *command) {
  for (char **path = command->outputs; *path; path++)
    if (!layby_format_for_path(*path, LAYBY_EXPORT_PLAN, NULL)->mapless)
      return TRUE;
  return FALSE;
}

void layby_fetch_for_outputs(const LaybyCommand *command, LaybyProject *project) {
  if (!osrm_url || !outputs_draw_roads(command))
    return;
  g_autoptr(LaybyServer) server = server_at(osrm_url, 0);
  LaybyWatch watch = watch_for(_("Fetching the routes’ shapes…"));
  watch.cancellable = layby_interruption();
  LaybyDay *day = layby_day_copy(project->day);
  g_clear_pointer(&day->shapes, layby_shapes_unref);
  g_autoptr(GError) error = NULL;
  layby_osrm_fetch_shapes(server, project->day, project->plan, &day->shapes, &watch, &error);
  layby_clear_progress();
  replace_day(project, day);
  if (error) {
    g_autofree char *warning =
        g_strdup_printf(_("The plan stands, but is drawn straight. %s"), error->message);
    layby_print_warnings((const char *[]){warning}, 1);
  }
}
