#include "app/roads/address-list.h"

#include "model/display.h"
#include "model/leg.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* The next ones move up as these are settled. */
#define MAX_SHOWN 30

#define LAYBY_TYPE_ADDRESS_LIST (layby_address_list_get_type())
G_DECLARE_FINAL_TYPE(LaybyAddressList, layby_address_list, LAYBY, ADDRESS_LIST, AdwWindow)

struct _LaybyAddressList {
  AdwWindow parent_instance;
  LaybyFetcher *fetcher;
  LaybyDocument *document;
  LaybyMapView *map;
  GHashTable *cards; /* by card_key(); NULL once the list has closed */
  guint refresh;
  char *pinning; /* the id of the place being pinned, while the list is out of the way */

  AdwWindowTitle *title;
  GtkBox *list;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE(LaybyAddressList, layby_address_list, ADW_TYPE_WINDOW)

static void refresh_soon(LaybyAddressList *self);

/* In a copy of the day. NULL if the place has gone since its card was made. */
static LaybyPlace *edit_place(LaybyDay *day, const char *id) {
  for (guint i = 0; i < layby_day_n_places(day); i++)
    if (g_str_equal(layby_day_place(day, i)->id, id))
      return layby_day_edit_place(day, i);
  return NULL;
}

static void put_on_map(LaybyAddressList *self, const char *id, LaybyPoint point) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(self->document);
  LaybyPlace *place = edit_place(day, id);
  if (!place)
    return;
  layby_place_move(place, point);
  g_autofree char *label = g_strdup_printf(_("Put %s on the map"), layby_place_title(place));
  layby_document_edit(self->document, label, NULL, day, NULL);
  int found = layby_day_find_customer(day, id);
  guint customer = found;
  layby_document_select_customers(self->document, &customer, found >= 0);
  layby_map_view_reveal(self->map, point);
}

static void use_match(GtkWidget *widget, const char *action, GVariant *parameter) {
  const char *id;
  LaybyPoint point;
  g_variant_get(parameter, "(&sdd)", &id, &point.x, &point.y);
  put_on_map(LAYBY_ADDRESS_LIST(widget), id, point);
}

static void pin_click(LaybyMapView *map, LaybyPoint at, int n_press, gpointer data) {
  LaybyAddressList *self = data;
  put_on_map(self, self->pinning,
             layby_viewport_to_day(layby_map_view_get_viewport(map), at.x, at.y));
  layby_map_view_set_tool(map, NULL, NULL, NULL);
}

static void pin_end(gpointer data) {
  g_autoptr(LaybyAddressList) self = data;
  g_clear_pointer(&self->pinning, g_free);
  refresh_soon(self);
}

static void place_pin(GtkWidget *widget, const char *action, GVariant *parameter) {
  static const LaybyMapTool pin = {.click = pin_click, .end = pin_end};
  LaybyAddressList *self = LAYBY_ADDRESS_LIST(widget);
  const char *id, *title;
  g_variant_get(parameter, "(&s&s)", &id, &title);
  g_autofree char *hint = g_strdup_printf(_("Click where %s is"), title);
  layby_map_view_set_tool(self->map, &pin, hint, g_object_ref(self));
  self->pinning = g_strdup(id);
  gtk_widget_hide(widget);
}

static void look_up(GtkWidget *widget, const char *action, GVariant *parameter) {
  gtk_widget_activate_action(GTK_WIDGET(LAYBY_ADDRESS_LIST(widget)->map), "win.look-up-addresses",
                             NULL);
}

static void on_address_typed(GtkEditable *entry, LaybyAddressList *self) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(self->document);
  LaybyPlace *place = edit_place(day, g_object_get_data(G_OBJECT(entry), "id"));
  if (!place)
    return;
  g_free(place->address);
  place->address = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
  layby_document_edit(self->document, _("Correct an address"), NULL, day, NULL);
  layby_fetcher_start(self->fetcher, LAYBY_SERVICE_ADDRESSES, FALSE);
}

/* Cards */

static GtkWidget *button_new(const char *label, const char *action, GVariant *target) {
  GtkWidget *button = gtk_button_new_with_label(label);
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  gtk_actionable_set_action_target_value(GTK_ACTIONABLE(button), target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
  return button;
}

static GtkWidget *match_row_new(const LaybyDay *day, const LaybyPlace *place,
                                const LaybyMatch *match) {
  AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title-lines", 2, NULL);
  g_autofree char *label = g_markup_escape_text(match->label, -1);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), label);
  if (day->depots->len > 0 && !layby_day_place(day, 0)->unlocated) {
    const LaybyPlace *depot = layby_day_place(day, 0);
    double km = layby_day_crow_distance(day, depot->point, match->point);
    /* Translators: a distance, then the name of a depot. */
    g_autofree char *away = g_markup_printf_escaped(
        _("%s from %s"), layby_display_distance(km, km < 10).text, layby_place_title(depot));
    adw_action_row_set_subtitle(row, away);
  }
  adw_action_row_add_suffix(
      row, button_new(_("Use This"), "addresses.use-match",
                      g_variant_new("(sdd)", place->id, match->point.x, match->point.y)));
  return GTK_WIDGET(row);
}

static const char *describe(const LaybyPlace *place, const LaybyLookup *lookup) {
  if (lookup)
    return layby_verdict_describe(lookup->verdict);
  return *place->address ? _("The address has not been looked up yet.") : _("It has no address.");
}

static GtkWidget *card_new(LaybyAddressList *self, const LaybyPlace *place,
                           const LaybyLookup *lookup) {
  g_autofree char *title = g_markup_escape_text(layby_place_title(place), -1);
  AdwPreferencesGroup *card = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title,
                                           "description", describe(place, lookup), NULL);
  adw_preferences_group_set_header_suffix(
      card, button_new(_("Place the Pin"), "addresses.place-pin",
                       g_variant_new("(ss)", place->id, layby_place_title(place))));

  g_autofree char *one_line = g_strdelimit(g_strdup(place->address), "\r\n", ' ');
  GtkWidget *entry =
      g_object_new(ADW_TYPE_ENTRY_ROW, "title", _("Address"), "text", one_line, NULL);
  adw_entry_row_set_show_apply_button(ADW_ENTRY_ROW(entry), TRUE);
  g_object_set_data_full(G_OBJECT(entry), "id", g_strdup(place->id), g_free);
  g_signal_connect_object(entry, "apply", G_CALLBACK(on_address_typed), self, 0);
  adw_preferences_group_add(card, entry);

  const LaybyDay *day = layby_document_get_day(self->document);
  for (guint i = 0; lookup && i < lookup->matches->len; i++)
    adw_preferences_group_add(
        card, match_row_new(day, place, &g_array_index(lookup->matches, LaybyMatch, i)));
  return GTK_WIDGET(card);
}

static char *card_key(const LaybyPlace *place, const LaybyLookup *lookup) {
  return g_strjoin("\n", place->id, place->name, place->address, describe(place, lookup), NULL);
}

/* A card that would come out the same stays, with whatever is half typed in it. */
static void show_cards(LaybyAddressList *self) {
  const LaybyDay *day = layby_document_get_day(self->document);
  g_autoptr(GHashTable) old = g_steal_pointer(&self->cards);
  self->cards = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GtkWidget *previous = NULL;
  for (guint i = 0; i < layby_day_n_places(day) && g_hash_table_size(self->cards) < MAX_SHOWN;
       i++) {
    const LaybyPlace *place = layby_day_place(day, i);
    if (!place->unlocated)
      continue;
    const LaybyLookup *lookup = layby_fetcher_get_lookup(self->fetcher, place->address);
    char *key = card_key(place, lookup);
    GtkWidget *card = g_hash_table_lookup(old, key);
    if (card) {
      gtk_box_reorder_child_after(self->list, card, previous);
    } else {
      card = card_new(self, place, lookup);
      gtk_box_insert_child_after(self->list, card, previous);
    }
    g_hash_table_insert(self->cards, key, card);
    previous = card;
  }
  for (GtkWidget *stale; previous && (stale = gtk_widget_get_next_sibling(previous));) {
    if (gtk_widget_get_focus_child(GTK_WIDGET(self->list)) == stale)
      gtk_window_set_focus(GTK_WINDOW(self), NULL);
    gtk_box_remove(self->list, stale);
  }
}

static gboolean refresh(gpointer data) {
  LaybyAddressList *self = data;
  self->refresh = 0;
  guint n = layby_day_count_unlocated(layby_document_get_day(self->document));
  if (self->pinning)
    return G_SOURCE_REMOVE;
  if (n == 0) {
    gtk_window_destroy(GTK_WINDOW(self));
    return G_SOURCE_REMOVE;
  }

  show_cards(self);
  g_autofree char *count = n > MAX_SHOWN ? g_strdup_printf(_("The first %u of %u"), MAX_SHOWN, n)
                                         : g_strdup_printf(ngettext("%u place", "%u places", n), n);
  adw_window_title_set_subtitle(self->title, count);
  const LaybyFetchStatus *status = layby_fetcher_get_status(self->fetcher);
  gboolean failed = status->error && status->service == LAYBY_SERVICE_ADDRESSES;
  gtk_label_set_text(self->status, failed ? status->error : "");
  gtk_widget_set_visible(GTK_WIDGET(self->status), failed);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "addresses.look-up", !status->busy);
  gtk_widget_show(GTK_WIDGET(self));
  return G_SOURCE_REMOVE;
}

/* Not at once, since the change may come from a button on a card that then goes. */
static void refresh_soon(LaybyAddressList *self) {
  if (!self->refresh && self->cards)
    self->refresh = g_idle_add(refresh, self);
}

static void layby_address_list_unrealize(GtkWidget *widget) {
  LaybyAddressList *self = LAYBY_ADDRESS_LIST(widget);
  g_clear_handle_id(&self->refresh, g_source_remove);
  g_clear_pointer(&self->cards, g_hash_table_unref);
  GTK_WIDGET_CLASS(layby_address_list_parent_class)->unrealize(widget);
}

static void layby_address_list_finalize(GObject *object) {
  g_object_unref(LAYBY_ADDRESS_LIST(object)->fetcher);
  G_OBJECT_CLASS(layby_address_list_parent_class)->finalize(object);
}

static void layby_address_list_class_init(LaybyAddressListClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_address_list_finalize;
  widget_class->unrealize = layby_address_list_unrealize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/layby/Layby/roads/address-list.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyAddressList, title);
  gtk_widget_class_bind_template_child(widget_class, LaybyAddressList, list);
  gtk_widget_class_bind_template_child(widget_class, LaybyAddressList, status);
  gtk_widget_class_install_action(widget_class, "addresses.use-match", "(sdd)", use_match);
  gtk_widget_class_install_action(widget_class, "addresses.place-pin", "(ss)", place_pin);
  gtk_widget_class_install_action(widget_class, "addresses.look-up", NULL, look_up);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void layby_address_list_init(LaybyAddressList *self) {
  self->cards = g_hash_table_new(g_str_hash, g_str_equal);
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWindow *layby_address_list_new(GtkWindow *parent, LaybyFetcher *fetcher, LaybyMapView *map) {
  LaybyAddressList *self = g_object_new(LAYBY_TYPE_ADDRESS_LIST, "transient-for", parent, NULL);
  self->fetcher = g_object_ref(fetcher);
  self->document = layby_fetcher_get_document(fetcher);
  self->map = map;
  g_signal_connect_object(fetcher, "changed", G_CALLBACK(refresh_soon), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->document, "changed", G_CALLBACK(refresh_soon), self,
                          G_CONNECT_SWAPPED);
  refresh(self);
  return GTK_WINDOW(self);
}
