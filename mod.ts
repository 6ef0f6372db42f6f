/**
 * Python's `curses`, for Deno, over the system's ncurses.
 *
 * ```ts
 * import * as curses from "@deno-curses/curses";
 *
 * curses.wrapper((stdscr) => {
 *   stdscr.addstr(0, 0, "Hello, 世界", curses.A_BOLD);
 *   stdscr.getch();
 * });
 * ```
 *
 * Run it with `--allow-ffi`. What curses already names keeps that name, so Python's documentation
 * and the ncurses man pages apply. What is new here is in camelCase.
 * @module
 */

export * as ascii from "./src/ascii.ts";
export * as panel from "./src/panel.ts";
export * as textpad from "./src/textpad.ts";

export * from "./src/constants/acs.ts";
export * from "./src/constants/attributes.ts";
export * from "./src/constants/keys.ts";
export * from "./src/constants/mouse.ts";
export * from "./src/api/wacs.ts";
export * from "./src/api/version.ts";
export { CursesError, CursesError as error } from "./ffi/system/error.ts";
export type { Flag } from "./src/arguments.ts";

export * from "./src/api/variables.ts";
export * from "./src/api/display.ts";
export * from "./src/api/endings.ts";
export {
  endwin,
  type FileArgument,
  filter,
  initscr,
  isendwin,
  new_prescr,
  newterm,
  nofilter,
  openScreen,
  type ScreenOptions,
  set_term,
  suspend,
  use_env,
  wrapper,
} from "./src/api/init.ts";
export {
  cbreak,
  curs_set,
  def_prog_mode,
  def_shell_mode,
  echo,
  get_escdelay,
  get_tabsize,
  halfdelay,
  intrflush,
  is_cbreak,
  is_echo,
  is_nl,
  is_raw,
  meta,
  nl,
  nocbreak,
  noecho,
  nonl,
  noqiflush,
  noraw,
  qiflush,
  raw,
  reset_prog_mode,
  reset_shell_mode,
  resetty,
  savetty,
  set_escdelay,
  set_tabsize,
  typeahead,
} from "./src/api/options.ts";
export { Screen } from "./src/api/screen.ts";
export * from "./src/api/soft_labels.ts";
export {
  baudrate,
  erasechar,
  erasewchar,
  has_ic,
  has_il,
  killchar,
  killwchar,
  longname,
  putp,
  setupterm,
  term_attrs,
  termattrs,
  termname,
  tigetflag,
  tigetnum,
  tigetstr,
  tparm,
} from "./src/api/terminfo.ts";

export { Pad, Window } from "./src/api/window.ts";
export type { DrawTextOptions } from "./src/draw/draw_text.ts";
export * from "./src/api/dump.ts";
export type { SyncReader } from "./src/dump/read.ts";
export type { SyncWriter } from "./src/dump/write.ts";

export * from "./src/api/input.ts";
export type * from "./src/input/event_types.ts";
export { keyChord } from "./src/input/chord.ts";

export type { Attribute } from "./src/draw/attribute.ts";
export * from "./src/api/color.ts";
export { type Color, type ColorName, Style, style, type StyleOptions } from "./src/draw/style.ts";
export type { Character, Text } from "./src/draw/characters.ts";
export {
  complexchar,
  type ComplexcharConstructor,
  complexstr,
  type ComplexstrConstructor,
} from "./src/draw/complexchar.ts";
export { clipText, textWidth, type TextWidthOptions } from "./src/text/width.ts";
export { wrapText, type WrapTextOptions } from "./src/text/wrap.ts";
