#include "app/roads/fetcher.h"

#include "io/roads/osrm.h"

#include <glib/gi18n.h>

#define PROGRESS_MS 100
#define MAX_FAR_LINES 3

struct _LaybyFetcher {
  GObject parent_instance;
  LaybyDocument *document;
  LaybyFetchStatus status;
  LaybyJob *job;
  guint ticker;
  GHashTable *lookups; /* NULL until there has been a look-up */
};

G_DEFINE_FINAL_TYPE(LaybyFetcher, layby_fetcher, G_TYPE_OBJECT)

LaybyDocument *layby_fetcher_get_document(LaybyFetcher *self) {
  return self->document;
}

const LaybyFetchStatus *layby_fetcher_get_status(LaybyFetcher *self) {
  return &self->status;
}

const LaybyLookup *layby_fetcher_get_lookup(LaybyFetcher *self, const char *address) {
  return self->lookups ? g_hash_table_lookup(self->lookups, address) : NULL;
}

static void forget(LaybyFetcher *self) {
  g_clear_pointer(&self->job, layby_job_cancel);
  g_clear_handle_id(&self->ticker, g_source_remove);
  g_free(self->status.error);
  g_free(self->status.far);
  self->status = (LaybyFetchStatus){0};
}

void layby_fetcher_reset(LaybyFetcher *self) {
  forget(self);
  g_signal_emit_by_name(self, "changed");
}

static gboolean fetch_matrix(LaybyJob *job, LaybyServer *server, GError **error) {
  job->new_day = layby_osrm_fetch_matrix(server, job->day, job->far, &job->watch, error);
  return job->new_day != NULL;
}

static gboolean look_up(LaybyJob *job, LaybyServer *server, GError **error) {
  job->lookups = layby_look_up_addresses(job->day, server, job->postcodes, &job->watch, error);
  return job->lookups != NULL;
}

static int furthest_first(gconstpointer a, gconstpointer b) {
  const LaybyFarPlace *x = a, *y = b;
  return (x->km < y->km) - (x->km > y->km);
}

/* Selects the customers too, which is how the planner finds those that there is no room to name. */
static char *point_out_far_places(LaybyFetcher *self, const LaybyDay *day, GArray *far) {
  g_array_sort(far, furthest_first);
  GString *text = g_string_new(NULL);
  g_autoptr(GArray) customers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < far->len; i++) {
    LaybyFarPlace place = g_array_index(far, LaybyFarPlace, i);
    guint customer = place.place - day->depots->len;
    if (place.place >= day->depots->len)
      g_array_append_val(customers, customer);
    if (i < MAX_FAR_LINES) {
      g_autofree char *line = layby_far_place_describe(day, place);
      g_string_append_printf(text, "%s%s", i ? "\n" : "", line);
    }
  }
  if (far->len > MAX_FAR_LINES) {
    guint more = far->len - MAX_FAR_LINES;
    g_string_append_c(text, '\n');
    g_string_append_printf(text,
                           ngettext("%u more place is far from a road, and is selected too.",
                                    "%u more places are far from a road, and are selected too.",
                                    more),
                           more);
  }
  layby_document_select_customers(self->document, (const guint *)customers->data, customers->len);
  return g_string_free(text, FALSE);
}

static void take_matrix(LaybyFetcher *self, const LaybyJob *job) {
  /* The day was edited meanwhile. All that still holds is in the cache. */
  if (job->day != layby_document_get_day(self->document)) {
    layby_fetcher_start(self, LAYBY_SERVICE_ROADS, self->status.then_plan);
    return;
  }
  layby_document_edit(self->document, _("Fetch road distances"), NULL, job->new_day, NULL);
  if (job->far->len > 0)
    self->status.far = point_out_far_places(self, job->new_day, job->far);
  g_signal_emit_by_name(self, "changed");
  if (self->status.then_plan)
    g_signal_emit_by_name(self, "plan");
}

static void take_lookups(LaybyFetcher *self, const LaybyJob *job) {
  g_clear_pointer(&self->lookups, g_hash_table_unref);
  self->lookups = g_hash_table_ref(job->lookups);
  g_autoptr(LaybyDay) day = layby_document_copy_day(self->document);
  if (layby_day_locate(day, self->lookups, FALSE) > 0)
    layby_document_edit(self->document, _("Look up addresses"), NULL, day, NULL);
  g_signal_emit_by_name(self, "changed");
  g_signal_emit_by_name(self, "looked-up");
}

static void on_finished(LaybyJob *job, const GError *error, gpointer data) {
  LaybyFetcher *self = data;
  self->job = NULL;
  self->status.busy = FALSE;
  g_clear_handle_id(&self->ticker, g_source_remove);
  if (error) {
    self->status.error = g_utf8_make_valid(error->message, -1);
    g_signal_emit_by_name(self, "changed");
  } else if (job->new_day) {
    take_matrix(self, job);
  } else {
    take_lookups(self, job);
  }
}

static gboolean report_progress(gpointer data) {
  LaybyFetcher *self = data;
  self->status.done = g_atomic_int_get(&self->job->done);
  self->status.total = g_atomic_int_get(&self->job->total);
  g_signal_emit_by_name(self, "changed");
  return G_SOURCE_CONTINUE;
}

void layby_fetcher_start(LaybyFetcher *self, LaybyService service, gboolean then_plan) {
  forget(self);
  if (layby_service_is_chosen(service)) {
    self->status = (LaybyFetchStatus){.service = service, .busy = TRUE, .then_plan = then_plan};
    self->job = layby_job_new(service, layby_document_get_day(self->document), NULL);
    layby_job_start(self->job, service == LAYBY_SERVICE_ROADS ? fetch_matrix : look_up, on_finished,
                    self);
    self->ticker = g_timeout_add(PROGRESS_MS, report_progress, self);
  }
  g_signal_emit_by_name(self, "changed");
}

static void on_document_changed(LaybyFetcher *self, LaybyChanges changes) {
  if (changes & LAYBY_CHANGED_PROJECT) {
    g_clear_pointer(&self->lookups, g_hash_table_unref);
    layby_fetcher_reset(self);
  } else if (self->status.far && !layby_document_get_day(self->document)->matrix) {
    layby_fetcher_reset(self);
  }
}

static void layby_fetcher_finalize(GObject *object) {
  LaybyFetcher *self = LAYBY_FETCHER(object);
  forget(self);
  g_clear_pointer(&self->lookups, g_hash_table_unref);
  g_object_unref(self->document);
  G_OBJECT_CLASS(layby_fetcher_parent_class)->finalize(object);
}

static void layby_fetcher_class_init(LaybyFetcherClass *klass) {
  static const char *const signals[] = {"changed", "plan", "looked-up"};
  G_OBJECT_CLASS(klass)->finalize = layby_fetcher_finalize;
  for (guint i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_new(signals[i], LAYBY_TYPE_FETCHER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void layby_fetcher_init(LaybyFetcher *self) {
}

LaybyFetcher *layby_fetcher_new(LaybyDocument *document) {
  LaybyFetcher *self = g_object_new(LAYBY_TYPE_FETCHER, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  return self;
}
