// Window, Pad and Screen.
import type * as curses from "../../mod.ts";
import type { Attribute, Character, Flag, Pad, Screen, Text, Window } from "../../mod.ts";
import { type Each, type Members, same, type Type } from "./exact.ts";

type Pair = readonly [number, number];
type Six = [number, number, number, number, number, number];
type Four = [Character?, Character?, Character?, Character?];

/** A method that acts at the cursor, or at a position that is given first. */
type At<Args extends unknown[], Result = void> = {
  (...args: Args): Result;
  (y: number, x: number, ...args: Args): Result;
};

interface Drawing
  extends
    Each<"addch" | "insch", At<[ch: Character, attr?: Attribute]>>,
    Each<"addstr" | "insstr", At<[text: Text, attr?: Attribute]>>,
    Each<"addnstr" | "insnstr", At<[text: Text, n: number, attr?: Attribute]>>,
    Each<"hline" | "vline", At<[ch: Character, n: number, attr?: Attribute]>>,
    Each<"echochar" | "bkgd" | "bkgdset", (ch: Character, attr?: Attribute) => void>,
    Each<"erase" | "clear" | "clrtoeol" | "clrtobot" | "deleteln" | "insertln", () => void> {
  drawText(y: number, x: number, text: string, options?: curses.DrawTextOptions): number;
  border(...characters: [...sides: Four, ...corners: Four]): void;
  box(): void;
  box(vertical: Character, horizontal: Character): void;
  delch: At<[]>;
  insdelln(nlines: number): void;
  scroll(lines?: number): void;
  setscrreg(top: number, bottom: number): void;
  getscrreg(): Pair;
  encoding: string;
}

interface Attributes
  extends
    Each<`attr${"on" | "off" | "set" | "_on" | "_off"}`, (attr: Attribute) => void>,
    Each<"standout" | "standend", () => void> {
  attr_set(attr: Attribute, pair?: number): void;
  attr_get(): Pair;
  getattrs(): number;
  color_set(pair: number): void;
  chgat(attr: Attribute): void;
  chgat(num: number, attr: Attribute): void;
  chgat(y: number, x: number, attr: Attribute): void;
  chgat(y: number, x: number, num: number, attr: Attribute): void;
}

interface Cells extends Each<"instr" | "in_wstr", At<[n?: number], string>> {
  inch: At<[], number>;
  in_wch: At<[], curses.complexchar>;
  in_wchstr: At<[n?: number], curses.complexstr>;
  getbkgd(): number;
  getbkgrnd(): curses.complexchar;
  putwin(): Uint8Array;
  putwin(file: curses.SyncWriter): void;
}

interface Input extends Each<"getstr" | "get_wstr", At<[n?: number], string>> {
  getch: At<[], number>;
  get_wch: At<[], string | number>;
  getkey: At<[], string>;
  getchAsync(options?: curses.AbortOptions): Promise<number>;
  nextEvent(options?: curses.NextEventOptions): Promise<curses.TerminalEvent | null>;
  events(options?: curses.AbortOptions): AsyncGenerator<curses.TerminalEvent, void, undefined>;
  timeout(delay: number): void;
  getdelay(): number;
  enclose(y: number, x: number): boolean;
  mouse_trafo(y: number, x: number, to_screen: Flag): Pair | null;
}

type Child<Self> = {
  (begin_y: number, begin_x: number): Self;
  (nlines: number, ncols: number, begin_y: number, begin_x: number): Self;
};
type Copy = { (destination: Window): void; (destination: Window, ...area: Six): void };

interface Geometry<Self>
  extends
    Each<"move" | "mvwin" | "mvderwin" | "resize", (y: number, x: number) => void>,
    Each<`get${"" | "max" | "beg" | "par"}yx`, () => Pair>,
    Each<"derwin" | "subwin" | "subpad", Child<Self>>,
    Each<"overlay" | "overwrite", Copy> {
  copywin(destination: Window, ...rest: [...area: Six, overlay: Flag]): void;
  dupwin(): Self;
  getparent(): Self | null;
  use<A extends unknown[], R>(fn: (window: Self, ...args: A) => R, ...args: A): R;
  delwin(): void;
  [Symbol.dispose](): void;
}

interface Touching
  extends
    Each<"touchwin" | "untouchwin" | "redrawwin" | "syncup" | "syncdown" | "cursyncup", () => void>,
    Each<"redrawln" | "garbagedlines", (first: number, count: number) => void> {
  touchline(start: number, count: number, changed?: Flag): void;
  is_linetouched(line: number): boolean;
}

type Option =
  | `${"sync" | "immed" | "leave" | "scroll" | "idl" | "idc"}ok`
  | "keypad"
  | "nodelay"
  | "notimeout";

type Methods<Self, Refresh> =
  & Drawing
  & Attributes
  & Cells
  & Input
  & Geometry<Self>
  & Touching
  & Each<"refresh" | "noutrefresh", Refresh>
  & Each<Option | "clearok", (on: Flag) => void>
  & Each<`is_${Option | "cleared" | "pad" | "subwin" | "wintouched"}`, () => boolean>;

same<Members<Window, Methods<Window, (...none: never[]) => void>>>();
same<Members<Pad, Methods<Pad, (...view: Six) => void>>>();

same<Members<Screen<null>, ScreenOf<null>>>();
same<Members<Screen, ScreenOf<Window>>>();
interface ScreenOf<S extends Window | null> {
  readonly stdscr: S;
  use<A extends unknown[], R>(fn: (screen: Screen<S>, ...args: A) => R, ...args: A): R;
  setTitle(text: string): void;
  copy(text: string): void;
  close(): void;
  [Symbol.dispose](): void;
}

same<Members<curses.ScreenOptions, ScreenOptions>>();
type Reports = "mouse" | "paste" | "focus" | "enhancedKeys";
interface ScreenOptions
  extends Partial<Each<Reports | "tty" | "signals" | "cursor" | "capture", Flag>> {
  term?: string;
}

type Standard = typeof Deno.stdin | typeof Deno.stdout | typeof Deno.stderr;
type Descriptor = number | { readonly fd: number } | Standard & { readonly seek?: never };
same<Type<curses.FileArgument, Descriptor | string | null>>();
same<Members<curses.SyncReader, { readSync(buffer: Uint8Array): number | null }>>();
same<Members<curses.SyncWriter, { writeSync(bytes: Uint8Array): number }>>();
