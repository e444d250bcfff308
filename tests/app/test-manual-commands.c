/* Runs the manual's layby-cli commands, page by page and in order, on the files of manual-files/.
 */
#include "app/manual/manual.h"
#include "roads/stand-in.h"
#include "support/scratch.h"

#define PREPARE                                                                                    \
  "cp \"$G_TEST_SRCDIR\"/app/manual-files/* . && layby-cli solve orders.csv --iterations 20 "      \
  "--threads 1 -o day.layby -o tuesday.layby -o plan.xml -o schedule.xml"

static char *replaced(const char *text, const char *pattern, const char *replacement) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
  return g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
}

/* The lines of its code blocks that begin with layby-cli. */
static GPtrArray *commands_of(const LaybyManualPage *page) {
  GPtrArray *commands = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < page->blocks->len; i++) {
    const LaybyBlock *block = page->blocks->pdata[i];
    if (block->kind != LAYBY_BLOCK_CODE)
      continue;
    g_autofree char *joined = replaced(block->text->str, "\\\\\n", " ");
    g_auto(GStrv) lines = g_strsplit(joined, "\n", -1);
    for (char **line = lines; *line; line++)
      if (g_str_has_prefix(*line, "layby-cli "))
        g_ptr_array_add(commands, g_strdup(*line));
  }
  return commands;
}

/* With a short search, and with the stand-in for every server. */
static char *adapt(const char *command, const char *url) {
  g_autofree char *local = replaced(command, "https?://\\S+", url);
  g_autofree char *unlimited = replaced(local, " --(time|iterations|threads)[ =]\\S+", "");
  return replaced(unlimited, "^layby-cli (solve|compare)|--plan-again",
                  "\\0 --iterations 20 --threads 1");
}

/* Exit code 3 will do: a command may be there to show a broken rule. */
static void run(const char *command) {
  const char *words[] = {"bash", "-o", "pipefail", "-c", command, NULL};
  g_autofree char *out = NULL, *err = NULL;
  int status;
  g_assert_true(g_spawn_sync(layby_test_folder(), (char **)words, NULL, G_SPAWN_SEARCH_PATH, NULL,
                             NULL, &out, &err, &status, NULL));
  if (!WIFEXITED(status) || (WEXITSTATUS(status) != 0 && WEXITSTATUS(status) != 3)) {
    g_printerr("%s\n%s%s", command, out, err);
    g_test_fail();
  }
}

static void test_page(gconstpointer data) {
  const GPtrArray *commands = data;
  g_autoptr(StandIn) server = stand_in_new();
  g_setenv("HOME", layby_test_folder(), TRUE);
  g_setenv("XDG_CACHE_HOME", layby_test_folder(), TRUE);
  run(PREPARE);
  for (guint i = 0; i < commands->len; i++) {
    g_autofree char *command = adapt(commands->pdata[i], stand_in_url(server));
    run(command);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_set_nonfatal_assertions();
  g_autofree char *path = g_strconcat(g_test_get_dir(G_TEST_BUILT), "/..:", g_getenv("PATH"), NULL);
  g_setenv("PATH", path, TRUE);

  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "docs", NULL);
  g_autoptr(LaybyManual) manual = layby_manual_read(folder, NULL);
  for (guint i = 0; i < manual->pages->len; i++) {
    const LaybyManualPage *page = manual->pages->pdata[i];
    g_autoptr(GPtrArray) commands = commands_of(page);
    g_autofree char *name = g_strconcat("/manual-commands/", page->name, NULL);
    if (commands->len > 0)
      g_test_add_data_func_full(name, g_steal_pointer(&commands), test_page,
                                (GDestroyNotify)g_ptr_array_unref);
  }
  return g_test_run();
}
