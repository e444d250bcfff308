/* How live the window stays during a search: the longest turn of the main loop, and how soon Stop
 * is answered. Processor time is given beside the clock's, since only that holds on a busy machine.
 */
#include "app/driver.h"

#include "study/generate.h"

#include <time.h>

#define SEARCH_SECONDS 4

typedef struct {
  double wall, cpu; /* ms */
} Span;

static Span turn_began, longest_turn;

static Span now(clockid_t cpu_clock) {
  struct timespec cpu;
  clock_gettime(cpu_clock, &cpu);
  return (Span){(double)g_get_monotonic_time() / 1e3,
                (double)cpu.tv_sec * 1e3 + (double)cpu.tv_nsec / 1e6};
}

/* A turn is all that the main loop does between two polls. */
static int timed_poll(GPollFD *fds, guint n, int timeout) {
  Span ended = now(CLOCK_THREAD_CPUTIME_ID);
  longest_turn.wall = MAX(longest_turn.wall, ended.wall - turn_began.wall);
  longest_turn.cpu = MAX(longest_turn.cpu, ended.cpu - turn_began.cpu);
  int ready = g_poll(fds, n, timeout);
  turn_began = now(CLOCK_THREAD_CPUTIME_ID);
  return ready;
}

static void watch_turns(void) {
  longest_turn = (Span){0};
  turn_began = now(CLOCK_THREAD_CPUTIME_ID);
}

static void report(guint customers, const char *what, Span span) {
  g_print("%6u customers  %-32s %7.1f ms (%.1f ms of processor time)\n", customers, what, span.wall,
          span.cpu);
}

static void watch_search(guint customers, const char *what) {
  watch_turns();
  gint64 until = g_get_monotonic_time() + SEARCH_SECONDS * G_TIME_SPAN_SECOND;
  DRIVER_WAIT(g_get_monotonic_time() > until);
  report(customers, what, longest_turn);
}

static void measure(guint customers) {
  LaybyRecipe recipe = {customers, LAYBY_PATTERN_MIXED, LAYBY_SLOTS_2H, 1};
  g_autoptr(LaybyDay) day = layby_generate_day(&recipe);
  day->rules.set = LAYBY_RULES_EC_UK;
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  LaybyMainWindow *window = driver_open(project);
  LaybyDocument *document = layby_main_window_get_document(window);

  watch_turns();
  layby_document_start_search(document, &(LaybySearch){.seconds = 600, .seed = 1}, FALSE);
  DRIVER_WAIT(layby_document_get_plan(document));
  driver_settle();
  report(customers, "longest turn to the first plan", longest_turn);

  watch_search(customers, "longest turn after it");

  watch_turns();
  layby_document_select_customers(document, &(guint){0}, 1);
  driver_settle();
  report(customers, "selecting a stop", longest_turn);
  watch_search(customers, "longest turn with its itinerary");

  Span before = now(CLOCK_PROCESS_CPUTIME_ID);
  g_action_group_activate_action(G_ACTION_GROUP(window), "stop", NULL);
  while (layby_document_is_searching(document))
    g_main_context_iteration(NULL, TRUE);
  Span after = now(CLOCK_PROCESS_CPUTIME_ID);
  report(customers, "Stop to the final plan",
         (Span){after.wall - before.wall, after.cpu - before.cpu});
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  watch_turns();
  g_main_context_set_poll_func(NULL, timed_poll);
  measure(1000);
  measure(10000);
  return 0;
}
