#include "app/import/choices.h"

#include "app/settings.h"

#define KEY "import-choices"
#define MOST_HEADERS 50

GHashTable *layby_choices_new(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

void layby_choices_set(GHashTable *choices, const char *name, const char *text) {
  if (text)
    g_hash_table_insert(choices, g_strdup(name), g_strdup(text));
  else
    g_hash_table_remove(choices, name);
}

void layby_choices_set_depot(GHashTable *choices, LaybyPoint point) {
  g_autofree char *text =
      g_strdup_printf("%s,%s", layby_number_text(point.y).text, layby_number_text(point.x).text);
  layby_choices_set(choices, "depot", text);
}

static void copy_choice(gpointer name, gpointer text, gpointer copy) {
  layby_choices_set(copy, name, text);
}

GHashTable *layby_choices_copy(GHashTable *choices) {
  GHashTable *copy = layby_choices_new();
  g_hash_table_foreach(choices, copy_choice, copy);
  return copy;
}

/* The other choices say what the sheet does not hold, or which sheet it is. */
static gboolean replaces_guess(gpointer name, gpointer text, gpointer data) {
  return !g_strv_contains((const char *[]){"sheet", "depot", "service", NULL}, name);
}

gboolean layby_choices_replace_guesses(GHashTable *choices) {
  return g_hash_table_find(choices, replaces_guess, NULL) != NULL;
}

void layby_choices_forget_guesses(GHashTable *choices) {
  g_hash_table_foreach_remove(choices, replaces_guess, NULL);
}

/* Calling the latitude the longitude means that the two are swapped. */
static gboolean are_twins(LaybyMeaning a, LaybyMeaning b) {
  guint both = 1U << a | 1U << b;
  return both == (1U << LAYBY_COLUMN_LATITUDE | 1U << LAYBY_COLUMN_LONGITUDE) ||
         both == (1U << LAYBY_COLUMN_X | 1U << LAYBY_COLUMN_Y);
}

void layby_choices_set_column(GHashTable *choices, const LaybyReading *reading, int column,
                              LaybyMeaning meaning) {
  g_autoptr(GString) text = g_string_new(NULL);
  LaybyMeaning before = reading->columns[column].meaning;
  for (int each = 0; each < (int)reading->n_columns; each++) {
    LaybyMeaning now = reading->columns[each].meaning;
    if (each == column)
      now = meaning;
    else if (now == meaning && !layby_meaning_info(meaning)->repeats)
      now = are_twins(before, meaning) ? before : LAYBY_COLUMN_KEEP;
    else if (now == LAYBY_COLUMN_IGNORE && layby_column_is_empty(reading, each))
      continue; /* tomorrow's file may have something in it */
    g_string_append_printf(text, "%s%s=%s", text->len ? "," : "", layby_column_letters(each).text,
                           layby_meaning_info(now)->id);
  }
  layby_choices_set(choices, "columns", text->str);
}

static void apply_choice(gpointer name, gpointer text, gpointer settings) {
  /* One that a later version remembered may mean nothing to this one. */
  layby_settings_set(settings, name, text, NULL);
}

LaybyReading *layby_choices_read(GHashTable *choices, LaybyBook *book, GError **error) {
  g_autoptr(LaybySettings) settings = layby_settings_new();
  g_hash_table_foreach(choices, apply_choice, settings);
  LaybyReading *reading = layby_reading_new(book, settings, error);
  const char *service = layby_settings_get(settings, "service");
  if (reading && service && layby_reading_column(reading, LAYBY_COLUMN_SERVICE) == LAYBY_NOWHERE)
    layby_setting_find("service")->apply(reading->project->day, service, NULL);
  return reading;
}

static char *header_key(const LaybyReading *reading) {
  g_autoptr(GString) headers = g_string_new(NULL);
  for (guint column = 0; column < reading->n_columns; column++)
    g_string_append_printf(headers, "%s\n", reading->columns[column].header);
  return g_compute_checksum_for_string(G_CHECKSUM_SHA256, headers->str, -1);
}

GVariant *layby_choices_memory(void) {
  return g_settings_get_value(layby_settings(), KEY);
}

gboolean layby_choices_recall(GHashTable *choices, GVariant *memory, const LaybyReading *reading) {
  g_autofree char *key = header_key(reading);
  g_autoptr(GVariantIter) remembered = NULL;
  if (!g_variant_lookup(memory, key, "a{ss}", &remembered))
    return FALSE;
  const char *name, *text;
  while (g_variant_iter_next(remembered, "{&s&s}", &name, &text))
    layby_choices_set(choices, name, text);
  return g_variant_iter_n_children(remembered) > 0;
}

static void add_choice(GVariantBuilder *lasting, GHashTable *choices, const char *name) {
  const char *text = g_hash_table_lookup(choices, name);
  if (text)
    g_variant_builder_add(lasting, "{ss}", name, text);
}

void layby_choices_remember(GHashTable *choices, const LaybyReading *reading) {
  GVariantBuilder lasting, headers;
  g_variant_builder_init(&lasting, G_VARIANT_TYPE("a{ss}"));
  add_choice(&lasting, choices, "columns");
  add_choice(&lasting, choices, "depot");
  add_choice(&lasting, choices, "service");
  for (LaybySheetQuestion question = 0; question < LAYBY_N_SHEET_QUESTIONS; question++)
    if (layby_question_info(question)->lasting)
      add_choice(&lasting, choices, layby_question_info(question)->setting);

  g_autofree char *key = header_key(reading);
  g_variant_builder_init(&headers, G_VARIANT_TYPE("a{sa{ss}}"));
  g_variant_builder_add(&headers, "{sa{ss}}", key, &lasting);
  g_autoptr(GVariant) memory = layby_choices_memory();
  for (gsize i = 0; i < MIN(g_variant_n_children(memory), MOST_HEADERS - 1); i++) {
    g_autoptr(GVariant) entry = g_variant_get_child_value(memory, i);
    const char *other;
    g_variant_get_child(entry, 0, "&s", &other);
    if (!g_str_equal(other, key))
      g_variant_builder_add_value(&headers, entry);
  }
  g_settings_set_value(layby_settings(), KEY, g_variant_builder_end(&headers));
}
