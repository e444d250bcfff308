#include "app/study/scenario-row.h"

#include <glib/gi18n.h>

struct _LaybyScenarioRow {
  GtkListBoxRow parent_instance;

  GtkActionable *reference, *use, *rename, *remove;
  GtkLabel *name, *rules, *verdict;
  GtkBox *figures;
  GtkWidget *buttons, *button_column;
  GtkLabel *values[LAYBY_N_HEADLINE_FIGURES], *changes[LAYBY_N_HEADLINE_FIGURES];
};

G_DEFINE_FINAL_TYPE(LaybyScenarioRow, layby_scenario_row, GTK_TYPE_LIST_BOX_ROW)

static void set_caption(GtkLabel *label, const char *text, const char *style) {
  gtk_label_set_text(label, text);
  gtk_widget_set_css_classes(GTK_WIDGET(label),
                             (const char *[]){"caption", "numeric", style, NULL});
}

static void name_button(GtkActionable *button, const char *name) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static void name_buttons(LaybyScenarioRow *self, const char *name) {
  g_autofree char *reference = g_strdup_printf(_("Measure differences from “%s”"), name);
  g_autofree char *use = g_strdup_printf(_("Use “%s”"), name);
  g_autofree char *rename = g_strdup_printf(_("Rename “%s”"), name);
  g_autofree char *remove = g_strdup_printf(_("Remove “%s”"), name);
  name_button(self->reference, reference);
  name_button(self->use, use);
  name_button(self->rename, rename);
  name_button(self->remove, remove);
}

void layby_scenario_row_show(LaybyScenarioRow *self, const LaybyScenario *scenario,
                             const LaybyFigures *reference) {
  LaybyFigures figures = layby_plan_figures(scenario->plan);
  g_autofree char *trouble = layby_figures_trouble(&figures);
  gtk_label_set_text(self->name, scenario->name);
  gtk_label_set_text(self->rules, layby_rule_set_title(scenario->day->rules.set));
  set_caption(self->verdict, trouble ? trouble : _("Legal, and everyone is served"),
              trouble ? "error" : "dim-label");
  name_buttons(self, scenario->name);

  for (LaybyFigure f = 0; f < LAYBY_N_HEADLINE_FIGURES; f++) {
    double value = figures.of[f], from = reference->of[f];
    /* A plan that is late, or leaves customers out, has not earned its savings. */
    const char *style = value > from ? "warning" : trouble ? "dim-label" : "success";
    gtk_label_set_text(self->values[f], layby_figure_text(f, value).text);
    set_caption(self->changes[f], layby_figure_change_text(f, value, from).text, style);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->changes[f]),
                                layby_percent_change_text(value, from).text);
  }
}

static void layby_scenario_row_class_init(LaybyScenarioRowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/scenario-row.ui");
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, LaybyScenarioRow, name)
  BIND(reference);
  BIND(name);
  BIND(rules);
  BIND(verdict);
  BIND(figures);
  BIND(button_column);
  BIND(buttons);
  BIND(use);
  BIND(rename);
  BIND(remove);
#undef BIND
}

static void layby_scenario_row_init(LaybyScenarioRow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

static GtkLabel *add_number(GtkWidget *cell) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, NULL);
  gtk_widget_add_css_class(label, "numeric");
  gtk_box_append(GTK_BOX(cell), label);
  return GTK_LABEL(label);
}

static void aim(GtkActionable *button, const char *action, int index) {
  gtk_actionable_set_action_target(button, "i", index);
  gtk_actionable_set_action_name(button, action);
}

GtkWidget *layby_scenario_row_new(int index, GtkSizeGroup *const *columns) {
  LaybyScenarioRow *self = g_object_new(LAYBY_TYPE_SCENARIO_ROW, NULL);
  for (LaybyFigure f = 0; f < LAYBY_N_HEADLINE_FIGURES; f++) {
    GtkWidget *cell = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    self->values[f] = add_number(cell);
    self->changes[f] = add_number(cell);
    gtk_size_group_add_widget(columns[f], cell);
    gtk_box_append(self->figures, cell);
  }
  gtk_size_group_add_widget(columns[LAYBY_N_HEADLINE_FIGURES], self->button_column);
  gtk_widget_set_visible(self->buttons, index != LAYBY_CURRENT_PLAN);

  aim(self->reference, "compare.reference", index);
  aim(self->use, "compare.use", index);
  aim(self->rename, "compare.rename", index);
  aim(self->remove, "compare.remove", index);
  return GTK_WIDGET(self);
}
