/* A stop on the move: where it may go, where it would land, and what that would do. */
#include "render/gantt-private.h"

#include "render/symbols.h"

#include <glib/gi18n.h>

#define CARD_WIDTH 300.0
#define CARD_PADDING 10.0

static void paint_spares(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                         const LaybyGanttDrag *drag, LaybyColour mark) {
  g_autoptr(GArray) spares = layby_gantt_spare_slots(gantt);
  layby_fill_box(cr, gantt->footer, 0, theme->background);
  for (guint i = 0; i < spares->len; i++) {
    LaybyVehicle vehicle = g_array_index(spares, LaybyGanttSlot, i).vehicle;
    LaybyBox box = layby_box_inset(layby_gantt_spare_box(gantt, i, spares->len), 2.5);
    gboolean chosen = drag->has_slot && layby_vehicle_equal(drag->slot.vehicle, vehicle);
    LaybyColour colour = chosen ? mark : theme->accent;
    layby_fill_box(cr, box, 5, layby_colour_fade(colour, chosen ? 0.22 : 0.06));
    layby_path_rounded(cr, box, 5);
    layby_stroke(cr, chosen ? 2 : 1, chosen ? 0 : 3, colour);

    g_autofree char *name = vehicle.number > 0 ? layby_day_vehicle_name(gantt->day, vehicle) : NULL;
    g_autofree char *label =
        name ? g_strdup_printf(_("New vehicle: %s"), name) : g_strdup(_("Leave unplanned"));
    LaybyTextStyle style = {
        .size = 11, .bold = chosen, .align = LAYBY_ALIGN_CENTRE, .max_width = box.width - 8};
    layby_paint_text(cr, theme, style, box.x + box.width / 2, box.y + box.height / 2, label);
  }
}

static void paint_caret(cairo_t *cr, const LaybyTheme *theme, LaybyBox slot, LaybyColour colour) {
  for (int pass = 0; pass < 2; pass++) {
    cairo_move_to(cr, slot.x, slot.y + 2);
    cairo_rel_line_to(cr, 0, slot.height - 4);
    cairo_move_to(cr, slot.x - 4, slot.y + 2);
    cairo_rel_line_to(cr, 8, 0);
    cairo_move_to(cr, slot.x - 4, slot.y + slot.height - 2);
    cairo_rel_line_to(cr, 8, 0);
    layby_stroke(cr, pass == 0 ? 6 : 3, 0, pass == 0 ? theme->background : colour);
  }
}

static void paint_tick(cairo_t *cr, LaybyColour colour, double x, double y) {
  cairo_move_to(cr, x - 5, y);
  cairo_rel_line_to(cr, 3.5, 4);
  cairo_rel_line_to(cr, 6.5, -8);
  layby_stroke(cr, 2.2, 0, colour);
}

/* It keeps clear of the row of `anchor`, which is where the planner is looking. */
static void paint_card(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                       const LaybyGanttDrag *drag, LaybyBox anchor, LaybyColour mark) {
  const char *name = layby_place_title(&layby_day_customer(gantt->day, drag->customer)->place);
  const char *verdict = drag->verdict ? drag->verdict : _("Move it to another place or vehicle");
  double indent = drag->verdict ? 18 : 0;
  LaybyTextStyle heading = {.size = 11.5, .bold = TRUE, .max_width = CARD_WIDTH};
  LaybyTextStyle body = {.size = 11, .max_width = CARD_WIDTH, .wrap = TRUE, .max_lines = 3};
  LaybyBox text = layby_measure_text(theme, body, verdict);

  LaybyBox card = {.width = ceil(fmax(layby_measure_text(theme, heading, name).width, text.width)) +
                            indent + 2 * CARD_PADDING,
                   .height = ceil(text.height) + 31};
  double bottom = gantt->footer.y - card.height - 2;
  card.x = anchor.x + 16 + card.width < gantt->footer.width ? anchor.x + 16
                                                            : fmax(anchor.x - 16 - card.width, 0);
  card.y = anchor.y + anchor.height + 4 <= bottom ? anchor.y + anchor.height + 4
                                                  : fmax(anchor.y - card.height - 4, 2);
  card.x = round(card.x);
  card.y = round(card.y);

  for (int spread = 3; spread > 0; spread--)
    layby_fill_box(
        cr, layby_box_inset((LaybyBox){card.x, card.y + 1.5, card.width, card.height}, -spread),
        7 + spread, (LaybyColour){0, 0, 0, 0.05});
  layby_fill_box(cr, card, 7, layby_colour_mix(theme->background, theme->ink, 0.02));
  layby_outline_box(cr, card, 7, 1.5, mark);
  double left = card.x + CARD_PADDING, top = card.y + 15;
  if (drag->verdict && drag->legal)
    paint_tick(cr, mark, left + 6, top);
  else if (drag->verdict)
    layby_paint_symbol(cr, theme, (LaybySymbol){LAYBY_SYMBOL_FAULT, 6.5, mark}, left + 6, top);
  layby_paint_text(cr, theme, heading, left + indent, top, name);
  layby_paint_text(cr, theme, body, left + indent, top + 16, verdict);
}

void layby_gantt_paint_drag(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                            const LaybyGanttDrag *drag) {
  LaybyColour mark = !drag->verdict ? theme->muted : drag->legal ? theme->good : theme->fault;
  int row = drag->has_slot ? layby_plan_find_vehicle(gantt->plan, drag->slot.vehicle) : -1;
  LaybyBox anchor = {drag->pointer.x, drag->pointer.y - 12, 0, 24};
  if (drag->has_slot) {
    anchor = layby_gantt_slot_box(gantt, drag->slot);
    anchor.x += anchor.width / 2;
  }

  if (row >= 0) {
    if (row != layby_plan_find_customer(gantt->plan, drag->customer, NULL))
      layby_gantt_paint_windows(cr, theme, gantt, drag->customer, row);
    cairo_save(cr);
    layby_clip_box(cr, gantt->rows);
    anchor.x = CLAMP(anchor.x, gantt->axis.x, gantt->axis.x + gantt->axis.width);
    paint_caret(cr, theme, anchor, mark);
    cairo_restore(cr);
  }
  paint_spares(cr, theme, gantt, drag, mark);
  if (!isnan(drag->pointer.x))
    anchor.x = drag->pointer.x;
  if (!isnan(anchor.x))
    paint_card(cr, theme, gantt, drag, anchor, mark);
}
