/* Turns GTK's events into the calls of LaybyCanvasClass. */
#pragma once

#include "app/canvas/canvas.h"

typedef struct {
  LaybyCanvas *canvas;
  LaybyPoint pointer;
  gboolean has_pointer;
  LaybyPoint pressed_at;
  gboolean pressed, dragging;
  int n_press;
  double pinched; /* the scale of a pinch so far */
  GtkWidget *menu;
} LaybyCanvasInput;

/* `input` must last as long as the canvas. */
void layby_canvas_input_init(LaybyCanvasInput *input, LaybyCanvas *canvas);
