#include "cli/flags.h"

#include "cli/say.h"
#include "cli/servers.h"
#include "io/pictures.h"

#include <glib/gi18n.h>

#define DEFAULT_SECONDS 10
#define MOST_THREADS 256
#define SWITCH_OFF "no-"

gboolean layby_usage_error(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *valid = g_utf8_make_valid(message, -1);
  g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, valid);
  return FALSE;
}

static gboolean on_setting(const char *flag, const char *text, gpointer data, GError **error) {
  LaybyCommand *command = data;
  const char *name = flag + strlen("--");
  if (text)
    return layby_settings_set(command->settings, name, text, error);
  if (layby_setting_find(name))
    return layby_settings_set(command->settings, name, "yes", error);
  return layby_settings_set(command->settings, name + strlen(SWITCH_OFF), "no", error);
}

/* `strings` keeps those that the group points to. */
static void add_setting(GOptionGroup *group, const LaybySetting *setting, GPtrArray *strings) {
  /* A value is taken as the bytes that were typed, as it may be a file's name. */
  GOptionEntry entries[3] = {
      {setting->name, 0, setting->value ? G_OPTION_FLAG_FILENAME : G_OPTION_FLAG_NO_ARG,
       G_OPTION_ARG_CALLBACK, on_setting, _(setting->help), setting->value},
  };
  if (!setting->value) {
    char *opposite = g_strconcat(SWITCH_OFF, setting->name, NULL);
    g_ptr_array_add(strings, opposite);
    entries[1] = (GOptionEntry){opposite, 0, G_OPTION_FLAG_NO_ARG | G_OPTION_FLAG_HIDDEN,
                                G_OPTION_ARG_CALLBACK, on_setting};
  } else if (strchr(setting->value, '|')) {
    /* A list of choices would widen the first column of the whole help. */
    char *help = g_strdup_printf("%s [%s]", _(setting->help), setting->value);
    g_ptr_array_add(strings, help);
    entries[0].description = help;
    entries[0].arg_description = "WHICH";
  }
  g_option_group_add_entries(group, entries);
}

static void add_settings(GOptionContext *context, LaybyCommand *command, GPtrArray *strings) {
  GOptionGroup *changing = g_option_group_new(
      "settings", _("Settings, each of which overrides what the day holds:"), "", command, NULL);
  GOptionGroup *reading =
      g_option_group_new("reading", _("How a file is read:"), "", command, NULL);
  guint n_settings = 0;
  const LaybySetting *settings = layby_settings_known(&n_settings);
  for (guint i = 0; i < n_settings; i++)
    add_setting(settings[i].apply ? changing : reading, &settings[i], strings);
  g_option_context_add_group(context, changing);
  g_option_context_add_group(context, reading);
}

static gboolean parse_count(const char *flag, const char *text, guint64 least, guint64 most,
                            guint64 *count, GError **error) {
  if (g_ascii_string_to_unsigned(text, 10, least, most, count, NULL))
    return TRUE;
  if (most == G_MAXUINT64)
    return layby_usage_error(error, _("%s: Expected a whole number from %u, not “%s”."), flag,
                             (guint)least, text);
  return layby_usage_error(error, _("%s: Expected a whole number from %u to %u, not “%s”."), flag,
                           (guint)least, (guint)most, text);
}

static gboolean on_time(const char *flag, const char *text, gpointer data, GError **error) {
  LaybySearch *search = data;
  return (layby_number_parse(text, &search->seconds) && search->seconds >= 0 &&
          search->seconds <= 1e8) ||
         layby_usage_error(error, _("%s: Expected a number of seconds, not “%s”."), flag, text);
}

static gboolean on_iterations(const char *flag, const char *text, gpointer data, GError **error) {
  return parse_count(flag, text, 1, G_MAXUINT64, &((LaybySearch *)data)->iterations, error);
}

gboolean layby_parse_flag_count(const char *flag, const char *text, guint most, guint *count,
                                GError **error) {
  guint64 number = 0;
  gboolean parsed = parse_count(flag, text, 1, most, &number, error);
  *count = (guint)number;
  return parsed;
}

static gboolean on_threads(const char *flag, const char *text, gpointer data, GError **error) {
  return layby_parse_flag_count(flag, text, MOST_THREADS, &((LaybySearch *)data)->threads, error);
}

static gboolean on_seed(const char *flag, const char *text, gpointer data, GError **error) {
  return parse_count(flag, text, 0, G_MAXUINT64, &((LaybySearch *)data)->seed, error);
}

static gboolean on_method(const char *flag, const char *text, gpointer data, GError **error) {
  return layby_method_parse(text, &((LaybySearch *)data)->method) ||
         layby_usage_error(error, _("%s: Expected “default” or “paper”, not “%s”."), flag, text);
}

static GOptionGroup *search_group(LaybyCommand *command) {
  static const GOptionEntry entries[] = {
      {"time", 0, 0, G_OPTION_ARG_CALLBACK, on_time,
       N_("End after so many seconds, reading included (default: 10)"), "SECONDS"},
      {"iterations", 0, 0, G_OPTION_ARG_CALLBACK, on_iterations,
       N_("End after so many steps instead, which gives the same plan every time"), "N"},
      {"threads", 0, 0, G_OPTION_ARG_CALLBACK, on_threads,
       N_("Search on so many threads (default: all cores)"), "N"},
      {"seed", 0, 0, G_OPTION_ARG_CALLBACK, on_seed,
       N_("Start the random choices from here (default: 1)"), "N"},
      {"method", 0, 0, G_OPTION_ARG_CALLBACK, on_method,
       N_("default, or paper for the published method"), "METHOD"},
      {NULL},
  };
  GOptionGroup *group = g_option_group_new("search", _("Search:"), "", &command->search, NULL);
  g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
  g_option_group_add_entries(group, entries);
  return group;
}

static gboolean on_paper(const char *flag, const char *text, gpointer data, GError **error) {
  return layby_use_paper(text) ||
         layby_usage_error(error, _("%s: Expected “a4” or “letter”, not “%s”."), flag, text);
}

static gboolean on_picture(const char *flag, const char *text, gpointer data, GError **error) {
  return layby_use_picture(text) ||
         layby_usage_error(error, _("%s: Expected “map”, “gantt” or “both”, not “%s”."), flag,
                           text);
}

static GOptionContext *make_context(LaybyCommand *command, const LaybyVerb *verb, gboolean *help,
                                    GPtrArray *strings) {
  const GOptionEntry outputs[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &command->outputs,
       N_("Write this file, in the format of its extension; may be repeated"), "FILE"},
      {"paper", 0, 0, G_OPTION_ARG_CALLBACK, on_paper,
       N_("The size of a PDF’s pages: a4 or letter (default: the locale’s)"), "SIZE"},
      {"picture", 0, 0, G_OPTION_ARG_CALLBACK, on_picture,
       N_("What a PNG or SVG shows: map, gantt or both (default: both)"), "WHICH"},
      {NULL},
  };
  const GOptionEntry always[] = {
      {"help", 'h', 0, G_OPTION_ARG_NONE, help, N_("Show this help")},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &command->arguments},
      {NULL},
  };
  GOptionContext *context = g_option_context_new(verb->arguments);
  g_option_context_set_summary(context, _(verb->summary));
  /* GLib's own --help would hide the settings behind a further flag. */
  g_option_context_set_help_enabled(context, FALSE);
  if (verb->groups & LAYBY_FLAGS_OUTPUTS)
    g_option_context_add_main_entries(context, outputs, GETTEXT_PACKAGE);
  if (verb->flags)
    g_option_context_add_main_entries(context, verb->flags, GETTEXT_PACKAGE);
  if (verb->groups & LAYBY_FLAGS_SAY)
    g_option_context_add_main_entries(context, layby_say_flags, GETTEXT_PACKAGE);
  g_option_context_add_main_entries(context, always, GETTEXT_PACKAGE);
  if (verb->groups & LAYBY_FLAGS_SETTINGS) {
    add_settings(context, command, strings);
    g_option_context_add_group(context, layby_server_flags());
  }
  if (verb->groups & LAYBY_FLAGS_SEARCH)
    g_option_context_add_group(context, search_group(command));
  return context;
}

static gboolean check_command(LaybyCommand *command, const LaybyVerb *verb, GError **error) {
  guint n_arguments = g_strv_length(command->arguments);
  if (n_arguments < verb->fewest_arguments)
    return layby_usage_error(error, _("Expected: layby-cli %s %s"), verb->name, verb->arguments);
  if (n_arguments > verb->most_arguments)
    return layby_usage_error(error, _("“%s” is one argument too many."),
                             command->arguments[verb->most_arguments]);
  if (command->search.seconds >= 0 && command->search.iterations > 0)
    return layby_usage_error(error, _("Expected --time or --iterations, not both."));
  if (command->search.seconds < 0)
    command->search.seconds = DEFAULT_SECONDS;
  return TRUE;
}

gboolean layby_command_parse(LaybyCommand *command, const LaybyVerb *verb, char **argv,
                             gboolean *helped, GError **error) {
  *command = (LaybyCommand){
      .settings = layby_settings_new(),
      .search = {.seconds = -1, .seed = 1},
      .began = g_get_monotonic_time(),
  };
  g_autofree char *program = g_strconcat("layby-cli ", verb->name, NULL);
  g_set_prgname(program);

  g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GOptionContext) context = make_context(command, verb, helped, strings);
  g_auto(GStrv) words = g_strdupv(argv);
  if (!g_option_context_parse_strv(context, &words, error))
    return FALSE;
  if (*helped) {
    g_autofree char *help = g_option_context_get_help(context, FALSE, NULL);
    g_print("%s", help);
    return TRUE;
  }
  if (!command->arguments)
    command->arguments = g_new0(char *, 1);
  if (!command->outputs)
    command->outputs = g_new0(char *, 1);
  return check_command(command, verb, error);
}

void layby_command_clear(LaybyCommand *command) {
  g_strfreev(command->arguments);
  g_strfreev(command->outputs);
  g_clear_pointer(&command->settings, layby_settings_free);
}
