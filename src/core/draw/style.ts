/**
 * Colours and attributes by name, without numbering pairs.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { arity, bits, type Flag, flag, intBetween, options, wrongType } from "../arguments.ts";
import {
  A_BLINK,
  A_BOLD,
  A_CHARTEXT,
  A_COLOR,
  A_DIM,
  A_INVIS,
  A_ITALIC,
  A_REVERSE,
  A_STANDOUT,
  A_UNDERLINE,
} from "../constants/attributes.ts";
import type { PairTable } from "../state/pairs.ts";
import { TRUE_COLOR } from "../state/palette.ts";
import type { ScreenState } from "../state/screen_state.ts";

/** The terminal's own colours, which follow the user's theme. `"gray"` is `"brightBlack"`. */
export type ColorName =
  | "default"
  | "black"
  | "red"
  | "green"
  | "yellow"
  | "blue"
  | "magenta"
  | "cyan"
  | "white"
  | "gray"
  | "grey"
  | "brightBlack"
  | "brightRed"
  | "brightGreen"
  | "brightYellow"
  | "brightBlue"
  | "brightMagenta"
  | "brightCyan"
  | "brightWhite";

/** A name, an index into xterm's 256 colours (-1 for the default), or `"#rrggbb"` or `"#rgb"`. */
export type Color = ColorName | number | `#${string}`;

/** What {@linkcode style} takes. Anything left out is off, or the default colour. */
export interface StyleOptions {
  /** The colour of the text. */
  fg?: Color;
  /** The background colour. */
  bg?: Color;
  /** `A_BOLD`. */
  bold?: Flag;
  /** `A_DIM`. */
  dim?: Flag;
  /** `A_ITALIC`. */
  italic?: Flag;
  /** `A_UNDERLINE`. */
  underline?: Flag;
  /** `A_BLINK`. */
  blink?: Flag;
  /** `A_REVERSE`. */
  reverse?: Flag;
  /** `A_STANDOUT`. */
  standout?: Flag;
  /** `A_INVIS`. */
  invisible?: Flag;
  /** Further `A_*` attributes, without a colour pair. */
  attr?: number;
}

export const ATTRIBUTE_NAMES = {
  bold: A_BOLD,
  dim: A_DIM,
  italic: A_ITALIC,
  underline: A_UNDERLINE,
  blink: A_BLINK,
  reverse: A_REVERSE,
  standout: A_STANDOUT,
  invisible: A_INVIS,
} as const;

const BASIC_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** Returns -1 for the default colour, an index from 0 to 255, or `TRUE_COLOR` joined with RGB. */
function parseColor(value: unknown): number {
  if (value === undefined || value === "default") return -1;
  if (typeof value === "number") return intBetween("style", "a colour index", value, -1, 255);
  if (typeof value !== "string") {
    throw wrongType("style", "a colour's name, index or #rrggbb", value);
  }
  if (/^#([\da-f]{3}){1,2}$/i.test(value)) {
    const digits = value.length === 4 ? value.slice(1).replace(/./g, "$&$&") : value.slice(1);
    return TRUE_COLOR | parseInt(digits, 16);
  }
  const name = value.toLowerCase().replace(/^gr[ae]y$/, "brightblack");
  const index = BASIC_NAMES.indexOf(name.replace(/^bright/, ""));
  if (index >= 0) return name.startsWith("bright") ? index + 8 : index;
  throw new RangeError(
    `style(): unknown colour ${quote(value)}; use ${BASIC_NAMES.join(", ")}, gray, ` +
      "one of them as in brightRed, an index from 0 to 255, or #rrggbb",
  );
}

/** The attributes and colours inside a {@linkcode Style}. It caches the colour pair it last used. */
export class ParsedStyle {
  #table: PairTable | null = null;
  #generation = 0;
  #pair = 0;

  constructor(readonly attrs: number, readonly fg: number, readonly bg: number) {}

  get hasColor(): boolean {
    return this.fg >= 0 || this.bg >= 0;
  }

  /** The style's colour pair on a screen. Starts colour and allocates the pair if need be. */
  pairOn(screen: ScreenState): number {
    if (!this.hasColor) return 0;
    const table = screen.startColors();
    if (table === this.#table && table.generation === this.#generation) return this.#pair;
    const { palette, pairCount, plainStyles } = table;
    this.#pair = plainStyles || pairCount === 0
      ? 0
      : table.forStyle(palette.resolveText(this.fg, this.bg), palette.resolve(this.bg));
    this.#table = table;
    this.#generation = table.generation;
    return this.#pair;
  }
}

// `Style` has a private constructor and a private field. Its static block defines the two functions
// below, which give the library access to them. `creating` carries the constructor's argument.
let creating: ParsedStyle | undefined;
let createStyle: (parsed: ParsedStyle) => Style;
let parsedStyleOf: (value: unknown) => ParsedStyle | null;

/**
 * Colours and attributes from {@linkcode style}. It can be given wherever an attribute can.
 *
 * ```ts
 * import { type Style, style } from "@deno-curses/curses";
 *
 * export function styleOfLoad(load: number): Style {
 *   return load > 1 ? style({ fg: "red", bold: true }) : style({ fg: "green" });
 * }
 * ```
 */
export class Style {
  readonly #parsed: ParsedStyle;

  static {
    createStyle = (parsed) => {
      creating = parsed;
      return new Style();
    };
    parsedStyleOf = (value) =>
      typeof value === "object" && value !== null && #parsed in value ? value.#parsed : null;
  }

  private constructor() {
    if (!creating) throw new TypeError("Use style() to create a Style");
    this.#parsed = creating;
    creating = undefined;
  }

  /** Throws `TypeError`: a style does not fit in a number, so `|` would lose its colours. */
  valueOf(): never {
    throw new TypeError(
      "A Style cannot be combined with |; pass the attributes to style() instead",
    );
  }
}

export { createStyle, parsedStyleOf };

/**
 * Describes how text looks. A style belongs to no screen, so it can be a constant. The first time that
 * text is drawn with it, it gets a colour pair, and calls `start_color` if need be.
 *
 * `#rrggbb` is exact under `COLORTERM=truecolor` and on a direct-colour terminal. Elsewhere the
 * nearest colour is used. With no colours, or with `NO_COLOR` set, only the attributes are used. When
 * the terminal has no free pair, a new style shares the most similar pair in use, so that nothing
 * already drawn changes colour.
 *
 * ```ts
 * import { style, wrapper } from "@deno-curses/curses";
 *
 * const warning = style({ fg: "#ff8800", bold: true });
 * wrapper((stdscr) => {
 *   stdscr.addstr(0, 0, "Disk almost full", warning);
 *   stdscr.getch();
 * });
 * ```
 */
export function style(description?: StyleOptions): Style {
  arity("style", arguments.length, 0, 1);
  const { fg, bg, attr = 0, ...flags } = options("style", description);
  let attrs = bits("style", attr);
  if (attrs & (A_COLOR | A_CHARTEXT)) {
    throw new RangeError(
      "style(): attr holds a colour pair or a character; give colours as fg and bg",
    );
  }
  for (const [name, value] of Object.entries(flags)) {
    if (!Object.hasOwn(ATTRIBUTE_NAMES, name)) {
      throw new TypeError(
        `style(): unknown option ${quote(name)}; use fg, bg, ${
          Object.keys(ATTRIBUTE_NAMES).join(", ")
        } or attr`,
      );
    }
    if (value !== undefined && flag("style", value)) {
      attrs |= ATTRIBUTE_NAMES[name as keyof typeof ATTRIBUTE_NAMES];
    }
  }
  return createStyle(new ParsedStyle(attrs, parseColor(fg), parseColor(bg)));
}
