// What menus, forms and tables have in common.
import type { Attribute, TerminalEvent, Window } from "../../mod.ts";
import type { Outcome, RunOptions } from "../../src/menu.ts";
import { type Members, same, type Type } from "./exact.ts";

export interface Widget<Result> {
  readonly window: Window;
  draw(): void;
  handle(event: TerminalEvent): Outcome<Result>;
  run(options?: RunOptions): Promise<Result | null>;
  [Symbol.dispose](): void;
}

export type Styles<Names extends string> = { readonly [Name in Names]?: Attribute };

same<Members<RunOptions, { signal?: AbortSignal; onResize?: () => void }>>();
same<
  Type<
    Outcome<Date>,
    | { readonly status: "submitted"; readonly value: Date }
    | { readonly status: "canceled" | "handled" | "ignored" }
  >
>();
