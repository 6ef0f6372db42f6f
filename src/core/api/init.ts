/**
 * Starting and stopping curses.
 * @module
 */

import { STDERR, STDIN, STDOUT } from "../../../ffi/system/descriptors.ts";
import {
  arity,
  callback,
  type Flag,
  flag,
  intBetween,
  options,
  stringWithoutNul,
  wrongType,
} from "../arguments.ts";
import { preferences, requireAddressing } from "../display/create.ts";
import { leaveInterruptsToChild } from "../display/interrupts.ts";
import { setCursor, setKeypad, setLineMode } from "../display/controls.ts";
import { enter, leave } from "../display/session.ts";
import { ripOffPending } from "../display/ripped_lines.ts";
import { refresh } from "../display/update.ts";
import { current, makeCurrent, useCurrent } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { resolveTermName } from "../terminfo/capabilities.ts";
import { publicObjectsOf, type Screen, screenStateOf, wrapScreen } from "./screen.ts";
import {
  defaultTarget,
  escapeDelayOn,
  openTerminal,
  setUp,
  setUpForEvents,
  startScreen,
} from "./start.ts";
import type { Window } from "./window.ts";

/**
 * Where `newterm` writes or reads: a file descriptor, a path such as `"/dev/pts/3"`, one of Deno's
 * three standard streams, or an object with a descriptor in `fd`. `null` is stdout or stdin. A
 * `Deno.FsFile` does not reveal its descriptor, so give its path.
 */
export type FileArgument =
  | number
  | string
  | { readonly fd: number }
  | (typeof Deno.stdin | typeof Deno.stdout | typeof Deno.stderr) & { readonly seek?: never }
  | null;

function resolveFile(name: string, file: unknown, fallback: number): number | string {
  if (file === undefined || file === null) return fallback;
  if (typeof file === "string") return stringWithoutNul(name, file);
  const standard = [STDIN, STDOUT, STDERR].find((fd) =>
    file === [Deno.stdin, Deno.stdout, Deno.stderr][fd]
  );
  const fd = standard ?? (typeof file === "object" ? (file as { fd?: unknown }).fd : file);
  if (typeof fd !== "number") throw wrongType(name, "a file descriptor or a path", file);
  return intBetween(name, "a file descriptor", fd, 0);
}

/** The current screen or, if the program has none of its own, a new one. */
function initialize(name: string): ScreenState {
  const reusable = current;
  if (reusable === null || reusable.ownership.owner === "testTerminal") {
    return startScreen({ name, ...defaultTarget(name, null) });
  }
  ripOffPending(reusable, name);
  if (!reusable.lifecycle.isClosed) refresh(reusable.stdscr);
  return reusable;
}

/**
 * Starts curses on stdout and stdin, and returns the window that covers the screen. If there is a
 * current screen already, refreshes its window and returns that.
 *
 * Throws `CursesError` if `TERM` is unset or unknown. The terminal is restored when the process
 * ends, however it ends, with or without a call to `endwin`.
 */
export function initscr(): Window {
  arity("initscr", arguments.length, 0);
  return publicObjectsOf(initialize("initscr")).stdscr;
}

/**
 * Gives the terminal back as it was found, and ends pending asynchronous reads. Windows stay
 * usable, and the next refresh takes the terminal again. Calling it twice is harmless.
 */
export function endwin(): void {
  leave(useCurrent("endwin", arguments.length, 0), "endwin");
}

/** Whether the terminal has been given back, and not refreshed since. */
export function isendwin(): boolean {
  const { lifecycle } = useCurrent("isendwin", arguments.length, 0);
  return !lifecycle.isActive && !lifecycle.isStopped;
}

/** Calls `fn`, then `cleanUp`: at once, or when the promise that `fn` returned settles. */
function andFinally<R>(fn: () => R, cleanUp: () => void): R {
  let settlesLater = false;
  try {
    const result = fn();
    settlesLater = typeof (result as Partial<PromiseLike<unknown>> | null)?.then === "function";
    return settlesLater ? Promise.resolve(result).finally(cleanUp) as R : result;
  } finally {
    if (!settlesLater) cleanUp();
  }
}

/**
 * Starts curses with `cbreak`, `noecho`, the keypad and colours on, calls `fn(stdscr, ...args)`,
 * and restores the terminal before returning its result or rethrowing its error. If `fn` returns a
 * promise, the terminal is restored when that settles. Inside another `wrapper` or an `openScreen`,
 * it only calls `fn`.
 */
export function wrapper<A extends unknown[], R>(
  fn: (stdscr: Window, ...args: A) => R,
  ...args: A
): R {
  callback("wrapper", fn);
  const screen = initialize("wrapper");
  // Inside another wrapper, or an openScreen, setting up and giving back are that one's job.
  if (screen.ownership.owner !== "nobody") return fn(publicObjectsOf(screen).stdscr, ...args);
  screen.ownership.assignTo("wrapper");
  return andFinally(() => {
    if (!screen.lifecycle.isClosed) setUp(screen);
    return fn(publicObjectsOf(screen).stdscr, ...args);
  }, () => {
    screen.ownership.assignTo("nobody");
    if (screen.lifecycle.isClosed) return;
    leave(screen, "end");
    screen.modes.set({ echo: true });
    setLineMode(screen, "nocbreak");
    screen.stdscr.memory.setOption("_use_keypad", false);
    setKeypad(screen, false);
  });
}

/** Options for {@linkcode openScreen}. */
export interface ScreenOptions {
  /** The terminal's type. The default is `TERM`. */
  term?: string;
  /**
   * Use the controlling terminal, so that stdin and stdout can be pipes. With none, as under `su -c`,
   * use the terminal on stdout or stderr.
   */
  tty?: Flag;
  /** Report mouse buttons, the wheel and drags. */
  mouse?: Flag;
  /** Report a paste as one event. */
  paste?: Flag;
  /** Report when the terminal gains and loses the focus. */
  focus?: Flag;
  /**
   * `false` leaves SIGINT, SIGTERM and SIGHUP to the program's own listeners, which must close the
   * screen or call `Deno.exit`. By default they restore the terminal, reach those listeners if
   * the event loop is free, and end the process.
   */
  signals?: Flag;
  /** `false` hides the cursor, where the terminal can. */
  cursor?: Flag;
  /**
   * Hold back what the program and its children write to stdout and stderr, where that is this
   * terminal, and print it when the terminal is given back. The last 4 MiB are kept.
   */
  capture?: Flag;
  /** Ask the terminal to tell Shift-Enter from Enter, Ctrl-I from Tab, and so on. */
  enhancedKeys?: Flag;
}

/**
 * Opens a screen set up as by {@linkcode wrapper}, with the terminal's default colours and an Escape
 * delay of 25 ms, and makes it the current one. Over SSH or a serial line the delay is 300 ms. `ESCDELAY`
 * and `set_escdelay` override either.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 *
 * using screen = openScreen({ mouse: true });
 * screen.stdscr.drawText(0, 0, "Press a key or click");
 * await screen.stdscr.nextEvent();
 * ```
 */
export function openScreen(settings?: ScreenOptions): Screen {
  const name = "openScreen";
  arity(name, arguments.length, 0, 1);
  const given = options(name, settings), { term } = given;
  const isOn = (option: Exclude<keyof ScreenOptions, "term">, usual = false) => {
    const value = given[option];
    return value === undefined ? usual : flag(name, value);
  };
  const reporting = {
    mouse: isOn("mouse"),
    paste: isOn("paste"),
    focus: isOn("focus"),
    enhancedKeys: isOn("enhancedKeys"),
  };
  const handlesSignals = isOn("signals", true), showsCursor = isOn("cursor", true);
  const target = defaultTarget(name, term === undefined ? null : stringWithoutNul(name, term), {
    tty: isOn("tty"),
    merges: true,
    captures: isOn("capture"),
    relays: reporting.enhancedKeys,
  });
  const screen = startScreen({
    name,
    ...target,
    handlesSignals,
    escapeDelay: escapeDelayOn(target.terminal),
  }, (screen) => {
    requireAddressing(name, resolveTermName(name, target.term));
    screen.ownership.assignTo(name);
    setUpForEvents(screen, reporting);
    if (!showsCursor) setCursor(screen, 0);
  });
  return publicObjectsOf(screen).screen;
}

/**
 * Opens a screen on any terminal, with `initscr`'s modes, and makes it the current one. The
 * descriptors are copied, so the caller may close its own.
 *
 * @param type The terminal's type. The default is `TERM`.
 * @param fd Where output goes.
 * @param infd Where input comes from.
 */
export function newterm(type?: string | null, fd?: FileArgument, infd?: FileArgument): Screen {
  const name = "newterm";
  arity(name, arguments.length, 0, 3);
  const term = type === undefined || type === null ? null : stringWithoutNul(name, type);
  const output = resolveFile(name, fd, STDOUT), input = resolveFile(name, infd, STDIN);
  const target = output === STDOUT && input === STDIN
    ? defaultTarget(name, term)
    : { term, terminal: openTerminal(name, output, input) };
  return publicObjectsOf(startScreen({ name, ...target })).screen;
}

/**
 * Makes `screen` the one that the module's functions act on, and returns the one that was. A window
 * always acts on its own screen.
 */
export function set_term(screen: Screen): Screen | null {
  arity("set_term", arguments.length, 1);
  const previous = current;
  makeCurrent(screenStateOf("set_term", screen));
  return previous && publicObjectsOf(previous).screen;
}

/**
 * Returns a screen with no terminal, whose `stdscr` is `null`. Settings such as `filter` and
 * `ripoffline` need no such screen here: they wait for the next one to be opened.
 */
export function new_prescr(): Screen<null> {
  arity("new_prescr", arguments.length, 0);
  return wrapScreen(null);
}

/**
 * Gives the terminal back while `fn` runs, say for an editor, then restores the modes and the
 * picture. Returns what `fn` returns; if that is a promise, resumes when it settles. Meanwhile
 * refreshes are held back, asynchronous reads wait without taking keys, and Ctrl-C is left to child
 * processes, as with C's `system`.
 *
 * ```ts
 * import { openScreen, suspend } from "@deno-curses/curses";
 *
 * using screen = openScreen();
 * await suspend(() => new Deno.Command("vi", { args: ["notes.txt"] }).spawn().status);
 * await screen.stdscr.nextEvent();
 * ```
 */
export function suspend<R>(fn: () => R): R {
  callback("suspend", fn);
  const screen = useCurrent("suspend", arguments.length, 1);
  if (!screen.lifecycle.isActive && !screen.lifecycle.isStopped) return fn();
  const takeInterruptsBack = leaveInterruptsToChild(screen);
  leave(screen, "suspend");
  return andFinally(fn, () => {
    if (screen.lifecycle.isSuspended) enter(screen);
    takeInterruptsBack();
  });
}

/** Confines screens opened from now on to one line, the cursor's, and leaves the rest alone. */
export function filter(): void {
  arity("filter", arguments.length, 0);
  preferences.filter = true;
}

/** Undoes {@linkcode filter} for screens opened from now on. */
export function nofilter(): void {
  arity("nofilter", arguments.length, 0);
  preferences.filter = false;
}

/**
 * With `false`, screens opened from now on take their size from terminfo, and ignore both the
 * terminal's real size and the `LINES` and `COLUMNS` environment variables.
 */
export function use_env(on: Flag): void {
  arity("use_env", arguments.length, 1);
  preferences.useEnv = flag("use_env", on);
}
