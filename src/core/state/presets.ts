/**
 * What a program can ask before it opens a screen: `set_escdelay`, `set_tabsize` and `ripoffline`.
 *
 * Under a test terminal there is always a screen, so those calls reach that one. It records them
 * here, and hands them on when the program opens its own.
 * @module
 */

import { Settings } from "./modes.ts";
import type { RipRequest } from "./screen_size.ts";

export class Presets extends Settings {
  readonly escapeDelay?: number;
  readonly tabSize?: number;
  readonly #ripRequests: RipRequest[] = [];

  addRipRequest(request: RipRequest): void {
    this.#ripRequests.push(request);
  }

  takeRipRequests(): RipRequest[] {
    return this.#ripRequests.splice(0);
  }
}
