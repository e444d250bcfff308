/* Opening days. */
#include "app/shell/private.h"

#include "app/dialogs.h"
#include "io/open.h"

#include <glib/gi18n.h>

void layby_main_window_load(LaybyMainWindow *self, const LaybyProject *project) {
  layby_document_load(self->document, project, NULL);
}

void layby_main_window_open(LaybyMainWindow *self, GFile *file) {
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyProject) project = layby_open(g_file_peek_path(file), NULL, NULL, &error);
  if (project)
    layby_main_window_load(self, project);
  else
    layby_show_error(GTK_WIDGET(self), _("The File Cannot Be Opened"), error);
}

static void new_day(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autoptr(LaybyDay) day = layby_day_new();
  g_ptr_array_add(day->depots, layby_depot_new("depot"));
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  layby_main_window_load(self, project);
}

void layby_main_window_add_files(LaybyMainWindow *self) {
  static const GActionEntry actions[] = {{"new", new_day}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
