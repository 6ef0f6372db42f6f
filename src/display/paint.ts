/**
 * Shows the virtual screen. ncurses works out the update, with markers in place of colours and of
 * disputed clusters. One pass over its output fills those in, and the frame is sent in one piece.
 * @module
 */

import * as cells from "../../ffi/curses/cell.ts";
import { ncursesLibrary } from "../../ffi/curses/loader.ts";
import { ncurses } from "../../ffi/curses/ncurses.ts";
import { type Capabilities, CapabilityOverrides } from "../../ffi/curses/capability_overrides.ts";
import { UNCHANGED } from "../../ffi/curses/window_memory.ts";
import { localeEncoding } from "../../ffi/system/locale.ts";
import { cString } from "../../ffi/system/strings.ts";
import { select } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { capability } from "../terminfo/capabilities.ts";
import { isDisputed } from "./disputed_clusters.ts";
import { Frame } from "./frame.ts";
import { SgrEncoder } from "./sgr_encoder.ts";
import { ClusterPlaceholders, MARKER, WRAP_OFF, WRAP_ON } from "./cluster_placeholders.ts";
import { isEmulator } from "./restore.ts";

// Copied, because V8 folds only a module's own constants into the code.
const { ATTR, CODE, PART_MASK } = cells;
const PLAIN_BLANK = new cells.Cell().set(0x20, 0, 0);

/** Synchronized output: the terminal goes on showing the last frame until this one is complete. */
const BEGIN_FRAME = "\x1b[?2026h", END_FRAME = "\x1b[?2026l";

/** Makes one of the two calls in which ncurses paints cells. The terminal must be selected. */
export function callToPaint(screen: ScreenState, call: "doupdate" | "endwin"): void {
  const { memory } = screen.newscr;
  // In a single column the last cell has no neighbour, and ncurses would print what lies before it.
  if (screen.lastCellNeedsNeighbor && memory.cols === 1) {
    memory.withMargin(memory.lines - 1, PLAIN_BLANK, ncurses[call]);
  } else ncurses[call]();
}

/** Whether cells, from index `start` to `end` of a row's words, are all ASCII with no marks. */
function isPlain(row: Int32Array, start: number, end: number, stride: number): boolean {
  for (let cell = start; cell < end; cell += stride) {
    const isText = (row[cell + CODE] - 0x20) >>> 0 < 0x5f;
    if (!isText || (row[cell + ATTR] & PART_MASK | row[cell + CODE + 1]) !== 0) return false;
  }
  return true;
}

/** Whether the selected terminal is ANSI, and stays on its line after the last column. */
function wrapsLate(): boolean {
  return capability("cuf") === "\x1b[%p1%dC" &&
    ["am", "xenl"].every((name) => ncurses.tigetflag(cString(name)) > 0);
}

/** Before this patch, ncurses sends a run of any character through `rep`, cut to one byte. */
const REPEATS_SAFELY = 20190302;

/** Strings that steer ncurses round its faults and its waste, on the selected terminal. */
function findWorkarounds(): CapabilityOverrides | null {
  const strings: Capabilities = {};
  if (ncursesLibrary().patch < REPEATS_SAFELY) strings.rep = null;
  // Before each move to a new row it would spell out, only to reject it, a backspace for each column.
  if (capability("cub") !== null) strings.cub1 = null;
  // Or it draws the last cell in the column before and pushes it along, breaking what is there.
  if (wrapsLate() && capability("rmam") === null) {
    strings.rmam = WRAP_OFF;
    strings.smam = WRAP_ON;
  }
  return Object.keys(strings).length > 0 ? CapabilityOverrides.of(strings) : null;
}

/** What is kept from one of a terminal's updates to the next. It must be selected. */
class Painter {
  readonly #screen: ScreenState;
  readonly #frame = new Frame();
  readonly #canSynchronize = isEmulator();
  readonly #canUsePlaceholders = wrapsLate() && localeEncoding() === "UTF-8";
  readonly #workarounds = findWorkarounds();
  #sgr: SgrEncoder | undefined;
  /** Made when the first disputed cluster is drawn. */
  #placeholders: ClusterPlaceholders | undefined;

  constructor(screen: ScreenState) {
    this.#screen = screen;
  }

  paint(): void {
    const screen = this.#screen, { spool, pairs, terminal } = screen, frame = this.#frame;
    this.#checkChanges();
    this.#placeholders?.apply();
    this.#swapStrings();
    spool.begin();
    callToPaint(screen, "doupdate");
    const length = spool.end();
    this.#swapStrings();
    this.#placeholders?.restore();

    if (pairs?.codes) (this.#sgr ??= new SgrEncoder(pairs, pairs.codes, frame)).startFrame();
    // One typed character, say, cannot tear.
    const isSynchronized = this.#canSynchronize && length > BEGIN_FRAME.length + END_FRAME.length;
    frame.length = 0;
    if (isSynchronized) frame.addAscii(BEGIN_FRAME);
    this.#fillIn(spool.bytes, length);
    if (isSynchronized) frame.addAscii(END_FRAME);
    terminal.send(frame.bytes, frame.length);
  }

  #swapStrings(): void {
    this.#screen.pairs?.codes?.markers.swap();
    this.#workarounds?.swap();
  }

  #checkChanges(): void {
    const { memory } = this.#screen.newscr, { lines, cols } = memory;
    for (let y = 0; y < lines; y++) {
      const first = memory.firstChanged(y), last = memory.lastChanged(y);
      if (first === UNCHANGED) continue;
      const row = memory.row(y), stride = row.length / cols | 0;
      const start = Math.max(first - 1, 0) * stride, end = Math.min(last + 2, cols) * stride;
      if (isPlain(row, start, end, stride)) continue;
      // ncurses trusts that every half of a wide character has its other half.
      memory.repair(y, first, last);
      if (!this.#canUsePlaceholders) continue;
      let cell = start;
      while (cell < end && !isDisputed(row, cell)) cell += stride;
      if (cell < end) this.#notice(y);
    }
  }

  #notice(y: number): void {
    const { newscr, curscr } = this.#screen;
    (this.#placeholders ??= new ClusterPlaceholders(newscr.memory, curscr.memory, this.#frame))
      .notice(y);
  }

  /** Adds ncurses' output to the frame, with what each marker stands for in its place. */
  #fillIn(bytes: Uint8Array, length: number): void {
    const frame = this.#frame,
      sgr = this.#sgr,
      placeholders = this.#placeholders?.areOn ? this.#placeholders : null;
    for (let at = 0; (at = frame.addUntilEscape(bytes, at, length)) < length;) {
      const isCluster = placeholders && at + 1 < length && bytes[at + 1] === MARKER;
      const end = isCluster
        ? placeholders.expand(bytes, at + 1)
        : sgr
        ? sgr.take(bytes, at, length)
        : at;
      if (end > at) at = end;
      else frame.addByte(bytes[at++]);
    }
  }
}

const painters = new WeakMap<ScreenState, Painter>();

/** `doupdate`, sent as one frame. */
export function paint(screen: ScreenState): void {
  select(screen);
  let painter = painters.get(screen);
  if (!painter) painters.set(screen, painter = new Painter(screen));
  painter.paint();
}
