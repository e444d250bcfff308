#include "io/roads/locate.h"

#include "io/roads/nominatim.h"
#include "io/roads/postcodes.h"
#include "model/error.h"
#include "model/leg.h"

#include <glib/gi18n.h>

/* More than a lorry can go out and back in a day. */
#define FAR_KM 400

static void match_clear(gpointer match) {
  g_free(((LaybyMatch *)match)->label);
}

LaybyLookup *layby_lookup_new(void) {
  LaybyLookup *lookup = g_new(LaybyLookup, 1);
  *lookup = (LaybyLookup){LAYBY_LOOKUP_NOT_FOUND, g_array_new(FALSE, FALSE, sizeof(LaybyMatch))};
  g_array_set_clear_func(lookup->matches, match_clear);
  return lookup;
}

void layby_lookup_add(LaybyLookup *lookup, const char *label, LaybyPoint point) {
  LaybyMatch match = {g_strdup(label), point};
  for (char *c = match.label; *c; c++)
    if (g_ascii_iscntrl(*c))
      *c = ' ';
  g_array_append_val(lookup->matches, match);
}

void layby_lookup_free(LaybyLookup *lookup) {
  g_array_unref(lookup->matches);
  g_free(lookup);
}

const char *layby_verdict_describe(LaybyVerdict verdict) {
  static const char *const sentences[] = {
      [LAYBY_LOOKUP_SURE] = N_("The address was found."),
      [LAYBY_LOOKUP_SEVERAL] = N_("The address fits several places."),
      [LAYBY_LOOKUP_VAGUE] = N_("Only a town, a district or a long road was found."),
      [LAYBY_LOOKUP_FAR] = N_("The match is far from the rest of the day."),
      [LAYBY_LOOKUP_NOT_FOUND] = N_("The address was not found."),
  };
  return _(sentences[verdict]);
}

guint layby_day_count_unlocated(const LaybyDay *day) {
  guint n = 0;
  for (guint i = 0; i < layby_day_n_places(day); i++)
    n += layby_day_place(day, i)->unlocated != FALSE;
  return n;
}

static LaybyPoint likeliest(const LaybyLookup *lookup) {
  return g_array_index(lookup->matches, LaybyMatch, 0).point;
}

static GPtrArray *list_addresses(const LaybyDay *day, GHashTable *lookups) {
  GPtrArray *addresses = g_ptr_array_new();
  for (guint i = 0; i < layby_day_n_places(day); i++) {
    const LaybyPlace *place = layby_day_place(day, i);
    if (place->unlocated && *place->address && !g_hash_table_contains(lookups, place->address)) {
      g_hash_table_insert(lookups, g_strdup(place->address), layby_lookup_new());
      g_ptr_array_add(addresses, place->address);
    }
  }
  return addresses;
}

/* Verdicts are listed from best to worst, and the table keeps its match on a tie of doubts. */
static void keep_better(GHashTable *lookups, const char *address, LaybyLookup *lookup) {
  const LaybyLookup *known = g_hash_table_lookup(lookups, address);
  if (lookup->verdict < known->verdict || lookup->verdict == LAYBY_LOOKUP_SURE)
    g_hash_table_insert(lookups, g_strdup(address), lookup);
  else
    layby_lookup_free(lookup);
}

/* A match is far if no place with coordinates is near it. Where the day has none at all, the other
 * matches stand in for them. */
static void doubt_far_matches(const LaybyDay *day, GHashTable *lookups) {
  g_autoptr(GArray) known = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  for (guint i = 0; i < layby_day_n_places(day); i++)
    if (!layby_day_place(day, i)->unlocated)
      g_array_append_val(known, layby_day_place(day, i)->point);
  guint enough = known->len ? 1 : 2;

  g_autoptr(GPtrArray) sure = g_ptr_array_new();
  GHashTableIter iter;
  g_hash_table_iter_init(&iter, lookups);
  for (LaybyLookup *lookup; g_hash_table_iter_next(&iter, NULL, (gpointer *)&lookup);) {
    if (lookup->verdict != LAYBY_LOOKUP_SURE)
      continue;
    g_ptr_array_add(sure, lookup);
    if (enough == 2)
      g_array_append_val(known, g_array_index(lookup->matches, LaybyMatch, 0).point);
  }
  for (guint i = 0; known->len >= enough && i < sure->len; i++) {
    LaybyLookup *lookup = g_ptr_array_index(sure, i);
    guint near = 0;
    for (guint k = 0; k < known->len && near < enough; k++)
      near += layby_day_crow_distance(day, likeliest(lookup), g_array_index(known, LaybyPoint, k)) <
              FAR_KM;
    if (near < enough)
      lookup->verdict = LAYBY_LOOKUP_FAR;
  }
}

GHashTable *layby_look_up_addresses(const LaybyDay *day, LaybyServer *geocoder,
                                    const char *postcodes, const LaybyWatch *watch,
                                    GError **error) {
  g_autoptr(GHashTable) lookups =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)layby_lookup_free);
  g_autoptr(GPtrArray) addresses = list_addresses(day, lookups);
  if (addresses->len > 0 && !day->geographic) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED,
                _("Addresses give latitudes and longitudes, but this day has x and y."));
    return NULL;
  }

  /* The table goes first so that a fault in it shows before minutes are spent on the server. */
  if (postcodes && addresses->len > 0) {
    g_autoptr(GPtrArray) found =
        layby_postcodes_look_up(postcodes, addresses, watch->cancellable, error);
    if (!found)
      return NULL;
    for (guint i = 0; i < addresses->len; i++)
      keep_better(lookups, g_ptr_array_index(addresses, i), g_ptr_array_index(found, i));
  }
  for (guint i = 0; geocoder && i < addresses->len; i++) {
    const char *address = g_ptr_array_index(addresses, i);
    layby_watch_report(watch, i, addresses->len);
    LaybyLookup *lookup =
        layby_nominatim_look_up(geocoder, day, address, watch->cancellable, error);
    if (!lookup)
      return NULL;
    keep_better(lookups, address, lookup);
  }
  layby_watch_report(watch, addresses->len, addresses->len);
  doubt_far_matches(day, lookups);
  return g_steal_pointer(&lookups);
}

guint layby_day_locate(LaybyDay *day, GHashTable *lookups, gboolean doubtful_too) {
  guint moved = 0;
  for (guint i = 0; i < layby_day_n_places(day); i++) {
    const LaybyPlace *place = layby_day_place(day, i);
    const LaybyLookup *lookup =
        place->unlocated ? g_hash_table_lookup(lookups, place->address) : NULL;
    if (!lookup || lookup->matches->len == 0 ||
        (lookup->verdict != LAYBY_LOOKUP_SURE && !doubtful_too))
      continue;
    LaybyPlace *own = layby_day_edit_place(day, i);
    int row = own->matrix_row;
    layby_place_move(own, likeliest(lookup));
    /* Until there is a matrix, the row only tells the place's position in its file. */
    if (!day->matrix)
      own->matrix_row = row;
    moved++;
  }
  return moved;
}
