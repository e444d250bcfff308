#include "render/map-labels.h"

#include <math.h>

#define CELL 4.0

enum {
  FREE,
  CROSSED,
  FILLED
};

struct LaybyLabelRoom {
  int columns, rows;
  guint8 cells[];
};

typedef struct {
  int left, top, right, bottom;
} Cells;

LaybyLabelRoom *layby_label_room_new(double width, double height) {
  int columns = (int)ceil(width / CELL), rows = (int)ceil(height / CELL);
  LaybyLabelRoom *room = g_malloc0(sizeof *room + (gsize)columns * rows);
  room->columns = columns;
  room->rows = rows;
  return room;
}

void layby_label_room_free(LaybyLabelRoom *room) {
  g_free(room);
}

static Cells cells_of(LaybyBox box) {
  return (Cells){(int)round(box.x / CELL), (int)round(box.y / CELL),
                 (int)round((box.x + box.width) / CELL), (int)round((box.y + box.height) / CELL)};
}

void layby_label_room_fill(LaybyLabelRoom *room, LaybyBox box) {
  Cells cells = cells_of(box);
  for (int row = MAX(cells.top, 0); row < MIN(cells.bottom, room->rows); row++)
    for (int column = MAX(cells.left, 0); column < MIN(cells.right, room->columns); column++)
      room->cells[row * room->columns + column] = FILLED;
}

void layby_label_room_cross(LaybyLabelRoom *room, LaybyPoint from, LaybyPoint to) {
  int steps = (int)(hypot(to.x - from.x, to.y - from.y) / CELL) + 1;
  for (int i = 0; i < steps; i++) {
    int column = (int)floor((from.x + (to.x - from.x) * i / steps) / CELL);
    int row = (int)floor((from.y + (to.y - from.y) * i / steps) / CELL);
    if (column >= 0 && column < room->columns && row >= 0 && row < room->rows &&
        room->cells[row * room->columns + column] == FREE)
      room->cells[row * room->columns + column] = CROSSED;
  }
}

/* The cells of the box that lines cross; G_MAXINT if it cannot be had. */
static int count_crossings(const LaybyLabelRoom *room, LaybyBox box) {
  Cells cells = cells_of(box);
  if (cells.left < 0 || cells.top < 0 || cells.right > room->columns || cells.bottom > room->rows)
    return G_MAXINT;
  int crossings = 0;
  for (int row = cells.top; row < cells.bottom; row++) {
    for (int column = cells.left; column < cells.right; column++) {
      if (room->cells[row * room->columns + column] == FILLED)
        return G_MAXINT;
      crossings += room->cells[row * room->columns + column] == CROSSED;
    }
  }
  return crossings;
}

gboolean layby_label_room_take(LaybyLabelRoom *room, LaybyBox box) {
  if (count_crossings(room, box) == G_MAXINT)
    return FALSE;
  layby_label_room_fill(room, box);
  return TRUE;
}

gboolean layby_label_room_take_beside(LaybyLabelRoom *room, LaybyPoint at, double gap,
                                      int most_crossings, LaybyBox *box) {
  static const LaybyPoint ways[] = {{1, 0}, {-1, 0}, {0, 1},  {0, -1},
                                    {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
  int fewest = most_crossings + 1;
  for (guint i = 0; i < G_N_ELEMENTS(ways); i++) {
    double step = gap / hypot(ways[i].x, ways[i].y);
    LaybyBox tried = {at.x + ways[i].x * step + (ways[i].x - 1) * box->width / 2,
                      at.y + ways[i].y * step + (ways[i].y - 1) * box->height / 2, box->width,
                      box->height};
    int crossings = count_crossings(room, tried);
    if (crossings < fewest) {
      fewest = crossings;
      *box = tried;
    }
  }
  if (fewest <= most_crossings)
    layby_label_room_fill(room, layby_box_inset(*box, -1.5));
  return fewest <= most_crossings;
}
