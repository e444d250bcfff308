#include "app/plan/fit-dialog.h"

#include "app/dialogs.h"
#include "app/move.h"
#include "model/display.h"
#include "model/edit.h"
#include "schedule/explain.h"
#include "schedule/retime.h"
#include "solver/fit.h"

#include <glib/gi18n.h>

#define MOST_FITS 5

typedef struct {
  guint customer;
  guint64 revision;
  LaybyDay *day;
  LaybyPlan *plan; /* without the customer, once the thread is done */
  double saved;    /* by taking it out of its present place */
  GArray *fits;    /* LaybyFit */
} Fitting;

static void fitting_free(gpointer data) {
  Fitting *fitting = data;
  g_clear_pointer(&fitting->day, layby_day_unref);
  g_clear_pointer(&fitting->plan, layby_plan_unref);
  g_clear_pointer(&fitting->fits, g_array_unref);
  g_free(fitting);
}

static void find_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Fitting *fitting = data;
  double before = fitting->plan->totals.cost;
  layby_edit_unplan_customer(fitting->plan, fitting->customer);
  layby_plan_complete(fitting->day, fitting->plan, LAYBY_EFFORT_THOROUGH);
  fitting->saved = before - fitting->plan->totals.cost;
  fitting->fits = layby_find_fits(fitting->day, fitting->plan, fitting->customer, MOST_FITS);
  g_task_return_boolean(task, TRUE);
}

static void on_row_activated(GtkListBox *list, GtkListBoxRow *row, GTask *task) {
  const Fitting *fitting = g_task_get_task_data(task);
  GtkWindow *dialog = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(list)));
  LaybyDocument *document =
      layby_main_window_get_document(LAYBY_MAIN_WINDOW(gtk_window_get_transient_for(dialog)));
  const LaybyFit *fit = &g_array_index(fitting->fits, LaybyFit, gtk_list_box_row_get_index(row));

  if (fitting->revision == layby_document_get_revision(document)) {
    g_autoptr(LaybyPlan) plan = layby_plan_copy(fitting->plan);
    layby_fit_apply(plan, fitting->customer, fit);
    const LaybyCustomer *customer = layby_day_customer(fitting->day, fitting->customer);
    g_autofree char *label = g_strdup_printf(_("Fit in %s"), layby_place_title(&customer->place));
    layby_document_edit(document, label, NULL, NULL, plan);
  } else {
    layby_show_toast(GTK_WIDGET(dialog), _("The plan changed meanwhile. Look for places again."));
  }
  gtk_window_close(dialog);
}

static char *place_text(const Fitting *fitting, const LaybyFit *fit) {
  g_autofree char *vehicle = layby_day_vehicle_name(fitting->day, fit->vehicle);
  int index = layby_plan_find_vehicle(fitting->plan, fit->vehicle);
  if (index < 0)
    return g_strdup_printf(_("%s, on its own"), vehicle);
  if (fit->own_trip)
    return g_strdup_printf(_("%s, as an extra trip"), vehicle);
  if (fit->position == 0)
    return g_strdup_printf(_("%s, as its first stop"), vehicle);
  const LaybyRoute *route = layby_plan_route(fitting->plan, index);
  int before = layby_route_stop(route, MIN(fit->position, route->stops->len) - 1);
  const LaybyPlace *place = layby_day_stop_place(fitting->day, fit->vehicle.type, before);
  /* Translators: a vehicle, then a customer or a depot. */
  return g_strdup_printf(_("%s, after %s"), vehicle, layby_place_title(place));
}

static GtkWidget *fit_row(const Fitting *fitting, const LaybyFit *fit) {
  g_autofree char *place = place_text(fitting, fit);
  g_autofree char *cost = layby_cost_change_text(fitting->day, fit->cost - fitting->saved);
  g_autofree char *time = g_strdup_printf(_("Served at %s"), layby_clock_text(fit->served_at).text);
  g_autofree char *title = g_markup_escape_text(place, -1);
  g_autofree char *subtitle = g_markup_printf_escaped("%s · %s", time, cost);
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle,
                                "title-lines", 2, "activatable", TRUE, NULL);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_image_new_from_icon_name("go-next-symbolic"));
  return row;
}

static char *why_nowhere(const Fitting *fitting) {
  const char *nowhere = _("It fits nowhere without disturbing the plan.");
  GArray *unserved = fitting->plan->unserved;
  for (guint i = 0; i < unserved->len; i++) {
    const LaybyUnserved *entry = &g_array_index(unserved, LaybyUnserved, i);
    if (entry->customer != fitting->customer)
      continue;
    g_autofree char *reason = layby_explain_unserved(fitting->day, entry);
    g_autofree char *advice = layby_advise_unserved(fitting->day, entry);
    return g_strdup_printf("%s\n\n%s %s", nowhere, reason, advice);
  }
  return g_strdup(nowhere);
}

static void on_found(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkWindow) window = data;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(window);
  const Fitting *fitting = g_task_get_task_data(G_TASK(result));
  if (!gtk_widget_get_realized(GTK_WIDGET(dialog)))
    return;
  if (fitting->fits->len == 0) {
    g_autofree char *why = why_nowhere(fitting);
    adw_message_dialog_set_body(dialog, why);
    adw_message_dialog_set_response_label(dialog, "close", _("_Close"));
    adw_message_dialog_set_extra_child(dialog, NULL);
    return;
  }

  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                 "width-request", 380, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  for (guint i = 0; i < fitting->fits->len; i++)
    gtk_list_box_append(GTK_LIST_BOX(list),
                        fit_row(fitting, &g_array_index(fitting->fits, LaybyFit, i)));
  g_signal_connect_data(list, "row-activated", G_CALLBACK(on_row_activated), g_object_ref(result),
                        (GClosureNotify)(void *)g_object_unref, 0);
  adw_message_dialog_set_extra_child(dialog, list);
  gtk_widget_child_focus(list, GTK_DIR_TAB_FORWARD);
}

/* The customer is the selected one, whose index the document keeps true meanwhile. */
static void on_settled(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkWindow) dialog = data;
  LaybyDocument *document = LAYBY_DOCUMENT(source);
  int customer = layby_document_get_selected_customer(document);
  if (!layby_document_settle_finish(document, result, NULL) || customer < 0 ||
      !layby_document_get_plan(document)) {
    gtk_window_close(dialog);
    return;
  }
  Fitting *fitting = g_new0(Fitting, 1);
  fitting->customer = customer;
  fitting->revision = layby_document_get_revision(document);
  fitting->day = layby_day_ref(layby_document_get_day(document));
  fitting->plan = layby_document_copy_plan(document);
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_found, g_steal_pointer(&dialog));
  g_task_set_task_data(task, fitting, fitting_free);
  g_task_run_in_thread(task, find_in_thread);
}

void layby_fit_dialog_show(LaybyMainWindow *window) {
  LaybyDocument *document = layby_main_window_get_document(window);
  const LaybyCustomer *customer = layby_day_customer(
      layby_document_get_day(document), layby_document_get_selected_customer(document));
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
      GTK_WINDOW(window), NULL, _("Each is legal, and no other stop changes its place.")));
  adw_message_dialog_format_heading(dialog, _("Best Places for %s"),
                                    layby_place_title(&customer->place));
  adw_message_dialog_add_response(dialog, "close", _("_Cancel"));
  adw_message_dialog_set_extra_child(dialog,
                                     g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
  gtk_window_present(GTK_WINDOW(dialog));

  layby_document_stop_search(document);
  layby_document_settle_async(document, on_settled, g_object_ref(dialog));
}
