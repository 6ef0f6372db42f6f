/**
 * What a screen reads from and writes to: file descriptors (see descriptor_device.ts), or a test terminal's queue.
 * @module
 */

import type { ScreenState } from "./screen_state.ts";

/** `"forgetting"` comes just before `curscr` stops telling what the terminal shows. */
export type Change = "updated" | "left" | "forgetting";
export type ReceiveResult = "data" | "timeout" | "interrupted" | "end";

export interface Terminal {
  /** Equal for two devices on the same terminal, and `null` for a file or pipe. */
  readonly identity: unknown;
  /** Whether it is what `initscr` would use: stdout, or a test terminal. */
  readonly isDefault: boolean;
  /** The `FILE *` through which ncurses finds the terminal. */
  readonly stream: Deno.PointerObject;
  /** The descriptor of a terminal that must be restored; `null` for a test terminal. */
  readonly fd: number | null;
  /** Whether it has terminal modes for ncurses to set. */
  readonly hasModes: boolean;
  /** `lines * 65536 + columns`, or 0 if it has no size. */
  size(): number;
  /** Sends the first `length` of some bytes. */
  send(bytes: Uint8Array, length: number): void;
  /** Sends at once, afterwards, all that `fn` sends. */
  batch(fn: () => void): void;
  /** Sends bytes, given as the code units of a string, past ncurses. */
  write(sequence: string): void;
  /**
   * Adds input to the terminal's queue, blocking for up to `ms` if there is none. `synchronous`
   * says that the caller is not going back to the event loop.
   */
  receive(screen: ScreenState, ms: number, synchronous: boolean): ReceiveResult;
  /** Resolves when input may be there, or after `stopWatching`. */
  watch(): Promise<void>;
  stopWatching(): void;
  /** Hears what happens to the screens on this device. */
  observe?(screen: ScreenState, change: Change): void;
  /** Drops input that the device holds and ncurses cannot flush. */
  discardInput(): void;
  /** Whether a Ctrl-C was waiting to be thrown by `napms`, on a device that has no signals. */
  takeInterrupt?(): boolean;
  closeInput(): void;
  /** Called once ncurses has let go of the stream. */
  closeOutput(): void;
}
