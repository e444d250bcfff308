#include "io/sheet-support.h"

#include "io/plain-csv.h"

#include <archive.h>
#include <archive_entry.h>

LaybyProject *layby_test_read_sheet(GBytes *bytes, const char *flags, GPtrArray *warnings,
                                    GError **error) {
  g_autoptr(LaybySettings) settings = layby_settings_new();
  g_auto(GStrv) pairs = g_strsplit(flags ? flags : "", " ", -1);
  for (guint i = 0; pairs[i]; i++) {
    g_auto(GStrv) pair = g_strsplit(pairs[i], "=", 2);
    g_assert_true(layby_settings_set(settings, pair[0], pair[1], NULL));
  }
  return layby_sheet_read(bytes, "orders", settings, warnings, error);
}

char *layby_test_plain_csv(const LaybyProject *project) {
  g_autoptr(GOutputStream) stream = g_memory_output_stream_new_resizable();
  g_assert_true(layby_plain_csv_write(project, stream, NULL));
  GMemoryOutputStream *memory = G_MEMORY_OUTPUT_STREAM(stream);
  return g_strndup(g_memory_output_stream_get_data(memory),
                   g_memory_output_stream_get_data_size(memory));
}

static la_ssize_t append(struct archive *archive, void *zip, const void *data, size_t size) {
  g_byte_array_append(zip, data, size);
  return (la_ssize_t)size;
}

GBytes *layby_test_zip(const char *const *parts) {
  GByteArray *zip = g_byte_array_new();
  struct archive *archive = archive_write_new();
  archive_write_set_format_zip(archive);
  archive_write_set_options(archive, "zip:compression-level=1");
  archive_write_set_bytes_in_last_block(archive, 1);
  archive_write_open(archive, zip, NULL, append, NULL);
  for (; *parts; parts += 2) {
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, parts[0]);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (la_int64_t)strlen(parts[1]));
    g_assert_cmpint(archive_write_header(archive, entry), ==, ARCHIVE_OK);
    archive_write_data(archive, parts[1], strlen(parts[1]));
    archive_entry_free(entry);
  }
  archive_write_free(archive);
  return g_byte_array_free_to_bytes(zip);
}

GBytes *layby_test_workbook(const char *sheet, const char *shared, gboolean from_1904) {
  g_autofree char *book =
      g_strdup_printf("<workbook xmlns:r='r'><workbookPr date1904='%d'/>"
                      "<sheets><sheet name='One' r:id='s'/></sheets></workbook>",
                      from_1904);
  g_autofree char *cells = g_strconcat("<worksheet>", sheet, "</worksheet>", NULL);
  g_autofree char *strings = g_strconcat("<sst><si>", shared, "</si></sst>", NULL);
  return layby_test_zip((const char *[]){
      "_rels/.rels",
      "<Relationships><Relationship Id='b' Type='/officeDocument' Target='/xl/Book.xml'/>"
      "</Relationships>",
      "xl/_rels/Book.xml.rels",
      "<Relationships><Relationship Id='s' Type='/worksheet' Target='../xl/one.xml'/>"
      "<Relationship Id='t' Type='/sharedStrings' Target='strings.xml'/>"
      "<Relationship Id='u' Type='/styles' Target='styles.xml'/></Relationships>",
      "xl/styles.xml",
      "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts><cellXfs><xf/>"
      "<xf numFmtId='20'/><xf numFmtId='22'/><xf numFmtId='2'/><xf numFmtId='164'/></cellXfs>"
      "</styleSheet>",
      "xl/Book.xml", book, "xl/one.xml", cells, "xl/strings.xml", strings, NULL});
}
