/**
 * What has become of the picture that a window's occupant paints: its states, and what changes them.
 * @module
 */

/**
 * - `stale`: the occupant has changed, and the next flush paints it.
 * - `painting`: it is being painted. A widget of the program's own may erase its window meanwhile.
 * - `painted`: it is in the window's cells.
 * - `failed`: a callback threw as it was painted. Only a change or a resize tries again.
 * - `erased`: the program has just erased it, and may be about to draw it again.
 * - `gone`: it was still erased at a flush, so the user has seen that it is not there.
 * - `replaced`: another window's occupant has painted over it, and is still there.
 */
export type Picture = "stale" | "painting" | "painted" | "failed" | "erased" | "gone" | "replaced";

export type PictureEvent =
  /** The program has changed the occupant, or given it the window. */
  | "change"
  /** Something else that shows in the picture has changed, such as the focus. */
  | "mark"
  | "paint"
  | "finish"
  | "fail"
  /** The occupant has given up the window. Its last picture stays. */
  | "release"
  | "erase"
  | "flush"
  /** Another window's occupant paints over it; and has gone again. */
  | "replace"
  | "uncover";

/** For each event, the state that it leads to, and those that it leads from. It leaves any other alone. */
const TRANSITIONS: Record<PictureEvent, { from: readonly Picture[] | "any"; to: Picture }> = {
  change: { from: "any", to: "stale" },
  mark: { from: ["painted"], to: "stale" },
  paint: { from: "any", to: "painting" },
  finish: { from: "any", to: "painted" },
  fail: { from: "any", to: "failed" },
  release: { from: ["stale"], to: "painted" },
  erase: { from: ["stale", "painted", "failed"], to: "erased" },
  flush: { from: ["erased"], to: "gone" },
  replace: { from: "any", to: "replaced" },
  uncover: { from: ["replaced"], to: "gone" },
};

export function pictureAfter(picture: Picture, event: PictureEvent): Picture {
  const { from, to } = TRANSITIONS[event];
  return from === "any" || from.includes(picture) ? to : picture;
}

/** Whether the program has left a picture in its window. */
export function isThere(picture: Picture): boolean {
  return picture !== "erased" && picture !== "gone" && picture !== "replaced";
}
