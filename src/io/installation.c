#include "io/installation.h"

#include "installed-folders.h"

#include <glib/gi18n.h>
#include <locale.h>

static const struct {
  const char *built;
  const char *installed;
} folders[] = {
    [LAYBY_FOLDER_MANUAL] = {"docs/manual", LAYBY_DATADIR "/layby/manual"},
    [LAYBY_FOLDER_SCHEMAS] = {"data", LAYBY_DATADIR "/glib-2.0/schemas"},
    [LAYBY_FOLDER_TRANSLATIONS] = {"po", LAYBY_LOCALEDIR},
};

static const char *chosen_build_folder;

/* NULL for an installed program. */
static char *find_build_folder(void) {
  if (chosen_build_folder)
    return g_strdup(chosen_build_folder);
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  if (!program)
    return NULL;
  g_autofree char *home = g_path_get_dirname(program);
  g_autofree char *sign = g_build_filename(home, "meson-info", NULL);
  return g_file_test(sign, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&home) : NULL;
}

char *layby_find_folder(LaybyFolder folder) {
  g_autofree char *build = find_build_folder();
  return build ? g_build_filename(build, folders[folder].built, NULL)
               : g_strdup(folders[folder].installed);
}

void layby_use_build_folder(const char *path) {
  chosen_build_folder = path;
}

void layby_use_locale(void) {
  setlocale(LC_ALL, "");
  /* Where no locale is set, as under cron, names are still typed and printed in UTF-8. */
  if (g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
    setlocale(LC_CTYPE, "C.UTF-8");

  g_autofree char *translations = layby_find_folder(LAYBY_FOLDER_TRANSLATIONS);
  bindtextdomain(GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
