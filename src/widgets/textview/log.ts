/**
 * The ways in which text gets into a view: `write`, streams and commands.
 * @module
 */

import { PLAIN } from "../../core/text/ansi.ts";
import type { Output } from "./child.ts";
import { CommandKeys } from "./command_keys.ts";
import { type LineFormat, LineStore } from "./line_store.ts";
import { OUTPUT, OutputWriter } from "./output_writer.ts";
import { type TextSink, Writer } from "./writer.ts";

export const DEFAULT_MAX_LINES = 100_000;

/** What follows the last carriage return that has any text after it. */
function lastStateOf(source: string): string {
  return source.includes("\r")
    ? source.split("\r").findLast((state) => state !== "") ?? ""
    : source;
}

/** Without `ansi`, only a carriage return is obeyed. It starts the line again. */
const TEXT: LineFormat = {
  hasColors: false,
  restartsAtReturn: true,
  textOf: lastStateOf,
  styledOf: (source) => ({ text: lastStateOf(source), pens: [PLAIN] }),
};

/** The sink of a stream or a command. */
export interface SourceSink
  extends TextSink, Pick<Output, "offerKeys" | "expectEditing" | "abandon"> {
  /** Tells it the width of the command's terminal. */
  setWidth(cols: number): void;
}

export class Log {
  readonly lines: LineStore;
  readonly commandKeys: CommandKeys = new CommandKeys();
  /** For `write`. */
  #own: Writer;
  /** True from a clearing until the program next awaits. */
  #isJustCleared = false;

  constructor(ansi: boolean, maxLines: number) {
    this.lines = new LineStore(ansi ? OUTPUT : TEXT, maxLines);
    this.#own = this.#newWriter();
  }

  #newWriter(): Writer {
    return new (this.lines.format.hasColors ? OutputWriter : Writer)(this.lines);
  }

  write(text: string): void {
    this.#own.write(text);
  }

  /** Drops every line, the colours that `write` has set, and all that an aborted command will print. */
  clear(): void {
    this.#isJustCleared = true;
    queueMicrotask(() => this.#isJustCleared = false);
    this.lines.clear();
    this.#own = this.#newWriter();
  }

  /** A new source of text, with its own colours and lines. */
  newSource(): SourceSink {
    const writer = this.#newWriter(), { lines } = this, clearingsAtStart = lines.clearings;
    /** Its text is dropped once the lines have been cleared more often than this. */
    let maxClearings = Infinity;
    return {
      write: (text) => {
        if (lines.clearings > maxClearings) return;
        // What the program has written, such as the command's name, stays above the output.
        if (text !== "") this.#own.keepPlace();
        writer.write(text);
      },
      finish: () => writer.finish(),
      offerKeys: (command) => this.commandKeys.set(writer, command),
      expectEditing: () => writer.expectsEditing = true,
      // A program may abort and then clear, or do the two the other way round.
      abandon: () => maxClearings = this.#isJustCleared ? clearingsAtStart : lines.clearings,
      setWidth(cols) {
        if (writer instanceof OutputWriter) writer.cols = cols;
      },
    };
  }
}
