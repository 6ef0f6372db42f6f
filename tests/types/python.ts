// The modules that Python has too: ./ascii, ./panel and ./textpad.
import type { AbortOptions, complexchar, CursesError, Flag, Window } from "../../mod.ts";
import type * as ascii from "../../src/ascii.ts";
import type * as panel from "../../src/panel.ts";
import type { Panel } from "../../src/panel.ts";
import type * as textpad from "../../src/textpad.ts";
import type { Textbox, TextboxOptions, Validator } from "../../src/textpad.ts";
import { type Constants, type Each, type Exports, type Members, same, type Type } from "./exact.ts";

type Key = number | string;
type Character = number | string | complexchar;

type Letters = "alnum" | "alpha" | "lower" | "upper" | "digit" | "xdigit" | "punct";
type Ranges = "ascii" | "blank" | "space" | "cntrl" | "ctrl" | "graph" | "print" | "meta";
same<Exports<typeof ascii, Ascii & Constants<typeof ascii, Uppercase<string>, number>>>();
interface Ascii
  extends
    Each<`is${Letters | Ranges}`, (c: Character) => boolean>,
    Each<"ascii" | "ctrl" | "alt", { (c: number): number; (c: string | complexchar): string }> {
  unctrl(c: Character): string;
  controlnames: readonly string[];
}

same<Exports<typeof panel, PanelModule>>();
interface PanelModule extends Each<"top_panel" | "bottom_panel", () => Panel | null> {
  new_panel(win: Window): Panel;
  update_panels(): void;
  Panel: typeof Panel;
  error: typeof CursesError;
  version: "1.0";
}

same<Members<Panel, PanelMembers>>();
interface PanelMembers
  extends
    Each<"above" | "below", () => Panel | null>,
    Each<"top" | "bottom" | "show" | "hide", () => void> {
  hidden(): boolean;
  move(y: number, x: number): void;
  replace(win: Window): void;
  window(): Window;
  set_userptr(value: unknown): void;
  userptr(): unknown;
  [Symbol.dispose](): void;
}

same<Exports<typeof textpad, TextpadModule>>();
interface TextpadModule {
  rectangle(win: Window, uly: number, ulx: number, lry: number, lrx: number): void;
  Textbox: typeof Textbox;
}

same<Type<ConstructorParameters<typeof Textbox>, [win: Window, options?: TextboxOptions]>>();
same<Members<TextboxOptions, { insert_mode?: Flag }>>();
same<Type<Validator, (ch: Key) => Key | null | undefined | void>>();
same<Members<Textbox, TextboxMembers>>();
interface TextboxMembers {
  stripspaces: Flag;
  insert_mode: Flag;
  lastcmd: Key | null;
  readonly win: Window;
  readonly maxy: number;
  readonly maxx: number;
  do_command(ch: Key): 0 | 1;
  gather(): string;
  edit(validate?: Validator | null): string;
  editAsync(validate?: Validator | null, options?: AbortOptions): Promise<string>;
}
