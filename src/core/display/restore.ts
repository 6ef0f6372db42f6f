/**
 * The sequences that turn on the modes that ncurses does not know, and that undo all of curses' work.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { bytesOf, cString, readString } from "../../../ffi/system/strings.ts";
import { select } from "../state/current.ts";
import type { PrivateMode } from "../state/modes.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { capability, cursorAddress } from "../terminfo/capabilities.ts";
import { setRestoreSequence } from "./guard.ts";

/** The numbers of xterm's private modes, which `CSI ? n h` turns on and `CSI ? n l` off. */
const MOUSE_BUTTONS = 1000, MOUSE_DRAGS = 1002, MOUSE_MOTION = 1003, MOUSE_SGR_ENCODING = 1006;
const FOCUS_REPORTS = 1004, BRACKETED_PASTE = 2004;

/** Whether the selected terminal speaks ECMA-48, and so skips a private mode that it lacks. */
function isAnsi(): boolean {
  return capability("cup")?.startsWith("\x1b[") ?? false;
}

/**
 * Whether the selected terminal also skips the newer forms of sequence, such as OSC. A console or a
 * real VT may show or misread those.
 */
export function isEmulator(): boolean {
  return isAnsi() &&
    !/^(linux|vt\d|(pc)?ansi|cons\d|sun)/.test(readString(ncurses.termname()) ?? "");
}

function switchModes(modes: number[], final: "h" | "l"): string {
  return isAnsi() ? modes.map((mode) => `\x1b[?${mode}${final}`).join("") : "";
}

/**
 * Whether mouse reports are to come in the SGR encoding, which has no limit of 223 columns. With the
 * keypad off the program decodes them itself, and expects the encoding that terminfo names.
 */
export function usesSgrMouse({ modes }: ScreenState): boolean {
  return modes.keypad || capability("kmous") === "\x1b[<" ||
    (capability("XM")?.includes(`${MOUSE_SGR_ENCODING}`) ?? false);
}

/** The reports and the title that the program has asked for. */
function wantedModes(screen: ScreenState): PrivateMode[] {
  const { mouseIsPaused, paste, focus, enhancedKeys } = screen.reporting;
  const mouse = !mouseIsPaused && screen.reporting.mouse;
  const { title } = screen.modes;
  const wanted: PrivateMode[] = [];
  const add = (on: number[], off = on) =>
    wanted.push({ on: switchModes(on, "h"), off: switchModes(off, "l") });
  if (mouse) {
    // Programs often turn on motion reports by printing the sequence, so those are turned off too.
    const all = [MOUSE_MOTION, MOUSE_DRAGS, MOUSE_BUTTONS];
    add(mouse === "drags" ? [MOUSE_BUTTONS, MOUSE_DRAGS] : [MOUSE_BUTTONS], all);
    if (usesSgrMouse(screen)) add([MOUSE_SGR_ENCODING]);
  }
  if (paste) add([BRACKETED_PASTE]);
  if (focus) add([FOCUS_REPORTS]);
  if (enhancedKeys && isEmulator()) {
    // kitty's flags for unambiguous codes and for the keys' Latin names; then xterm's modifyOtherKeys.
    wanted.push({ on: "\x1b[>5u\x1b[>4;2m", off: "\x1b[<u\x1b[>4m" });
  }
  if (title !== null && isEmulator()) {
    // The old title is pushed on the terminal's stack of titles, and popped again.
    wanted.push({ on: "\x1b[22;2t", off: "\x1b[23;2t" }, { on: `\x1b]2;${title}\x07`, off: "" });
  }
  return wanted;
}

/** Joins the `on` or the `off` sequences of each mode in `modes` that is not in `except`. */
function sequencesOf(
  kind: keyof PrivateMode,
  modes: readonly PrivateMode[],
  except: readonly PrivateMode[] = [],
): string {
  return modes.filter(({ on }) => !except.some((other) => other.on === on))
    .map((mode) => mode[kind]).join("");
}

/**
 * Brings the private modes that are on into line with those that the program wants now. Select the screen
 * first. A mode that stays is not sent again: VTE and tmux, for one, report the focus each time that focus
 * reports are turned on.
 */
export function sendPrivateModes(screen: ScreenState): void {
  const { modes, terminal } = screen, before = modes.privateModes, wanted = wantedModes(screen);
  terminal.write(sequencesOf("off", before, wanted) + sequencesOf("on", wanted, before));
  modes.set({ privateModes: wanted });
}

/**
 * What gives the terminal back as `endwin` would, from any point in any frame. The same bytes serve an
 * orderly end, a signal and a crash.
 */
export function restoreSequence(screen: ScreenState): string {
  select(screen);
  const { modes, pairs } = screen;
  const toLastLine = cursorAddress(screen.lines - 1);
  return [
    // A frame that was cut short may have left synchronized output on, a scrolling region set,
    // wrapping off, or insert mode on. kitty logs an error for an end with no start before it.
    isEmulator() ? "\x1b[?2026h\x1b[?2026l" : "",
    isAnsi() ? "\x1b[r" : "",
    isAnsi() && ncurses.tigetflag(cString("am")) > 0 ? "\x1b[?7h" : capability("smam"),
    capability("rmir"),
    sequencesOf("off", modes.privateModes),
    // Attributes, colours and the palette.
    capability("sgr0"),
    capability("op"),
    pairs?.paletteChanged ? capability("oc") : "",
    // With no alternate screen, the shell's prompt will be on the last line, so that is erased. GNU
    // screen has none by default, though its description has `rmcup`. After `filter` the cursor
    // cannot move, and the text stays: only a background that curses gave the rest of the line goes.
    toLastLine,
    toLastLine || pairs?.colorCount && !pairs.hasDefaults ? capability("el") : "",
    // The cursor, the main screen and the keypad.
    modes.cursorChanged ? capability("cnorm") : "",
    capability("rmcup"),
    "\r",
    capability("rmkx"),
  ].join("");
}

/**
 * Gives the present restore sequence to those who send it when JavaScript cannot: the watchdog, and
 * C's `exit`. Call it after any change that {@linkcode restoreSequence} depends on.
 */
export function updateRestoreSequence(screen: ScreenState): void {
  if (!screen.lifecycle.isActive) return;
  const bytes = bytesOf(restoreSequence(screen));
  screen.terminal.restoreAtExit(screen, bytes);
  setRestoreSequence(screen, bytes);
}
