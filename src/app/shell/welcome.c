#include "app/shell/welcome.h"

#include "app/settings.h"
#include "app/shell/recent.h"
#include "app/shell/samples.h"

#include <glib/gi18n.h>

struct _LaybyWelcome {
  AdwBin parent_instance;
  GtkWidget *recent_group;
  GtkListBox *recent_list, *sample_list;
};

G_DEFINE_FINAL_TYPE(LaybyWelcome, layby_welcome, ADW_TYPE_BIN)

static void add_row(GtkListBox *list, const char *title, const char *subtitle, const char *action,
                    const char *target) {
  g_autofree char *title_markup = g_markup_escape_text(title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text(subtitle, -1);
  AdwActionRow *row =
      g_object_new(ADW_TYPE_ACTION_ROW, "title", title_markup, "subtitle", subtitle_markup,
                   "title-lines", 1, "subtitle-lines", 2, "activatable", TRUE, NULL);
  adw_action_row_add_suffix(row, gtk_image_new_from_icon_name("go-next-symbolic"));
  gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(row), action);
  gtk_list_box_append(list, GTK_WIDGET(row));
}

static void list_recent(LaybyWelcome *self) {
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->recent_list, 0));)
    gtk_list_box_remove(self->recent_list, GTK_WIDGET(row));

  g_autoptr(GPtrArray) files = layby_recent_days();
  for (guint i = 0; i < files->len; i++) {
    GFile *file = g_ptr_array_index(files, i);
    g_autofree char *whole = g_file_get_parse_name(file);
    g_autofree char *name = g_path_get_basename(whole);
    g_autofree char *folder = g_path_get_dirname(whole);
    g_autofree char *uri = g_file_get_uri(file);
    add_row(self->recent_list, name, folder, "win.open-uri", uri);
  }
  gtk_widget_set_visible(self->recent_group, files->len > 0);
}

static void layby_welcome_class_init(LaybyWelcomeClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/welcome.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyWelcome, recent_group);
  gtk_widget_class_bind_template_child(widget_class, LaybyWelcome, recent_list);
  gtk_widget_class_bind_template_child(widget_class, LaybyWelcome, sample_list);
}

static void layby_welcome_init(LaybyWelcome *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  guint n;
  const LaybySample *samples = layby_samples(&n);
  for (guint i = 0; i < n; i++)
    add_row(self->sample_list, _(samples[i].title), _(samples[i].description), "win.open-sample",
            samples[i].name);
  g_signal_connect_object(layby_settings(), "changed::recent-days", G_CALLBACK(list_recent), self,
                          G_CONNECT_SWAPPED);
  list_recent(self);
}

GtkWidget *layby_welcome_new(void) {
  return g_object_new(LAYBY_TYPE_WELCOME, NULL);
}
