/**
 * Lets a table put off filtering while more letters wait to be read, so that it filters once for them all.
 * @module
 */

import type { Size } from "../../core/state/screen_size.ts";
import type { Controller } from "../host/controller.ts";
import type { WidgetHost } from "../host/host.ts";

const SPACE = 0x20;

interface Deferring extends Controller<unknown> {
  /** Does what was put off. */
  catchUp(size: Size): void;
}

export class Deferral {
  readonly #host: WidgetHost<Deferring>;
  /** The program may keep the next letter for itself, and so the table cannot count on getting it. */
  #fallback: ReturnType<typeof setTimeout> | undefined;

  constructor(host: WidgetHost<Deferring>) {
    this.#host = host;
  }

  /**
   * Begins or ends a wait, and says whether there is one. It waits only for text or Backspace: on any
   * other key, the program may act on the highlighted row.
   */
  waitForMore(): boolean {
    const isWaiting = this.#host.slot.surface.screen.input.at(0) >= SPACE;
    if (this.#fallback !== undefined) clearTimeout(this.#fallback);
    this.#fallback = isWaiting ? setTimeout(() => this.#catchUp()) : undefined;
    return isWaiting;
  }

  #catchUp(): void {
    const host = this.#host, { flush, surface } = host.slot;
    if (!host.controller) return;
    try {
      host.forUser(() => host.change("handle", (controller) => controller.catchUp(host.size)));
    } catch (error) {
      flush.errors.report(this, surface, error);
    }
  }
}
