#include "io/routes-file.h"

#include "io/file.h"
#include "io/lines.h"
#include "io/report.h"
#include "io/vehicles.h"

#include <glib/gi18n.h>

typedef struct {
  LaybyLines *lines;
  GError **error;
  const LaybyDay *day;
  GHashTable *ids;
  guint *seen_on; /* for each customer, the line that has it */
  LaybyPlan *plan;
} Reader;

/* As layby_next_word(), but within double quotes a backslash escapes, and spaces count. */
static char *next_id(char **rest) {
  *rest += strspn(*rest, " \t");
  if (**rest != '"')
    return g_strdup(layby_next_word(rest));
  char *first = *rest + 1, *end = first;
  for (; *end && *end != '"'; end++)
    end += end[0] == '\\' && end[1];
  *rest = *end ? end + 1 : end;
  *end = '\0';
  g_autoptr(GString) id = g_string_new(NULL);
  for (const char *at = first; *at; at++) {
    gboolean escaped = at[0] == '\\' && at[1];
    at += escaped;
    g_string_append_c(id, escaped && *at == 'n' ? '\n' : *at);
  }
  return g_string_free(g_steal_pointer(&id), FALSE);
}

static gboolean read_stops(Reader *reader, char *rest, LaybyRoute *route, int *depot) {
  gboolean reloads = FALSE;
  for (;;) {
    g_autofree char *id = next_id(&rest);
    if (!id)
      return TRUE;
    int stop = GPOINTER_TO_INT(g_hash_table_lookup(reader->ids, id)) - 1;
    if (stop < 0) {
      *depot = layby_find_depot(reader->day, id);
      reloads = route->stops->len > 0;
      if (*depot != LAYBY_NO_DEPOT)
        continue;
      return layby_lines_fail(reader->lines, reader->error,
                              _("Expected the id of one of the day’s customers, not “%.80s”."), id);
    }
    if (reader->seen_on[stop])
      return layby_lines_fail(reader->lines, reader->error,
                              _("“%s” is on line %u already. Expected each customer once."), id,
                              reader->seen_on[stop]);
    reader->seen_on[stop] = reader->lines->number;
    if (reloads)
      g_array_append_vals(route->stops, &(int){LAYBY_DEPOT}, 1);
    g_array_append_val(route->stops, stop);
    reloads = FALSE;
  }
}

/* `label` is what follows the word Route. */
static gboolean read_route(Reader *reader, char *label) {
  guint number = (guint)MIN(g_ascii_strtoull(label + strspn(label, " \t#"), NULL, 10), G_MAXINT);
  char *open = label + strcspn(label, "(:");
  char *close = *open == '(' ? strstr(open, "):") : NULL;
  if (*open != ':' && !close)
    return layby_lines_fail(reader->lines, reader->error,
                            _("Expected a line such as “Route #1: 5 3 7”."));

  g_autoptr(LaybyRoute) route = layby_route_new((LaybyVehicle){0});
  int depot = LAYBY_NO_DEPOT;
  if (!read_stops(reader, close ? close + 2 : open + 1, route, &depot))
    return FALSE;
  if (route->stops->len == 0)
    return TRUE;
  if (!close) {
    layby_plan_adopt_route(reader->day, reader->plan, g_steal_pointer(&route), depot, number);
    return TRUE;
  }
  *close = '\0';
  if (!layby_find_vehicle(reader->day, open + 1, &route->vehicle))
    return layby_lines_fail(reader->lines, reader->error,
                            _("Expected one of the day’s vehicles, not “%.80s”."), open + 1);
  g_ptr_array_add(reader->plan->routes, g_steal_pointer(&route));
  return TRUE;
}

/* Such as the rest of a route that an editor has wrapped. */
static gboolean begins_with_customer(const Reader *reader, const char *line) {
  g_autofree char *word = g_strndup(line, strcspn(line, " \t"));
  return g_hash_table_contains(reader->ids, word);
}

LaybyPlan *layby_routes_read(GBytes *bytes, const char *name, const LaybyDay *day, GError **error) {
  g_autoptr(LaybyLines) lines = layby_lines_new(bytes, name, error);
  if (!lines)
    return NULL;
  g_autoptr(GHashTable) ids = layby_day_index_ids(day);
  g_autofree guint *seen_on = g_new0(guint, day->customers->len + 1);
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  Reader reader = {lines, error, day, ids, seen_on, plan};

  /* Published files have a cost, authors and a date around their routes. */
  gboolean recognised = FALSE;
  for (char *line; (line = layby_lines_next(lines));) {
    gboolean is_route = g_ascii_strncasecmp(line, "Route", 5) == 0 && !g_ascii_isalpha(line[5]);
    if (is_route && !read_route(&reader, line + 5))
      return NULL;
    gboolean stray = recognised && !is_route && begins_with_customer(&reader, line);
    recognised = !stray && (recognised || is_route || g_str_equal(line, "Cost 0"));
    if (stray)
      break;
  }
  if (!recognised) {
    layby_lines_fail(lines, error, _("Expected a line such as “Route #1: 5 3 7”."));
    return NULL;
  }
  return g_steal_pointer(&plan);
}

static void append_id(GString *text, const char *id) {
  if (*id != '"' && !strpbrk(id, " \t\r\n")) {
    g_string_append_printf(text, " %s", id);
    return;
  }
  g_autoptr(GString) escaped = g_string_new(id);
  g_string_replace(escaped, "\\", "\\\\", 0);
  g_string_replace(escaped, "\"", "\\\"", 0);
  g_string_replace(escaped, "\n", "\\n", 0);
  g_string_append_printf(text, " \"%s\"", escaped->str);
}

static void append_route(GString *text, const LaybyDay *day, const LaybyPlan *plan, guint index) {
  const LaybyRoute *route = layby_plan_route(plan, index);
  g_string_append_printf(text, "Route #%u", layby_route_number(day, plan, index));
  if (day->types->len > 1) {
    g_autofree char *vehicle = layby_vehicle_reference(day, route->vehicle);
    g_string_append_printf(text, " (%s)", vehicle);
  }
  g_string_append_c(text, ':');
  for (guint i = 0; i < route->stops->len; i++)
    append_id(text, layby_stop_id(day, route, layby_route_stop(route, i)));
  g_string_append_c(text, '\n');
}

/* What the day minimises, in the file's own units. */
static double objective_value(const LaybyDay *day, const LaybyTotals *totals) {
  if (day->objective.measure == LAYBY_MEASURE_DURATION)
    return totals->duration / (day->time_unit > 0 ? day->time_unit : 1);
  return day->objective.measure == LAYBY_MEASURE_COST ? totals->cost : totals->distance;
}

gboolean layby_routes_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  const LaybyDay *day = project->day;
  const LaybyPlan *plan = project->plan;
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < plan->routes->len; i++)
    append_route(text, day, plan, i);
  g_string_append_printf(text, "Cost %s\n",
                         layby_rounded_text(objective_value(day, &plan->totals), 3).text);

  g_auto(GStrv) faults = layby_plan_fault_sentences(day, plan);
  for (char **fault = faults; *fault; fault++)
    g_string_append_printf(text, "# %s\n", g_strdelimit(*fault, "\r\n", ' '));
  return layby_stream_flush_text(stream, text, error);
}
