/**
 * A text view's keys, which are the commonest of `less`, and the line on which a search is typed. While
 * one of its commands takes keys, most go there instead.
 * @module
 */

import { A_BOLD } from "../../core/constants/attributes.ts";
import type { Size } from "../../core/state/screen_size.ts";
import type { Canvas } from "../host/canvas.ts";
import {
  CANCELED,
  type Controller,
  HANDLED,
  IGNORED,
  keysIf,
  type KeyUse,
  WHEEL_ROWS,
} from "../host/controller.ts";
import { cancels, type Input } from "../host/input.ts";
import { promptKeys, PromptLine } from "../editing/prompt_line.ts";
import type { Outcome } from "../host/types.ts";
import type { CommandKeys } from "./command_keys.ts";
import type { LineStore } from "./line_store.ts";
import { MAX_QUERY_LENGTH, Search } from "../parts/search.ts";
import { Viewport } from "./viewport.ts";
import type { Cursor } from "./writer.ts";

/** Each list of keys, and how far they scroll in a window of some height. */
const SCROLLS: [keys: string[], rowsFor: (height: number) => number][] = [
  [["ArrowDown", "j", "Enter", "Ctrl-n", "Ctrl-e"], () => 1],
  [["ArrowUp", "k", "Ctrl-p", "Ctrl-y"], () => -1],
  [["PageDown", " ", "f", "Ctrl-f"], (height) => height],
  [["PageUp", "b", "Ctrl-b"], (height) => -height],
  [["d", "Ctrl-d"], (height) => Math.ceil(height / 2)],
  [["u", "Ctrl-u"], (height) => -Math.ceil(height / 2)],
  [["wheelDown"], (height) => Math.min(WHEEL_ROWS, height)],
  [["wheelUp"], (height) => -Math.min(WHEEL_ROWS, height)],
];

export class TextViewController implements Controller<never> {
  readonly showsItself = true;
  readonly viewport: Viewport;
  /** True while `run` waits. In a program's own loop, `q` is the program's. */
  quitsOnQ = false;
  readonly lines: LineStore;
  #search: Search | null = null;
  /** The search that is being typed. */
  #prompt: PromptLine | null = null;
  /** Shown on the last line, until the next key. */
  #message = "";
  #commandKeys: CommandKeys | null = null;

  constructor(lines: LineStore, hangs = false) {
    this.lines = lines;
    this.viewport = new Viewport(lines, hangs);
  }

  get search(): Search | null {
    return this.#search;
  }

  set search(search: Search | null) {
    this.#search = search;
    this.#message = "";
  }

  /** Lets these commands take keys or, with `null`, none. */
  shareKeysWith(commandKeys: CommandKeys | null): void {
    this.#commandKeys = commandKeys;
    // The user must see the question that the keys will answer.
    if (commandKeys) commandKeys.onQuestion = () => this.viewport.follow = true;
  }

  /**
   * The cursor of the command that takes keys; `null` if none does. Such a command ends a search that is
   * being typed, which would hide its question.
   */
  #commandCursor(): Cursor | null {
    const cursor = this.#commandKeys?.cursor ?? null;
    if (cursor) [this.#prompt, this.#message] = [null, ""];
    return cursor;
  }

  /** Whether what the user types goes to a command. */
  get takesAnyKey(): boolean {
    return this.#commandCursor() !== null;
  }

  get editing(): boolean {
    return this.takesAnyKey || this.#prompt !== null;
  }

  /** A command gets Ctrl-C where that is a key. So `react` must see both, and cancels on Escape itself. */
  get takesEscape(): boolean {
    return this.editing;
  }

  get keys(): KeyUse[] {
    if (this.takesAnyKey) {
      return [
        { chords: ["Enter"], label: "send what you have typed to the command", hint: "answer" },
        { chords: ["PageUp", "PageDown"], label: "scroll by a page", hint: "scroll" },
      ];
    }
    if (this.#prompt) return promptKeys("search", "cancel the search");
    const { follow, wrap } = this.viewport;
    // From the end, where a log is, the only way is up.
    const pageKeys = follow ? ["PageUp", "PageDown", "b", " "] : ["PageDown", "PageUp", " ", "b"];
    return [
      { chords: ["ArrowDown", "ArrowUp", "j", "k"], label: "scroll by a line" },
      { chords: pageKeys, label: "scroll by a page", hint: "scroll" },
      { chords: ["d", "u"], label: "scroll by half a page" },
      { chords: ["Home", "g"], label: "go to the start" },
      { chords: ["End", "G", "F"], label: "go to the end, and follow" },
      ...keysIf(!wrap, { chords: ["ArrowLeft", "ArrowRight"], label: "scroll sideways" }),
      { chords: ["/"], label: "search; a capital makes case matter", hint: "search" },
      { chords: ["n", "N"], label: "go to the next or the previous match" },
    ];
  }

  /** Goes on from the last match if that is in sight, and otherwise from the edge of the window. */
  findNext(direction: 1 | -1): boolean {
    const { search, viewport } = this, { rows } = viewport;
    if (search === null || rows.length === 0) return false;
    const { current } = search;
    const [line, index] = current && viewport.shows(current)
      ? [current.line, direction > 0 ? current.end : current.start]
      : direction > 0
      ? [rows[0].line, 0]
      : [rows.at(-1)!.line, Infinity];
    const match = search.find(this.lines, line, index, direction);
    if (match === null) return false;
    search.current = match;
    viewport.reveal(match);
    return true;
  }

  scrollTo(top: number, size: Size): void {
    this.viewport.fit(size);
    this.viewport.scrollTo(top);
  }

  react(input: Input, size: Size): Outcome<never> {
    this.viewport.fit(size);
    if (["other", "press", "drag", "release"].includes(input.kind)) return IGNORED;
    this.#message = "";
    if ("y" in input) return this.#key(input.kind);
    if (this.takesAnyKey) return this.#typeToCommand(input);
    if (this.#prompt) return this.#editPrompt(this.#prompt, input);
    if (cancels(input)) return CANCELED;
    if (input.kind === "command") return this.#key(input.chord);
    return input.kind === "typed" ? this.#key(input.text) : IGNORED;
  }

  #typeToCommand(input: Input): Outcome<never> {
    const chord = input.kind === "command" ? input.chord : "";
    if (chord === "Escape") return CANCELED;
    if (["PageUp", "PageDown", "Tab", "Shift-Tab"].includes(chord)) return this.#key(chord);
    this.viewport.follow = true;
    this.#commandKeys!.type(input);
    return HANDLED;
  }

  #key(key: string): Outcome<never> {
    const { viewport } = this;
    const [, rowsFor] = SCROLLS.find(([keys]) => keys.includes(key)) ?? [];
    if (rowsFor) viewport.scroll(rowsFor(viewport.height));
    else if (["Home", "g", "<"].includes(key)) viewport.goTo(this.lines.first);
    else if (["End", "G", ">", "F"].includes(key)) viewport.follow = true;
    else if (key === "ArrowLeft" && !viewport.wrap) viewport.scrollSideways(-1);
    else if (key === "ArrowRight" && !viewport.wrap) viewport.scrollSideways(1);
    else if (key === "/") this.#prompt = new PromptLine();
    else if (key === "n") this.#findOrSay(1);
    else if (key === "N") this.#findOrSay(-1);
    else return key === "q" && this.quitsOnQ ? CANCELED : IGNORED;
    return HANDLED;
  }

  #findOrSay(direction: 1 | -1): void {
    if (this.search === null) this.#message = "Press / to search";
    else if (!this.findNext(direction)) {
      this.#message = `No match ${direction > 0 ? "below" : "above"}`;
    }
  }

  #editPrompt(prompt: PromptLine, input: Input): Outcome<never> {
    const result = prompt.react(input);
    if (result === "submitted" || result === "canceled") this.#prompt = null;
    if (result === "submitted") this.#submitSearch(prompt.text);
    return result === "ignored" ? IGNORED : HANDLED;
  }

  /** An empty search repeats the last one. In a log, what is wanted usually lies above. */
  #submitSearch(query: string): void {
    if (query === "") return this.#findOrSay(1);
    this.search = query.length > MAX_QUERY_LENGTH ? null : new Search(query);
    if (this.search === null) this.#message = "The search is too long";
    else if (!this.findNext(1) && !this.findNext(-1)) this.#message = "No match";
  }

  draw(canvas: Canvas): void {
    this.viewport.fit(canvas);
    this.viewport.draw(canvas, this.search, this.#commandCursor());
    const y = canvas.lines - 1;
    if (this.#prompt) this.#prompt.draw(canvas);
    else if (this.#message !== "") canvas.text(y, 0, canvas.cols, this.#message, A_BOLD);
  }
}
