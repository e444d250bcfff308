#include "cli/cli.h"

#include "cli/flags.h"

#include <glib/gi18n.h>

static const LaybyVerb *const verbs[] = {
    &layby_solve_verb,    //
    &layby_retime_verb,   //
    &layby_check_verb,    //
    &layby_fit_verb,      //
    &layby_export_verb,   //
    &layby_convert_verb,  //
    &layby_generate_verb, //
    &layby_compare_verb,  //
    &layby_stress_verb,   //
    &layby_study_verb,    //
};

static const LaybyVerb *find_verb(const char *name) {
  for (guint i = 0; i < G_N_ELEMENTS(verbs); i++)
    if (g_str_equal(verbs[i]->name, name))
      return verbs[i];
  return NULL;
}

static char *overview(void) {
  GString *text = g_string_new(NULL);
  g_string_append_printf(
      text, "%s\n\n%s\n\n", _("Usage: layby-cli VERB [ARGUMENT…] [FLAG…]"),
      _("Plans a day’s delivery routes under congestion and drivers’ hours rules."));
  for (guint i = 0; i < G_N_ELEMENTS(verbs); i++)
    g_string_append_printf(text, "  %s %s\n      %s\n", verbs[i]->name, verbs[i]->arguments,
                           _(verbs[i]->summary));
  g_string_append_printf(
      text, "\n%s\n\n%s\n\n%s\n",
      _("DAY is a .layby file, a spreadsheet (CSV, TSV, xlsx) or a benchmark file (Solomon,\n"
        "VRPLIB, VRP-REP). “layby-cli VERB --help” lists a verb’s flags, and\n"
        "“layby-cli --version” gives the version."),
      _("Example:\n  layby-cli solve orders.csv --depot 53.78,-1.53 --rules ec+uk -o plan.xml"),
      _("Exit codes: 0 done; 1 the input was refused, or a file could not be written;\n"
        "2 usage; 3 done, but customers are unserved or a rule is broken."));
  return g_string_free(text, FALSE);
}

static int report(const GError *error, const LaybyVerb *verb) {
  g_printerr("layby-cli: %s\n", error->message);
  if (error->domain != G_OPTION_ERROR)
    return LAYBY_EXIT_REFUSED;
  g_autofree char *call =
      g_strdup_printf("layby-cli %s%s--help", verb ? verb->name : "", verb ? " " : "");
  g_printerr(_("For the usage, run: %s\n"), call);
  return LAYBY_EXIT_USAGE;
}

static int run_verb(char **argv) {
  g_autoptr(GError) error = NULL;
  g_auto(LaybyCommand) command = {0};
  const LaybyVerb *verb = find_verb(argv[0]);
  gboolean helped = FALSE;
  LaybyExit code = LAYBY_EXIT_DONE;
  if (!verb)
    layby_usage_error(&error, _("There is no verb “%s”."), argv[0]);
  else if (layby_command_parse(&command, verb, argv, &helped, &error) && !helped)
    code = verb->run(&command, &error);
  return error ? report(error, verb) : (int)code;
}

int layby_cli_main(int argc, char **argv) {
  if (argc > 1 && g_str_equal(argv[1], "--version")) {
    g_print("layby-cli %s\n", LAYBY_VERSION);
    return LAYBY_EXIT_DONE;
  }
  if (argc > 1 && !g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, argv[1]))
    return run_verb(argv + 1);
  if (argc > 2)
    return run_verb((char *[]){argv[2], "--help", NULL});
  g_autofree char *text = overview();
  (argc > 1 ? g_print : g_printerr)("%s", text);
  return argc > 1 ? LAYBY_EXIT_DONE : LAYBY_EXIT_USAGE;
}
