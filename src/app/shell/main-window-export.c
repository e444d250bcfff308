/* The Export menu, which follows the table of formats in io/export.h, and win.export-to. */
#include "app/shell/private.h"

#include "app/dialogs.h"
#include "app/document/write.h"
#include "io/export.h"

#include <glib/gi18n.h>

static gboolean write_plan(const LaybyProject *project, const char *path, GError **error) {
  return layby_export(project, path, LAYBY_EXPORT_PLAN, error);
}

static gboolean write_day(const LaybyProject *project, const char *path, GError **error) {
  return layby_export(project, path, LAYBY_EXPORT_DAY, error);
}

/* The plan, unless there is none and the format can hold the day alone. */
static gboolean write_either(const LaybyProject *project, const char *path, GError **error) {
  if (!project->plan && layby_format_for_path(path, LAYBY_EXPORT_DAY, NULL))
    return write_day(project, path, error);
  return write_plan(project, path, error);
}

/* The error, if there was one, for a window that is still open. */
static GError *finish_export(LaybyMainWindow *self, GAsyncResult *result) {
  GError *error = NULL;
  if (layby_document_write_finish(self->document, result, &error)) {
    g_autofree char *name = g_filename_display_basename(layby_document_written_path(result));
    g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
    layby_show_toast(GTK_WIDGET(self), text);
  }
  return error;
}

static void on_exported(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(LaybyMainWindow) self = data;
  g_autoptr(GError) error = finish_export(self, result);
  if (error && !self->closed)
    layby_show_error(GTK_WIDGET(self), _("Nothing Was Exported"), error);
}

/* A script is waiting, so there is no dialog. */
static void on_exported_quietly(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(LaybyMainWindow) self = data;
  g_autoptr(GError) error = finish_export(self, result);
  if (!error)
    return;
  g_printerr("layby: %s\n", error->message);
  layby_show_toast(GTK_WIDGET(self), error->message);
}

static void export_to(GSimpleAction *action, GVariant *path, gpointer data) {
  LaybyMainWindow *self = data;
  if (!layby_main_window_defer(self, action, path))
    layby_document_write_async(self->document, write_either, g_variant_get_string(path, NULL),
                               on_exported_quietly, g_object_ref(self));
}

static void on_chosen(GtkWidget *window, GFile *file, gpointer kind) {
  LaybyMainWindow *self = LAYBY_MAIN_WINDOW(window);
  layby_document_write_async(self->document,
                             GPOINTER_TO_INT(kind) == LAYBY_EXPORT_DAY ? write_day : write_plan,
                             g_file_peek_path(file), on_exported, g_object_ref(self));
}

static void choose(LaybyMainWindow *self, GVariant *extension, LaybyExportKind kind) {
  g_autofree char *name =
      layby_main_window_suggest_name(self, g_variant_get_string(extension, NULL));
  layby_choose_file_to_save(GTK_WIDGET(self), _("Export"), name, on_chosen, GINT_TO_POINTER(kind));
}

static void export_plan(GSimpleAction *action, GVariant *extension, gpointer self) {
  choose(self, extension, LAYBY_EXPORT_PLAN);
}

static void export_day(GSimpleAction *action, GVariant *extension, gpointer self) {
  choose(self, extension, LAYBY_EXPORT_DAY);
}

/* A format for both kinds is the day file, which has Save. */
static void add_section(LaybyMainWindow *self, const char *title, LaybyExportKind kind,
                        const char *action) {
  g_autoptr(GMenu) section = g_menu_new();
  guint n;
  const LaybyFormat *formats = layby_formats(&n);
  for (guint i = 0; i < n; i++) {
    if (formats[i].kinds != kind || !formats[i].title)
      continue;
    g_autofree char *label = g_strdup_printf("%s…", _(formats[i].title));
    g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
    g_autofree char *name =
        g_strconcat(action, formats[i].needs_degrees ? "-in-degrees" : "", NULL);
    g_menu_item_set_action_and_target(item, name, "s", formats[i].extension);
    g_menu_append_item(section, item);
  }
  g_menu_append_section(self->export_menu, title, G_MENU_MODEL(section));
}

static void update_actions(LaybyMainWindow *self) {
  const LaybyProject *project = layby_document_get_project(self->document);
  gboolean degrees = project->day->geographic;
  layby_main_window_enable(self, "export", project->plan != NULL);
  layby_main_window_enable(self, "export-in-degrees", project->plan && degrees);
  layby_main_window_enable(self, "export-day", self->has_day);
  layby_main_window_enable(self, "export-day-in-degrees", self->has_day && degrees);
}

void layby_main_window_add_exports(LaybyMainWindow *self) {
  static const GActionEntry actions[] = {
      {"export", export_plan, "s"},    {"export-in-degrees", export_plan, "s"},
      {"export-day", export_day, "s"}, {"export-day-in-degrees", export_day, "s"},
      {"export-to", export_to, "s"},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  add_section(self, _("The Plan"), LAYBY_EXPORT_PLAN, "win.export");
  add_section(self, _("The Day Alone"), LAYBY_EXPORT_DAY, "win.export-day");
  g_signal_connect_object(self->document, "changed", G_CALLBACK(update_actions), self,
                          G_CONNECT_SWAPPED);
  update_actions(self);
}
