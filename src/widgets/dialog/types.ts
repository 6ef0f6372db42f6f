/**
 * The options of dialogs.
 * @module
 */

import type { AbortOptions, Attribute, Flag } from "../../core/types.ts";
import type { Child, SpawnOptions } from "./widget_types.ts";

/** @ignore */
type Verdict = string | null | undefined | void;

/** How a dialog looks. */
export interface DialogStyles {
  /** The border, its scroll bar and the keys in its hints. The default is the accent colour. */
  readonly frame?: Attribute;
  /** The title. The default is `A_BOLD`. */
  readonly title?: Attribute;
  /** All of the dialog, under the other styles. Giving it takes the accent colour away. */
  readonly body?: Attribute;
}

/** What every dialog takes. An abort closes it, and rejects with the signal's reason. */
export interface DialogOptions extends AbortOptions {
  /** Shown in the frame. */
  readonly title?: string;
  /** The text is a command's output. Its colours are obeyed, and so is what overwrites or erases. */
  readonly ansi?: Flag;
  /** In columns, with its border, as far as the screen allows. By default it fits what it shows. */
  readonly width?: number;
  /** With `false`, a dialog that opens its own screen leaves the mouse to the terminal, so text can be selected. */
  readonly mouse?: Flag;
  /** Attributes and colours. */
  readonly styles?: DialogStyles;
  /**
   * Called when the terminal has been resized: the place to draw and refresh what lies under the
   * dialog, in a program that has no read waiting. Its reads report the resize all the same.
   */
  readonly onResize?: () => void;
}

/** What a dialog gives when nobody can be asked. */
export interface Unattended<T> {
  /**
   * With no terminal, as under cron, the dialog gives this and does not reject. For `alert` and
   * `progress`, pass `true`: the first then returns, and the second runs its task with no bar.
   */
  readonly unattended?: T;
}

/** Options for `confirm`. */
export interface ConfirmOptions extends DialogOptions, Unattended<boolean> {
  /** `true` starts the focus on Yes. */
  readonly default?: boolean;
  /** The labels of the two buttons, `"Yes"` and `"No"` by default. `y` and `n` still answer. */
  readonly buttons?: { readonly submit?: string; readonly cancel?: string };
}

/** Options for `prompt`. */
export interface PromptOptions extends DialogOptions, Unattended<string | null> {
  /** The text at first. */
  readonly default?: string;
  /** Shows a `*` for each character. */
  readonly password?: boolean;
  /** Edits several lines, as a `TextArea` does. Ctrl-G finishes, and so does the first button. Ctrl-T types a tab. */
  readonly multiline?: boolean;
  /** Refuses an empty answer. */
  readonly required?: boolean;
  /**
   * Returns a message to refuse the answer, or nothing to accept it. An empty one is not checked. It can
   * be `async`, as a form's can.
   */
  validate?(value: string): Verdict | PromiseLike<Verdict>;
  /** Gives whole answers to list, as in a form's text field. Not with `password` or `multiline`. */
  complete?(text: string): readonly string[] | PromiseLike<readonly string[]>;
  /** Earlier answers, the newest last, for Up and Down. Not with `password` or `multiline`. */
  readonly history?: readonly string[];
  /** Escape or Cancel asks first, if the user has changed anything. */
  readonly confirmCancel?: Flag;
  /** The labels of the two buttons, `"OK"` and `"Cancel"` by default; or `false` for no buttons. */
  readonly buttons?: false | { readonly submit?: string; readonly cancel?: string };
}

/** What `progress` gives its task. */
export interface Progress {
  /**
   * Says how much is done, from 0 to 1, or `null` if that is not known; and what is being done, which
   * stays until the next `detail`. It is cheap enough to call for every file or block.
   *
   * Up to eight calls in a row are each drawn at once, and after that the bar is drawn 20 times a
   * second. So a report shows even if a blocking call follows it, unless it ends a longer burst.
   */
  readonly update: (fraction: number | null, detail?: string) => void;
  /** Aborted when the user cancels, input ends, the task throws, or the `signal` option is aborted. */
  readonly signal: AbortSignal;
  /**
   * Once it is used, it shows under the bar. If the task then throws, the dialog stays with the
   * error until the user closes it. With no terminal, it goes to stderr. It keeps 100,000 lines,
   * scrolls and searches, and first shows when the task awaits.
   */
  readonly log: ProgressLog;
}

/** The log of `progress`. Its methods are those of a `TextView` that has `ansi` and `follow`. */
export interface ProgressLog {
  /** Appends text. */
  write(text: string): void;
  /** A new stream of UTF-8 bytes or of strings. */
  writable(): WritableStream<Uint8Array | string>;
  /** Runs a command on a pseudo-terminal of its own, and shows its output. */
  spawn(command: string | URL, options?: SpawnOptions): Child;
}
