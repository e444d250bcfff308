#include "app/roads/bar.h"

#include "app/settings.h"
#include "io/roads/osrm.h"
#include "model/display.h"

#include <glib/gi18n.h>

#define N_BUTTONS 2

typedef enum {
  TONE_INFO,
  TONE_WARNING,
  TONE_ERROR,
} Tone;

typedef struct {
  char *heading; /* NULL if there is nothing to say */
  char *text;
  Tone tone;
  struct {
    const char *label, *action;
  } buttons[N_BUTTONS];
  gboolean can_close;
} Notice;

struct _LaybyRoadsBar {
  AdwBin parent_instance;
  LaybyFetcher *fetcher;
  gboolean wants_straight_lines; /* the planner has closed the offer of roads for this day */

  GtkWidget *close_button;
  GtkImage *icon;
  GtkLabel *heading, *text;
  GtkProgressBar *progress;
  GtkButton *first_button, *second_button;
};

G_DEFINE_FINAL_TYPE(LaybyRoadsBar, layby_roads_bar, ADW_TYPE_BIN)

static Notice tell_progress(const LaybyFetchStatus *status) {
  gboolean roads = status->service == LAYBY_SERVICE_ROADS;
  return (Notice){g_strdup(roads ? _("Fetching road distances…") : _("Looking up addresses…")),
                  status->total == 0
                      ? g_strdup(_("Waiting for the server"))
                      : g_strdup_printf(roads ? _("Legs: %s of %s") : _("Addresses: %s of %s"),
                                        layby_display_number(status->done, 0).text,
                                        layby_display_number(status->total, 0).text),
                  .buttons = {{_("Cancel"), "win.cancel-fetch"}}};
}

static Notice tell_error(const LaybyFetchStatus *status) {
  gboolean roads = status->service == LAYBY_SERVICE_ROADS;
  Notice notice = {g_strdup(roads ? _("No road distances were fetched, and the day is unchanged")
                                  : _("The look-up failed, and the day is unchanged")),
                   g_strdup(status->error),
                   TONE_ERROR,
                   {{_("Try Again"), "win.retry-fetch"}, {_("Preferences"), "app.preferences"}},
                   .can_close = TRUE};
  if (status->then_plan) {
    notice.buttons[1].label = _("Plan Without the New Places");
    notice.buttons[1].action = "win.plan-without-fetch";
  }
  return notice;
}

static Notice tell_unlocated(guint n) {
  return (Notice){
      g_strdup_printf(ngettext("%u place is not on the map", "%u places are not on the map", n), n),
      g_strdup(_("A place cannot be planned until its address is found or its pin is placed.")),
      TONE_WARNING,
      {{_("Look Up Addresses"), "win.look-up-addresses"}, {_("Review…"), "win.review-addresses"}}};
}

static Notice tell_without_roads(const LaybyDay *day, guint n) {
  return (Notice){
      g_strdup_printf(ngettext("%u place was added or moved, and has no road distances",
                               "%u places were added or moved, and have no road distances", n),
                      n),
      g_strdup(layby_day_is_from_chosen_server(day)
                   ? _("Plan fetches what is missing first.")
                   : _("Layby does not mix straight lines with roads, so a plan leaves such places "
                       "out.")),
      TONE_WARNING,
      {{_("Fetch Road Distances"), "win.fetch-roads"},
       {_("Use Straight Lines"), "win.straight-lines"}}};
}

static Notice choose_notice(LaybyRoadsBar *self) {
  const LaybyFetchStatus *status = layby_fetcher_get_status(self->fetcher);
  const LaybyDay *day = layby_document_get_day(layby_fetcher_get_document(self->fetcher));
  if (status->busy)
    return tell_progress(status);
  if (status->error)
    return tell_error(status);
  guint without_roads = layby_day_count_without_roads(day);
  if (without_roads > 0)
    return tell_without_roads(day, without_roads);
  if (status->far)
    return (Notice){g_strdup(_("Check the positions that are far from a road")),
                    g_strdup(status->far), TONE_WARNING, .can_close = TRUE};
  guint unlocated = layby_day_count_unlocated(day);
  if (unlocated > 0)
    return tell_unlocated(unlocated);
  if (!day->matrix && day->geographic && day->customers->len > 0 && !self->wants_straight_lines &&
      layby_service_is_chosen(LAYBY_SERVICE_ROADS))
    return (Notice){g_strdup(_("This day’s distances and times follow straight lines")),
                    NULL,
                    TONE_INFO,
                    {{_("Fetch Road Distances"), "win.fetch-roads"}},
                    .can_close = TRUE};
  return (Notice){0};
}

static void show_tone(LaybyRoadsBar *self, Tone tone) {
  static const char *const names[] = {"information", "warning", "error"};
  g_autofree char *icon = g_strdup_printf("dialog-%s-symbolic", names[tone]);
  g_autofree char *style = g_strconcat("tone-", names[tone], NULL);
  gtk_image_set_from_icon_name(self->icon, icon);
  gtk_widget_set_css_classes(GTK_WIDGET(self), (const char *[]){"roads-bar", style, NULL});
}

static void update(LaybyRoadsBar *self) {
  Notice notice = choose_notice(self);
  g_autofree char *heading = notice.heading;
  g_autofree char *text = notice.text;
  gtk_widget_set_visible(GTK_WIDGET(self), heading != NULL);
  if (!heading)
    return;

  show_tone(self, notice.tone);
  gtk_label_set_text(self->heading, heading);
  gtk_label_set_text(self->text, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(self->text), text != NULL);
  gtk_widget_set_visible(self->close_button, notice.can_close);
  GtkButton *buttons[N_BUTTONS] = {self->first_button, self->second_button};
  for (guint i = 0; i < N_BUTTONS; i++) {
    gtk_widget_set_visible(GTK_WIDGET(buttons[i]), notice.buttons[i].label != NULL);
    if (notice.buttons[i].label &&
        g_strcmp0(notice.buttons[i].label, gtk_button_get_label(buttons[i])) != 0) {
      gtk_button_set_label(buttons[i], notice.buttons[i].label);
      gtk_actionable_set_action_name(GTK_ACTIONABLE(buttons[i]), notice.buttons[i].action);
    }
  }

  const LaybyFetchStatus *status = layby_fetcher_get_status(self->fetcher);
  gtk_widget_set_visible(GTK_WIDGET(self->progress), status->busy);
  gtk_progress_bar_set_fraction(self->progress, (double)status->done / MAX(status->total, 1));
}

static void on_document_changed(LaybyRoadsBar *self, LaybyChanges changes) {
  if (changes & LAYBY_CHANGED_PROJECT)
    self->wants_straight_lines = FALSE;
  if (changes & LAYBY_CHANGED_DAY)
    update(self);
}

static void on_close(LaybyRoadsBar *self) {
  const LaybyFetchStatus *status = layby_fetcher_get_status(self->fetcher);
  self->wants_straight_lines |= !status->error && !status->far;
  layby_fetcher_reset(self->fetcher);
}

static void layby_roads_bar_finalize(GObject *object) {
  g_object_unref(LAYBY_ROADS_BAR(object)->fetcher);
  G_OBJECT_CLASS(layby_roads_bar_parent_class)->finalize(object);
}

static void layby_roads_bar_class_init(LaybyRoadsBarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_roads_bar_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/roads/bar.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyRoadsBar, icon);
  gtk_widget_class_bind_template_child(widget_class, LaybyRoadsBar, heading);
  gtk_widget_class_bind_template_child(widget_class, LaybyRoadsBar, text);
  gtk_widget_class_bind_template_child(widget_class, LaybyRoadsBar, progress);
  gtk_widget_class_bind_template_child(widget_class, LaybyRoadsBar, first_button);
  gtk_widget_class_bind_template_child(widget_class, LaybyRoadsBar, second_button);
  gtk_widget_class_bind_template_child(widget_class, LaybyRoadsBar, close_button);
  gtk_widget_class_bind_template_callback(widget_class, on_close);
}

static void layby_roads_bar_init(LaybyRoadsBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *layby_roads_bar_new(LaybyFetcher *fetcher) {
  LaybyRoadsBar *self = g_object_new(LAYBY_TYPE_ROADS_BAR, NULL);
  self->fetcher = g_object_ref(fetcher);
  g_signal_connect_object(fetcher, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(layby_fetcher_get_document(fetcher), "changed",
                          G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(layby_settings(), "changed::osrm-url", G_CALLBACK(update), self,
                          G_CONNECT_SWAPPED);
  update(self);
  return GTK_WIDGET(self);
}
