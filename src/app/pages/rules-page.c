/* Which drivers' hours apply, what they say, and which of them the plan breaks. */
#include "app/accessible.h"
#include "app/edits/rule-words.h"
#include "app/pages/field-row.h"
#include "app/pages/item-list.h"
#include "app/pages/pages.h"
#include "app/pages/verdict.h"

#include <glib/gi18n.h>

/* The usual choices come first. */
static const LaybyRuleSet listed_sets[LAYBY_N_RULE_SETS] = {
    LAYBY_RULES_EC,         LAYBY_RULES_EC_UK, LAYBY_RULES_GB_DOMESTIC,
    LAYBY_RULES_EC_UNSPLIT, LAYBY_RULES_NONE,
};

typedef struct {
  GtkWidget *row, *warning;
} RuleRow;

struct _LaybyRulesPage {
  LaybyPage parent_instance;
  LaybyItemList *sets;
  GtkLabel *exceptions;
  GtkWidget *options;
  AdwPreferencesGroup *words;
  LaybyVerdict *verdict;
  RuleRow rows[LAYBY_RULE_BREAK_PLACE];
};

G_DEFINE_FINAL_TYPE(LaybyRulesPage, layby_rules_page, LAYBY_TYPE_PAGE)

/* Of the routes that follow the day's rules. */
static guint count_breaking(const LaybyDay *day, const LaybyPlan *plan, LaybyRule rule) {
  guint n = 0;
  for (guint i = 0; plan && i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    gboolean breaks = FALSE;
    for (guint f = 0; f < route->faults->len; f++)
      breaks |= g_array_index(route->faults, LaybyFault, f).rule == rule;
    n += breaks && !layby_day_type(day, route->vehicle.type)->has_rules;
  }
  return n;
}

static void show_words(LaybyRulesPage *self, const LaybyDay *day, const LaybyPlan *plan) {
  for (LaybyRule rule = 0; rule < G_N_ELEMENTS(self->rows); rule++) {
    LaybyRuleWords words = layby_rule_words(day->rules, rule);
    gtk_widget_set_visible(self->rows[rule].row, words.text != NULL);
    if (!words.text)
      continue;
    guint n = count_breaking(day, plan, rule);
    g_autofree char *broken =
        g_strdup_printf(ngettext("%u route breaks this.", "%u routes break this.", n), n);
    g_autofree char *text = g_strjoin("\n", words.text, n > 0 ? broken : NULL, NULL);
    g_object_set(self->rows[rule].row, "title", words.title, "subtitle", text, NULL);
    gtk_widget_set_visible(self->rows[rule].warning, n > 0);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->words), day->rules.set != LAYBY_RULES_NONE);
}

static void show_exceptions(LaybyRulesPage *self, const LaybyDay *day) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < day->types->len; i++) {
    const LaybyVehicleType *type = layby_day_type(day, i);
    if (!type->has_rules)
      continue;
    if (text->len > 0)
      g_string_append_c(text, '\n');
    g_string_append_printf(text, _("“%s” has its own rules on the Fleet page: %s."), type->name,
                           layby_rule_set_title(type->rules.set));
  }
  gtk_label_set_text(self->exceptions, text->str);
  gtk_widget_set_visible(GTK_WIDGET(self->exceptions), text->len > 0);
}

static void layby_rules_page_update(LaybyPage *page, guint changes) {
  LaybyRulesPage *self = LAYBY_RULES_PAGE(page);
  LaybyDocument *document = layby_page_document(page);
  const LaybyDay *day = layby_document_get_day(document);
  if (changes & LAYBY_CHANGED_FIELDS) {
    for (guint i = 0; i < LAYBY_N_RULE_SETS; i++)
      if (listed_sets[i] == day->rules.set)
        layby_item_list_choose(self->sets, i);
    layby_form_show(self->options, document, 0);
    show_exceptions(self, day);
  }
  show_words(self, day, layby_document_get_plan(document));
  layby_verdict_show(self->verdict, document);
}

static void on_set_chosen(LaybyRulesPage *self) {
  LaybyRuleSet set = listed_sets[layby_item_list_get_chosen(self->sets)];
  gtk_widget_activate_action(GTK_WIDGET(self), "win.rules", "s", layby_rule_set_id(set));
}

static void layby_rules_page_class_init(LaybyRulesPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  LAYBY_PAGE_CLASS(klass)->update = layby_rules_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/pages/rules-page.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyRulesPage, sets);
  gtk_widget_class_bind_template_child(widget_class, LaybyRulesPage, exceptions);
  gtk_widget_class_bind_template_child(widget_class, LaybyRulesPage, options);
  gtk_widget_class_bind_template_child(widget_class, LaybyRulesPage, words);
  gtk_widget_class_bind_template_child(widget_class, LaybyRulesPage, verdict);
  gtk_widget_class_bind_template_callback(widget_class, on_set_chosen);
}

static void layby_rules_page_init(LaybyRulesPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));

  layby_item_list_set_length(self->sets, LAYBY_N_RULE_SETS);
  for (guint i = 0; i < LAYBY_N_RULE_SETS; i++)
    layby_item_list_set_item(self->sets, i, layby_rule_set_title(listed_sets[i]),
                             layby_rule_set_words(listed_sets[i]), FALSE);
  for (guint i = 0; i < G_N_ELEMENTS(self->rows); i++) {
    RuleRow *row = &self->rows[i];
    row->row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);
    row->warning = gtk_image_new_from_icon_name("dialog-warning-symbolic");
    gtk_widget_add_css_class(row->warning, "error");
    layby_set_accessible_name(row->warning, _("Broken"));
    adw_action_row_add_suffix(ADW_ACTION_ROW(row->row), row->warning);
    adw_preferences_group_add(self->words, row->row);
  }
}
