/* Adding and moving customers and depots on the map. */
#include "app/canvas/map-view-private.h"

#include "app/dialogs.h"
#include "app/edits/items.h"
#include "render/symbols.h"

#include <glib/gi18n.h>

/* Where customers lie closer than this, a drag means to pan: one must be selected to be moved. */
#define ELBOW_ROOM 20.0

static LaybyDocument *get_document(LaybyMapView *self) {
  return layby_canvas_get_document(LAYBY_CANVAS(self));
}

static const LaybyPlace *place_of(const LaybyDay *day, LaybyMapHit hit) {
  return hit.part == LAYBY_MAP_DEPOT ? &layby_day_depot(day, hit.index)->place
                                     : &layby_day_customer(day, hit.index)->place;
}

/* No finer than a tenth of a pixel, so that the table shows no digits that mean nothing. */
static LaybyPoint point_at(LaybyMapView *self, LaybyPoint at) {
  LaybyPoint point = layby_viewport_to_day(&self->view, at.x, at.y);
  double scale = pow(10, ceil(log10(10 * self->view.scale / (self->view.geographic ? 360 : 1))));
  return (LaybyPoint){round(point.x * scale) / scale, round(point.y * scale) / scale};
}

LaybyMapHit layby_map_view_movable_at(LaybyMapView *self, LaybyPoint at) {
  const LaybyMapHit nothing = {LAYBY_MAP_NOTHING, 0, -1};
  LaybyMapHit hit = layby_map_view_hit(self, at);
  if (hit.part != LAYBY_MAP_CUSTOMER)
    return hit.part == LAYBY_MAP_DEPOT ? hit : nothing;
  return layby_document_is_selected(get_document(self), hit.index) ||
                 layby_map_count_near(self->map, &self->view, at, ELBOW_ROOM) == 1
             ? hit
             : nothing;
}

void layby_map_view_move_place(LaybyMapView *self, LaybyMapHit place, LaybyPoint to,
                               const char *merge) {
  LaybyDocument *document = get_document(self);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  gboolean is_depot = place.part == LAYBY_MAP_DEPOT;
  LaybyPlace *moved = is_depot ? &layby_day_edit_depot(day, place.index)->place
                               : &layby_day_edit_customer(day, place.index)->place;
  layby_place_move(moved, point_at(self, to));
  g_autofree char *label = g_strdup_printf(_("Move %s"), layby_place_title(moved));
  g_autofree char *news = g_strdup_printf(_("%s has moved"), layby_place_title(moved));

  self->fitted = FALSE;
  layby_document_edit(document, label, merge, day, NULL);
  if (!is_depot)
    layby_document_select_customers(document, &place.index, 1);
  if (!merge)
    layby_show_toast_with_action(GTK_WIDGET(self), news, _("Undo"), "win.undo");
}

void layby_map_view_paint_held(LaybyMapView *self, cairo_t *cr, const LaybyTheme *theme) {
  const LaybyPlace *place = place_of(layby_document_get_day(get_document(self)), self->held);
  LaybyPoint from = layby_viewport_to_screen(&self->view, place->point), to = self->dragged_to;
  gboolean is_depot = self->held.part == LAYBY_MAP_DEPOT;
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
  layby_stroke(cr, 1.5, 3, theme->accent);
  layby_paint_symbol(cr, theme,
                     (LaybySymbol){is_depot ? LAYBY_SYMBOL_DEPOT : LAYBY_SYMBOL_STOP,
                                   is_depot ? 10 : 7, theme->accent},
                     to.x, to.y);
  layby_paint_pill(cr, theme, theme->accent, to.x, to.y - 24,
                   (LaybyBox){0, 0, self->view.width, self->view.height}, layby_place_title(place));
}

static void add_customer(LaybyMapView *self, LaybyPoint at, int n_press, gpointer data) {
  LaybyDocument *document = get_document(self);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  g_autoptr(GError) error = NULL;
  guint added = day->customers->len;
  if (n_press > 1)
    return;
  if (!layby_day_add_customer(day, point_at(self, at), &error)) {
    layby_show_toast(GTK_WIDGET(self), error->message);
    return;
  }
  self->fitted = FALSE;
  layby_document_edit(document, _("Add a customer"), NULL, day, NULL);
  layby_document_select_customers(document, &added, 1);
}

static void add_depot(LaybyMapView *self, LaybyPoint at, int n_press, gpointer data) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(get_document(self));
  layby_day_add_depot(day, point_at(self, at));
  self->fitted = FALSE;
  layby_document_edit(get_document(self), _("Add a depot"), NULL, day, NULL);
  layby_map_view_set_tool(self, NULL, NULL, NULL);
}

static void start_adding(GtkWidget *widget, const char *action, GVariant *parameter) {
  static const LaybyMapTool customers = {.click = add_customer}, depot = {.click = add_depot};
  if (g_str_equal(action, "map.add-customers"))
    layby_map_view_set_tool(LAYBY_MAP_VIEW(widget), &customers,
                            _("Click where each new customer is. Esc ends."), NULL);
  else
    layby_map_view_set_tool(LAYBY_MAP_VIEW(widget), &depot, _("Click where the new depot is."),
                            NULL);
}

static void add_here(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyMapView *self = LAYBY_MAP_VIEW(widget);
  if (g_str_equal(action, "map.add-customer-here"))
    add_customer(self, self->menu_at, 1, NULL);
  else
    add_depot(self, self->menu_at, 1, NULL);
}

static void move_here(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyMapView *self = LAYBY_MAP_VIEW(widget);
  LaybyDocument *document = get_document(self);
  int customer = layby_document_get_selected_customer(document);
  if (parameter && g_variant_get_uint32(parameter) < layby_document_get_day(document)->depots->len)
    layby_map_view_move_place(self,
                              (LaybyMapHit){LAYBY_MAP_DEPOT, g_variant_get_uint32(parameter), -1},
                              self->menu_at, NULL);
  else if (!parameter && customer >= 0)
    layby_map_view_move_place(self, (LaybyMapHit){LAYBY_MAP_CUSTOMER, customer, -1}, self->menu_at,
                              NULL);
}

static void offer_move(GMenu *menu, const LaybyPlace *place, const char *action, GVariant *target) {
  g_autofree char *label = g_strdup_printf(_("Move “%s” Here"), layby_place_title(place));
  layby_menu_append_text(menu, label, action, target);
}

void layby_map_view_offer_places(LaybyMapView *self, GMenu *menu) {
  const LaybyDay *day = layby_document_get_day(get_document(self));
  int customer = layby_document_get_selected_customer(get_document(self));
  g_autoptr(GMenu) adding = g_menu_new();
  g_autoptr(GMenu) moving = g_menu_new();
  g_menu_append(adding, _("Add a _Customer Here"), "map.add-customer-here");
  g_menu_append(adding, _("Add a _Depot Here"), "map.add-depot-here");
  if (customer >= 0)
    offer_move(moving, &layby_day_customer(day, customer)->place, "map.move-customer-here", NULL);
  for (guint i = 0; i < day->depots->len; i++)
    offer_move(moving, &layby_day_depot(day, i)->place, "map.move-depot-here",
               g_variant_new_uint32(i));
  g_menu_append_section(menu, NULL, G_MENU_MODEL(adding));
  g_menu_append_section(menu, NULL, G_MENU_MODEL(moving));
}

GtkWidget *layby_map_view_places_button(void) {
  g_autoptr(GMenu) menu = g_menu_new();
  g_menu_append(menu, _("Add _Customers"), "map.add-customers");
  g_menu_append(menu, _("Add a _Depot"), "map.add-depot");
  return g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "mark-location-symbolic", "menu-model",
                      menu, NULL);
}

void layby_map_view_class_add_places(GtkWidgetClass *klass) {
  gtk_widget_class_install_action(klass, "map.add-customers", NULL, start_adding);
  gtk_widget_class_install_action(klass, "map.add-depot", NULL, start_adding);
  gtk_widget_class_install_action(klass, "map.add-customer-here", NULL, add_here);
  gtk_widget_class_install_action(klass, "map.add-depot-here", NULL, add_here);
  gtk_widget_class_install_action(klass, "map.move-customer-here", NULL, move_here);
  gtk_widget_class_install_action(klass, "map.move-depot-here", "u", move_here);
}
