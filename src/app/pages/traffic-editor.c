#include "app/pages/traffic-editor.h"

#include "app/edits/traffic.h"
#include "app/widget-theme.h"
#include "model/leg.h"
#include "render/profile.h"

#include <glib/gi18n.h>
#include <math.h>

/* The pen cannot stop the traffic altogether; a typed speed can go lower. */
#define SLOWEST_DRAWN 0.1
/* Pixels that the pointer may slip during a click. */
#define CLICK_SLIP 3.0

struct _LaybyTrafficEditor {
  GtkDrawingArea parent_instance;
  LaybyDocument *document;
  int zone;
  LaybyWindow period;
  double anchor;  /* the end of the period that stays while Shift widens it */
  double pointer; /* the time under it, or NAN */

  gboolean drawing;
  LaybyStep pen;
  double fastest; /* the scale holds still under the pen */
};

G_DEFINE_FINAL_TYPE(LaybyTrafficEditor, layby_traffic_editor, GTK_TYPE_DRAWING_AREA)

/* The zone may have gone while the page was out of sight. */
static int zone_of(LaybyTrafficEditor *self) {
  int n_zones = (int)layby_document_get_day(self->document)->zones->len;
  return self->zone < n_zones ? self->zone : LAYBY_NO_ZONE;
}

const LaybyProfile *layby_traffic_editor_get_traffic(LaybyTrafficEditor *self) {
  return layby_traffic_of(layby_document_get_day(self->document), zone_of(self));
}

static double free_flow(LaybyTrafficEditor *self) {
  return layby_day_free_flow(layby_document_get_day(self->document));
}

void layby_traffic_editor_apply(LaybyTrafficEditor *self, const LaybyProfile *traffic,
                                const char *label, const char *merge) {
  const LaybyProfile *old = layby_traffic_editor_get_traffic(self);
  if (layby_profile_equal(old, traffic) &&
      (!traffic->name || g_strcmp0(old->name, traffic->name) == 0))
    return;
  g_autoptr(LaybyDay) day = layby_document_copy_day(self->document);
  layby_traffic_set(day, zone_of(self), traffic);
  layby_document_edit(self->document, label, merge, day, NULL);
}

static void redisplay(LaybyTrafficEditor *self) {
  const LaybyProfile *traffic = layby_traffic_editor_get_traffic(self);
  double top = free_flow(self);
  g_autofree char *readout = layby_profile_readout(traffic, self->period, top);
  gtk_accessible_update_property(
      GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN, 0.0,
      GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, 100 * layby_profile_fastest(traffic),
      GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, 100 * layby_profile_share_at(traffic, self->period.opens),
      GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, readout, -1);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void layby_traffic_editor_show(LaybyTrafficEditor *self, LaybyDocument *document, int zone) {
  g_set_object(&self->document, document);
  self->zone = zone;
  redisplay(self);
}

LaybyWindow layby_traffic_editor_get_period(LaybyTrafficEditor *self) {
  return self->period;
}

static void choose_period(LaybyTrafficEditor *self, LaybyWindow period) {
  self->period = period;
  redisplay(self);
  g_signal_emit_by_name(self, "period-changed");
}

void layby_traffic_editor_set_period(LaybyTrafficEditor *self, LaybyWindow period) {
  self->anchor = period.opens;
  choose_period(self, period);
}

static LaybyWindow working_hours(const LaybyDay *day) {
  LaybyWindow hours = {0, LAYBY_MINUTES_A_DAY};
  for (guint i = 0; i < day->depots->len; i++) {
    LaybyWindow open = layby_day_depot(day, i)->hours;
    hours = i == 0 ? open
                   : (LaybyWindow){fmin(hours.opens, open.opens), fmax(hours.closes, open.closes)};
  }
  return hours;
}

static LaybyProfileScene make_scene(LaybyTrafficEditor *self) {
  const LaybyDay *day = layby_document_get_day(self->document);
  const LaybyProfile *traffic = layby_traffic_editor_get_traffic(self);
  LaybyProfileScene scene = {
      .traffic = traffic,
      .backdrop = self->zone == LAYBY_NO_ZONE ? NULL : day->traffic,
      .free_flow = free_flow(self),
      .fastest = self->drawing ? self->fastest : layby_profile_fastest(traffic),
      .working = working_hours(day),
      .plan = layby_document_get_plan(self->document),
  };
  gboolean untouched =
      layby_profile_is_free_flow(traffic) && !gtk_widget_has_focus(GTK_WIDGET(self));
  if (!isnan(self->pointer) && !self->drawing)
    scene.chosen = layby_traffic_step_at(self->pointer);
  else if (!untouched)
    scene.chosen = self->period;
  return scene;
}

static LaybyBox whole_box(LaybyTrafficEditor *self) {
  return (LaybyBox){0, 0, gtk_widget_get_width(GTK_WIDGET(self)),
                    gtk_widget_get_height(GTK_WIDGET(self))};
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  LaybyTrafficEditor *self = LAYBY_TRAFFIC_EDITOR(area);
  LaybyProfileScene scene = make_scene(self);
  LaybyTheme theme = layby_widget_theme(self);
  layby_paint_profile(cr, &theme, &scene, whole_box(self));
}

static LaybyStep point_at(LaybyTrafficEditor *self, double x, double y) {
  LaybyProfileScene scene = make_scene(self);
  LaybyStep point = layby_profile_scene_at(&scene, whole_box(self), x, y);
  point.share = CLAMP(point.share, SLOWEST_DRAWN, scene.fastest);
  return point;
}

static void on_pressed(GtkGestureDrag *drag, double x, double y, LaybyTrafficEditor *self) {
  gtk_gesture_set_state(GTK_GESTURE(drag), GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus(GTK_WIDGET(self));
  layby_document_end_merge(self->document);
  self->pen = point_at(self, x, y);
  self->fastest = make_scene(self).fastest;
  layby_traffic_editor_set_period(self, layby_traffic_step_at(self->pen.from));
}

static void on_dragged(GtkGestureDrag *drag, double dx, double dy, LaybyTrafficEditor *self) {
  double x = 0, y = 0;
  self->drawing |= hypot(dx, dy) > CLICK_SLIP;
  if (!self->drawing || !gtk_gesture_drag_get_start_point(drag, &x, &y))
    return;
  LaybyStep from = self->pen;
  self->pen = point_at(self, x + dx, y + dy);
  g_autoptr(LaybyProfile) drawn = layby_traffic_stroke(layby_traffic_editor_get_traffic(self), from,
                                                       self->pen, free_flow(self));
  layby_traffic_editor_apply(self, drawn, _("Draw the traffic"), "traffic-stroke");
  layby_traffic_editor_set_period(self, layby_traffic_step_at(self->pen.from));
}

static void on_released(LaybyTrafficEditor *self) {
  self->drawing = FALSE;
  layby_document_end_merge(self->document);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_pointer_moved(LaybyTrafficEditor *self, double x, double y) {
  self->pointer = point_at(self, x, y).from;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_pointer_left(LaybyTrafficEditor *self) {
  self->pointer = NAN;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void move_period(LaybyTrafficEditor *self, double minutes, gboolean widen) {
  LaybyWindow period = self->period;
  double moving_end = period.opens < self->anchor ? period.opens : period.closes - 1;
  LaybyWindow reached = layby_traffic_step_at(moving_end + minutes);
  if (!widen)
    self->anchor = reached.opens;
  LaybyWindow fixed = layby_traffic_step_at(self->anchor);
  layby_document_end_merge(self->document);
  choose_period(
      self, (LaybyWindow){fmin(fixed.opens, reached.opens), fmax(fixed.closes, reached.closes)});
}

static void nudge(LaybyTrafficEditor *self, int by) {
  g_autoptr(LaybyProfile) nudged = layby_traffic_nudge(layby_traffic_editor_get_traffic(self),
                                                       self->period, by, free_flow(self));
  layby_traffic_editor_apply(self, nudged, _("Change the traffic"), "traffic-nudge");
}

static void clear_period(LaybyTrafficEditor *self) {
  g_autoptr(LaybyProfile) cleared =
      layby_traffic_fill(layby_traffic_editor_get_traffic(self), self->period, 1);
  layby_traffic_editor_apply(self, cleared, _("Change the traffic"), NULL);
}

static gboolean on_key(LaybyTrafficEditor *self, guint key, guint code, GdkModifierType state) {
  static const struct {
    guint key;
    double minutes;
    int speed;
  } keys[] = {
      {GDK_KEY_Left, -LAYBY_TRAFFIC_STEP},
      {GDK_KEY_Right, LAYBY_TRAFFIC_STEP},
      {GDK_KEY_Home, -LAYBY_MINUTES_A_DAY},
      {GDK_KEY_End, LAYBY_MINUTES_A_DAY},
      {GDK_KEY_Up, .speed = 1},
      {GDK_KEY_Down, .speed = -1},
      {GDK_KEY_Page_Up, .speed = 5},
      {GDK_KEY_Page_Down, .speed = -5},
      {GDK_KEY_Delete},
      {GDK_KEY_BackSpace},
  };
  for (guint i = 0; i < G_N_ELEMENTS(keys); i++) {
    if (keys[i].key != key || state & GDK_ALT_MASK)
      continue;
    self->pointer = NAN;
    if (keys[i].minutes != 0)
      move_period(self, keys[i].minutes * (state & GDK_CONTROL_MASK ? 4 : 1),
                  (state & GDK_SHIFT_MASK) != 0);
    else if (keys[i].speed != 0)
      nudge(self, keys[i].speed);
    else
      clear_period(self);
    return TRUE;
  }
  return FALSE;
}

static GtkSizeRequestMode layby_traffic_editor_get_request_mode(GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* The chart grows with the sidebar's width. Its height does not follow the room beneath it, which
 * changes under the pen as late deliveries come and go. */
static void layby_traffic_editor_measure(GtkWidget *widget, GtkOrientation orientation, int width,
                                         int *least, int *natural, int *least_baseline,
                                         int *natural_baseline) {
  *least = *natural =
      orientation == GTK_ORIENTATION_VERTICAL ? CLAMP(width * 9 / 20, 180, 300) : 240;
}

static void layby_traffic_editor_finalize(GObject *object) {
  g_clear_object(&LAYBY_TRAFFIC_EDITOR(object)->document);
  G_OBJECT_CLASS(layby_traffic_editor_parent_class)->finalize(object);
}

static void layby_traffic_editor_class_init(LaybyTrafficEditorClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_traffic_editor_finalize;
  GTK_WIDGET_CLASS(klass)->get_request_mode = layby_traffic_editor_get_request_mode;
  GTK_WIDGET_CLASS(klass)->measure = layby_traffic_editor_measure;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_SLIDER);
  g_signal_new("period-changed", LAYBY_TYPE_TRAFFIC_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static void layby_traffic_editor_init(LaybyTrafficEditor *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->period = layby_traffic_step_at(17 * 60);
  self->anchor = self->period.opens;
  self->pointer = NAN;
  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_set_cursor_from_name(widget, "crosshair");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);

  GtkGesture *drag = gtk_gesture_drag_new();
  g_signal_connect(drag, "drag-begin", G_CALLBACK(on_pressed), self);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_dragged), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_released), self);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_pointer_moved), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_pointer_left), self);
  gtk_widget_add_controller(widget, motion);

  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(widget, keys);
}
