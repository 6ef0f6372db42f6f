// The main entry point's small types: text, styles, events and errors.
import type * as curses from "../../mod.ts";
import type { Attribute, Color, complexchar, complexstr, Flag } from "../../mod.ts";
import { type Each, type Members, same, type Type } from "./exact.ts";

same<Type<Flag, boolean | 0 | 1>>();
same<Type<Attribute, number | curses.Style>>();
same<Type<curses.Character, number | string | Uint8Array | complexchar>>();
same<Type<curses.Text, string | Uint8Array | complexstr>>();

same<Members<curses.DrawTextOptions, DrawTextOptions>>();
interface DrawTextOptions {
  attr?: Attribute;
  width?: number;
  align?: "left" | "center" | "right";
  ellipsis?: boolean | string;
  ansi?: Flag;
}
same<Members<curses.TextWidthOptions, { ansi?: Flag }>>();
same<Members<curses.WrapTextOptions, { ansi?: Flag }>>();

interface Cells {
  readonly text: string;
  equals(other: unknown): boolean;
  toString(): string;
}
same<Members<complexchar, Cells & { readonly attr: number; readonly pair: number }>>();
same<Members<complexstr, Run>>();
interface Run extends Cells, Iterable<complexchar> {
  readonly length: number;
  readonly [index: number]: complexchar;
  at(index: number): complexchar | undefined;
  slice(start?: number, end?: number): complexstr;
  concat(...others: complexstr[]): complexstr;
}

type Maker<From, Made> = {
  (from: From, attr?: Attribute, pair?: number): Made;
  new (from: From, attr?: Attribute, pair?: number): Made;
  readonly prototype: Made;
};
same<Type<curses.ComplexcharConstructor, Maker<string, complexchar>>>();
type RunSource = string | Iterable<complexchar | string>;
same<Type<curses.ComplexstrConstructor, Maker<RunSource, complexstr>>>();

type Hue = "black" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan" | "white";
export type Effect =
  | "bold"
  | "dim"
  | "italic"
  | "underline"
  | "blink"
  | "reverse"
  | "standout"
  | "invisible";
same<Type<curses.ColorName, Hue | `bright${Capitalize<Hue>}` | "default" | "gray" | "grey">>();
same<Type<Color, curses.ColorName | number | `#${string}`>>();
same<Members<curses.Style, { valueOf(): never }>>();
same<Members<curses.StyleOptions, StyleOptions>>();
interface StyleOptions extends Partial<Each<Effect, Flag>> {
  fg?: Color;
  bg?: Color;
  attr?: number;
}

type Modifiers = Each<"ctrlKey" | "altKey" | "shiftKey", boolean>;
type Wheel = `wheel${"Up" | "Down" | "Left" | "Right"}`;
interface Mouse extends Modifiers {
  type: "mouse";
  y: number;
  x: number;
  action: "press" | "release" | "drag" | "move" | "wheel";
  button: curses.MouseButton;
}
same<Members<curses.Modifiers, Readonly<Modifiers>>>();
same<Members<curses.KeyEvent, Readonly<Modifiers & { type: "key"; key: string }>>>();
same<Members<curses.MouseEvent, Readonly<Mouse>>>();
same<Members<curses.PasteEvent, Readonly<{ type: "paste"; text: string }>>>();
same<Members<curses.ResizeEvent, Readonly<{ type: "resize"; lines: number; cols: number }>>>();
same<Members<curses.FocusEvent, Readonly<{ type: "focus"; focused: boolean }>>>();
same<Type<curses.MouseButton, "none" | "left" | "middle" | "right" | "back" | "forward" | Wheel>>();
same<
  Type<
    curses.TerminalEvent,
    curses.KeyEvent | curses.MouseEvent | curses.PasteEvent | curses.ResizeEvent | curses.FocusEvent
  >
>();
same<Members<curses.AbortOptions, { signal?: AbortSignal }>>();
same<Members<curses.NextEventOptions, { signal?: AbortSignal; timeout?: number }>>();

same<Members<curses.KeyboardInterrupt, Error>>();
same<Members<curses.CursesError, Error & { readonly functionName: string | null }>>();
same<
  Type<
    ConstructorParameters<typeof curses.CursesError>,
    [message?: string, options?: { functionName?: string; cause?: unknown }]
  >
>();

same<Members<curses.NcursesVersion, Version>>();
interface Version extends Iterable<number>, Readonly<Each<"major" | "minor" | "patch", number>> {
  readonly [index: number]: number;
}
