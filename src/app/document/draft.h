/* Drafts: while a document has unsaved work, a copy of it is kept in the user's state folder. Its
 * owner holds a lock on it, so a draft that nobody has locked was left behind by a crash. */
#pragma once

#include "app/document.h"

#define LAYBY_TYPE_DRAFT (layby_draft_get_type())
G_DECLARE_FINAL_TYPE(LaybyDraft, layby_draft, LAYBY, DRAFT, GObject)

/* Work that was left behind. It stays locked against other windows until it is freed. */
typedef struct {
  char *path;    /* a day file */
  char *title;   /* may be empty */
  GFile *origin; /* the file that Save would have written, or NULL */
  GDateTime *written;
  int lock;
} LaybyLeftDraft;

/* The latest one, or NULL. */
LaybyLeftDraft *layby_left_draft_claim(void);
void layby_left_draft_delete(LaybyLeftDraft *left);
void layby_left_draft_free(LaybyLeftDraft *left);

/* Follows `document` from now on. Emits `failed (GError *)`, once, if it cannot write. */
LaybyDraft *layby_draft_keep(LaybyDocument *document);
/* What the planner knows the work by, which the day itself may not say. */
void layby_draft_set_title(LaybyDraft *self, const char *title);
/* Carries on in the files of `left`, whose work the document now holds. */
void layby_draft_take_over(LaybyDraft *self, LaybyLeftDraft *left);
/* The work was saved or given up: deletes the draft, and writes no more. */
void layby_draft_close(LaybyDraft *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyLeftDraft, layby_left_draft_free)
