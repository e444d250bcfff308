/* Opening days, samples, drafts and schedules. A file is read before any question about unsaved
 * work, so one that cannot be read costs the planner nothing. */
#include "app/shell/private.h"

#include "app/dialogs.h"
#include "app/import/import.h"
#include "app/settings.h"
#include "app/shell/notice.h"
#include "app/shell/recent.h"
#include "app/shell/samples.h"
#include "app/shell/welcome.h"
#include "io/file.h"
#include "io/open.h"
#include "model/error.h"

#include <glib/gi18n.h>

typedef struct {
  GFile *file;          /* NULL for a project that was never a file */
  LaybyLeftDraft *left; /* if `file` is a draft */
  LaybyDay *beside;     /* the day that was open, or NULL */

  LaybyDayKind kind;
  LaybyProject *project; /* what was read: this, or a plan for `beside` */
  LaybyPlan *plan;
  LaybyBook *book; /* or a spreadsheet that needs the import dialog */
  GPtrArray *warnings;
} Opening;

static Opening *opening_new(void) {
  Opening *opening = g_new0(Opening, 1);
  opening->warnings = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  return opening;
}

static void opening_free(gpointer data) {
  Opening *opening = data;
  g_clear_object(&opening->file);
  g_clear_pointer(&opening->left, layby_left_draft_free);
  g_clear_pointer(&opening->beside, layby_day_unref);
  g_clear_pointer(&opening->project, layby_project_free);
  g_clear_pointer(&opening->plan, layby_plan_unref);
  g_clear_pointer(&opening->book, layby_book_unref);
  g_ptr_array_unref(opening->warnings);
  g_free(opening);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Opening, opening_free)

static void show_warnings(LaybyMainWindow *self, const Opening *opening) {
  layby_notice_say(self->warnings, (const char *const *)opening->warnings->pdata);
}

static void take_project(LaybyMainWindow *self, gpointer data) {
  Opening *opening = data;
  LaybyLeftDraft *left = opening->left;
  gboolean own = opening->file && !left && !layby_is_sample_file(opening->file);
  GFile *save_to = own && opening->kind == LAYBY_DAY_FILE ? opening->file : NULL;

  g_clear_pointer(&self->source_name, g_free);
  if (own)
    self->source_name = layby_file_stem(g_file_peek_path(opening->file));
  else if (left && *left->title)
    self->source_name = g_strdup(left->title);
  layby_document_load(self->document, opening->project, save_to);
  show_warnings(self, opening);
  if (own)
    layby_recent_add(opening->file);
  if (left) {
    layby_document_mark_saved(self->document, 0, left->origin);
    layby_draft_take_over(self->draft, left);
    layby_show_toast(GTK_WIDGET(self), _("Your unsaved work is back"));
    layby_main_window_recover(self);
  }
}

static void take_plan(LaybyMainWindow *self, const Opening *opening) {
  if (opening->beside != layby_document_get_day(self->document)) {
    layby_show_toast(GTK_WIDGET(self), _("The day changed meanwhile. Open the schedule again."));
    return;
  }
  layby_document_adopt(self->document, _("Open a schedule"), opening->beside, opening->plan);
  show_warnings(self, opening);
  layby_show_toast_with_action(GTK_WIDGET(self), _("The schedule is now this day’s plan"),
                               _("Undo"), "win.undo");
}

static gboolean read_file(Opening *opening, GError **error) {
  const char *path = g_file_peek_path(opening->file);
  if (!path) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED,
                _("Layby opens only files on this computer. Save a copy here first."));
    return FALSE;
  }
  if (!layby_holds_plan(path)) {
    if (!layby_day_kind(path, &opening->kind, error))
      return FALSE;
    if (opening->kind == LAYBY_SPREADSHEET)
      return layby_import_read(path, &opening->project, &opening->book, opening->warnings, error);
    opening->project = layby_open(path, NULL, opening->warnings, error);
    return opening->project != NULL;
  }
  if (opening->beside)
    opening->plan = layby_open_plan(path, opening->beside, opening->warnings, error);
  else
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("This is a schedule. Open its day first, and then the schedule."));
  return opening->plan != NULL;
}

static void read_in_thread(GTask *task, gpointer source, gpointer opening,
                           GCancellable *cancellable) {
  GError *error = NULL;
  if (read_file(opening, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void set_opening(LaybyMainWindow *self, GCancellable *opening) {
  g_cancellable_cancel(self->opening);
  g_set_object(&self->opening, opening);
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), opening ? "progress" : NULL);
  if (!self->has_day)
    gtk_stack_set_visible_child_name(self->screens, opening ? "opening" : "welcome");
  layby_main_window_update_planning(self);
}

gboolean layby_main_window_defer(LaybyMainWindow *self, GSimpleAction *action,
                                 GVariant *parameter) {
  if (self->opening)
    g_ptr_array_add(self->deferred, g_variant_ref_sink(g_variant_new(
                                        "(smv)", g_action_get_name(G_ACTION(action)), parameter)));
  return self->opening != NULL;
}

gboolean layby_main_window_defers(LaybyMainWindow *self, const char *action) {
  for (guint i = 0; i < self->deferred->len; i++) {
    const char *name;
    g_variant_get_child(g_ptr_array_index(self->deferred, i), 0, "&s", &name);
    if (g_str_equal(name, action))
      return TRUE;
  }
  return FALSE;
}

static void end_deferring(LaybyMainWindow *self, gboolean activate) {
  while (self->deferred->len > 0) {
    g_autoptr(GVariant) call = g_ptr_array_steal_index(self->deferred, 0);
    const char *name;
    g_autoptr(GVariant) parameter = NULL;
    g_variant_get(call, "(&smv)", &name, &parameter);
    if (activate)
      g_action_group_activate_action(G_ACTION_GROUP(self), name, parameter);
  }
  layby_main_window_update_planning(self);
}

static void on_read(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(LaybyMainWindow) self = data;
  g_autoptr(Opening) opening = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  g_task_propagate_boolean(G_TASK(result), &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  set_opening(self, NULL);

  if (error) {
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
      layby_recent_remove(opening->file);
    layby_show_error(GTK_WIDGET(self), _("The File Cannot Be Opened"), error);
    if (opening->left) {
      g_clear_pointer(&opening->left, layby_left_draft_free);
      layby_main_window_offer_draft(self);
    }
  } else if (opening->book) {
    layby_import_present(self, opening->book, opening->file);
  } else if (opening->plan) {
    take_plan(self, opening);
  } else {
    layby_main_window_part_with_work(self, take_project, g_steal_pointer(&opening), opening_free);
  }
  end_deferring(self, !error && !self->question && !(opening && opening->book));
}

static void start_reading(LaybyMainWindow *self, Opening *opening) {
  if (self->has_day)
    opening->beside = layby_day_ref(layby_document_get_day(self->document));
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  set_opening(self, cancellable);
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, on_read, g_object_ref(self));
  g_task_set_task_data(task, opening, NULL);
  g_task_run_in_thread(task, read_in_thread);
}

void layby_main_window_open(LaybyMainWindow *self, GFile *file) {
  Opening *opening = opening_new();
  opening->file = g_object_ref(file);
  start_reading(self, opening);
}

void layby_main_window_open_draft(LaybyMainWindow *self, LaybyLeftDraft *left) {
  Opening *opening = opening_new();
  opening->file = g_file_new_for_path(left->path);
  opening->left = left;
  start_reading(self, opening);
}

void layby_main_window_load(LaybyMainWindow *self, const LaybyProject *project) {
  set_opening(self, NULL);
  end_deferring(self, FALSE);
  Opening *opening = opening_new();
  opening->project = layby_project_copy(project);
  layby_main_window_part_with_work(self, take_project, opening, opening_free);
}

static void new_day(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autoptr(LaybyDay) day = layby_day_new();
  day->geographic = TRUE;
  g_ptr_array_add(day->depots, layby_depot_new("depot"));
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  layby_main_window_load(self, project);
}

static void open_sample(GSimpleAction *action, GVariant *name, gpointer self) {
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyProject) project = layby_sample_read(g_variant_get_string(name, NULL), &error);
  if (project)
    layby_main_window_load(self, project);
  else
    layby_show_error(self, _("The Sample Cannot Be Opened"), error);
}

static void open_uri(GSimpleAction *action, GVariant *uri, gpointer self) {
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(uri, NULL));
  layby_main_window_open(self, file);
}

static void on_chosen(GtkWidget *window, GFile *file, gpointer data) {
  layby_main_window_open(LAYBY_MAIN_WINDOW(window), file);
}

static void choose(GSimpleAction *action, GVariant *parameter, gpointer self) {
  layby_choose_file_to_open(self, _("Open"), _("Days, orders and schedules"),
                            "layby csv tsv xlsx txt vrp xml sol", on_chosen, NULL);
}

static gboolean on_dropped(LaybyMainWindow *self, const GValue *value) {
  layby_main_window_open(self, g_value_get_object(value));
  return TRUE;
}

static void list_recent(LaybyMainWindow *self) {
  g_menu_remove_all(self->recent_menu);
  g_autoptr(GPtrArray) files = layby_recent_days();
  for (guint i = 0; i < files->len; i++) {
    g_autofree char *whole = g_file_get_parse_name(g_ptr_array_index(files, i));
    g_autofree char *name = g_path_get_basename(whole);
    g_autofree char *uri = g_file_get_uri(g_ptr_array_index(files, i));
    layby_menu_append_text(self->recent_menu, name, "win.open-uri", g_variant_new_string(uri));
  }
}

void layby_main_window_add_opening(LaybyMainWindow *self) {
  static const GActionEntry actions[] = {
      {"new", new_day},
      {"open", choose},
      {"open-uri", open_uri, "s"},
      {"open-sample", open_sample, "s"},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  adw_bin_set_child(self->welcome_slot, layby_welcome_new());

  guint n;
  const LaybySample *samples = layby_samples(&n);
  for (guint i = 0; i < n; i++)
    layby_menu_append_text(self->samples_menu, _(samples[i].title), "win.open-sample",
                           g_variant_new_string(samples[i].name));
  g_signal_connect_object(layby_settings(), "changed::recent-days", G_CALLBACK(list_recent), self,
                          G_CONNECT_SWAPPED);
  list_recent(self);

  self->warnings = layby_notice_new(GTK_MESSAGE_INFO);
  gtk_info_bar_set_show_close_button(self->warnings, TRUE);
  g_signal_connect(self->warnings, "response", G_CALLBACK(gtk_widget_hide), NULL);
  gtk_box_append(self->notices, GTK_WIDGET(self->warnings));

  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(on_dropped), self);
  gtk_widget_add_controller(GTK_WIDGET(self->toasts), GTK_EVENT_CONTROLLER(target));
}
