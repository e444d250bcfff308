#include "app/canvas/canvas.h"

#include "app/accessible.h"
#include "app/canvas/input.h"
#include "app/plan/stop-actions.h"
#include "app/widget-theme.h"
#include "render/captions.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define ZOOM_STEP 1.6
#define PIXELS_A_DOUBLING 130.0
#define TOOLTIP_CHARS 44

typedef struct {
  LaybyDocument *document;
  LaybyCanvasInput input;
  char *help;
  GtkLabel *tip; /* GTK's own would let a sentence run across the window */
} LaybyCanvasPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(LaybyCanvas, layby_canvas, GTK_TYPE_WIDGET)

static LaybyCanvasPrivate *get_private(LaybyCanvas *self) {
  return layby_canvas_get_instance_private(self);
}

LaybyDocument *layby_canvas_get_document(LaybyCanvas *self) {
  return get_private(self)->document;
}

LaybyFocus layby_canvas_get_focus(LaybyCanvas *self) {
  LaybyDocument *document = layby_canvas_get_document(self);
  const LaybyPlan *plan = layby_document_get_plan(document);
  LaybyFocus focus = {.route = -1, .time = layby_document_get_cursor(document)};
  focus.customers = layby_document_get_selected_customers(document, &focus.n_customers);
  if (plan)
    focus.route = layby_plan_find_vehicle(plan, layby_document_get_selected_vehicle(document));
  return focus;
}

LaybyTheme layby_canvas_get_theme(LaybyCanvas *self) {
  return layby_widget_theme(self);
}

const LaybyPoint *layby_canvas_get_pointer(LaybyCanvas *self) {
  LaybyCanvasInput *input = &get_private(self)->input;
  return input->has_pointer ? &input->pointer : NULL;
}

LaybyPoint layby_canvas_get_middle(LaybyCanvas *self) {
  return (LaybyPoint){gtk_widget_get_width(GTK_WIDGET(self)) / 2.0,
                      gtk_widget_get_height(GTK_WIDGET(self)) / 2.0};
}

static char *describe_selection(LaybyCanvas *self) {
  LaybyDocument *document = layby_canvas_get_document(self);
  const LaybyDay *day = layby_document_get_day(document);
  const LaybyRoute *route = layby_document_get_selected_route(document);
  int customer = layby_document_get_selected_customer(document);
  if (customer >= 0)
    return layby_caption_customer(day, layby_document_get_plan(document), customer);
  return route ? layby_caption_route(day, route) : g_strdup(get_private(self)->help);
}

void layby_canvas_announce(LaybyCanvas *self, const char *text) {
  g_autofree char *said = text ? g_strdup(text) : describe_selection(self);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, said,
                                 -1);
}

void layby_canvas_select(LaybyCanvas *self, int customer, int route, GdkModifierType modifiers) {
  LaybyDocument *document = layby_canvas_get_document(self);
  gboolean toggles = (modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) != 0;
  if (customer < 0) {
    const LaybyPlan *plan = layby_document_get_plan(document);
    if (route >= 0 || !toggles)
      layby_document_select_vehicle(document, route < 0 ? (LaybyVehicle){0}
                                                        : layby_plan_route(plan, route)->vehicle);
    return;
  }

  LaybyFocus focus = layby_canvas_get_focus(self);
  g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; toggles && i < focus.n_customers; i++)
    if (focus.customers[i] != (guint)customer)
      g_array_append_val(chosen, focus.customers[i]);
  if (!toggles || chosen->len == focus.n_customers)
    g_array_append_val(chosen, customer);
  layby_document_select_customers(document, (const guint *)(void *)chosen->data, chosen->len);
}

void layby_canvas_inspect(LaybyCanvas *self, guint segment) {
  LaybyDocument *document = layby_canvas_get_document(self);
  const LaybyRoute *route = layby_document_get_selected_route(document);
  if (!route || segment >= route->segments->len)
    return;
  const LaybySegment *pause = layby_route_segment(route, segment);
  if (pause->kind == LAYBY_SEGMENT_BREAK || pause->kind == LAYBY_SEGMENT_WAIT)
    layby_document_set_cursor(document, pause->start);
}

void layby_canvas_offer_selection(LaybyCanvas *self, GMenu *menu) {
  LaybyFocus focus = layby_canvas_get_focus(self);
  g_autoptr(GMenu) section = g_menu_new();
  if (focus.n_customers > 0) {
    g_autoptr(GMenuModel) moves = layby_move_menu_new(layby_canvas_get_document(self));
    g_menu_append_submenu(section, _("_Move the Stop"), moves);
  }
  if (focus.n_customers > 0 && focus.route >= 0)
    g_menu_append(section, _("_Pin to This Vehicle"), "win.pin");
  if (focus.route >= 0)
    g_menu_append(section, _("_Lock the Route"), "win.lock");
  if (g_menu_model_get_n_items(G_MENU_MODEL(section)) > 0)
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

double layby_scroll_zoom(LaybyPoint by) {
  return exp2(-by.y / PIXELS_A_DOUBLING);
}

GtkWidget *layby_canvas_add_button(GtkWidget *box, GtkWidget *button, const char *label) {
  gtk_widget_set_tooltip_text(button, label);
  gtk_widget_set_focus_on_click(button, FALSE);
  gtk_widget_add_css_class(button, "flat");
  layby_set_accessible_name(button, label);
  gtk_box_append(GTK_BOX(box), button);
  return button;
}

GtkWidget *layby_canvas_zoom_buttons(GtkOrientation orientation, const char *fit_label) {
  const struct {
    const char *icon, *action, *label;
  } buttons[] = {
      {"list-add-symbolic", "canvas.zoom-in", _("Zoom In")},
      {"list-remove-symbolic", "canvas.zoom-out", _("Zoom Out")},
      {"layby-fit-symbolic", "canvas.fit", fit_label},
  };
  GtkWidget *box = gtk_box_new(orientation, 0);
  for (guint i = 0; i < G_N_ELEMENTS(buttons); i++) {
    GtkWidget *button = gtk_button_new_from_icon_name(buttons[i].icon);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), buttons[i].action);
    layby_canvas_add_button(box, button, buttons[i].label);
  }
  return box;
}

cairo_t *layby_picture_begin(double width, double height, int scale) {
  g_autoptr(cairo_surface_t) surface = cairo_image_surface_create(
      CAIRO_FORMAT_ARGB32, MAX((int)width, 1) * scale, MAX((int)height, 1) * scale);
  cairo_surface_set_device_scale(surface, scale, scale);
  return cairo_create(surface);
}

GdkTexture *layby_picture_end(cairo_t *cr) {
  cairo_surface_t *surface = cairo_surface_reference(cairo_get_target(cr));
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  int height = cairo_image_surface_get_height(surface);
  gsize stride = cairo_image_surface_get_stride(surface);
  g_autoptr(GBytes) pixels =
      g_bytes_new_with_free_func(cairo_image_surface_get_data(surface), height * stride,
                                 (GDestroyNotify)cairo_surface_destroy, surface);
  return gdk_memory_texture_new(cairo_image_surface_get_width(surface), height, GDK_MEMORY_DEFAULT,
                                pixels, stride);
}

static void on_changed(LaybyCanvas *self, guint changes) {
  LAYBY_CANVAS_GET_CLASS(self)->changed(self, changes);
  layby_canvas_announce(self, NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_selection_changed(LaybyCanvas *self) {
  LAYBY_CANVAS_GET_CLASS(self)->selection_changed(self);
  layby_canvas_announce(self, NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void layby_canvas_attach(LaybyCanvas *self, LaybyDocument *document, const char *name,
                         const char *help) {
  get_private(self)->document = g_object_ref(document);
  get_private(self)->help = g_strdup(help);
  layby_set_accessible_name(self, name);
  g_signal_connect_swapped(document, "changed", G_CALLBACK(on_changed), self);
  g_signal_connect_swapped(document, "selection-changed", G_CALLBACK(on_selection_changed), self);
  g_signal_connect_swapped(document, "cursor-changed", G_CALLBACK(gtk_widget_queue_draw), self);
  on_changed(self, G_MAXUINT);
}

static gboolean layby_canvas_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                           GtkTooltip *tooltip) {
  LaybyCanvas *self = LAYBY_CANVAS(widget);
  if (get_private(self)->input.dragging || gtk_widget_pick(widget, x, y, 0) != widget)
    return FALSE;
  g_autofree char *text = LAYBY_CANVAS_GET_CLASS(self)->describe(self, (LaybyPoint){x, y});
  if (!text)
    return FALSE;
  g_auto(GStrv) parts = g_strsplit(text, "\n", 2);
  g_autofree char *markup = parts[0] && parts[1]
                                ? g_markup_printf_escaped("<b>%s</b>\n%s", parts[0], parts[1])
                                : g_markup_escape_text(text, -1);
  gtk_label_set_markup(get_private(self)->tip, markup);
  gtk_tooltip_set_custom(tooltip, GTK_WIDGET(get_private(self)->tip));
  gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){x - 6, y - 6, 12, 12});
  return TRUE;
}

static void layby_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child)) {
    if (GTK_IS_POPOVER(child)) {
      gtk_popover_present(GTK_POPOVER(child));
    } else if (gtk_widget_should_layout(child)) {
      int wide, high;
      gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &wide, NULL, NULL, NULL);
      wide = MAX(wide, width);
      gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, wide, &high, NULL, NULL, NULL);
      gtk_widget_allocate(child, wide, MAX(high, height), -1, NULL);
    }
  }
}

static void zoom(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyCanvas *self = LAYBY_CANVAS(widget);
  double factor = g_str_equal(action, "canvas.zoom-in") ? ZOOM_STEP : 1 / ZOOM_STEP;
  LAYBY_CANVAS_GET_CLASS(self)->zoom(self, factor, layby_canvas_get_middle(self));
}

static void fit(GtkWidget *widget, const char *action, GVariant *parameter) {
  LAYBY_CANVAS_GET_CLASS(widget)->fit(LAYBY_CANVAS(widget));
}

static void layby_canvas_dispose(GObject *object) {
  LaybyCanvasPrivate *private = get_private(LAYBY_CANVAS(object));
  if (private->document)
    g_signal_handlers_disconnect_by_data(private->document, object);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(layby_canvas_parent_class)->dispose(object);
}

static void layby_canvas_finalize(GObject *object) {
  LaybyCanvasPrivate *private = get_private(LAYBY_CANVAS(object));
  g_clear_object(&private->document);
  g_free(private->help);
  g_object_unref(private->tip);
  G_OBJECT_CLASS(layby_canvas_parent_class)->finalize(object);
}

static void layby_canvas_class_init(LaybyCanvasClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = layby_canvas_dispose;
  G_OBJECT_CLASS(klass)->finalize = layby_canvas_finalize;
  widget_class->query_tooltip = layby_canvas_query_tooltip;
  widget_class->size_allocate = layby_canvas_size_allocate;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_css_name(widget_class, "canvas");
  gtk_widget_class_install_action(widget_class, "canvas.zoom-in", NULL, zoom);
  gtk_widget_class_install_action(widget_class, "canvas.zoom-out", NULL, zoom);
  gtk_widget_class_install_action(widget_class, "canvas.fit", NULL, fit);
}

static void layby_canvas_init(LaybyCanvas *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_set_has_tooltip(widget, TRUE);
  gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
  get_private(self)->tip =
      g_object_ref_sink(g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                     PANGO_WRAP_WORD_CHAR, "max-width-chars", TOOLTIP_CHARS, NULL));
  layby_canvas_input_init(&get_private(self)->input, self);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
