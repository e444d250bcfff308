/* The small values that stand in several parts of a day file. */
#include "io/day-file-parts.h"

#include "io/lines.h"
#include "io/numbers.h"
#include "model/presets.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_IN_A_LIST 4096

void layby_read_string(LaybyXml *xml, const char *name, char **value) {
  const char *text = layby_xml_attribute(xml, name);
  if (!text)
    return;
  g_free(*value);
  *value = g_strdup(text);
}

void layby_read_into_list(LaybyXml *xml, GStrv *list) {
  guint length = g_strv_length(*list);
  if (length >= MOST_IN_A_LIST)
    layby_xml_fail_element(xml);
  *list = g_renew(char *, *list, length + 2);
  (*list)[length] = g_strdup(layby_xml_text(xml));
  (*list)[length + 1] = NULL;
}

void layby_write_list(LaybyXmlWriter *out, const char *element, GStrv list) {
  for (char **text = list; *text; text++)
    layby_xml_put_element(out, element, *text);
}

gboolean layby_read_choice(LaybyXml *xml, const char *name, const char *off, const char *on,
                           gboolean *value) {
  const char *text = layby_xml_attribute(xml, name);
  if (!text)
    return FALSE;
  *value = g_str_equal(text, on);
  if (!*value && !g_str_equal(text, off)) {
    g_autofree char *expected = g_strdup_printf(_("“%s” or “%s”"), off, on);
    layby_xml_fail_attribute(xml, name, expected);
  }
  return TRUE;
}

void layby_write_unless(LaybyXmlWriter *out, const char *name, double number, double usual) {
  if (number != usual)
    layby_xml_put_number(out, name, number);
}

/* A clock time where that is exact; else minutes, `481.2345m`, as a scaled benchmark needs. */
static void append_time(GString *text, double time) {
  LaybyText clock = layby_clock_short_text(time);
  double back = 0;
  if (isinf(time))
    g_string_append(text, "never");
  else if (layby_clock_parse(clock.text, &back) && back == time)
    g_string_append(text, clock.text);
  else
    g_string_append_printf(text, "%sm", layby_number_text(time).text);
}

static gboolean parse_time(const char *text, double *time) {
  return layby_clock_parse(text, time) ||
         (layby_scan_number(&text, time) && g_str_equal(text, "m") && fabs(*time) <= 1e18);
}

static gboolean parse_window(char *text, LaybyWindow *window) {
  if (layby_window_parse(text, window))
    return TRUE;
  char *dash = strstr(text, "m-") ? strstr(text, "m-") + 1 : strchr(text, '-');
  if (!dash)
    return FALSE;
  *dash = '\0';
  window->closes = INFINITY;
  return parse_time(text, &window->opens) &&
         (g_str_equal(dash + 1, "never") || parse_time(dash + 1, &window->closes)) &&
         window->closes >= window->opens;
}

guint layby_read_windows(LaybyXml *xml, const char *name, LaybyWindow *windows, guint most) {
  const char *text = layby_xml_attribute(xml, name);
  g_auto(GStrv) parts = g_strsplit(text ? text : "", ";", (int)most + 1);
  guint n = 0;
  for (; parts[n]; n++)
    if (n == most || !parse_window(g_strstrip(parts[n]), &windows[n])) {
      layby_xml_fail_attribute(xml, name,
                               most == 1 ? _("hours such as 06:00-20:00")
                                         : _("up to 16 windows, such as 08:00-10:00;14:00-16:00"));
      return 0;
    }
  return n;
}

void layby_write_windows(LaybyXmlWriter *out, const char *name, const LaybyWindow *windows,
                         guint n) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < n; i++) {
    LaybyText usual = layby_window_text(windows[i]);
    LaybyWindow back = {0};
    g_string_append(text, i ? ";" : "");
    if (layby_window_parse(usual.text, &back) && back.opens == windows[i].opens &&
        back.closes == windows[i].closes) {
      g_string_append(text, usual.text);
    } else {
      append_time(text, windows[i].opens);
      g_string_append_c(text, '-');
      append_time(text, windows[i].closes);
    }
  }
  layby_xml_put_any(out, name, text->str);
}

void layby_read_loads(LaybyXml *xml, const char *name, const LaybyDay *day, double usual,
                      double *loads) {
  g_autofree char *text = g_strdup(layby_xml_attribute(xml, name));
  char *rest = text;
  guint unit = 0;
  for (const char *word; rest && (word = layby_next_word(&rest)); unit++) {
    double load = usual;
    if (unit == layby_day_n_load_units(day)) {
      layby_xml_fail_attribute(xml, name, _("at most one number for each <load-unit> above"));
      return;
    }
    if (!(isinf(usual) && g_str_equal(word, "unlimited")) &&
        !(layby_number_parse(word, &load) && load >= 0 && load <= 1e15))
      layby_xml_fail_attribute(xml, name, _("numbers that are not negative"));
    loads[unit] = load;
  }
}

void layby_write_loads(LaybyXmlWriter *out, const char *name, const LaybyDay *day, double usual,
                       const double *loads) {
  guint n = layby_day_n_load_units(day);
  while (n > 0 && loads[n - 1] == usual)
    n--;
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint unit = 0; unit < n; unit++)
    g_string_append_printf(text, "%s%s", unit ? " " : "",
                           isinf(loads[unit]) ? "unlimited" : layby_number_text(loads[unit]).text);
  layby_xml_put_any(out, name, text->str);
}

void layby_read_rules(LaybyXml *xml, LaybyRules *rules) {
  if (!layby_rule_set_parse(layby_xml_required(xml, "set"), &rules->set))
    layby_xml_fail_attribute(xml, "set", _("none, ec-unsplit, ec, ec+uk or gb-domestic"));
  layby_read_choice(xml, "uk-breaks", "early", "statutory", &rules->statutory_breaks);
  layby_xml_boolean(xml, "extended-driving", &rules->extended_driving);
  layby_xml_boolean(xml, "reduced-rest", &rules->reduced_rest);
}

void layby_write_rules(LaybyXmlWriter *out, LaybyRules rules) {
  layby_xml_begin(out, "rules");
  layby_xml_put(out, "set", layby_rule_set_id(rules.set));
  if (rules.statutory_breaks)
    layby_xml_put(out, "uk-breaks", "statutory");
  layby_xml_put_flag(out, "extended-driving", rules.extended_driving);
  layby_xml_put_flag(out, "reduced-rest", rules.reduced_rest);
  layby_xml_end(out);
}

static gboolean parse_step(char *text, LaybyStep *step) {
  char *equals = strchr(text, '=');
  if (!equals)
    return FALSE;
  *equals = '\0';
  return parse_time(g_strstrip(text), &step->from) && step->from >= 0 &&
         step->from < LAYBY_MINUTES_A_DAY && layby_number_parse(equals + 1, &step->share) &&
         step->share >= LAYBY_MIN_SHARE && step->share <= LAYBY_MAX_SHARE;
}

LaybyProfile *layby_read_traffic(LaybyXml *xml) {
  const char *preset = layby_xml_attribute(xml, "preset");
  LaybyProfile *profile = preset ? layby_preset_profile(preset) : NULL;
  if (profile)
    return profile;
  if (preset)
    layby_xml_fail_attribute(xml, "preset", _("a preset such as TD1 or S2"));

  const char *text = layby_xml_required(xml, "steps");
  g_auto(GStrv) parts = g_strsplit(g_str_equal(text, "none") ? "" : text, ",", -1);
  g_autofree LaybyStep *steps = g_new0(LaybyStep, g_strv_length(parts) + 1);
  guint n = 0;
  while (parts[n] && parse_step(parts[n], &steps[n]) &&
         (n == 0 || steps[n].from > steps[n - 1].from))
    n++;
  if (parts[n])
    layby_xml_fail_attribute(
        xml, "steps",
        _("steps in order of time, with speeds above zero, such as 07:00=0.5,09:30=1"));
  return layby_profile_new(layby_xml_attribute(xml, "name"), steps, n);
}

/* A preset is written out too, so that the day stays as it is if a later Layby redraws the curve.
 */
void layby_write_traffic(LaybyXmlWriter *out, const LaybyProfile *profile) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = profile->steps[0].share == 1; i < profile->n_steps; i++) {
    g_string_append(text, text->len ? "," : "");
    append_time(text, profile->steps[i].from);
    g_string_append_printf(text, "=%s", layby_number_text(profile->steps[i].share).text);
  }
  layby_xml_begin(out, "traffic");
  if (profile->name)
    layby_xml_put(out, "name", profile->name);
  layby_xml_put(out, "steps", text->len ? text->str : "none");
  layby_xml_end(out);
}
