/**
 * Shares the keyboard and the mouse among several widgets.
 * @module
 */

import { surfaceOf } from "../../core/api/window.ts";
import { arity, callback } from "../../core/arguments.ts";
import type { TerminalEvent, Window } from "../../core/types.ts";
import { repaint } from "../../core/display/update.ts";
import { hasRoom, isOnScreen } from "../../core/draw/panes.ts";
import { failure } from "../../core/errors.ts";
import { InputGrab } from "../../core/input/grab.ts";
import { encloses, isCovered } from "../../core/panel/stack.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { Surface } from "../../core/state/surface.ts";
import { HANDLED, IGNORED } from "../host/controller.ts";
import { type Input, inputOf } from "../host/input.ts";
import { type Occupant, occupantOf, occupy, showNow, showSoon, vacate } from "../host/live.ts";
import { list, record } from "../settings.ts";
import { focusStates, pagesAround } from "../host/surroundings.ts";
import type { Outcome } from "../host/types.ts";
import { boxesAround, type BoxState } from "./box_state.ts";

/** What a {@linkcode Focus} needs of a widget. Tables, menus, forms, text views and text areas have it. */
export interface Widget {
  /** The window that it fills. It is read once. */
  readonly window: Window;
  /** Acts on an event. A mouse position is on the screen. Returning nothing counts as `"ignored"`. */
  handle(event: TerminalEvent): Outcome<unknown> | void;
  /** Draws it in its window. */
  draw(): void;
}

/** What became of an event, and the widget that it went to, or else the one that has the focus. */
export type FocusOutcome<W extends Widget> = W extends unknown ?
    & (ReturnType<W["handle"]> extends Outcome<unknown> ? ReturnType<W["handle"]>
      : Outcome<unknown>)
    & {
      readonly widget: W;
    }
  : never;

const MAX_WIDGETS = 1000;
const STEPS = new Map([["Tab", 1], ["Shift-Tab", -1]]);

/** A widget in a focus. It stands in as its window's occupant, unless the widget is one of ours. */
class Member<W extends Widget> implements Occupant {
  readonly surface: Surface;
  readonly boxes: BoxState[];
  /** Held, so that a widget that hands out a window of another's cannot let it be collected. */
  readonly window: Window;

  constructor(readonly widget: W) {
    const { window, handle, draw } = record("Focus", "a widget", widget);
    callback("Focus", handle);
    callback("Focus", draw);
    this.window = window as Window;
    this.surface = surfaceOf("Focus", this.window);
    this.boxes = boxesAround(this.surface);
  }

  get isVisible(): boolean {
    return !this.surface.freed && isOnScreen(this.surface);
  }

  /** Whether it is one of the program's own, which draws without a `WidgetHost`. */
  get isForeign(): boolean {
    return occupantOf(this.surface) === this;
  }

  redraw(): void {
    if (this.surface.freed) return;
    occupy(this.surface, this);
    this.widget.draw();
  }
}

/**
 * Sends keys and pastes to one of several widgets, and the mouse to the one under it. Tab and Shift-Tab
 * move the focus, bringing a page to the front if need be, and so does a click. Ctrl-L repaints.
 *
 * Its widgets show each change and follow a resize by themselves, under a dialog too.
 *
 * @typeParam W The types of its widgets.
 */
export class Focus<W extends Widget = Widget> implements Disposable {
  readonly #members: Member<W>[];
  readonly #screen: ScreenState;
  readonly #boxes: Set<BoxState>;
  #current: Member<W>;
  /** The member on which a mouse button went down. It gets the drags and the release. */
  #pressed: Member<W> | null = null;
  /** What holds the cursor for a widget of the program's own. */
  #grab: InputGrab | null = null;
  /** True while the focus itself is changing tabs. */
  #isMoving = false;
  #disposed = false;

  /** Takes from 1 to 1,000 widgets, each with a window of its own, in the order that Tab visits them. */
  constructor(widgets: readonly W[]) {
    const name = "Focus";
    arity(name, arguments.length, 1);
    const members = list(name, "widgets", widgets, 1, MAX_WIDGETS).map((each) =>
      new Member(each as W)
    );
    const surfaces = new Set(members.map(({ window }) => surfaceOf(name, window)));
    this.#screen = members[0].surface.screen;
    if (surfaces.size < members.length) throw failure(name, "two widgets have the same window");
    for (const { screen, memory } of surfaces) {
      if (screen !== this.#screen) throw failure(name, "the widgets are on different screens");
      if (memory.isPad) throw failure(name, "a pad has no place on the screen");
    }
    this.#members = members;
    this.#boxes = new Set(members.flatMap(({ boxes }) => boxes));
    this.#current = members.find(({ isVisible }) => isVisible) ?? members[0];
    for (const box of this.#boxes) box.tabListeners.add(this.#followTabs);
    try {
      this.#draw(members);
    } catch (error) {
      this[Symbol.dispose]();
      throw error;
    }
  }

  /** The widget that gets keys and pastes. Setting it brings its page to the front. */
  get current(): W {
    this.#use("current");
    return this.#current.widget;
  }

  set current(widget: W) {
    this.#use("current");
    const member = this.#members.find((each) => each.widget === widget);
    if (!member) throw new RangeError("current(): the widget is not one of this focus's");
    this.#moveTo(member);
  }

  /** Draws every widget and the boxes around them, and shows them. */
  draw(): void {
    arity("draw", arguments.length, 0);
    this.#use("draw");
    this.#draw(this.#members);
    showNow(this.#screen);
  }

  /** Acts on one event from the program's loop, and gives the outcome of the widget that it went to. */
  handle(event: TerminalEvent): FocusOutcome<W> {
    arity("handle", arguments.length, 1);
    const input = inputOf("handle", event, this.#screen);
    this.#use("handle");
    if (event.type === "resize") this.#draw(this.#members);
    if (this.#actsOn(input)) return this.#outcome(HANDLED, this.#current);

    const member = event.type === "mouse" ? this.#mouseTarget(event) : this.#current;
    // A widget that cannot be seen takes no key, since nobody could know what that would do.
    if (!member?.isVisible) return this.#outcome(IGNORED, this.#current);
    if (event.type === "mouse" && event.action === "press") this.#moveTo(member);
    const outcome = member.widget.handle(event) ?? IGNORED;
    if (member.isForeign) this.#draw([member]);
    return this.#outcome(outcome, member);
  }

  /** Ends the focus. Its widgets stay usable. Repeating it is harmless. */
  [Symbol.dispose](): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.#grab?.[Symbol.dispose]();
    for (const member of this.#members) {
      focusStates.delete(member.surface);
      vacate(member.surface, member);
    }
    for (const box of this.#boxes) {
      box.tabListeners.delete(this.#followTabs);
      box.hasFocus = false;
    }
  }

  #use(name: string): void {
    if (this.#disposed) throw failure(name, "the focus has been disposed");
    if (this.#screen.lifecycle.isClosed) throw failure(name, "the screen has been closed");
  }

  #outcome(outcome: Outcome<unknown>, { widget }: Member<W>): FocusOutcome<W> {
    return { ...outcome, widget } as unknown as FocusOutcome<W>;
  }

  /** Acts on what is meant for the focus itself, or for a box. False for anything else. */
  #actsOn(input: Input): boolean {
    if (input.kind === "press") return this.#clickBox(input.y, input.x);
    if (input.kind !== "command") return false;
    const step = STEPS.get(input.chord);
    if (step !== undefined) this.#step(step);
    if (input.chord === "Ctrl-l") repaint(this.#screen);
    return step !== undefined || input.chord === "Ctrl-l";
  }

  /** Goes on to the next widget that has room on the screen, or back to the one before. */
  #step(step: number): void {
    const members = step > 0 ? this.#members : this.#members.toReversed();
    const after = members.indexOf(this.#current) + 1;
    const next = [...members.slice(after), ...members.slice(0, after)]
      .find(({ surface }) => !surface.freed && hasRoom(surface));
    if (next) this.#moveTo(next);
  }

  #memberAt(y: number, x: number): Member<W> | undefined {
    return this.#members.find(({ isVisible, surface }) =>
      isVisible && encloses(surface, y, x) && !isCovered(surface, y, x)
    );
  }

  #mouseTarget({ action, y, x }: { action: string; y: number; x: number }): Member<W> | null {
    const pressed = this.#pressed;
    if (action === "release") this.#pressed = null;
    if (action === "release" || action === "drag") return pressed;
    const member = this.#memberAt(y, x) ?? null;
    if (action === "press") this.#pressed = member;
    return member;
  }

  /** A click on a box's border chooses the tab there, if any, and gives the focus to what is inside. */
  #clickBox(y: number, x: number): boolean {
    if (this.#memberAt(y, x)) return false;
    const [box] = [...this.#boxes]
      .filter(({ surface }) =>
        !surface.freed && encloses(surface, y, x) && !isCovered(surface, y, x)
      )
      .sort((a, b) => b.surface.depth - a.surface.depth);
    if (!box) return false;
    const isOnTab = box.click(y, x);
    const member = this.#visibleIn(box);
    if (member) this.#moveTo(member);
    return isOnTab || member !== undefined;
  }

  #visibleIn(box: BoxState | undefined): Member<W> | undefined {
    return [this.#current, ...this.#members].find(({ isVisible, boxes }) =>
      isVisible && boxes.includes(box!)
    );
  }

  /** When its page has gone behind, the focus goes to the page in front, or else to any widget in sight. */
  readonly #followTabs = (): void => {
    const { isVisible, boxes } = this.#current;
    if (isVisible || this.#isMoving) return;
    const next = boxes.map((box) => this.#visibleIn(box)).find(Boolean) ??
      this.#members.find((member) => member.isVisible);
    if (next) this.#moveTo(next);
  };

  #moveTo(member: Member<W>): void {
    const previous = this.#current;
    this.#current = member;
    this.#isMoving = true;
    try {
      if (!member.surface.freed) {
        for (const page of pagesAround(member.surface)) page.bringToFront();
      }
    } finally {
      this.#isMoving = false;
    }
    if (member !== previous) this.#draw([previous, member]);
  }

  /** Draws some members and every box, each as the focus now has it. */
  #draw(members: Member<W>[]): void {
    for (const box of this.#boxes) {
      box.hasFocus = this.#current.boxes.includes(box);
      if (!box.surface.freed) box.redraw();
    }
    for (const member of members) {
      // An earlier widget's `draw` is the program's code.
      if (this.#disposed) return;
      focusStates.set(member.surface, member === this.#current);
      member.redraw();
    }
    this.#placeCursor();
  }

  /** Our own widgets take the cursor as they draw. The program's has it where it left it in its window. */
  #placeCursor(): void {
    const { surface, isForeign } = this.#current, previous = this.#grab;
    this.#grab = isForeign && !surface.freed && !this.#disposed
      ? new InputGrab("fed", surface)
      : null;
    this.#grab?.holdCursor(this.#screen.modes.cursorVisibility > 0);
    previous?.[Symbol.dispose]();
    showSoon(surface);
  }
}
