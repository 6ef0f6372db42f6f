/**
 * Which screen the module's functions act on.
 * @module
 */

import { ncurses, selectNoScreen } from "../../../ffi/curses/ncurses.ts";
import { arity } from "../arguments.ts";
import { failure } from "../errors.ts";
import { forgetCapabilities } from "../terminfo/capabilities.ts";
import type { ScreenState } from "./screen_state.ts";

/** Every screen that is not closed, oldest first. */
export const openScreens: Set<ScreenState> = new Set();

/** The screen that the program has chosen. */
export let current: ScreenState | null = null;

/**
 * The screen that ncurses acts on, by `set_term`. It is not always the current one: drawing in a
 * window selects that window's screen.
 */
let selected: ScreenState | null = null;

export function select(screen: ScreenState | null): void {
  if (selected !== screen) switchTo(screen);
}

/** This is apart from `select`, which every call goes through, so that V8 can inline all of `addch`. */
function switchTo(screen: ScreenState | null): void {
  if (screen === null) selectNoScreen();
  else ncurses.set_term(screen.pointer);
  selected = screen;
  forgetCapabilities();
}

/** Records a screen that `newterm` has just selected by itself. */
export function register(screen: ScreenState): void {
  openScreens.add(screen);
  selected = screen;
  forgetCapabilities();
}

export function makeCurrent(screen: ScreenState | null): void {
  current = screen;
  publish();
}

export function withCurrent<R>(screen: ScreenState, fn: () => R): R {
  const previous = current;
  makeCurrent(screen);
  try {
    return fn();
  } finally {
    if (!previous?.lifecycle.isClosed) makeCurrent(previous);
  }
}

let listener: (() => void) | undefined;

/** Sets the function that keeps `LINES`, `COLS` and the like up to date. */
export function subscribe(onChange: () => void): void {
  listener = onChange;
}

/** Call it when the current screen, its size or its colours have changed. */
export function publish(): void {
  listener?.();
}

/** Begins a module function: checks its argument count, and selects the current screen. */
export function useCurrent(
  name: string,
  count: number,
  min: number,
  max: number = min,
): ScreenState {
  arity(name, count, min, max);
  if (current === null) {
    throw failure(name, "there is no screen; call initscr(), wrapper() or openScreen() first");
  }
  select(current);
  return current;
}
