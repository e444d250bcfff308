#include "app/study/generate-dialog.h"

#include "render/paint.h"
#include "study/generate.h"

#include <math.h>

#define PREVIEW_PADDING 10.0

struct _LaybyGenerateDialog {
  AdwWindow parent_instance;

  GtkSpinButton *customers, *seed;
  AdwComboRow *pattern, *windows;
  GtkDrawingArea *preview;
};

G_DEFINE_FINAL_TYPE(LaybyGenerateDialog, layby_generate_dialog, ADW_TYPE_WINDOW)

static LaybyDay *generate(LaybyGenerateDialog *self) {
  return layby_generate_day(&(LaybyRecipe){
      .customers = (guint)gtk_spin_button_get_value_as_int(self->customers),
      .pattern = (LaybyPattern)adw_combo_row_get_selected(self->pattern),
      .windows = (LaybySlots)adw_combo_row_get_selected(self->windows),
      .seed = (guint64)gtk_spin_button_get_value_as_int(self->seed),
  });
}

static void draw_preview(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self) {
  gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  const LaybyTheme *theme = layby_theme(dark ? LAYBY_THEME_DARK : LAYBY_THEME_LIGHT);
  g_autoptr(LaybyDay) day = generate(self);
  LaybyPoint depot = layby_day_depot(day, 0)->place.point;
  double scale = (MIN(width, height) - 2 * PREVIEW_PADDING) / LAYBY_GENERATED_SIDE;
  double radius = CLAMP(40 / sqrt(day->customers->len), 0.7, 3);

  cairo_translate(cr, width / 2.0, height / 2.0);
  for (guint c = 0; c < day->customers->len; c++) {
    LaybyPoint point = layby_day_customer(day, c)->place.point;
    layby_fill_disc(cr, (point.x - depot.x) * scale, (depot.y - point.y) * scale, radius,
                    theme->accent);
  }
  layby_fill_box(cr, (LaybyBox){-5, -5, 10, 10}, 2, theme->ink);
}

static void create(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyGenerateDialog *self = LAYBY_GENERATE_DIALOG(widget);
  /* A number may still be being typed. */
  gtk_spin_button_update(self->customers);
  gtk_spin_button_update(self->seed);
  g_autoptr(LaybyDay) day = generate(self);
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  gtk_widget_hide(widget);
  layby_main_window_load(LAYBY_MAIN_WINDOW(gtk_window_get_transient_for(GTK_WINDOW(self))),
                         project);
}

static void layby_generate_dialog_class_init(LaybyGenerateDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/generate-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyGenerateDialog, customers);
  gtk_widget_class_bind_template_child(widget_class, LaybyGenerateDialog, seed);
  gtk_widget_class_bind_template_child(widget_class, LaybyGenerateDialog, pattern);
  gtk_widget_class_bind_template_child(widget_class, LaybyGenerateDialog, windows);
  gtk_widget_class_bind_template_child(widget_class, LaybyGenerateDialog, preview);
  gtk_widget_class_bind_template_callback(widget_class, gtk_widget_queue_draw);
  gtk_widget_class_install_action(widget_class, "generate.create", NULL, create);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void layby_generate_dialog_init(LaybyGenerateDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(self->preview, draw_preview, self, NULL);
}

GtkWindow *layby_generate_dialog_new(LaybyMainWindow *main_window) {
  return g_object_new(LAYBY_TYPE_GENERATE_DIALOG, NULL);
}
