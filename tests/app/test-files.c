/* Opening, saving and exporting, saves that fail, and the work that outlives a crash. */
#include "app/driver.h"

#include "app/application.h"
#include "app/settings.h"
#include "io/export.h"
#include "io/open.h"

#include <glib/gstdio.h>
#include <linux/capability.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

static char *saved_day(const char *name) {
  g_autoptr(LaybyProject) project = driver_project(6);
  char *path = driver_path(name);
  g_assert_true(layby_save(project, path, NULL));
  return path;
}

static LaybyRuleSet rules_in(const char *path) {
  g_autoptr(LaybyProject) project = layby_open(path, NULL, NULL, NULL);
  return project ? project->day->rules.set : LAYBY_N_RULE_SETS;
}

static LaybyRuleSet rules_of(LaybyMainWindow *window) {
  return layby_document_get_day(layby_main_window_get_document(window))->rules.set;
}

static gboolean is_dirty(LaybyMainWindow *window) {
  return layby_document_is_dirty(layby_main_window_get_document(window));
}

static void open_path(LaybyMainWindow *window, const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  layby_main_window_open(window, file);
}

static LaybyMainWindow *edited_window(const char *path) {
  LaybyMainWindow *window = driver_open(NULL);
  open_path(window, path);
  driver_click(driver_find(driver_find(window, "planning_box"), "EC + UK"));
  g_assert_true(is_dirty(window));
  return window;
}

static void test_save_and_reopen(void) {
  g_autoptr(LaybyProject) project = driver_project(6);
  g_autofree char *typed = driver_path("Smith & Sons <b>");
  g_autofree char *path = g_strconcat(typed, ".layby", NULL);
  LaybyMainWindow *window = driver_open(project);
  driver_click(driver_find(driver_find(window, "planning_box"), "EC + UK"));
  driver_keys("ctrl+s");
  driver_choose_file(typed);
  DRIVER_WAIT(!is_dirty(window));
  g_assert_cmpint(rules_in(path), ==, LAYBY_RULES_EC_UK);
  gtk_window_destroy(GTK_WINDOW(window));

  window = driver_open(NULL);
  driver_click(driver_find(window, "Smith & Sons <b>.layby"));
  DRIVER_WAIT(rules_of(window) == LAYBY_RULES_EC_UK);
  driver_close(window);
}

static void test_question_before_closing(void) {
  g_autofree char *path = saved_day("question.layby");
  g_autoptr(LaybyMainWindow) window = g_object_ref(edited_window(path));
  driver_keys("ctrl+w");
  driver_click(driver_find(driver_find_type(NULL, ADW_TYPE_MESSAGE_DIALOG), "Cancel"));
  g_assert_true(is_dirty(window));
  g_assert_cmpint(rules_in(path), ==, LAYBY_RULES_EC);

  g_action_group_activate_action(G_ACTION_GROUP(g_application_get_default()), "quit", NULL);
  driver_click(driver_find(driver_find_type(NULL, ADW_TYPE_MESSAGE_DIALOG), "Save"));
  DRIVER_WAIT(!gtk_widget_get_realized(GTK_WIDGET(window)));
  g_assert_cmpint(rules_in(path), ==, LAYBY_RULES_EC_UK);
}

static void test_bad_file_costs_nothing(void) {
  g_autofree char *path = saved_day("good.layby");
  g_autofree char *bad = driver_path("cut.layby");
  g_assert_true(g_file_set_contents(bad, "<layby version=\"1\"><day", -1, NULL));
  LaybyMainWindow *window = edited_window(path);
  driver_keys("ctrl+o");
  driver_choose_file(bad);
  driver_find(NULL, "*cut.layby, line 1*");
  driver_click(driver_find(driver_find_type(NULL, ADW_TYPE_MESSAGE_DIALOG), "Close"));
  g_assert_cmpint(rules_of(window), ==, LAYBY_RULES_EC_UK);

  open_path(window, path);
  driver_click(driver_find(driver_find_type(NULL, ADW_TYPE_MESSAGE_DIALOG), "Discard"));
  DRIVER_WAIT(rules_of(window) == LAYBY_RULES_EC);
  driver_close(window);
}

/* Saving by way of the question is the worst case: the window must then stay. */
static void assert_save_fails(LaybyMainWindow *window, const char *path) {
  driver_keys("ctrl+w");
  driver_click(driver_find(driver_find_type(NULL, ADW_TYPE_MESSAGE_DIALOG), "Save"));
  driver_find(NULL, "The Day Was Not Saved");
  driver_click(driver_find(driver_find_type(NULL, ADW_TYPE_MESSAGE_DIALOG), "Close"));
  g_assert_cmpint(rules_in(path), ==, LAYBY_RULES_EC);
  g_assert_cmpint(rules_of(window), ==, LAYBY_RULES_EC_UK);
  g_assert_true(is_dirty(window));
}

static void assert_save_works(LaybyMainWindow *window, const char *path) {
  DRIVER_WAIT(gtk_window_is_active(GTK_WINDOW(window)));
  driver_keys("ctrl+s");
  DRIVER_WAIT(!is_dirty(window));
  g_assert_cmpint(rules_in(path), ==, LAYBY_RULES_EC_UK);
  g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(window)));
}

/* A limit on the size of files cuts a write short as a full disk does, and needs no mount. */
static void test_full_disk(void) {
  g_autofree char *path = saved_day("full.layby");
  LaybyMainWindow *window = edited_window(path);
  struct rlimit before;
  g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &before));
  g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
  g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){300, before.rlim_max}));
  assert_save_fails(window, path);
  g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &before));
  assert_save_works(window, path);
  driver_close(window);
}

static void test_read_only_folder(void) {
  g_autofree char *folder = driver_path("read-only");
  g_assert_no_errno(g_mkdir(folder, 0700));
  g_autofree char *path = saved_day("read-only/day.layby");
  LaybyMainWindow *window = edited_window(path);
  g_assert_no_errno(g_chmod(folder, 0500));
  assert_save_fails(window, path);
  g_assert_no_errno(g_chmod(folder, 0700));
  assert_save_works(window, path);
  driver_close(window);
}

static void test_schedule_beside_its_day(void) {
  g_autofree char *path = saved_day("beside.layby");
  g_autofree char *schedule = driver_path("beside.xml");
  LaybyMainWindow *window = edited_window(path);
  LaybyDocument *document = layby_main_window_get_document(window);
  driver_plan(window);
  double distance = layby_document_get_plan(document)->totals.distance;
  g_action_group_activate_action(G_ACTION_GROUP(window), "export-to",
                                 g_variant_new_string(schedule));
  driver_find(window, "Exported “beside.xml”");

  layby_document_undo(document);
  g_assert_null(layby_document_get_plan(document));
  open_path(window, schedule);
  DRIVER_WAIT(layby_document_get_plan(document));
  g_assert_cmpfloat_with_epsilon(layby_document_get_plan(document)->totals.distance, distance,
                                 0.01);
  driver_close(window);

  window = driver_open(NULL);
  open_path(window, schedule);
  driver_find(NULL, "This is a schedule. Open its day first*");
  driver_close(window);
}

static gboolean call(const char *action, GVariant *parameter) {
  GVariant *arguments = g_variant_new_array(
      G_VARIANT_TYPE_VARIANT, (GVariant *[]){parameter ? g_variant_new_variant(parameter) : NULL},
      parameter != NULL);
  g_autoptr(GVariant) reply =
      g_dbus_connection_call_sync(g_application_get_dbus_connection(g_application_get_default()),
                                  LAYBY_APP_ID, "/org/layby/Layby/window/1", "org.gtk.Actions",
                                  "Activate", g_variant_new("(s@ava{sv})", action, arguments, NULL),
                                  NULL, G_DBUS_CALL_FLAGS_NO_AUTO_START, -1, NULL, NULL);
  return reply != NULL;
}

/* The real program, asked for EC + UK over D-Bus at the first moment that it answers. */
static GSubprocess *start_program(const char *path) {
  g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);
  g_subprocess_launcher_unsetenv(launcher, "GSETTINGS_SCHEMA_DIR");
  g_subprocess_launcher_setenv(launcher, "G_DEBUG", "fatal-warnings", TRUE);
  GSubprocess *program =
      g_subprocess_launcher_spawn(launcher, NULL, LAYBY_BUILD_ROOT "/layby", path, NULL);
  g_assert_nonnull(program);
  DRIVER_WAIT(call("rules", g_variant_new_string("ec+uk")));
  return program;
}

static void kill_program(GSubprocess *program) {
  g_subprocess_force_exit(program);
  g_assert_true(g_subprocess_wait(program, NULL, NULL));
  g_assert_cmpint(g_subprocess_get_term_sig(program), ==, SIGKILL);
}

static guint count_drafts(void) {
  g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "layby", "drafts", NULL);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  guint n = 0;
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    n += g_str_has_suffix(name, ".layby");
  return n;
}

static void crash_while_editing(const char *path) {
  DRIVER_WAIT(count_drafts() == 0);
  g_autoptr(GSubprocess) program = start_program(path);
  DRIVER_WAIT(count_drafts() == 1);
  kill_program(program);
  g_assert_cmpint(rules_in(path), ==, LAYBY_RULES_EC);
}

static LaybyMainWindow *find_window(void) {
  return LAYBY_MAIN_WINDOW(driver_find_type(NULL, LAYBY_TYPE_MAIN_WINDOW));
}

static void test_draft_comes_back(void) {
  g_autofree char *path = saved_day("crash.layby");
  crash_while_editing(path);
  g_application_activate(g_application_get_default());
  LaybyMainWindow *window = find_window();
  DRIVER_WAIT(rules_of(window) == LAYBY_RULES_EC_UK);
  g_assert_true(is_dirty(window));
  g_assert_cmpuint(count_drafts(), ==, 1);
  assert_save_works(window, path);
  DRIVER_WAIT(count_drafts() == 0);
  driver_close(window);
}

static void test_draft_keeps_its_name(void) {
  g_autofree char *path = driver_path("Friday.csv");
  g_assert_true(g_file_set_contents(path, "id,x,y\ndepot,0,0\nA,3,4\n", -1, NULL));
  crash_while_editing(path);
  g_application_activate(g_application_get_default());
  LaybyMainWindow *window = find_window();
  driver_find(window, "• Friday");
  driver_close(window);
}

static void test_draft_is_offered(void) {
  g_autofree char *path = saved_day("offer.layby");
  g_autoptr(GFile) file = g_file_new_for_path(path);
  crash_while_editing(path);
  g_application_open(g_application_get_default(), &file, 1, "");
  LaybyMainWindow *window = find_window();
  driver_find(window, "planning_box");
  g_assert_cmpint(rules_of(window), ==, LAYBY_RULES_EC);
  driver_click(driver_find(window, "Restore"));
  DRIVER_WAIT(rules_of(window) == LAYBY_RULES_EC_UK);
  driver_close(window);
  DRIVER_WAIT(count_drafts() == 0);
}

static void test_actions_over_dbus(void) {
  g_autofree char *path = saved_day("script.layby");
  g_autofree char *schedule = driver_path("script.xml");
  g_autoptr(GSubprocess) program = start_program(path);
  g_assert_true(call("solve", NULL));
  g_assert_true(call("export-to", g_variant_new_string(schedule)));
  DRIVER_WAIT(g_file_test(schedule, G_FILE_TEST_EXISTS));
  kill_program(program);

  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(schedule, &text, NULL, NULL));
  g_assert_nonnull(strstr(text, "rules=\"ec+uk\""));
  g_assert_nonnull(strstr(text, "<service at=\"C6\""));
}

static void test_stop_while_opening(void) {
  g_autofree char *path = saved_day("slow.layby");
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_settings_set_int(layby_settings(), "search-seconds", 600);
  LaybyMainWindow *window = driver_open(NULL);
  GActionGroup *actions = G_ACTION_GROUP(window);
  layby_main_window_open(window, file);
  g_assert_false(g_action_group_get_action_enabled(actions, "stop"));
  g_action_group_activate_action(actions, "solve", NULL);
  g_assert_true(g_action_group_get_action_enabled(actions, "stop"));
  g_action_group_activate_action(actions, "stop", NULL);
  DRIVER_WAIT(!g_action_group_get_action_enabled(actions, "stop"));
  g_assert_nonnull(layby_document_get_plan(layby_main_window_get_document(window)));
  driver_close(window);
}

/* Root may write in a read-only folder. Threads inherit the loss of that, so it comes first. */
static void give_up_overriding_permissions(void) {
  struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
  struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = {0};
  g_assert_no_errno(syscall(SYS_capget, &header, sets));
  sets[0].effective &= ~(1U << CAP_DAC_OVERRIDE);
  g_assert_no_errno(syscall(SYS_capset, &header, sets));
}

int main(int argc, char **argv) {
  give_up_overriding_permissions();
  driver_init(&argc, &argv);
  g_test_add_func("/files/save-and-reopen", test_save_and_reopen);
  g_test_add_func("/files/question-before-closing", test_question_before_closing);
  g_test_add_func("/files/bad-file-costs-nothing", test_bad_file_costs_nothing);
  g_test_add_func("/files/full-disk", test_full_disk);
  g_test_add_func("/files/read-only-folder", test_read_only_folder);
  g_test_add_func("/files/draft-comes-back", test_draft_comes_back);
  g_test_add_func("/files/draft-keeps-its-name", test_draft_keeps_its_name);
  g_test_add_func("/files/draft-is-offered", test_draft_is_offered);
  g_test_add_func("/files/schedule-beside-its-day", test_schedule_beside_its_day);
  /* Last, since it may leave a draft behind. */
  g_test_add_func("/files/actions-over-dbus", test_actions_over_dbus);
  g_test_add_func("/files/stop-while-opening", test_stop_while_opening);
  return g_test_run();
}
