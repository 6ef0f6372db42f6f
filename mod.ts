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

export * from "./src/core/constants/acs.ts";
export * from "./src/core/constants/attributes.ts";
export * from "./src/core/constants/keys.ts";
export * from "./src/core/constants/mouse.ts";
export * from "./src/core/api/wacs.ts";
export * from "./src/core/api/version.ts";
export { CursesError, CursesError as error } from "./ffi/system/error.ts";
export type { Flag } from "./src/core/arguments.ts";

export * from "./src/core/api/variables.ts";
export * from "./src/core/api/display.ts";
export * from "./src/core/api/endings.ts";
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
} from "./src/core/api/init.ts";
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
} from "./src/core/api/options.ts";
export { Screen } from "./src/core/api/screen.ts";
export * from "./src/core/api/soft_labels.ts";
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
} from "./src/core/api/terminfo.ts";

export { Pad, Window } from "./src/core/api/window.ts";
export type { DrawTextOptions } from "./src/core/draw/draw_text.ts";
export * from "./src/core/api/dump.ts";
export type { SyncReader } from "./src/core/dump/read.ts";
export type { SyncWriter } from "./src/core/dump/write.ts";

export * from "./src/core/api/input.ts";
export type * from "./src/core/input/event_types.ts";
export { keyChord } from "./src/core/input/chord.ts";

export type { Attribute } from "./src/core/draw/attribute.ts";
export * from "./src/core/api/color.ts";
export {
  type Color,
  type ColorName,
  Style,
  style,
  type StyleOptions,
} from "./src/core/draw/style.ts";
export type { Character, Text } from "./src/core/draw/characters.ts";
export {
  complexchar,
  type ComplexcharConstructor,
  complexstr,
  type ComplexstrConstructor,
} from "./src/core/draw/complexchar.ts";
export {
  clipText,
  textWidth,
  type TextWidthOptions,
  wrapText,
  type WrapTextOptions,
} from "./src/core/api/text.ts";
