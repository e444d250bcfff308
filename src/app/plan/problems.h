#pragma once

#include "app/document.h"

#include <gtk/gtk.h>

/* A bar that shows while the day holds something that cannot be what the planner meant. */
GtkWidget *layby_problems_notice_new(LaybyDocument *document);
