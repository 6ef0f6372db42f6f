// ./textview and ./textarea.
import type { Flag, TerminalEvent, Window } from "../../mod.ts";
import type * as textarea from "../../src/textarea.ts";
import type * as textview from "../../src/textview.ts";
import { type Exports, type Members, same, type Type } from "./exact.ts";
import type { Widget } from "./widget.ts";

same<Exports<typeof textarea, { TextArea: typeof textarea.TextArea }>>();
same<
  Type<
    ConstructorParameters<typeof textarea.TextArea>,
    [win: Window, options?: textarea.TextAreaOptions]
  >
>();
same<Members<textarea.TextAreaOptions, AreaOptions>>();
interface AreaOptions {
  readonly value?: string;
  readonly lineNumbers?: boolean | 0 | 1;
  readonly wrap?: boolean | 0 | 1;
  readonly readOnly?: boolean | 0 | 1;
  readonly search?: string | RegExp | null;
  readonly onChange?: () => void;
}
same<Members<textarea.TextArea, Area>>();
interface Area extends Widget<string> {
  value: string;
  cursor: { readonly line: number; readonly column: number };
  lineNumbers: boolean;
  wrap: boolean;
  readOnly: boolean;
  search: string | RegExp | null;
  findNext(direction?: 1 | -1): boolean;
}

same<Exports<typeof textview, { TextView: typeof textview.TextView }>>();
same<
  Type<
    ConstructorParameters<typeof textview.TextView>,
    [win: Window, options?: textview.TextViewOptions]
  >
>();
same<Members<textview.TextViewOptions, Readonly<Options>>>();
interface Options {
  text?: string;
  ansi?: Flag;
  wrap?: Flag;
  follow?: Flag;
  maxLines?: number;
  search?: string | RegExp | null;
}

same<Members<textview.TextView, View>>();
interface View {
  readonly window: Window;
  text: string;
  readonly lineCount: number;
  topLine: number;
  wrap: boolean;
  follow: boolean;
  search: string | RegExp | null;
  findNext(direction?: 1 | -1): boolean;
  write(text: string): void;
  writable(): WritableStream<Uint8Array | string>;
  spawn(command: string | URL, options?: textview.SpawnOptions): textview.Child;
  draw(): void;
  handle(event: TerminalEvent): textview.Outcome<never>;
  run(options?: textview.RunOptions): Promise<void>;
  [Symbol.dispose](): void;
}

same<Members<textview.SpawnOptions, Readonly<SpawnOptions>>>();
interface SpawnOptions {
  args?: readonly string[];
  cwd?: string | URL;
  env?: Readonly<Record<string, string>>;
  input?: "user" | "none";
  signal?: AbortSignal;
}

same<Members<textview.Child, Child>>();
interface Child extends AsyncDisposable {
  readonly pid: number;
  readonly status: Promise<Deno.CommandStatus>;
  kill(signal?: Deno.Signal): void;
  write(text: string): void;
}
