/* Files for one test. Begin with g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL), and
 * they go when the test ends. */
#pragma once

#include <glib.h>

/* The test's own folder. */
const char *layby_test_folder(void);
/* The path of `name` in it. Paths and texts last as long as the program. */
const char *layby_test_path(const char *name);
/* Returns the path. */
const char *layby_test_write(const char *name, const char *text);
const char *layby_test_read(const char *name);
/* The text of a file under tests/, such as `io/files/version-1.layby`. */
const char *layby_test_fixture(const char *name);

/* Builds de_DE.UTF-8, a locale with a decimal comma, and points LOCPATH at it. Where that cannot be
 * done, it marks the test as skipped and returns FALSE. */
gboolean layby_test_build_german(void);

/* `text` with the first `old`, which must be in it, replaced. */
const char *layby_test_edited(const char *text, const char *old, const char *replacement);

#define layby_assert_contains(text, part)                                                          \
  G_STMT_START {                                                                                   \
    const char *whole_ = (text);                                                                   \
    if (!strstr(whole_, (part)))                                                                   \
      g_error("%s: expected “%s” in:\n%s", G_STRLOC, (part), whole_);                              \
  }                                                                                                \
  G_STMT_END
