/**
 * Module functions that load windows and save and load whole screens.
 * @module
 */

import { closeDescriptor, openPath, readSome, writeAll } from "../../../ffi/system/descriptors.ts";
import { stringWithoutNul } from "../arguments.ts";
import { erase } from "../draw/edit.ts";
import { copyArea } from "../draw/geometry.ts";
import { build, parse, type SyncReader } from "../dump/read.ts";
import { serialize } from "../dump/write.ts";
import { withSystem } from "../errors.ts";
import { useCurrent } from "../state/current.ts";
import type { Surface } from "../state/surface.ts";
import { type Window, wrapSurface } from "./window.ts";

/**
 * Makes a window from what `putwin` wrote, here or in Python or C: the bytes, or anything with
 * `readSync`, which is read no further than the dump's end. A pad's dump gives a `Pad`. A damaged
 * dump throws `CursesError`.
 */
export function getwin(file: Uint8Array | SyncReader): Window {
  useCurrent("getwin", arguments.length, 1);
  const dump = parse("getwin", file);
  // Looked up again, because readSync may have done anything.
  return wrapSurface(build(dump, useCurrent("getwin", 1, 1)));
}

/** Files are opened by the C library, as ncurses would open them, so `--allow-ffi` is enough. */
function withFile<T>(
  name: string,
  filename: unknown,
  mode: "read" | "create",
  fn: (fd: number) => T,
): T {
  const path = stringWithoutNul(name, filename);
  return withSystem(name, path, () => {
    const fd = openPath(path, mode);
    try {
      return fn(fd);
    } finally {
      closeDescriptor(fd);
    }
  });
}

/** Saves the screen, as refreshes have left it, to a file. */
export function scr_dump(filename: string): void {
  const screen = useCurrent("scr_dump", arguments.length, 1);
  const dump = serialize(screen.newscr);
  withFile("scr_dump", filename, "create", (fd) => writeAll(fd, dump));
}

/** Loads a dump into windows of the screen's own, cut or padded to their size. */
function load(name: string, filename: string, targets: Surface[]): void {
  const dump = withFile(name, filename, "read", (fd) =>
    parse(name, {
      readSync(buffer: Uint8Array): number {
        let count;
        while ((count = readSome(fd, buffer)) < 0);
        return count;
      },
    }));
  const source = build(dump, targets[0].screen);
  for (const target of targets) {
    const { memory } = target;
    const [lines, cols] = [Math.min(memory.lines, dump.lines), Math.min(memory.cols, dump.cols)];
    erase(target);
    copyArea(name, source, target, [0, 0, 0, 0, lines - 1, cols - 1], false);
    for (let y = 0; y < lines; y++) memory.repair(y, 0, cols - 1);
    memory.move(source.memory.y, source.memory.x);
  }
  source.free();
}

/** Has the next `doupdate` show a screen that {@linkcode scr_dump} saved. */
export function scr_restore(filename: string): void {
  load("scr_restore", filename, [useCurrent("scr_restore", arguments.length, 1).newscr]);
}

/** Tells curses that the terminal already shows a saved screen, so that it sends only differences. */
export function scr_init(filename: string): void {
  load("scr_init", filename, [useCurrent("scr_init", arguments.length, 1).curscr]);
}

/** {@linkcode scr_restore} and {@linkcode scr_init} together. */
export function scr_set(filename: string): void {
  const { curscr, newscr } = useCurrent("scr_set", arguments.length, 1);
  load("scr_set", filename, [curscr, newscr]);
}
