#include "app/widget-theme.h"

#include <adwaita.h>

LaybyTheme layby_widget_theme(gpointer widget) {
  gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  LaybyTheme theme = *layby_theme(dark ? LAYBY_THEME_DARK : LAYBY_THEME_LIGHT);
  const char *family = pango_font_description_get_family(
      pango_context_get_font_description(gtk_widget_get_pango_context(widget)));
  if (family)
    theme.font = g_intern_string(family);
  return theme;
}
