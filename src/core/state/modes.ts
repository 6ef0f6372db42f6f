/**
 * What the program has asked of a screen's input, cursor and reports.
 * @module
 */

export type LineMode = "cbreak" | "nocbreak" | "raw" | "noraw";

/** A mode that ncurses does not know, as the sequences that turn it on and off. */
export interface PrivateMode {
  readonly on: string;
  readonly off: string;
}

/** Values that are read directly. They are `readonly`, so only {@linkcode set} changes them. */
export class Settings {
  set(changes: Partial<this>): void {
    Object.assign(this, changes);
  }
}

export class Modes extends Settings {
  readonly cbreak: boolean = true;
  /** Whether `cbreak` is on only for the sake of a grab, and so must be turned off after the last. */
  readonly cbreakIsForced: boolean = false;
  /** Whether a child process may be reading the terminal too. See `Terminal.shareInput`. */
  readonly sharesInput: boolean = false;
  readonly raw: boolean = false;
  /** The `halfdelay` timeout in milliseconds, or 0. */
  readonly halfDelay: number = 0;
  readonly echo: boolean = true;
  readonly nl: boolean = true;
  readonly meta: boolean = true;
  readonly escapeDelay: number = 1000;
  /** Whether the terminal is to send its keypad's sequences. */
  readonly keypad: boolean = false;
  /** What the program has passed to `curs_set`. */
  readonly cursorVisibility: number = 1;
  /** What the terminal has been told, which differs from that while a grab has the cursor. */
  readonly cursorShown: number = 1;
  /** Whether the cursor has ever been changed, so that it must be put back. */
  readonly cursorChanged: boolean = false;
  /** The window's title, as bytes that are safe to send; `null` leaves it alone. */
  readonly title: string | null = null;
  /** The reports and the title, as far as the terminal has been told of them. */
  readonly privateModes: readonly PrivateMode[] = [];

  setLineMode(mode: LineMode): void {
    // As in ncurses, `nocbreak` is the one call that leaves raw mode's handling of signal keys alone.
    const raw = mode === "nocbreak" ? this.raw : mode === "raw";
    const cbreak = mode === "cbreak" || mode === "raw";
    Object.assign(this, { cbreak, cbreakIsForced: false, raw, halfDelay: 0 });
  }
}

/** What the terminal is to report besides keys, and which mouse events `getch` passes on. */
export class Reporting extends Settings {
  readonly mouse: false | "buttons" | "drags" = false;
  /** Whether a grab has turned mouse reports off for now. */
  readonly mouseIsPaused: boolean = false;
  readonly paste: boolean = false;
  /** Whether `paste` is on only for the sake of a grab. */
  readonly pasteIsForced: boolean = false;
  readonly focus: boolean = false;
  /** Whether keys come by the kitty protocol or `modifyOtherKeys`, where the terminal has either. */
  readonly enhancedKeys: boolean = false;
  readonly mouseMask: number = 0;
  readonly clickInterval: number = 166;
}
