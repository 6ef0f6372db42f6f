/**
 * The state behind a `Window`.
 * @module
 */

import { localeEncoding } from "../../../ffi/system/locale.ts";
import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { unlist, withListed } from "../../../ffi/curses/window_list.ts";
import { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { select } from "./current.ts";
import type { ScreenState } from "./screen_state.ts";

/** A stack for `syncDown`. Every refresh calls that, so it must not allocate one. */
const lineage: Surface[] = [];

/** One ncurses `WINDOW`. It holds no reference to its `Window`, which can therefore be collected. */
export class Surface {
  readonly memory: WindowMemory;
  children: Set<Surface> | null = null;
  /** How many ancestors it has. */
  readonly depth: number;
  /** The window whose cells it uses: its furthest ancestor, or itself. */
  readonly root: Surface;
  freed = false;
  encoding: string;
  /** `immedok`. ncurses' own would refresh from inside C, without the checks in display/stage.ts. */
  immediate = false;
  /** `syncok`. */
  syncs = false;
  /** The bytes of a character that `addch` is being given one at a time, and where it will go. */
  partial: { bytes: number[]; y: number; x: number } | null = null;
  #hooks: Set<() => void> | null = null;
  #pads: Surface[] | undefined;

  /** Takes over the window that ncurses made last, whose screen must be selected. */
  constructor(
    readonly screen: ScreenState,
    pointer: Deno.PointerObject,
    readonly parent: Surface | null,
  ) {
    unlist(pointer);
    this.memory = new WindowMemory(pointer);
    this.depth = parent ? parent.depth + 1 : 0;
    this.root = parent?.root ?? this;
    this.encoding = parent?.encoding ?? localeEncoding();
    screen.surfaces.add(this);
    if (parent) {
      parent.children ??= new Set();
      parent.children.add(this);
    }
  }

  /** Whether this is a window that lives as long as its screen. */
  get belongsToScreen(): boolean {
    const { stdscr, curscr, size: { rippedLines } } = this.screen;
    return this === stdscr || this === curscr ||
      rippedLines.some((rippedLine) => rippedLine.surface === this);
  }

  /** Whether it is `other`, or a subwindow of that at any depth. */
  isWithin(other: Surface): boolean {
    let above = this.parent;
    while (above && above.depth > other.depth) above = above.parent;
    return this === other || above === other;
  }

  /** This window and all below it, parents first. */
  family(): Surface[] {
    const members: Surface[] = [this];
    for (const member of members) for (const child of member.children ?? []) members.push(child);
    return members;
  }

  /** `wsyncdown`, which by itself recurses to the root, and so can overflow C's stack. */
  syncDown(): void {
    if (this.parent) lineage.push(this);
    for (let above = this.parent; above?.parent; above = above.parent) lineage.push(above);
    while (lineage.length > 0) {
      const member = lineage.pop()!;
      member.memory.touchLike(member.parent!.memory);
    }
  }

  touchAll(): void {
    const { memory } = this;
    for (let y = 0; y < memory.lines; y++) memory.setChanged(y, 0, memory.cols - 1);
  }

  untouchAll(): void {
    ncurses.wtouchln(this.memory.pointer, 0, this.memory.lines, 0);
  }

  /** Calls `hook` just before the window is freed, say to take its panels off the stack. */
  onFree(hook: () => void): void {
    this.#hooks ??= new Set();
    this.#hooks.add(hook);
  }

  offFree(hook: () => void): void {
    this.#hooks?.delete(hook);
  }

  /** Has a pad that may hold this window's cells freed just after it. Make the pad after the window. */
  own(pad: Surface): Surface {
    this.#pads ??= [];
    this.#pads.push(pad);
    return pad;
  }

  /** Frees the window, its children first. Nothing on the screen changes. */
  free(): void {
    if (this.freed) return;
    for (const member of this.family().reverse()) {
      const { memory, screen } = member;
      member.#hooks?.forEach((cleanUp) => cleanUp());
      member.freed = true;
      member.parent?.children?.delete(member);
      screen.surfaces.delete(member);
      select(screen);
      memory.prepareToFree();
      memory.release();
      withListed([memory.pointer], () => ncurses.delwin(memory.pointer));
      member.#pads?.forEach((pad) => pad.free());
    }
  }
}
