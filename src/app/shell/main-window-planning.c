/* The header's planning controls: the rule set, Plan, Improve and Stop. */
#include "app/shell/private.h"

#include "app/dialogs.h"
#include "app/roads/roads.h"
#include "app/settings.h"

#include <glib/gi18n.h>

LaybySearch layby_main_window_get_search(LaybyMainWindow *self) {
  g_autofree char *method = g_settings_get_string(layby_settings(), "search-method");
  LaybySearch search = {.seconds = g_settings_get_int(layby_settings(), "search-seconds"),
                        .seed = 1};
  layby_method_parse(method, &search.method);
  return search;
}

static void start_search(LaybyMainWindow *self, gboolean improve) {
  if (layby_roads_hold_search(self, improve ? "improve" : "solve"))
    return;
  LaybySearch search = layby_main_window_get_search(self);
  /* Improving twice should not walk the same way twice. */
  if (improve)
    search.seed += layby_document_get_revision(self->document);
  layby_document_start_search(self->document, &search, improve);
}

static void solve(GSimpleAction *action, GVariant *parameter, gpointer self) {
  if (layby_main_window_defer(self, action, parameter))
    layby_main_window_update_planning(self);
  else
    start_search(self, FALSE);
}

static void improve(GSimpleAction *action, GVariant *parameter, gpointer self) {
  start_search(self, TRUE);
}

static void stop(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyMainWindow *self = data;
  if (!layby_main_window_defer(self, action, parameter))
    layby_document_stop_search(self->document);
}

static void change_rules(GSimpleAction *action, GVariant *value, gpointer data) {
  LaybyMainWindow *self = data;
  if (layby_main_window_defer(self, action, value))
    return;
  g_autoptr(LaybyDay) day = layby_document_copy_day(self->document);
  LaybyRuleSet set;
  if (!layby_rule_set_parse(g_variant_get_string(value, NULL), &set) || set == day->rules.set)
    return;
  day->rules.set = set;
  g_autofree char *label = g_strdup_printf(_("Change the rules to %s"), layby_rule_set_title(set));
  layby_document_edit(self->document, label, NULL, day, NULL);
}

/* A set other than the header's two gets a third button for as long as it holds. */
static void update_rules(LaybyMainWindow *self) {
  LaybyRuleSet set = layby_document_get_day(self->document)->rules.set;
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), "rules");
  g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_string(layby_rule_set_id(set)));

  gboolean other = set != LAYBY_RULES_EC && set != LAYBY_RULES_EC_UK;
  gtk_widget_set_visible(GTK_WIDGET(self->other_rules_button), other);
  if (other) {
    gtk_button_set_label(self->other_rules_button, layby_rule_set_title(set));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->other_rules_button), "s",
                                     layby_rule_set_id(set));
  }
}

void layby_main_window_update_planning(LaybyMainWindow *self) {
  const LaybyProject *project = layby_document_get_project(self->document);
  gboolean searching = layby_document_is_searching(self->document);
  gboolean can_plan = !searching && project->day->customers->len > 0;
  GtkWidget *shown = gtk_stack_get_visible_child(self->plan_stack);
  GtkWidget *wanted = searching ? self->stop_button : self->plan_button;
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
  gboolean had_focus = focus && (focus == shown || gtk_widget_is_ancestor(focus, shown));

  layby_main_window_enable(self, "rules", self->has_day || self->opening);
  layby_main_window_enable(self, "solve", can_plan || (self->opening && !searching));
  layby_main_window_enable(self, "improve", can_plan && project->plan);
  /* A script that asks for a plan while its file is read must not take the search to be over. */
  layby_main_window_enable(self, "stop", searching || layby_main_window_defers(self, "solve"));
  gtk_stack_set_visible_child(self->plan_stack, wanted);
  if (had_focus && shown != wanted)
    gtk_widget_grab_focus(wanted);
  gtk_widget_set_visible(GTK_WIDGET(self->progress), searching);
  gtk_progress_bar_set_fraction(self->progress, layby_document_get_progress(self->document));
}

static void on_search_ended(LaybyMainWindow *self, const GError *error) {
  if (error)
    layby_show_toast(GTK_WIDGET(self), error->message);
}

void layby_main_window_add_planning(LaybyMainWindow *self) {
  static const GActionEntry actions[] = {
      {"solve", solve},
      {"improve", improve},
      {"stop", stop},
      {"rules", NULL, "s", "'ec'", change_rules},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  g_signal_connect_object(self->document, "changed", G_CALLBACK(update_rules), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->document, "status-changed",
                          G_CALLBACK(layby_main_window_update_planning), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->document, "search-ended", G_CALLBACK(on_search_ended), self,
                          G_CONNECT_SWAPPED);
  layby_main_window_update_planning(self);
}
