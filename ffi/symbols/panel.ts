import { int, opaque, PANEL, SCREEN, void_, WINDOW } from "./c_types.ts";

/** Every function of libpanelw. */
export const PANEL_FUNCTIONS = {
  // panel(3ncurses)
  bottom_panel: [[PANEL], int],
  del_panel: [[PANEL], int],
  ground_panel: [[SCREEN], PANEL],
  hide_panel: [[PANEL], int],
  move_panel: [[PANEL, int, int], int],
  new_panel: [[WINDOW], PANEL],
  panel_above: [[PANEL], PANEL],
  panel_below: [[PANEL], PANEL],
  panel_hidden: [[PANEL], int],
  panel_userptr: [[PANEL], opaque],
  panel_window: [[PANEL], WINDOW],
  replace_panel: [[PANEL, WINDOW], int],
  set_panel_userptr: [[PANEL, opaque], int],
  show_panel: [[PANEL], int],
  top_panel: [[PANEL], int],
  update_panels: [[], void_],
  // sp_funcs(3ncurses)
  ceiling_panel: [[SCREEN], PANEL],
  update_panels_sp: [[SCREEN], void_],
} as const;
