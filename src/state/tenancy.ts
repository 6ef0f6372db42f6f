/**
 * Who has a terminal, and what is owed to it and to the screen that had it before.
 * @module
 */

import type { RipRequest } from "./screen_size.ts";
import type { ScreenState } from "./screen_state.ts";

/** Who set a screen up and will give the terminal back. A test terminal's own is a placeholder. */
export type Owner = "nobody" | "wrapper" | "openScreen" | "testTerminal";

/** What a program can ask before it has a screen. */
export interface Presets {
  escapeDelay?: number;
  tabSize?: number;
  rippedLines: RipRequest[];
}

export class Tenancy {
  /** A placeholder hands these on to the program's own screen. */
  readonly presets: Presets = { rippedLines: [] };
  readonly #deferred = new Map<string, () => void>();
  #owner: Owner = "nobody";
  #undo = "";
  #owesFrame = false;

  /**
   * @param displaced The screen that had the terminal, and gets it back when this one closes.
   * @param handlesSignals Whether SIGINT, SIGTERM and SIGHUP are this library's to handle.
   */
  constructor(readonly displaced: ScreenState | null, readonly handlesSignals: boolean) {}

  get owner(): Owner {
    return this.#owner;
  }
  assignTo(owner: Owner): void {
    this.#owner = owner;
  }

  /** Keeps a change for when the terminal can take it, in place of any earlier of its kind. */
  defer(kind: string, change: () => void): void {
    this.#deferred.delete(kind);
    this.#deferred.set(kind, change);
  }
  get hasDeferred(): boolean {
    return this.#deferred.size > 0;
  }
  takeDeferred(): (() => void)[] {
    const changes = [...this.#deferred.values()];
    this.#deferred.clear();
    return changes;
  }

  /** What turns off the modes that the terminal has been told of. */
  get undo(): string {
    return this.#undo;
  }
  setUndo(sequence: string): void {
    this.#undo = sequence;
  }

  /** Whether a frame was held back, and is to be sent when the terminal reads again. */
  get owesFrame(): boolean {
    return this.#owesFrame;
  }
  oweFrame(owed: boolean): void {
    this.#owesFrame = owed;
  }
}
