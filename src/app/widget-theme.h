/* The painters' theme that suits a widget: light or dark, and in its font. */
#pragma once

#include "render/theme.h"

LaybyTheme layby_widget_theme(gpointer widget);
