#include "app/plan/stop-drag.h"

#include <glib/gi18n.h>
#include <string.h>

/* Data on the GdkDrag */
#define DOCUMENT "layby-document"
#define VERDICT "layby-verdict"

typedef struct {
  LaybyDocument *document;
  LaybyStopAt stop_at;
  LaybyStopAim aim;
  gboolean has_move;
  LaybyMove move; /* the last one previewed */
} Party;

static void party_free(gpointer data) {
  Party *party = data;
  g_object_unref(party->document);
  g_free(party);
}

static Party *join(GtkWidget *widget, gpointer controller, Party party) {
  g_object_ref(party.document);
  Party *copy = g_memdup2(&party, sizeof party);
  g_object_set_data_full(controller, "layby-party", copy, party_free);
  gtk_widget_add_controller(widget, controller);
  return copy;
}

static GtkWidget *widget_of(gpointer controller) {
  return gtk_event_controller_get_widget(controller);
}

static GdkContentProvider *on_prepare(GtkDragSource *source, double x, double y, Party *party) {
  int customer = party->stop_at(widget_of(source));
  party->move.customer = customer;
  return customer < 0 ? NULL : gdk_content_provider_new_typed(G_TYPE_UINT, (guint)customer);
}

static void show_verdict(GdkDrag *drag, const LaybyMovePreview *preview) {
  GtkWidget *verdict = g_object_get_data(G_OBJECT(drag), VERDICT);
  const char *style = !preview ? "dim-label" : preview->legal ? "success" : "error";
  gtk_label_set_text(GTK_LABEL(verdict),
                     preview ? preview->text : _("Move it to another place or vehicle"));
  gtk_widget_set_css_classes(verdict, (const char *[]){style, NULL});
}

static void on_drag_begin(GtkDragSource *source, GdkDrag *drag, Party *party) {
  /* The places that are aimed at must hold still. */
  layby_document_stop_search(party->document);
  const LaybyDay *day = layby_document_get_day(party->document);
  const char *name = layby_place_title(&layby_day_customer(day, party->move.customer)->place);

  /* The icon's surface does not follow a change of size, so the verdict has its room from the
   * start. */
  GtkWidget *verdict =
      g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE, "width-chars", 36,
                   "max-width-chars", 36, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "max-width-chars",
                                  24, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_widget_add_css_class(title, "heading");
  GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  gtk_widget_add_css_class(card, "dragged-stop");
  gtk_box_append(GTK_BOX(card), title);
  gtk_box_append(GTK_BOX(card), verdict);
  gtk_drag_icon_set_child(GTK_DRAG_ICON(gtk_drag_icon_get_for_drag(drag)), card);
  /* To the left of the pointer, since the lists are at the right edge of the screen. */
  int width;
  gtk_widget_measure(card, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
  gdk_drag_set_hotspot(drag, width + 14, -14);
  g_object_set_data_full(G_OBJECT(drag), VERDICT, g_object_ref(verdict), g_object_unref);
  g_object_set_data(G_OBJECT(drag), DOCUMENT, party->document);
  show_verdict(drag, NULL);
}

void layby_offer_stops(GtkWidget *widget, LaybyDocument *document, LaybyStopAt stop_at) {
  GtkDragSource *source = gtk_drag_source_new();
  gtk_drag_source_set_actions(source, GDK_ACTION_MOVE);
  Party *party = join(widget, source, (Party){.document = document, .stop_at = stop_at});
  g_signal_connect(source, "prepare", G_CALLBACK(on_prepare), party);
  g_signal_connect(source, "drag-begin", G_CALLBACK(on_drag_begin), party);
}

/* An index means nothing in another window's day. */
static gboolean on_accept(GtkDropTarget *target, GdkDrop *drop, LaybyDocument *document) {
  GdkDrag *drag = gdk_drop_get_drag(drop);
  return drag && g_object_get_data(G_OBJECT(drag), DOCUMENT) == document;
}

GtkDropTarget *layby_stop_target_new(LaybyDocument *document) {
  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_UINT, GDK_ACTION_MOVE);
  gtk_drop_target_set_preload(target, TRUE);
  g_signal_connect(target, "accept", G_CALLBACK(on_accept), document);
  return target;
}

static GdkDrag *drag_over(GtkDropTarget *target) {
  GdkDrop *drop = gtk_drop_target_get_current_drop(target);
  return drop ? gdk_drop_get_drag(drop) : NULL;
}

void layby_stop_target_show_card(GtkDropTarget *target, gboolean shown) {
  if (drag_over(target))
    gtk_widget_set_visible(gtk_drag_icon_get_for_drag(drag_over(target)), shown);
}

static gboolean aim_at(GtkDropTarget *target, double x, double y, Party *party, LaybyMove *move) {
  const GValue *value = gtk_drop_target_get_value(target);
  *move = (LaybyMove){.customer = value ? g_value_get_uint(value) : G_MAXUINT};
  return move->customer < layby_document_get_day(party->document)->customers->len &&
         party->aim(widget_of(target), &GRAPHENE_POINT_INIT((float)x, (float)y), move);
}

static GdkDragAction on_motion(GtkDropTarget *target, double x, double y, Party *party) {
  LaybyMove move;
  gboolean has_move = aim_at(target, x, y, party, &move);
  if (has_move != party->has_move || memcmp(&move, &party->move, sizeof move) != 0) {
    g_autoptr(LaybyMovePreview) preview =
        has_move ? layby_move_preview(party->document, move) : NULL;
    show_verdict(drag_over(target), preview);
  }
  party->has_move = has_move;
  party->move = move;
  return has_move ? GDK_ACTION_MOVE : 0;
}

static void on_leave(GtkDropTarget *target, Party *party) {
  party->has_move = FALSE;
  party->aim(widget_of(target), NULL, NULL);
  if (drag_over(target))
    show_verdict(drag_over(target), NULL);
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y,
                        Party *party) {
  LaybyMove move;
  gboolean has_move = aim_at(target, x, y, party, &move);
  on_leave(target, party);
  if (has_move)
    layby_move_apply(party->document, move);
  return has_move;
}

void layby_accept_stops(GtkWidget *widget, LaybyDocument *document, LaybyStopAim aim) {
  GtkDropTarget *target = layby_stop_target_new(document);
  Party *party = join(widget, target, (Party){.document = document, .aim = aim});
  g_signal_connect(target, "enter", G_CALLBACK(on_motion), party);
  g_signal_connect(target, "motion", G_CALLBACK(on_motion), party);
  g_signal_connect(target, "leave", G_CALLBACK(on_leave), party);
  g_signal_connect(target, "drop", G_CALLBACK(on_drop), party);
}
