#include "app/manual/manual.h"

#define CONTENTS "README.md"

static const LaybyManualPage *find_page(const LaybyManual *manual, const char *name) {
  for (guint i = 0; i < manual->pages->len; i++) {
    const LaybyManualPage *page = manual->pages->pdata[i];
    if (g_str_equal(page->name, name))
      return page;
  }
  return NULL;
}

static gboolean add_page(LaybyManual *manual, const char *name, GError **error) {
  g_autofree char *path = g_build_filename(manual->folder, name, NULL);
  g_autofree char *markdown = NULL;
  if (!g_file_get_contents(path, &markdown, NULL, error))
    return FALSE;
  g_ptr_array_add(manual->pages, layby_manual_page_parse(name, markdown));
  return TRUE;
}

LaybyManual *layby_manual_read(const char *folder, GError **error) {
  g_autoptr(LaybyManual) manual = g_new(LaybyManual, 1);
  manual->folder = g_strdup(folder);
  manual->pages = g_ptr_array_new_with_free_func((GDestroyNotify)layby_manual_page_free);
  if (!add_page(manual, CONTENTS, error))
    return NULL;

  const LaybyManualPage *contents = manual->pages->pdata[0];
  for (guint i = 0; i < contents->links->len; i++) {
    const char *link = contents->links->pdata[i];
    if (g_str_has_suffix(link, ".md") && !strchr(link, '/') && !find_page(manual, link))
      add_page(manual, link, NULL);
  }
  return g_steal_pointer(&manual);
}

void layby_manual_free(LaybyManual *manual) {
  g_free(manual->folder);
  g_ptr_array_unref(manual->pages);
  g_free(manual);
}

LaybyManualPlace layby_manual_follow(const LaybyManual *manual, const LaybyManualPage *from,
                                     const char *link) {
  const char *anchor = strchr(link, '#');
  g_autofree char *name = g_strndup(link, strcspn(link, "#"));
  const LaybyManualPage *page = *name ? find_page(manual, name) : from;
  int block = page && anchor ? layby_manual_page_find(page, anchor + 1) : 0;
  return block < 0 ? (LaybyManualPlace){0} : (LaybyManualPlace){page, (guint)block};
}

/* The text from the heading at `place` to the next one. */
static char *section_text(LaybyManualPlace place) {
  GString *text = g_string_new(NULL);
  for (guint i = place.block; i < place.page->blocks->len; i++) {
    const LaybyBlock *block = place.page->blocks->pdata[i];
    if (i > place.block && block->kind == LAYBY_BLOCK_HEADING)
      break;
    g_string_append_printf(text, "%s\n", block->text->str);
  }
  return g_string_free(text, FALSE);
}

GArray *layby_manual_search(const LaybyManual *manual, const char *query) {
  GArray *places = g_array_new(FALSE, FALSE, sizeof(LaybyManualPlace));
  guint n_headings = 0;
  for (guint p = 1; p < manual->pages->len; p++) {
    LaybyManualPlace place = {manual->pages->pdata[p], 0};
    for (; place.block < place.page->blocks->len; place.block++) {
      const LaybyBlock *block = place.page->blocks->pdata[place.block];
      if (block->kind != LAYBY_BLOCK_HEADING)
        continue;
      g_autofree char *section = section_text(place);
      if (g_str_match_string(query, block->text->str, FALSE))
        g_array_insert_val(places, n_headings++, place);
      else if (g_str_match_string(query, section, FALSE))
        g_array_append_val(places, place);
    }
  }
  return places;
}
