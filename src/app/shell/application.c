#include "app/application.h"

#include "app/manual/window.h"
#include "app/roads/preferences.h"
#include "app/settings.h"
#include "app/shell/private.h"

#include <glib/gi18n.h>

struct _LaybyApplication {
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(LaybyApplication, layby_application, ADW_TYPE_APPLICATION)

/* These hold wherever the focus is. Keys that a text field needs for itself, such as Ctrl+Z, are
 * in ui/main-window.ui, where the field has the first say. ui/help-overlay.ui lists them all. */
static const struct {
  const char *action;
  const char *keys[3];
} shortcuts[] = {
    {"app.quit", {"<Control>q"}},
    {"app.manual", {"F1"}},
    {"app.preferences", {"<Control>comma"}},
    {"app.new-window", {"<Control><Shift>n"}},
    {"window.close", {"<Control>w"}},
    {"win.new", {"<Control>n"}},
    {"win.open", {"<Control>o"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.export::.xml", {"<Control>e"}},
    {"win.print", {"<Control>p"}},
    {"win.solve", {"F5", "<Control>Return"}},
    {"win.improve", {"<Shift>F5", "<Control><Shift>Return"}},
    {"win.stop", {"<Control>period"}},
    {"win.compare", {"<Control>k"}},
    {"win.stress-test", {"<Control>t"}},
    {"win.nudge::earlier", {"<Alt>Left"}},
    {"win.nudge::later", {"<Alt>Right"}},
    {"win.nudge::previous-vehicle", {"<Alt>Up"}},
    {"win.nudge::next-vehicle", {"<Alt>Down"}},
    {"win.nudge::unplan", {"<Alt>Delete"}},
    {"win.fit", {"<Control>b"}},
    {"win.pin", {"<Control><Shift>l"}},
    {"win.lock", {"<Control>l"}},
    {"win.focus-plan", {"<Alt>6"}},
    {"win.show-unplanned", {"<Alt>7"}},
    {"win.show-page::customers", {"<Alt>1"}},
    {"win.show-page::day", {"<Alt>2"}},
    {"win.show-page::fleet", {"<Alt>3"}},
    {"win.show-page::traffic", {"<Alt>4"}},
    {"win.show-page::rules", {"<Alt>5"}},
};

static LaybyMainWindow *present_new_window(GtkApplication *application) {
  LaybyMainWindow *window = layby_main_window_new(application);
  gtk_window_present(GTK_WINDOW(window));
  return window;
}

static void new_window(GSimpleAction *action, GVariant *parameter, gpointer application) {
  present_new_window(application);
}

/* Each window asks about its own unsaved work, and the program ends with the last of them. */
static void quit(GSimpleAction *action, GVariant *parameter, gpointer application) {
  g_autolist(GtkWindow) windows = g_list_copy_deep(gtk_application_get_windows(application),
                                                   (GCopyFunc)(void *)g_object_ref, NULL);
  for (GList *link = windows; link; link = link->next)
    gtk_window_close(link->data);
}

static void preferences(GSimpleAction *action, GVariant *parameter, gpointer application) {
  layby_preferences_present(gtk_application_get_active_window(application), "roads");
}

static void manual(GSimpleAction *action, GVariant *parameter, gpointer application) {
  layby_manual_window_present(application);
}

static void about(GSimpleAction *action, GVariant *parameter, gpointer application) {
  adw_show_about_window(
      gtk_application_get_active_window(application), "application-name", "Layby",
      "application-icon", LAYBY_APP_ID, "version", LAYBY_VERSION, "developer-name",
      _("The Layby project"), "license-type", GTK_LICENSE_MIT_X11, "comments",
      _("Plans a day’s deliveries around congestion and drivers’ hours.\n\n"
        "The problem and the optional “paper’s method” are those of Rincon-Garcia, Waterson, "
        "Cherrett and Salazar-Arrieta, Transportation Research Part A, "
        "doi 10.1016/j.tra.2018.10.033."),
      NULL);
}

static void apply_appearance(GSettings *settings) {
  g_autofree char *style = g_settings_get_string(settings, "appearance");
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     g_str_equal(style, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                     : g_str_equal(style, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                   : ADW_COLOR_SCHEME_DEFAULT);
}

static void layby_application_startup(GApplication *application) {
  static const GActionEntry actions[] = {
      {"new-window", new_window},
      {"preferences", preferences},
      {"manual", manual},
      {"about", about},
      {"quit", quit},
  };
  static const char *const choices[] = {"search-seconds", "search-method", "distance-unit",
                                        "appearance", "paper"};

  G_APPLICATION_CLASS(layby_application_parent_class)->startup(application);
  gtk_window_set_default_icon_name(LAYBY_APP_ID);

  GActionMap *map = G_ACTION_MAP(application);
  g_action_map_add_action_entries(map, actions, G_N_ELEMENTS(actions), application);
  for (guint i = 0; i < G_N_ELEMENTS(choices); i++) {
    g_autoptr(GAction) action = g_settings_create_action(layby_settings(), choices[i]);
    g_action_map_add_action(map, action);
  }
  for (guint i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    gtk_application_set_accels_for_action(GTK_APPLICATION(application), shortcuts[i].action,
                                          shortcuts[i].keys);

  g_signal_connect(layby_settings(), "changed::appearance", G_CALLBACK(apply_appearance), NULL);
  apply_appearance(layby_settings());
}

static void layby_application_activate(GApplication *application) {
  GtkWindow *window = gtk_application_get_active_window(GTK_APPLICATION(application));
  if (window)
    gtk_window_present(window);
  else
    layby_main_window_recover(present_new_window(GTK_APPLICATION(application)));
}

/* The window that has the file open already, or else one that still shows the welcome page. */
static LaybyMainWindow *window_for(GtkApplication *application, GFile *file) {
  LaybyMainWindow *unused = NULL;
  for (GList *link = gtk_application_get_windows(application); link; link = link->next) {
    LaybyMainWindow *window = link->data;
    if (!LAYBY_IS_MAIN_WINDOW(window))
      continue;
    GFile *open = layby_document_get_file(window->document);
    if (open && g_file_equal(open, file))
      return window;
    if (!window->has_day && !window->opening)
      unused = window;
  }
  return unused;
}

static void layby_application_open(GApplication *application, GFile **files, int n_files,
                                   const char *hint) {
  gboolean starting = gtk_application_get_windows(GTK_APPLICATION(application)) == NULL;
  for (int i = 0; i < n_files; i++) {
    LaybyMainWindow *window = window_for(GTK_APPLICATION(application), files[i]);
    if (window)
      gtk_window_present(GTK_WINDOW(window));
    else
      window = present_new_window(GTK_APPLICATION(application));
    if (!window->has_day)
      layby_main_window_open(window, files[i]);
    if (starting && i == 0)
      layby_main_window_recover(window);
  }
}

static int layby_application_handle_local_options(GApplication *application,
                                                  GVariantDict *options) {
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("layby %s\n", LAYBY_VERSION);
  return 0;
}

static void layby_application_class_init(LaybyApplicationClass *klass) {
  GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
  application_class->startup = layby_application_startup;
  application_class->activate = layby_application_activate;
  application_class->open = layby_application_open;
  application_class->handle_local_options = layby_application_handle_local_options;
}

static void layby_application_init(LaybyApplication *self) {
  GApplication *application = G_APPLICATION(self);
  g_application_set_option_context_parameter_string(application, _("[FILE]"));
  g_application_set_option_context_summary(
      application, _("Plan a day’s deliveries around congestion and drivers’ hours."));
  g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                _("Show the version"), NULL);
}

LaybyApplication *layby_application_new(void) {
  return g_object_new(LAYBY_TYPE_APPLICATION, "application-id", LAYBY_APP_ID, "flags",
                      G_APPLICATION_HANDLES_OPEN, NULL);
}
