#include "app/study/stress-window.h"

#include "model/display.h"
#include "study/stress.h"

#include <glib/gi18n.h>

/* A chance from which a bar is drawn as a warning, and one from which it is an alarm. */
#define WORRYING 0.05
#define ALARMING 0.25

struct _LaybyStressWindow {
  AdwWindow parent_instance;

  LaybyMainWindow *main_window;
  LaybyDocument *document;
  GCancellable *testing; /* while a test runs */
  gboolean stale;        /* the plan or the settings have changed since the last test began */
  LaybyRisks *risks;     /* those on show, as long as they are of the document's plan; else NULL */

  /* From the template */
  GtkStack *screens;
  GtkSpinner *spinner;
  GtkWidget *results;
  GtkSpinButton *driving_delay, *service_delay, *grace, *replays, *seed, *margin;
  GtkLabel *late_chance, *broken_chance, *late_deliveries, *advice;
  GtkListBox *list;
  GtkSizeGroup *vehicle_column, *late_column, *broken_column;
};

G_DEFINE_FINAL_TYPE(LaybyStressWindow, layby_stress_window, ADW_TYPE_WINDOW)

typedef struct {
  LaybyScenario *subject;
  LaybyStress stress;
} Test;

static void test_free(gpointer data) {
  Test *test = data;
  layby_scenario_free(test->subject);
  g_free(test);
}

static const char *chance_style(double chance) {
  return chance >= ALARMING ? "error" : chance >= WORRYING ? "warning" : "success";
}

static GtkWidget *text_cell(const char *text, GtkSizeGroup *column) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "wrap", TRUE, "wrap-mode",
                   PANGO_WRAP_WORD_CHAR, "hexpand", column == NULL, NULL);
  if (column)
    gtk_size_group_add_widget(column, label);
  return label;
}

static GtkWidget *chance_cell(double chance, GtkSizeGroup *column) {
  GtkWidget *cell = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "fraction", chance, "valign",
                                GTK_ALIGN_CENTER, "css-classes",
                                (const char *[]){"horizontal", "risk", chance_style(chance), NULL},
                                "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", layby_chance_text(chance).text, "xalign", 1.0F,
                   "width-chars", 5, "css-classes", (const char *[]){"numeric", NULL}, NULL);
  gtk_box_append(GTK_BOX(cell), label);
  gtk_box_append(GTK_BOX(cell), bar);
  gtk_size_group_add_widget(column, cell);
  return cell;
}

static GtkWidget *route_row(LaybyStressWindow *self, const LaybyRouteRisk *risk) {
  const LaybyDay *day = layby_document_get_day(self->document);
  g_autofree char *vehicle = layby_day_vehicle_name(day, risk->vehicle);
  g_autofree char *first = layby_route_risk_text(day, risk);
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 18));
  gtk_box_append(box, text_cell(vehicle, self->vehicle_column));
  gtk_box_append(box, chance_cell(risk->chances.late, self->late_column));
  gtk_box_append(box, chance_cell(risk->chances.broken, self->broken_column));
  GtkWidget *trouble = text_cell(first ? first : _("Nothing goes wrong"), NULL);
  if (!first)
    gtk_widget_add_css_class(trouble, "dim-label");
  gtk_box_append(box, trouble);
  return GTK_WIDGET(box);
}

static void show_chance(GtkLabel *label, double chance) {
  gtk_label_set_text(label, layby_chance_text(chance).text);
  gtk_widget_set_css_classes(GTK_WIDGET(label),
                             (const char *[]){"title-1", "numeric", chance_style(chance), NULL});
}

static void show_risks(LaybyStressWindow *self) {
  const LaybyRisks *risks = self->risks;
  const LaybyDay *day = layby_document_get_day(self->document);
  show_chance(self->late_chance, risks->chances.late);
  show_chance(self->broken_chance, risks->chances.broken);
  gtk_label_set_text(self->late_deliveries, layby_display_number(risks->late_deliveries, 1).text);

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->list, 0));)
    gtk_list_box_remove(self->list, GTK_WIDGET(row));
  for (guint r = 0; r < risks->routes->len; r++)
    gtk_list_box_append(self->list,
                        route_row(self, &g_array_index(risks->routes, LaybyRouteRisk, r)));

  g_autofree char *advice = layby_risks_advice(day, risks);
  gtk_label_set_text(self->advice, advice);
  gtk_spin_button_set_value(self->margin, 100 * risks->margin);
}

static void test_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Test *test = data;
  GError *error = NULL;
  LaybyRisks *risks = layby_stress_plan(test->subject->day, test->subject->plan, &test->stress,
                                        cancellable, &error);
  if (risks)
    g_task_return_pointer(task, risks, (GDestroyNotify)layby_risks_free);
  else
    g_task_return_error(task, error);
}

static void show_busy(LaybyStressWindow *self) {
  gboolean has_plan = layby_document_get_plan(self->document) != NULL;
  gboolean searching = layby_document_is_searching(self->document);
  gboolean shown_before = gtk_list_box_get_row_at_index(self->list, 0) != NULL;
  gtk_spinner_set_spinning(self->spinner, searching || (has_plan && !self->risks));
  gtk_widget_set_sensitive(self->results, self->risks != NULL);
  gtk_widget_set_opacity(self->results, shown_before ? 1 : 0);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "stress.plan-again", self->risks && !searching);
  gtk_stack_set_visible_child_name(self->screens, has_plan || searching ? "test" : "empty");
}

static void on_tested(GObject *source, GAsyncResult *result, gpointer data) {
  /* A test that was overtaken is cancelled, and gives nothing. */
  LaybyRisks *risks = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!risks)
    return;
  LaybyStressWindow *self = LAYBY_STRESS_WINDOW(source);
  g_clear_object(&self->testing);
  self->risks = risks;
  show_risks(self);
  show_busy(self);
}

static void start_test(LaybyStressWindow *self, const LaybyProject *project) {
  Test *test = g_new(Test, 1);
  test->subject = layby_scenario_new("", project->day, project->plan);
  test->stress = (LaybyStress){
      .replays = (guint)gtk_spin_button_get_value_as_int(self->replays),
      .driving_delay = gtk_spin_button_get_value(self->driving_delay) / 100,
      .service_delay = gtk_spin_button_get_value(self->service_delay) / 100,
      .grace = gtk_spin_button_get_value(self->grace),
      .seed = (guint64)gtk_spin_button_get_value_as_int(self->seed),
  };
  self->stale = FALSE;
  self->testing = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(self, self->testing, on_tested, NULL);
  g_task_set_task_data(task, test, test_free);
  g_task_run_in_thread(task, test_in_thread);
}

static void test_when_ready(LaybyStressWindow *self) {
  const LaybyProject *project = layby_document_get_project(self->document);
  if (self->stale && project->plan && gtk_widget_get_visible(GTK_WIDGET(self)) &&
      !layby_document_is_searching(self->document) && !layby_document_is_timing(self->document))
    start_test(self, project);
  show_busy(self);
}

static void forget_test(LaybyStressWindow *self) {
  g_cancellable_cancel(self->testing);
  g_clear_object(&self->testing);
  g_clear_pointer(&self->risks, layby_risks_free);
  self->stale = TRUE;
}

static void test_again(LaybyStressWindow *self) {
  forget_test(self);
  if (self->document)
    test_when_ready(self);
}

static void on_document_changed(LaybyStressWindow *self, LaybyChanges changes) {
  if (changes & (LAYBY_CHANGED_DAY | LAYBY_CHANGED_PLAN))
    test_again(self);
}

static void on_route_activated(LaybyStressWindow *self, GtkListBoxRow *row) {
  if (!self->risks)
    return;
  const LaybyRouteRisk *risk =
      &g_array_index(self->risks->routes, LaybyRouteRisk, gtk_list_box_row_get_index(row));
  layby_document_select_stop(self->document, risk->vehicle, risk->stop);
}

static void plan_again(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyStressWindow *self = LAYBY_STRESS_WINDOW(widget);
  gtk_spin_button_update(self->margin);
  g_autoptr(LaybyDay) day = layby_document_copy_day(self->document);
  day->margin = gtk_spin_button_get_value(self->margin) / 100;
  layby_document_edit(self->document, _("Change the safety margin"), NULL, day, NULL);
  LaybySearch search = layby_main_window_get_search(self->main_window);
  layby_document_start_search(self->document, &search, FALSE);
}

static void layby_stress_window_unrealize(GtkWidget *widget) {
  LaybyStressWindow *self = LAYBY_STRESS_WINDOW(widget);
  g_signal_handlers_disconnect_by_data(self->document, self);
  g_clear_object(&self->document);
  forget_test(self);
  GTK_WIDGET_CLASS(layby_stress_window_parent_class)->unrealize(widget);
}

static void layby_stress_window_class_init(LaybyStressWindowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  widget_class->unrealize = layby_stress_window_unrealize;

  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/stress-window.ui");
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, LaybyStressWindow, name)
  BIND(screens);
  BIND(spinner);
  BIND(results);
  BIND(driving_delay);
  BIND(service_delay);
  BIND(grace);
  BIND(replays);
  BIND(seed);
  BIND(margin);
  BIND(late_chance);
  BIND(broken_chance);
  BIND(late_deliveries);
  BIND(advice);
  BIND(list);
  BIND(vehicle_column);
  BIND(late_column);
  BIND(broken_column);
#undef BIND
  gtk_widget_class_bind_template_callback(widget_class, test_again);
  gtk_widget_class_bind_template_callback(widget_class, on_route_activated);
  gtk_widget_class_install_action(widget_class, "stress.plan-again", NULL, plan_again);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void layby_stress_window_init(LaybyStressWindow *self) {
  const LaybyStress usual = LAYBY_STRESS_DEFAULT;
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_spin_button_set_value(self->driving_delay, 100 * usual.driving_delay);
  gtk_spin_button_set_value(self->service_delay, 100 * usual.service_delay);
  gtk_spin_button_set_value(self->grace, usual.grace);
  gtk_spin_button_set_value(self->replays, usual.replays);
  gtk_spin_button_set_value(self->seed, (double)usual.seed);
  self->stale = TRUE;
}

GtkWindow *layby_stress_window_new(LaybyMainWindow *main_window) {
  LaybyStressWindow *self = g_object_new(LAYBY_TYPE_STRESS_WINDOW, NULL);
  self->main_window = main_window;
  self->document = g_object_ref(layby_main_window_get_document(main_window));
  g_signal_connect_swapped(self->document, "changed", G_CALLBACK(on_document_changed), self);
  g_signal_connect_swapped(self->document, "status-changed", G_CALLBACK(test_when_ready), self);
  g_signal_connect_after(self, "show", G_CALLBACK(test_when_ready), NULL);
  return GTK_WINDOW(self);
}
