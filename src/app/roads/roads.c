#include "app/roads/roads.h"

#include "app/dialogs.h"
#include "app/roads/address-list.h"
#include "app/roads/bar.h"
#include "app/roads/base-map.h"
#include "app/roads/preferences.h"
#include "app/roads/shape-follower.h"
#include "app/roads/zone-tool.h"
#include "io/roads/osrm.h"

#include <glib/gi18n.h>

#define ROADS_KEY "layby-roads"

typedef struct {
  LaybyMainWindow *window;
  LaybyDocument *document;
  LaybyMapView *map;
  LaybyFetcher *fetcher;
  LaybyShapeFollower *follower; /* NULL once the window has closed */
  GtkWindow *address_list;      /* weak */
  const char *held_action;
  gboolean releasing;
} Roads;

static Roads *roads_of(LaybyMainWindow *window) {
  return g_object_get_data(G_OBJECT(window), ROADS_KEY);
}

gboolean layby_roads_hold_search(LaybyMainWindow *window, const char *action) {
  Roads *roads = roads_of(window);
  const LaybyDay *day = layby_document_get_day(roads->document);
  const LaybyFetchStatus *status = layby_fetcher_get_status(roads->fetcher);
  gboolean on_their_way = status->busy && status->service == LAYBY_SERVICE_ROADS;
  gboolean lacking = layby_day_count_without_roads(day) > 0 && layby_day_is_from_chosen_server(day);
  if (roads->releasing || !(on_their_way || lacking))
    return FALSE;
  roads->held_action = action;
  layby_fetcher_start(roads->fetcher, LAYBY_SERVICE_ROADS, TRUE);
  return TRUE;
}

static void release_search(Roads *roads) {
  roads->releasing = TRUE;
  g_action_group_activate_action(G_ACTION_GROUP(roads->window), roads->held_action, NULL);
  roads->releasing = FALSE;
}

static void plan_without_fetch(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Roads *roads = data;
  layby_fetcher_reset(roads->fetcher);
  release_search(roads);
}

/* With no server chosen, the planner is shown where to choose one and what it would be sent. */
static void start(Roads *roads, LaybyService service, gboolean then_plan) {
  if (layby_service_is_chosen(service))
    layby_fetcher_start(roads->fetcher, service, then_plan);
  else
    layby_preferences_present(GTK_WINDOW(roads->window),
                              service == LAYBY_SERVICE_ROADS ? "roads" : "addresses");
}

static void fetch_roads(GSimpleAction *action, GVariant *parameter, gpointer roads) {
  start(roads, LAYBY_SERVICE_ROADS, FALSE);
}

static void look_up_addresses(GSimpleAction *action, GVariant *parameter, gpointer roads) {
  start(roads, LAYBY_SERVICE_ADDRESSES, FALSE);
}

static void retry_fetch(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Roads *roads = data;
  const LaybyFetchStatus *status = layby_fetcher_get_status(roads->fetcher);
  start(roads, status->service, status->then_plan);
}

static void cancel_fetch(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Roads *roads = data;
  layby_fetcher_reset(roads->fetcher);
}

static void straight_lines(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Roads *roads = data;
  layby_fetcher_reset(roads->fetcher);
  g_autoptr(LaybyDay) day = layby_day_without_roads(layby_document_get_day(roads->document));
  layby_document_edit(roads->document, _("Use straight lines"), NULL, day, NULL);
  layby_show_toast_with_action(GTK_WIDGET(roads->window),
                               _("Distances and times now follow straight lines"), _("Undo"),
                               "win.undo");
}

static void present_address_list(Roads *roads) {
  if (!roads->address_list)
    g_set_weak_pointer(&roads->address_list, layby_address_list_new(GTK_WINDOW(roads->window),
                                                                    roads->fetcher, roads->map));
  gtk_window_present(roads->address_list);
}

static void review_addresses(GSimpleAction *action, GVariant *parameter, gpointer roads) {
  present_address_list(roads);
}

static void on_looked_up(Roads *roads) {
  if (layby_day_count_unlocated(layby_document_get_day(roads->document)) > 0)
    present_address_list(roads);
  else
    layby_show_toast(GTK_WIDGET(roads->window), _("Every address was found"));
}

static void on_shapes_failed(Roads *roads, const char *message) {
  g_autofree char *text = g_strdup_printf(_("The plan stands, but is drawn straight. %s"), message);
  layby_show_toast(GTK_WIDGET(roads->window), text);
}

static void draw_zone(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Roads *roads = data;
  layby_zone_tool_draw(roads->map, roads->document);
}

static void reshape_zone(GSimpleAction *action, GVariant *zone, gpointer data) {
  Roads *roads = data;
  if ((guint)g_variant_get_int32(zone) < layby_document_get_day(roads->document)->zones->len)
    layby_zone_tool_reshape(roads->map, roads->document, g_variant_get_int32(zone));
}

static void update_actions(Roads *roads) {
  const LaybyDay *day = layby_document_get_day(roads->document);
  const LaybyFetchStatus *status = layby_fetcher_get_status(roads->fetcher);
  gboolean has_places = layby_day_n_places(day) > 0, unlocated = layby_day_count_unlocated(day) > 0;
  const struct {
    const char *name;
    gboolean enabled;
  } actions[] = {
      {"fetch-roads", day->geographic && has_places && !status->busy},
      {"straight-lines", day->matrix != NULL},
      {"look-up-addresses", unlocated && !status->busy},
      {"review-addresses", unlocated},
      {"cancel-fetch", status->busy},
      {"retry-fetch", status->error != NULL},
      {"plan-without-fetch", status->error && status->then_plan},
      {"draw-zone", has_places && day->zones->len < LAYBY_MAX_ZONES},
  };
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(roads->window), actions[i].name)),
        actions[i].enabled);
}

/* A search or a save may keep the window alive for a while, but nothing more is sent. */
static void on_closed(Roads *roads) {
  g_signal_handlers_disconnect_by_data(roads->document, roads);
  g_signal_handlers_disconnect_by_data(roads->fetcher, roads);
  layby_fetcher_reset(roads->fetcher);
  g_clear_object(&roads->follower);
  if (roads->address_list)
    gtk_window_destroy(roads->address_list);
  g_clear_weak_pointer(&roads->address_list);
}

static void roads_free(gpointer data) {
  Roads *roads = data;
  on_closed(roads);
  g_object_unref(roads->fetcher);
  g_free(roads);
}

GtkWidget *layby_roads_attach(LaybyMainWindow *window, LaybyMapView *map) {
  static const GActionEntry actions[] = {
      {"fetch-roads", fetch_roads},
      {"straight-lines", straight_lines},
      {"look-up-addresses", look_up_addresses},
      {"review-addresses", review_addresses},
      {"cancel-fetch", cancel_fetch},
      {"retry-fetch", retry_fetch},
      {"plan-without-fetch", plan_without_fetch},
      {"draw-zone", draw_zone},
      {"reshape-zone", reshape_zone, "i"},
  };
  LaybyDocument *document = layby_main_window_get_document(window);
  Roads *roads = g_new(Roads, 1);
  *roads = (Roads){window, document, map, layby_fetcher_new(document),
                   layby_shape_follower_new(document)};
  g_object_set_data_full(G_OBJECT(window), ROADS_KEY, roads, roads_free);
  g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), roads);

  g_signal_connect_swapped(document, "changed", G_CALLBACK(update_actions), roads);
  g_signal_connect_swapped(roads->fetcher, "changed", G_CALLBACK(update_actions), roads);
  g_signal_connect_swapped(roads->fetcher, "plan", G_CALLBACK(release_search), roads);
  g_signal_connect_swapped(roads->fetcher, "looked-up", G_CALLBACK(on_looked_up), roads);
  g_signal_connect_swapped(roads->follower, "failed", G_CALLBACK(on_shapes_failed), roads);
  g_signal_connect_swapped(window, "unrealize", G_CALLBACK(on_closed), roads);
  update_actions(roads);
  layby_base_map_attach(map, document);
  return layby_roads_bar_new(roads->fetcher);
}
