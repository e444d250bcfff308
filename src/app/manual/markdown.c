#include "app/manual/markdown.h"

#include <md4c.h>

#define UNNUMBERED G_MAXUINT

typedef struct {
  LaybyManualPage *page;
  LaybyBlock *block; /* being filled, or NULL between blocks */
  GArray *lists;     /* the next number of each list that is open, or UNNUMBERED */
  char *bullet;      /* waits for its item's first paragraph */
} Reader;

static void free_string(gpointer string) {
  g_string_free(string, TRUE);
}

static void free_block(gpointer data) {
  LaybyBlock *block = data;
  g_free(block->bullet);
  g_free(block->target);
  free_string(block->text);
  g_ptr_array_unref(block->cells);
  g_free(block);
}

static LaybyBlock *begin(Reader *reader, LaybyBlockKind kind) {
  LaybyBlock *block = reader->block = g_new0(LaybyBlock, 1);
  block->kind = kind;
  block->text = g_string_new(NULL);
  block->cells = g_ptr_array_new_with_free_func(free_string);
  if (kind != LAYBY_BLOCK_TABLE)
    g_ptr_array_add(block->cells, g_string_new(NULL));
  g_ptr_array_add(reader->page->blocks, block);
  return block;
}

/* Where markup goes next. The first words outside any block begin a paragraph. */
static GString *markup(Reader *reader) {
  if (!reader->block) {
    begin(reader, LAYBY_BLOCK_PARAGRAPH)->level = reader->lists->len;
    reader->block->bullet = g_steal_pointer(&reader->bullet);
  }
  return reader->block->cells->pdata[reader->block->cells->len - 1];
}

static gboolean is_in(const Reader *reader, LaybyBlockKind kind) {
  return reader->block && reader->block->kind == kind;
}

static char *anchor_of(const char *heading) {
  GString *anchor = g_string_new(NULL);
  for (const char *at = heading; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (g_unichar_isalnum(c) || c == '-' || c == '_' || c == ' ')
      g_string_append_unichar(anchor, c == ' ' ? '-' : g_unichar_tolower(c));
  }
  return g_string_free(anchor, FALSE);
}

static void begin_item(Reader *reader) {
  guint *number = &g_array_index(reader->lists, guint, reader->lists->len - 1);
  g_free(reader->bullet);
  reader->bullet = *number == UNNUMBERED ? g_strdup("•") : g_strdup_printf("%u.", (*number)++);
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data) {
  Reader *reader = data;
  if (is_in(reader, LAYBY_BLOCK_TABLE)) {
    if (type == MD_BLOCK_TH || type == MD_BLOCK_TD)
      g_ptr_array_add(reader->block->cells, g_string_new(NULL));
    reader->block->n_columns += type == MD_BLOCK_TH;
    return 0;
  }

  reader->block = NULL;
  if (type == MD_BLOCK_H) {
    begin(reader, LAYBY_BLOCK_HEADING)->level = ((MD_BLOCK_H_DETAIL *)detail)->level;
  } else if (type == MD_BLOCK_CODE || type == MD_BLOCK_TABLE) {
    begin(reader, type == MD_BLOCK_CODE ? LAYBY_BLOCK_CODE : LAYBY_BLOCK_TABLE);
  } else if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
    guint first = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : UNNUMBERED;
    g_array_append_val(reader->lists, first);
  } else if (type == MD_BLOCK_LI) {
    begin_item(reader);
  }
  return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *data) {
  Reader *reader = data;
  if (is_in(reader, LAYBY_BLOCK_TABLE) && type != MD_BLOCK_TABLE) {
    g_string_append_c(reader->block->text, ' ');
    return 0;
  }
  if (type == MD_BLOCK_H)
    reader->block->target = anchor_of(reader->block->text->str);
  else if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
    g_array_set_size(reader->lists, reader->lists->len - 1);
  reader->block = NULL;
  return 0;
}

static const char *tag_of(MD_SPANTYPE type) {
  return type == MD_SPAN_A ? "a" : type == MD_SPAN_EM ? "i" : type == MD_SPAN_STRONG ? "b" : "span";
}

/* A picture is a block of its own, unless it is in a heading or a table: there its words do. */
static int enter_span(MD_SPANTYPE type, void *detail, void *data) {
  Reader *reader = data;
  if (type == MD_SPAN_IMG && !reader->block) {
    const MD_ATTRIBUTE *source = &((MD_SPAN_IMG_DETAIL *)detail)->src;
    begin(reader, LAYBY_BLOCK_PICTURE)->target = g_strndup(source->text, source->size);
  } else if (type == MD_SPAN_A) {
    const MD_ATTRIBUTE *link = &((MD_SPAN_A_DETAIL *)detail)->href;
    g_autofree char *escaped = g_markup_escape_text(link->text ? link->text : "", link->size);
    g_string_append_printf(markup(reader), "<a href=\"%s\">", escaped);
    g_ptr_array_add(reader->page->links, g_strndup(link->text ? link->text : "", link->size));
  } else if (type == MD_SPAN_CODE) {
    g_string_append(markup(reader), "<span face='monospace' size='90%' insert_hyphens='false'>");
  } else {
    g_string_append_printf(markup(reader), "<%s>", tag_of(type));
  }
  return 0;
}

static int leave_span(MD_SPANTYPE type, void *detail, void *data) {
  Reader *reader = data;
  if (type == MD_SPAN_IMG && is_in(reader, LAYBY_BLOCK_PICTURE))
    reader->block = NULL;
  else
    g_string_append_printf(markup(reader), "</%s>", tag_of(type));
  return 0;
}

static int take_text(MD_TEXTTYPE type, const char *text, MD_SIZE size, void *data) {
  Reader *reader = data;
  if (type == MD_TEXT_SOFTBR && !reader->block)
    return 0;
  g_autofree char *words = type == MD_TEXT_SOFTBR ? g_strdup(" ") : g_strndup(text, size);
  g_autofree char *escaped = g_markup_escape_text(words, -1);
  g_string_append(markup(reader), escaped);
  g_string_append(reader->block->text, words);
  return 0;
}

LaybyManualPage *layby_manual_page_parse(const char *name, const char *markdown) {
  static const MD_PARSER parser = {
      .flags = MD_FLAG_TABLES | MD_FLAG_NOHTML,
      .enter_block = enter_block,
      .leave_block = leave_block,
      .enter_span = enter_span,
      .leave_span = leave_span,
      .text = take_text,
  };
  LaybyManualPage *page = g_new(LaybyManualPage, 1);
  *page = (LaybyManualPage){g_strdup(name), g_ptr_array_new_with_free_func(free_block),
                            g_ptr_array_new_with_free_func(g_free)};

  g_autofree char *valid = g_utf8_make_valid(markdown, -1);
  g_autoptr(GArray) lists = g_array_new(FALSE, FALSE, sizeof(guint));
  Reader reader = {.page = page, .lists = lists};
  md_parse(valid, strlen(valid), &parser, &reader);
  g_free(reader.bullet);
  return page;
}

void layby_manual_page_free(LaybyManualPage *page) {
  g_free(page->name);
  g_ptr_array_unref(page->blocks);
  g_ptr_array_unref(page->links);
  g_free(page);
}

const char *layby_manual_page_title(const LaybyManualPage *page) {
  return page->blocks->len ? ((LaybyBlock *)page->blocks->pdata[0])->text->str : page->name;
}

int layby_manual_page_find(const LaybyManualPage *page, const char *anchor) {
  for (guint i = 0; i < page->blocks->len; i++) {
    const LaybyBlock *block = page->blocks->pdata[i];
    if (block->kind == LAYBY_BLOCK_HEADING && g_str_equal(block->target, anchor))
      return (int)i;
  }
  return -1;
}
