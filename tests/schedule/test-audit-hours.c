#include "schedule/audit.h"
#include "support/days.h"

#define NO_RULES .set = LAYBY_RULES_NONE
#define UNSPLIT .set = LAYBY_RULES_EC_UNSPLIT
#define EC .set = LAYBY_RULES_EC
#define UK_EARLY .set = LAYBY_RULES_EC_UK
#define UK_STATUTORY .set = LAYBY_RULES_EC_UK, .statutory_breaks = TRUE
#define DOMESTIC .set = LAYBY_RULES_GB_DOMESTIC

typedef struct {
  const char *name;
  LaybyRules rules;
  const char *day; /* minutes of (d)riving, (s)ervice, (w)aiting and (b)reak, from 06:00 or @time */
  const char *faults;
} Case;

/* Trainers, manuals and drivers have published whether each of these is legal. */
static const Case published[] = {
    {"full-break", {EC}, "d270 b45 d270", ""},
    {"work-between-drives", {EC}, "d150 s60 d120 b45 d270", ""},
    {"split-15-then-30", {EC}, "d120 b15 d150", ""},
    {"split-34-then-30", {EC}, "d120 b34 d150", ""},
    {"split-34-then-15", {EC}, "d120 b34 d150 b15 d120", "RD1+120"},
    {"early-split-resets-clock", {EC}, "s30 d60 b15 d120 b30 d270", ""},
    {"no-look-back-after-reset", {EC}, "d120 b15 d150 b30 d150", ""},
    {"split-30-then-15", {EC}, "d60 b30 d210 b15 d270", "RD1+270"},
    {"cpc-exam-march-2009", {EC}, "d90 b30 d90 b15 d270 s120", "RD1+180"},
    {"first-part-before-any-driving", {EC}, "s120 b15 d270 b30 d60", "RD1+60"},
    {"ten-hour-day", {EC, .extended_driving = TRUE}, "d270 b45 d270 b45 d60", ""},
    {"15-at-six-hours", {UK_STATUTORY}, "s360 b15 s120 b15 s60", ""},
    {"break-at-end", {UK_STATUTORY}, "s360 b15 s180 b15", "break-place"},
    {"one-15-in-435-minutes", {UK_STATUTORY}, "s300 b15 s135", "RD5+75"},
    {"second-15-then-one-minute", {UK_STATUTORY}, "s300 b15 s135 b15 s1", ""},
    {"three-15s-in-15-hours",
     {UK_STATUTORY, .reduced_rest = TRUE},
     "s360 b15 s360 b15 s134 b15 s1",
     ""},
};

static const Case limits[] = {
    {"no-rules", {NO_RULES}, "b5 d900 s900", ""},
    {"rounding", {EC}, "d270.001 b44.999 d270", ""},
    {"a-second-over", {EC}, "d270.015625", "RD1+0.015625"},
    {"each-period-has-its-fault", {EC}, "d280 b45 d100 s5 d100 s5 d75", "RD1+10 RD1+5 RD2+15"},
    {"three-15s", {EC}, "d90 b15 d90 b15 d90 b15 d1", "RD1+1"},
    {"breaks-in-a-row-are-one", {EC}, "d270 b30 b10 b5 d270", ""},
    {"a-wait-is-no-break", {EC}, "d270 w45 d1", "RD1+1"},
    {"a-short-break-is-no-part", {EC}, "d200 b14 d70 b30 d5", "RD7-1 RD1+5"},
    {"break-first", {EC}, "b15 d10", "break-place"},
    {"unsplit", {UNSPLIT}, "d120 b15 d150 b30 d5", "RD1+5"},
    {"unsplit-early", {UNSPLIT}, "d10 b45 d270", ""},
    {"ten-hours-need-the-option", {EC}, "d270 b45 d270 b45 d60", "RD2+60"},
    {"over-ten-hours", {EC, .extended_driving = TRUE}, "d270 b45 d270 b45 d61", "RD2+1"},
    {"thirteen-hours", {EC}, "d10 b760 d10", ""},
    {"over-thirteen-hours", {EC}, "d10 b780 d10", "RD3+20"},
    {"over-fifteen-hours", {EC, .reduced_rest = TRUE}, "d10 b885 d10", "RD3+5"},
    {"ec-ignores-work", {EC}, "@00:00 s700", ""},
    {"six-hours", {UK_EARLY}, "s360", ""},
    {"short-waits-are-work", {UK_EARLY}, "s350 w14 s1", "RD4+5 RD5+5"},
    {"stretch-after-the-totals", {UK_EARLY}, "s30 b45 s420", "RD4+60"},
    {"early-30", {UK_EARLY}, "s360 b15 s120 b15 s60", "RD5+120"},
    {"early-45", {UK_EARLY}, "s300 b30 s250 b15 s10", "RD6+10"},
    {"statutory-45-late", {UK_STATUTORY}, "s300 b30 s250 b15 s10", ""},
    {"statutory-45-missing", {UK_STATUTORY}, "s300 b30 s250", "RD6+10"},
    {"from-four", {UK_EARLY}, "@04:00 s300 b45 s310", ""},
    {"before-four", {UK_EARLY}, "@03:59 s300 b45 s310", "night-work+10"},
    {"until-midnight", {UK_EARLY}, "@13:05 s300 b45 s310", ""},
    {"past-midnight", {UK_EARLY}, "@13:06 s300 b45 s310", "night-work+10"},
    {"resting-through-the-night", {UK_EARLY, .reduced_rest = TRUE}, "@19:00 s300 b240 s310", ""},
    {"domestic", {DOMESTIC}, "d600 b300 s60", ""},
    {"domestic-driving", {DOMESTIC, .extended_driving = TRUE}, "d601", "RD2+1"},
    {"domestic-duty", {DOMESTIC}, "d600 w10 s60", "daily-duty+10"},
};

static GArray *audit(LaybyRules rules, const char *day) {
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(LaybySegment));
  g_auto(GStrv) words = g_strsplit(day, " ", -1);
  const char *kinds = "dswb";
  double clock = 360;

  for (char **word = words; *word; word++) {
    if (**word == '@') {
      clock = layby_test_clock(*word + 1);
      continue;
    }
    LaybySegment segment = {(LaybySegmentKind)(strchr(kinds, **word) - kinds), clock};
    segment.end = clock += g_ascii_strtod(*word + 1, NULL);
    segment.to = (int)segments->len;
    g_array_append_val(segments, segment);
  }
  GArray *faults = g_array_new(FALSE, FALSE, sizeof(LaybyFault));
  layby_audit_hours(rules, (LaybySegment *)segments->data, segments->len, faults);
  return faults;
}

static void test_case(gconstpointer data) {
  const Case *row = data;
  g_autoptr(GArray) faults = audit(row->rules, row->day);
  g_autofree char *found = layby_test_faults_text(faults);
  g_assert_cmpstr(found, ==, row->faults);
}

static void test_fault_starts_where_the_limit_is_passed(void) {
  g_autoptr(GArray) faults = audit((LaybyRules){EC}, "d200 s10 d100 s10 d20");
  const LaybyFault *fault = &g_array_index(faults, LaybyFault, 0);
  g_assert_cmpuint(faults->len, ==, 1);
  g_assert_cmpint(fault->stop, ==, 2);
  g_assert_cmpfloat(fault->time, ==, layby_test_clock("10:40"));
  g_assert_cmpfloat(fault->figure, ==, 320);
}

static void add_cases(const char *group, const Case *cases, guint n_cases) {
  for (guint i = 0; i < n_cases; i++) {
    g_autofree char *path = g_strdup_printf("/audit-hours/%s/%s", group, cases[i].name);
    g_test_add_data_func(path, &cases[i], test_case);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  add_cases("published", published, G_N_ELEMENTS(published));
  add_cases("limits", limits, G_N_ELEMENTS(limits));
  g_test_add_func("/audit-hours/fault-start", test_fault_starts_where_the_limit_is_passed);
  return g_test_run();
}
