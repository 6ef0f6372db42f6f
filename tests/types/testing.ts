// ./testing.
import type { Flag, MouseButton, Window } from "../../mod.ts";
import type * as testing from "../../src/testing.ts";
import type { CellColor, HeldKeys, MouseOptions, TestCell } from "../../src/testing.ts";
import { type Each, type Exports, type Members, same, type Type } from "./exact.ts";
import type { Effect } from "./values.ts";

same<Exports<typeof testing, Module>>();
interface Module {
  openTestTerminal(options?: testing.TestTerminalOptions): testing.TestTerminal;
  TestTerminal: typeof testing.TestTerminal;
}

same<Members<testing.TestTerminal, Terminal>>();
interface Terminal {
  readonly stdscr: Window;
  type(text: string | Uint8Array): void;
  press(key: string, modifiers?: HeldKeys): void;
  click(y: number, x: number, options?: MouseOptions): void;
  mouse(action: "press" | "drag" | "release", y: number, x: number, options?: MouseOptions): void;
  interrupt(): void;
  paste(text: string): void;
  focus(focused: Flag): void;
  resize(lines: number, cols: number): void;
  lines(): string[];
  cells(): TestCell[][];
  cell(y: number, x: number): TestCell;
  cursor(): testing.TestCursor;
  title(): string | null;
  clipboard(): string | null;
  waitFor(wanted: string | RegExp | (() => boolean), options?: { timeout?: number }): Promise<void>;
  idle(): Promise<void>;
  close(): void;
  [Symbol.dispose](): void;
}

type Held = Partial<Each<"ctrlKey" | "altKey" | "shiftKey", Flag>>;
same<Members<HeldKeys, Held>>();
same<Members<MouseOptions, Held & { button?: MouseButton }>>();
same<Members<testing.TestTerminalOptions, { lines?: number; cols?: number; term?: string }>>();
same<Members<testing.TestCursor, Readonly<{ y: number; x: number; visible: boolean }>>>();
same<Type<CellColor, number | `#${string}` | null>>();

same<Members<TestCell, Readonly<Cell>>>();
interface Cell extends Each<Effect, boolean>, Each<"width" | "attr" | "pair", number> {
  text: string;
  fg: CellColor;
  bg: CellColor;
}
