/**
 * Which screen the module's functions act on, and the variables that describe it.
 * @module
 */

import { ncurses, selectNoScreen } from "../../ffi/curses/ncurses.ts";
import { arity } from "../arguments.ts";
import { failure } from "../errors.ts";
import type { Window } from "../api/window.ts";
import type { Terminal } from "./terminal.ts";

/** The current screen's height, less any ripped-off lines. Follows resizes; 0 with no screen. */
export let LINES = 0;
/** The current screen's width. Follows resizes; 0 with no screen. */
export let COLS = 0;
/** How many colours the terminal has; 0 until `start_color`. */
export let COLORS = 0;
/** How many colour pairs the terminal has; 0 until `start_color`. */
export let COLOR_PAIRS = 0;

/**
 * What the current screen's terminal shows. Refreshing it repaints a display that something else
 * has garbled. With no screen, its methods throw `CursesError`.
 */
export let curscr: Window;

let absentCurscr: Window;

/** Supplies the `curscr` of no screen. This module cannot make one: `Window` depends on it. */
export function setAbsentCurscr(window: Window): void {
  curscr = absentCurscr = window;
}

/** Every screen that is not closed, oldest first. */
export const terminals: Set<Terminal> = new Set();

/** The screen that the program has chosen. */
export let current: Terminal | null = null;

/** The screen that ncurses has been told of, which follows whichever window was used last. */
let selected: Terminal | null = null;

export function select(terminal: Terminal | null): void {
  // With several screens, the handler for Ctrl-Z may have selected another.
  if (selected !== terminal || terminals.size > 1) tellNcurses(terminal);
}

function tellNcurses(terminal: Terminal | null): void {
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
  curscr = terminal?.facade.curscr ?? absentCurscr;
  publish();
}

export function withCurrent<R>(terminal: Terminal, fn: () => R): R {
  const previous = current;
  makeCurrent(terminal);
  try {
    return fn();
  } finally {
    if (previous?.state !== "closed") makeCurrent(previous);
  }
}

/** Brings the exported variables up to date. */
export function publish(): void {
  LINES = current?.usableLines ?? 0;
  COLS = current?.cols ?? 0;
  COLORS = current?.pairs?.colorCount ?? 0;
  COLOR_PAIRS = current?.pairs?.pairCount ?? 0;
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
