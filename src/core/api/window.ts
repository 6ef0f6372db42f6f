/**
 * The `Window` and `Pad` classes: signatures, argument forms and documentation. The work is done in
 * the layers below.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import type { WindowOption } from "../../../ffi/curses/window_struct.ts";
import {
  arity,
  callback,
  distance,
  type Flag,
  flag,
  int,
  intBetween,
  options as optionsOf,
  string,
  wrongCount,
  wrongType,
} from "../arguments.ts";
import { A_STANDOUT, ERR } from "../constants/attributes.ts";
import { setKeypad } from "../display/controls.ts";
import { redrawLines, stageView } from "../display/stage.ts";
import { afterChange, refresh, stageForProgram, update } from "../display/update.ts";
import type { Attribute } from "../draw/attribute.ts";
import type { Character, Text } from "../draw/characters.ts";
import {
  type complexchar,
  complexcharOf,
  type complexstr,
  complexstrOf,
} from "../draw/complexchar.ts";
import { drawText, type DrawTextOptions } from "../draw/draw_text.ts";
import {
  deleteAt,
  erase,
  insertCharacter,
  insertText,
  scrollRegion,
  shiftLines,
} from "../draw/edit.ts";
import {
  copyArea,
  copyOverlap,
  createChild,
  duplicate,
  moveInParent,
  moveWindow,
  refuseCurscr,
  resizeSurface,
} from "../draw/geometry.ts";
import { drawBorder, drawLine } from "../draw/lines.ts";
import { layOutPanes } from "../draw/panes.ts";
import { at, CURSOR } from "../draw/place.ts";
import {
  backgroundOf,
  cellAtCursor,
  chtypeOf,
  packRendition,
  readRow,
  textAtCursor,
} from "../draw/read.ts";
import {
  changeRendition,
  replaceRendition,
  setBackground,
  turnOff,
  turnOn,
} from "../draw/rendition.ts";
import { addCharacter, addText } from "../draw/write.ts";
import { serialize, type SyncWriter, writeDump } from "../dump/write.ts";
import { check, describeSize, failure, moveTo } from "../errors.ts";
import { readLine } from "../input/blocking_reads.ts";
import type { AbortOptions, NextEventOptions, TerminalEvent } from "../input/event_types.ts";
import { events, getch, getchAsync, getKey, getWide, nextEvent } from "../input/reads.ts";
import { select, withCurrent } from "../state/current.ts";
import { checkPair } from "../state/pairs.ts";
import type { Surface } from "../state/surface.ts";
import { checkEncoding } from "../text/encoding.ts";
import { readOutput } from "../text/output_reader.ts";

let creating: { surface: Surface | null; parent: Window | null } | undefined;

/** The surface of a live window, with its screen selected. */
let surfaceOf: (name: string, window: unknown) => Surface;

const USUAL_SIDES: readonly Character[] = Array(8).fill(0);
const collector = new FinalizationRegistry<Surface>((surface) => surface.free());

/** As `surfaceOf`, but first has widgets draw what they have changed, so that no cell is out of date. */
function drawnSurfaceOf(name: string, window: Window): Surface {
  const surface = surfaceOf(name, window), { widgets } = surface.screen;
  if (widgets === null || !widgets.hasChanges) return surface;
  widgets.draw();
  // Their callbacks may have deleted the window.
  return surfaceOf(name, window);
}

/** Begins `refresh` or `noutrefresh`. */
function useToStage(window: Window, name: string, count: number): Surface {
  use(window, name, count, 0).screen.widgets?.beforeRefresh();
  return surfaceOf(name, window);
}

/** Begins a method: checks its argument count, and that the window is alive. */
function use(window: Window, name: string, count: number, min: number, max: number = min): Surface {
  arity(name, count, min, max);
  return drawnSurfaceOf(name, window);
}

/** Begins a method that takes either `short` arguments or `long` ones, and no number between. */
function useEither(
  window: Window,
  name: string,
  count: number,
  short: number,
  long: number,
): Surface {
  if (count !== short && count !== long) throw wrongCount(name, count, `${short} or ${long}`);
  return drawnSurfaceOf(name, window);
}

/** Begins a method whose arguments are `([y, x])`, and moves there or throws. */
function useAt(window: Window, name: string, count: number, y: unknown, x: unknown): Surface {
  const surface = useEither(window, name, count, 0, 2);
  if (count === 2) moveTo(name, surface.memory, int(name, y), int(name, x));
  return surface;
}

/** The same, but `null` for a position outside the window, where Python does not throw either. */
function tryAt(
  window: Window,
  name: string,
  count: number,
  y: unknown,
  x: unknown,
): Surface | null {
  const surface = useEither(window, name, count, 0, 2);
  return count === 0 || surface.memory.move(int(name, y), int(name, x)) ? surface : null;
}

/** Begins a method whose arguments are `([y, x,] [n])`. `inside` is false if it could not move. */
function useLimit(
  window: Window,
  name: string,
  args: unknown[],
  strict: boolean,
): { surface: Surface; limit: number; inside: boolean } {
  const surface = use(window, name, args.length, 0, 3);
  const n = args.length % 2 === 1 ? args.at(-1) : undefined;
  const limit = n === undefined ? Infinity : intBetween(name, "n", n, 0);
  const inside = args.length < 2 ||
    (strict ? useAt : tryAt)(window, name, 2, args[0], args[1]) !== null;
  return { surface, limit, inside };
}

/**
 * A rectangle of cells with a cursor, from `initscr`, `newwin` or another window. Drawing changes
 * only the window; `refresh` shows it. Positions are `(y, x)`, from the top left corner.
 *
 * `using` frees a window at once. Otherwise it is freed some time after it becomes unreachable, or
 * with its screen. Any use after that throws `CursesError`.
 *
 * ```ts
 * import { A_BOLD, newwin, wrapper } from "@deno-curses/curses";
 *
 * wrapper(() => {
 *   using win = newwin(3, 20, 2, 4);
 *   win.box();
 *   win.addstr(1, 2, "Press a key", A_BOLD);
 *   win.getch();
 * });
 * ```
 */
export class Window implements Disposable {
  readonly #surface: Surface | null;
  /** Also keeps the parent from being collected. */
  readonly #parent: Window | null;

  static {
    surfaceOf = (name, window) => {
      if (typeof window !== "object" || window === null || !(#surface in window)) {
        throw wrongType(name, "a Window", window);
      }
      const surface = window.#surface;
      if (surface === null) throw failure(name, "there is no screen; call initscr() first");
      if (surface.freed) throw failure(name, "the window has been deleted, or its screen closed");
      select(surface.screen);
      return surface;
    };
  }

  /** Throws `TypeError`. Windows come from `initscr`, `newwin`, `newpad` and other windows. */
  protected constructor() {
    if (!creating) throw new TypeError("Use initscr(), newwin() or newpad() to create a Window");
    const { surface, parent } = creating;
    creating = undefined;
    this.#surface = surface;
    this.#parent = parent;
    if (surface && !surface.belongsToScreen) collector.register(this, surface, this);
  }

  /** The character set in which `Uint8Array` arguments are read: the locale's, or the parent's. */
  get encoding(): string {
    return drawnSurfaceOf("encoding", this).encoding;
  }

  set encoding(name: string) {
    drawnSurfaceOf("encoding", this).encoding = checkEncoding(name);
  }

  // Writing

  /**
   * Writes a character at the cursor and moves past it. `attr` adds to the window's attributes.
   * Writing the last cell draws it and then throws `CursesError`, unless the window scrolls.
   */
  addch(ch: Character, attr?: Attribute): void;
  /** Moves to `(y, x)`, and writes a character there. */
  addch(y: number, x: number, ch: Character, attr?: Attribute): void;
  addch(a: unknown, b?: unknown, c?: unknown, d?: unknown): void {
    const name = "addch", surface = use(this, name, arguments.length, 1, 4);
    if (arguments.length < 3) addCharacter(name, surface, null, 0, a, b);
    else addCharacter(name, surface, int(name, a), int(name, b), c, d);
    afterChange(surface);
  }

  /**
   * Writes text at the cursor, wrapping at the right edge. `attr` replaces the window's attributes
   * for this text. Tab, newline, return and backspace move the cursor; other control characters show
   * as `^X`. Reaching the last cell draws it and then throws `CursesError`, unless the window
   * scrolls. For text that may not fit, use {@linkcode drawText}.
   */
  addstr(str: Text, attr?: Attribute): void;
  /** Moves to `(y, x)`, and writes text there. */
  addstr(y: number, x: number, str: Text, attr?: Attribute): void;
  addstr(a: unknown, b?: unknown, c?: unknown, d?: unknown): void {
    const name = "addstr", surface = use(this, name, arguments.length, 1, 4);
    if (arguments.length < 3) finishText(surface, addText(name, surface, null, 0, a, -1, b));
    else finishText(surface, addText(name, surface, int(name, a), int(name, b), c, -1, d));
  }

  /** As {@linkcode addstr}, but writes at most `n` code points, or all if `n` is negative. */
  addnstr(str: Text, n: number, attr?: Attribute): void;
  /** Moves to `(y, x)`, and writes at most `n` code points there. */
  addnstr(y: number, x: number, str: Text, n: number, attr?: Attribute): void;
  addnstr(a: unknown, b: unknown, c?: unknown, d?: unknown, e?: unknown): void {
    const name = "addnstr", surface = use(this, name, arguments.length, 2, 5);
    if (arguments.length < 4) {
      finishText(surface, addText(name, surface, null, 0, a, int(name, b), c));
    } else {finishText(
        surface,
        addText(name, surface, int(name, a), int(name, b), c, int(name, d), e),
      );}
  }

  /**
   * Draws one line of text, clipped to the window, and returns how many columns it drew (padding
   * included). It is the safe way to show a file name or a log line: no position or content makes it
   * throw, the last cell can be used, and the cursor stays where it is. Control characters show as
   * `^X`, and anything else unprintable as `�`.
   */
  drawText(y: number, x: number, text: string, options?: DrawTextOptions): number {
    arity("drawText", arguments.length, 3, 4);
    const { attr, width, align, ellipsis, ansi = false } = optionsOf("drawText", options);
    const surface = drawnSurfaceOf("drawText", this);
    const styled = flag("drawText", ansi) ? readOutput(string("drawText", text)) : undefined;
    const drawn = drawText(surface, y, x, text, attr, width, align, ellipsis, styled);
    if (drawn > 0) afterChange(surface);
    return drawn;
  }

  /** {@linkcode addch} and then a refresh. A pad is shown where it last was. */
  echochar(ch: Character, attr?: Attribute): void {
    const surface = use(this, "echochar", arguments.length, 1, 2);
    addCharacter("echochar", surface, null, 0, ch, attr);
    afterChange(surface);
    refresh(surface);
  }

  /** Inserts a character at the cursor, which stays. The row's last character is lost. */
  insch(ch: Character, attr?: Attribute): void;
  /** Moves to `(y, x)`, and inserts a character there. */
  insch(y: number, x: number, ch: Character, attr?: Attribute): void;
  insch(a: unknown, b?: unknown, c?: unknown, d?: unknown): void {
    const name = "insch", surface = use(this, name, arguments.length, 1, 4);
    if (arguments.length < 3) insertCharacter(name, surface, CURSOR, a, b);
    else insertCharacter(name, surface, at(name, a, b), c, d);
    afterChange(surface);
  }

  /** Inserts text at the cursor, which stays. What passes the right edge is lost, without error. */
  insstr(str: Text, attr?: Attribute): void;
  /** Moves to `(y, x)`, and inserts text there. */
  insstr(y: number, x: number, str: Text, attr?: Attribute): void;
  insstr(a: unknown, b?: unknown, c?: unknown, d?: unknown): void {
    const name = "insstr", surface = use(this, name, arguments.length, 1, 4);
    if (arguments.length < 3) insertText(name, surface, CURSOR, a, 0, b);
    else insertText(name, surface, at(name, a, b), c, 0, d);
    afterChange(surface);
  }

  /** As {@linkcode insstr}, but inserts at most `n` code points, or all if `n` is 0 or less. */
  insnstr(str: Text, n: number, attr?: Attribute): void;
  /** Moves to `(y, x)`, and inserts at most `n` code points there. */
  insnstr(y: number, x: number, str: Text, n: number, attr?: Attribute): void;
  insnstr(a: unknown, b: unknown, c?: unknown, d?: unknown, e?: unknown): void {
    const name = "insnstr", surface = use(this, name, arguments.length, 2, 5);
    if (arguments.length < 4) insertText(name, surface, CURSOR, a, int(name, b), c);
    else insertText(name, surface, at(name, a, b), c, int(name, d), e);
    afterChange(surface);
  }

  // Lines

  /** Draws up to `n` copies of `ch` rightwards from the cursor, which stays. 0 is `ACS_HLINE`. */
  hline(ch: Character, n: number, attr?: Attribute): void;
  /** Moves to `(y, x)`, and draws a horizontal line from there. */
  hline(y: number, x: number, ch: Character, n: number, attr?: Attribute): void;
  hline(arg1: unknown, arg2: unknown, arg3?: unknown, arg4?: unknown, arg5?: unknown): void {
    lineMethod(this, "hline", arguments.length, arg1, arg2, arg3, arg4, arg5);
  }

  /** Draws up to `n` copies of `ch` downwards from the cursor, which stays. 0 is `ACS_VLINE`. */
  vline(ch: Character, n: number, attr?: Attribute): void;
  /** Moves to `(y, x)`, and draws a vertical line from there. */
  vline(y: number, x: number, ch: Character, n: number, attr?: Attribute): void;
  vline(arg1: unknown, arg2: unknown, arg3?: unknown, arg4?: unknown, arg5?: unknown): void {
    lineMethod(this, "vline", arguments.length, arg1, arg2, arg3, arg4, arg5);
  }

  /**
   * Draws around the window's edge: the left, right, top and bottom sides, then the top left, top
   * right, bottom left and bottom right corners. One that is 0 or left out is the usual line.
   */
  border(
    ls?: Character,
    rs?: Character,
    ts?: Character,
    bs?: Character,
    tl?: Character,
    tr?: Character,
    bl?: Character,
    br?: Character,
  ): void;
  border(): void {
    const surface = use(this, "border", arguments.length, 0, 8);
    drawBorder("border", surface, arguments);
    afterChange(surface);
  }

  /** Frames the window with the usual lines. */
  box(): void;
  /** Frames the window with these vertical and horizontal sides, and the usual corners. */
  box(vertch: Character, horch: Character): void;
  box(vertch?: Character, horch?: Character): void {
    const surface = useEither(this, "box", arguments.length, 0, 2);
    drawBorder(
      "box",
      surface,
      arguments.length === 0 ? USUAL_SIDES : [vertch, vertch, horch, horch],
    );
    afterChange(surface);
  }

  // Erasing and scrolling

  /** Fills the window with its background, and moves the cursor to the top left. */
  erase(): void {
    const surface = use(this, "erase", arguments.length, 0);
    erase(surface);
    afterChange(surface);
  }

  /** As {@linkcode erase}, and the next refresh repaints the whole terminal, which can flicker. */
  clear(): void {
    const surface = use(this, "clear", arguments.length, 0);
    erase(surface);
    afterChange(surface);
    surface.memory.setOption("_clear", true);
  }

  /** Erases from the cursor to the end of its line. */
  clrtoeol(): void {
    const surface = use(this, "clrtoeol", arguments.length, 0);
    ncurses.wclrtoeol(surface.memory.pointer);
    afterChange(surface);
  }

  /** Erases from the cursor to the end of the window. */
  clrtobot(): void {
    const surface = use(this, "clrtobot", arguments.length, 0);
    ncurses.wclrtobot(surface.memory.pointer);
    afterChange(surface);
  }

  /** Deletes the character at the cursor, whole if it is wide, and closes the gap from the right. */
  delch(): void;
  /** Moves to `(y, x)`, and deletes the character there. */
  delch(y: number, x: number): void;
  delch(y?: number, x?: number): void {
    const surface = useAt(this, "delch", arguments.length, y, x);
    deleteAt(surface.memory, surface.memory.y, surface.memory.x);
    afterChange(surface);
  }

  /** Deletes the cursor's line. Those below move up. */
  deleteln(): void {
    insertLines(use(this, "deleteln", arguments.length, 0), -1);
  }

  /** Inserts a blank line at the cursor's. The bottom line is lost. */
  insertln(): void {
    insertLines(use(this, "insertln", arguments.length, 0), 1);
  }

  /** Inserts `nlines` blank lines at the cursor's, or deletes as many if it is negative. */
  insdelln(nlines: number): void {
    insertLines(use(this, "insdelln", arguments.length, 1), distance("insdelln", nlines));
  }

  /** Scrolls the scrolling region up, or down if `lines` is negative. Needs {@linkcode scrollok}. */
  scroll(lines: number = 1): void {
    const surface = use(this, "scroll", arguments.length, 0, 1);
    check(
      "scroll",
      scrollRegion(surface, distance("scroll", lines)),
      "call scrollok(true) first",
    );
    afterChange(surface);
  }

  /** Confines scrolling to the lines from `top` to `bottom`. */
  setscrreg(top: number, bottom: number): void {
    const name = "setscrreg", { memory } = use(this, name, arguments.length, 2);
    const result = ncurses.wsetscrreg(memory.pointer, int(name, top), int(name, bottom));
    check(
      name,
      result,
      `lines ${top} to ${bottom} are not a region of a window of ${describeSize(memory)}`,
    );
  }

  /** The first and last lines of the scrolling region. */
  getscrreg(): readonly [top: number, bottom: number] {
    const { memory } = use(this, "getscrreg", arguments.length, 0);
    return [memory.regionTop, memory.regionBottom];
  }

  // Attributes

  /** Adds attributes to those of later text. A colour replaces the window's. */
  attron(attr: Attribute): void {
    turnOn("attron", use(this, "attron", arguments.length, 1), attr);
  }

  /** Removes attributes from those of later text. Any colour removes the window's. */
  attroff(attr: Attribute): void {
    turnOff("attroff", use(this, "attroff", arguments.length, 1), attr);
  }

  /** Replaces the attributes and colour of later text. */
  attrset(attr: Attribute): void {
    replaceRendition("attrset", use(this, "attrset", arguments.length, 1), attr);
  }

  /** The same as {@linkcode attron}. */
  attr_on(attr: Attribute): void {
    turnOn("attr_on", use(this, "attr_on", arguments.length, 1), attr);
  }

  /** The same as {@linkcode attroff}. */
  attr_off(attr: Attribute): void {
    turnOff("attr_off", use(this, "attr_off", arguments.length, 1), attr);
  }

  /** As {@linkcode attrset}, with the colour pair apart, so that it can be past 255. */
  attr_set(attr: Attribute, pair: number = 0): void {
    replaceRendition("attr_set", use(this, "attr_set", arguments.length, 1, 2), attr, pair);
  }

  /** The attributes of later text, without colour, and its colour pair. */
  attr_get(): readonly [attr: number, pair: number] {
    const { memory } = use(this, "attr_get", arguments.length, 0);
    return [memory.attrs, memory.pair];
  }

  /** The attributes and colour pair of later text, as one number. A pair past 255 is left out. */
  getattrs(): number {
    return packRendition(use(this, "getattrs", arguments.length, 0).memory);
  }

  /** Sets the colour pair of later text, which may be past 255, and keeps its attributes. */
  color_set(pair: number): void {
    const { memory, screen } = use(this, "color_set", arguments.length, 1);
    memory.setRendition(memory.attrs, checkPair("color_set", screen, pair));
  }

  /** The same as `attrset(A_STANDOUT)`. */
  standout(): void {
    use(this, "standout", arguments.length, 0).memory.setRendition(A_STANDOUT, 0);
  }

  /** The same as `attrset(A_NORMAL)`. */
  standend(): void {
    use(this, "standend", arguments.length, 0).memory.setRendition(0, 0);
  }

  /** Replaces the attributes of the text from the cursor to the end of its line. */
  chgat(attr: Attribute): void;
  /** Replaces the attributes of `num` cells from the cursor; -1 reaches the end of the line. */
  chgat(num: number, attr: Attribute): void;
  /** Moves to `(y, x)`, and replaces the attributes of the rest of the line. */
  chgat(y: number, x: number, attr: Attribute): void;
  /** Moves to `(y, x)`, and replaces the attributes of `num` cells. */
  chgat(y: number, x: number, num: number, attr: Attribute): void;
  chgat(a: unknown, b?: unknown, c?: unknown): void {
    const name = "chgat", count = arguments.length, surface = use(this, name, count, 1, 4);
    const place = count < 3 ? CURSOR : at(name, a, b);
    const cells = count % 2 === 1 ? -1 : int(name, count === 2 ? a : c);
    changeRendition(name, surface, place, cells, arguments[count - 1]);
    afterChange(surface);
  }

  /**
   * Sets the background, and applies it to every cell: blanks show its character, and all text gains
   * its attributes. A character that is not one column wide throws `RangeError`.
   */
  bkgd(ch: Character, attr?: Attribute): void {
    const surface = use(this, "bkgd", arguments.length, 1, 2);
    setBackground("bkgd", surface, ch, attr);
    afterChange(surface);
  }

  /** Sets the background for later drawing and erasing only. */
  bkgdset(ch: Character, attr?: Attribute): void {
    setBackground("bkgdset", use(this, "bkgdset", arguments.length, 1, 2), ch, attr);
  }

  /** The background as a chtype. */
  getbkgd(): number {
    return chtypeOf(backgroundOf(use(this, "getbkgd", arguments.length, 0).memory));
  }

  /** The background as a cell. */
  getbkgrnd(): complexchar {
    return complexcharOf(backgroundOf(use(this, "getbkgrnd", arguments.length, 0).memory));
  }

  // Reading cells

  /**
   * The cell at the cursor as a chtype. The attribute bits are always true; a character that does
   * not fit in a byte reads as 0, so use {@linkcode in_wch} for text.
   */
  inch(): number;
  /** Moves to `(y, x)`, and gives the cell there. As in Python, outside the window it gives -1. */
  inch(y: number, x: number): number;
  inch(y?: number, x?: number): number {
    const surface = tryAt(this, "inch", arguments.length, y, x);
    return surface ? chtypeOf(cellAtCursor(surface.memory)) : ERR;
  }

  /** The cell at the cursor. Both halves of a wide character give that character. */
  in_wch(): complexchar;
  /** Moves to `(y, x)`, and gives the cell there. */
  in_wch(y: number, x: number): complexchar;
  in_wch(y?: number, x?: number): complexchar {
    return complexcharOf(cellAtCursor(useAt(this, "in_wch", arguments.length, y, x).memory));
  }

  /** The text from the cursor to the end of its line, or its first `n` characters. */
  instr(n?: number): string;
  /** Moves to `(y, x)`, and gives the text there. As in Python, outside the window it gives `""`. */
  instr(y: number, x: number, n?: number): string;
  instr(...args: unknown[]): string {
    const { surface: { memory }, limit, inside } = useLimit(this, "instr", args, false);
    return inside ? textAtCursor(memory, limit) : "";
  }

  /** The same as {@linkcode instr}. */
  in_wstr(n?: number): string;
  /** Moves to `(y, x)`, and gives the text there. Outside the window it throws. */
  in_wstr(y: number, x: number, n?: number): string;
  in_wstr(...args: unknown[]): string {
    const { surface: { memory }, limit } = useLimit(this, "in_wstr", args, true);
    return textAtCursor(memory, limit);
  }

  /** As {@linkcode instr}, but the cells keep their attributes and colours. */
  in_wchstr(n?: number): complexstr;
  /** Moves to `(y, x)`, and gives the cells there. */
  in_wchstr(y: number, x: number, n?: number): complexstr;
  in_wchstr(...args: unknown[]): complexstr {
    const { surface: { memory }, limit } = useLimit(this, "in_wchstr", args, true);
    return complexstrOf(readRow(memory, memory.y, memory.x, limit, complexcharOf));
  }

  // Input

  /**
   * Refreshes the window if it has changed, and blocks until there is a byte or a `KEY_*` code.
   * Gives -1 if {@linkcode timeout} runs out. At the end of input it gives -1 once, and a read that
   * would wait for ever then throws `CursesError`, so that a loop cannot spin.
   */
  getch(): number;
  /** Moves to `(y, x)`, and reads. As in Python, outside the window it gives -1. */
  getch(y: number, x: number): number;
  getch(y?: number, x?: number): number {
    const surface = tryAt(this, "getch", arguments.length, y, x);
    return surface ? getch(surface) : ERR;
  }

  /** As {@linkcode getch}, but gives a whole character as a string. With no input it throws. */
  get_wch(): string | number;
  /** Moves to `(y, x)`, and reads a character or a key code. */
  get_wch(y: number, x: number): string | number;
  get_wch(y?: number, x?: number): string | number {
    return getWide("get_wch", useAt(this, "get_wch", arguments.length, y, x));
  }

  /** As {@linkcode get_wch}, but gives a key code's name, such as `"KEY_UP"`. */
  getkey(): string;
  /** Moves to `(y, x)`, and reads a character or a key's name. */
  getkey(y: number, x: number): string;
  getkey(y?: number, x?: number): string {
    return getKey(useAt(this, "getkey", arguments.length, y, x));
  }

  /**
   * Reads a line of at most `n` characters, with the erase and kill keys for editing. It is shown if
   * `echo` is on. A timeout or the end of input gives what has been typed so far.
   */
  getstr(n?: number): string;
  /** Moves to `(y, x)`, and reads a line. As in Python, outside the window it gives `""`. */
  getstr(y: number, x: number, n?: number): string;
  getstr(...args: unknown[]): string {
    const { surface, limit, inside } = useLimit(this, "getstr", args, false);
    return inside ? readLine("getstr", surface, limit).text : "";
  }

  /** The same as {@linkcode getstr}. */
  get_wstr(n?: number): string;
  /** Moves to `(y, x)`, and reads a line. Outside the window it throws. */
  get_wstr(y: number, x: number, n?: number): string;
  get_wstr(...args: unknown[]): string {
    const { surface, limit } = useLimit(this, "get_wstr", args, true);
    return readLine("get_wstr", surface, limit).text;
  }

  /**
   * {@linkcode getch} without blocking the event loop. An abort rejects with the signal's reason.
   * `endwin` or closing the screen counts as the end of input.
   */
  getchAsync(options?: AbortOptions): Promise<number> {
    use(this, "getchAsync", arguments.length, 0, 1);
    return getchAsync(() => drawnSurfaceOf("getchAsync", this), options);
  }

  /**
   * Refreshes the window if it has changed, and waits for one event. Gives `null` on a timeout, at
   * the end of input, or when the terminal is given back. An abort rejects with the signal's reason.
   */
  nextEvent(options?: NextEventOptions): Promise<TerminalEvent | null> {
    use(this, "nextEvent", arguments.length, 0, 1);
    return nextEvent(() => drawnSurfaceOf("nextEvent", this), options);
  }

  /** Every event, until input ends, the terminal is given back or the signal aborts. */
  events(options?: AbortOptions): AsyncGenerator<TerminalEvent, void, undefined> {
    arity("events", arguments.length, 0, 1);
    return events(() => drawnSurfaceOf("events", this), options);
  }

  /** Has `getch` give `KEY_*` codes for the arrows and other special keys, not their raw bytes. */
  keypad(on: Flag): void {
    const { memory, screen } = use(this, "keypad", arguments.length, 1);
    memory.setOption("_use_keypad", flag("keypad", on));
    setKeypad(screen, memory.option("_use_keypad"));
  }

  /** With `true`, the same as `timeout(0)`; with `false`, as `timeout(-1)`. */
  nodelay(on: Flag): void {
    use(this, "nodelay", arguments.length, 1).memory.delay = flag("nodelay", on) ? 0 : -1;
  }

  /** Sets how many milliseconds a read waits: for ever if it is negative, not at all if it is 0. */
  timeout(delay: number): void {
    use(this, "timeout", arguments.length, 1).memory.delay = int("timeout", delay);
  }

  /** What {@linkcode timeout} or {@linkcode nodelay} set. */
  getdelay(): number {
    return use(this, "getdelay", arguments.length, 0).memory.delay;
  }

  /** Has `getch` wait for ever, not just the Escape delay, for the rest of a key's sequence. */
  notimeout(on: Flag): void {
    this.#setOption("notimeout", "_notimeout", arguments.length, on);
  }

  /** Whether a position on the screen, such as a mouse event's, lies in the window. */
  enclose(y: number, x: number): boolean {
    const name = "enclose", { memory } = use(this, name, arguments.length, 2);
    return ncurses.wenclose(memory.pointer, distance(name, y), distance(name, x));
  }

  /**
   * Converts a position from the screen's coordinates to the window's or, with `to_screen`, the other
   * way. Gives `null` if it is outside the window.
   */
  mouse_trafo(y: number, x: number, to_screen: Flag): readonly [y: number, x: number] | null {
    const name = "mouse_trafo", { memory } = use(this, name, arguments.length, 3);
    const [line, column] = [Int32Array.of(distance(name, y)), Int32Array.of(distance(name, x))];
    return ncurses.wmouse_trafo(memory.pointer, line, column, flag(name, to_screen))
      ? [line[0], column[0]]
      : null;
  }

  // Position and size

  /** Moves the cursor. Throws {@linkcode CursesError} if the position is outside the window. */
  move(y: number, x: number): void {
    moveTo("move", use(this, "move", arguments.length, 2).memory, int("move", y), int("move", x));
  }

  /** The cursor's position. */
  getyx(): readonly [y: number, x: number] {
    const { memory } = use(this, "getyx", arguments.length, 0);
    return [memory.y, memory.x];
  }

  /** The window's size. */
  getmaxyx(): readonly [lines: number, cols: number] {
    const { memory } = use(this, "getmaxyx", arguments.length, 0);
    return [memory.lines, memory.cols];
  }

  /** Where the window's top left corner is on the screen. */
  getbegyx(): readonly [y: number, x: number] {
    const { memory } = use(this, "getbegyx", arguments.length, 0);
    return [memory.top, memory.left];
  }

  /** Where a subwindow's top left corner is in its parent; `[-1, -1]` if there is no parent. */
  getparyx(): readonly [y: number, x: number] {
    const { memory } = use(this, "getparyx", arguments.length, 0);
    return [memory.parentY, memory.parentX];
  }

  /** Moves the window on the screen. Throws `CursesError` if any of it would be off the screen. */
  mvwin(new_y: number, new_x: number): void {
    const name = "mvwin", surface = use(this, name, arguments.length, 2);
    moveWindow(name, surface, int(name, new_y), int(name, new_x));
    layOutPanes(name, surface);
  }

  /** Has a subwindow show another part of its parent, at the same place on the screen. */
  mvderwin(y: number, x: number): void {
    const name = "mvderwin", surface = use(this, name, arguments.length, 2);
    moveInParent(name, surface, int(name, y), int(name, x));
    layOutPanes(name, surface);
  }

  /** Changes the window's size. New cells get its background, and subwindows shrink to fit. */
  resize(nlines: number, ncols: number): void {
    const name = "resize", surface = use(this, name, arguments.length, 2);
    refuseCurscr(name, surface);
    if (surface.belongsToScreen && surface !== surface.screen.stdscr) {
      throw failure(name, "a ripped-off line keeps the size that its screen gives it");
    }
    resizeSurface(name, surface, int(name, nlines), int(name, ncols));
    layOutPanes(name, surface);
  }

  // Other windows

  /** A subwindow from a position in this window to its lower right corner. They share their cells. */
  derwin(begin_y: number, begin_x: number): this;
  /** A subwindow of the given size, at a position in this window. A size of 0 reaches the edge. */
  derwin(nlines: number, ncols: number, begin_y: number, begin_x: number): this;
  derwin(...args: unknown[]): this {
    return this.#child("derwin", args);
  }

  /** As {@linkcode derwin}, but the position is on the screen. In a pad, it is in the pad. */
  subwin(begin_y: number, begin_x: number): this;
  /** A subwindow of the given size, at a position on the screen. */
  subwin(nlines: number, ncols: number, begin_y: number, begin_x: number): this;
  subwin(...args: unknown[]): this {
    return this.#child("subwin", args);
  }

  /** The same as {@linkcode subwin}: in a pad, a pad that shares its cells. */
  subpad(begin_y: number, begin_x: number): this;
  /** A subpad of the given size, at a position in this pad. */
  subpad(nlines: number, ncols: number, begin_y: number, begin_x: number): this;
  subpad(...args: unknown[]): this {
    return this.#child("subpad", args);
  }

  #child(name: string, args: unknown[]): this {
    const surface = useEither(this, name, args.length, 2, 4), { memory } = surface;
    const [lines, cols, y, x] = (args.length === 2 ? [0, 0, ...args] : args).map((value) =>
      int(name, value)
    );
    const [top, left] = name === "derwin" || memory.isPad ? [0, 0] : [memory.top, memory.left];
    return wrapSurface(createChild(name, surface, lines, cols, y - top, x - left), this) as this;
  }

  /** A copy of the window, with its cells and settings, that shares nothing with it. */
  dupwin(): this {
    return wrapSurface(duplicate("dupwin", use(this, "dupwin", arguments.length, 0))) as this;
  }

  /** The window that this one is a subwindow of, or `null`. */
  getparent(): this | null {
    use(this, "getparent", arguments.length, 0);
    return this.#parent as this | null;
  }

  /** Copies all but the blanks to `destwin`, where the two overlap on the screen. */
  overlay(destwin: Window): void;
  /** Copies all but the blanks, from a corner in this window to a rectangle in `destwin`. */
  overlay(
    destwin: Window,
    sminrow: number,
    smincol: number,
    dminrow: number,
    dmincol: number,
    dmaxrow: number,
    dmaxcol: number,
  ): void;
  overlay(...args: unknown[]): void {
    copy("overlay", useEither(this, "overlay", args.length, 1, 7), args, true);
  }

  /** Copies every cell to `destwin`, where the two overlap on the screen. */
  overwrite(destwin: Window): void;
  /** Copies every cell, from a corner in this window to a rectangle in `destwin`. */
  overwrite(
    destwin: Window,
    sminrow: number,
    smincol: number,
    dminrow: number,
    dmincol: number,
    dmaxrow: number,
    dmaxcol: number,
  ): void;
  overwrite(...args: unknown[]): void {
    copy("overwrite", useEither(this, "overwrite", args.length, 1, 7), args, false);
  }

  /** The long form of {@linkcode overlay} if `overlay` is true, and else of {@linkcode overwrite}. */
  copywin(
    dest: Window,
    sminrow: number,
    smincol: number,
    dminrow: number,
    dmincol: number,
    dmaxrow: number,
    dmaxcol: number,
    overlay: Flag,
  ): void {
    const surface = use(this, "copywin", arguments.length, 8);
    copy(
      "copywin",
      surface,
      [dest, sminrow, smincol, dminrow, dmincol, dmaxrow, dmaxcol],
      flag("copywin", overlay),
    );
  }

  /** The window's cells and settings in ncurses' dump format, for `getwin`. */
  putwin(): Uint8Array;
  /** Writes the dump to anything with `writeSync`, such as an open file. */
  putwin(file: SyncWriter): void;
  putwin(file?: SyncWriter): Uint8Array | void {
    const dump = serialize(use(this, "putwin", arguments.length, 0, 1));
    return arguments.length === 0 ? dump : writeDump("putwin", file, dump);
  }

  // Refreshing

  /** Shows the window: {@linkcode noutrefresh} and then `doupdate`. Only a pad's takes arguments. */
  refresh(..._none: never[]): void {
    refresh(useToStage(this, "refresh", arguments.length));
  }

  /** Stages the window's changes for `doupdate`, so that several windows appear in one update. */
  noutrefresh(..._none: never[]): void {
    stageForProgram(useToStage(this, "noutrefresh", arguments.length));
  }

  /** Marks the whole window as changed, so that a refresh puts it over whatever covers it. */
  touchwin(): void {
    use(this, "touchwin", arguments.length, 0).touchAll();
  }

  /** Marks the whole window as unchanged. */
  untouchwin(): void {
    use(this, "untouchwin", arguments.length, 0).untouchAll();
  }

  /** Marks `count` lines from `start` as changed or, if `changed` is false, as unchanged. */
  touchline(start: number, count: number, changed: Flag = true): void {
    const name = "touchline", { memory } = use(this, name, arguments.length, 2, 3);
    const result = ncurses.wtouchln(
      memory.pointer,
      distance(name, start),
      distance(name, count),
      Number(flag(name, changed)),
    );
    check(
      name,
      result,
      `${count} lines from line ${start} are not in a window of ${describeSize(memory)}`,
    );
  }

  /** Whether a line has changed since the last refresh. Throws `CursesError` if there is no such line. */
  is_linetouched(line: number): boolean {
    const name = "is_linetouched", { memory } = use(this, name, arguments.length, 1);
    if (int(name, line) >= 0 && line < memory.lines) {
      return memory.firstChanged(line) >= 0;
    }
    throw failure(name, `line ${line} is not in a window of ${describeSize(memory)}`);
  }

  /** Whether anything has changed since the last refresh. */
  is_wintouched(): boolean {
    return ncurses.is_wintouched(use(this, "is_wintouched", arguments.length, 0).memory.pointer);
  }

  /** Says that `num` lines from `beg` are garbled on the terminal, so that a refresh repaints them. */
  redrawln(beg: number, num: number): void {
    const name = "redrawln";
    redrawLines(
      name,
      use(this, name, arguments.length, 2),
      distance(name, beg),
      distance(name, num),
    );
  }

  /** AIX's name for {@linkcode redrawln}. */
  garbagedlines(beg: number, num: number): void {
    const name = "garbagedlines";
    redrawLines(
      name,
      use(this, name, arguments.length, 2),
      distance(name, beg),
      distance(name, num),
    );
  }

  /** {@linkcode redrawln} for every line. */
  redrawwin(): void {
    const surface = use(this, "redrawwin", arguments.length, 0);
    redrawLines("redrawwin", surface, 0, surface.memory.lines);
  }

  /** Marks as changed, in every ancestor, what has changed in this window. */
  syncup(): void {
    ncurses.wsyncup(use(this, "syncup", arguments.length, 0).memory.pointer);
  }

  /** Marks as changed, in this window, what has changed in any ancestor. A refresh does this too. */
  syncdown(): void {
    use(this, "syncdown", arguments.length, 0).syncDown();
  }

  /** Moves every ancestor's cursor to where this window's is. */
  cursyncup(): void {
    ncurses.wcursyncup(use(this, "cursyncup", arguments.length, 0).memory.pointer);
  }

  // Options

  /** Has every change to the window do a {@linkcode syncup}. */
  syncok(on: Flag): void {
    use(this, "syncok", arguments.length, 1).syncs = flag("syncok", on);
  }

  /** Has every change to the window refresh it. That is slow. */
  immedok(on: Flag): void {
    use(this, "immedok", arguments.length, 1).immediate = flag("immedok", on);
  }

  /** Has the next refresh clear and repaint the whole terminal. */
  clearok(on: Flag): void {
    this.#setOption("clearok", "_clear", arguments.length, on);
  }

  /** Lets a refresh leave the terminal's cursor wherever drawing ended. */
  leaveok(on: Flag): void {
    this.#setOption("leaveok", "_leaveok", arguments.length, on);
  }

  /** Lets the window scroll when text or a newline passes its bottom. */
  scrollok(on: Flag): void {
    this.#setOption("scrollok", "_scroll", arguments.length, on);
  }

  /** Lets updates use the terminal's own insertion and deletion of lines. */
  idlok(on: Flag): void {
    ncurses.idlok(use(this, "idlok", arguments.length, 1).memory.pointer, flag("idlok", on));
  }

  /** Lets updates use the terminal's own insertion and deletion of characters. On at first. */
  idcok(on: Flag): void {
    ncurses.idcok(use(this, "idcok", arguments.length, 1).memory.pointer, flag("idcok", on));
  }

  #setOption(name: string, option: WindowOption, count: number, on: unknown): void {
    use(this, name, count, 1).memory.setOption(option, flag(name, on));
  }

  /** What {@linkcode clearok} set. */
  is_cleared(): boolean {
    return use(this, "is_cleared", arguments.length, 0).memory.option("_clear");
  }

  /** What {@linkcode idcok} set. */
  is_idcok(): boolean {
    return use(this, "is_idcok", arguments.length, 0).memory.option("_idcok");
  }

  /** What {@linkcode idlok} set. */
  is_idlok(): boolean {
    return use(this, "is_idlok", arguments.length, 0).memory.option("_idlok");
  }

  /** What {@linkcode immedok} set. */
  is_immedok(): boolean {
    return use(this, "is_immedok", arguments.length, 0).immediate;
  }

  /** What {@linkcode keypad} set. */
  is_keypad(): boolean {
    return use(this, "is_keypad", arguments.length, 0).memory.option("_use_keypad");
  }

  /** What {@linkcode leaveok} set. */
  is_leaveok(): boolean {
    return use(this, "is_leaveok", arguments.length, 0).memory.option("_leaveok");
  }

  /** Whether reads do not wait at all. */
  is_nodelay(): boolean {
    return use(this, "is_nodelay", arguments.length, 0).memory.delay === 0;
  }

  /** What {@linkcode notimeout} set. */
  is_notimeout(): boolean {
    return use(this, "is_notimeout", arguments.length, 0).memory.option("_notimeout");
  }

  /** Whether this is a {@linkcode Pad}. */
  is_pad(): boolean {
    return use(this, "is_pad", arguments.length, 0).memory.isPad;
  }

  /** What {@linkcode scrollok} set. */
  is_scrollok(): boolean {
    return use(this, "is_scrollok", arguments.length, 0).memory.option("_scroll");
  }

  /** Whether the window has a parent. */
  is_subwin(): boolean {
    return use(this, "is_subwin", arguments.length, 0).parent !== null;
  }

  /** What {@linkcode syncok} set. */
  is_syncok(): boolean {
    return use(this, "is_syncok", arguments.length, 0).syncs;
  }

  // Lifetime

  /** Calls `fn(window, ...args)` with this window's screen as the current one, and returns its result. */
  use<A extends unknown[], R>(fn: (window: this, ...args: A) => R, ...args: A): R {
    callback("use", fn);
    return withCurrent(drawnSurfaceOf("use", this).screen, () => fn(this, ...args));
  }

  /**
   * Frees the window. What it drew stays on the screen. Throws `CursesError` while it has
   * subwindows, and for a window that lives as long as its screen, such as `stdscr`.
   */
  delwin(): void {
    const surface = use(this, "delwin", arguments.length, 0);
    if (surface.belongsToScreen) throw failure("delwin", "this window is freed with its screen");
    if (surface.children?.size) {
      throw failure("delwin", "the window has subwindows; delete them first");
    }
    this[Symbol.dispose]();
    surface.parent?.touchAll();
  }

  /** Frees the window and its subwindows. It does nothing a second time, or for `stdscr`. */
  [Symbol.dispose](): void {
    if (this.#surface === null || this.#surface.belongsToScreen) return;
    // A subwindow leaves its cells to its parent, so what a widget has changed there must be painted.
    if (this.#surface.parent && !this.#surface.freed) this.#surface.screen.widgets?.draw();
    collector.unregister(this);
    this.#surface.free();
  }
}

const view = new Int32Array(6);

/**
 * A window that may be larger than the screen, from `newpad`. Its refresh says which part to show.
 *
 * ```ts
 * import { newpad, wrapper } from "@deno-curses/curses";
 *
 * wrapper((stdscr) => {
 *   using log = newpad(1000, 40);
 *   for (let y = 0; y < 1000; y++) log.drawText(y, 0, `line ${y}`);
 *   stdscr.refresh();
 *   log.refresh(500, 0, 0, 0, 9, 39); // Lines 500 to 509.
 *   stdscr.getch();
 * });
 * ```
 */
export class Pad extends Window {
  /**
   * Shows the part of the pad whose top left corner is `(pminrow, pmincol)`, in the rectangle of the
   * screen from `(sminrow, smincol)` to `(smaxrow, smaxcol)`. A negative corner counts as 0.
   */
  override refresh(
    pminrow: number,
    pmincol: number,
    sminrow: number,
    smincol: number,
    smaxrow: number,
    smaxcol: number,
  ): void;
  override refresh(): void {
    update(stagePad(this, "refresh", arguments).screen);
  }

  /** As {@linkcode refresh}, but only stages the part for `doupdate`. */
  override noutrefresh(
    pminrow: number,
    pmincol: number,
    sminrow: number,
    smincol: number,
    smaxrow: number,
    smaxcol: number,
  ): void;
  override noutrefresh(): void {
    stagePad(this, "noutrefresh", arguments);
  }
}

function stagePad(pad: Pad, name: string, args: IArguments): Surface {
  const surface = use(pad, name, args.length, 6);
  for (let i = 0; i < view.length; i++) view[i] = distance(name, args[i]);
  stageView(name, surface, view);
  return surface;
}

/** Text that runs out of room is shown as far as it got, and then throws. */
function finishText(surface: Surface, failure: Error | void): void {
  afterChange(surface);
  if (failure) throw failure;
}

/** The body of `hline` and `vline`, whose `count` arguments are `([y, x,] ch, n[, attr])`. */
function lineMethod(
  window: Window,
  name: "hline" | "vline",
  count: number,
  arg1: unknown,
  arg2: unknown,
  arg3: unknown,
  arg4: unknown,
  arg5: unknown,
): void {
  const surface = use(window, name, count, 2, 5);
  if (count < 4) drawLine(name, surface, CURSOR, arg1, int(name, arg2), arg3);
  else drawLine(name, surface, at(name, arg1, arg2), arg3, int(name, arg4), arg5);
  afterChange(surface);
}

function insertLines(surface: Surface, count: number): void {
  shiftLines(surface, count);
  afterChange(surface);
}

function copy(
  name: "overlay" | "overwrite" | "copywin",
  source: Surface,
  args: unknown[],
  skipBlanks: boolean,
): void {
  const target = surfaceOf(name, args[0]);
  if (name !== "copywin" && args.length === 1) copyOverlap(name, source, target);
  else copyArea(name, source, target, args.slice(1).map((value) => int(name, value)), skipBlanks);
  if (target.immediate) refresh(target);
}

/** The public object for a new surface. `null` gives a window that belongs to no screen. */
export function wrapSurface(surface: Surface | null, parent: Window | null = null): Window {
  creating = { surface, parent };
  return Reflect.construct(surface?.memory.isPad ? Pad : Window, []);
}

export { surfaceOf };
