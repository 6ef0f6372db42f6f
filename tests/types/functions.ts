// What the main entry point exports as a value.
import type * as curses from "../../mod.ts";
import type { Attribute, Character, FileArgument, Flag, Screen, Window } from "../../mod.ts";
import { type Constants, type Each, type Exports, same } from "./exact.ts";

type Bytes = string | Uint8Array;
type Pair = readonly [number, number];

interface Screens
  extends
    Each<"endwin" | "filter" | "nofilter" | "doupdate" | "update_lines_cols", () => void>,
    Each<"beep" | "flash", () => void>,
    Each<"resizeterm" | "resize_term", (nlines: number, ncols: number) => void>,
    Each<`scr_${"dump" | "init" | "restore" | "set"}`, (filename: string) => void>,
    Each<"LINES" | "COLS", number> {
  openScreen(options?: curses.ScreenOptions): Screen<Window>;
  wrapper<A extends unknown[], R>(fn: (stdscr: Window, ...args: A) => R, ...args: A): R;
  suspend<R>(fn: () => R): R;
  initscr(): Window;
  isendwin(): boolean;
  newterm(type?: string | null, fd?: FileArgument, infd?: FileArgument): Screen<Window>;
  new_prescr(): Screen<null>;
  set_term(screen: Screen<Window>): Screen<Window> | null;
  use_env(on: Flag): void;
  ripoffline(line: number, init: (window: Window, cols: number) => void): void;
  is_term_resized(nlines: number, ncols: number): boolean;
  newwin(nlines: number, ncols: number): Window;
  newwin(nlines: number, ncols: number, begin_y: number, begin_x: number): Window;
  newpad(nlines: number, ncols: number): curses.Pad;
  getwin(file: Uint8Array | curses.SyncReader): Window;
  getsyx(): Pair;
  setsyx(y: number, x: number): void;
  napms(ms: number): number;
  delay_output(ms: number): void;
  curscr: Window;
}

interface Endings {
  onExit(fn: () => void): Disposable;
  catchInterrupt(on: Flag): void;
  KeyboardInterrupt: typeof curses.KeyboardInterrupt;
}

interface Modes
  extends
    Each<"cbreak" | "raw" | "echo" | "nl" | "qiflush", (on?: Flag) => void>,
    Each<`no${"cbreak" | "raw" | "echo" | "nl" | "qiflush"}`, () => void>,
    Each<`is_${"cbreak" | "raw" | "echo" | "nl"}`, () => boolean>,
    Each<`${"def" | "reset"}_${"prog" | "shell"}_mode` | "savetty" | "resetty", () => void>,
    Each<"intrflush" | "meta", (on: Flag) => void>,
    Each<"halfdelay" | "typeahead" | "set_escdelay" | "set_tabsize", (value: number) => void>,
    Each<"get_escdelay" | "get_tabsize", () => number> {
  curs_set(visibility: number | boolean): number;
}

interface Input
  extends
    Each<"ungetch" | "unget_wch", (ch: Character) => void>,
    Each<"unctrl" | "wunctrl", (ch: Character) => string> {
  keyChord(event: curses.TerminalEvent | null): string;
  flushinp(): void;
  keyname(key: number): string;
  has_key(key: number): boolean;
  keyok(key: number, enable: Flag): void;
  define_key(definition: Bytes | null, key: number): void;
  key_defined(definition: Bytes): number;
  has_mouse(): boolean;
  mousemask(mask: number): Pair;
  mouseinterval(ms: number): number;
  getmouse(): readonly [id: number, x: number, y: number, z: number, bstate: number];
  ungetmouse(id: number, x: number, y: number, z: number, bstate: number): void;
}

interface Colors
  extends
    Each<"start_color" | "use_default_colors" | "reset_color_pairs", () => void>,
    Each<"has_colors" | "can_change_color" | "has_extended_color_support", () => boolean>,
    Each<"alloc_pair" | "find_pair", (fg: number, bg: number) => number>,
    Each<"COLORS" | "COLOR_PAIRS", number> {
  style(options?: curses.StyleOptions): curses.Style;
  assume_default_colors(fg: number, bg: number): void;
  init_color(color: number, r: number, g: number, b: number): void;
  color_content(color: number): readonly [r: number, g: number, b: number];
  init_pair(pair: number, fg: number, bg: number): void;
  free_pair(pair: number): void;
  pair_content(pair: number): Pair;
  color_pair(pair: number): number;
  pair_number(attr: Attribute): number;
}

interface Texts {
  textWidth(text: string, options?: curses.TextWidthOptions): number;
  clipText(text: string, columns: number, options?: curses.TextWidthOptions): string;
  wrapText(text: string, columns: number, options?: curses.WrapTextOptions): string[];
  complexchar: curses.ComplexcharConstructor;
  complexstr: curses.ComplexstrConstructor;
}

interface SoftLabels
  extends
    Each<`slk_${"clear" | "restore" | "touch" | "refresh" | "noutrefresh"}`, () => void>,
    Each<`slk_attr${"on" | "off" | "set" | "_on" | "_off"}`, (attr: Attribute) => void> {
  slk_init(format?: number): void;
  slk_set(number: number, label: string, justify: number): void;
  slk_label(number: number): string;
  slk_attr(): number;
  slk_attr_set(attr: Attribute, pair?: number): void;
  slk_color(pair: number): void;
}

interface Terminfo
  extends
    Each<"termname" | "longname" | `${"erase" | "kill"}${"char" | "wchar"}`, () => string>,
    Each<"baudrate" | "termattrs" | "term_attrs", () => number>,
    Each<"has_ic" | "has_il", () => boolean>,
    Each<"tigetflag" | "tigetnum", (capname: string) => number> {
  setupterm(term?: string | null, fd?: number): void;
  tigetstr(capname: string): Uint8Array | null;
  tparm(str: Bytes, ...parameters: (number | Bytes)[]): Uint8Array;
  putp(str: Bytes): void;
}

/** The members of the classes are compared in the other files, as are the three namespaces. */
interface Others {
  Window: typeof Window;
  Pad: typeof curses.Pad;
  Screen: typeof Screen;
  Style: typeof curses.Style;
  CursesError: typeof curses.CursesError;
  error: typeof curses.CursesError;
  ascii: typeof import("../../src/ascii.ts");
  panel: typeof import("../../src/panel.ts");
  textpad: typeof import("../../src/textpad.ts");
  version: "2.2";
  ncurses_version: curses.NcursesVersion;
}

// The constants' names are in fixtures/exports.txt, and the C compiler checks their values.
type Numbers =
  | `${"A" | "WA" | "ACS" | "KEY" | "COLOR"}_${string}`
  | `BUTTON${string}`
  | "ALL_MOUSE_EVENTS"
  | "REPORT_MOUSE_POSITION"
  | "OK"
  | "ERR";

same<
  Exports<
    typeof curses,
    & Screens
    & Endings
    & Modes
    & Input
    & Colors
    & Texts
    & SoftLabels
    & Terminfo
    & Others
    & Constants<typeof curses, Numbers, number>
    & Constants<typeof curses, `WACS_${string}`, curses.complexchar>
  >
>();
