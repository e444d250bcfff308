/* What the files that make up the import dialog share. */
#pragma once

#include "app/import/choices.h"
#include "app/import/import.h"
#include "app/import/preview.h"
#include "render/map.h"

#define LAYBY_TYPE_IMPORT_DIALOG (layby_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(LaybyImportDialog, layby_import_dialog, LAYBY, IMPORT_DIALOG, AdwWindow)

struct _LaybyImportDialog {
  AdwWindow parent_instance;

  LaybyBook *book;
  GFile *file; /* NULL for pasted rows */
  GHashTable *choices;
  gboolean recalled;     /* some of them are from an earlier import */
  LaybyReading *reading; /* NULL until the first is ready */
  LaybyMap *map;
  LaybyViewport view;
  gboolean zoomed;            /* `view` is the planner's, and no longer fits all the points */
  LaybyPoint pointer;         /* on the map */
  GCancellable *busy;         /* while a thread works for the dialog */
  const char *waiting_action; /* asked for meanwhile */
  gboolean showing;           /* widgets change because of the reading, not of the planner */

  AdwWindowTitle *title;
  GtkButton *open_button, *add_button;
  GtkStack *screens;
  LaybySheetPreview *preview;
  GtkLabel *summary, *depot_hint;
  GtkListBox *remarks, *options;
  GtkDrawingArea *map_area;
  GtkWidget *depot_box, *sheet_row, *service_row, *keep_box, *forget_button;
  GtkCheckButton *keep_day;
  GtkEditable *depot;
  GtkDropDown *sheet;
  GtkSpinButton *header_row, *service;
  GtkWidget *question_rows[LAYBY_N_SHEET_QUESTIONS];
};

/* dialog.c: reads the book again with the choices as they stand. With `recall`, what is remembered
 * for its header is added to them first. */
void layby_import_dialog_read(LaybyImportDialog *self, gboolean recall);
/* Whether the new day takes all but its orders from the day that is open. */
gboolean layby_import_dialog_keeps_day(LaybyImportDialog *self);

/* dialog-options.c */
void layby_import_dialog_add_options(LaybyImportDialog *self);
void layby_import_dialog_show_options(LaybyImportDialog *self);

/* dialog-depot.c: the map, and the depot of a sheet that has none. */
void layby_import_dialog_add_map(LaybyImportDialog *self);
void layby_import_dialog_show_map(LaybyImportDialog *self);
/* The depot's address, where that is all the planner has given; else NULL. */
const char *layby_import_dialog_depot_address(LaybyImportDialog *self);

/* dialog-remarks.c */
void layby_import_dialog_show_remarks(LaybyImportDialog *self);
void layby_import_dialog_reveal_remark(LaybyImportDialog *self, GtkListBoxRow *row);
