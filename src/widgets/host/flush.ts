/**
 * The one way in which widgets reach the terminal. A change only marks a window. The flush then draws
 * each marked window once, stages them all, and updates the terminal once.
 *
 * It runs when the program's present task ends, or before its next read. The core has it draw earlier
 * whenever the program uses a window, so that no program can see cells that are out of date.
 * @module
 */

import { showChanges, update } from "../../core/display/update.ts";
import { blankCells } from "../../core/draw/edit.ts";
import { isPane } from "../../core/draw/panes.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { WidgetLayer } from "../../core/state/widget_layer.ts";
import { Keyboard } from "./keyboard.ts";
import { Slot } from "./slot.ts";
import { Throttle } from "./throttle.ts";
import { UnheardErrors } from "./unheard_errors.ts";

/** Text that streams in is drawn this often at most. */
const FRAME_MS = 33;

export class Flush implements WidgetLayer {
  readonly keyboard: Keyboard;
  readonly errors: UnheardErrors = new UnheardErrors();
  /** Each is called before anything is drawn, so that a focus or a command can follow a resize. */
  readonly beforeDrawing: Set<() => void> = new Set();
  hasChanges = false;
  readonly #screen: ScreenState;
  readonly #slots = new Map<Surface, Slot>();
  /** The windows to draw, those to draw when the throttle allows, and those to stage. */
  readonly #marked = new Set<Slot>();
  readonly #streaming = new Set<Slot>();
  readonly #drawn = new Set<Slot>();
  readonly #throttle = new Throttle(() => this.#markStreaming(), FRAME_MS);
  readonly #calls = new Set<() => void>();
  #isScheduled = false;
  /** Whether windows have been staged since the terminal was last updated. */
  #hasStaged = false;
  /** True while the flush runs the program's code, which may use a window or refresh. */
  #isDrawing = false;
  #isCalling = false;

  static of(screen: ScreenState): Flush {
    return (screen.widgets ??= new Flush(screen)) as Flush;
  }

  private constructor(screen: ScreenState) {
    this.#screen = screen;
    this.keyboard = new Keyboard(screen);
  }

  get slots(): ReadonlyMap<Surface, Slot> {
    return this.#slots;
  }

  /** The record of a window, which lasts until the window is freed. */
  slotOf(surface: Surface): Slot {
    const known = this.#slots.get(surface);
    if (known) return known;
    const slot = new Slot(this, surface);
    this.#slots.set(surface, slot);
    surface.onFree(() => {
      this.#slots.delete(surface);
      this.#drawn.delete(slot);
      if (slot.occupant) slot.release(slot.occupant);
    });
    return slot;
  }

  // What is to be done

  /** Has the flush run when the program's present task ends. */
  schedule(): void {
    this.hasChanges = true;
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      this.#run();
    });
  }

  mark(slot: Slot): void {
    if (slot.surface.freed) return;
    this.#marked.add(slot);
    this.schedule();
  }

  /** As {@linkcode mark}, but no sooner than the throttle allows. */
  markStreaming(slot: Slot): void {
    this.#streaming.add(slot);
    this.#throttle.requestLater();
  }

  unmark(slot: Slot): void {
    this.#marked.delete(slot);
  }

  /** Call this when a window has lost its occupant. */
  forget(slot: Slot): void {
    this.#marked.delete(slot);
    if (this.#streaming.delete(slot) && this.#streaming.size === 0) this.#throttle.cancel();
    this.releaseCursor(slot);
    this.schedule();
  }

  releaseCursor(slot: Slot): void {
    if (this.keyboard.fed === slot) this.keyboard.feed(null);
  }

  /** Has the next flush begin with a call of the program's code, so that its changes show in that frame. */
  callSoon(call: () => void): void {
    this.#calls.add(call);
    this.schedule();
  }

  afterDraw(slot: Slot): void {
    if (slot.isLive) this.#drawn.add(slot);
    this.keyboard.afterDraw(slot);
  }

  // Doing it

  #markStreaming(): void {
    for (const slot of this.#streaming) slot.changeUnlessReplaced();
    this.#streaming.clear();
    this.#throttle.cancel();
  }

  #run(): void {
    if (this.#isCalling || this.#isDrawing) return;
    this.#isCalling = true;
    for (const call of this.#calls) {
      this.#calls.delete(call);
      call();
    }
    this.#isCalling = false;
    this.keyboard.restorePictures();
    for (const slot of this.#slots.values()) slot.afterFlush();
    this.show();
  }

  draw(): void {
    if (this.#isDrawing || this.#screen.lifecycle.isClosed) return;
    this.#isDrawing = true;
    try {
      for (const call of this.beforeDrawing) call();
      // The loop also visits what is marked meanwhile, such as a box whose scroll bar has moved.
      for (const slot of this.#marked) {
        try {
          slot.draw();
          if (!slot.surface.freed) this.#drawn.add(slot);
        } catch (error) {
          this.errors.report(slot, slot.surface, error);
        }
      }
    } finally {
      this.#isDrawing = false;
      this.hasChanges = false;
    }
  }

  #stage(slots: readonly Slot[]): void {
    if (slots.length === 0) return;
    for (const slot of slots) this.#drawn.delete(slot);
    this.keyboard.stageUnder(slots.map(({ surface }) => surface));
    this.#hasStaged = true;
  }

  /**
   * Stages at once the last picture of a widget that has ended, and of the boxes around it. Left to the
   * flush, that would be painted over whatever the program refreshes next.
   */
  stageLastPicture(slot: Slot): void {
    if (this.#isDrawing) return;
    if (this.hasChanges) this.draw();
    if (this.#screen.lifecycle.isClosed) return;
    const ended = [slot, ...slot.pages.map(({ box }) => box.slot)];
    this.#stage(ended.filter((each) => this.#drawn.has(each)));
    this.schedule();
  }

  /** Draws, stages and updates, now. */
  show(): void {
    if (this.#isDrawing) return;
    const screen = this.#screen;
    this.draw();
    if (screen.lifecycle.isClosed) return;
    try {
      this.keyboard.holdCursor();
      this.#stage([...this.#drawn]);
      if (!this.#hasStaged) return;
      this.#hasStaged = false;
      // After `endwin`, only a widget that runs takes the terminal again.
      if (screen.lifecycle.resumesOnRead && this.keyboard.runners.length > 0) update(screen);
      else showChanges(screen);
    } catch (error) {
      this.errors.report(this, screen.stdscr, error);
    }
  }

  // What the core tells it

  beforeRefresh(): void {
    if (this.#streaming.size > 0) this.#markStreaming();
    if (this.hasChanges) this.draw();
    this.throwError();
  }

  beforeRead(): void {
    if (this.#streaming.size > 0) this.#markStreaming();
    if (this.#isScheduled) this.#run();
    this.throwError();
  }

  throwError(): void {
    if (!this.#isDrawing && !this.#isCalling) this.errors.throwAll();
  }

  afterStage({ root }: Surface): void {
    // Any other window that the program refreshes is meant to lie on top, as a notice is.
    if (root === this.#screen.stdscr && this.#screen.grabs.hasReader) {
      this.keyboard.stageReadersOver(new Set([root]));
    }
  }

  afterErase(surface: Surface): void {
    for (const slot of this.#slots.values()) slot.afterErase(surface);
  }

  beforeResize(): void {
    for (const slot of this.#slots.values()) {
      if (!slot.isLive || !slot.hasPicture) continue;
      slot.change();
      // A resize may move this pane. Blank its cells first, or its old picture could stay in a
      // neighbouring pane that no widget draws in.
      if (isPane(slot.surface) && !slot.page) blankCells(slot.surface);
    }
    this.schedule();
  }

  /** A program that feeds a list, and asks for a cursor, is about to take text of its own. */
  yieldCursor(): void {
    if (this.keyboard.fed?.occupant?.showsCursor === false) this.keyboard.feed(null);
  }
}
