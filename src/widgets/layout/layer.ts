/**
 * A window that lies over the program's others: a further screen, or a pop-up. It is an overlay, as a
 * dialog is, so nothing beneath has to know of it. core/state/overlays.ts says how.
 * @module
 */

import { Cell } from "../../../ffi/curses/cell.ts";
import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { quote } from "../../../ffi/system/error.ts";
import { surfaceOf, wrapSurface } from "../../core/api/window.ts";
import { arity, int } from "../../core/arguments.ts";
import { createWindow, resizeSurface } from "../../core/draw/geometry.ts";
import { isOnScreen, keepingPages, layOutPanes } from "../../core/draw/panes.ts";
import type { Overlay } from "../../core/state/overlays.ts";
import type { Area } from "../../core/state/screen_size.ts";
import type { Surface } from "../../core/state/surface.ts";
import type { Window } from "../../core/types.ts";
import { usableAreaOf } from "../host/cells.ts";
import type { Flush } from "../host/flush.ts";
import { slotFor } from "../host/host.ts";
import { tenantsOfLayers } from "../host/occupant.ts";
import { optionalRecord } from "../settings.ts";
import { percentageOf } from "./shares.ts";

/** A layer's size and place. */
export interface LayerOptions {
  /** Its height: a number, or a percentage of the window under it. The default is `"100%"`. */
  readonly lines?: number | `${number}%`;
  /** Its width, likewise. */
  readonly cols?: number | `${number}%`;
  /** Its top line, counted from that of the window under it. By default it is in the middle. */
  readonly y?: number;
  /** Its left column, likewise. */
  readonly x?: number;
}

const NAME = "Layer";

/** Where a layer lies along one axis, over a window that has some part of a screen of length `room`. */
type Axis = (start: number, length: number, room: number) => [start: number, length: number];

function axisOf(size: unknown = "100%", place: unknown): Axis {
  const percent = typeof size === "string" ? percentageOf(size) : null;
  const cells = typeof size === "string" ? null : int(NAME, size);
  if (!((percent ?? cells ?? 0) > 0)) {
    const got = typeof size === "string" ? quote(size) : size;
    throw new RangeError(
      `${NAME}(): a size must be a number from 1, or a percentage above 0 and up to "100%", got ${got}`,
    );
  }
  const offset = place === undefined ? null : int(NAME, place);
  const clamp = (value: number, least: number, most: number) =>
    Math.max(least, Math.min(value, most));
  return (start, length, room) => {
    const own = clamp(cells ?? Math.round(length * percent! / 100), 1, room);
    return [clamp(start + (offset ?? length - own >> 1), 0, room - own), own];
  };
}

/** The area of a window or, if that is off the screen or has been deleted, of the nearest around it. */
function baseAreaOf(window: Surface): Area {
  const { screen } = window;
  let base: Surface | null = window;
  while (base && (base.freed || !isOnScreen(base))) base = base.parent;
  if (base === null) return { top: 0, left: 0, lines: screen.usableLines, cols: screen.cols };
  const { top, topOffset, left } = base.memory, { lines, cols } = usableAreaOf(base);
  return { top: top + topOffset - screen.size.ripped("atTop"), left, lines, cols };
}

class LayerOverlay implements Overlay {
  readonly isDialog = false;
  readonly window: Window;
  readonly surface: Surface;
  readonly #base: Surface;

  /** It holds `baseWindow`, which must not be collected while the layer is placed by it. */
  constructor(readonly baseWindow: Window, readonly vertical: Axis, readonly horizontal: Axis) {
    const base = this.#base = surfaceOf(NAME, baseWindow), { top, left, lines, cols } = this.#area;
    this.surface = createWindow(NAME, base.screen, lines, cols, top, left);
    this.window = wrapSurface(this.surface);
    const { memory } = this.surface;
    ncurses.wbkgrndset(memory.pointer, base.memory.readBackground(new Cell()).bytes);
    ncurses.werase(memory.pointer);
    // ncurses has the first refresh of a window that fills the screen clear the terminal, which flickers.
    memory.setOption("_clear", false);
  }

  get top(): number {
    return this.surface.memory.top + this.surface.memory.topOffset;
  }

  get left(): number {
    return this.surface.memory.left;
  }

  get #area(): Area {
    const { screen } = this.#base, base = baseAreaOf(this.#base);
    const [top, lines] = this.vertical(base.top, base.lines, screen.usableLines);
    const [left, cols] = this.horizontal(base.left, base.cols, screen.cols);
    return { top, left, lines, cols };
  }

  onResize(): void {
    const { surface } = this, { top, left, lines, cols } = this.#area;
    keepingPages(NAME, surface.family(), () => {
      resizeSurface(NAME, surface, lines, cols);
      surface.memory.top = top;
      surface.memory.left = left;
      layOutPanes(NAME, surface);
    });
  }
}

/** Calls each in turn, whatever the earlier ones throw. */
function disposeAll(things: Disposable[]): void {
  const errors = [];
  for (const thing of things) {
    try {
      thing[Symbol.dispose]();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) throw new AggregateError(errors, "Several widgets' callbacks failed");
}

/**
 * A further screen, or a pop-up: a blank window that lies over the program's other windows and over
 * older layers, and under dialogs. A widget in it shows itself. What is beneath goes on changing, never
 * paints through, and takes no click there. A widget that is wholly covered takes no key.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { Box, Layer } from "@deno-curses/curses/layout";
 * import { TextView } from "@deno-curses/curses/textview";
 *
 * using screen = openScreen();
 * using layer = new Layer(screen.stdscr, { lines: "60%", cols: 50 });
 * await new TextView(new Box(layer.window, { title: "Note" }).inner, { text: "Hello" }).run();
 * ```
 */
export class Layer implements Disposable {
  readonly #overlay: LayerOverlay;
  readonly #flush: Flush;
  #isDisposed = false;

  /** Opens a layer over `win`, with its background. It follows a resize, and stays on the screen. */
  constructor(win: Window, options?: LayerOptions) {
    arity(NAME, arguments.length, 1, 2);
    const { lines, cols, y, x } = optionalRecord(NAME, "the options", options, [
      "lines",
      "cols",
      "y",
      "x",
    ]);
    const axes = [axisOf(lines, y), axisOf(cols, x)] as const;
    const flush = this.#flush = slotFor(NAME, "layer", win).flush;
    const overlay = this.#overlay = new LayerOverlay(win, ...axes), { surface } = overlay;
    const { overlays, input } = surface.screen;
    const showChange = () => {
      flush.staging.oweUpdate();
      flush.schedule();
      // Which read gets the keys depends on what is covered.
      input.wake();
    };
    tenantsOfLayers.set(surface, new Set());
    overlays.add(overlay);
    showChange();
    surface.onFree(() => {
      overlays.remove(overlay);
      tenantsOfLayers.delete(surface);
      showChange();
    });
  }

  /** Its window, to split, to frame or to draw in. */
  get window(): Window {
    return this.#overlay.window;
  }

  /**
   * Disposes of every widget, box and focus in it, and deletes its window. What is beneath shows as it
   * now is, with its focus and its cursor. Layers can end in any order. Repeating it is harmless.
   */
  [Symbol.dispose](): void {
    const { surface, window } = this.#overlay, flush = this.#flush;
    if (this.#isDisposed || surface.freed) return;
    this.#isDisposed = true;
    // Nobody will see their last pictures, so none is painted.
    for (const slot of flush.slots.values()) {
      if (slot.surface.root === surface) slot.afterErase(slot.surface);
    }
    try {
      disposeAll([...tenantsOfLayers.get(surface)!].reverse());
    } finally {
      window[Symbol.dispose]();
      flush.show();
    }
    flush.throwError();
  }
}
