#include "app/canvas/input.h"

#include "render/gantt.h"

#define DRAG_THRESHOLD 5.0
#define PIXELS_A_NOTCH 48.0
#define CURSOR_STEP 5.0
#define MODIFIERS (GDK_CONTROL_MASK | GDK_SHIFT_MASK | GDK_ALT_MASK)

static LaybyCanvasClass *class_of(const LaybyCanvasInput *input) {
  return LAYBY_CANVAS_GET_CLASS(input->canvas);
}

static GdkModifierType modifiers_of(gpointer controller) {
  return gtk_event_controller_get_current_event_state(controller) & MODIFIERS;
}

/* Events of the buttons and the menu on the canvas reach the canvas as well. */
static gboolean is_on_canvas(const LaybyCanvasInput *input, gpointer controller, double x,
                             double y) {
  GtkWidget *widget = GTK_WIDGET(input->canvas);
  GdkEvent *event = gtk_event_controller_get_current_event(controller);
  GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(widget));
  return (!event || gdk_event_get_surface(event) == surface) &&
         gtk_widget_pick(widget, x, y, GTK_PICK_INSENSITIVE) == widget;
}

static void on_motion(GtkEventController *motion, double x, double y, LaybyCanvasInput *input) {
  input->pointer = (LaybyPoint){x, y};
  input->has_pointer = input->dragging || is_on_canvas(input, motion, x, y);
  if (!input->dragging)
    gtk_widget_set_cursor_from_name(
        GTK_WIDGET(input->canvas),
        input->has_pointer ? class_of(input)->hover(input->canvas, input->pointer) : NULL);
}

static void on_leave(LaybyCanvasInput *input) {
  input->has_pointer = FALSE;
  gtk_widget_queue_draw(GTK_WIDGET(input->canvas));
}

static void on_drag_begin(GtkGesture *drag, double x, double y, LaybyCanvasInput *input) {
  input->pressed = is_on_canvas(input, drag, x, y);
  input->pressed_at = (LaybyPoint){x, y};
  if (input->pressed)
    gtk_widget_grab_focus(GTK_WIDGET(input->canvas));
}

static void on_drag_update(GtkGesture *drag, double dx, double dy, LaybyCanvasInput *input) {
  if (!input->pressed || (!input->dragging && hypot(dx, dy) < DRAG_THRESHOLD))
    return;
  if (!input->dragging) {
    input->dragging = TRUE;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(input->canvas), "grabbing");
    class_of(input)->drag(input->canvas, LAYBY_DRAG_BEGIN, input->pressed_at);
  }
  input->pointer = (LaybyPoint){input->pressed_at.x + dx, input->pressed_at.y + dy};
  class_of(input)->drag(input->canvas, LAYBY_DRAG_MOVE, input->pointer);
}

static void end_drag(LaybyCanvasInput *input, LaybyDragPhase phase) {
  gboolean dragging = input->dragging;
  input->pressed = input->dragging = FALSE;
  if (dragging) {
    gtk_widget_set_cursor(GTK_WIDGET(input->canvas), NULL);
    class_of(input)->drag(input->canvas, phase, input->pointer);
  }
}

static void on_drag_cancel(LaybyCanvasInput *input) {
  end_drag(input, LAYBY_DRAG_CANCEL);
}

static void on_drag_end(GtkGesture *drag, double dx, double dy, LaybyCanvasInput *input) {
  gboolean clicked = input->pressed && !input->dragging;
  end_drag(input, LAYBY_DRAG_DROP);
  if (clicked)
    class_of(input)->click(input->canvas, input->pressed_at, input->n_press, modifiers_of(drag));
}

static void show_menu(LaybyCanvasInput *input, const LaybyPoint *at) {
  g_autoptr(GMenu) menu = g_menu_new();
  class_of(input)->fill_menu(input->canvas, at, menu);
  if (g_menu_model_get_n_items(G_MENU_MODEL(menu)) == 0)
    return;
  g_clear_pointer(&input->menu, gtk_widget_unparent);
  input->menu = gtk_popover_menu_new_from_model(G_MENU_MODEL(menu));
  gtk_widget_set_parent(input->menu, GTK_WIDGET(input->canvas));
  gtk_widget_set_halign(input->menu, GTK_ALIGN_START);
  gtk_popover_set_has_arrow(GTK_POPOVER(input->menu), FALSE);
  LaybyPoint corner = at ? *at : layby_canvas_get_middle(input->canvas);
  gtk_popover_set_pointing_to(GTK_POPOVER(input->menu),
                              &(GdkRectangle){(int)corner.x, (int)corner.y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(input->menu));
}

static void on_pressed(GtkGesture *click, int n_press, double x, double y,
                       LaybyCanvasInput *input) {
  input->n_press = n_press;
  if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(click)) == GDK_BUTTON_SECONDARY &&
      is_on_canvas(input, click, x, y)) {
    end_drag(input, LAYBY_DRAG_CANCEL);
    gtk_widget_grab_focus(GTK_WIDGET(input->canvas));
    gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
    show_menu(input, &(LaybyPoint){x, y});
  }
}

static gboolean on_scroll(GtkEventControllerScroll *scroll, double dx, double dy,
                          LaybyCanvasInput *input) {
  gboolean wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
  double unit = wheel ? PIXELS_A_NOTCH : 1;
  class_of(input)->scroll(input->canvas, (LaybyPoint){dx * unit, dy * unit}, modifiers_of(scroll));
  return TRUE;
}

static void on_pinch_begin(LaybyCanvasInput *input) {
  end_drag(input, LAYBY_DRAG_CANCEL);
  input->pinched = 1;
}

static void on_pinch(GtkGesture *pinch, double scale, LaybyCanvasInput *input) {
  LaybyPoint at;
  if (scale > 0 && gtk_gesture_get_bounding_box_center(pinch, &at.x, &at.y)) {
    class_of(input)->zoom(input->canvas, scale / input->pinched, at);
    input->pinched = scale;
  }
}

/* Escape takes back one thing at a time, and leaves a running search to the window. */
static gboolean escape(LaybyCanvasInput *input) {
  LaybyDocument *document = layby_canvas_get_document(input->canvas);
  LaybyFocus focus = layby_canvas_get_focus(input->canvas);
  if (layby_document_is_searching(document))
    return FALSE;
  if (!isnan(focus.time))
    layby_document_set_cursor(document, NAN);
  else
    layby_canvas_select(input->canvas, -1, -1, 0);
  return TRUE;
}

static void step_cursor(LaybyCanvasInput *input, double minutes) {
  LaybyDocument *document = layby_canvas_get_document(input->canvas);
  LaybyWindow span =
      layby_gantt_span(layby_document_get_day(document), layby_document_get_plan(document));
  double time = layby_document_get_cursor(document);
  time = isnan(time) ? span.opens : time + minutes;
  layby_document_set_cursor(document, CLAMP(time, span.opens, span.closes));
}

static gboolean on_key(GtkEventController *keys, guint keyval, guint keycode, GdkModifierType state,
                       LaybyCanvasInput *input) {
  GtkWidget *widget = GTK_WIDGET(input->canvas);
  if (keyval == GDK_KEY_Escape && input->dragging) {
    end_drag(input, LAYBY_DRAG_CANCEL);
    return TRUE;
  }
  if (!gtk_widget_is_focus(widget) || (state & GDK_ALT_MASK))
    return FALSE;
  if (class_of(input)->key(input->canvas, keyval, state & MODIFIERS))
    return TRUE;

  if (keyval == GDK_KEY_plus || keyval == GDK_KEY_equal || keyval == GDK_KEY_KP_Add)
    return gtk_widget_activate_action(widget, "canvas.zoom-in", NULL);
  if (keyval == GDK_KEY_minus || keyval == GDK_KEY_KP_Subtract)
    return gtk_widget_activate_action(widget, "canvas.zoom-out", NULL);
  if (keyval == GDK_KEY_0 || keyval == GDK_KEY_KP_0)
    return gtk_widget_activate_action(widget, "canvas.fit", NULL);
  if (keyval == GDK_KEY_Escape)
    return escape(input);
  if (keyval == GDK_KEY_Menu || (keyval == GDK_KEY_F10 && (state & GDK_SHIFT_MASK)))
    show_menu(input, NULL);
  else if (keyval == GDK_KEY_comma || keyval == GDK_KEY_period)
    step_cursor(input, keyval == GDK_KEY_comma ? -CURSOR_STEP : CURSOR_STEP);
  else
    return FALSE;
  return TRUE;
}

void layby_canvas_input_init(LaybyCanvasInput *input, LaybyCanvas *canvas) {
  input->canvas = canvas;

  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect(motion, "enter", G_CALLBACK(on_motion), input);
  g_signal_connect(motion, "motion", G_CALLBACK(on_motion), input);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), input);

  GtkGesture *drag = gtk_gesture_drag_new();
  g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), input);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), input);
  g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), input);
  g_signal_connect_swapped(drag, "cancel", G_CALLBACK(on_drag_cancel), input);

  GtkGesture *click = gtk_gesture_click_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
  g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), input);

  GtkGesture *pinch = gtk_gesture_zoom_new();
  g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), input);
  g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), input);

  GtkEventController *scroll =
      gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), input);

  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), input);

  const gpointer controllers[] = {motion, drag, click, pinch, scroll, keys};
  for (guint i = 0; i < G_N_ELEMENTS(controllers); i++)
    gtk_widget_add_controller(GTK_WIDGET(canvas), controllers[i]);
}
