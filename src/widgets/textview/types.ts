/**
 * Running a command in a text view.
 * @module
 */

/** Options for `spawn`. */
export interface SpawnOptions {
  /** Its arguments. No shell reads them. */
  readonly args?: readonly string[];
  /** The folder to run it in. */
  readonly cwd?: string | URL;
  /** Variables to add to this process's environment. It starts no pager, unless this names one. */
  readonly env?: Readonly<Record<string, string>>;
  /**
   * Who answers its questions. By default the program does, with `write`, but for a password, which
   * the user types in the view.
   *
   * - `"user"`: all that the user types in the view goes to it, but for Escape, Tab, Page Up and Page
   *   Down. With no terminal, this is `"none"`.
   * - `"none"`: its stdin is at its end and it has no `/dev/tty`, so a question fails at once.
   */
  readonly input?: "user" | "none";
  /** An abort ends it, as disposing does. */
  readonly signal?: AbortSignal;
}

/**
 * A command that `spawn` has started. Disposing it sends SIGTERM to its process group, waits up to five
 * seconds, and then sends SIGKILL. So does the end of the program, if the command is still running.
 */
export interface Child extends AsyncDisposable {
  /** Its process id, which is also that of its group. */
  readonly pid: number;
  /**
   * Settles once it has ended and its output is in the view, though a daemon may still hold its
   * terminal.
   */
  readonly status: Promise<Deno.CommandStatus>;
  /** Sends a signal, by default SIGTERM, to its whole process group. It does nothing if that has gone. */
  kill(signal?: Deno.Signal): void;
  /**
   * Types to it, as to answer a question. `"\n"` is Enter. The text shows in the view, unless the command
   * has turned echo off. It does nothing once the command has ended, or if its `input` is `"none"`.
   */
  write(text: string): void;
}
