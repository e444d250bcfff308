/* What the pages of the sidebar share. A page is brought up to date only while it is in sight, so
 * that drawing traffic costs nothing in a table of 10,000 customers. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define LAYBY_TYPE_PAGE (layby_page_get_type())
G_DECLARE_DERIVABLE_TYPE(LaybyPage, layby_page, LAYBY, PAGE, AdwBin)

/* Beside the document's own LaybyChanges. */
#define LAYBY_CHANGED_SELECTION (1U << 16)
/* What makes a form out of date. */
#define LAYBY_CHANGED_FIELDS (LAYBY_CHANGED_DAY | LAYBY_CHANGED_DISPLAY)

struct _LaybyPageClass {
  AdwBinClass parent_class;
  /* `changes` holds all that has changed since the last call. */
  void (*update)(LaybyPage *page, guint changes);
};

GtkWidget *layby_page_new(GType type, LaybyDocument *document);
LaybyDocument *layby_page_document(gpointer page);

/* Lets `controller` see input before the widget's children do. `handler` gets `data` first. */
void layby_capture(gpointer widget, gpointer controller, const char *signal, GCallback handler,
                   gpointer data);
void layby_set_css_class(gpointer widget, const char *name, gboolean on);
/* Long options are cut short, so that they never widen the sidebar. */
void layby_show_options(GtkDropDown *drop_down, GStrv options, guint chosen);
/* Says what was deleted, beside an Undo button. */
void layby_offer_undo(gpointer widget, const char *format, ...) G_GNUC_PRINTF(2, 3);
