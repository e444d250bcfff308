#include "app/roads/base-map.h"

#include "app/roads/tile-source.h"
#include "app/settings.h"

#include <adwaita.h>

/* Tiles are made pale, so that routes stand out from roads. */
#define TILE_OPACITY 0.7
#define COPYRIGHT_PAGE "https://www.openstreetmap.org/copyright"

#define LAYBY_TYPE_BASE_MAP (layby_base_map_get_type())
G_DECLARE_FINAL_TYPE(LaybyBaseMap, layby_base_map, LAYBY, BASE_MAP, GtkWidget)

struct _LaybyBaseMap {
  GtkWidget parent_instance;
  LaybyMapView *map;
  LaybyDocument *document;
  GtkLabel *credit;

  char *url;        /* of the tiles; NULL while none are wanted */
  GtkWidget *layer; /* drawn at a whole zoom level, and scaled the rest of the way */
  double scale;
  gboolean has_tiles;
  guint tick;
};

G_DEFINE_FINAL_TYPE(LaybyBaseMap, layby_base_map, GTK_TYPE_WIDGET)

static void on_tile(LaybyBaseMap *self) {
  self->has_tiles = TRUE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static GtkWidget *layer_new(LaybyBaseMap *self, const char *url) {
  g_autoptr(LaybyTileSource) source = layby_tile_source_new(url);
  g_signal_connect_object(source, "filled", G_CALLBACK(on_tile), self, G_CONNECT_SWAPPED);
  g_autoptr(ShumateViewport) viewport = shumate_viewport_new();
  shumate_viewport_set_reference_map_source(viewport, SHUMATE_MAP_SOURCE(source));
  return GTK_WIDGET(shumate_map_layer_new(SHUMATE_MAP_SOURCE(source), viewport));
}

static gboolean follow(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  LaybyBaseMap *self = LAYBY_BASE_MAP(widget);
  const LaybyViewport *view = layby_map_view_get_viewport(self->map);
  self->tick = 0;
  if (!self->url || !view->geographic || view->width < 1)
    return G_SOURCE_REMOVE;
  if (!self->layer) {
    self->layer = layer_new(self, self->url);
    gtk_widget_set_parent(self->layer, widget);
  }
  double zoom = layby_viewport_zoom_level(view), level = CLAMP(round(zoom), 0, LAYBY_MAX_TILE_ZOOM);
  LaybyPoint centre = layby_viewport_to_day(view, view->width / 2, view->height / 2);
  self->scale = exp2(zoom - level);

  /* All at once, or the layer would ask for the tiles of each step on the way. */
  ShumateViewport *viewport = shumate_layer_get_viewport(SHUMATE_LAYER(self->layer));
  g_object_freeze_notify(G_OBJECT(viewport));
  shumate_viewport_set_zoom_level(viewport, level);
  shumate_location_set_location(SHUMATE_LOCATION(viewport), centre.y, remainder(centre.x, 360));
  g_object_thaw_notify(G_OBJECT(viewport));
  gtk_widget_queue_allocate(widget);
  gtk_widget_queue_draw(widget);
  return G_SOURCE_REMOVE;
}

/* The viewport also changes during layout, when the layer may not add tiles. */
static void follow_next_frame(LaybyBaseMap *self) {
  if (self->url && !self->tick)
    self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), follow, NULL, NULL);
}

static void show_credit(LaybyBaseMap *self) {
  g_autofree char *credit = g_settings_get_string(layby_settings(), "tile-attribution");
  if (!*g_strstrip(credit)) {
    g_autoptr(GVariant) usual = g_settings_get_default_value(layby_settings(), "tile-attribution");
    g_free(credit);
    credit = g_variant_dup_string(usual, NULL);
  }
  g_autofree char *markup =
      strstr(credit, "OpenStreetMap")
          ? g_markup_printf_escaped("<a href=\"" COPYRIGHT_PAGE "\">%s</a>", credit)
          : g_markup_escape_text(credit, -1);
  gtk_label_set_markup(self->credit, markup);
}

/* A day in x and y is nowhere on the earth. */
static char *wanted_url(LaybyBaseMap *self) {
  g_autofree char *url = g_strstrip(g_settings_get_string(layby_settings(), "tile-url"));
  g_autofree char *server = layby_tile_url_split(url, NULL, NULL);
  gboolean wanted = layby_document_get_day(self->document)->geographic &&
                    g_settings_get_boolean(layby_settings(), "show-base-map") && server;
  return wanted ? g_steal_pointer(&url) : NULL;
}

static void update(LaybyBaseMap *self) {
  g_autofree char *url = wanted_url(self);
  if (g_strcmp0(url, self->url) == 0)
    return;
  g_clear_pointer(&self->layer, gtk_widget_unparent);
  g_free(self->url);
  self->url = g_steal_pointer(&url);
  self->has_tiles = FALSE;
  follow_next_frame(self);
  gtk_widget_set_visible(GTK_WIDGET(self), self->url != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->credit), self->url != NULL);
}

static void layby_base_map_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  LaybyBaseMap *self = LAYBY_BASE_MAP(widget);
  if (!self->layer)
    return;
  int half_width = (int)ceil(width / self->scale / 2),
      half_height = (int)ceil(height / self->scale / 2);
  GskTransform *transform =
      gsk_transform_translate(NULL, &GRAPHENE_POINT_INIT(width / 2.0F, height / 2.0F));
  transform = gsk_transform_scale(transform, (float)self->scale, (float)self->scale);
  transform = gsk_transform_translate(transform, &GRAPHENE_POINT_INIT(-half_width, -half_height));
  gtk_widget_measure(self->layer, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_allocate(self->layer, 2 * half_width, 2 * half_height, -1, transform);
}

/* Light becomes dark, and every hue stays what it was. */
static void push_night_colours(GtkSnapshot *snapshot) {
  static const float cells[16] = {0.40F,  -0.43F, -0.43F, 0, -1.03F, -0.20F, -1.03F, 0,
                                  -0.20F, -0.20F, 0.63F,  0, 0,      0,      0,      1};
  graphene_matrix_t matrix;
  graphene_vec4_t offset;
  gtk_snapshot_push_color_matrix(snapshot, graphene_matrix_init_from_float(&matrix, cells),
                                 graphene_vec4_init(&offset, 0.93F, 0.93F, 0.95F, 0));
}

static void layby_base_map_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  LaybyBaseMap *self = LAYBY_BASE_MAP(widget);
  gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  if (!self->layer || !self->has_tiles) {
    const LaybyViewport *view = layby_map_view_get_viewport(self->map);
    g_autoptr(cairo_t) cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, view->width, view->height));
    layby_map_paint_backdrop(cr, layby_theme(dark ? LAYBY_THEME_DARK : LAYBY_THEME_LIGHT), view);
    return;
  }
  gtk_snapshot_push_opacity(snapshot, TILE_OPACITY);
  if (dark)
    push_night_colours(snapshot);
  gtk_widget_snapshot_child(widget, self->layer, snapshot);
  if (dark)
    gtk_snapshot_pop(snapshot);
  gtk_snapshot_pop(snapshot);
}

static void layby_base_map_dispose(GObject *object) {
  LaybyBaseMap *self = LAYBY_BASE_MAP(object);
  g_clear_pointer(&self->layer, gtk_widget_unparent);
  g_clear_pointer(&self->url, g_free);
  g_clear_object(&self->document);
  g_clear_object(&self->credit);
  G_OBJECT_CLASS(layby_base_map_parent_class)->dispose(object);
}

static void layby_base_map_class_init(LaybyBaseMapClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = layby_base_map_dispose;
  GTK_WIDGET_CLASS(klass)->size_allocate = layby_base_map_size_allocate;
  GTK_WIDGET_CLASS(klass)->snapshot = layby_base_map_snapshot;
}

static void layby_base_map_init(LaybyBaseMap *self) {
  self->scale = 1;
  self->credit =
      g_object_ref_sink(g_object_new(GTK_TYPE_LABEL, "halign", GTK_ALIGN_END, "valign",
                                     GTK_ALIGN_END, "wrap", TRUE, "visible", FALSE, NULL));
  gtk_widget_add_css_class(GTK_WIDGET(self->credit), "map-credit");
}

void layby_base_map_attach(LaybyMapView *map, LaybyDocument *document) {
  LaybyBaseMap *self =
      g_object_new(LAYBY_TYPE_BASE_MAP, "visible", FALSE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  self->map = map;
  self->document = g_object_ref(document);
  layby_map_view_set_base(map, GTK_WIDGET(self));
  layby_map_view_add_overlay(map, GTK_WIDGET(self->credit));

  g_signal_connect_object(map, "viewport-changed", G_CALLBACK(follow_next_frame), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(layby_settings(), "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(layby_settings(), "changed::tile-attribution", G_CALLBACK(show_credit),
                          self, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  show_credit(self);
  update(self);
}
