/* Replays inputs/ through the readers, in every build. A file named `good-*` must be accepted and
 * one named `bad-*` refused; those that a fuzzer found say what they broke. */
#include "fuzz/targets.h"

static void test_target(gconstpointer data) {
  const LaybyFuzzTarget *target = data;
  g_autofree char *folder =
      g_test_build_filename(G_TEST_DIST, "fuzz", "inputs", target->name, NULL);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  guint n_good = 0;
  for (const char *name; (name = g_dir_read_name(files));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *content;
    gsize size;
    g_assert_true(g_file_get_contents(path, &content, &size, NULL));
    g_autoptr(GBytes) input = g_bytes_new_take(content, size);
    gboolean good = g_str_has_prefix(name, "good-");
    g_test_message("%s", name);
    if (target->read(input) != good)
      g_test_fail_printf("%s was %s", name, good ? "refused" : "accepted");
    n_good += good;
  }
  g_assert_cmpuint(n_good, >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (const LaybyFuzzTarget *target = layby_fuzz_targets; target->name; target++) {
    g_autofree char *path = g_strconcat("/fuzz/", target->name, NULL);
    g_test_add_data_func(path, target, test_target);
  }
  return g_test_run();
}
