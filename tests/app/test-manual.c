/* The manual's window. */
#include "app/driver.h"

#include "app/manual/window.h"

static GtkWidget *open_manual(void) {
  driver_keys("F1");
  GtkWidget *manual = driver_find_type(NULL, LAYBY_TYPE_MANUAL_WINDOW);
  DRIVER_WAIT(gtk_window_is_active(GTK_WINDOW(manual)));
  driver_settle();
  return manual;
}

static GtkWidget *find_on_page(GtkWidget *manual, const char *text) {
  return driver_find(driver_find(manual, "clamp"), text);
}

static void test_reading(void) {
  LaybyMainWindow *window = driver_open(NULL);
  GtkWidget *manual = open_manual();
  driver_click(driver_find(driver_find(manual, "list"), "A first plan in five minutes"));
  find_on_page(manual, "A first plan in five minutes");

  driver_keys("ctrl+f");
  driver_type("exit codes");
  driver_keys("Return");
  GtkWidget *heading = find_on_page(manual, "Exit codes");
  GtkWidget *scroller = driver_find(manual, "scroller");
  graphene_rect_t bounds;
  DRIVER_WAIT(gtk_widget_compute_bounds(heading, scroller, &bounds) && bounds.size.width > 0 &&
              bounds.origin.y < 50);

  gboolean handled;
  g_signal_emit_by_name(heading, "activate-link", "traffic.md", &handled);
  find_on_page(manual, "Traffic");
  driver_click(driver_find(manual, "Go Back"));
  find_on_page(manual, "Exit codes");

  g_assert_true(open_manual() == manual);
  g_object_add_weak_pointer(G_OBJECT(manual), (gpointer *)&manual);
  driver_keys("ctrl+w");
  DRIVER_WAIT(!manual);
  driver_close(window);
}

/* Bad markup on any page would be a warning, and a table too wide would widen the window. */
static void test_every_page_fits(void) {
  LaybyMainWindow *window = driver_open(NULL);
  GtkWidget *manual = open_manual();
  GtkListBox *list = GTK_LIST_BOX(driver_find(manual, "list"));
  int n_pages = 0;
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, n_pages)); n_pages++) {
    g_signal_emit_by_name(list, "row-activated", row);
    int least;
    gtk_widget_measure(manual, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    g_assert_cmpint(least, <=, 1024);
  }
  g_assert_cmpint(n_pages, >, 10);
  gtk_window_destroy(GTK_WINDOW(manual));
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/manual/reading", test_reading);
  g_test_add_func("/manual/every-page-fits", test_every_page_fits);
  return g_test_run();
}
