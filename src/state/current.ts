/**
 * Which screen the module's functions act on.
 * @module
 */

import { ncurses, selectNoScreen } from "../../ffi/curses/ncurses.ts";
import { arity } from "../arguments.ts";
import { failure } from "../errors.ts";
import type { Terminal } from "./terminal.ts";

/** Every screen that is not closed, oldest first. */
export const terminals: Set<Terminal> = new Set();

/** The screen that the program has chosen. */
export let current: Terminal | null = null;

/** The screen that ncurses has been told of, which follows whichever window was used last. */
let selected: Terminal | null = null;

export function select(terminal: Terminal | null): void {
  if (selected === terminal) return;
  if (terminal === null) selectNoScreen();
  else ncurses.set_term(terminal.pointer);
  selected = terminal;
}

/** Records a screen that `newterm` has just selected by itself. */
export function register(terminal: Terminal): void {
  terminals.add(selected = terminal);
}

export function makeCurrent(terminal: Terminal | null): void {
  current = terminal;
  publish();
}

export function withCurrent<R>(terminal: Terminal, fn: () => R): R {
  const previous = current;
  makeCurrent(terminal);
  try {
    return fn();
  } finally {
    if (!previous?.life.isClosed) makeCurrent(previous);
  }
}

let listener: (() => void) | undefined;

/** Names who is to hear when the current screen, its size or its colours change. */
export function subscribe(onChange: () => void): void {
  listener = onChange;
}

export function publish(): void {
  listener?.();
}

/** Begins a module function: checks its argument count, and selects the current screen. */
export function useCurrent(name: string, count: number, min: number, max: number = min): Terminal {
  arity(name, count, min, max);
  if (current === null) {
    throw failure(name, "there is no screen; call initscr(), wrapper() or openScreen() first");
  }
  select(current);
  return current;
}
