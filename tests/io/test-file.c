#include "io/checks.h"
#include "io/file.h"
#include "io/lines.h"
#include "io/numbers.h"

#include <glib/gstdio.h>
#include <math.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static gboolean write_text(gconstpointer text, GOutputStream *stream, GError **error) {
  return g_output_stream_write_all(stream, text, strlen(text), NULL, NULL, error);
}

static gboolean give_up(gconstpointer text, GOutputStream *stream, GError **error) {
  write_text(text, stream, NULL);
  g_set_error_literal(error, LAYBY_ERROR, LAYBY_ERROR_INVALID, "no luck");
  return FALSE;
}

static guint count_files(void) {
  g_autoptr(GDir) folder = g_dir_open(layby_test_folder(), 0, NULL);
  guint count = 0;
  while (g_dir_read_name(folder))
    count++;
  return count;
}

static void test_failed_save_keeps_the_old_file(void) {
  const char *path = layby_test_write("plan.xml", "old");
  g_autoptr(GError) error = NULL;
  g_assert_false(layby_file_save(path, give_up, "half", &error));
  layby_assert_contains(error->message, "plan.xml cannot be written: no luck");
  g_assert_cmpstr(layby_test_read("plan.xml"), ==, "old");
  g_assert_cmpuint(count_files(), ==, 1);
}

/* A limit on the size of files stands for a full disk. */
static void test_full_disk(void) {
  const char *path = layby_test_write("plan.xml", "old");
  g_autofree char *text = g_strnfill(5000, 'x');
  g_autoptr(GError) error = NULL;
  struct rlimit usual;
  g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
  signal(SIGXFSZ, SIG_IGN);
  g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max}));
  gboolean saved = layby_file_save(path, write_text, text, &error);
  g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &usual));
  g_assert_false(saved);
  g_assert_cmpstr(layby_test_read("plan.xml"), ==, "old");
  g_assert_cmpuint(count_files(), ==, 1);
}

static void test_save_keeps_links_and_permissions(void) {
  const char *target = layby_test_write("real.xml", "old"), *link = layby_test_path("link.xml");
  g_assert_no_errno(g_chmod(target, 0640));
  g_assert_no_errno(symlink(target, link));
  g_assert_true(layby_file_save(link, write_text, "new", NULL));
  g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
  g_assert_cmpstr(layby_test_read("real.xml"), ==, "new");
  GStatBuf status;
  g_assert_no_errno(g_stat(target, &status));
  g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
}

static void test_can_save(void) {
  g_assert_true(layby_file_can_save(layby_test_path("new.xml"), NULL));
  g_assert_false(layby_file_can_save(layby_test_path("missing/new.xml"), NULL));
  g_assert_false(layby_file_can_save(layby_test_folder(), NULL));
  g_assert_cmpuint(count_files(), ==, 0);
}

static void test_bounded_read(void) {
  const char *path = layby_test_write("ten.txt", "0123456789");
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) whole = layby_file_read(path, 10, NULL);
  g_assert_cmpstr(g_bytes_get_data(whole, NULL), ==, "0123456789");
  g_assert_null(layby_file_read(path, 9, &error));
  g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE);
}

static void test_lines_in_any_encoding(void) {
  static const char text[] = "  café \r\n\r\nsecond\rthird";
  static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE",
                                          "WINDOWS-1252"};
  for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
    gsize size = 0;
    char *encoded = g_convert(text, -1, encodings[i], "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(encoded, size);
    g_autoptr(LaybyLines) lines = layby_lines_new(bytes, "text", NULL);
    g_assert_cmpstr(layby_lines_next(lines), ==, "café");
    g_assert_cmpstr(layby_lines_next(lines), ==, "second");
    g_assert_cmpuint(lines->number, ==, 3);
    g_assert_cmpstr(layby_lines_next(lines), ==, "third");
    g_assert_null(layby_lines_next(lines));
  }
}

static void test_numbers_are_exact(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < 50000; i++) {
    double number = g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -8, 18));
    double scale = pow(10, g_rand_int_range(random, 0, 9)), back = NAN;
    if (i % 4 != 0)
      number = round(number * scale) / scale;
    layby_append_number(g_string_truncate(text, 0), number);
    const char *cursor = text->str;
    g_assert_true(layby_scan_number(&cursor, &back));
    g_assert_cmpstr(cursor, ==, "");
    g_assert_cmpfloat(back, ==, number);
    g_assert_cmpfloat(g_ascii_strtod(text->str, NULL), ==, number);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/file/failed-save", test_failed_save_keeps_the_old_file);
  g_test_add_func("/file/full-disk", test_full_disk);
  g_test_add_func("/file/links-and-permissions", test_save_keeps_links_and_permissions);
  g_test_add_func("/file/can-save", test_can_save);
  g_test_add_func("/file/bounded-read", test_bounded_read);
  g_test_add_func("/file/lines", test_lines_in_any_encoding);
  g_test_add_func("/file/numbers", test_numbers_are_exact);
  return g_test_run();
}
