import {
  address,
  array,
  bool,
  callback,
  chtype,
  int,
  ITEM,
  MENU,
  opaque,
  SCREEN,
  string,
  void_,
  WINDOW,
} from "./c_types.ts";

/** Every function of libmenuw. */
export const MENU_FUNCTIONS = {
  // attributes(3menu)
  menu_back: [[MENU], chtype],
  menu_fore: [[MENU], chtype],
  menu_grey: [[MENU], chtype],
  menu_pad: [[MENU], int],
  set_menu_back: [[MENU, chtype], int],
  set_menu_fore: [[MENU, chtype], int],
  set_menu_grey: [[MENU, chtype], int],
  set_menu_pad: [[MENU, int], int],
  // cursor(3menu)
  pos_menu_cursor: [[MENU], int],
  // driver(3menu)
  menu_driver: [[MENU, int], int],
  // format(3menu)
  menu_format: [[MENU, array, array], void_],
  set_menu_format: [[MENU, int, int], int],
  // hook(3menu)
  item_init: [[MENU], callback],
  item_term: [[MENU], callback],
  menu_init: [[MENU], callback],
  menu_term: [[MENU], callback],
  set_item_init: [[MENU, callback], int],
  set_item_term: [[MENU, callback], int],
  set_menu_init: [[MENU, callback], int],
  set_menu_term: [[MENU, callback], int],
  // items(3menu)
  item_count: [[MENU], int],
  menu_items: [[MENU], address],
  set_menu_items: [[MENU, array], int],
  // mark(3menu)
  menu_mark: [[MENU], address],
  set_menu_mark: [[MENU, string], int],
  // menu_current(3menu)
  current_item: [[MENU], ITEM],
  item_index: [[ITEM], int],
  set_current_item: [[MENU, ITEM], int],
  set_top_row: [[MENU, int], int],
  top_row: [[MENU], int],
  // menu_name(3menu)
  item_description: [[ITEM], address],
  item_name: [[ITEM], address],
  // menu_new(3menu)
  free_item: [[ITEM], int],
  new_item: [[string, string], ITEM],
  // menu_opts(3menu)
  item_opts: [[ITEM], int],
  item_opts_off: [[ITEM, int], int],
  item_opts_on: [[ITEM, int], int],
  menu_opts: [[MENU], int],
  set_item_opts: [[ITEM, int], int],
  // menu_userptr(3menu)
  item_userptr: [[ITEM], opaque],
  menu_userptr: [[MENU], opaque],
  set_item_userptr: [[ITEM, opaque], int],
  // menu_value(3menu)
  item_value: [[ITEM], bool],
  set_item_value: [[ITEM, bool], int],
  // menu_visible(3menu)
  item_visible: [[ITEM], bool],
  // new(3menu)
  free_menu: [[MENU], int],
  new_menu: [[array], MENU],
  // opts(3menu)
  menu_opts_off: [[MENU, int], int],
  menu_opts_on: [[MENU, int], int],
  set_menu_opts: [[MENU, int], int],
  // pattern(3menu)
  menu_pattern: [[MENU], address],
  set_menu_pattern: [[MENU, string], int],
  // post(3menu)
  post_menu: [[MENU], int],
  unpost_menu: [[MENU], int],
  // requestname(3menu)
  menu_request_by_name: [[string], int],
  menu_request_name: [[int], address],
  // sp_funcs(3ncurses)
  new_menu_sp: [[SCREEN, array], MENU],
  // spacing(3menu)
  menu_spacing: [[MENU, array, array, array], int],
  set_menu_spacing: [[MENU, int, int, int], int],
  // userptr(3menu)
  set_menu_userptr: [[MENU, opaque], int],
  // win(3menu)
  menu_sub: [[MENU], WINDOW],
  menu_win: [[MENU], WINDOW],
  scale_menu: [[MENU, array, array], int],
  set_menu_sub: [[MENU, WINDOW], int],
  set_menu_win: [[MENU, WINDOW], int],
} as const;
