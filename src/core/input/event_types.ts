/**
 * What `nextEvent` and `events` deliver.
 * @module
 */

/** The modifier keys that the terminal reported as held. */
export interface Modifiers {
  /** Control. */
  readonly ctrlKey: boolean;
  /** Alt, Option or Meta. */
  readonly altKey: boolean;
  /** Shift. A character shows it by itself: `"A"` has none, but Ctrl-Shift-A is `"a"` with it. */
  readonly shiftKey: boolean;
}

/** A key was pressed. */
export interface KeyEvent extends Modifiers {
  /** Tells the events apart. */
  readonly type: "key";
  /**
   * Named as in the web's `KeyboardEvent`: `"a"`, `"漢"`, `" "`, `"Enter"`, `"Escape"`, `"ArrowUp"`,
   * `"F5"`. Ctrl-A is `"a"` with `ctrlKey`. A sequence that names no known key is `"Unidentified"`.
   */
  readonly key: string;
}

/** The button of a {@linkcode MouseEvent}. */
export type MouseButton =
  | "none"
  | "left"
  | "middle"
  | "right"
  | "wheelUp"
  | "wheelDown"
  | "wheelLeft"
  | "wheelRight"
  | "back"
  | "forward";

/** The mouse was used. */
export interface MouseEvent extends Modifiers {
  /** Tells the events apart. */
  readonly type: "mouse";
  /** The line on the screen. `Window.mouse_trafo` gives the position in a window. */
  readonly y: number;
  /** The column on the screen. */
  readonly x: number;
  /** `"drag"` is motion with a button held, `"move"` motion with none. */
  readonly action: "press" | "release" | "drag" | "move" | "wheel";
  /** For the wheel, its direction. */
  readonly button: MouseButton;
}

/** Text was pasted. */
export interface PasteEvent {
  /** Tells the events apart. */
  readonly type: "paste";
  /** As the terminal sent it, control characters included. Most terminals end lines with `"\r"`. */
  readonly text: string;
}

/** The terminal was resized. The windows have already followed. */
export interface ResizeEvent {
  /** Tells the events apart. */
  readonly type: "resize";
  /** The new `LINES`. */
  readonly lines: number;
  /** The new `COLS`. */
  readonly cols: number;
}

/** The terminal gained or lost the focus. */
export interface FocusEvent {
  /** Tells the events apart. */
  readonly type: "focus";
  /** Whether it has the focus now. */
  readonly focused: boolean;
}

/** Anything that the terminal reports. Tell them apart by `type`. */
export type TerminalEvent = KeyEvent | MouseEvent | PasteEvent | ResizeEvent | FocusEvent;

/** Options for a read that can be aborted. */
export interface AbortOptions {
  /** Ends the wait. No input is lost by it. */
  signal?: AbortSignal;
}

/** Options for `Window.nextEvent`. */
export interface NextEventOptions extends AbortOptions {
  /** How many milliseconds to wait. The default is for ever. */
  timeout?: number;
}
