#include "io/sheet/words.h"

#include "io/sheet/sheet-resources.h"

#include <glib/gi18n.h>

#define MAX_KEY 63
/* Within a word such as `Lieferzeitfenster`, shorter fillers than this would match by chance. */
#define MIN_JOINED_FILLER 4
#define ALL_MEANINGS G_MAXUINT32

static const LaybyMeaningInfo meanings[LAYBY_N_MEANINGS] = {
    [LAYBY_COLUMN_KEEP] = {"keep", N_("Keep as a note"), TRUE},
    [LAYBY_COLUMN_IGNORE] = {"ignore", N_("Leave out"), TRUE},
    [LAYBY_COLUMN_LATITUDE] = {"lat", N_("Latitude")},
    [LAYBY_COLUMN_LONGITUDE] = {"lon", N_("Longitude")},
    [LAYBY_COLUMN_POINT] = {"coordinates", N_("Coordinates")},
    [LAYBY_COLUMN_X] = {"x", N_("X")},
    [LAYBY_COLUMN_Y] = {"y", N_("Y")},
    [LAYBY_COLUMN_KIND] = {"type", N_("Type of stop")},
    [LAYBY_COLUMN_VEHICLE] = {"vehicle", N_("Vehicle")},
    [LAYBY_COLUMN_STOP_ORDER] = {"stop", N_("Stop order")},
    [LAYBY_COLUMN_ID] = {"id", N_("Id")},
    [LAYBY_COLUMN_NAME] = {"name", N_("Name")},
    [LAYBY_COLUMN_ADDRESS] = {"address", N_("Address"), TRUE},
    [LAYBY_COLUMN_HOUSE_NUMBER] = {"house-number", N_("House number")},
    [LAYBY_COLUMN_POSTCODE] = {"postcode", N_("Postcode")},
    [LAYBY_COLUMN_DELIVERY] = {"demand", N_("Delivery"), TRUE},
    [LAYBY_COLUMN_COLLECTION] = {"collection", N_("Collection"), TRUE},
    [LAYBY_COLUMN_WINDOWS] = {"windows", N_("Window"), TRUE},
    [LAYBY_COLUMN_OPENS] = {"opens", N_("Window opens"), TRUE},
    [LAYBY_COLUMN_CLOSES] = {"closes", N_("Window closes"), TRUE},
    [LAYBY_COLUMN_SERVICE] = {"service", N_("Service time")},
    [LAYBY_COLUMN_SKILLS] = {"skills", N_("Skills"), TRUE},
    [LAYBY_COLUMN_PRIORITY] = {"priority", N_("Priority")},
};

const LaybyMeaningInfo *layby_meaning_info(LaybyMeaning meaning) {
  return &meanings[meaning];
}

gboolean layby_meaning_parse(const char *id, LaybyMeaning *meaning) {
  for (LaybyMeaning each = 0; each < LAYBY_N_MEANINGS; each++)
    if (g_ascii_strcasecmp(id, meanings[each].id) == 0) {
      *meaning = each;
      return TRUE;
    }
  return FALSE;
}

/* Text reduced to what tells words apart: `Größe (m³)` is `grossem3`, in two words. */
typedef struct {
  char text[MAX_KEY + 1];
  guint length;
  guint64 breaks; /* bit i: a word starts or ends before text[i] */
} Key;

static gboolean is_break(const Key *key, guint position) {
  return (key->breaks >> position & 1) != 0;
}

/* FALSE if the text is too long to be a name. */
static gboolean make_key(const char *text, Key *key) {
  *key = (Key){.breaks = 1};
  if (strnlen(text, 256) == 256)
    return FALSE;
  g_autofree char *plain =
      g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_ALL);
  gunichar before = ' ';
  for (const char *next = plain ? plain : text; *next; next = g_utf8_next_char(next)) {
    gunichar c = g_utf8_get_char(next);
    if (g_unichar_ismark(c))
      continue;
    gboolean counts = g_unichar_isalnum(c) || c == '#';
    if (!counts || (g_unichar_isupper(c) && g_unichar_islower(before)) ||
        g_unichar_isdigit(c) != g_unichar_isdigit(before))
      key->breaks |= G_GUINT64_CONSTANT(1) << key->length;
    /* `ue` is how `ü` is typed without the key for it. */
    gboolean umlaut = g_unichar_tolower(c) == 'e' && !is_break(key, key->length) &&
                      strchr("aou", key->text[key->length - 1]);
    before = c;
    if (!counts || umlaut)
      continue;
    if (key->length + 6 > MAX_KEY)
      return FALSE;
    if (c == 0xDF)
      key->length += g_strlcpy(key->text + key->length, "ss", 3);
    else
      key->length += g_unichar_to_utf8(g_unichar_tolower(c), key->text + key->length);
  }
  key->breaks |= G_GUINT64_CONSTANT(1) << key->length;
  return TRUE;
}

typedef struct {
  guint32 sure, possible, filler;
  guint rank;
  const char *unit;
  gboolean is_priority;
  int priority;
  guint month;
  GSList *lists; /* interned names */
} Word;

/* A group is `[MEANING]`, `[possible MEANING]`, `[filler]`, `[filler MEANING ...]`, `[unit NAME]`,
 * `[priority NUMBER]`, `[month NUMBER]` or `[list NAME]`. */
static void file_word(Word *word, GStrv group) {
  g_return_if_fail(group[0]);
  guint32 mask = 0;
  LaybyMeaning meaning;
  for (guint i = 0; group[i]; i++)
    if (layby_meaning_parse(group[i], &meaning))
      mask |= 1U << meaning;

  if (g_str_equal(group[0], "filler")) {
    word->filler |= mask ? mask : ALL_MEANINGS;
  } else if (!group[1]) {
    word->sure |= mask;
  } else if (g_str_equal(group[0], "possible")) {
    word->possible |= mask;
  } else if (g_str_equal(group[0], "unit")) {
    word->unit = g_intern_string(group[1]);
    word->filler = ALL_MEANINGS;
  } else if (g_str_equal(group[0], "priority")) {
    word->is_priority = TRUE;
    word->priority = (int)g_ascii_strtoll(group[1], NULL, 10);
  } else if (g_str_equal(group[0], "month")) {
    word->month = (guint)g_ascii_strtoull(group[1], NULL, 10);
  } else {
    word->lists = g_slist_prepend(word->lists, (gpointer)g_intern_string(group[1]));
  }
}

static void load_group(GHashTable *words, GKeyFile *file, const char *name) {
  g_auto(GStrv) group = g_strsplit(name, " ", -1);
  g_auto(GStrv) languages = g_key_file_get_keys(file, name, NULL, NULL);
  for (guint language = 0; languages[language]; language++) {
    g_auto(GStrv) texts = g_key_file_get_string_list(file, name, languages[language], NULL, NULL);
    for (guint i = 0; texts[i]; i++) {
      Key key;
      make_key(texts[i], &key);
      Word *word = g_hash_table_lookup(words, key.text);
      if (!word) {
        word = g_new0(Word, 1);
        word->rank = i;
        g_hash_table_insert(words, g_strdup(key.text), word);
      }
      file_word(word, group);
    }
  }
}

static GHashTable *vocabulary(void) {
  static GHashTable *loaded;
  if (g_once_init_enter(&loaded)) {
    g_autoptr(GBytes) bytes = g_resource_lookup_data(layby_sheet_get_resource(),
                                                     "/org/layby/Layby/sheet-words.ini", 0, NULL);
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autoptr(GError) error = NULL;
    if (!g_key_file_load_from_bytes(file, bytes, G_KEY_FILE_NONE, &error))
      g_error("sheet-words.ini: %s", error->message);
    GHashTable *words = g_hash_table_new(g_str_hash, g_str_equal);
    g_auto(GStrv) groups = g_key_file_get_groups(file, NULL);
    for (guint i = 0; groups[i]; i++)
      load_group(words, file, groups[i]);
    g_once_init_leave(&loaded, words);
  }
  return loaded;
}

static const Word *find_part(const Key *key, guint from, guint to) {
  static const Word unknown;
  char part[MAX_KEY + 1] = {0};
  memcpy(part, key->text + from, to - from);
  const Word *word = g_hash_table_lookup(vocabulary(), part);
  return word ? word : &unknown;
}

static const Word *find(const char *text) {
  Key key;
  gboolean fits = make_key(text, &key);
  return find_part(&key, 0, fits ? key.length : 0);
}

/* The meanings beside which this part of a header says nothing more. */
static guint32 filler_mask(const Key *key, guint from, guint to) {
  const Word *word = find_part(key, from, to);
  if (is_break(key, from) && is_break(key, to))
    return strspn(key->text + from, "0123456789") >= to - from ? ALL_MEANINGS : word->filler;
  gboolean final_unit = word->unit && to == key->length && to - from >= 2;
  return final_unit || to - from >= MIN_JOINED_FILLER ? word->filler : 0;
}

/* The last unit in the header, and of those that end together the longest. */
static const char *find_unit(const Key *key) {
  for (guint to = key->length; to > 0; to--)
    for (guint from = 0; from < to; from++) {
      if (!is_break(key, to))
        break;
      const Word *word = find_part(key, from, to);
      /* The `s` of `Window(s)` is no unit. */
      if (to - from == 1 && find_part(key, 0, to)->sure)
        continue;
      if (word->unit && (is_break(key, from) || (to - from > 1 && find_part(key, 0, from)->sure)))
        return word->unit;
    }
  return NULL;
}

static gboolean is_listed(const Word *word, const char *list) {
  return g_slist_find_custom(word->lists, list, (GCompareFunc)strcmp) != NULL;
}

/* The `de` of `Heure de commande`, but not of `Livraison de`, `Créneau de 2` or `Heure de (min)`.
 */
static gboolean links_words(const Key *key, guint from, guint to) {
  return from > 0 && is_listed(find_part(key, from, to), "link") &&
         strspn(key->text + to, "0123456789") < key->length - to &&
         !find_part(key, to, key->length)->unit;
}

/* A header has a meaning if it is one of that meaning's names with only fillers around it. */
LaybyHeading layby_words_read_header(const char *header) {
  LaybyHeading heading = {0};
  Key key;
  if (!make_key(header, &key) || strspn(key.text, "0123456789") == key.length)
    return heading;

  guint n = key.length;
  guint32 before[MAX_KEY + 1] = {ALL_MEANINGS}, after[MAX_KEY + 1] = {0};
  after[n] = ALL_MEANINGS;
  for (guint i = 0; i < n; i++)
    for (guint length = 1; i + length <= n; length++) {
      if (before[i])
        before[i + length] |= before[i] & filler_mask(&key, i, i + length);
      if (after[n - i])
        after[n - i - length] |= after[n - i] & filler_mask(&key, n - i - length, n - i);
    }

  guint longest = 0;
  for (guint from = 0; from < n; from++)
    for (guint to = from + 1; to <= n; to++) {
      guint32 around = before[from] & after[to];
      gboolean whole = is_break(&key, from) && is_break(&key, to);
      if ((!whole && (!around || to - from < 2)) || links_words(&key, from, to))
        continue;
      const Word *word = find_part(&key, from, to);
      heading.hinted |= whole ? word->sure : 0;
      heading.possible |= word->possible & around;
      if ((word->sure & around) && to - from > longest) {
        longest = to - from;
        heading.sure = word->sure & around;
        heading.rank = word->rank;
      } else if ((word->possible & around) && !heading.sure) {
        heading.rank = word->rank;
      }
    }
  heading.unit = find_unit(&key);
  return heading;
}

gboolean layby_words_has(const char *list, const char *text) {
  return is_listed(find(text), list);
}

static gboolean listed_from(const char *list, const Key *key, guint from) {
  for (guint to = from + 1; to <= key->length; to++)
    if (is_break(key, to) && is_listed(find_part(key, from, to), list))
      return TRUE;
  return FALSE;
}

gboolean layby_words_begin(const char *list, const char *text) {
  Key key;
  make_key(text, &key);
  return listed_from(list, &key, 0);
}

gboolean layby_words_mention(const char *list, const char *text) {
  Key key;
  make_key(text, &key);
  for (guint from = 0; from < key.length; from++)
    if (is_break(&key, from) && listed_from(list, &key, from))
      return TRUE;
  return FALSE;
}

const char *layby_words_unit(const char *text) {
  return find(text)->unit;
}

gboolean layby_words_priority(const char *text, int *priority) {
  const Word *word = find(text);
  *priority = word->priority;
  return word->is_priority;
}

guint layby_words_month(const char *text) {
  return find(text)->month;
}
