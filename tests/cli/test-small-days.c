/* Small days whose right answer can be worked out by hand, through the real program. A km takes a
 * minute. */
#include "cli/program.h"

typedef struct {
  const char *name;
  const char *rows; /* id,x,y,demand,windows,service, with spaces between the rows */
  const char *settings;
  /* What to expect; whatever is NULL or 0 is not looked at, but nobody else may be unserved. */
  const char *vehicles;
  double duration, at_most, distance;
  const char *order, *unserved;
  const char *matrix; /* JSON, with single quotes */
} SmallDay;

static const SmallDay days[] = {
    {"a long wait is the break", "depot,0,0,,05:00-20:00, A,180,0,1,08:45-12:00,15",
     "--rules ec --fixed-start", .duration = 420},
    {"waits of 15 then 30 make a full break",
     "depot,0,0,,06:00-20:00, A,120,0,1,08:15-08:15,10 B,180,0,1,09:55-09:55,10",
     "--rules ec --fixed-start", .vehicles = "1", .duration = 425},
    {"without splits, the same day needs 45 more",
     "depot,0,0,,06:00-20:00, A,120,0,1,08:15-08:15,10 B,180,0,1,09:55-09:55,10",
     "--rules ec-unsplit --fixed-start", .vehicles = "1", .duration = 470},
    {"waits of 30 then 15 do not",
     "depot,0,0,,06:00-20:00, A,120,0,1,08:30-08:30,10 B,180,0,1,09:55-09:55,10",
     "--rules ec --fixed-start", .vehicles = "1", .duration = 455},
    {"service is not driving", "depot,0,0,,06:00-20:00, A,120,0,1,,150", "--rules ec",
     .duration = 390},
    {"but it is work", "depot,0,0,,06:00-20:00, A,120,0,1,,150", "--rules ec+uk", .duration = 420},
    {"a long service needs a break on each side", "depot,0,0,,06:00-20:00, A,150,0,1,,225",
     "--rules ec+uk", .duration = 585},
    {"six hours of work after the totals are met",
     "depot,0,0,,06:00-20:00, A,10,0,1,07:00-07:00,200 B,20,0,1,07:00-18:00,200",
     "--rules ec+uk --fixed-start", .vehicles = "1", .duration = 505},
    {"the break does not fit, so a second vehicle goes",
     "depot,0,0,,06:00-20:00, A,120,0,1,08:00-08:00,10 B,0,160,1,11:00-11:40,10", "--rules ec",
     .vehicles = "2"},
    {"with no rules one vehicle does it",
     "depot,0,0,,06:00-20:00, A,120,0,1,08:00-08:00,10 B,0,160,1,11:00-11:40,10", "--rules none",
     .vehicles = "1"},
    {"exactly 4.5 h needs no break", "depot,0,0,,06:00-20:00, A,135,0,1,,10", "--rules ec",
     .duration = 280},
    {"two minutes more do", "depot,0,0,,06:00-20:00, A,136,0,1,,10", "--rules ec", .duration = 327},
    {"a break taken before it is due saves a vehicle",
     "depot,0,0,,06:00-20:00, A,100,0,1,07:40-07:40,10 B,150,0,1,09:20-09:25,10 "
     "C,200,0,1,10:20-10:25,10 E,100,0,1,12:10-12:15,10",
     "--rules ec --fixed-start --breaks-at stops", .vehicles = "1", .order = "A B C E"},
    {"over 9 h of driving", "depot,0,0,,06:00-20:00, A,285,0,1,,15 B,10,0,1,,5", "--rules ec",
     .vehicles = "1", .unserved = "A:drivers-hours"},
    {"13 h counts from the real start",
     "depot,0,0,,04:00-23:00, A,30,0,1,06:30-07:00,10 B,40,0,1,19:30-20:00,10", "--rules ec",
     .vehicles = "2"},
    {"it leaves late rather than idle", "depot,0,0,,05:00-20:00, A,60,0,1,12:00-13:00,15",
     "--rules ec", .duration = 135},
    {"unless the start is fixed", "depot,0,0,,05:00-20:00, A,60,0,1,12:00-13:00,15",
     "--rules ec --fixed-start", .duration = 495},
    {"speed changes in mid-leg", "depot,0,0,,08:00-20:00, A,60,0,1,,0",
     "--rules ec --fixed-start --congestion 00:00=0.5,09:00=1", .duration = 150},
    {"it leaves after the rush", "depot,0,0,,07:00-20:00, A,60,0,1,,10",
     "--rules ec --congestion 07:00=0.5,10:00=1", .duration = 130},
    {"only a later start is legal", "depot,0,0,,06:00-22:00, A,200,0,1,,10",
     "--rules ec --breaks-at stops --congestion 06:00=0.5,10:00=1", .duration = 455},
    {"windows past midnight",
     "depot,0,0,,22:00-06:00, A,30,0,1,23:00-01:00,10 B,60,0,1,00:30-02:00,10", "--rules ec",
     .vehicles = "1", .duration = 140},
    {"orders at one address, and one at the depot",
     "depot,0,0,,06:00-20:00, A,5,0,1,,5 B,5,0,1,,5 C,15,0,1,,5 E,0,0,1,,5", "--rules ec",
     .vehicles = "1", .duration = 50, .distance = 30},
    {"an order too big for any vehicle",
     "depot,0,0,,06:00-20:00, A,5,0,60,,5 B,6,0,14,,5 C,7,0,4,,5", "--rules ec --capacity 30",
     .vehicles = "1", .unserved = "A:over-capacity"},
    {"each order left out has its own reason",
     "depot,0,0,,08:00-20:00, A,120,0,1,08:00-09:00,5 B,5,0,6,,5 C,50,0,6,,5",
     "--rules ec --capacity 10 --vehicles 1", .order = "B",
     .unserved = "A:window-unreachable C:fleet-full"},
    {"no customers", "depot,0,0,,06:00-20:00,", "--rules ec", .vehicles = "0"},
    {"one-way costs", "depot,0,0,,06:00-20:00, A,1,0,1,,0 B,2,0,1,,0 C,3,0,1,,0", "--rules ec",
     .distance = 86, .order = "B A C",
     .matrix = "{'durations': [[0, 2400, 2280, 2640], [2700, 0, 720, 120], [2820, 180, 0, 300], "
               "[2580, 780, 660, 0]], 'distances': [[0, 40000, 38000, 44000], [45000, 0, 12000, "
               "2000], [47000, 3000, 0, 5000], [43000, 13000, 11000, 0]]}"},
    {"no road is not a free road", "depot,0,0,,06:00-20:00, A,1,0,1,,0 B,2,0,1,,0", "--rules ec",
     .order = "A", .unserved = "B:no-road",
     .matrix = "{'durations': [[0, 600, null], [600, 0, null], [null, null, 0]], 'distances': [[0, "
               "10000, null], [10000, 0, null], [null, null, 0]]}"},
    {"one road's rush hour changes the order", "depot,0,0,,12:00-20:00, B,1,0,1,,0 C,2,0,1,,0",
     "--rules none --fixed-start --minimise vehicles,duration", .duration = 240, .order = "C B",
     .matrix = "{'durations': [[0, 3600, 3600], [3600, 0, 3600], [3600, 7200, 0]], 'distances': "
               "[[0, 60000, 60000], [60000, 0, 60000], [60000, 120000, 0]], 'profiles': ['none', "
               "'13:00=0.25'], 'classes': [[0, 0, 0], [0, 0, 1], [0, 0, 0]]}"},
    {"a roadside break on a long leg", "depot,0,0,,06:00-20:00, A,200,0,1,,10",
     "--rules ec --fixed-start --congestion 06:00=0.5,09:00=1", .at_most = 545},
    {"the 10 h day", "depot,0,0,,06:00-20:00, A,285,0,1,,15", "--rules ec --extended-driving",
     .duration = 675},
    {"the 15 h day", "depot,0,0,,04:00-23:00, A,30,0,1,06:30-07:00,10 B,40,0,1,19:30-20:00,10",
     "--rules ec --reduced-rest", .vehicles = "1"},
    {"the statutory reading saves 15 min", "depot,0,0,,06:00-20:00, A,150,0,1,,225",
     "--rules ec+uk --uk-breaks statutory", .duration = 570},
    {"night work caps the day at 10 h", "depot,0,0,,03:30-20:00, A,10,0,1,,290 B,20,0,1,,290",
     "--rules ec+uk --fixed-start", .vehicles = "2"},
    {"a van needs no break", "depot,0,0,,06:00-20:00, A,290,0,1,,30", "--rules gb-domestic",
     .duration = 610},
    {"but has 11 h of duty", "depot,0,0,,06:00-20:00, A,290,0,1,,90", "--rules gb-domestic",
     .unserved = "A:drivers-hours"},
    {"the second window",
     "depot,0,0,,06:00-20:00, A,30,0,1,08:00-09:00;14:00-15:00,10 B,60,0,1,13:20-13:30,10",
     "--rules ec", .duration = 140, .order = "B A"},
    {"a long break sits out the jam", "depot,0,0,,06:00-22:00, A,200,0,1,09:20-09:20,10",
     "--rules ec --breaks-at stops --congestion 09:30=0.5,14:00=1", .at_most = 610},
    {"the next morning has its rush too", "depot,0,0,,22:00-10:00, A,30,0,1,07:00-07:00,0",
     "--rules ec --congestion 07:00=0.5,09:00=1", .duration = 90},
};

static void assert_schedule(const SmallDay *day) {
  double duration = layby_test_figure("plan.xml", "//totals/@duration");
  if (day->vehicles)
    g_assert_cmpstr(layby_test_query("plan.xml", "//totals/@vehicles"), ==, day->vehicles);
  if (day->duration > 0)
    g_assert_cmpfloat_with_epsilon(duration, day->duration, 0.05);
  if (day->at_most > 0)
    g_assert_cmpfloat(duration, <=, day->at_most + 0.05);
  if (day->distance > 0)
    g_assert_cmpfloat_with_epsilon(layby_test_figure("plan.xml", "//totals/@distance"),
                                   day->distance, 0.005);
  if (day->order)
    g_assert_cmpstr(layby_test_query("plan.xml", "//service/@at"), ==, day->order);
  g_autofree char *unserved = g_strdelimit(g_strdup(day->unserved ? day->unserved : ""), ":", ' ');
  g_assert_cmpstr(layby_test_query("plan.xml", "//unserved/@customer | //unserved/@reason"), ==,
                  unserved);
}

static void test_day(gconstpointer data) {
  const SmallDay *day = data;
  g_autofree char *csv = g_strdup_printf("id,x,y,demand,windows,service %s ", day->rows);
  g_autofree char *matrix = g_strdup(day->matrix ? day->matrix : "");
  layby_test_write("day.csv", g_strdelimit(csv, " ", '\n'));
  layby_test_write("matrix.json", g_strdelimit(matrix, "'", '"'));
  const char *roads = day->matrix ? "--matrix matrix.json" : "--speed 60";

  layby_test_run(day->unserved ? 3 : 0, "solve day.csv %s %s " LAYBY_TEST_SEARCH " -o plan.xml",
                 day->settings, roads);
  assert_schedule(day);
  layby_test_run(0, "check day.csv plan.xml %s %s", day->settings, roads);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(days); i++) {
    g_autofree char *name = g_strcanon(g_strdup(days[i].name), G_CSET_a_2_z G_CSET_DIGITS, '-');
    g_autofree char *path = g_strconcat("/small-days/", name, NULL);
    g_test_add_data_func(path, &days[i], test_day);
  }
  return g_test_run();
}
