/**
 * The `log` that `progress` gives its task: a text view under the bar or, with no terminal, stderr.
 * @module
 */

import { STDERR, writeAll } from "../../../ffi/system/descriptors.ts";
import { arity, string } from "../../core/arguments.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { type Output, RunningCommand } from "../textview/child.ts";
import { commandOf } from "../textview/command.ts";
import { TextViewController } from "../textview/controller.ts";
import type { Log, SourceSink } from "../textview/log.ts";
import { streamTo } from "../textview/writer.ts";
import type { ProgressLog } from "./types.ts";

export interface Destination {
  write(text: string): void;
  /** A new place for the text of one stream or command. */
  newOutput(): Output;
}

export function logTo(destination: Destination): ProgressLog {
  return {
    write(text) {
      arity("write", arguments.length, 1);
      destination.write(string("write", text));
    },
    writable() {
      arity("writable", arguments.length, 0);
      return streamTo(destination.newOutput());
    },
    spawn(command, options) {
      arity("spawn", arguments.length, 1, 2);
      return new RunningCommand(commandOf(command, options), destination.newOutput());
    },
  };
}

function print(text: string): void {
  try {
    writeAll(STDERR, new TextEncoder().encode(text));
  } catch {
    // As with `console.error`, a stderr that has been closed is no reason to fail the task.
  }
}

export const STDERR_LOG: Destination = {
  write: print,
  newOutput() {
    // A terminal puts a carriage return before each line end, and a chunk may end between the two.
    let held = "", isLineOpen = false;
    return {
      hasUser: false,
      offerKeys() {},
      expectEditing() {},
      abandon() {},
      term: "dumb",
      followSize: () => () => {},
      write(chunk) {
        const text = (held + chunk).replaceAll("\r\n", "\n");
        held = text.endsWith("\r") ? "\r" : "";
        print(text.slice(0, text.length - held.length));
        if (text !== "") isLineOpen = !text.endsWith("\n");
      },
      finish() {
        if (isLineOpen) print("\n");
        [held, isLineOpen] = ["", false];
      },
    };
  },
};

export class LogPane implements Destination {
  isUsed = false;
  /** `null` until the log has been used, and its code has loaded. */
  view: TextViewController | null = null;
  /** Settles once all that has been written is in the view. */
  loaded: Promise<void> = Promise.resolve();
  readonly #onChange: (isFirstUse: boolean) => void;
  #log: Log | null = null;
  /** What has been written before that. `null` once the dialog has closed. */
  #waiting: ((log: Log) => void)[] | null = [];
  #size: Size | null = null;
  readonly #sizeListeners = new Set<(size: Size) => void>();

  /** `onChange` has the dialog drawn, at once if the log has just been used for the first time. */
  constructor(onChange: (isFirstUse: boolean) => void) {
    this.#onChange = onChange;
  }

  #use(change: (log: Log) => void): void {
    if (this.#waiting === null) return;
    if (this.#log) change(this.#log);
    else this.#waiting.push(change);
    const isFirstUse = !this.isUsed;
    this.isUsed = true;
    if (isFirstUse) this.loaded = this.#load();
    this.#onChange(isFirstUse);
  }

  /** Every dialog is in one entry point, and a `confirm` must not wait for the code that reads output. */
  async #load(): Promise<void> {
    const { DEFAULT_MAX_LINES, Log } = await import("../textview/log.ts");
    if (this.#waiting === null) return;
    const log = this.#log = new Log(true, DEFAULT_MAX_LINES);
    this.view = new TextViewController(log.lines);
    this.view.shareKeysWith(log.commandKeys);
    this.view.viewport.setFollow(true);
    for (const change of this.#waiting.splice(0)) change(log);
    this.#onChange(false);
  }

  write(text: string): void {
    this.#use((log) => log.write(text));
  }

  newOutput(): Output {
    let source: SourceSink | undefined;
    const use = (change: (source: SourceSink) => void) =>
      this.#use((log) => change(source ??= log.newSource()));
    // Show the log now, though it is empty, so that the dialog grows before a command is given its size.
    use(() => {});
    return {
      hasUser: true,
      offerKeys: (command) => use((each) => each.offerKeys(command)),
      expectEditing: () => use((each) => each.expectEditing()),
      // Nothing replaces this log's text.
      abandon() {},
      term: "xterm-256color",
      write: (text) => use((each) => each.write(text)),
      finish: () => use((each) => each.finish()),
      followSize: (resize) => {
        const follow = (size: Size) => {
          resize(size);
          if (this.#log) source?.setWidth(size.cols);
          else this.#waiting?.push(() => source!.setWidth(size.cols));
        };
        if (this.#size) follow(this.#size);
        this.#sizeListeners.add(follow);
        return () => this.#sizeListeners.delete(follow);
      },
    };
  }

  /** Call this with the room that the log has, whenever it is drawn. */
  fit({ lines, cols }: Size): void {
    if (lines === this.#size?.lines && cols === this.#size.cols) return;
    this.#size = { lines, cols };
    for (const listener of this.#sizeListeners) listener(this.#size);
  }

  /** From now on it drops what it is given, so that a child can go on writing. */
  close(): void {
    this.#log?.clear();
    this.#waiting = this.#log = this.view = null;
  }
}
