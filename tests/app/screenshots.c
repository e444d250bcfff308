/* Remakes the manual's pictures; run it through tools/screenshots. Each scene is a test case. */
#include "app/driver.h"

#include "io/open.h"

/* Writes docs/images/NAME.png. */
static void shoot(gpointer widget, const char *name) {
  g_autofree char *path = g_strdup_printf("%s/docs/images/%s.png", LAYBY_SOURCE_ROOT, name);
  driver_screenshot(widget, path);
}

static void scene_welcome(void) {
  LaybyMainWindow *window = driver_open(NULL);
  driver_resize(window, 1024, 700);
  shoot(window, "welcome");
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/welcome", scene_welcome);
  return g_test_run();
}
