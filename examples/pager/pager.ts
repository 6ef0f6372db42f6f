// The pager's keys. Reading and searching go on in the background, so a key never has to wait.
import { keyChord, type Window } from "../../mod.ts";
import { splitRows } from "../../src/layout.ts";
import { showHelp } from "../shared/help.ts";
import { UserError } from "../shared/program.ts";
import { type Prompt, promptIn } from "../shared/prompt.ts";
import type { Document } from "./document.ts";
import { openEditor } from "./editor.ts";
import { type Position, Search } from "./search.ts";
import { drawStatus } from "./status.ts";
import { Viewport } from "./viewport.ts";

const READ_AHEAD_LINES = 100_000;

const HELP = `Down Up j k Enter  Scroll by a line
PgDn PgUp Space b  Scroll by a page
d u                Scroll by half a page
Home End g G       Go to the start or the end
Left Right 0       Scroll sideways, or back to the margin
/                  Search; a capital makes case matter
n N                Go to the next or the previous match
F                  Follow the text as it grows
Escape             Stop following, searching, highlighting
v                  Open the file in $EDITOR
R                  Read the file again
q                  Quit`;

export class Pager {
  readonly #window: Window;
  readonly #footer: Window;
  readonly #document: Document;
  readonly #view: Viewport;
  /** Both of the last two keep the end in sight, but only following outlasts the end of a file. */
  #mode: "browsing" | "seekingEnd" | "following" = "browsing";
  #prompt: Prompt | null = null;
  #search: Search | null = null;
  #highlights = false;
  #match: Position | null = null;
  #searching: AbortController | null = null;
  /** Shown until the next key. */
  #message = "";

  constructor(window: Window, document: Document) {
    const [body, footer] = splitRows(window, ["fill", 1]);
    this.#window = window;
    this.#footer = footer;
    this.#document = document;
    this.#view = new Viewport(body, document);
    document.onChange = () => this.#update();
  }

  /** Resolves when the user quits. */
  async run(): Promise<void> {
    this.#update();
    for await (const event of this.#window.events()) {
      const key = keyChord(event);
      if (key === "q") break;
      if (key) {
        this.#message = "";
        this.#stopSearching();
        await this.#onKey(key);
      }
      this.#update();
    }
    this.#stopSearching();
  }

  #onKey(key: string): void | Promise<void> {
    const view = this.#view;
    switch (key) {
      case "ArrowDown":
      case "j":
      case "Enter":
        return this.#scroll(1);
      case "ArrowUp":
      case "k":
        return this.#scroll(-1);
      case "PageDown":
      case " ":
      case "f":
        return this.#scroll(view.height);
      case "PageUp":
      case "b":
        return this.#scroll(-view.height);
      case "d":
        return this.#scroll(Math.ceil(view.height / 2));
      case "u":
        return this.#scroll(-Math.ceil(view.height / 2));
      case "Home":
      case "g":
        return this.#scroll(-Infinity);
      case "End":
      case "G":
        this.#mode = "seekingEnd";
        return;
      case "F":
        this.#mode = this.#mode === "following" ? "browsing" : "following";
        return;
      case "ArrowLeft":
        return view.scrollSideways(-1);
      case "ArrowRight":
        return view.scrollSideways(1);
      case "0":
        view.left = 0;
        return;
      case "/":
        return this.#askForSearch();
      case "n":
        return void this.#findMatch(1);
      case "N":
        return void this.#findMatch(-1);
      case "Escape":
        this.#mode = "browsing";
        this.#highlights = false;
        return;
      case "v":
        return this.#edit();
      case "R":
        return this.#reload();
      case "h":
      case "?":
      case "F1":
        return showHelp(HELP, () => this.#update());
      case "Ctrl-l":
        return this.#window.clearok(true);
    }
  }

  #scroll(lines: number): void {
    this.#mode = "browsing";
    this.#view.scrollTo(this.#view.top + lines);
  }

  /** An empty query repeats the last one. */
  async #askForSearch(): Promise<void> {
    using prompt = this.#prompt = promptIn(this.#footer, "Search:");
    const query = await prompt.run({ onResize: () => this.#update() });
    this.#prompt = null;
    if (query === null) return;
    if (query.text !== "") {
      this.#search = new Search(query.text);
      this.#match = null;
    }
    this.#findMatch(1);
  }

  /** Goes on from the last match if that is in sight, and otherwise from the top of the screen. */
  async #findMatch(direction: 1 | -1): Promise<void> {
    const search = this.#search, last = this.#match, view = this.#view;
    if (!search) {
      this.#message = "Press / to search";
      return;
    }
    const from = last && last.line >= view.top && last.line < view.bottom
      ? { line: last.line, index: last.index + (direction > 0 ? search.query.length : 0) }
      : { line: view.top, index: 0 };
    this.#mode = "browsing";
    this.#highlights = true;
    const { signal } = this.#searching = new AbortController();
    const match = await search.find(this.#document, from, direction, signal);
    if (signal.aborted) return;
    this.#searching = null;
    if (match) view.reveal(this.#match = match, search.query.length);
    else this.#message = `No match ${direction > 0 ? "below" : "above"} for "${search.query}"`;
    this.#update();
  }

  #stopSearching(): void {
    this.#searching?.abort();
    this.#searching = null;
  }

  async #edit(): Promise<void> {
    const { path } = this.#document;
    if (path === null) {
      this.#message = "A pipe cannot be edited; save it to a file first";
      return;
    }
    try {
      await openEditor(path, this.#view.top + 1);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.#message = error.message;
    }
    this.#reload();
  }

  #reload(): void {
    this.#match = null;
    if (this.#document.path === null) this.#message = "A pipe cannot be read again";
    else this.#document.reload();
  }

  /** Settles the position, asks for the text that it needs, and draws. */
  #update(): void {
    const document = this.#document, view = this.#view;
    // During a reload the position is kept, even though the text has not reached it yet.
    if (this.#mode !== "browsing") view.scrollTo(Infinity);
    else if (document.atEnd) view.scrollTo(view.top);
    if (this.#mode === "seekingEnd" && document.atEnd) this.#mode = "browsing";
    const wantsAll = this.#mode !== "browsing" || this.#searching;
    document.want(wantsAll ? Infinity : view.top + READ_AHEAD_LINES, this.#mode === "following");

    view.draw(this.#highlights ? this.#search : null, this.#match);
    if (this.#prompt) return this.#prompt.draw();
    drawStatus(this.#footer, document, view, this.#notice());
    this.#window.refresh();
  }

  #notice(): string {
    if (this.#message) return this.#message;
    if (this.#searching) return "Searching (any key stops)";
    const following = this.#mode === "following" ? "Following" : "";
    const warning = this.#document.warning || this.#localeWarning();
    if (warning) return following ? `${following}. ${warning}` : warning;
    return following && `${following} ${this.#document.name} (F stops)`;
  }

  #localeWarning(): string {
    if (this.#view.isAscii || /utf-?8/i.test(this.#window.encoding)) return "";
    return "The locale is not UTF-8, so some text may show as ?";
  }
}
