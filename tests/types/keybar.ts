import type { TerminalEvent, Window } from "../../mod.ts";
import type * as keybar from "../../src/keybar.ts";
import { KeyBar } from "../../src/keybar.ts";
import type { Drawing, Focus, Widget } from "../../src/layout.ts";
import type { Table } from "../../src/table.ts";
import type { TextView } from "../../src/textview.ts";
import { type Exports, type Members, same, type Type } from "./exact.ts";

same<Exports<typeof keybar, { KeyBar: typeof KeyBar }>>();
same<Members<keybar.KeyBar, KeyBarMembers>>();
interface KeyBarMembers {
  readonly window: Window;
  keys: readonly keybar.KeyBinding[];
  run(
    target?: Widget | Focus | Drawing | null,
    options?: keybar.KeyBarRunOptions,
  ): Promise<string | null>;
  handle(event: TerminalEvent): keybar.Outcome<keybar.KeyBinding>;
  say(text: string, options?: { readonly error?: boolean | 0 | 1 }): void;
  draw(): void;
  [Symbol.dispose](): void;
}
same<
  Type<ConstructorParameters<typeof keybar.KeyBar>, [win: Window, options: keybar.KeyBarOptions]>
>();
same<
  Members<keybar.KeyBarOptions, { readonly keys: readonly keybar.KeyBinding[] | readonly [] }>
>();
same<Members<keybar.KeyBinding, BindingMembers>>();
interface BindingMembers {
  readonly key: string | readonly string[];
  readonly label: string;
  readonly run?: () => void;
  readonly when?: () => unknown;
  readonly hint?: boolean;
}
same<
  Members<
    keybar.KeyBarRunOptions,
    keybar.RunOptions & { onError?: (error: unknown) => unknown; onEvent?: () => void }
  >
>();

declare const bar: keybar.KeyBar, table: Table<Date>, focus: Focus<Table<Date> | TextView>;
for (const target of [table, focus]) bar.run(target);

// An action can be async, and can use its own bar.
const own = new KeyBar(bar.window, {
  keys: [{ key: "y", label: "", run: () => own.say("Copied") }, {
    key: "n",
    label: "",
    run: () => bar.run(),
  }],
});
same<Type<typeof own, keybar.KeyBar>>();
await own.keys[0].run?.();
