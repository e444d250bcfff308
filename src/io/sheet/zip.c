#include "io/sheet/zip.h"

#include "io/file.h"
#include "model/error.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>

#define MOST_PARTS 10000
#define BLOCK 65536

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

typedef enum {
  UNPACKED,
  DAMAGED,
  TOO_LARGE
} Outcome;

static Outcome unpack_part(Archive *archive, GByteArray *part, gsize *room) {
  for (;;) {
    guint length = part->len;
    g_byte_array_set_size(part, length + BLOCK);
    la_ssize_t size = archive_read_data(archive, part->data + length, BLOCK);
    g_byte_array_set_size(part, length + MAX(size, 0));
    if (size <= 0)
      return size == 0 ? UNPACKED : DAMAGED;
    if ((gsize)size > *room)
      return TOO_LARGE;
    *room -= size;
  }
}

static Outcome unpack(Archive *archive, GHashTable *parts, gsize room) {
  for (guint count = 0; count < MOST_PARTS; count++) {
    struct archive_entry *entry;
    int status = archive_read_next_header(archive, &entry);
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
      return status == ARCHIVE_EOF ? UNPACKED : DAMAGED;
    const char *pathname = archive_entry_pathname(entry);
    g_autofree char *path = g_ascii_strdown(pathname ? pathname : "", -1);
    if (!g_str_has_suffix(path, ".xml") && !g_str_has_suffix(path, ".rels"))
      continue;
    if (archive_entry_size(entry) > (la_int64_t)room)
      return TOO_LARGE;
    g_autoptr(GByteArray) part = g_byte_array_new();
    Outcome outcome = unpack_part(archive, part, &room);
    if (outcome != UNPACKED)
      return outcome;
    /* A copy, as a small part would else keep a whole block. */
    GBytes *content = part->len < BLOCK ? g_bytes_new(part->data, part->len)
                                        : g_byte_array_free_to_bytes(g_steal_pointer(&part));
    g_hash_table_insert(parts, g_strdelimit(g_steal_pointer(&path), "\\", '/'), content);
  }
  return TOO_LARGE;
}

GHashTable *layby_zip_unpack_xml(GBytes *bytes, const char *name, gsize most, GError **error) {
  g_autoptr(GHashTable) parts =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
  g_autoptr(Archive) archive = archive_read_new();
  archive_read_support_format_zip_seekable(archive);
  Outcome outcome = DAMAGED;
  if (archive_read_open_memory(archive, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) ==
      ARCHIVE_OK)
    outcome = unpack(archive, parts, most);

  if (outcome == TOO_LARGE)
    layby_file_error(error, LAYBY_ERROR_TOO_LARGE, name, 0,
                     _("The workbook is too large. The limit is %zu MB unpacked, in %d parts."),
                     most / LAYBY_MEGABYTE, MOST_PARTS);
  else if (outcome == DAMAGED)
    layby_file_error(error, LAYBY_ERROR_INVALID, name, 0,
                     _("Expected an xlsx workbook, but the file is damaged or cut short."));
  return outcome == UNPACKED ? g_steal_pointer(&parts) : NULL;
}
