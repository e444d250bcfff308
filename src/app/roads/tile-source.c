#include "app/roads/tile-source.h"

#include "io/roads/cache.h"
#include "model/error.h"
#include "model/units.h"

#include <glib/gi18n.h>

#define CACHE_KIND "tiles"
#define TILE_SIZE 256
/* What the tile usage policy allows, for all windows together. */
#define N_CONNECTIONS 2

struct _LaybyTileSource {
  ShumateMapSource parent_instance;
  char *pattern;
  LaybyServer *servers[N_CONNECTIONS];
  GAsyncQueue *idle_servers;
};

G_DEFINE_FINAL_TYPE(LaybyTileSource, layby_tile_source, SHUMATE_TYPE_MAP_SOURCE)

static GThreadPool *cache_reads, *downloads;

static char *tile_target(const char *pattern, guint zoom, guint x, guint y) {
  GString *target = g_string_new(pattern);
  g_string_replace(target, "{z}", layby_fixed_text(zoom, 0).text, 0);
  g_string_replace(target, "{x}", layby_fixed_text(x, 0).text, 0);
  g_string_replace(target, "{y}", layby_fixed_text(y, 0).text, 0);
  return g_string_free(target, FALSE);
}

char *layby_tile_url_split(const char *url, char **pattern, GError **error) {
  const char *slash = g_strrstr_len(url, (gssize)strcspn(url, "{?"), "/");
  g_autofree char *base = slash ? g_strndup(url, slash - url) : NULL;
  g_autofree char *name = base ? layby_server_name_for(base, NULL) : NULL;
  g_autofree char *example = tile_target(url, 0, 0, 0);
  if (!name || !strstr(url, "{z}") || !strstr(url, "{x}") || !strstr(url, "{y}") ||
      strpbrk(example, "{} #")) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("Expected an address like http://localhost:8080/{z}/{x}/{y}.png."));
    return NULL;
  }
  if (pattern)
    *pattern = g_strdup(slash + 1);
  return g_steal_pointer(&base);
}

typedef struct {
  const LaybyServer *server;
  const char *target;
  GdkTexture *texture;
} Download;

static gboolean read_tile(GBytes *body, gpointer data) {
  Download *download = data;
  download->texture = g_bytes_get_size(body) > 0 ? gdk_texture_new_from_bytes(body, NULL) : NULL;
  if (download->texture)
    layby_cache_write(download->server, CACHE_KIND, download->target, g_bytes_get_data(body, NULL),
                      g_bytes_get_size(body));
  return download->texture != NULL;
}

GdkTexture *layby_tile_download(LaybyServer *server, const char *pattern, guint zoom, guint x,
                                guint y, GCancellable *cancellable, GError **error) {
  g_autofree char *target = tile_target(pattern, zoom, x, y);
  Download download = {server, target};
  layby_server_read(server, target, read_tile, &download, cancellable, error);
  return download.texture;
}

/* A tile's way: one queue for the cache, and failing that another for the server, so that a slow
 * server never holds up the tiles that are here already. The task goes from thread to thread with
 * one reference, and always ends on the main thread. */

typedef struct {
  ShumateTile *tile;
  guint zoom, x, y;
  GdkTexture *texture;
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  g_object_unref(request->tile);
  g_clear_object(&request->texture);
  g_free(request);
}

static gboolean hand_over(gpointer data) {
  g_autoptr(GTask) task = data;
  const Request *request = g_task_get_task_data(task);
  if (!request->texture) {
    g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                            _("The tile could not be had."));
    return G_SOURCE_REMOVE;
  }
  shumate_tile_set_paintable(request->tile, GDK_PAINTABLE(request->texture));
  shumate_tile_set_state(request->tile, SHUMATE_STATE_DONE);
  g_signal_emit_by_name(g_task_get_source_object(task), "filled");
  g_task_return_boolean(task, TRUE);
  return G_SOURCE_REMOVE;
}

static void download_tile(gpointer task, gpointer data) {
  LaybyTileSource *self = g_task_get_source_object(task);
  Request *request = g_task_get_task_data(task);
  LaybyServer *server = g_async_queue_pop(self->idle_servers);
  request->texture = layby_tile_download(server, self->pattern, request->zoom, request->x,
                                         request->y, g_task_get_cancellable(task), NULL);
  g_async_queue_push(self->idle_servers, server);
  g_idle_add(hand_over, task);
}

static void look_in_cache(gpointer task, gpointer data) {
  LaybyTileSource *self = g_task_get_source_object(task);
  Request *request = g_task_get_task_data(task);
  g_autofree char *target = tile_target(self->pattern, request->zoom, request->x, request->y);
  g_autoptr(GBytes) kept = layby_cache_read(self->servers[0], CACHE_KIND, target);
  request->texture =
      kept && g_bytes_get_size(kept) > 0 ? gdk_texture_new_from_bytes(kept, NULL) : NULL;
  if (request->texture)
    g_idle_add(hand_over, task);
  else
    g_thread_pool_push(downloads, task, NULL);
}

static void fill_tile_async(ShumateMapSource *source, ShumateTile *tile, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer data) {
  Request request = {g_object_ref(tile), shumate_tile_get_zoom_level(tile),
                     shumate_tile_get_x(tile), shumate_tile_get_y(tile)};
  GTask *task = g_task_new(source, cancellable, callback, data);
  g_task_set_task_data(task, g_memdup2(&request, sizeof request), request_free);
  g_thread_pool_push(cache_reads, task, NULL);
}

static gboolean fill_tile_finish(ShumateMapSource *source, GAsyncResult *result, GError **error) {
  return g_task_propagate_boolean(G_TASK(result), error);
}

static void layby_tile_source_finalize(GObject *object) {
  LaybyTileSource *self = LAYBY_TILE_SOURCE(object);
  g_async_queue_unref(self->idle_servers);
  g_free(self->pattern);
  G_OBJECT_CLASS(layby_tile_source_parent_class)->finalize(object);
}

static void layby_tile_source_class_init(LaybyTileSourceClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_tile_source_finalize;
  SHUMATE_MAP_SOURCE_CLASS(klass)->fill_tile_async = fill_tile_async;
  SHUMATE_MAP_SOURCE_CLASS(klass)->fill_tile_finish = fill_tile_finish;
  g_signal_new("filled", LAYBY_TYPE_TILE_SOURCE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  cache_reads = g_thread_pool_new(look_in_cache, NULL, 1, FALSE, NULL);
  downloads = g_thread_pool_new(download_tile, NULL, N_CONNECTIONS, FALSE, NULL);
}

static void layby_tile_source_init(LaybyTileSource *self) {
  self->idle_servers = g_async_queue_new_full((GDestroyNotify)layby_server_free);
}

LaybyTileSource *layby_tile_source_new(const char *url) {
  LaybyTileSource *self =
      g_object_new(LAYBY_TYPE_TILE_SOURCE, "id", url, "name", url, "max-zoom-level",
                   LAYBY_MAX_TILE_ZOOM, "tile-size", TILE_SIZE, NULL);
  g_autofree char *base = layby_tile_url_split(url, &self->pattern, NULL);
  LaybyPatience patience = LAYBY_DEFAULT_PATIENCE;
  patience.attempts = 2;
  for (guint i = 0; i < N_CONNECTIONS; i++) {
    self->servers[i] = layby_server_new(base, patience, NULL);
    g_async_queue_push(self->idle_servers, self->servers[i]);
  }
  return self;
}
