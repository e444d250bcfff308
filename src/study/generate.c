#include "study/generate.h"

#include "model/error.h"
#include "study/random.h"

#include <glib/gi18n.h>

#define SIDE LAYBY_GENERATED_SIDE
#define SPEED 48.0
#define SERVICE 6.0
#define CLUSTER_SPREAD 0.7 /* km: the standard deviation around a cluster's centre */
#define CLUSTER_INSET 2.0  /* km from the edge to the nearest centre */

static const LaybyWindow opening_hours = {9 * 60, 19 * 60};
static const double slot_minutes[LAYBY_N_SLOTS] = {0, 300, 120, 60};
static const char *const pattern_ids[] = {"random", "cluster", "mixed", NULL};
static const char *const slots_ids[] = {"none", "half-day", "2h", "1h", NULL};

static gboolean parse_choice(const char *const *ids, const char *value, guint *choice,
                             GError **error) {
  for (guint i = 0; ids[i]; i++) {
    if (g_str_equal(ids[i], value)) {
      *choice = i;
      return TRUE;
    }
  }
  g_autofree char *expected = g_strjoinv(", ", (GStrv)ids);
  g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID, _("“%s” is not one of %s"), value, expected);
  return FALSE;
}

gboolean layby_recipe_set(LaybyRecipe *recipe, const char *name, const char *value,
                          GError **error) {
  if (g_str_equal(name, "pattern"))
    return parse_choice(pattern_ids, value, &recipe->pattern, error);
  if (g_str_equal(name, "windows"))
    return parse_choice(slots_ids, value, &recipe->windows, error);
  if (g_str_equal(name, "seed"))
    return g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT64, &recipe->seed, error);

  g_return_val_if_fail(g_str_equal(name, "customers"), FALSE);
  guint64 customers;
  if (!g_ascii_string_to_unsigned(value, 10, 1, LAYBY_MAX_CUSTOMERS, &customers, error))
    return FALSE;
  recipe->customers = (guint)customers;
  return TRUE;
}

static LaybyPoint draw_anywhere(GRand *random, double inset) {
  LaybyPoint point;
  point.x = g_rand_double_range(random, inset, SIDE - inset);
  point.y = g_rand_double_range(random, inset, SIDE - inset);
  return point;
}

/* Normally distributed around `centre`, and inside the square. */
static LaybyPoint draw_near(GRand *random, LaybyPoint centre) {
  for (;;) {
    double radius = CLUSTER_SPREAD * sqrt(2 * layby_random_exponential(random));
    double angle = g_rand_double_range(random, 0, 2 * G_PI);
    LaybyPoint point = {centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
    if (point.x >= 0 && point.x <= SIDE && point.y >= 0 && point.y <= SIDE)
      return point;
  }
}

static LaybyPoint to_the_metre(LaybyPoint point) {
  return (LaybyPoint){round(point.x * 1000) / 1000, round(point.y * 1000) / 1000};
}

/* Each customer has a time that suits them, and books the slot that holds it. */
static void book_slot(LaybyCustomer *customer, LaybySlots slots, double suits) {
  double length = slot_minutes[slots];
  if (length == 0)
    return;
  double opens = opening_hours.opens + floor((suits - opening_hours.opens) / length) * length;
  customer->windows[0] = (LaybyWindow){opens, opens + length};
  customer->n_windows = 1;
}

static guint count_clustered(const LaybyRecipe *recipe) {
  if (recipe->pattern == LAYBY_PATTERN_RANDOM)
    return 0;
  return recipe->pattern == LAYBY_PATTERN_CLUSTER ? recipe->customers : recipe->customers / 2;
}

static void add_customers(LaybyDay *day, const LaybyRecipe *recipe) {
  g_autoptr(GRand) random = layby_random_new(recipe->seed);
  guint n_clustered = count_clustered(recipe);
  /* Solomon's 100 clustered customers lie in ten clusters. */
  guint n_centres = MAX(1, (guint)lround(sqrt(n_clustered)));
  g_autofree LaybyPoint *centres = g_new0(LaybyPoint, n_centres);
  for (guint i = 0; i < n_centres; i++)
    centres[i] = draw_anywhere(random, CLUSTER_INSET);

  for (guint i = 0; i < recipe->customers; i++) {
    g_autofree char *id = g_strdup_printf("%u", i + 1);
    LaybyCustomer *customer = layby_customer_new(id);
    customer->place.point = to_the_metre(i < n_clustered ? draw_near(random, centres[i % n_centres])
                                                         : draw_anywhere(random, 0));
    customer->service = SERVICE;
    book_slot(customer, recipe->windows,
              g_rand_double_range(random, opening_hours.opens, opening_hours.closes));
    g_ptr_array_add(day->customers, customer);
  }
}

static void describe(LaybyDay *day, const LaybyRecipe *recipe) {
  g_autofree char *command = g_strdup_printf(
      "layby-cli generate --customers %u --pattern %s --windows %s --seed %" G_GUINT64_FORMAT,
      recipe->customers, pattern_ids[recipe->pattern], slots_ids[recipe->windows], recipe->seed);
  g_free(day->title);
  day->title = g_strdup_printf(
      ngettext("Generated day of %u customer", "Generated day of %u customers", recipe->customers),
      recipe->customers);
  g_free(day->note);
  day->note = g_strdup_printf(_("An invented day. This command makes it again: %s"), command);
}

LaybyDay *layby_generate_day(const LaybyRecipe *recipe) {
  LaybyDay *day = layby_day_new();
  day->geographic = FALSE;
  day->speed = SPEED;
  describe(day, recipe);

  LaybyDepot *depot = layby_depot_new("depot");
  depot->place.point = (LaybyPoint){SIDE / 2, SIDE / 2};
  depot->hours = opening_hours;
  g_ptr_array_add(day->depots, depot);

  add_customers(day, recipe);
  return day;
}
