/**
 * A view of a log, a command's output or any long text: it scrolls, wraps, follows and searches.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { TextView } from "@deno-curses/curses/textview";
 *
 * using screen = openScreen({ mouse: true });
 * using log = new TextView(screen.stdscr, { ansi: true, follow: true });
 * const child = new Deno.Command("ping", { args: ["localhost"], stdout: "piped" }).spawn();
 * child.stdout.pipeTo(log.writable());
 * await log.run();
 * child.kill();
 * ```
 * @module
 */

import { arity, flag, intBetween, string, wrongType } from "./core/arguments.ts";
import type { Flag, TerminalEvent, Window } from "./core/types.ts";
import { TextViewController } from "./widgets/textview/controller.ts";
import { LineStore, Writer } from "./widgets/textview/line_store.ts";
import { MAX_QUERY_LENGTH, Search } from "./widgets/textview/search.ts";
import { streamTo } from "./widgets/textview/stream.ts";
import { WidgetHost } from "./widgets/host/host.ts";
import { optionalRecord } from "./widgets/settings.ts";
import type { Outcome, RunOptions } from "./widgets/host/types.ts";

export type * from "./widgets/host/types.ts";

/** What a text view is made from. */
export interface TextViewOptions {
  /** The text at first. */
  readonly text?: string;
  /** Obeys colour sequences, across lines too, and drops all others. Without it, they show as text. */
  readonly ansi?: Flag;
  /** Long lines go on in the next row. The default is `true`. */
  readonly wrap?: Flag;
  /** Stays at the end as text is added. The default is `false`. */
  readonly follow?: Flag;
  /** How many lines to keep, or `Infinity`. The oldest go first. The default is 100,000. */
  readonly maxLines?: number;
  /** What to highlight at first. */
  readonly search?: string | RegExp | null;
}

const OPTIONS = ["text", "ansi", "wrap", "follow", "maxLines", "search"];
const DEFAULT_MAX_LINES = 100_000;

function searchFor(name: string, query: unknown): Search | null {
  if (query === null || query === "") return null;
  if (query instanceof RegExp) return new Search(query);
  if (typeof query !== "string") throw wrongType(name, "a string, a RegExp or null", query);
  if (query.length <= MAX_QUERY_LENGTH) return new Search(query);
  throw new RangeError(`${name}(): a search has at most ${MAX_QUERY_LENGTH} code units`);
}

/**
 * Text to read, which fills a window and follows its size.
 *
 * | Input | Action |
 * | --- | --- |
 * | Down, Up, `j`, `k`, the wheel | Scroll. Going up stops following |
 * | Page Down, Page Up, Space, `b`; `d`, `u` | Scroll by a page; by half of one |
 * | Home, `g`; End, `G`, `F` | Go to the start; go to the end, and follow |
 * | Left, Right | Without `wrap`, scroll sideways |
 * | `/`; `n`, `N` | Search; go to the next match, or the one before |
 * | Escape; in `run`, `q` | Cancel |
 *
 * It shows each change by itself, wherever it is.
 *
 * Any use after it is disposed, or after its window is deleted, throws `CursesError`. Its streams then
 * drop what they are given.
 */
export class TextView implements Disposable {
  readonly #host: WidgetHost<TextViewController>;
  #writer = new Writer();

  /** Makes a view and draws it in `win`, which cannot be a pad. */
  constructor(win: Window, options?: TextViewOptions) {
    const name = "TextView";
    arity(name, arguments.length, 1, 2);
    const given = optionalRecord(name, "the options", options, OPTIONS);
    const { text = "", ansi = false, wrap = true, follow = false, search = null } = given;
    const { maxLines = DEFAULT_MAX_LINES } = given;
    const lines = new LineStore({
      ansi: flag(name, ansi),
      maxLines: maxLines === Infinity ? maxLines : intBetween(name, "maxLines", maxLines, 1),
    });
    lines.write(this.#writer, string(name, text));
    const controller = new TextViewController(lines);
    controller.search = searchFor(name, search);
    controller.viewport.wrap = flag(name, wrap);
    controller.viewport.follow = flag(name, follow);
    this.#host = new WidgetHost(name, this, win, controller);
    this.#host.draw(name);
  }

  /** The window that it fills. */
  get window(): Window {
    return this.#host.window;
  }

  /**
   * The lines that are kept, without what `ansi` or a carriage return has taken out. Setting it replaces
   * them all, and goes to the start unless the view is following.
   */
  get text(): string {
    return this.#host.use("text").lines.text;
  }

  set text(text: string) {
    this.#change("text", ({ lines, viewport }) => {
      string("text", text);
      lines.clear();
      viewport.reset();
      this.#writer = new Writer();
      lines.write(this.#writer, text);
    });
  }

  /** How many lines are kept, an unfinished one included. */
  get lineCount(): number {
    const { first, end } = this.#host.use("lineCount").lines;
    return end - first;
  }

  /** The first line in sight, counting from 0 for the oldest that is kept. Setting it stops following. */
  get topLine(): number {
    const { lines, viewport: { rows: [top] } } = this.#read("topLine");
    return top ? top.line - lines.first : 0;
  }

  set topLine(line: number) {
    this.#change("topLine", ({ lines, viewport }) => {
      viewport.goTo(lines.first + intBetween("topLine", "the line", line, 0));
    });
  }

  /** Whether long lines go on in the next row. */
  get wrap(): boolean {
    return this.#read("wrap").viewport.wrap;
  }

  set wrap(wrap: Flag) {
    this.#change("wrap", ({ viewport }) => viewport.wrap = flag("wrap", wrap));
  }

  /** Whether it stays at the end as text is added. Scrolling up turns this off, and End on. */
  get follow(): boolean {
    return this.#read("follow").viewport.follow;
  }

  set follow(follow: Flag) {
    this.#change("follow", ({ viewport }) => {
      if (flag("follow", follow)) viewport.follow = true;
      else viewport.stay();
    });
  }

  /**
   * What is highlighted, or `null`. Text ignores case unless it has a capital letter. A match lies
   * within one line. Setting this does not scroll.
   */
  get search(): string | RegExp | null {
    return this.#read("search").search?.query ?? null;
  }

  set search(query: string | RegExp | null) {
    const search = searchFor("search", query);
    this.#change("search", (controller) => controller.search = search);
  }

  /**
   * Scrolls to the next match or, with -1, to the one before, and stops following. False if there
   * is none.
   */
  findNext(direction: 1 | -1 = 1): boolean {
    const name = "findNext";
    arity(name, arguments.length, 0, 1);
    if (typeof direction !== "number") throw wrongType(name, "1 or -1", direction);
    if (Math.abs(direction) !== 1) throw new RangeError(`${name}(): the direction must be 1 or -1`);
    return this.#change(name, (controller) => controller.findNext(direction));
  }

  /** Appends text, which need not end a line, or even a sequence. It is drawn a moment later. */
  write(text: string): void {
    arity("write", arguments.length, 1);
    this.#host.use("write");
    string("write", text);
    this.#append((lines) => lines.write(this.#writer, text));
  }

  /**
   * A new stream of UTF-8 bytes or of strings. Each has its own unfinished line and colours, so two
   * mix only between lines. Closing it ends its line, and leaves the view open.
   */
  writable(): WritableStream<Uint8Array | string> {
    arity("writable", arguments.length, 0);
    this.#host.use("writable");
    const writer = new Writer();
    return streamTo({
      write: (text) => this.#append((lines) => lines.write(writer, text)),
      finish: () => this.#append((lines) => lines.finish(writer)),
    });
  }

  /** Draws the view now, with all that has been written. */
  draw(): void {
    this.#host.drawFor(arguments);
  }

  /** Acts on one event from the program's own loop, and draws the view. It leaves `q` to the program. */
  handle(event: TerminalEvent): Outcome<never> {
    arity("handle", arguments.length, 1);
    return this.#host.handle(event);
  }

  /**
   * Shows the view and reads events until `q` or Escape, the end of input, or the screen's closing.
   * Rejects with the signal's reason on an abort, and with `CursesError` if the view is disposed meanwhile.
   */
  async run(options?: RunOptions): Promise<void> {
    arity("run", arguments.length, 0, 1);
    const controller = this.#host.use("run"), wasRunning = controller.quitsOnQ;
    controller.quitsOnQ = true;
    try {
      await this.#host.run(options);
    } finally {
      controller.quitsOnQ = wasRunning;
    }
  }

  /** Ends the view. Its window stays usable, and keeps the picture. Repeating it is harmless. */
  [Symbol.dispose](): void {
    // Its unfinished line is a slice, which keeps the whole text in memory.
    this.#writer = new Writer();
    this.#host.dispose();
  }

  /** Adds text, unless the view has ended. It is drawn in the next frame. */
  #append(add: (lines: LineStore) => void): void {
    const { controller, isOccupant, slot } = this.#host;
    if (controller === null) return;
    add(controller.lines);
    if (isOccupant) slot.flush.markStreaming(slot);
  }

  /** The controller, fitted to the window's present size. */
  #read(name: string): TextViewController {
    const controller = this.#host.use(name);
    controller.viewport.fit(this.#host.size);
    return controller;
  }

  #change<T>(name: string, change: (controller: TextViewController) => T): T {
    return this.#host.change(name, () => change(this.#read(name)));
  }
}
