/**
 * What a screen reads from and writes to.
 *
 * There are two kinds: `RealTerminal`, over file descriptors, and the test terminal's
 * `ScriptedTerminal`. No other code asks which kind it has. It calls these methods, and a terminal
 * that has nothing to do for one does nothing.
 * @module
 */

import type { Route, TerminalSnapshot } from "../../../ffi/system/watchdog/protocol.ts";
import type { ScreenState } from "./screen_state.ts";

/**
 * - `updated`: a frame has been sent.
 * - `left`: the screen has given the terminal back.
 * - `forgetting`: ncurses is about to overwrite `curscr`, its record of what the terminal shows.
 */
export type ScreenEvent = "updated" | "left" | "forgetting";

/** How a wait for input ended. `interrupted` means that a signal or the watchdog cut it short. */
export type ReceiveResult = "data" | "timeout" | "interrupted" | "end";

/** The descriptors and modes with which the watchdog can restore a terminal by itself. */
export interface WatchedTerminal
  extends Pick<TerminalSnapshot, "sink" | "control" | "shellModes" | "capture"> {
  relay: Route | null;
}

export interface Terminal {
  /** Equal for two objects on the same terminal, and `null` for a file or a pipe. */
  readonly identity: unknown;
  /** Whether it is what `initscr` would use: stdout, or a test terminal. */
  readonly isDefault: boolean;
  /** The `FILE *` that `newterm` is given. ncurses sets the terminal's modes through it. */
  readonly stream: Deno.PointerObject;
  /** Where ncurses writes if a raw `./ffi` call makes it write; `null` for the stream itself. */
  readonly fd: number | null;
  /** Whether it has `termios` modes. A file, a pipe and a test terminal have none. */
  readonly hasModes: boolean;
  /** Whether `LINES`, `COLUMNS`, `COLORTERM` and `use_env` apply to it. */
  readonly followsEnvironment: boolean;
  /** Whether it holds a lone Escape back until the next key, while mouse reports are on. */
  readonly mouseDelaysEscape: boolean;
  /** Whether it is reached over SSH or a serial line, where the bytes of one key can come apart. */
  readonly isRemote: boolean;
  /** What the watchdog needs to restore it; `null` if there is never anything to restore. */
  readonly watched: WatchedTerminal | null;
  /** `lines * 65536 + columns`, or 0 if it has no size. One number, so that nothing is allocated. */
  size(): number;

  // Taking it, and giving it back

  /** In the background, stops the process until it is in the foreground. True if it had to. */
  awaitForeground(): boolean;
  /**
   * Runs `fn`, which calls `newterm`, in the foreground. The modes that this sets are undone
   * afterwards.
   */
  whileOpening(fn: () => void): void;
  /** Records the present modes as those to go back to. */
  saveShellModes(): void;
  /** Sets the modes that were recorded. */
  restoreShellModes(): void;
  /** Call this when ncurses has set the line mode, inside the change, so that no key is swallowed. */
  adjustLineMode(cbreak: boolean): void;
  /** Runs `fn` while ncurses cannot set the terminal's modes. */
  withoutModeChanges(fn: () => void): void;
  /** Takes the terminal, and begins a change. False if the process is in the background. */
  acquire(): boolean;
  /** Has C's `exit` send `sequence` and reset the modes, should the process end with no event. */
  restoreAtExit(screen: ScreenState, sequence: Uint8Array): void;
  /** Undoes {@linkcode restoreAtExit}. Call it inside {@linkcode withoutModeChanges}. */
  cancelRestoreAtExit(): void;
  /** Sends `sequence`, calls `onSent` once the terminal has it, and sets the shell's modes. */
  restore(screen: ScreenState, sequence: string, onSent: () => void): void;
  /** Lets stdout and stderr reach the terminal again, if they were being held back. */
  stopCapturing(): void;
  /** Waits until the output that was held back has been printed. */
  drainCaptured(): void;

  // Output

  /** Whether it has yet to take bytes that were sent earlier, as after Ctrl-S. */
  readonly isStalled: boolean;
  /** Begins a change, which the next `send` ends. False if the watchdog has given it back. */
  beginChange(): boolean;
  /** Sends the first `length` of some bytes. */
  send(bytes: Uint8Array, length: number): void;
  /** Sends bytes that are given as the code units of a string. */
  write(sequence: string): void;
  /** Collects all that `fn` sends, and then sends it in one piece. */
  batch(fn: () => void): void;
  /** Waits until it has taken everything that was sent. */
  drain(): void;
  /** Hears what happens to the screens on this terminal. */
  observe(screen: ScreenState, event: ScreenEvent): void;

  // Input

  /**
   * Adds input to the screen's queue, blocking for up to `ms` if there is none. `synchronous` says
   * that the caller is not going back to the event loop.
   */
  receive(screen: ScreenState, ms: number, synchronous: boolean): ReceiveResult;
  /** Resolves when input may be there, or after {@linkcode stopWatching}. */
  watch(): Promise<void>;
  stopWatching(): void;
  /** Drops input that this object holds, and that ncurses' `flushinp` therefore cannot reach. */
  discardInput(): void;
  /** Drops keys that were typed before a question was shown. A test's keys are all meant, and stay. */
  discardTypeAhead(screen: ScreenState): void;
  /** Drops mouse reports that are on their way. Call it just after turning them off. */
  discardMouseReports(screen: ScreenState): void;
  /**
   * While this is on, a child process can read a line from the terminal: Enter sends a line feed, and
   * we read only what the child has left. Call it inside a change, with the screen selected.
   */
  shareInput(on: boolean): void;
  /** Takes a Ctrl-C that came by some other way than a signal. False if there is none. */
  takeInterrupt(): boolean;
  /** How long a wait of `ms` for the user really lasts. A test never waits for a user. */
  realWait(ms: number): number;

  // Closing

  /** Called as its screen closes. */
  close(): void;
  /** Called after that, once ncurses has let go of the stream. */
  closeStream(): void;
}
