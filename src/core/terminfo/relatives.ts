/**
 * Which types can stand in for a terminal whose own description is not installed.
 * @module
 */

import { BUILT_IN_TYPE } from "./built_in.ts";

const SCREEN = ["screen-256color", "screen"];

/**
 * The families, by the first word of a name, each with its nearest relatives first. All of them
 * understand what the built-in description sends.
 */
const FAMILIES: ReadonlyMap<string, readonly string[]> = new Map(Object.entries({
  tmux: ["tmux-256color", "tmux", ...SCREEN],
  screen: SCREEN,
  rxvt: ["rxvt-unicode-256color", "rxvt-256color", "rxvt"],
  putty: ["putty-256color", "putty"],
  st: ["st-256color"],
  linux: ["linux"],
  gnome: ["vte-256color"],
  ...Object.fromEntries(
    ("xterm alacritty contour foot ghostty iterm iterm2 kitty konsole mintty mlterm nsterm rio " +
      "terminator terminology vscode vte wezterm").split(" ").map((family) => [family, []]),
  ),
}));

/** A name that asks for fewer than 256 colours. */
const PLAIN = /-(m|mono|\d{0,2}color)(-|$)/;

/** The types to try in place of `term`, the nearest first; none unless its family is known. */
export function relativesOf(term: string): string[] {
  const words = term.split("-"), family = words[0].toLowerCase().split(/[.+]/)[0];
  const others = FAMILIES.get(family);
  if (!others) return [];
  // "rxvt-unicode-256color" leads to "rxvt-unicode". The bare "xterm" or "screen" has just 8 colours.
  const shorter = words.map((_, i) => words.slice(0, -i).join("-")).slice(1, -1);
  const bare = PLAIN.test(term) || family !== "xterm" && !others.includes(family) ? [family] : [];
  // kitty and Ghostty call themselves "xterm-kitty" and "xterm-ghostty", and ncurses does not.
  const renamed = family === "xterm" && FAMILIES.has(words[1]) ? [words[1]] : [];
  const all = new Set([...shorter, ...renamed, ...bare, ...others, BUILT_IN_TYPE]);
  all.delete(term);
  return [...all];
}
