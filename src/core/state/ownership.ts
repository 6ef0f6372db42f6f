/**
 * Who opened a screen, and who gets the terminal when it closes.
 * @module
 */

import type { ScreenState } from "./screen_state.ts";

/**
 * Who set a screen up, and will give the terminal back. A screen from `initscr` or `newterm` has no
 * owner. `"dialog"` owns one that lasts as long as any dialog is on it. `"testTerminal"` owns the
 * screen that a test terminal shows until the program opens its own.
 */
export type Owner = "nobody" | "wrapper" | "openScreen" | "dialog" | "testTerminal";

export class Ownership {
  #owner: Owner = "nobody";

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
}
