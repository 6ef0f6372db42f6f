/**
 * A command that runs on a pseudo-terminal, from its start to the end of its output.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { Pty, signalGroup } from "../../../ffi/system/pty.ts";
import { numberOf } from "../../../ffi/system/signals.ts";
import { arity, string } from "../../core/arguments.ts";
import { withSystem } from "../../core/errors.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { type Command, start } from "./command.ts";
import type { Child } from "./types.ts";
import type { TextSink } from "./writer.ts";

/** How long a command has to end after SIGTERM, before SIGKILL. */
const GRACE_MS = 5000;
/** How often to look at what the command has left behind. */
const POLL_MS = 50;
/**
 * Reading stops after this long, or this much, and lets the event loop turn. So a flood cannot hold
 * up the keys.
 */
const TURN_MS = 10, BYTES_PER_TURN = 64 * 1024;
/**
 * More than any system's terminal holds. Beyond it, the output comes from something that is still
 * running.
 */
const MAX_BUFFERED = 1024 * 1024;
/** A program that asks where the cursor is waits for the answer, as `gh` does before it prints. */
const CURSOR_QUERY = "\x1b[6n", CURSOR_REPORT = "\x1b[1;1R";

/** For a command whose output has no room when it starts. */
const USUAL_SIZE = { lines: 24, cols: 80 };

const buffer = new Uint8Array(BYTES_PER_TURN);

/** Where a command's output goes. */
export interface Output extends TextSink {
  /** The type of terminal that shows it rightly. */
  readonly term: string;
  /** Calls `resize` now, and whenever the room for the output may have changed. The result ends that. */
  followSize(resize: (size: Size) => void): () => void;
}

function signalNumber(value: unknown): number {
  const name = string("kill", value),
    number = /^SIG[A-Z\d]+$/.test(name) && numberOf(name as Deno.Signal);
  if (!number) throw new RangeError(`kill(): there is no signal ${quote(name)}`);
  return number;
}

export class RunningCommand implements Child {
  readonly pid: number;
  readonly status: Promise<Deno.CommandStatus>;
  readonly #output: Output;
  readonly #decoder = new TextDecoder();
  /** The end of the output so far, which may be the start of a query. */
  #tail = "";
  /** `null` once it is closed. */
  #pty: Pty | null;
  #hasEnded = false;
  /** Once the group has gone, its number can be given to a stranger, so it gets no more signals. */
  #hasGroup = true;
  /** What has been typed, and the terminal has had no room for. */
  readonly #input: Uint8Array[] = [];
  /** While something that the command has started is left. */
  #timer: ReturnType<typeof setInterval> | undefined;
  #stopping: Promise<void> | undefined;
  readonly #signal: AbortSignal | undefined;

  constructor(command: Command, output: Output) {
    const pty = this.#pty = withSystem("spawn", "cannot open a pseudo-terminal", () => new Pty());
    pty.resize(USUAL_SIZE.lines, USUAL_SIZE.cols);
    const stopFollowing = output.followSize(({ lines, cols }) => pty.resize(lines, cols));
    let process: Deno.ChildProcess;
    try {
      process = start(command, pty.path, output.term);
    } catch (error) {
      stopFollowing();
      pty.release();
      pty.close();
      throw error;
    }
    this.#output = output;
    this.pid = process.pid;
    this.#signal = command.signal;
    this.#signal?.addEventListener("abort", this.#stop);
    this.#readUntilEnd(pty);
    this.status = process.status.finally(() => {
      stopFollowing();
      return this.#afterEnd(pty);
    });
  }

  async #readUntilEnd(pty: Pty): Promise<void> {
    while (!this.#hasEnded) {
      this.#read(BYTES_PER_TURN, TURN_MS);
      await pty.ready(false);
    }
  }

  /**
   * Passes on up to about `limit` bytes of output, for up to `ms`. It closes a terminal that
   * nothing uses.
   */
  #read(limit: number, ms = Infinity): void {
    const deadline = performance.now() + ms;
    while (limit > 0 && this.#pty) {
      const count = this.#pty.read(buffer);
      if (count === 0 && this.#hasEnded) this.#close();
      if (count <= 0) break;
      limit -= count;
      const text = this.#decoder.decode(buffer.subarray(0, count), { stream: true });
      this.#output.write(text);
      this.#answerQueries(text);
      if (performance.now() > deadline) break;
    }
  }

  /** While the command has left input unread, it gets no answers, so that they cannot pile up. */
  #answerQueries(text: string): void {
    const output = this.#tail + text, count = output.split(CURSOR_QUERY).length - 1;
    this.#tail = output.slice(1 - CURSOR_QUERY.length);
    if (count > 0 && this.#input.length === 0) this.write(CURSOR_REPORT.repeat(count));
  }

  async #afterEnd(pty: Pty): Promise<void> {
    this.#hasEnded = true;
    const released = pty.release();
    this.#read(MAX_BUFFERED);
    this.#endLine();
    if (this.#isAnythingLeft()) {
      // A daemon must not keep this process alive, as waiting for its output would.
      this.#timer = setInterval(() => {
        this.#read(BYTES_PER_TURN, TURN_MS);
        this.#isAnythingLeft();
      }, POLL_MS);
      Deno.unrefTimer(this.#timer);
    }
    await released;
  }

  /** Whether the group or the terminal is still in use. If neither is, it lets go of everything. */
  #isAnythingLeft(): boolean {
    this.#send(0);
    if (this.#hasGroup || this.#pty) return true;
    this.#letGo();
    return false;
  }

  #letGo(): void {
    if (this.#timer !== undefined) clearInterval(this.#timer);
    this.#signal?.removeEventListener("abort", this.#stop);
  }

  #endLine(): void {
    this.#output.write(this.#decoder.decode());
    this.#output.finish();
  }

  #close(): void {
    this.#pty?.close();
    this.#pty = null;
    this.#endLine();
  }

  #send(signal: number): void {
    this.#hasGroup &&= signalGroup(this.pid, signal);
  }

  kill(signal: Deno.Signal = "SIGTERM"): void {
    arity("kill", arguments.length, 0, 1);
    this.#send(signalNumber(signal));
  }

  write(text: string): void {
    arity("write", arguments.length, 1);
    const bytes = new TextEncoder().encode(string("write", text));
    if (!this.#hasEnded && this.#input.push(bytes) === 1) this.#type(this.#pty!);
  }

  async #type(pty: Pty): Promise<void> {
    const input = this.#input;
    while (input.length > 0 && !this.#hasEnded) {
      input[0] = input[0].subarray(pty.write(input[0]));
      if (input[0].length === 0) input.shift();
      else await pty.ready(true);
    }
    input.length = 0;
  }

  readonly #stop = (): Promise<void> => this.#stopping ??= this.#terminate();

  async #terminate(): Promise<void> {
    this.kill("SIGTERM");
    // A stopped process acts on no other signal.
    this.kill("SIGCONT");
    const deadline = performance.now() + GRACE_MS;
    const lastResort = setTimeout(() => this.kill("SIGKILL"), GRACE_MS);
    await this.status;
    for (this.#send(0); this.#hasGroup && performance.now() < deadline; this.#send(0)) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    clearTimeout(lastResort);
    this.kill("SIGKILL");
    this.#hasGroup = false;
    this.#read(MAX_BUFFERED);
    this.#close();
    this.#letGo();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#stop();
  }
}
