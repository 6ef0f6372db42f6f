/**
 * Restores a terminal from C's `exit`, for when Deno ends the process without firing any event, and the
 * watchdog has already gone. It is a chain of calls, as described in system/exit_chain.ts.
 * @module
 */

import { requireSymbol } from "../system/binding.ts";
import { closeStream, duplicate, openStream } from "../system/descriptors.ts";
import { atExit } from "../system/exit_chain.ts";
import { libc } from "../system/libc.ts";
import * as P from "../system/platform.ts";
import { ncursesLibrary } from "./loader.ts";

export class ExitRestorer {
  /** Holds the bytes to send, unflushed. Its address is also the chain's key. */
  readonly #stream: Deno.PointerObject;
  #armed = false;

  constructor(outputFd: number) {
    this.#stream = openStream(duplicate(outputFd));
    libc.setvbuf(this.#stream, null, P.FULLY_BUFFERED, 4096n);
  }

  /** Arms the chain, or changes the bytes that it will send. */
  arm(screen: Deno.PointerObject, sequence: Uint8Array): void {
    libc[P.PURGE_STREAM](this.#stream);
    libc.fwrite(sequence, 1n, BigInt(sequence.length), this.#stream);
    if (this.#armed) return;
    this.#armed = true;
    atExit(this.#stream, [
      // Not reset_shell_mode_sp, which gives one screen's modes to the selected screen's terminal.
      [requireSymbol(ncursesLibrary(), "set_term"), screen],
      [requireSymbol(ncursesLibrary(), "reset_shell_mode"), null],
      ["fflush", this.#stream],
    ]);
  }

  /**
   * The only way to remove a chain is to run it. So call this while ncurses cannot set the
   * terminal's modes.
   */
  disarm(): void {
    if (!this.#armed) return;
    this.#armed = false;
    libc[P.PURGE_STREAM](this.#stream);
    libc.__cxa_finalize(this.#stream);
  }

  close(): void {
    closeStream(this.#stream);
  }
}
