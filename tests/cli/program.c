#include "cli/program.h"

#include "io/checks.h"

#include <libxml/xpath.h>

GSubprocess *layby_test_start(const char *arguments, int terminal) {
  g_autofree char *built = g_test_build_filename(G_TEST_BUILT, "..", "layby-cli", NULL);
  g_autofree char *program = g_canonicalize_filename(built, NULL);
  g_autofree char *quoted = g_shell_quote(program);
  g_autofree char *line = g_strjoin(" ", quoted, arguments, NULL);
  g_auto(GStrv) words = NULL;
  g_assert_true(g_shell_parse_argv(line, NULL, &words, NULL));

  g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | (terminal < 0 ? G_SUBPROCESS_FLAGS_STDERR_PIPE : 0));
  if (terminal >= 0)
    g_subprocess_launcher_take_stderr_fd(launcher, terminal);
  g_subprocess_launcher_set_cwd(launcher, layby_test_folder());
  g_subprocess_launcher_setenv(launcher, "G_DEBUG", "fatal-warnings", TRUE);
  g_subprocess_launcher_setenv(launcher, "TERM", "xterm", TRUE);
  g_autoptr(GError) error = NULL;
  GSubprocess *process = g_subprocess_launcher_spawnv(launcher, (const char *const *)words, &error);
  g_assert_no_error(error);
  g_object_set_data_full(G_OBJECT(process), "words", g_steal_pointer(&words),
                         (GDestroyNotify)g_strfreev);
  return process;
}

LaybyTestRun layby_test_wait(GSubprocess *process, int status) {
  static char *out, *err;
  g_clear_pointer(&out, g_free);
  g_clear_pointer(&err, g_free);
  g_autoptr(GError) error = NULL;
  g_subprocess_communicate_utf8(process, NULL, NULL, &out, &err, &error);
  g_assert_no_error(error);

  char **words = g_object_get_data(G_OBJECT(process), "words");
  if (!g_subprocess_get_if_exited(process) || g_subprocess_get_exit_status(process) != status)
    g_error("Expected exit %d of %s:\n%s%s", status, g_strjoinv(" ", words), out, err ? err : "");
  for (char **word = words; (status == 0 || status == 3) && word[1]; word++)
    if (g_str_equal(word[0], "-o") && g_str_has_suffix(word[1], ".xml"))
      layby_test_assert_valid(word[1], "schedule.xsd");
  return (LaybyTestRun){out, err};
}

LaybyTestRun layby_test_run(int status, const char *arguments, ...) {
  va_list values;
  va_start(values, arguments);
  g_autofree char *line = g_strdup_vprintf(arguments, values);
  va_end(values);
  g_autoptr(GSubprocess) process = layby_test_start(line, -1);
  return layby_test_wait(process, status);
}

const char *layby_test_query(const char *name, const char *path) {
  xmlDoc *document = xmlReadFile(layby_test_path(name), NULL, XML_PARSE_NONET);
  g_assert_nonnull(document);
  xmlXPathContext *context = xmlXPathNewContext(document);
  xmlXPathObject *found = xmlXPathEval(BAD_CAST path, context);
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; i < xmlXPathNodeSetGetLength(found->nodesetval); i++) {
    xmlChar *content = xmlNodeGetContent(found->nodesetval->nodeTab[i]);
    g_string_append_printf(text, "%s%s", i ? " " : "", (char *)content);
    xmlFree(content);
  }
  xmlXPathFreeObject(found);
  xmlXPathFreeContext(context);
  xmlFreeDoc(document);
  return g_intern_string(text->str);
}

double layby_test_figure(const char *name, const char *path) {
  double figure = 0;
  g_assert_true(layby_number_parse(layby_test_query(name, path), &figure));
  return figure;
}
