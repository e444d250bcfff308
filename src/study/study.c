#include "study/study.h"

#include "io/file.h"
#include "io/lines.h"
#include "io/profile-file.h"
#include "model/error.h"
#include "study/run.h"

#include <glib/gi18n.h>
#include <glob.h>

#define MAX_BYTES LAYBY_MEGABYTE
#define MAX_MISTAKES 20

typedef struct {
  const char *path;
  const char *folder; /* what relative paths start from */
  LaybyStudy *study;
  GPtrArray *mistakes; /* a sentence each */
  GHashTable *names;   /* those seen so far, each with its line */
  LaybyAxis *summary;  /* the names on the `summary` line, or NULL */
} Reader;

static void clear_value(gpointer data) {
  LaybyAxisValue *value = data;
  g_free(value->text);
  g_free(value->path);
  g_free(value->checksum);
}

static LaybyAxis *new_axis(const char *name, guint line) {
  LaybyAxis *axis = g_new(LaybyAxis, 1);
  *axis = (LaybyAxis){g_strdup(name), line, g_array_new(FALSE, FALSE, sizeof(LaybyAxisValue))};
  g_array_set_clear_func(axis->values, clear_value);
  return axis;
}

static void free_axis(gpointer data) {
  LaybyAxis *axis = data;
  g_free(axis->name);
  g_array_unref(axis->values);
  g_free(axis);
}

void layby_study_free(LaybyStudy *study) {
  g_free(study->title);
  g_ptr_array_unref(study->summary);
  g_ptr_array_unref(study->axes);
  g_free(study);
}

LaybyAxis *layby_study_axis(const LaybyStudy *study, const char *name) {
  for (guint a = 0; a < study->axes->len; a++) {
    LaybyAxis *axis = g_ptr_array_index(study->axes, a);
    if (g_str_equal(axis->name, name))
      return axis;
  }
  return NULL;
}

G_GNUC_PRINTF(3, 4)
static void mistake(Reader *reader, guint line, const char *format, ...) {
  if (reader->mistakes->len >= MAX_MISTAKES)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autoptr(GError) error = NULL;
  layby_file_error(&error, LAYBY_ERROR_INVALID, reader->path, line, "%s", text);
  g_ptr_array_add(reader->mistakes, g_strdup(error->message));
}

static void add_text(LaybyAxis *axis, const char *text) {
  LaybyAxisValue value = {g_strdup(text)};
  g_array_append_val(axis->values, value);
}

static void add_file(Reader *reader, LaybyAxis *axis, const char *text) {
  g_autofree char *path = g_canonicalize_filename(text, reader->folder);
  g_autoptr(GError) error = NULL;
  g_autoptr(GMappedFile) file = NULL;
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
    mistake(reader, axis->line, _("there is no file “%s”"), text);
  } else if (!(file = g_mapped_file_new(path, FALSE, &error))) {
    mistake(reader, axis->line, "%s", error->message);
  } else {
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
    LaybyAxisValue value = {g_strdup(text), g_steal_pointer(&path),
                            g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes)};
    g_array_append_val(axis->values, value);
  }
}

static int compare_values(gconstpointer a, gconstpointer b, gpointer data) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

/* In byte order, so that a run has the same number in every locale. */
static void add_matching_files(Reader *reader, LaybyAxis *axis, const char *pattern) {
  g_autoptr(GString) full = g_string_new(NULL);
  gsize prefix = 0;
  if (!g_path_is_absolute(pattern)) {
    for (const char *c = reader->folder; *c; c++)
      g_string_append_printf(full, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
    g_string_append_c(full, G_DIR_SEPARATOR);
    prefix = strlen(reader->folder) + 1;
  }
  g_string_append(full, pattern);

  glob_t found = {0};
  if (glob(full->str, GLOB_NOSORT, NULL, &found) != 0)
    mistake(reader, axis->line, _("there is no file “%s”"), pattern);
  else
    g_qsort_with_data(found.gl_pathv, (int)found.gl_pathc, sizeof(char *), compare_values, NULL);
  for (gsize i = 0; i < found.gl_pathc; i++)
    add_file(reader, axis, found.gl_pathv[i] + prefix);
  globfree(&found);
}

/* `1..5`. FALSE if the word is no range. */
static gboolean add_range(Reader *reader, LaybyAxis *axis, const char *word) {
  g_auto(GStrv) ends = g_strsplit(word, "..", 2);
  guint64 first, last;
  if (g_strv_length(ends) != 2 ||
      !g_ascii_string_to_unsigned(ends[0], 10, 0, G_MAXINT64, &first, NULL) ||
      !g_ascii_string_to_unsigned(ends[1], 10, 0, G_MAXINT64, &last, NULL))
    return FALSE;
  if (last < first || last - first + axis->values->len >= LAYBY_MAX_RUNS) {
    mistake(reader, axis->line, _("the range “%s” must rise, and hold at most %d numbers"), word,
            LAYBY_MAX_RUNS);
    return TRUE;
  }
  for (guint64 number = first; number <= last; number++) {
    g_autofree char *text = g_strdup_printf("%" G_GUINT64_FORMAT, number);
    add_text(axis, text);
  }
  return TRUE;
}

static gboolean names_a_file(const Reader *reader, const char *name, const char *word) {
  if (g_str_equal(name, "matrix"))
    return TRUE;
  g_autofree char *path = g_canonicalize_filename(word, reader->folder);
  g_autofree char *lower = g_ascii_strdown(word, -1);
  return g_str_equal(name, "congestion") &&
         (g_str_has_suffix(lower, ".csv") || g_file_test(path, G_FILE_TEST_IS_REGULAR));
}

static void add_word(Reader *reader, LaybyAxis *axis, const char *word) {
  if (g_str_equal(axis->name, "days") && strpbrk(word, "*?"))
    add_matching_files(reader, axis, word);
  else if (g_str_equal(axis->name, "days") || names_a_file(reader, axis->name, word))
    add_file(reader, axis, word);
  else if (!add_range(reader, axis, word))
    add_text(axis, word);
}

static LaybyAxis *read_values(Reader *reader, const char *name, guint line, const char *text) {
  LaybyAxis *axis = new_axis(name, line);
  g_auto(GStrv) words = NULL;
  if (!g_shell_parse_argv(text, NULL, &words, NULL))
    mistake(reader, line, _("“%s” needs values with spaces between them, and quotes in pairs"),
            name);
  for (guint i = 0; words && words[i]; i++)
    add_word(reader, axis, words[i]);

  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < axis->values->len; i++)
    if (!g_hash_table_add(seen, layby_axis_value(axis, i)->text))
      mistake(reader, line, _("“%s” is listed twice"), layby_axis_value(axis, i)->text);
  return axis;
}

static void judge_values(Reader *reader, const LaybyAxis *axis) {
  g_autoptr(LaybyRunSpec) spec = layby_run_spec_new();
  for (guint i = 0; i < axis->values->len; i++) {
    g_autoptr(GError) error = NULL;
    const LaybyAxisValue *value = layby_axis_value(axis, i);
    if (layby_run_spec_set(spec, axis->name, value, &error) && value->path &&
        g_str_equal(axis->name, "congestion")) {
      LaybyProfile *profile = layby_profile_load(value->path, &error);
      g_clear_pointer(&profile, layby_profile_unref);
    }
    if (error)
      mistake(reader, axis->line, "%s", error->message);
  }
}

static void read_line(Reader *reader, guint line, char *text) {
  char *equals = strchr(text, '=');
  if (!equals) {
    mistake(reader, line, _("expected a name, “=” and values, such as “rules = ec ec+uk”"));
    return;
  }
  *equals = '\0';
  const char *name = g_strstrip(text);
  char *values = g_strchug(equals + 1);
  guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(reader->names, name));
  g_hash_table_insert(reader->names, (char *)name, GUINT_TO_POINTER(line));

  if (earlier) {
    mistake(reader, line, _("“%s” was already given on line %u"), name, earlier);
  } else if (g_str_equal(name, "title")) {
    reader->study->title = g_strdup(values);
  } else if (g_str_equal(name, "summary")) {
    reader->summary = read_values(reader, name, line, values);
  } else if (layby_run_spec_knows(name)) {
    LaybyAxis *axis = read_values(reader, name, line, values);
    judge_values(reader, axis);
    g_ptr_array_add(reader->study->axes, axis);
  } else {
    mistake(reader, line,
            _("“%s” is not known. Expected title, days, customers, pattern, windows, day-seed, "
              "iterations, time, method, seed, summary, or a setting such as rules"),
            name);
  }
}

static void judge_days_and_budget(Reader *reader) {
  const LaybyStudy *study = reader->study;
  const LaybyAxis *days = layby_study_axis(study, "days");
  if (!days && !layby_study_axis(study, "customers"))
    mistake(reader, 0, _("a study needs “days”, or “customers” for generated days"));
  for (guint a = 0; days && a < study->axes->len; a++) {
    const LaybyAxis *axis = g_ptr_array_index(study->axes, a);
    if (layby_run_spec_generates(axis->name))
      mistake(reader, axis->line, _("“%s” is for generated days, but line %u names day files"),
              axis->name, days->line);
  }

  const LaybyAxis *iterations = layby_study_axis(study, "iterations");
  const LaybyAxis *time = layby_study_axis(study, "time");
  if (!iterations && !time)
    mistake(reader, 0, _("a study needs “iterations” or “time” for each run"));
  if (iterations && time)
    mistake(reader, MAX(iterations->line, time->line), _("give “iterations” or “time”, not both"));
}

static void count_runs(Reader *reader) {
  guint64 runs = 1;
  for (guint a = reader->study->axes->len; a-- > 0;) {
    LaybyAxis *axis = g_ptr_array_index(reader->study->axes, a);
    axis->stride = (guint)runs;
    runs *= axis->values->len;
    if (runs > LAYBY_MAX_RUNS) {
      mistake(reader, axis->line, _("with this line the study has over %d runs"), LAYBY_MAX_RUNS);
      return;
    }
  }
  reader->study->n_runs = (guint)runs;
}

static void choose_summary(Reader *reader) {
  static const char *const added_up[] = {"days", "pattern", "day-seed", "seed", NULL};
  LaybyStudy *study = reader->study;
  for (guint a = 0; !reader->summary && a < study->axes->len; a++) {
    LaybyAxis *axis = g_ptr_array_index(study->axes, a);
    if (axis->values->len > 1 && !g_strv_contains(added_up, axis->name))
      g_ptr_array_add(study->summary, axis);
  }
  for (guint i = 0; reader->summary && i < reader->summary->values->len; i++) {
    const char *name = layby_axis_value(reader->summary, i)->text;
    LaybyAxis *axis = layby_study_axis(study, name);
    if (axis)
      g_ptr_array_add(study->summary, axis);
    else
      mistake(reader, reader->summary->line, _("the study has no line “%s” to sum up by"), name);
  }
}

LaybyStudy *layby_study_load(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = layby_file_read(path, MAX_BYTES, error);
  g_autoptr(LaybyLines) lines = bytes ? layby_lines_new(bytes, path, error) : NULL;
  if (!lines)
    return NULL;

  g_autoptr(LaybyStudy) study = g_new0(LaybyStudy, 1);
  study->axes = g_ptr_array_new_with_free_func(free_axis);
  study->summary = g_ptr_array_new();
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *folder = g_path_get_dirname(absolute);
  g_autoptr(GPtrArray) mistakes = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
  Reader reader = {path, folder, study, mistakes, names};

  for (char *text; (text = layby_lines_next(lines));)
    if (*text != '#')
      read_line(&reader, lines->number, text);
  judge_days_and_budget(&reader);
  count_runs(&reader);
  choose_summary(&reader);
  g_clear_pointer(&reader.summary, free_axis);

  if (mistakes->len > 0) {
    g_autofree char *message = g_strjoinv("\n", (GStrv)mistakes->pdata);
    g_set_error_literal(error, LAYBY_ERROR, LAYBY_ERROR_INVALID, message);
    return NULL;
  }
  if (!study->title)
    study->title = g_filename_display_basename(path);
  return g_steal_pointer(&study);
}
