/* Fitting an order into the finished plan: the best few legal places, to pick from. */
#pragma once

#include "app/main-window.h"

/* For the selected customer. One who is on a route is offered places as if it were not. */
void layby_fit_dialog_show(LaybyMainWindow *window);
