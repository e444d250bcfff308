#include "app/study/compare-window.h"

#include "app/dialogs.h"
#include "app/study/inquiry.h"
#include "app/study/scenario-row.h"

#include <glib/gi18n.h>

#define N_COLUMNS (LAYBY_N_HEADLINE_FIGURES + 1)
#define ALL_QUESTIONS ((1U << LAYBY_N_QUESTIONS) - 1)

struct _LaybyCompareWindow {
  AdwWindow parent_instance;

  LaybyMainWindow *main_window;
  LaybyDocument *document;
  LaybyInquiry *inquiry;
  GSimpleActionGroup *actions;
  GtkSizeGroup *columns[N_COLUMNS];
  GtkLabel *headings[LAYBY_N_HEADLINE_FIGURES];
  int reference; /* a scenario's index, or LAYBY_CURRENT_PLAN */

  /* From the template */
  GtkStack *screens;
  GtkBox *heading_box;
  GtkWidget *button_heading;
  GtkListBox *list;
  GMenu *questions_menu;
  GtkRevealer *asking_bar;
  GtkLabel *asking_label;
  GtkProgressBar *progress;
};

G_DEFINE_FINAL_TYPE(LaybyCompareWindow, layby_compare_window, ADW_TYPE_WINDOW)

static GPtrArray *scenarios(LaybyCompareWindow *self) {
  return layby_document_get_project(self->document)->scenarios;
}

/* NULL if there is none at that index. */
static const LaybyScenario *scenario_at(LaybyCompareWindow *self, int index) {
  return (guint)index < scenarios(self)->len ? g_ptr_array_index(scenarios(self), index) : NULL;
}

static GSimpleAction *find_action(LaybyCompareWindow *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name));
}

/* Rows are kept from one change to the next, and with them the keyboard's focus. */
static void show_row(LaybyCompareWindow *self, int index, const LaybyScenario *scenario,
                     const LaybyFigures *reference) {
  if (!gtk_list_box_get_row_at_index(self->list, index + 1))
    gtk_list_box_append(self->list, layby_scenario_row_new(index, self->columns));
  GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, index + 1);
  gtk_widget_set_visible(GTK_WIDGET(row), scenario != NULL);
  if (scenario)
    layby_scenario_row_show(LAYBY_SCENARIO_ROW(row), scenario, reference);
}

static void update_table(LaybyCompareWindow *self) {
  const LaybyDay *day = layby_document_get_day(self->document);
  const LaybyPlan *plan = layby_document_get_plan(self->document);
  int n = (int)scenarios(self)->len;
  gtk_stack_set_visible_child_name(self->screens, n > 0 ? "table" : "empty");
  if (n == 0)
    return;

  g_autoptr(LaybyScenario) current = plan ? layby_scenario_new(_("Current plan"), day, plan) : NULL;
  int chosen = scenario_at(self, self->reference) ? self->reference : plan ? LAYBY_CURRENT_PLAN : 0;
  LaybyFigures reference =
      layby_plan_figures(chosen == LAYBY_CURRENT_PLAN ? plan : scenario_at(self, chosen)->plan);
  g_simple_action_set_state(find_action(self, "reference"), g_variant_new_int32(chosen));

  show_row(self, LAYBY_CURRENT_PLAN, current, &reference);
  for (int i = 0; i < n || gtk_list_box_get_row_at_index(self->list, i + 1); i++)
    show_row(self, i, scenario_at(self, i), &reference);
  for (LaybyFigure f = 0; f < LAYBY_N_HEADLINE_FIGURES; f++)
    gtk_label_set_text(self->headings[f], layby_figure_title(f));
  /* Translators: the heading of a column, with the currency: “Cost, GBP”. */
  g_autofree char *cost = g_strdup_printf(_("Cost, %s"), day->currency);
  if (*day->currency)
    gtk_label_set_text(self->headings[LAYBY_FIGURE_COST], cost);
}

static char *question_action(LaybyQuestion question) {
  return g_strdup_printf("ask-%d", question);
}

static void update_actions(LaybyCompareWindow *self) {
  const LaybyDay *day = layby_document_get_day(self->document);
  const LaybyPlan *plan = layby_document_get_plan(self->document);
  gboolean can_ask = !layby_inquiry_is_running(self->inquiry) && day->customers->len > 0;
  g_simple_action_set_enabled(find_action(self, "ask-all"), can_ask);
  g_simple_action_set_enabled(find_action(self, "keep"), plan != NULL);
  for (LaybyQuestion question = 0; question < LAYBY_N_QUESTIONS; question++) {
    g_autofree char *name = question_action(question);
    g_simple_action_set_enabled(find_action(self, name),
                                can_ask && plan && !layby_question_obstacle(question, day, plan));
  }
}

static void on_document_changed(LaybyCompareWindow *self, LaybyChanges changes) {
  if (changes & LAYBY_CHANGED_PROJECT)
    self->reference = LAYBY_CURRENT_PLAN;
  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    return;
  update_table(self);
  update_actions(self);
}

static void on_inquiry_changed(LaybyCompareWindow *self) {
  gboolean running = layby_inquiry_is_running(self->inquiry);
  gtk_revealer_set_reveal_child(self->asking_bar, running);
  update_actions(self);
  if (!running)
    return;
  const char *question = layby_inquiry_get_question(self->inquiry);
  g_autofree char *text = question ? g_strdup_printf(_("Planning: %s"), question)
                                   : g_strdup(_("Planning the day as it stands"));
  gtk_label_set_text(self->asking_label, text);
  gtk_progress_bar_set_fraction(self->progress, layby_inquiry_get_progress(self->inquiry));
}

static void on_answered(LaybyCompareWindow *self, guint question) {
  if (question != LAYBY_QUESTION_SEARCH_AGAIN)
    return;
  self->reference =
      layby_find_answer(layby_document_get_project(self->document), layby_question_title(question));
  update_table(self);
}

static void on_inquiry_ended(LaybyCompareWindow *self, const GError *error) {
  gboolean showing = gtk_widget_get_visible(GTK_WIDGET(self));
  GtkWidget *main_window = GTK_WIDGET(self->main_window);
  if (error)
    layby_show_error(showing ? GTK_WIDGET(self) : main_window, _("The Question Has No Answer"),
                     error);
  else if (!showing)
    layby_show_toast_with_action(main_window, _("The questions are answered"), _("_Compare"),
                                 "win.compare");
}

static void ask(LaybyCompareWindow *self, guint questions) {
  LaybySearch search = layby_main_window_get_search(self->main_window);
  layby_inquiry_start(self->inquiry, questions, &search);
}

static void ask_all(GSimpleAction *action, GVariant *parameter, gpointer self) {
  ask(self, ALL_QUESTIONS);
}

static void ask_one(GSimpleAction *action, GVariant *parameter, gpointer self) {
  ask(self, 1U << GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(action), "question")));
}

static void stop(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyCompareWindow *self = data;
  layby_inquiry_stop(self->inquiry);
}

static void choose_reference(GSimpleAction *action, GVariant *index, gpointer data) {
  LaybyCompareWindow *self = data;
  self->reference = g_variant_get_int32(index);
  update_table(self);
}

static void use_scenario(GSimpleAction *action, GVariant *index, gpointer data) {
  LaybyCompareWindow *self = data;
  const LaybyScenario *scenario = scenario_at(self, g_variant_get_int32(index));
  if (!scenario)
    return;
  g_autofree char *label = g_strdup_printf(_("Use the scenario “%s”"), scenario->name);
  g_autofree char *done = g_strdup_printf(_("“%s” is now the current plan"), scenario->name);
  layby_document_adopt(self->document, label, scenario->day, scenario->plan);
  gtk_widget_hide(GTK_WIDGET(self));
  layby_show_toast_with_action(GTK_WIDGET(self->main_window), done, _("_Undo"), "win.undo");
}

static void remove_scenario(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyCompareWindow *self = data;
  int index = g_variant_get_int32(parameter);
  if (!scenario_at(self, index))
    return;
  g_autofree char *label =
      g_strdup_printf(_("Remove the scenario “%s”"), scenario_at(self, index)->name);
  g_autoptr(LaybyProject) project = layby_project_copy(layby_document_get_project(self->document));
  g_ptr_array_remove_index(project->scenarios, index);
  if (self->reference >= index)
    self->reference = self->reference == index ? LAYBY_CURRENT_PLAN : self->reference - 1;
  layby_document_set_scenarios(self->document, label, project);
}

static void on_named(AdwMessageDialog *dialog, const char *response, LaybyCompareWindow *self) {
  GtkEditable *entry = GTK_EDITABLE(adw_message_dialog_get_extra_child(dialog));
  g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
  int index = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(dialog), "index"));
  g_autoptr(LaybyProject) project = layby_project_copy(layby_document_get_project(self->document));
  if (!*name || !scenario_at(self, index))
    return;
  LaybyScenario *scenario = g_ptr_array_index(project->scenarios, index);
  g_autofree char *label = g_strdup_printf(_("Rename the scenario “%s”"), scenario->name);
  g_free(scenario->name);
  scenario->name = g_steal_pointer(&name);
  layby_document_set_scenarios(self->document, label, project);
}

static void rename_scenario(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyCompareWindow *self = data;
  int index = g_variant_get_int32(parameter);
  if (!scenario_at(self, index))
    return;
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Name the Scenario"), NULL));
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", scenario_at(self, index)->name,
                                  "activates-default", TRUE, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Name"),
                                 -1);
  adw_message_dialog_set_extra_child(dialog, entry);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "rename", _("_Rename"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "rename", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "rename");
  g_object_set_data(G_OBJECT(dialog), "index", GINT_TO_POINTER(index));
  g_signal_connect_object(dialog, "response::rename", G_CALLBACK(on_named), self, 0);
  gtk_window_present(GTK_WINDOW(dialog));
  gtk_widget_grab_focus(entry);
}

static void on_settled(GObject *source, GAsyncResult *result, gpointer data) {
  LaybyDocument *document = LAYBY_DOCUMENT(source);
  if (!layby_document_settle_finish(document, result, NULL) || !layby_document_get_plan(document))
    return;
  g_autoptr(LaybyProject) project = layby_project_copy(layby_document_get_project(document));
  g_autofree char *name = layby_name_kept_plan(project);
  g_ptr_array_add(project->scenarios, layby_scenario_new(name, project->day, project->plan));
  layby_document_set_scenarios(document, _("Keep the plan as a scenario"), project);
}

static void keep(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyCompareWindow *self = data;
  layby_document_settle_async(self->document, on_settled, NULL);
}

static void layby_compare_window_show(GtkWidget *widget) {
  LaybyCompareWindow *self = LAYBY_COMPARE_WINDOW(widget);
  update_table(self);
  update_actions(self);
  GTK_WIDGET_CLASS(layby_compare_window_parent_class)->show(widget);
}

static void layby_compare_window_unrealize(GtkWidget *widget) {
  LaybyCompareWindow *self = LAYBY_COMPARE_WINDOW(widget);
  g_signal_handlers_disconnect_by_data(self->document, self);
  g_signal_handlers_disconnect_by_data(self->inquiry, self);
  layby_inquiry_stop(self->inquiry);
  GTK_WIDGET_CLASS(layby_compare_window_parent_class)->unrealize(widget);
}

static void layby_compare_window_finalize(GObject *object) {
  LaybyCompareWindow *self = LAYBY_COMPARE_WINDOW(object);
  g_object_unref(self->inquiry);
  g_object_unref(self->document);
  g_object_unref(self->actions);
  for (guint i = 0; i < N_COLUMNS; i++)
    g_object_unref(self->columns[i]);
  G_OBJECT_CLASS(layby_compare_window_parent_class)->finalize(object);
}

static void layby_compare_window_class_init(LaybyCompareWindowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_compare_window_finalize;
  widget_class->show = layby_compare_window_show;
  widget_class->unrealize = layby_compare_window_unrealize;

  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/compare-window.ui");
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, LaybyCompareWindow, name)
  BIND(screens);
  BIND(heading_box);
  BIND(button_heading);
  BIND(list);
  BIND(questions_menu);
  BIND(asking_bar);
  BIND(asking_label);
  BIND(progress);
#undef BIND
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void add_columns(LaybyCompareWindow *self) {
  for (guint i = 0; i < N_COLUMNS; i++)
    self->columns[i] = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  for (LaybyFigure f = 0; f < LAYBY_N_HEADLINE_FIGURES; f++) {
    self->headings[f] = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "width-chars", 7, NULL);
    gtk_size_group_add_widget(self->columns[f], GTK_WIDGET(self->headings[f]));
    gtk_box_append(self->heading_box, GTK_WIDGET(self->headings[f]));
  }
  gtk_size_group_add_widget(self->columns[LAYBY_N_HEADLINE_FIGURES], self->button_heading);
}

static void add_questions(LaybyCompareWindow *self) {
  for (LaybyQuestion question = 0; question < LAYBY_N_QUESTIONS; question++) {
    g_autofree char *name = question_action(question);
    g_autofree char *detailed = g_strconcat("compare.", name, NULL);
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), &(GActionEntry){name, ask_one}, 1,
                                    self);
    g_object_set_data(G_OBJECT(find_action(self, name)), "question", GUINT_TO_POINTER(question));
    g_menu_append(self->questions_menu, layby_question_title(question), detailed);
  }
}

static void layby_compare_window_init(LaybyCompareWindow *self) {
  static const GActionEntry actions[] = {
      {"ask-all", ask_all},
      {"stop", stop},
      {"keep", keep},
      {"reference", NULL, "i", "-1", choose_reference},
      {"use", use_scenario, "i"},
      {"rename", rename_scenario, "i"},
      {"remove", remove_scenario, "i"},
  };
  gtk_widget_init_template(GTK_WIDGET(self));
  self->reference = LAYBY_CURRENT_PLAN;
  self->actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  add_questions(self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "compare", G_ACTION_GROUP(self->actions));
  add_columns(self);
}

GtkWindow *layby_compare_window_new(LaybyMainWindow *main_window) {
  LaybyCompareWindow *self = g_object_new(LAYBY_TYPE_COMPARE_WINDOW, NULL);
  self->main_window = main_window;
  self->document = g_object_ref(layby_main_window_get_document(main_window));
  self->inquiry = layby_inquiry_new(self->document);
  g_signal_connect_swapped(self->document, "changed", G_CALLBACK(on_document_changed), self);
  g_signal_connect_swapped(self->inquiry, "changed", G_CALLBACK(on_inquiry_changed), self);
  g_signal_connect_swapped(self->inquiry, "answered", G_CALLBACK(on_answered), self);
  g_signal_connect_swapped(self->inquiry, "ended", G_CALLBACK(on_inquiry_ended), self);
  return GTK_WINDOW(self);
}
