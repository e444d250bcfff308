#include "app/manual/window.h"

#include "app/dialogs.h"
#include "app/manual/manual.h"
#include "app/manual/page-view.h"
#include "io/installation.h"

#include <glib/gi18n.h>

struct _LaybyManualWindow {
  AdwWindow parent_instance;

  GtkEditable *search;
  GtkListBox *list;
  GtkScrolledWindow *scroller;
  AdwClamp *clamp;

  LaybyManual *manual;
  GArray *listed;  /* the place of each row of the list */
  GArray *history; /* places visited; the last is on show */
  guint scroll_id;
};

G_DEFINE_FINAL_TYPE(LaybyManualWindow, layby_manual_window, ADW_TYPE_WINDOW)

static LaybyManualPlace current_place(LaybyManualWindow *self) {
  return g_array_index(self->history, LaybyManualPlace, self->history->len - 1);
}

static gboolean is_searching(LaybyManualWindow *self) {
  return *gtk_editable_get_text(self->search) != '\0';
}

static void select_current_row(LaybyManualWindow *self) {
  LaybyManualPlace current = current_place(self);
  gtk_list_box_unselect_all(self->list);
  for (guint i = 0; i < self->listed->len; i++) {
    LaybyManualPlace place = g_array_index(self->listed, LaybyManualPlace, i);
    if (place.page == current.page && (place.block == current.block || !is_searching(self)))
      gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, (int)i));
  }
}

/* A block has no position until the new page has been laid out. */
static gboolean scroll_when_laid_out(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  LaybyManualWindow *self = LAYBY_MANUAL_WINDOW(widget);
  GtkWidget *block = gtk_widget_get_first_child(adw_clamp_get_child(self->clamp));
  if (block && gtk_widget_get_width(block) == 0)
    return G_SOURCE_CONTINUE;

  double top = 0;
  for (guint i = 0; i < current_place(self).block; i++)
    block = gtk_widget_get_next_sibling(block);
  if (current_place(self).block > 0)
    gtk_widget_translate_coordinates(block, GTK_WIDGET(self->clamp), 0, -12, NULL, &top);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), top);
  self->scroll_id = 0;
  return G_SOURCE_REMOVE;
}

static void show_current_place(LaybyManualWindow *self) {
  /* Else the focus would fall on the new page's first label, and select it. */
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->clamp)))
    gtk_widget_grab_focus(GTK_WIDGET(self->scroller));
  adw_clamp_set_child(self->clamp,
                      layby_page_view_new(current_place(self).page, self->manual->folder));
  if (!self->scroll_id)
    self->scroll_id =
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_when_laid_out, NULL, NULL);
  select_current_row(self);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "manual.back", self->history->len > 1);
}

static void visit(LaybyManualWindow *self, LaybyManualPlace place) {
  g_array_append_val(self->history, place);
  show_current_place(self);
}

static void go_back(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyManualWindow *self = LAYBY_MANUAL_WINDOW(widget);
  g_array_set_size(self->history, self->history->len - 1);
  show_current_place(self);
}

static void follow(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyManualWindow *self = LAYBY_MANUAL_WINDOW(widget);
  const char *link = g_variant_get_string(parameter, NULL);
  LaybyManualPlace place = layby_manual_follow(self->manual, current_place(self).page, link);
  if (place.page)
    visit(self, place);
  else if (g_uri_peek_scheme(link))
    gtk_show_uri(GTK_WINDOW(self), link, GDK_CURRENT_TIME);
}

static void focus_search(GtkWidget *widget, const char *action, GVariant *parameter) {
  gtk_widget_grab_focus(GTK_WIDGET(LAYBY_MANUAL_WINDOW(widget)->search));
}

static GtkWidget *line_new(const char *text) {
  return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, NULL);
}

/* A page's title, or a heading with its page's title beneath. */
static GtkWidget *row_new(LaybyManualPlace place) {
  GtkBox *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                             GTK_ALIGN_CENTER, "margin-top", 4, "margin-bottom", 4, NULL);
  GtkWidget *title = line_new(layby_manual_page_title(place.page));
  if (place.block > 0) {
    const LaybyBlock *heading = place.page->blocks->pdata[place.block];
    gtk_box_append(box, line_new(heading->text->str));
    gtk_widget_set_css_classes(title, (const char *[]){"caption", "dim-label", NULL});
  }
  gtk_box_append(box, title);
  return GTK_WIDGET(box);
}

static GArray *list_pages(const LaybyManual *manual) {
  GArray *places = g_array_new(FALSE, FALSE, sizeof(LaybyManualPlace));
  for (guint i = 0; i < manual->pages->len; i++)
    g_array_append_vals(places, &(LaybyManualPlace){manual->pages->pdata[i], 0}, 1);
  return places;
}

static void fill_list(LaybyManualWindow *self) {
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->list, 0));)
    gtk_list_box_remove(self->list, GTK_WIDGET(row));
  g_clear_pointer(&self->listed, g_array_unref);
  self->listed = is_searching(self)
                     ? layby_manual_search(self->manual, gtk_editable_get_text(self->search))
                     : list_pages(self->manual);
  for (guint i = 0; i < self->listed->len; i++)
    gtk_list_box_append(self->list, row_new(g_array_index(self->listed, LaybyManualPlace, i)));
}

static void on_search_changed(LaybyManualWindow *self) {
  fill_list(self);
  select_current_row(self);
}

static void on_search_activated(LaybyManualWindow *self) {
  fill_list(self);
  if (self->listed->len > 0)
    visit(self, g_array_index(self->listed, LaybyManualPlace, 0));
}

static void on_search_stopped(LaybyManualWindow *self) {
  if (is_searching(self))
    gtk_editable_set_text(self->search, "");
  else
    gtk_window_close(GTK_WINDOW(self));
}

static void on_row_activated(LaybyManualWindow *self, GtkListBoxRow *row) {
  visit(self, g_array_index(self->listed, LaybyManualPlace, gtk_list_box_row_get_index(row)));
}

static void layby_manual_window_finalize(GObject *object) {
  LaybyManualWindow *self = LAYBY_MANUAL_WINDOW(object);
  g_clear_pointer(&self->manual, layby_manual_free);
  g_clear_pointer(&self->listed, g_array_unref);
  g_array_unref(self->history);
  G_OBJECT_CLASS(layby_manual_window_parent_class)->finalize(object);
}

static void layby_manual_window_class_init(LaybyManualWindowClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_manual_window_finalize;

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/manual-window.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyManualWindow, search);
  gtk_widget_class_bind_template_child(widget_class, LaybyManualWindow, list);
  gtk_widget_class_bind_template_child(widget_class, LaybyManualWindow, scroller);
  gtk_widget_class_bind_template_child(widget_class, LaybyManualWindow, clamp);
  gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);

  gtk_widget_class_install_action(widget_class, "manual.back", NULL, go_back);
  gtk_widget_class_install_action(widget_class, "manual.follow", "s", follow);
  gtk_widget_class_install_action(widget_class, "manual.search", NULL, focus_search);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Left, GDK_ALT_MASK, "manual.back",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_f, GDK_CONTROL_MASK, "manual.search",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void layby_manual_window_init(LaybyManualWindow *self) {
  self->history = g_array_new(FALSE, FALSE, sizeof(LaybyManualPlace));
  gtk_widget_init_template(GTK_WIDGET(self));
}

void layby_manual_window_present(GtkApplication *application) {
  for (GList *link = gtk_application_get_windows(application); link; link = link->next) {
    if (LAYBY_IS_MANUAL_WINDOW(link->data)) {
      gtk_window_present(link->data);
      return;
    }
  }

  g_autofree char *folder = layby_find_folder(LAYBY_FOLDER_MANUAL);
  g_autoptr(GError) error = NULL;
  LaybyManual *manual = layby_manual_read(folder, &error);
  if (!manual) {
    layby_show_error(GTK_WIDGET(gtk_application_get_active_window(application)),
                     _("Could Not Open the Manual"), error);
    return;
  }

  LaybyManualWindow *self =
      g_object_new(LAYBY_TYPE_MANUAL_WINDOW, "application", application, NULL);
  self->manual = manual;
  fill_list(self);
  visit(self, (LaybyManualPlace){manual->pages->pdata[0], 0});
  gtk_widget_grab_focus(GTK_WIDGET(self->search));
  gtk_window_present(GTK_WINDOW(self));
}
