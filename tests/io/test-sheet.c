/* Workbooks, limits, today's rounds, and adding orders to a day. */
#include "io/sheet-support.h"
#include "io/sheet/grid.h"
#include "io/sheet/merge.h"
#include "io/sheet/questions.h"
#include "model/error.h"
#include "support/days.h"

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(style, number) "<c s='" #style "'><v>" #number "</v></c>"

static LaybyProject *read_text(const char *text, const char *flags) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(GError) error = NULL;
  LaybyProject *project = layby_test_read_sheet(bytes, flags, NULL, &error);
  g_assert_no_error(error);
  return project;
}

static void assert_refused(GBytes *taken, int code, const char *pattern) {
  g_autoptr(GBytes) bytes = taken;
  g_autoptr(GError) error = NULL;
  g_assert_null(layby_test_read_sheet(bytes, "depot=1,1", NULL, &error));
  g_assert_error(error, LAYBY_ERROR, code);
  if (!g_pattern_match_simple(pattern, error->message))
    g_test_fail_printf("%s", error->message);
}

static void test_workbook_cells(void) {
  static const struct {
    const char *xml, *text;
  } cells[] = {
      {"<c t='s'><v>0</v></c>", "two runs"},
      {TEXT("a_x000D_&#10;b_x005F_x0041_"), "a\nb_x0041_"},
      {NUMBER(0, 53.801000000000002), "53.801"},
      {NUMBER(1, 0.35416666666666669), "08:30:00"},
      {NUMBER(1, 1.0833333333333333), "26:00:00"},
      {NUMBER(2, 44916.354166666664), "2026-12-22 08:30:00"},
      {NUMBER(3, 8.3), "8.30"},
      {NUMBER(3, 8.333), "8.333"},
      {NUMBER(4, 1067), "01067"},
      {"<c t='b'><v>1</v></c>", "TRUE"},
      {"<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "#DIV/0!"},
      {"<c><f>A1*2</f></c>", "=A1*2"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
    g_autofree char *sheet =
        g_strdup_printf("<sheetData><row r='7'><c r='B7'/>%s</row></sheetData>", cells[i].xml);
    g_autoptr(GBytes) bytes = layby_test_workbook(
        sheet, "<r><t>two </t></r><r><t>runs</t></r><rPh><t>no</t></rPh>", TRUE);
    g_autoptr(LaybyBook) book = layby_book_read(bytes, "orders", NULL);
    const LaybyGrid *grid = book->grids->pdata[0];
    g_assert_cmpuint(layby_grid_row(grid, 0)->number, ==, 7);
    g_assert_cmpstr(layby_grid_cell(grid, 0, 2)->text, ==, cells[i].text);
  }
}

static void test_merged_cells(void) {
  g_autoptr(GBytes) bytes = layby_test_workbook(
      "<sheetData><row>" TEXT("Van 1") TEXT("A") "</row><row><c/>" TEXT("B") "</row><row><c/>" TEXT(
          "C") "</row></sheetData><mergeCells><mergeCell ref='A1:A2'/></mergeCells>",
      "", FALSE);
  g_autoptr(LaybyBook) book = layby_book_read(bytes, "orders", NULL);
  g_assert_cmpstr(layby_grid_cell(book->grids->pdata[0], 1, 0)->text, ==, "Van 1");
  g_assert_cmpstr(layby_grid_cell(book->grids->pdata[0], 2, 0)->text, ==, "");
}

static void test_hidden_rows(void) {
  g_autoptr(GBytes) bytes = layby_test_workbook(
      "<sheetData><row>" TEXT("id") TEXT("x") TEXT("y") "</row><row hidden='1'>" TEXT("A")
          NUMBER(0, 1) NUMBER(0, 2) "</row></sheetData>",
      "", FALSE);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(LaybyProject) project = layby_test_read_sheet(bytes, "depot=0,0", warnings, NULL);
  g_assert_cmpuint(project->day->customers->len, ==, 1);
  g_assert_nonnull(strstr(warnings->pdata[0], "1 row is hidden"));
}

static void test_date_of_the_day(void) {
  static const char *const cases[][2] = {{"22/12/2026", "2026-12-22"},
                                         {"12/22/26", "2026-12-22"},
                                         {"1 Feb 2027", "2027-02-01"},
                                         {"01/02/2027", ""}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("id,x,y,Delivery date\nA,1,1,", cases[i][0], "\n", NULL);
    g_autoptr(LaybyProject) project = read_text(text, "depot=0,0");
    g_assert_cmpstr(project->day->date, ==, cases[i][1]);
  }
}

static void test_choice_of_sheet(void) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "io", "sheets", "two-days.xlsx", NULL);
  g_autoptr(GBytes) bytes = layby_file_read(path, LAYBY_SHEET_MAX_BYTES, NULL);
  assert_refused(g_bytes_ref(bytes), LAYBY_ERROR_AMBIGUOUS, "*“Monday”, “Tuesday”*--sheet*");
  g_autoptr(LaybyProject) project = layby_test_read_sheet(bytes, "sheet=tuesday", NULL, NULL);
  g_assert_cmpstr(layby_day_customer(project->day, 0)->place.id, ==, "T1");
}

static void test_not_a_workbook(void) {
  g_autoptr(GBytes) whole = layby_test_workbook("<sheetData/>", "", FALSE);
  assert_refused(g_bytes_ref(whole), LAYBY_ERROR_INVALID, "*empty*");
  assert_refused(g_bytes_new_from_bytes(whole, 0, 300), LAYBY_ERROR_INVALID, "*cut short*");
  assert_refused(layby_test_zip((const char *[]){"content.xml", "<a/>", NULL}),
                 LAYBY_ERROR_UNSUPPORTED, "*Save it as xlsx*");
  assert_refused(g_bytes_new_static("\xD0\xCF\x11\xE0", 4), LAYBY_ERROR_UNSUPPORTED, "*old Excel*");
  assert_refused(
      layby_test_workbook("<sheetData><row><c t='s'><v>1</v></c></row></sheetData>", "", FALSE),
      LAYBY_ERROR_INVALID, "*text that the workbook lacks*");
}

static GBytes *repeat(const char *text, gsize times) {
  GString *all = g_string_new(NULL);
  while (times-- > 0)
    g_string_append(all, text);
  return g_string_free_to_bytes(all);
}

static void test_limits(void) {
  assert_refused(g_bytes_new_take(g_malloc0(LAYBY_SHEET_MAX_BYTES + 1), LAYBY_SHEET_MAX_BYTES + 1),
                 LAYBY_ERROR_TOO_LARGE, "*32 MB*");
  assert_refused(repeat("1,2\n", LAYBY_SHEET_MAX_ROWS + 1), LAYBY_ERROR_TOO_LARGE,
                 "*rows is 100000*");
  assert_refused(repeat("1,", LAYBY_SHEET_MAX_COLUMNS + 1), LAYBY_ERROR_TOO_LARGE,
                 "*columns is 256*");
  assert_refused(repeat("x", LAYBY_SHEET_MAX_CELL_BYTES + 1), LAYBY_ERROR_TOO_LARGE, "*in a cell*");

  /* A small archive that says, in its directory and in its header, that it holds a huge part. */
  gsize size;
  g_autofree guint8 *zip =
      g_bytes_unref_to_data(layby_test_zip((const char *[]){"a.xml", "<a/>", NULL}), &size);
  guint8 *directory = memmem(zip, size, "PK\x01\x02", 4);
  directory[27] = zip[25] = 0x7F;
  assert_refused(g_bytes_new(zip, size), LAYBY_ERROR_TOO_LARGE, "*128 MB unpacked*");

  /* One long text that many cells share. */
  g_autofree char *letters = g_strnfill(LAYBY_SHEET_MAX_CELL_BYTES, 'x');
  g_autofree char *shared = g_strconcat("<t>", letters, "</t>", NULL);
  g_autoptr(GString) sheet = g_string_new("<sheetData>");
  for (guint row = 0; row < 5000; row++)
    g_string_append(sheet, "<row><c t='s'><v>0</v></c></row>");
  g_string_append(sheet, "</sheetData>");
  assert_refused(layby_test_workbook(sheet->str, shared, FALSE), LAYBY_ERROR_TOO_LARGE,
                 "*bytes of text*");
}

static void test_rounds(void) {
  g_autoptr(LaybyProject) project = read_text("Tour;Reihenfolge;Auftrag;X (km);Y (km);Zeitfenster\n"
                                              "Nord 10;0;depot;0;0;\n"
                                              "Nord 10;10;B;20;0;06:00-06:30\n"
                                              "Nord 10;2;A;90;0;\n"
                                              "Nord 2;1;C;0;5;\n"
                                              "Nord 2;2;depot;0;0;\n"
                                              "nord 2;3;D;0;6;\n"
                                              ";;E;1;1;\n",
                                              NULL);
  layby_sheet_keep_rounds(project);
  const LaybyPlan *plan = project->plan;
  g_assert_cmpuint(plan->routes->len, ==, 2);
  g_autofree char *first = layby_test_stops_text(project->day, layby_plan_route(plan, 0));
  g_autofree char *second = layby_test_stops_text(project->day, layby_plan_route(plan, 1));
  g_assert_cmpstr(first, ==, "C depot D");
  g_assert_cmpstr(second, ==, "A B");
  g_assert_cmpuint(layby_plan_route(plan, 0)->faults->len, ==, 0);
  g_assert_cmpint(g_array_index(layby_plan_route(plan, 1)->faults, LaybyFault, 0).rule, ==,
                  LAYBY_RULE_WINDOW);
  g_assert_cmpuint(plan->unserved->len, ==, 1);
  g_assert_cmpfloat(plan->totals.distance, ==, 10 + 12 + 180);
  g_assert_true(layby_project_baseline(project)->plan == plan);
  g_assert_cmpstr(project->day->note, ==, "In today’s rounds, Van 1 = Nord 2, Van 2 = Nord 10.");
}

static void test_rounds_from_two_depots(void) {
  g_autoptr(LaybyProject) project = read_text("id,x,y,type,vehicle,stop\nN,0,100,depot,,\n"
                                              "S,0,0,depot,,\nA,0,1,,1,1\nB,0,99,,2,1\n",
                                              NULL);
  g_assert_cmpstr(layby_day_type(project->day, 1)->name, ==, "Van (S)");
  g_assert_cmpuint(layby_plan_route(project->plan, 0)->vehicle.type, ==, 1);
  g_assert_cmpuint(layby_plan_route(project->plan, 1)->vehicle.type, ==, 0);
}

static void test_adding_orders(void) {
  g_autoptr(LaybyProject) project = read_text("id,x,y,kg,Phone\ndepot,0,0,,\nA,1,1,5,123\n", NULL);
  g_autoptr(LaybyProject) late =
      read_text("id,x,y,m3,kg,Notes,phone\nA,2,2,3,4,Ring,456\n", "depot=9,9");
  g_assert_true(layby_day_can_add_orders(project->day, late->day, NULL));
  g_assert_cmpuint(layby_day_add_orders(project->day, late->day), ==, 1);
  g_autofree char *csv = layby_test_plain_csv(project);
  g_assert_cmpstr(csv, ==,
                  "id,name,x,y,demand,windows,service,demand (m3),Phone,Notes\n"
                  "depot,,0,0,,06:00-20:00,,,,\nA,,1,1,5,,0,0,123,\nA-2,,2,2,4,,0,3,456,Ring\n");

  g_autoptr(LaybyProject) elsewhere = read_text("id,lat,lon\ndepot,1,1\n", NULL);
  g_assert_false(layby_day_can_add_orders(project->day, elsewhere->day, NULL));
}

static void test_every_answer_is_a_setting(void) {
  for (LaybySheetQuestion question = 0; question < LAYBY_N_SHEET_QUESTIONS; question++) {
    const LaybyQuestionInfo *info = layby_question_info(question);
    g_autoptr(GString) ids = g_string_new(NULL);
    for (const LaybyAnswer *answer = info->answers; answer->id; answer++)
      g_string_append_printf(ids, "%s%s", ids->len ? "|" : "", answer->id);
    g_assert_cmpstr(layby_setting_find(info->setting)->value, ==, ids->str);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sheet/workbook-cells", test_workbook_cells);
  g_test_add_func("/sheet/merged-cells", test_merged_cells);
  g_test_add_func("/sheet/choice-of-sheet", test_choice_of_sheet);
  g_test_add_func("/sheet/not-a-workbook", test_not_a_workbook);
  g_test_add_func("/sheet/limits", test_limits);
  g_test_add_func("/sheet/rounds", test_rounds);
  g_test_add_func("/sheet/rounds-from-two-depots", test_rounds_from_two_depots);
  g_test_add_func("/sheet/adding-orders", test_adding_orders);
  g_test_add_func("/sheet/every-answer-is-a-setting", test_every_answer_is_a_setting);
  g_test_add_func("/sheet/hidden-rows", test_hidden_rows);
  g_test_add_func("/sheet/date-of-the-day", test_date_of_the_day);
  return g_test_run();
}
