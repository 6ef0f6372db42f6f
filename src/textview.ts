/**
 * A view of a log, a command's output or any long text: it scrolls, wraps, follows and searches.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { TextView } from "@deno-curses/curses/textview";
 *
 * using screen = openScreen({ mouse: true });
 * using log = new TextView(screen.stdscr, { ansi: true, follow: true });
 * await using _ping = log.spawn("ping", { args: ["localhost"] });
 * await log.run();
 * ```
 * @module
 */

import { arity, flag, intBetween, string } from "./core/arguments.ts";
import type { Flag, TerminalEvent, Window } from "./core/types.ts";
import { hasRoom } from "./core/draw/panes.ts";
import { RunningCommand } from "./widgets/textview/child.ts";
import { commandOf } from "./widgets/textview/command.ts";
import { TextViewController } from "./widgets/textview/controller.ts";
import { DEFAULT_MAX_LINES, Log, type SourceSink } from "./widgets/textview/log.ts";
import type { Child, SpawnOptions } from "./widgets/textview/types.ts";
import { directionOf, searchFor } from "./widgets/parts/search.ts";
import { streamTo } from "./widgets/textview/writer.ts";
import { WidgetHost } from "./widgets/host/host.ts";
import { optionalRecord } from "./widgets/settings.ts";
import type { Outcome, RunOptions } from "./widgets/host/types.ts";

export type * from "./widgets/host/types.ts";
export type * from "./widgets/textview/types.ts";

/** What a text view is made from. */
export interface TextViewOptions {
  /** The text at first. */
  readonly text?: string;
  /**
   * Shows a command's output as a terminal would: its colours, and the lines that it overwrites, erases
   * or draws again. Other sequences are dropped. Without it, they all show as text.
   */
  readonly ansi?: Flag;
  /** Long lines go on in the next row, between words where they can. The default is `true`. */
  readonly wrap?: Flag;
  /** Stays at the end as text is added. The default is `false`. */
  readonly follow?: Flag;
  /** How many lines to keep, or `Infinity`. The oldest go first. The default is 100,000. */
  readonly maxLines?: number;
  /** What to highlight at first. */
  readonly search?: string | RegExp | null;
}

const OPTIONS = ["text", "ansi", "wrap", "follow", "maxLines", "search"];

/**
 * Text to read, which fills a window and follows its size.
 *
 * ```ts
 * import type { Window } from "@deno-curses/curses";
 * import { TextView } from "@deno-curses/curses/textview";
 *
 * export async function showErrors(win: Window, text: string): Promise<void> {
 *   using view = new TextView(win, { text, search: /error|fail/i });
 *   view.findNext();
 *   await view.run();
 * }
 * ```
 *
 * | Input | Action |
 * | --- | --- |
 * | Down, `j`, Enter, Ctrl-N, Ctrl-E; Up, `k`, Ctrl-P, Ctrl-Y; the wheel | Scroll. Going up stops following, until you are back at the end |
 * | Page Down, Space, `f`, Ctrl-F; Page Up, `b`, Ctrl-B | Scroll by a page |
 * | `d`, Ctrl-D; `u`, Ctrl-U | Scroll by half a page |
 * | Home, `g`, `<` | Go to the start |
 * | End, `G`, `>`, `F` | Go to the end, and follow |
 * | Left, Right | Without `wrap`, scroll sideways |
 * | `/` | Search below or, if there is no match, above |
 * | `n`, `N` | Go to the next match, or the one before |
 * | Escape; in `run`, `q` | Cancel |
 *
 * Unlike in `less`, what the user types after `/` is plain text and no regular expression, and
 * there is no `?`.
 *
 * While a command from {@linkcode TextView.spawn} takes keys, only Page Down, Page Up, the wheel and
 * Escape do this.
 *
 * It shows each change by itself, wherever it is.
 *
 * Any use after it is disposed, or after its window is deleted, throws `CursesError`. Its streams then
 * drop what they are given.
 */
export class TextView implements Disposable {
  readonly #host: WidgetHost<TextViewController>;
  /** `null` once it is disposed. */
  #log: Log | null;

  /** Makes a view and draws it in `win`, which cannot be a pad. */
  constructor(win: Window, options?: TextViewOptions) {
    const name = "TextView";
    arity(name, arguments.length, 1, 2);
    const given = optionalRecord(name, "the options", options, OPTIONS);
    const { text = "", ansi = false, wrap = true, follow = false, search = null } = given;
    const { maxLines = DEFAULT_MAX_LINES } = given;
    this.#log = new Log(
      flag(name, ansi),
      maxLines === Infinity ? maxLines : intBetween(name, "maxLines", maxLines, 1),
    );
    this.#log.write(string(name, text));
    const controller = new TextViewController(this.#log.lines);
    controller.shareKeysWith(this.#log.commandKeys);
    controller.search = searchFor(name, search);
    controller.viewport.wrap = flag(name, wrap);
    controller.viewport.setFollow(flag(name, follow));
    this.#host = new WidgetHost(name, this, win, controller);
    this.#host.draw(name);
  }

  /** The window that it fills. */
  get window(): Window {
    return this.#host.window;
  }

  /**
   * The lines that are kept, without what `ansi` or a carriage return has taken out. Setting it replaces
   * them all, and goes to the start unless the program has set `follow` and the view is following. It
   * also drops whatever an aborted command still prints.
   */
  get text(): string {
    return this.#host.use("text").lines.text;
  }

  set text(text: string) {
    this.#change("text", ({ viewport }) => {
      string("text", text);
      this.#log!.clear();
      viewport.reset();
      this.#log!.write(text);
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
      const top = lines.first + intBetween("topLine", "the line", line, 0);
      viewport.setFollow(false);
      viewport.goTo(top);
    });
  }

  /** Whether long lines go on in the next row. */
  get wrap(): boolean {
    return this.#read("wrap").viewport.wrap;
  }

  set wrap(wrap: Flag) {
    this.#change("wrap", ({ viewport }) => viewport.wrap = flag("wrap", wrap));
  }

  /**
   * Whether it stays at the end as text is added. Scrolling up turns this off. End turns it on, and so does
   * scrolling back down to the end.
   */
  get follow(): boolean {
    return this.#read("follow").viewport.follow;
  }

  set follow(follow: Flag) {
    this.#change("follow", ({ viewport }) => {
      viewport.setFollow(flag("follow", follow));
    });
  }

  /**
   * What is highlighted, or `null`. Text ignores case unless it has a capital letter. A match can
   * span colours and wrapped rows, but not lines. Setting this does not scroll.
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
    return this.#change(name, (controller) => controller.findNext(directionOf(direction)));
  }

  /** Appends text, which need not end a line, or even a sequence. It is drawn a moment later. */
  write(text: string): void {
    arity("write", arguments.length, 1);
    this.#host.use("write");
    this.#log!.write(string("write", text));
    this.#drawSoon();
  }

  /**
   * A new stream of UTF-8 bytes or of strings. Each has its own unfinished line and colours, so two
   * mix only between lines. Closing it ends its line, and leaves the view open.
   */
  writable(): WritableStream<Uint8Array | string> {
    arity("writable", arguments.length, 0);
    this.#host.use("writable");
    return streamTo(this.#newSource());
  }

  /**
   * Runs a command on a pseudo-terminal of its own, as wide as the view, and shows its output. So
   * it keeps its colours, flushes each line, has stdout and stderr in order, and finds stdin open.
   * It cannot touch the user's terminal. If it asks for a password, the user types that in the view.
   *
   * It needs Deno 2.4 or later, and `--allow-run`, whose list must have both `sh` and the command.
   * A missing command, interpreter or folder throws, as in `Deno.Command`.
   *
   * Its `TERM` is `xterm-256color` or, without `ansi`, `dumb`. `PAGER`, `GIT_PAGER` and their like
   * are `cat`, unless `env` names a pager. It inherits no `COLUMNS`, `LINES` or `GPG_TTY`.
   */
  spawn(command: string | URL, options?: SpawnOptions): Child {
    arity("spawn", arguments.length, 1, 2);
    this.#host.use("spawn");
    const checked = commandOf(command, options), { lines } = this.#host.use("spawn");
    const source = this.#newSource(), { flush, surface } = this.#host.slot;
    return new RunningCommand(checked, {
      ...source,
      hasUser: surface.screen.terminal.identity !== null,
      // Without `ansi`, colours would show as text.
      term: lines.format.hasColors ? "xterm-256color" : "dumb",
      followSize: (resize) => {
        const follow = () => {
          // A pane with no room measures 1 by 1, and no command could print anything readable in that.
          if (surface.freed || !hasRoom(surface)) return;
          resize(surface.memory);
          source.setWidth(surface.memory.cols);
        };
        follow();
        flush.beforeDrawing.add(follow);
        return () => flush.beforeDrawing.delete(follow);
      },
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
    try {
      this.#host.dispose();
    } finally {
      // A stream that is still open holds the log.
      this.#log?.clear();
      this.#log = null;
    }
  }

  /** A source whose text is drawn in the next frame, or dropped once the view has ended. */
  #newSource(): SourceSink {
    const source = this.#log!.newSource();
    const unlessEnded = (change: () => void) => {
      if (this.#host.controller === null) return;
      change();
      this.#drawSoon();
    };
    return {
      ...source,
      write: (text) => unlessEnded(() => source.write(text)),
      finish: () => unlessEnded(source.finish),
      offerKeys: (command) => unlessEnded(() => source.offerKeys(command)),
    };
  }

  #drawSoon(): void {
    const { slot } = this.#host;
    slot.flush.streams.add(slot, this.#host);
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
