/* What the map and the Gantt chart have in common: a document to show, a theme that follows the
 * window's, and input boiled down to a few questions. Children lie on top, each placed by its own
 * alignment. */
#pragma once

#include "app/document.h"
#include "render/focus.h"
#include "render/paint.h"

#include <gtk/gtk.h>

#define LAYBY_TYPE_CANVAS (layby_canvas_get_type())
G_DECLARE_DERIVABLE_TYPE(LaybyCanvas, layby_canvas, LAYBY, CANVAS, GtkWidget)

typedef enum {
  LAYBY_DRAG_BEGIN, /* at the point where the button went down */
  LAYBY_DRAG_MOVE,
  LAYBY_DRAG_DROP,
  LAYBY_DRAG_CANCEL,
} LaybyDragPhase;

/* A subclass sets them all. */
struct _LaybyCanvasClass {
  GtkWidgetClass parent_class;

  void (*changed)(LaybyCanvas *self, LaybyChanges changes);
  void (*selection_changed)(LaybyCanvas *self);

  void (*click)(LaybyCanvas *self, LaybyPoint at, int n_press, GdkModifierType modifiers);
  void (*drag)(LaybyCanvas *self, LaybyDragPhase phase, LaybyPoint at);
  /* In pixels. */
  void (*scroll)(LaybyCanvas *self, LaybyPoint by, GdkModifierType modifiers);
  void (*zoom)(LaybyCanvas *self, double factor, LaybyPoint at);
  void (*fit)(LaybyCanvas *self);
  /* TRUE if it used the key. */
  gboolean (*key)(LaybyCanvas *self, guint keyval, GdkModifierType modifiers);

  /* The name of the pointer's shape at that point, or NULL. */
  const char *(*hover)(LaybyCanvas *self, LaybyPoint at);
  /* The tooltip, as render/captions.h writes them, or NULL. */
  char *(*describe)(LaybyCanvas *self, LaybyPoint at);
  /* Fills the context menu. `at` is NULL if a key asked for it. */
  void (*fill_menu)(LaybyCanvas *self, const LaybyPoint *at, GMenu *menu);
};

/* Once, when the widget is new. `name` and `help` are for screen readers. */
void layby_canvas_attach(LaybyCanvas *self, LaybyDocument *document, const char *name,
                         const char *help);
LaybyDocument *layby_canvas_get_document(LaybyCanvas *self);
/* The document's selection and cursor. It lasts until they change. */
LaybyFocus layby_canvas_get_focus(LaybyCanvas *self);
LaybyTheme layby_canvas_get_theme(LaybyCanvas *self);
/* NULL while it is outside. */
const LaybyPoint *layby_canvas_get_pointer(LaybyCanvas *self);
LaybyPoint layby_canvas_get_middle(LaybyCanvas *self);
/* What a screen reader says of the canvas now; NULL for the selection, or else the help. */
void layby_canvas_announce(LaybyCanvas *self, const char *text);

/* Selects the customer, or else the route, or else nothing. Ctrl or Shift adds or takes away. */
void layby_canvas_select(LaybyCanvas *self, int customer, int route, GdkModifierType modifiers);
/* If that segment of the selected route is a break or a wait, puts the time cursor there, and so
 * has the itinerary explain it. */
void layby_canvas_inspect(LaybyCanvas *self, guint segment);
/* Adds to `menu` what can be done with the selected stop and route. */
void layby_canvas_offer_selection(LaybyCanvas *self, GMenu *menu);

/* The factor by which so much scrolling zooms. */
double layby_scroll_zoom(LaybyPoint by);

/* Appends a button to `box`. The canvas has the actions canvas.zoom-in, canvas.zoom-out and
 * canvas.fit. */
GtkWidget *layby_canvas_add_button(GtkWidget *box, GtkWidget *button, const char *label);
/* A box of the buttons for those three. */
GtkWidget *layby_canvas_zoom_buttons(GtkOrientation orientation, const char *fit_label);

/* A clear picture to paint on, with `scale` pixels to a unit. Any thread may use these. */
cairo_t *layby_picture_begin(double width, double height, int scale);
/* Frees `cr`. */
GdkTexture *layby_picture_end(cairo_t *cr);
