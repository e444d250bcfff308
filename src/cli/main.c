#include "cli/cli.h"

#include <glib/gi18n.h>
#include <locale.h>

int main(int argc, char **argv) {
  setlocale(LC_ALL, "");
  /* Where no locale is set, as under cron, names are still typed and printed in UTF-8. */
  if (g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
    setlocale(LC_CTYPE, "C.UTF-8");
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  return layby_cli_main(argc, argv);
}
