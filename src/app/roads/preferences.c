#include "app/roads/preferences.h"

#include "app/dialogs.h"
#include "app/roads/job.h"
#include "app/roads/tile-source.h"
#include "app/settings.h"
#include "io/roads/cache.h"
#include "io/roads/nominatim.h"
#include "io/roads/osrm.h"

#include <glib/gi18n.h>

#define OSM_TILES "https://tile.openstreetmap.org/{z}/{x}/{y}.png"

#define LAYBY_TYPE_PREFERENCES (layby_preferences_get_type())
G_DECLARE_FINAL_TYPE(LaybyPreferences, layby_preferences, LAYBY, PREFERENCES, AdwPreferencesWindow)

/* A server's address. It becomes the setting when the planner has finished typing it, never on the
 * way, when it would name some other host. */
typedef struct {
  LaybyService service;
  GtkEditable *entry;
  GtkLabel *result;
  LaybyJob *test;
} Field;

struct _LaybyPreferences {
  AdwPreferencesWindow parent_instance;
  Field fields[LAYBY_N_SERVICES];
  GtkWidget *timeout, *rate, *attribution, *show_base_map, *forget_table;
  AdwActionRow *table_row;
};

G_DEFINE_FINAL_TYPE(LaybyPreferences, layby_preferences, ADW_TYPE_PREFERENCES_WINDOW)

/* `style` is a CSS class. */
static void say(Field *field, const char *text, const char *style) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  gtk_label_set_text(field->result, valid);
  gtk_widget_set_css_classes(GTK_WIDGET(field->result), (const char *[]){style, NULL});
  gtk_widget_set_visible(GTK_WIDGET(field->result), *text != '\0');
}

static gboolean is_fit(const Field *field, const char *url, GError **error) {
  g_autofree char *name = field->service == LAYBY_SERVICE_TILES
                              ? layby_tile_url_split(url, NULL, error)
                              : layby_server_name_for(url, error);
  return name != NULL;
}

static gboolean apply(Field *field) {
  g_autofree char *url = g_strstrip(g_strdup(gtk_editable_get_text(field->entry)));
  g_autofree char *old = g_settings_get_string(layby_settings(), layby_service_key(field->service));
  g_autoptr(GError) error = NULL;
  if (*url && !is_fit(field, url, &error)) {
    say(field, error->message, "error");
    gtk_widget_add_css_class(GTK_WIDGET(field->entry), "error");
    return FALSE;
  }
  if (!g_str_equal(url, old))
    g_settings_set_string(layby_settings(), layby_service_key(field->service), url);
  return TRUE;
}

static void on_typed(Field *field) {
  g_clear_pointer(&field->test, layby_job_cancel);
  gtk_widget_remove_css_class(GTK_WIDGET(field->entry), "error");
  say(field, "", "dim-label");
}

static gboolean test_osrm(LaybyJob *job, LaybyServer *server, GError **error) {
  return layby_osrm_test(server, job->watch.cancellable, error);
}

static gboolean test_geocoder(LaybyJob *job, LaybyServer *server, GError **error) {
  return layby_nominatim_test(server, job->watch.cancellable, error);
}

static gboolean test_tiles(LaybyJob *job, LaybyServer *server, GError **error) {
  g_autoptr(GdkTexture) world =
      layby_tile_download(server, job->tile_pattern, 0, 0, 0, job->watch.cancellable, error);
  return world != NULL;
}

static void on_tested(LaybyJob *job, const GError *error, gpointer data) {
  Field *field = data;
  field->test = NULL;
  say(field, error ? error->message : _("The server works."), error ? "error" : "success");
}

static void test(GtkWidget *widget, const char *action, GVariant *parameter) {
  static const LaybyJobFunc tests[LAYBY_N_SERVICES] = {test_osrm, test_geocoder, test_tiles};
  Field *field = &LAYBY_PREFERENCES(widget)->fields[g_variant_get_int32(parameter)];
  on_typed(field);
  if (!apply(field))
    return;
  g_autofree char *url = g_settings_get_string(layby_settings(), layby_service_key(field->service));
  if (!*url) {
    say(field, _("Type the server’s address first."), "dim-label");
    return;
  }
  say(field, _("Asking the server…"), "dim-label");
  field->test = layby_job_new(field->service, NULL, NULL);
  field->test->patience.attempts = 1;
  layby_job_start(field->test, tests[field->service], on_tested, field);
}

static void use_osm_tiles(GtkWidget *widget, const char *action, GVariant *parameter) {
  Field *field = &LAYBY_PREFERENCES(widget)->fields[LAYBY_SERVICE_TILES];
  gtk_editable_set_text(field->entry, OSM_TILES);
  g_settings_reset(layby_settings(), "tile-attribution");
  apply(field);
}

static void show_table(LaybyPreferences *self) {
  g_autofree char *path = g_settings_get_string(layby_settings(), "postcode-table");
  g_autofree char *markup = g_markup_escape_text(*path ? path : _("None"), -1);
  adw_action_row_set_subtitle(self->table_row, markup);
  gtk_widget_set_visible(self->forget_table, *path != '\0');
}

static void on_table_chosen(GtkWidget *widget, GFile *file, gpointer data) {
  if (g_utf8_validate(g_file_peek_path(file), -1, NULL))
    g_settings_set_string(layby_settings(), "postcode-table", g_file_peek_path(file));
  else
    adw_preferences_window_add_toast(
        ADW_PREFERENCES_WINDOW(widget),
        adw_toast_new(_("The file’s name is not valid text. Rename it.")));
}

static void choose_table(GtkWidget *widget, const char *action, GVariant *parameter) {
  layby_choose_file_to_open(widget, _("Choose a Table of Postcodes"), _("CSV files"), "csv tsv txt",
                            on_table_chosen, NULL);
}

static void forget_table(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_settings_reset(layby_settings(), "postcode-table");
}

static void delete_answers(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  layby_cache_clear();
  g_task_return_boolean(task, TRUE);
}

static void on_answers_deleted(GObject *source, GAsyncResult *result, gpointer data) {
  if (gtk_widget_get_realized(GTK_WIDGET(source)))
    adw_preferences_window_add_toast(ADW_PREFERENCES_WINDOW(source),
                                     adw_toast_new(_("The cache is empty")));
}

static void clear_cache(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_autoptr(GTask) task = g_task_new(widget, NULL, on_answers_deleted, NULL);
  g_task_run_in_thread(task, delete_answers);
}

static void layby_preferences_unrealize(GtkWidget *widget) {
  LaybyPreferences *self = LAYBY_PREFERENCES(widget);
  for (guint i = 0; i < LAYBY_N_SERVICES; i++) {
    g_clear_pointer(&self->fields[i].test, layby_job_cancel);
    apply(&self->fields[i]);
  }
  g_signal_handlers_disconnect_by_data(layby_settings(), self);
  GTK_WIDGET_CLASS(layby_preferences_parent_class)->unrealize(widget);
}

static void layby_preferences_class_init(LaybyPreferencesClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  widget_class->unrealize = layby_preferences_unrealize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/layby/Layby/roads/preferences.ui");
#define BIND(id, member)                                                                           \
  gtk_widget_class_bind_template_child_full(widget_class, id, FALSE,                               \
                                            offsetof(LaybyPreferences, member))
  BIND("osrm_entry", fields[LAYBY_SERVICE_ROADS].entry);
  BIND("osrm_result", fields[LAYBY_SERVICE_ROADS].result);
  BIND("geocoder_entry", fields[LAYBY_SERVICE_ADDRESSES].entry);
  BIND("geocoder_result", fields[LAYBY_SERVICE_ADDRESSES].result);
  BIND("tiles_entry", fields[LAYBY_SERVICE_TILES].entry);
  BIND("tiles_result", fields[LAYBY_SERVICE_TILES].result);
  BIND("timeout", timeout);
  BIND("rate", rate);
  BIND("attribution", attribution);
  BIND("show_base_map", show_base_map);
  BIND("table_row", table_row);
  BIND("forget_table", forget_table);
#undef BIND
  gtk_widget_class_install_action(widget_class, "preferences.test", "i", test);
  gtk_widget_class_install_action(widget_class, "preferences.osm-tiles", NULL, use_osm_tiles);
  gtk_widget_class_install_action(widget_class, "preferences.choose-table", NULL, choose_table);
  gtk_widget_class_install_action(widget_class, "preferences.forget-table", NULL, forget_table);
  gtk_widget_class_install_action(widget_class, "preferences.clear-cache", NULL, clear_cache);
}

static void layby_preferences_init(LaybyPreferences *self) {
  GSettings *settings = layby_settings();
  gtk_widget_init_template(GTK_WIDGET(self));
  for (guint i = 0; i < LAYBY_N_SERVICES; i++) {
    Field *field = &self->fields[i];
    field->service = i;
    g_autofree char *url = g_settings_get_string(settings, layby_service_key(i));
    gtk_editable_set_text(field->entry, url);
    g_signal_connect_swapped(field->entry, "changed", G_CALLBACK(on_typed), field);
    g_signal_connect_swapped(field->entry, "entry-activated", G_CALLBACK(apply), field);
  }
  g_settings_bind(settings, "server-timeout", self->timeout, "value", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind(settings, "geocoder-rate", self->rate, "value", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind(settings, "tile-attribution", self->attribution, "text", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind(settings, "show-base-map", self->show_base_map, "active",
                  G_SETTINGS_BIND_DEFAULT);
  g_signal_connect_object(settings, "changed::postcode-table", G_CALLBACK(show_table), self,
                          G_CONNECT_SWAPPED);
  show_table(self);
}

void layby_preferences_present(GtkWindow *parent, const char *page) {
  static GtkWindow *window;
  if (!window || !gtk_widget_get_visible(GTK_WIDGET(window)))
    g_set_weak_pointer(&window,
                       g_object_new(LAYBY_TYPE_PREFERENCES, "transient-for", parent, NULL));
  adw_preferences_window_set_visible_page_name(ADW_PREFERENCES_WINDOW(window), page);
  gtk_window_present(window);
}
