/**
 * Keeps our windows off ncurses' list of windows.
 *
 * Up to 6.4, ncurses has one list for all screens. `resize_term` resizes everything on it and gives up
 * half-way on a subwindow that does not fit, `delscreen` frees everything on it, and `delwin` and
 * `wresize` walk all of it. So each window is taken off when it is made, and is put back only for a
 * call that must find it there.
 *
 * Later versions have a list for each screen, so a window's screen must be selected for these calls.
 *
 * The list's head is private. A new pad always becomes the head, though, and its link can be set.
 * Where the links are not found as expected, windows simply stay listed.
 * @module
 */

import { ncurses } from "./ncurses.ts";

/** A list node is the link to the next node, a `SCREEN *`, and then the `WINDOW`. */
const NODE_HEADER = 16;

function nodeOf(window: Deno.PointerObject): bigint {
  return Deno.UnsafePointer.value(window) - BigInt(NODE_HEADER);
}

function linkOf(window: Deno.PointerObject): BigUint64Array {
  const node = Deno.UnsafePointer.offset(window, -NODE_HEADER)!;
  return new BigUint64Array(Deno.UnsafePointerView.getArrayBuffer(node, 8));
}

let linksFound = false;

function withHead<T>(fn: (link: BigUint64Array) => T): T {
  const head = ncurses.newpad(1, 1)!;
  try {
    return fn(linkOf(head));
  } finally {
    ncurses.delwin(head);
  }
}

/** Takes the most recently made window off the list. */
export function unlist(window: Deno.PointerObject): void {
  withHead((link) => {
    if (link[0] !== nodeOf(window)) return;
    linksFound = true;
    link[0] = linkOf(window)[0];
  });
}

/** Runs `fn` while the list holds `windows` and no others. */
export function withListed<T>(windows: readonly Deno.PointerObject[], fn: () => T): T {
  if (!linksFound) return fn();
  return withHead((head) => {
    const others = head[0];
    let link = head;
    for (const window of windows) {
      link[0] = nodeOf(window);
      link = linkOf(window);
    }
    link[0] = 0n;
    try {
      return fn();
    } finally {
      head[0] = others;
    }
  });
}

/** Whether the list is known to be empty, so that `delscreen` would free nothing of another's. */
export function nothingListed(): boolean {
  return linksFound && withHead((link) => link[0] === 0n);
}
