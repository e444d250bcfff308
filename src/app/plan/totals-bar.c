#include "app/plan/totals-bar.h"

#include "app/accessible.h"
#include "app/plan/line-list.h"
#include "app/plan/totals-table.h"
#include "model/display.h"

#include <glib/gi18n.h>
#include <math.h>

struct _LaybyTotalsBar {
  AdwBin parent_instance;
  LaybyDocument *document;

  GtkWidget *figures_button, *legal, *faults_button, *unplanned_button;
  GtkLabel *no_plan, *figures, *savings, *activity, *faults, *unplanned;
  GtkPopover *figures_popover, *faults_popover;
};

G_DEFINE_FINAL_TYPE(LaybyTotalsBar, layby_totals_bar, ADW_TYPE_BIN)

/* Takes `text`. NULL hides `whole`, which holds the label. */
static void say(gpointer whole, GtkLabel *label, char *text) {
  gtk_widget_set_visible(whole, text != NULL);
  if (text && !g_str_equal(text, gtk_label_get_text(label))) {
    gtk_label_set_text(label, text);
    layby_set_accessible_name(whole, text);
  }
  g_free(text);
}

static char *figures_text(const LaybyDay *day, const LaybyTotals *totals) {
  static const char gap[] = "   ·   ";
  GString *text = g_string_new(NULL);
  g_string_printf(text, ngettext("%u vehicle", "%u vehicles", totals->vehicles), totals->vehicles);
  layby_append_phrase(text, gap, g_strdup(layby_display_distance(totals->distance, 0).text));
  layby_append_phrase(text, gap, g_strdup(layby_duration_text(totals->duration).text));
  layby_append_phrase(text, gap, layby_display_money(totals->cost, 0, day->currency));
  layby_append_phrase(
      text, gap, g_strdup_printf(_("%s l of fuel"), layby_display_number(totals->fuel, 0).text));
  layby_append_phrase(text, gap,
                      g_strdup_printf(_("%s kg CO₂e"), layby_display_number(totals->co2e, 0).text));
  return g_string_free(text, FALSE);
}

/* A plan that serves fewer customers is not a saving. */
static char *savings_text(const LaybyProject *project, const LaybyTotals *totals) {
  const LaybyScenario *baseline = layby_project_baseline(project);
  if (!baseline || totals->customers < baseline->plan->totals.customers)
    return NULL;
  double before = baseline->plan->totals.cost, saved = before - totals->cost;
  if (!(saved >= 0.5) || !isfinite(saved))
    return NULL;
  g_autofree char *amount = layby_display_money(saved, 0, project->day->currency);
  /* Translators: what the plan saves against today's rounds, in money and in per cent. */
  return g_strdup_printf(_("Saves %s (%.0f%%)"), amount, 100 * saved / before);
}

static guint count_faults(const LaybyPlan *plan) {
  guint n = plan->faults->len;
  for (guint i = 0; i < plan->routes->len; i++)
    n += layby_plan_route(plan, i)->faults->len;
  return n;
}

static char *no_plan_text(const LaybyDay *day) {
  guint n = day->customers->len;
  if (n == 0)
    return g_strdup(_("No customers yet"));
  return g_strdup_printf(
      ngettext("%s customer, not planned yet", "%s customers, not planned yet", n),
      layby_display_number(n, 0).text);
}

static void update(LaybyTotalsBar *self) {
  const LaybyProject *project = layby_document_get_project(self->document);
  const LaybyPlan *plan = layby_document_get_plan(self->document);
  guint faults = plan ? count_faults(plan) : 0;
  guint unplanned = plan ? plan->unserved->len : 0;
  gboolean searching = layby_document_is_searching(self->document);
  gboolean timing = layby_document_is_timing(self->document);

  say(self->no_plan, self->no_plan, project->plan ? NULL : no_plan_text(project->day));
  say(self->figures_button, self->figures, plan ? figures_text(project->day, &plan->totals) : NULL);
  say(self->savings, self->savings, plan ? savings_text(project, &plan->totals) : NULL);
  say(self->faults_button, self->faults,
      faults ? g_strdup_printf(ngettext("%u broken rule", "%u broken rules", faults), faults)
             : NULL);
  say(self->unplanned_button, self->unplanned,
      unplanned ? g_strdup_printf(ngettext("%u unplanned", "%u unplanned", unplanned), unplanned)
                : NULL);
  say(self->activity, self->activity,
      searching ? g_strdup_printf(_("Planning, %.0f%%"),
                                  100 * layby_document_get_progress(self->document))
                : NULL);
  gtk_widget_set_visible(self->legal, plan && plan->routes->len > 0 && faults == 0);
  /* The verdict is not yet the audit's on the day as it stands. */
  gtk_widget_set_sensitive(self->legal, !timing);
}

static void fill_figures(LaybyTotalsBar *self) {
  const LaybyProject *project = layby_document_get_project(self->document);
  const LaybyPlan *plan = layby_document_get_plan(self->document);
  if (plan && gtk_widget_get_visible(GTK_WIDGET(self->figures_popover)))
    gtk_popover_set_child(
        self->figures_popover,
        layby_totals_table_new(project->day, &plan->totals, layby_project_baseline(project)));
}

static void on_changed(LaybyTotalsBar *self) {
  update(self);
  fill_figures(self);
}

static void layby_totals_bar_finalize(GObject *object) {
  g_object_unref(LAYBY_TOTALS_BAR(object)->document);
  G_OBJECT_CLASS(layby_totals_bar_parent_class)->finalize(object);
}

static void layby_totals_bar_class_init(LaybyTotalsBarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_totals_bar_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/totals-bar.ui");
  gtk_widget_class_bind_template_callback(widget_class, fill_figures);
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, LaybyTotalsBar, name)
  BIND(no_plan);
  BIND(figures_button);
  BIND(figures);
  BIND(figures_popover);
  BIND(savings);
  BIND(activity);
  BIND(legal);
  BIND(faults_button);
  BIND(faults);
  BIND(faults_popover);
  BIND(unplanned_button);
  BIND(unplanned);
#undef BIND
}

static void layby_totals_bar_init(LaybyTotalsBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *layby_totals_bar_new(LaybyDocument *document) {
  LaybyTotalsBar *self = g_object_new(LAYBY_TYPE_TOTALS_BAR, NULL);
  self->document = g_object_ref(document);
  GtkWidget *list =
      layby_line_list_new(document, layby_fault_lines, LAYBY_LIST_ACTIVATES, _("Broken rules"));
  gtk_widget_set_size_request(list, 380, -1);
  g_object_set(adw_bin_get_child(ADW_BIN(list)), "propagate-natural-height", TRUE,
               "min-content-height", 130, "max-content-height", 320, NULL);
  gtk_popover_set_child(self->faults_popover, list);

  g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "status-changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
  return GTK_WIDGET(self);
}
