/**
 * A box for editing text with Emacs-like keys, and a rectangle to frame it.
 *
 * ```ts
 * import { newwin, wrapper } from "@deno-curses/curses";
 * import { rectangle, Textbox } from "@deno-curses/curses/textpad";
 *
 * const name = wrapper((stdscr) => {
 *   rectangle(stdscr, 0, 0, 2, 31);
 *   stdscr.refresh();
 *   return new Textbox(newwin(1, 30, 1, 1)).edit();
 * });
 * ```
 * @module
 */

import { abortSignal, arity, callback, flag, int, options, wrongType } from "./core/arguments.ts";
import { ACK, BEL, BS, CR, DEL, DLE, ENQ, EOT, FF, NL, SI, SO, SOH, STX, VT } from "./ascii.ts";
import {
  ACS_HLINE,
  ACS_LLCORNER,
  ACS_LRCORNER,
  ACS_ULCORNER,
  ACS_URCORNER,
  ACS_VLINE,
} from "./core/constants/acs.ts";
import {
  KEY_BACKSPACE,
  KEY_DC,
  KEY_DOWN,
  KEY_END,
  KEY_ENTER,
  KEY_HOME,
  KEY_LEFT,
  KEY_RESIZE,
  KEY_RIGHT,
  KEY_UP,
} from "./core/constants/keys.ts";
import type { AbortOptions, Flag, Window } from "./core/types.ts";
import { moveTo } from "./core/errors.ts";
import { delayOf, ENDED, type ReadResult, TIMED_OUT } from "./core/input/attempt.ts";
import { readNow } from "./core/input/blocking_reads.ts";
import { InputGrab } from "./core/input/grab.ts";
import { decodeKeystrokeOrPaste, type PastePiece } from "./core/input/keystrokes.ts";
import { readAsync } from "./core/input/async_reads.ts";
import { checkCellText } from "./core/draw/complexchar.ts";
import type { GrabKind } from "./core/state/grabs.ts";
import { CellEditor } from "./core/textpad/cell_editor.ts";
import { Paste } from "./core/textpad/paste.ts";
import { alertUser } from "./core/display/controls.ts";
import { afterChange, refresh, repaint } from "./core/display/update.ts";
import { surfaceOf } from "./core/api/window.ts";

/** Draws a rectangle between two corners of a window. It may include the window's last cell. */
export function rectangle(win: Window, uly: number, ulx: number, lry: number, lrx: number): void {
  const name = "rectangle";
  arity(name, arguments.length, 5);
  const { memory } = surfaceOf(name, win);
  moveTo(name, memory, int(name, uly), int(name, ulx));
  moveTo(name, memory, int(name, lry), int(name, lrx));
  for (const y of [uly, lry]) win.hline(y, Math.min(ulx + 1, lrx), ACS_HLINE, lrx - ulx - 1);
  for (const x of [ulx, lrx]) win.vline(Math.min(uly + 1, lry), x, ACS_VLINE, lry - uly - 1);
  win.hline(uly, ulx, ACS_ULCORNER, 1);
  win.hline(uly, lrx, ACS_URCORNER, 1);
  win.hline(lry, lrx, ACS_LRCORNER, 1);
  win.hline(lry, ulx, ACS_LLCORNER, 1);
}

/**
 * Sees each keystroke first: a number for ASCII and for `KEY_*` codes, a string for any other
 * character. What it returns is acted on instead. 0, `""`, `null` or nothing drops the keystroke.
 */
export type Validator = (ch: number | string) => number | string | null | undefined | void;

/** Options for {@linkcode Textbox}. */
export interface TextboxOptions {
  /** Whether typing pushes text along, instead of replacing it. */
  insert_mode?: Flag;
}

const COMMANDS = new Map<number, (editor: CellEditor) => unknown>(
  ([
    [[SOH, KEY_HOME], (editor) => editor.home()],
    [[ENQ, KEY_END], (editor) => editor.end()],
    [[STX, KEY_LEFT], (editor) => editor.left()],
    [[ACK, KEY_RIGHT], (editor) => editor.right()],
    [[DLE, KEY_UP], (editor) => editor.vertically(-1)],
    [[SO, KEY_DOWN], (editor) => editor.vertically(1)],
    [[NL, CR, KEY_ENTER], (editor) => editor.nextLine()],
    [[EOT, KEY_DC], (editor) => editor.deleteForward()],
    [[BS, DEL, KEY_BACKSPACE], (editor) => editor.deleteBackward()],
    [[VT], (editor) => editor.kill()],
    [[SI], (editor) => editor.openLine()],
  ] satisfies [number[], (editor: CellEditor) => unknown][]).flatMap(([keys, run]) =>
    keys.map((key) => [key, run] as const)
  ),
);

/** One call of `edit` or `editAsync`. */
interface EditCall extends Disposable {
  readonly name: string;
  readonly validate: Validator | null | undefined;
  readonly grab: InputGrab;
  /** The paste whose last piece has yet to come. */
  paste: Paste | null;
  /** The text, saved just before the window was freed. Closing the screen frees it mid-edit. */
  saved?: string;
}

/** A keystroke as a validator gets it. */
function normalize(key: number | string): number | string {
  return typeof key === "string" && key.length === 1 && key < "\x80" ? key.charCodeAt(0) : key;
}

/** The text that a keystroke types; `null` if it is a command. */
function textOf(key: number | string): string | null {
  if (typeof key === "number" && (key < 0 || key > 0xff)) return null;
  const text = typeof key === "string" ? key : String.fromCharCode(key);
  return /^\P{Cc}/u.test(text) ? text : null;
}

/**
 * Edits the text in a window.
 *
 * | Keys | Action |
 * | --- | --- |
 * | Ctrl-A, Home / Ctrl-E, End | Go to the start / end of the line |
 * | Ctrl-B, Ctrl-F, Ctrl-P, Ctrl-N, the arrows | Move left, right, up, down |
 * | Ctrl-D, Delete / Ctrl-H, Backspace | Delete under / before the cursor |
 * | Ctrl-K | Erase to the end of the line, or delete it if it is blank |
 * | Ctrl-O | Insert a blank line |
 * | Ctrl-L | Refresh |
 * | Ctrl-J, Enter | Go to the next line; in a box of one line, finish |
 * | Ctrl-G | Finish |
 *
 * A character for which there is no room is refused with a beep, and no text is pushed out.
 *
 * ```ts
 * import { newwin, openScreen, textpad } from "@deno-curses/curses";
 *
 * using screen = openScreen({ paste: true });
 * textpad.rectangle(screen.stdscr, 0, 0, 6, 41);
 * screen.stdscr.refresh();
 * const note = await new textpad.Textbox(newwin(5, 40, 1, 1), { insert_mode: true }).editAsync();
 * screen.close();
 * console.log(note);
 * ```
 */
export class Textbox {
  /** Whether trailing blanks are skipped by movement and left out of the result. */
  stripspaces: Flag = true;
  /** Whether typing pushes text along, instead of replacing it. */
  insert_mode: Flag;
  /** The last keystroke given to {@linkcode do_command}. */
  lastcmd: number | string | null = null;
  readonly #window: Window;
  readonly #editor: CellEditor;

  /** Makes a box of a window, and turns the window's keypad on. The text already in it stays. */
  constructor(win: Window, settings?: TextboxOptions) {
    arity("Textbox", arguments.length, 1, 2);
    this.insert_mode = flag("Textbox", options("Textbox", settings).insert_mode ?? false);
    this.#editor = new CellEditor(surfaceOf("Textbox", win).memory);
    this.#window = win;
    win.keypad(true);
  }

  /** The window that holds the text. */
  get win(): Window {
    return this.#window;
  }

  /** The window's last line. */
  get maxy(): number {
    return surfaceOf("maxy", this.#window).memory.lines - 1;
  }

  /** The window's last column. */
  get maxx(): number {
    return surfaceOf("maxx", this.#window).memory.cols - 1;
  }

  #use(name: string): CellEditor {
    this.#editor.stripsSpaces = flag(name, this.stripspaces);
    this.#editor.inserts = flag(name, this.insert_mode);
    surfaceOf(name, this.#window);
    return this.#editor;
  }

  /** Acts on one keystroke. As in Python, returns 0 if it finishes the editing, and otherwise 1. */
  do_command(ch: number | string): 0 | 1 {
    const name = "do_command";
    arity(name, arguments.length, 1);
    if (typeof ch === "string") checkCellText(name, ch);
    else if (typeof ch === "number") int(name, ch);
    else throw wrongType(name, "a key code or a character", ch);
    const key = this.lastcmd = normalize(ch), text = textOf(key);
    const editor = this.#use(name), surface = surfaceOf(name, this.#window);
    if (
      key === BEL || surface.memory.lines === 1 && (key === NL || key === CR || key === KEY_ENTER)
    ) return 0;
    if (key === FF) refresh(surface);
    else if (text === null) COMMANDS.get(key as number)?.(editor);
    else if (!editor.type(text)) alertUser(surface.screen, "bel", "flash");
    afterChange(surface);
    return 1;
  }

  /**
   * The text in the window. In a box of several lines each ends with `"\n"`, and with
   * {@linkcode stripspaces} blank ones are left out.
   */
  gather(): string {
    arity("gather", arguments.length, 0);
    return this.#use("gather").text();
  }

  /** Blocks and edits until a keystroke finishes or input ends, and returns the text. */
  edit(validate?: Validator | null): string {
    const name = "edit";
    arity(name, arguments.length, 0, 1);
    using call = this.#begin(name, "plain", validate);
    while (true) {
      const surface = surfaceOf(name, this.#window);
      // Python's loop reads again after a timeout. Under `nodelay` that would spin, so wait instead.
      const result = readNow(name, surface, decodeKeystrokeOrPaste, delayOf(surface) || Infinity);
      if (!this.#handle(result, call)) return call.saved ?? this.gather();
    }
  }

  /**
   * {@linkcode edit} without blocking the event loop. An abort rejects with the signal's reason and
   * leaves the text in the window. Meanwhile the cursor stays in the box, a paste is typed as text, and
   * Ctrl-L repaints the screen.
   */
  async editAsync(validate?: Validator | null, settings?: AbortOptions): Promise<string> {
    const name = "editAsync";
    arity(name, arguments.length, 0, 2);
    const signal = abortSignal(name, options(name, settings).signal);
    using call = this.#begin(name, "modal", validate);
    const decode = decodeKeystrokeOrPaste;
    while (true) {
      const surface = surfaceOf(name, this.#window);
      call.grab.holdCursor(true);
      const result = await readAsync({
        name,
        surface,
        decode,
        keypad: true,
        delay: Infinity,
        signal,
        grab: call.grab,
      });
      if (result === String.fromCharCode(FF)) repaint(surface.screen);
      if (!this.#handle(result, call)) return call.saved ?? this.gather();
    }
  }

  #begin(name: string, kind: GrabKind, validate: Validator | null | undefined): EditCall {
    if (validate !== undefined && validate !== null) callback(name, validate);
    const surface = surfaceOf(name, this.#window);
    const save = () => call.saved = this.#editor.text();
    surface.onFree(save);
    const call: EditCall = {
      name,
      validate,
      grab: new InputGrab(kind, surface),
      paste: null,
      [Symbol.dispose]() {
        surface.offFree(save);
        call.grab[Symbol.dispose]();
      },
    };
    return call;
  }

  /** Returns whether editing goes on. */
  #handle(result: ReadResult<number | string | PastePiece>, call: EditCall): boolean {
    const { validate } = call;
    if (result === ENDED) return false;
    if (typeof result === "object") {
      this.#paste(result, call);
      return true;
    }
    // With no validator to hear of a resize, the program's next read reports it.
    if (result === KEY_RESIZE && !validate) call.grab.passOnResize();
    const typed = result === TIMED_OUT ? -1 : normalize(result);
    const key = validate ? validate(typed) : typed;
    return !key || this.do_command(key) === 1;
  }

  /** Types pasted text, which the validator can filter. */
  #paste({ text, isLast }: PastePiece, call: EditCall): void {
    const { name, validate, grab } = call;
    const paste = call.paste ?? new Paste(() => this.#use(name), (character) => {
      const typed = normalize(character);
      if (textOf(typed) === null) return "";
      const key = validate ? validate(typed) : typed;
      return key ? textOf(key) ?? "" : "";
    });
    call.paste = isLast ? null : paste;
    paste.add(text);
    if (isLast && paste.isFull) alertUser(grab.surface.screen, "bel", "flash");
  }
}
