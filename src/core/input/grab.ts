/**
 * The one owner of the keyboard. Every loop that reads for the user takes an {@linkcode InputGrab},
 * which sees to the modes, the cursor, resizes and Ctrl-L, and puts everything back afterwards.
 * @module
 */

import { setLineMode, setReporting, updateCursor } from "../display/controls.ts";
import { whenActive } from "../display/session.ts";
import { repaint } from "../display/update.ts";
import { failure } from "../errors.ts";
import { type Grab, type GrabCursor, type GrabKind, isModal } from "../state/grabs.ts";
import type { ScreenState } from "../state/screen_state.ts";
import type { Surface } from "../state/surface.ts";
import { readAsync } from "./async_reads.ts";
import { keyChord } from "./chord.ts";
import type { TerminalEvent } from "./event_types.ts";
import { decodeEvent } from "./events.ts";
import { withoutResizes } from "./under_dialog.ts";

/** Enough for the sequence of any key. */
const PEEKED_BYTES = 32;

function updateLineMode(screen: ScreenState): void {
  const { modes, grabs, terminal } = screen;
  if (grabs.hasReader && !modes.cbreak) {
    setLineMode(screen, modes.raw ? "raw" : "cbreak");
    modes.set({ cbreakIsForced: true });
  }
  const sharesInput = grabs.top?.kind === "shared";
  if (sharesInput !== modes.sharesInput) {
    modes.set({ sharesInput });
    whenActive(screen, "share", () => terminal.shareInput(sharesInput));
  }
  if (!grabs.hasReader && modes.cbreakIsForced) setLineMode(screen, "nocbreak");
}

function updateReports(screen: ScreenState): void {
  const { reporting, grabs: { top }, terminal, modes } = screen;
  // Not for a `shared` grab: a child would take the marks around a paste for part of its password.
  const pasteIsForced = isModal(top) && (reporting.pasteIsForced || !reporting.paste);
  if (pasteIsForced !== reporting.pasteIsForced) {
    setReporting(screen, { paste: pasteIsForced, pasteIsForced });
  }
  const takesText = top?.cursor ? top.cursor.shown ?? modes.cursorVisibility > 0 : false;
  const needsEscape = top !== null && (top.kind !== "fed" || takesText);
  const mouseIsPaused = needsEscape && terminal.mouseDelaysEscape;
  if (mouseIsPaused !== reporting.mouseIsPaused) setReporting(screen, { mouseIsPaused });
}

/** Gives the terminal the modes that the screen's grabs need, and takes away those that none needs. */
function applyGrabs(screen: ScreenState): void {
  if (screen.lifecycle.isClosed) return;
  updateLineMode(screen);
  updateReports(screen);
  updateCursor(screen);
}

export class InputGrab implements Grab, Disposable {
  #cursor: GrabCursor | null = null;
  #owesResize = false;
  /** A window can be freed at any time, and its grab must not outlive it. */
  readonly #leaveStack = (): void => {
    this.surface.offFree(this.#leaveStack);
    this.surface.screen.grabs.remove(this);
    applyGrabs(this.surface.screen);
    // Reads that it has blocked can go on.
    this.surface.screen.input.wake();
  };

  /** `surface` is the window that is read, and that holds the cursor. */
  constructor(readonly kind: GrabKind, readonly surface: Surface) {
    surface.screen.grabs.add(this);
    surface.onFree(this.#leaveStack);
    applyGrabs(surface.screen);
  }

  get cursor(): GrabCursor | null {
    return this.#cursor;
  }

  /** Keeps the cursor at a position, by default the window's present one, until this is called again. */
  holdCursor(
    shown: boolean | null,
    { y, x }: { y: number; x: number } = this.surface.memory,
  ): void {
    this.#cursor = { y, x, shown };
    applyGrabs(this.surface.screen);
  }

  /** Has the program's next read report a resize that this grab's loop has read. */
  passOnResize(): void {
    this.#owesResize = true;
  }

  /** Waits for the next event that is meant for the holder. `null` if there will be no more. */
  async nextEvent(name: string, signal: AbortSignal | undefined): Promise<TerminalEvent | null> {
    const { surface } = this;
    const { screen } = surface;
    // A dialog follows a resize by itself, and leaves the event in the queue for the program.
    const decode = screen.overlays.isDialog(surface) ? withoutResizes(decodeEvent) : decodeEvent;
    while (!screen.lifecycle.isClosed) {
      if (surface.freed) throw failure(name, "the window has been deleted");
      // The program may have changed the modes since the last event.
      applyGrabs(screen);
      const event = await readAsync({
        name,
        surface,
        decode,
        keypad: true,
        delay: Infinity,
        signal,
        grab: this,
      });
      if (typeof event === "symbol" || screen.lifecycle.isClosed) break;
      if (keyChord(event) !== "Ctrl-l") return event;
      repaint(screen);
      // A key bar may have a binding for it too.
      if (this.kind === "relay") return event;
    }
    return null;
  }

  /** Waits up to `delay` milliseconds for input, and gives its first bytes. They stay to be read. */
  async peek(name: string, delay: number): Promise<string> {
    const { surface, surface: { screen: { input } } } = this;
    const decode = () => input.length > 0 ? input.peek(0, PEEKED_BYTES) : undefined;
    const request = { name, surface, decode, keypad: true, delay, signal: undefined, grab: this };
    const bytes = await readAsync(request);
    return typeof bytes === "string" ? bytes : "";
  }

  [Symbol.dispose](): void {
    this.#leaveStack();
    if (this.#owesResize) this.surface.screen.input.requeueResize();
    this.#owesResize = false;
  }
}
