/**
 * A key bar's bindings as they now stand, and its line of hints or its message.
 * @module
 */

import type { Canvas } from "../host/canvas.ts";
import { type Controller, HANDLED, IGNORED, type KeyUse } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { ACCENT, ERROR, QUIET } from "../parts/accent.ts";
import { ClickTracker, NO_TARGET } from "../parts/click.ts";
import { drawHint, type Hint, HINT_GAP, widthOfHints } from "../parts/hints.ts";
import type { Binding } from "./settings.ts";
import type { Target } from "./target.ts";

interface BarHint extends Hint {
  /** False while its key would not get to its binding. It is then grey. */
  readonly works: boolean;
  readonly isForHelp: boolean;
}

/** A binding that is in force, with the chords that no earlier one has taken. */
interface ActiveBinding {
  binding: Binding;
  chords: string[];
}

/** The value that it submits is the chord of a hint that has been clicked. */
export class KeyBarController implements Controller<string> {
  readonly editing = false;
  readonly showsItself = true;
  bindings: Binding[];
  /** `isSeen` is false while keys that were typed before the message are still to be read. */
  message: { text: string; isError: boolean; isSeen: boolean } | null = null;
  /** What `run` is giving events to. */
  target: Target | null = null;
  readonly #help: Binding;
  #hints: BarHint[] = [];
  /** The columns that each hint had when it was last drawn. */
  #places: { chord: string; start: number; end: number }[] = [];
  readonly #click = new ClickTracker<string>();

  /**
   * `help` comes after the program's bindings, so it has only the keys that those leave. `isAway` says
   * whether the keys are another screen's just now.
   */
  constructor(bindings: Binding[], help: Binding, readonly isAway: () => boolean) {
    this.bindings = bindings;
    this.#help = help;
  }

  /** It calls the program's `when`. */
  get #active(): ActiveBinding[] {
    const taken = new Set<string>();
    return [...this.bindings, this.#help].flatMap((binding) => {
      if (binding.when && !binding.when()) return [];
      const chords = binding.chords.filter((chord) => !taken.has(chord));
      for (const chord of chords) taken.add(chord);
      return chords.length > 0 ? [{ binding, chords }] : [];
    });
  }

  bindingFor(chord: string): Binding | undefined {
    return [...this.bindings, this.#help].find(({ chords, when }) =>
      chords.includes(chord) && (!when || when())
    );
  }

  /** For the help: the bindings, and then the target's keys that those leave to it. */
  get allKeys(): KeyUse[][] {
    const active = this.#active, { target } = this;
    const bound = target?.goesFirst ? [] : active.flatMap(({ chords }) => chords);
    const targets = (target?.keys ?? [])
      .map(({ chords, label }) => ({
        label,
        chords: chords.filter((chord) => !bound.includes(chord)),
      }))
      .filter(({ chords }) => chords.length > 0);
    return [active.map(({ binding: { label }, chords }) => ({ chords, label })), targets];
  }

  /** What `when` gives can change at any time. */
  isLaidOut(): boolean {
    return false;
  }

  /** Works out the hints, and says whether they have changed. */
  layOut(): boolean {
    const before = this.#hints, isAway = this.isAway();
    this.#hints = this.#active.filter(({ binding }) => binding.hasHint).map(
      ({ binding, chords }) => {
        const free = chords.find((chord) => !this.target?.keeps(chord)),
          works = free !== undefined && !isAway;
        return {
          chord: free ?? chords[0],
          label: binding.label,
          works,
          isForHelp: binding === this.#help,
        };
      },
    );
    return before.length !== this.#hints.length ||
      this.#hints.some(({ chord, label, works }, i) =>
        chord !== before[i].chord || label !== before[i].label || works !== before[i].works
      );
  }

  /** The hints that fit. The last go first, but that for help stays. */
  #hintsWithin(cols: number): BarHint[] {
    const help = this.#hints.filter(({ isForHelp }) => isForHelp), shown = [];
    let room = cols - (help.length > 0 ? widthOfHints(help) + HINT_GAP : 0);
    for (const hint of this.#hints.filter(({ isForHelp }) => !isForHelp)) {
      if (widthOfHints([hint]) > room) break;
      room -= widthOfHints([hint]) + HINT_GAP;
      shown.push(hint);
    }
    return [...shown, ...help];
  }

  draw(canvas: Canvas): void {
    const { message } = this;
    canvas.clear();
    this.#places = [];
    if (message) {
      return canvas.text(0, 0, canvas.cols, message.text, ...message.isError ? [ERROR] : []);
    }
    let start = 0;
    for (const hint of this.#hintsWithin(canvas.cols)) {
      const next = hint.works
        ? drawHint(canvas, 0, start, hint, ACCENT)
        : drawHint(canvas, 0, start, hint, QUIET, QUIET);
      this.#places.push({ chord: hint.chord, start, end: next - HINT_GAP });
      start = next;
    }
  }

  /** Takes the mouse. */
  react(input: Input): Outcome<string> {
    if (input.kind !== "press" && input.kind !== "release") return IGNORED;
    const { y, x } = input;
    const chord = this.#places.find(({ start, end }) => y === 0 && x >= start && x < end)?.chord ??
      NO_TARGET;
    if (input.kind === "release") {
      return this.#click.release(chord, (value) => ({ status: "submitted", value }));
    }
    this.#click.press(chord);
    return chord === NO_TARGET ? IGNORED : HANDLED;
  }
}
