/* Where the pages, the canvases and the other features join the window. */
#include "app/shell/private.h"

#include <glib/gi18n.h>

static void add_pages(LaybyMainWindow *self) {
  /* adw_view_stack_add_titled_with_icon(self->pages, page, "customers", _("Customers"),
   * "layby-customers-symbolic"), and so on for day, fleet, traffic and rules. */
}

static void add_canvases(LaybyMainWindow *self) {
  /* adw_bin_set_child() on self->map_slot and self->chart_slot. */
}

void layby_main_window_add_parts(LaybyMainWindow *self) {
  add_pages(self);
  add_canvases(self);
}
