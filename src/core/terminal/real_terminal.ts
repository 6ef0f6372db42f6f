/**
 * A real terminal, or any other pair of file descriptors.
 * @module
 */

import { ExitRestorer } from "../../../ffi/curses/exit_restorer.ts";
import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { Capture, uncaptured } from "../../../ffi/system/capture.ts";
import {
  closeDescriptor,
  closeStream,
  duplicate,
  openPath,
  openPipe,
  openStream,
  readSome,
  redirect,
  setNonblocking,
  STDERR,
  STDOUT,
  SystemError,
} from "../../../ffi/system/descriptors.ts";
import { getEnv } from "../../../ffi/system/libc.ts";
import { awaitSent, Output, sinkFor } from "../../../ffi/system/output.ts";
import { waitFor } from "../../../ffi/system/readiness.ts";
import { ReadinessWatcher } from "../../../ffi/system/readiness_watcher.ts";
import { requireDescriptors } from "../../../ffi/system/resources.ts";
import { bytesOf } from "../../../ffi/system/strings.ts";
import * as tty from "../../../ffi/system/tty.ts";
import * as watchdog from "../../../ffi/system/watchdog/mod.ts";
import type { Route } from "../../../ffi/system/watchdog/protocol.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { discardReports } from "./late_reports.ts";
import type { ReceiveResult, Terminal, WatchedTerminal } from "../state/terminal.ts";

/**
 * Input is read a byte at a time, so that keys typed ahead of the program's end are left for the
 * shell. More than `BURST_LENGTH` bytes, each within `BURST_GAP_MS` of the last, are no typing, and
 * the rest is then read `BURST_READ` bytes at a time.
 */
const BURST_LENGTH = 256, BURST_GAP_MS = 2, BURST_READ = 65536;

/** How long the kernel gets to hand the restore sequence over, while Ctrl-C cannot make it drop that. */
const HANDOVER_MS = 1;

/** What an open screen may need besides its terminal's: for its spool, `capture`, and waits for input. */
const SPARE_DESCRIPTORS = 8;

/** While input is shared, how long a child process has to read a key before we take it. */
const CHILDS_TURN_MS = 30;

/**
 * GNU screen looks for mouse reports in its input, and has no timeout for that. It sets `STY`, but
 * `sudo` and `ssh` drop that. Its usual `TERM` is one that tmux can have too.
 */
function isUnderGnuScreen(): boolean {
  if (getEnv("STY") !== null) return true;
  return getEnv("TMUX") === null && (getEnv("TERM")?.startsWith("screen") ?? false);
}

export interface TerminalOptions {
  /** Whether frames merge while the terminal does not read, so that a refresh never waits long. */
  merges?: boolean;
  /** Whether other output to the terminal is held back. */
  captures?: boolean;
  /** Whether input goes by way of the watchdog, which can then find an encoded Ctrl-C in it. */
  relays?: boolean;
}

export class RealTerminal implements Terminal {
  readonly identity: string | null;
  readonly isDefault: boolean;
  readonly stream: Deno.PointerObject;
  readonly fd: number;
  readonly hasModes: boolean;
  readonly followsEnvironment = true;
  readonly mouseDelaysEscape: boolean = isUnderGnuScreen();
  /** The descriptor whose modes are set. */
  readonly #control: number;
  /** The copy of `#control` that is inside `stream`. */
  readonly #streamFd: number;
  readonly #devNull: number;
  readonly #output: Output;
  readonly #exitRestorer: ExitRestorer;
  readonly #capture: Capture | null = null;
  /** The terminal's own input. With a relay, only the watchdog reads it. */
  readonly #keyboard: number;
  readonly #relay: Route | null = null;
  /** What this thread reads: the keyboard, or the far end of the relay. */
  readonly #input: number;
  #shellModes: Uint8Array | null = null;
  #watcher: ReadinessWatcher | null = null;
  /** How many reads in a row have each followed the last within `BURST_GAP_MS`. */
  #quickReads = 0;
  /** While input is shared: whether it is our turn to read, and whether ICRNL was set before. */
  #sharing: { isOurTurn: boolean; hadIcrnl: boolean } | null = null;

  /** Works on copies, so the caller may close the descriptors. */
  constructor(outputFd: number, inputFd: number, options: TerminalOptions) {
    // Ctrl-C empties a terminal's input queue, perhaps between our `select` and our `read`. Opened
    // anew, the descriptor can be non-blocking, so that such a read cannot hang.
    this.#keyboard = tty.reopen(inputFd, "read") ?? duplicate(inputFd);
    this.#input = this.#keyboard;
    const opened = [this.#keyboard];
    const track = (fd: number) => {
      opened.push(fd);
      return fd;
    };
    const output = uncaptured(outputFd);
    try {
      this.isDefault = outputFd === STDOUT;
      this.identity = tty.terminalName(output);
      // As in ncurses, the modes are set on stderr if stdout is redirected.
      const usesStderr = this.identity === null && this.isDefault &&
        tty.terminalName(uncaptured(STDERR)) !== null;
      this.hasModes = this.identity !== null || usesStderr;
      this.fd = track(duplicate(output));
      this.#control = track(duplicate(usesStderr ? uncaptured(STDERR) : output));
      this.#streamFd = track(duplicate(this.#control));
      this.#output = new Output(output, options.merges ?? false);
      track(this.#output.sink.fd);
      this.#devNull = track(openPath("/dev/null", "write"));
      // For the rest of this constructor, which then cannot fail half-way.
      requireDescriptors(SPARE_DESCRIPTORS);
      this.stream = openStream(this.#streamFd);
    } catch (error) {
      opened.forEach(closeDescriptor);
      throw error;
    }
    this.#exitRestorer = new ExitRestorer(this.fd);
    if (options.captures) this.#capture = Capture.of(output);
    if (options.relays && tty.terminalName(inputFd) !== null) {
      const [readEnd, writeEnd] = openPipe();
      setNonblocking(readEnd, true);
      setNonblocking(writeEnd, true);
      this.#input = readEnd;
      this.#relay = { from: this.#keyboard, to: sinkFor(writeEnd) };
    }
  }

  get isRemote(): boolean {
    return ["SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY"].some((name) => getEnv(name)) ||
      tty.isSerialLine(this.#keyboard);
  }

  get watched(): WatchedTerminal {
    return {
      sink: this.#output.sink,
      control: this.#control,
      shellModes: this.#shellModes,
      capture: this.#capture?.route ?? null,
      relay: this.#relay,
    };
  }

  size(): number {
    return this.hasModes ? tty.terminalSize(this.#control) : 0;
  }

  awaitForeground(): boolean {
    return tty.awaitForeground(this.#control);
  }

  whileOpening(fn: () => void): void {
    requireDescriptors(SPARE_DESCRIPTORS);
    watchdog.whileUnguarded(() => {
      this.saveShellModes();
      try {
        fn();
      } finally {
        this.restoreShellModes();
      }
    });
  }

  saveShellModes(): void {
    this.#shellModes = tty.getModes(this.#control);
  }

  restoreShellModes(): void {
    if (this.#shellModes) tty.setModes(this.#control, this.#shellModes);
  }

  /** Outside line mode, macOS still acts on Ctrl-V, Ctrl-O and Ctrl-Y while IEXTEN is set. */
  adjustLineMode(cbreak: boolean): void {
    if (!this.#shellModes) return;
    const wanted = !cbreak && tty.hasFlag(this.#shellModes, "IEXTEN");
    if (tty.setFlag(this.#control, "IEXTEN", wanted) !== wanted) ncurses.def_prog_mode();
  }

  /** For the length of the call, ncurses' descriptor is `/dev/null`, on which `tcsetattr` fails. */
  withoutModeChanges(fn: () => void): void {
    redirect(this.#streamFd, this.#devNull);
    try {
      fn();
    } finally {
      redirect(this.#streamFd, this.#control);
    }
  }

  acquire(): boolean {
    this.#capture?.start();
    if (watchdog.reclaim() && tty.inBackground(this.#control)) watchdog.relinquish();
    return watchdog.beginChange();
  }

  restoreAtExit({ pointer }: ScreenState, sequence: Uint8Array): void {
    this.#exitRestorer.arm(pointer, sequence);
  }

  cancelRestoreAtExit(): void {
    this.#exitRestorer.disarm();
  }

  /** A signal can come at any step. The watchdog then restores, and the later steps do nothing. */
  restore({ input, reporting }: ScreenState, sequence: string, onSent: () => void): void {
    if (watchdog.beginChange()) tty.protectOutput(this.#control);
    this.write(sequence);
    this.drain();
    if (!watchdog.isReleased()) {
      onSent();
      if (this.hasModes) waitFor([], [], HANDOVER_MS);
      // The watchdog must have stopped relaying before this thread reads the keyboard.
      if (this.#relay) watchdog.catchUpWithWatchdog();
      input.append(discardReports(this.#keyboard, reporting));
    }
    if (watchdog.beginChange()) {
      this.restoreShellModes();
      watchdog.endChange();
    } else {
      watchdog.catchUpWithWatchdog();
    }
  }

  stopCapturing(): void {
    this.#capture?.stop();
  }

  drainCaptured(): void {
    if (this.#capture) awaitSent(this.#capture.route.to);
  }

  get isStalled(): boolean {
    return this.#output.isStalled;
  }

  beginChange(): boolean {
    return watchdog.beginChange();
  }

  send(bytes: Uint8Array, length: number): void {
    this.#output.send(bytes, length);
  }

  write(sequence: string): void {
    this.send(bytesOf(sequence), sequence.length);
  }

  batch(fn: () => void): void {
    this.#output.batch(fn);
  }

  drain(): void {
    awaitSent(this.#output.sink);
  }

  observe(): void {}

  #waitForInput(ms: number): "ready" | "timeout" | "interrupted" {
    // In the background, what is typed is the shell's.
    const readable = watchdog.isReleased() ? [] : [this.#input];
    if (waitFor(readable, [], 0).length > 0) return "ready";
    if (ms === 0) return "timeout";
    return watchdog.sleep(readable, [], ms) && !watchdog.isReleased() ? "ready" : "interrupted";
  }

  receive({ input }: ScreenState, ms: number): ReceiveResult {
    if (this.#sharing?.isOurTurn === false) return "timeout";
    const readiness = this.#waitForInput(ms);
    // Our turn ends when nothing is left, unless the rest of a sequence has yet to come.
    if (this.#sharing && readiness !== "ready" && input.length === 0) {
      this.#sharing.isOurTurn = false;
    }
    if (readiness !== "ready") return readiness;
    const isQuick = performance.now() - input.arrivedAt < BURST_GAP_MS;
    this.#quickReads = isQuick ? this.#quickReads + 1 : 0;
    const wanted = input.inPaste || this.#quickReads > BURST_LENGTH ? BURST_READ : 1;
    try {
      const count = readSome(this.#input, input.reserve(wanted));
      if (count < 0) return "interrupted";
      if (count > 0) {
        input.commit(count);
        return "data";
      }
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
    }
    // Input has ended. If that is a hang-up, SIGHUP is on its way, and must end the process before
    // the program can act on half a line.
    if (this.hasModes) watchdog.catchUpWithWatchdog();
    return watchdog.isReleased() ? "interrupted" : "end";
  }

  watch(): Promise<void> {
    this.#watcher ??= new ReadinessWatcher();
    const ready = this.#watcher.wait([this.#input]);
    return this.#sharing ? ready.then(() => this.#awaitTurn()) : ready;
  }

  async #awaitTurn(): Promise<void> {
    if (this.#sharing) await new Promise((resolve) => setTimeout(resolve, CHILDS_TURN_MS));
    if (this.#sharing) this.#sharing.isOurTurn = true;
  }

  shareInput(on: boolean): void {
    if (on === (this.#sharing !== null) || !this.hasModes) return;
    const hadIcrnl = tty.setFlag(this.#control, "ICRNL", this.#sharing?.hadIcrnl ?? true);
    this.#sharing = on ? { isOurTurn: false, hadIcrnl } : null;
    // Save ICRNL among the program's modes, which ncurses sets again after Ctrl-Z or `suspend`.
    ncurses.def_prog_mode();
  }

  stopWatching(): void {
    this.#watcher?.cancel();
  }

  discardInput(): void {
    if (!this.#relay) return;
    const discarded = new Uint8Array(BURST_READ);
    while (readSome(this.#input, discarded) > 0) continue;
  }

  discardTypeAhead({ input, lifecycle }: ScreenState): void {
    // Otherwise the terminal, and what is typed on it, is the shell's or a child's.
    if (!lifecycle.isActive) return;
    tty.flushInput(this.#keyboard);
    this.discardInput();
    input.clear();
  }

  discardMouseReports({ input }: ScreenState): void {
    this.drain();
    if (watchdog.isReleased()) return;
    const reports = { mouse: "buttons", focus: false } as const;
    input.append(discardReports(this.#keyboard, reports, input.mouseWasUsed));
  }

  /** Here Ctrl-C is a signal, which the watchdog reports. */
  takeInterrupt(): boolean {
    return false;
  }

  realWait(ms: number): number {
    return ms;
  }

  close(): void {
    this.#exitRestorer.close();
    // The watcher closes the descriptor itself, once its thread has left `select`.
    if (this.#watcher) this.#watcher.close([this.#input]);
    else closeDescriptor(this.#input);
    if (this.#relay) [this.#relay.from, this.#relay.to.fd].forEach(closeDescriptor);
  }

  closeStream(): void {
    this.#capture?.close();
    this.#output.close();
    [this.fd, this.#control, this.#devNull].forEach(closeDescriptor);
    closeStream(this.stream);
  }
}
