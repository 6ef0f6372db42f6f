/**
 * Shows the virtual screen. ncurses works out the update, with markers in place of colours and of
 * disputed clusters. One pass over its output fills those in, and the frame is sent in one piece.
 * @module
 */

import * as cells from "../../../ffi/curses/cell.ts";
import { ncursesLibrary } from "../../../ffi/curses/loader.ts";
import { ncurses } from "../../../ffi/curses/ncurses.ts";
import {
  type Capabilities,
  CapabilityOverrides,
} from "../../../ffi/curses/capability_overrides.ts";
import { localeEncoding } from "../../../ffi/system/locale.ts";
import { cString } from "../../../ffi/system/strings.ts";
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
  // To draw the last cell without scrolling, ncurses may also redraw the cell to its left. On a screen
  // of one column, it would read that from the memory before the row.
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

/** The capabilities for single attributes, in the order of the parameters of `sgr`. */
const SGR_PARAMETERS = ["smso", "smul", "rev", "blink", "dim", "bold", "invis"];

/** Whether `sgr` leaves out an attribute that the terminal has, as kitty's does `dim`. */
function sgrIsIncomplete(): boolean {
  const sgr = capability("sgr");
  return sgr !== null &&
    SGR_PARAMETERS.some((name, i) => !sgr.includes(`%p${i + 1}`) && capability(name) !== null);
}

/** Capabilities to hide or supply during an update, so that ncurses avoids a fault or needless work. */
function findWorkarounds(): CapabilityOverrides | null {
  const strings: Capabilities = {};
  if (ncursesLibrary().patch < REPEATS_SAFELY) strings.rep = null;
  // Without `sgr`, ncurses sets each attribute by its own capability.
  if (isEmulator() && sgrIsIncomplete()) strings.sgr = null;
  // To choose how to move the cursor, ncurses builds each way and compares their lengths. With `cub1`,
  // that is a backspace for every column, at each move to a new row. `cub` is nearly always shorter.
  if (capability("cub") !== null) strings.cub1 = null;
  // Unless it can turn wrapping off, ncurses draws the last cell one column early and inserts another
  // before it, which breaks a wide character there.
  if (wrapsLate() && capability("rmam") === null) {
    strings.rmam = WRAP_OFF;
    strings.smam = WRAP_ON;
  }
  return Object.keys(strings).length > 0 ? CapabilityOverrides.of(strings) : null;
}

/** Paints a screen, and keeps what one update leaves for the next. The screen must be selected. */
class Painter {
  readonly #screen: ScreenState;
  readonly #frame = new Frame();
  readonly #canSynchronize = isEmulator();
  readonly #canUsePlaceholders = wrapsLate() && localeEncoding() === "UTF-8";
  readonly #workarounds = findWorkarounds();
  /**
   * At each update, ncurses reads every blank line at the bottom of the screen, to see whether `ed` could
   * clear them at once. After a key that takes half of its time, and cannot pay if one line has changed.
   */
  readonly #withoutClearToEnd = CapabilityOverrides.of({ ed: null });
  #sgr: SgrEncoder | undefined;
  /** Made when the first disputed cluster is drawn. */
  #placeholders: ClusterPlaceholders | undefined;

  constructor(screen: ScreenState) {
    this.#screen = screen;
  }

  paint(): void {
    const { spool, pairs, terminal } = this.#screen;
    const frame = this.#frame;
    const length = this.#updateIntoSpool();
    if (spool.failure) {
      // Nothing is sent, so the next frame must start afresh.
      this.#screen.curscr.memory.setOption("_clear", true);
      terminal.send(spool.bytes, 0);
      throw spool.failure;
    }
    if (pairs?.codes) {
      this.#sgr ??= new SgrEncoder(pairs, pairs.codes, frame);
      this.#sgr.startFrame();
    }
    // A frame shorter than these two sequences, such as one typed character, cannot tear.
    const isSynchronized = this.#canSynchronize && length > BEGIN_FRAME.length + END_FRAME.length;
    frame.length = 0;
    if (isSynchronized) frame.addAscii(BEGIN_FRAME);
    this.#fillIn(spool.bytes, length);
    if (isSynchronized) frame.addAscii(END_FRAME);
    terminal.send(frame.bytes, frame.length);
    spool.rewind();
  }

  /** Calls `doupdate`, with all that is put in for its sake. Returns the length of its output. */
  #updateIntoSpool(): number {
    const { spool, overlays, grabs, newscr } = this.#screen;
    overlays.composite();
    grabs.placeCursor(newscr.memory);
    const isSmall = this.#checkChanges() <= 1;
    this.#placeholders?.apply();
    this.#swapCapabilities(isSmall);
    spool.begin();
    callToPaint(this.#screen, "doupdate");
    const length = spool.end();
    this.#swapCapabilities(isSmall);
    this.#placeholders?.restore();
    overlays.restore();
    return length;
  }

  #swapCapabilities(isSmall: boolean): void {
    if (isSmall) this.#withoutClearToEnd?.swap();
    this.#screen.pairs?.codes?.markers.swap();
    this.#workarounds?.swap();
  }

  /**
   * Repairs the changed cells of the virtual screen, and notes the lines that have disputed
   * clusters. Returns how many lines have changed.
   */
  #checkChanges(): number {
    const { memory } = this.#screen.newscr;
    const { lines, cols } = memory;
    let count = 0;
    for (let y = memory.nextChangedLine(0); y < lines; y = memory.nextChangedLine(y + 1)) {
      count++;
      const first = memory.firstChanged(y);
      const last = memory.lastChanged(y);
      const row = memory.row(y);
      const stride = row.length / cols | 0;
      // A cell more on each side, since a change can cut a wide character there in two.
      const start = Math.max(first - 1, 0) * stride;
      const end = Math.min(last + 2, cols) * stride;
      if (isPlain(row, start, end, stride)) continue;
      // ncurses trusts that every half of a wide character has its other half.
      memory.repair(y, first, last);
      if (!this.#canUsePlaceholders) continue;
      let cell = start;
      while (cell < end && !isDisputed(row, cell)) cell += stride;
      if (cell < end) this.#notice(y);
    }
    return count;
  }

  #notice(y: number): void {
    const { newscr, curscr } = this.#screen;
    this.#placeholders ??= new ClusterPlaceholders(newscr.memory, curscr.memory, this.#frame);
    this.#placeholders.notice(y);
  }

  /** Adds ncurses' output to the frame, with what each marker stands for in its place. */
  #fillIn(bytes: Uint8Array, length: number): void {
    const frame = this.#frame;
    const sgr = this.#sgr;
    const placeholders = this.#placeholders?.areApplied ? this.#placeholders : null;
    // Every marker starts with Escape.
    let at = frame.addUntilEscape(bytes, 0, length);
    while (at < length) {
      let end = at;
      if (placeholders && at + 1 < length && bytes[at + 1] === MARKER) {
        end = placeholders.expand(bytes, at + 1);
      } else if (sgr) {
        end = sgr.take(bytes, at, length);
      }
      // Any other sequence is passed on.
      if (end === at) frame.addByte(bytes[end++]);
      at = frame.addUntilEscape(bytes, end, length);
    }
  }
}

const painters = new WeakMap<ScreenState, Painter>();

/** `doupdate`, sent as one frame. */
export function paint(screen: ScreenState): void {
  select(screen);
  let painter = painters.get(screen);
  if (!painter) {
    painter = new Painter(screen);
    painters.set(screen, painter);
  }
  painter.paint();
}
