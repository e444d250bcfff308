/* One day, saved in every way that Layby reads, converts to one and the same plain CSV. */
#include "io/sheet-support.h"

#define N_ROWS 5

static const char plain[] = "id,name,lat,lon,demand,windows,service\n"
                            "depot,Leeds depot,53.78,-1.53,,06:00-20:00,\n"
                            "A17,Corner shop,53.801,-1.549,40,08:00-10:00,6\n"
                            "B2,\"Müller & Söhne, Café\",53.8225,-1.61,1250.5,08:30-14:00,15\n"
                            "C9,\"The \"\"Old\"\" Mill; rear\",53.75,-1.4,0.75,14:00-16:45,90\n"
                            "D4,<b>€5 store</b>,53.79,-1.5,1200,,0\n";

/* A part of the day in one spelling: its header and a text for each row. `|` parts two cells. */
typedef const char *Spelling[1 + N_ROWS];

#define IDS "depot", "A17", "B2", "C9", "D4"
static const Spelling ids[] = {
    {"id", IDS},
    {"ORDER_NO", IDS},
    {"Auftragsnummer", IDS},
    {"N° de commande", IDS},
    {"Código de cliente", IDS},
    {"Type|Ref", "Warehouse|depot", "|A17", "|B2", "|C9", "|D4"},
    {"Order #|Is depot?", "|yes", "A17|no", "B2|no", "C9|no", "D4|no"},
};

#define NAMES                                                                                      \
  "Leeds depot", "Corner shop", "Müller & Söhne, Café", "The \"Old\" Mill; rear", "<b>€5 store</b>"
static const Spelling names[] = {
    {"name", NAMES},          {"CustomerName", NAMES}, {"Kunde", NAMES},
    {"Nom du client", NAMES}, {"NOMBRE", NAMES},       {"Deliver to", NAMES},
};

static const Spelling points[] = {
    {"lat|lon", "53.78|-1.53", "53.801|-1.549", "53.8225|-1.61", "53.75|-1.4", "53.79|-1.5"},
    {"Longitude (°)|Latitude (°)", "-1.5300|53.7800", "-1.5490|53.8010", "-1.6100|53.8225",
     "-1.4000|53.7500", "-1.5000|53.7900"},
    {"Breitengrad|Längengrad", "53,78|-1,53", "53,801|-1,549", "53,8225|-1,61", "53,75|-1,4",
     "53,79|-1,5"},
    {"Latitud|Longitud", "53.78° N|1.53° W", "53.801N|1.549W", "N 53.8225|W 1.61",
     "53°45'00\"N|1°24'0\"W", "+53.79|–1.5"},
    {"Coordonnées GPS", "53.78, -1.53", "53.801,-1.549", "(53.8225 -1.61)", "53,75; -1,4",
     "53,79, -1,5"},
    {"Lon/Lat", "-1.53 53.78", "-1.549 53.801", "-1.61 53.8225", "-1.4 53.75", "-1.5 53.79"},
    {"WKT", "POINT(-1.53 53.78)", "POINT (-1.549 53.801)", "POINT(-1.61 53.8225)",
     "POINT(-1.4 53.75)", "POINT(-1.5 53.79)"},
};

static const Spelling loads[] = {
    {"demand", "", "40", "1250.5", "0.75", "1200"},
    {"Weight (kg)", "", "40", "1,250.50", ".75", "1,200"},
    {"Gesamtgewicht [kg]", "0", "40,00", "1.250,5", "0,75", "1.200"},
    {"Poids", "-", "40 kg", "1 250,5 kg", "0,75kg", "1\u00a0200 kg"},
    {"CANTIDAD", "", "4E1", "1'250.5", "0.750", "1'200"},
};

static const Spelling windows[] = {
    {"windows", "06:00-20:00", "08:00-10:00", "08:30-14:00", "14:00-16:45", ""},
    {"Time Window", "6:00 - 20:00", "8:00 – 10:00", "8:30—14:00", "14:00 to 16:45", "any time"},
    {"Delivery slot", "6am-8pm", "8-10am", "8:30 AM - 2 PM", "2-4.45 p.m.", "-"},
    {"Lieferzeitfenster", "6-20 Uhr", "8.00-10.00", "8.30 bis 14.00 Uhr", "14,00-16,45", ""},
    {"Créneau", "6h-20h", "de 8h à 10h", "8h30-14h00", "entre 14 h et 16 h 45", "n/a"},
    {"Horario", "0600-2000", "0800-1000", "0830-1400", "1400-1645", "todo el día"},
    {"From|To", "6:00|20:00", "8:00|10:00", "8:30|14:00", "14:00:00|16:45:00", "|"},
    {"von|bis", "6|20", "8|10", "8.3|14", "14|16.45", "|"},
    {"Earliest|Latest", "600|2000", "800|1000", "830|1400", "1400|1645", "|"},
    {"Desde|Hasta", "6|20", "8|10", "8,5|14", "14|16,75", "|"},
    {"TW_START|TW_END", "360|1200", "480|600", "510|840", "840|1005", "0|0"},
    {"Ready (s)|Latest (s)", "21600|72000", "28800|36000", "30600|50400", "50400|60300", "|"},
    {"Heure de début|Heure de fin", "0,25|0,833333", "0,333333|0,416667", "0,3542|0,5833",
     "0,583333333|0,697916667", "|"},
    {"Open_From|Open_To", "2026-12-22 06:00:00|2026-12-22 20:00:00",
     "2026-12-22T08:00:00Z|2026-12-22T10:00:00+01:00", "22/12/2026 8:30|22/12/2026 2:00 PM",
     "22.12.26 14:00|22.12.26 16:45", "|"},
    {"Window start|Window end", "46378.25|46378.833333", "46378.333333|46378.416667",
     "46378.354167|46378.583333", "46378.583333|46378.697917", "|"},
    {"Not before|Not after", "6 am|8pm", "8h|1000", "8.30|2pm", "14h00|16:45", "|"},
};

static const Spelling services[] = {
    {"service", "", "6", "15", "90", "0"},
    {"Service time", "", "6 min", "15 mins", "1 h 30 min", ""},
    {"Standzeit", "", "00:06:00", "00:15:00", "01:30:00", "00:00:00"},
    {"Durée", "", "6mn", "15'", "1h30", "0 min"},
    {"Tiempo de servicio (seg)", "", "360", "900", "5400", "0"},
    {"Unloading (hours)", "", "0.1", "0.25", "1.5", ""},
    {"Duration", "", "0:06", "0:15", "1:30", "0:00"},
    {"Stop time", "", "0.004167", "0.010417", "0.0625", "0"},
};

static const struct {
  const Spelling *spellings;
  guint count;
} parts[] = {
    {ids, G_N_ELEMENTS(ids)},         {names, G_N_ELEMENTS(names)},
    {points, G_N_ELEMENTS(points)},   {loads, G_N_ELEMENTS(loads)},
    {windows, G_N_ELEMENTS(windows)}, {services, G_N_ELEMENTS(services)},
};

#define N_PARTS G_N_ELEMENTS(parts)

static const char *const separators[] = {",", ";", "\t", "|"};
static const char *const endings[] = {"\n", "\r\n", "\r"};
static const struct {
  const char *name, *mark;
} encodings[] = {
    {"UTF-8", ""},    {"UTF-8", "\ufeff"},    {"UTF-16LE", "\ufeff"},
    {"UTF-16LE", ""}, {"UTF-16BE", "\ufeff"}, {"WINDOWS-1252", ""},
};

enum {
  SEP_LINE = 1 << 0,
  TITLES = 1 << 1,
  EMPTY_ROWS = 1 << 2,
  TOTALS = 1 << 3,
  SPACES = 1 << 4,
  ALL_QUOTED = 1 << 5,
  REVERSED = 1 << 6,
  EMPTY_COLUMNS = 1 << 7,
  NO_LAST_ENDING = 1 << 8,
  ALL_HABITS = (1 << 9) - 1,
};

typedef struct {
  guint spellings[N_PARTS];
  guint separator, ending, encoding, habits;
} Form;

static void add_cell(GString *text, const Form *form, const char *cell) {
  const char *separator = separators[form->separator], *space = form->habits & SPACES ? " " : "";
  g_autoptr(GString) escaped = g_string_new(cell);
  g_string_replace(escaped, "\"", "\"\"", 0);
  if (form->habits & ALL_QUOTED || strstr(cell, separator) || strchr(cell, '"'))
    g_string_append_printf(text, "%s\"%s%s\"%s", space, escaped->str, space, separator);
  else
    g_string_append_printf(text, "%s%s%s%s", space, cell, space, separator);
}

/* The row after the last is that of the totals. */
static void add_row(GString *text, const Form *form, guint row) {
  if (form->habits & EMPTY_COLUMNS)
    add_cell(text, form, "");
  for (guint i = 0; i < N_PARTS; i++) {
    guint part = form->habits & REVERSED ? N_PARTS - 1 - i : i;
    const char *const *spelling = parts[part].spellings[form->spellings[part]];
    g_auto(GStrv) cells = g_strsplit(spelling[row > N_ROWS ? 0 : row], "|", -1);
    for (guint cell = 0; cell == 0 || cells[cell]; cell++) {
      const char *total = parts[part].spellings == names   ? "Total"
                          : parts[part].spellings == loads ? "2491"
                                                           : "";
      add_cell(text, form, row > N_ROWS ? total : cells[0] ? cells[cell] : "");
      if (!cells[0])
        break;
    }
  }
  if (!(form->habits & EMPTY_COLUMNS))
    g_string_truncate(text, text->len - 1);
  g_string_append(text, endings[form->ending]);
}

static char *write_form(const Form *form) {
  const char *ending = endings[form->ending], *separator = separators[form->separator];
  GString *text = g_string_new(encodings[form->encoding].mark);
  if (form->habits & SEP_LINE)
    g_string_append_printf(text, "sep=%s%s", separator, ending);
  if (form->habits & TITLES)
    g_string_append_printf(text, "Orders, by customer; Leeds%sDate:%s22/12/2026%s%s", ending,
                           separator, ending, ending);
  for (guint row = 0; row <= N_ROWS + !!(form->habits & TOTALS); row++) {
    if (form->habits & EMPTY_ROWS && row % 2 == 1)
      g_string_append_printf(text, "%s%s%s%s", ending, separator, separator, ending);
    add_row(text, form, row);
  }
  if (form->habits & NO_LAST_ENDING)
    g_string_truncate(text, text->len - strlen(ending));
  return g_string_free(text, FALSE);
}

static void assert_same_day(GBytes *bytes, const char *label) {
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyProject) project = layby_test_read_sheet(bytes, NULL, NULL, &error);
  g_autofree char *csv = project ? layby_test_plain_csv(project) : g_strdup(error->message);
  if (!g_str_equal(csv, plain))
    g_test_fail_printf("%s\ngave\n%s", label, csv);
}

static void check_form(Form form) {
  g_autofree char *text = write_form(&form);
  gsize size;
  char *encoded = g_convert(text, -1, encodings[form.encoding].name, "UTF-8", NULL, &size, NULL);
  g_assert_nonnull(encoded);
  g_autoptr(GBytes) bytes = g_bytes_new_take(encoded, size);
  assert_same_day(bytes, text);
}

static void test_each_spelling(void) {
  for (guint part = 0; part < N_PARTS; part++)
    for (guint spelling = 0; spelling < parts[part].count; spelling++)
      for (guint separator = 0; separator < G_N_ELEMENTS(separators); separator++) {
        Form form = {.separator = separator};
        form.spellings[part] = spelling;
        check_form(form);
      }
}

static void test_each_way_of_saving(void) {
  for (guint separator = 0; separator < G_N_ELEMENTS(separators); separator++) {
    for (guint ending = 0; ending < G_N_ELEMENTS(endings); ending++)
      for (guint encoding = 0; encoding < G_N_ELEMENTS(encodings); encoding++)
        check_form((Form){.separator = separator, .ending = ending, .encoding = encoding});
    for (guint habit = 1; habit < ALL_HABITS; habit <<= 1)
      check_form((Form){.separator = separator, .habits = habit});
  }
}

static void test_mixtures(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  for (guint i = 0; i < 300 && !g_test_failed(); i++) {
    Form form = {.habits = g_rand_int(random) & ALL_HABITS};
    form.separator = g_rand_int(random) % G_N_ELEMENTS(separators);
    form.ending = g_rand_int(random) % G_N_ELEMENTS(endings);
    form.encoding = g_rand_int(random) % G_N_ELEMENTS(encodings);
    for (guint part = 0; part < N_PARTS; part++)
      form.spellings[part] = g_rand_int(random) % parts[part].count;
    check_form(form);
  }
}

/* sheets/README.md says what is in each. */
static void test_saved_by_libreoffice(void) {
  static const char *const files[] = {"typed.xlsx", "german.xlsx", "third-sheet.xlsx"};
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "io", "sheets", files[i], NULL);
    g_autoptr(GBytes) bytes = layby_file_read(path, LAYBY_SHEET_MAX_BYTES, NULL);
    g_assert_nonnull(bytes);
    assert_same_day(bytes, files[i]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sheet-forms/each-spelling", test_each_spelling);
  g_test_add_func("/sheet-forms/each-way-of-saving", test_each_way_of_saving);
  g_test_add_func("/sheet-forms/mixtures", test_mixtures);
  g_test_add_func("/sheet-forms/saved-by-libreoffice", test_saved_by_libreoffice);
  return g_test_run();
}
