/* Markdown as the manual reads it, and every link and picture of docs/. */
#include "app/manual/manual.h"

static LaybyManual *read_docs(void) {
  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "docs", NULL);
  g_autoptr(GError) error = NULL;
  LaybyManual *manual = layby_manual_read(folder, &error);
  g_assert_no_error(error);
  return manual;
}

/* A line for each block: its kind, level, bullet and target, then its cells. */
static char *describe(const LaybyManualPage *page) {
  static const char kinds[] = "HPCIT";
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < page->blocks->len; i++) {
    const LaybyBlock *block = page->blocks->pdata[i];
    g_string_append_printf(text, "%c%u %s%s", kinds[block->kind], block->level,
                           block->bullet ? block->bullet : "", block->target ? block->target : "");
    for (guint c = 0; c < block->cells->len; c++)
      g_string_append_printf(text, "|%s", ((GString *)block->cells->pdata[c])->str);
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}

static void test_markdown(void) {
  static const char *const cases[][2] = {
      {"", ""},
      {"## Today's *rounds*, 2", "H2 todays-rounds-2|Today&apos;s <i>rounds</i>, 2\n"},
      {"Smith & <Sons>\nLtd", "P0 |Smith &amp; &lt;Sons&gt; Ltd\n"},
      {"[**a**](b.md#c)", "P0 |<a href=\"b.md#c\"><b>a</b></a>\n"},
      {"3. a\n   - b\n4. c", "P1 3.|a\nP2 •|b\nP1 4.|c\n"},
      {"- a\n\n  b", "P1 •|a\nP1 |b\n"},
      {"```sh\na < b\n```", "C0 |a &lt; b\n\n"},
      {"![A](a.png)\n![B](b.png)", "I0 a.png|A\nI0 b.png|B\n"},
      {"| a | b |\n|---|---|\n| | *d* |\n\ne", "T0 |a|b||<i>d</i>\nP0 |e\n"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyManualPage) page = layby_manual_page_parse("page.md", cases[i][0]);
    g_autofree char *blocks = describe(page);
    g_assert_cmpstr(blocks, ==, cases[i][1]);
  }
}

static void test_contents_list_every_page(void) {
  g_autoptr(LaybyManual) manual = read_docs();
  g_autoptr(GDir) folder = g_dir_open(manual->folder, 0, NULL);
  for (const char *name; (name = g_dir_read_name(folder));)
    if (g_str_has_suffix(name, ".md") && !layby_manual_follow(manual, NULL, name).page)
      g_test_fail_printf("docs/README.md does not list %s", name);
}

static void report(const LaybyManualPage *page, const char *fault, const char *target) {
  g_printerr("docs/%s: %s %s\n", page->name, fault, target);
  g_test_fail();
}

static void test_links_lead_somewhere(void) {
  g_autoptr(LaybyManual) manual = read_docs();
  for (guint p = 0; p < manual->pages->len; p++) {
    const LaybyManualPage *page = manual->pages->pdata[p];
    for (guint i = 0; i < page->links->len; i++) {
      const char *link = page->links->pdata[i];
      if (!g_str_has_prefix(link, "https://") && !layby_manual_follow(manual, page, link).page)
        report(page, "the manual has no", link);
    }
  }
}

static void test_pictures_are_there(void) {
  g_autoptr(LaybyManual) manual = read_docs();
  for (guint p = 0; p < manual->pages->len; p++) {
    const LaybyManualPage *page = manual->pages->pdata[p];
    for (guint i = 0; i < page->blocks->len; i++) {
      const LaybyBlock *block = page->blocks->pdata[i];
      if (block->kind != LAYBY_BLOCK_PICTURE)
        continue;
      g_autofree char *path = g_build_filename(manual->folder, block->target, NULL);
      if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        report(page, "there is no picture", block->target);
      if (block->text->len == 0)
        report(page, "nothing describes", block->target);
    }
  }
}

static void test_search(void) {
  g_autoptr(LaybyManual) manual = read_docs();
  g_autoptr(GArray) found = layby_manual_search(manual, "EXIT cod");
  g_assert_cmpuint(found->len, >, 1);
  LaybyManualPlace first = g_array_index(found, LaybyManualPlace, 0);
  LaybyManualPlace wanted = layby_manual_follow(manual, NULL, "command-line.md#exit-codes");
  g_assert_true(first.page == wanted.page && first.block == wanted.block);

  g_autoptr(GArray) nothing = layby_manual_search(manual, "exit zeppelin");
  g_assert_cmpuint(nothing->len, ==, 0);
}

static void test_missing_manual(void) {
  g_autoptr(GError) error = NULL;
  g_assert_null(layby_manual_read("/nowhere", &error));
  g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_NOENT);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_set_nonfatal_assertions();
  g_test_add_func("/manual/markdown", test_markdown);
  g_test_add_func("/manual/contents-list-every-page", test_contents_list_every_page);
  g_test_add_func("/manual/links-lead-somewhere", test_links_lead_somewhere);
  g_test_add_func("/manual/pictures-are-there", test_pictures_are_there);
  g_test_add_func("/manual/search", test_search);
  g_test_add_func("/manual/missing", test_missing_manual);
  return g_test_run();
}
