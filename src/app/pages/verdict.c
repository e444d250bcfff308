#include "app/pages/verdict.h"

#include "app/accessible.h"
#include "app/pages/page.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>

/* More rows than anyone reads would slow every stroke of the pen. */
#define MOST_ROWS 40
/* On a lower page the list would cover what is being changed, so it waits to be asked for. */
#define ROOMY_PAGE 370

typedef struct {
  LaybyVehicle vehicle;
  int stop;
} Culprit;

struct _LaybyVerdict {
  GtkBox parent_instance;
  GtkImage *icon;
  GtkLabel *headline;
  GtkButton *unfold;
  GtkWidget *scroller;
  GtkListBox *list;

  LaybyDocument *document;
  Culprit culprits[MOST_ROWS];
  gboolean asked, unfolded; /* the planner has folded or unfolded the list */
  guint n_rows;             /* in use; the list keeps the others hidden */
};

typedef struct {
  guint late, illegal_routes, others;
} Tally;

G_DEFINE_FINAL_TYPE(LaybyVerdict, layby_verdict, GTK_TYPE_BOX)

static void add_row(LaybyVerdict *self, const char *text, Culprit culprit) {
  if (!gtk_list_box_get_row_at_index(self->list, (int)self->n_rows))
    gtk_list_box_append(self->list, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE,
                                                 "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, (int)self->n_rows);
  gtk_label_set_text(GTK_LABEL(gtk_list_box_row_get_child(row)), text);
  layby_set_accessible_name(row, text);
  gtk_widget_show(GTK_WIDGET(row));
  self->culprits[self->n_rows++] = culprit;
}

/* `route` is NULL for the faults of the plan as a whole. */
static void add_faults(LaybyVerdict *self, const LaybyRoute *route, const GArray *faults,
                       Tally *tally) {
  const LaybyDay *day = layby_document_get_day(self->document);
  gboolean illegal = FALSE;
  for (guint i = 0; i < faults->len; i++) {
    const LaybyFault *fault = &g_array_index(faults, LaybyFault, i);
    if (fault->rule == LAYBY_RULE_WINDOW)
      tally->late++;
    else if (fault->rule <= LAYBY_RULE_BREAK_PLACE)
      illegal = TRUE;
    else
      tally->others++;
    if (self->n_rows == MOST_ROWS)
      continue;
    g_autofree char *sentence = layby_explain_fault(day, route, fault);
    g_autofree char *vehicle = route ? layby_day_vehicle_name(day, route->vehicle) : NULL;
    g_autofree char *text = route ? g_strdup_printf(_("%s: %s"), vehicle, sentence) : NULL;
    add_row(self, route ? text : sentence,
            route ? (Culprit){route->vehicle, fault->stop} : (Culprit){.stop = LAYBY_DEPOT});
  }
  tally->illegal_routes += illegal;
}

static void add_sentence(GString *text, const char *format, guint n) {
  if (n == 0)
    return;
  if (text->len > 0)
    g_string_append_c(text, ' ');
  g_string_append_printf(text, format, n);
}

static char *word_headline(const LaybyPlan *plan, Tally tally) {
  if (!plan || plan->routes->len == 0)
    return g_strdup(_("Once there is a plan, changes here re-time it."));
  GString *text = g_string_new(NULL);
  add_sentence(text,
               ngettext("%u delivery would run late.", "%u deliveries would run late.", tally.late),
               tally.late);
  add_sentence(text,
               ngettext("%u route breaks the drivers’ hours.",
                        "%u routes break the drivers’ hours.", tally.illegal_routes),
               tally.illegal_routes);
  add_sentence(text,
               text->len > 0
                   ? ngettext("%u other fault.", "%u other faults.", tally.others)
                   : ngettext("The plan has %u fault.", "The plan has %u faults.", tally.others),
               tally.others);
  if (text->len == 0)
    g_string_append(text, _("The plan is legal and on time."));
  return g_string_free(text, FALSE);
}

static void show_list(LaybyVerdict *self) {
  if (!self->asked)
    self->unfolded = gtk_widget_get_height(gtk_widget_get_parent(GTK_WIDGET(self))) >= ROOMY_PAGE;
  gtk_button_set_label(self->unfold, self->unfolded ? _("Hide") : _("Show"));
  gtk_widget_set_visible(GTK_WIDGET(self->unfold), self->n_rows > 0);
  gtk_widget_set_visible(self->scroller, self->n_rows > 0 && self->unfolded);
}

static void on_unfold(LaybyVerdict *self) {
  self->asked = TRUE;
  self->unfolded = !self->unfolded;
  show_list(self);
}

void layby_verdict_show(LaybyVerdict *self, LaybyDocument *document) {
  g_set_object(&self->document, document);
  const LaybyPlan *plan = layby_document_get_plan(document);
  guint n_before = self->n_rows;
  Tally tally = {0};
  self->n_rows = 0;
  for (guint i = 0; plan && i < plan->routes->len; i++)
    add_faults(self, layby_plan_route(plan, i), layby_plan_route(plan, i)->faults, &tally);
  if (plan)
    add_faults(self, NULL, plan->faults, &tally);
  for (guint i = self->n_rows; i < n_before; i++)
    gtk_widget_hide(GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, (int)i)));

  g_autofree char *headline = word_headline(plan, tally);
  gboolean planned = plan && plan->routes->len > 0, faulty = self->n_rows > 0;
  gtk_label_set_text(self->headline, headline);
  gtk_image_set_from_icon_name(self->icon, faulty    ? "dialog-warning-symbolic"
                                           : planned ? "object-select-symbolic"
                                                     : "dialog-information-symbolic");
  GtkWidget *line = gtk_widget_get_parent(GTK_WIDGET(self->headline));
  layby_set_css_class(line, "error", faulty);
  layby_set_css_class(line, "success", planned && !faulty);
  layby_set_css_class(line, "dim-label", !planned);
  show_list(self);
}

static void on_row_activated(LaybyVerdict *self, GtkListBoxRow *row) {
  Culprit culprit = self->culprits[gtk_list_box_row_get_index(row)];
  layby_document_select_stop(self->document, culprit.vehicle, culprit.stop);
}

static void layby_verdict_finalize(GObject *object) {
  g_clear_object(&LAYBY_VERDICT(object)->document);
  G_OBJECT_CLASS(layby_verdict_parent_class)->finalize(object);
}

static void layby_verdict_class_init(LaybyVerdictClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_verdict_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/pages/verdict.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyVerdict, icon);
  gtk_widget_class_bind_template_child(widget_class, LaybyVerdict, headline);
  gtk_widget_class_bind_template_child(widget_class, LaybyVerdict, unfold);
  gtk_widget_class_bind_template_child(widget_class, LaybyVerdict, scroller);
  gtk_widget_class_bind_template_child(widget_class, LaybyVerdict, list);
  gtk_widget_class_bind_template_callback(widget_class, on_unfold);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void layby_verdict_init(LaybyVerdict *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
