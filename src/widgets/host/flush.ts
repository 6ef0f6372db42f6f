/**
 * The one way in which widgets reach the terminal. A change only marks a window. The flush then paints
 * each marked window once, stages those that show themselves, and updates the terminal once.
 *
 * It runs when the program's present task ends, or before its next read. The core has it paint earlier
 * whenever the program uses a window, so that no program can see cells that are out of date.
 * @module
 */

import { blankCells } from "../../core/draw/edit.ts";
import { isPane } from "../../core/draw/panes.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { WidgetHooks } from "../../core/state/widget_hooks.ts";
import { Cursor } from "./cursor.ts";
import { Runs } from "./runs.ts";
import { Slot } from "./slot.ts";
import { Staging } from "./staging.ts";
import { Streams } from "./streams.ts";
import { UnheardErrors } from "./unheard_errors.ts";

export class Flush implements WidgetHooks {
  readonly runs: Runs = new Runs();
  readonly cursor: Cursor = new Cursor(this.runs);
  readonly streams: Streams = new Streams();
  readonly staging: Staging;
  readonly errors: UnheardErrors = new UnheardErrors();
  /** Each is called before anything is painted, so that a focus or a command can follow a resize. */
  readonly beforeDrawing: Set<() => void> = new Set();
  hasChanges = false;
  readonly #screen: ScreenState;
  readonly #slots = new Map<Surface, Slot>();
  /** The windows to paint, in the order in which they were last marked. */
  readonly #queue = new Set<Slot>();
  readonly #listeners = new Set<() => void>();
  #isScheduled = false;
  /** Both steps run the program's code, which may use a window or refresh, and so come back here. */
  #step: "idle" | "listeners" | "painting" = "idle";

  static of(screen: ScreenState): Flush {
    return (screen.widgets ??= new Flush(screen)) as Flush;
  }

  private constructor(screen: ScreenState) {
    this.#screen = screen;
    this.staging = new Staging(screen, this.cursor, this.runs);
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
      this.staging.waiting.delete(slot);
      if (slot.occupant) slot.release(slot.occupant);
      this.cursor.release(slot);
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

  enqueue(slot: Slot): void {
    if (slot.surface.freed) return;
    this.#queue.delete(slot);
    this.#queue.add(slot);
    if (slot.showsItself) this.staging.waiting.add(slot);
    this.schedule();
  }

  dequeue(slot: Slot): void {
    this.#queue.delete(slot);
  }

  /**
   * Call this when the program passes on a resize. The flush has painted for the new size, so a window
   * that is still up to date is only staged again, over anything that the program has refreshed since.
   * False if it has to be painted again.
   */
  restageAfterResize(slot: Slot): boolean {
    const slots = slot.withBoxes;
    if (!slots.every((each) => each.isUpToDate)) return false;
    for (const each of slots) this.staging.addAgain(each);
    this.schedule();
    return true;
  }

  /** Has the next flush begin with a call of the program's code, so that its changes show in that frame. */
  callSoon(listener: () => void): void {
    this.#listeners.add(listener);
    this.schedule();
  }

  // Doing it

  #run(): void {
    if (this.#step !== "idle") return;
    this.#step = "listeners";
    for (const listener of this.#listeners) {
      this.#listeners.delete(listener);
      listener();
    }
    this.#step = "idle";
    this.runs.restorePictures();
    for (const slot of this.#slots.values()) slot.afterFlush();
    this.show();
  }

  draw(): void {
    const step = this.#step;
    if (!this.hasChanges || step === "painting" || this.#screen.lifecycle.isClosed) return;
    this.#step = "painting";
    try {
      for (const call of this.beforeDrawing) call();
      // The loop also visits what is marked meanwhile, such as a box whose scroll bar has moved.
      for (const slot of this.#queue) this.#paintOrReport(slot);
    } finally {
      this.#step = step;
      this.hasChanges = false;
    }
  }

  /** Paints one window ahead of the rest, as its `draw` method asks. What that throws comes out of this. */
  drawOne(slot: Slot): void {
    // The program takes these for drawn already, so they must not come out on top.
    for (const earlier of this.#queue) {
      if (earlier !== slot && !earlier.showsItself) this.#paintOrReport(earlier);
    }
    this.#paint(slot);
  }

  #paint(slot: Slot): void {
    slot.paint();
    if (slot.surface.freed) return;
    this.cursor.afterPaint(slot);
    this.runs.afterPaint(slot);
  }

  #paintOrReport(slot: Slot): void {
    try {
      this.#paint(slot);
    } catch (error) {
      this.errors.report(slot, slot.surface, error);
    }
  }

  /** Paints, stages and updates, now. */
  show(): void {
    if (this.#step === "painting") return;
    this.draw();
    if (this.#screen.lifecycle.isClosed) return;
    try {
      this.cursor.update();
      this.staging.show();
    } catch (error) {
      this.errors.report(this, this.#screen.stdscr, error);
    }
  }

  /**
   * Stages at once the last picture of a widget that has ended, and of the boxes around it. Left to the
   * flush, that would be staged over whatever the program refreshes next.
   */
  stageLastPicture(slot: Slot): void {
    if (this.#step === "painting") return;
    this.draw();
    if (this.#screen.lifecycle.isClosed) return;
    this.staging.stage(slot.withBoxes);
    this.schedule();
  }

  // What the core tells it

  beforeRefresh(): void {
    this.streams.markNow();
    this.draw();
    this.throwError();
  }

  beforeRead(): void {
    this.streams.markNow();
    if (this.#isScheduled) this.#run();
    this.throwError();
  }

  throwError(): void {
    if (this.#step === "idle") this.errors.throwAll();
  }

  afterStage({ root }: Surface): void {
    // Any other window that the program refreshes is meant to lie on top, as a notice is.
    if (root === this.#screen.stdscr && this.#screen.grabs.hasReader) {
      this.staging.raiseReaders(new Set([root]));
    }
  }

  afterErase(surface: Surface): void {
    for (const slot of this.#slots.values()) slot.afterErase(surface);
  }

  beforeResize(): void {
    for (const slot of this.#slots.values()) {
      if (!slot.showsItself || !slot.hasPicture) continue;
      slot.change();
      // A box comes after the widget inside, which tells it where its scroll bar is.
      slot.markBoxes();
      // A resize may move this pane. Blank its cells first, or its old picture could stay in a
      // neighbouring pane that no widget draws in.
      if (isPane(slot.surface) && !slot.page) blankCells(slot.surface);
    }
    this.schedule();
  }

  /** If the program shows the cursor while a menu or table has it, the program is about to read text itself. */
  yieldCursor(): void {
    const { fed } = this.cursor;
    if (fed?.occupant?.showsCursor === false) this.cursor.release(fed);
  }
}
