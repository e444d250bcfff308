#include "app/study/actions.h"

#include "app/shell/taps.h"
#include "app/study/compare-window.h"
#include "app/study/generate-dialog.h"
#include "app/study/stress-window.h"

/* A main window has one of each. Closing it only hides it, so its work and its settings last. */
static void present_once(LaybyMainWindow *window, GSimpleAction *action,
                         GtkWindow *(*make)(LaybyMainWindow *window)) {
  GtkWindow *companion = g_object_get_data(G_OBJECT(action), "companion");
  if (!companion) {
    companion = make(window);
    gtk_window_set_transient_for(companion, GTK_WINDOW(window));
    gtk_window_set_hide_on_close(companion, TRUE);
    layby_protect_taps(GTK_WIDGET(companion));
    gtk_widget_insert_action_group(GTK_WIDGET(companion), "win", G_ACTION_GROUP(window));
    g_signal_connect_object(window, "unrealize", G_CALLBACK(gtk_window_destroy), companion,
                            G_CONNECT_SWAPPED);
    g_object_set_data(G_OBJECT(action), "companion", companion);
  }
  gtk_window_present(companion);
}

static void compare(GSimpleAction *action, GVariant *parameter, gpointer window) {
  present_once(window, action, layby_compare_window_new);
}

static void stress_test(GSimpleAction *action, GVariant *parameter, gpointer window) {
  present_once(window, action, layby_stress_window_new);
}

static void new_generated(GSimpleAction *action, GVariant *parameter, gpointer window) {
  present_once(window, action, layby_generate_dialog_new);
}

static void update_actions(LaybyMainWindow *window) {
  const LaybyProject *project = layby_document_get_project(layby_main_window_get_document(window));
  gboolean has_customers = project->day->customers->len > 0;
  GActionMap *actions = G_ACTION_MAP(window);
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "compare")),
                              has_customers || project->scenarios->len > 0);
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "stress-test")),
                              has_customers);
}

void layby_add_study_actions(LaybyMainWindow *window) {
  static const GActionEntry actions[] = {
      {"compare", compare},
      {"new-generated", new_generated},
      {"stress-test", stress_test},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
  g_signal_connect_object(layby_main_window_get_document(window), "changed",
                          G_CALLBACK(update_actions), window, G_CONNECT_SWAPPED);
  update_actions(window);
}
