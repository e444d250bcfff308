/* Where the programs find what was built or installed with them. No variable needs to be set. */
#pragma once

#include <glib.h>

typedef enum {
  LAYBY_FOLDER_MANUAL,
  LAYBY_FOLDER_SCHEMAS,
  LAYBY_FOLDER_TRANSLATIONS,
} LaybyFolder;

/* In the build folder if the program runs from one, and else where it was installed. */
char *layby_find_folder(LaybyFolder folder);
/* For a test, whose program is not at the top of the build folder. `path` is not copied. */
void layby_use_build_folder(const char *path);

/* Takes up the user's locale and language. Call it first in main(). */
void layby_use_locale(void);
