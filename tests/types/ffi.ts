// ./ffi. The C compiler checks each row of the tables, in package/ffi_test.ts. This file checks the
// step from a row to a TypeScript signature.
import type * as ffi from "../../ffi/mod.ts";
import type { Functions, Signature, Variadic } from "../../ffi/mod.ts";
import { type Constants, type Each, type Exports, type Members, same, type Type } from "./exact.ts";

type Ffi = typeof ffi;
type Pointer = Deno.PointerValue;
type Memory = ArrayBufferView | null;
type Tables =
  | `${"NCURSES" | "PANEL" | "MENU" | "FORM"}_FUNCTIONS`
  | "ATTRIBUTES"
  | "INPUT"
  | "OUTPUT"
  | "SCREENS"
  | "SCREEN_POINTER"
  | "TERMINFO"
  | "WINDOWS";

same<Exports<typeof ffi, Module>>();
interface Module
  extends
    Constants<Ffi, Tables, Record<string, Signature>>,
    Constants<Ffi, `${"NCURSES" | "FORM"}_VARIABLES`, Record<string, string>>,
    Constants<Ffi, "CCHAR_T" | "MEVENT" | "WINDOW_STRUCT", { size: number }> {
  ncurses: Functions<Ffi["NCURSES_FUNCTIONS"]>;
  panel: Functions<Ffi["PANEL_FUNCTIONS"]>;
  menu: Functions<Ffi["MENU_FUNCTIONS"]>;
  form: Functions<Ffi["FORM_FUNCTIONS"]>;
  ncursesVariable(name: keyof Ffi["NCURSES_VARIABLES"]): Deno.PointerObject;
  formVariable(name: keyof Ffi["FORM_VARIABLES"]): Deno.PointerObject;
  hasSymbol(name: string): boolean;
  libraryInfo(): ffi.LibraryInfo;
  cString(text: string | Uint8Array): Uint8Array;
  readString(pointer: Pointer): string | null;
}

same<
  Members<ffi.LibraryInfo, Readonly<{ path: string; version: string; extendedColors: boolean }>>
>();

same<Members<ffi.Arguments, Arguments>>();
interface Arguments
  extends Each<"i8" | "i16" | "i32" | "u32", number>, Each<"isize" | "usize", bigint> {
  bool: boolean;
  buffer: Memory;
  pointer: Pointer;
}

type CType = keyof Arguments;
same<Type<Signature, readonly [readonly (CType | "...")[], Exclude<CType, "buffer"> | "void"]>>();
same<Type<Variadic, number | bigint | ArrayBufferView | Pointer>>();
same<Type<ffi.ArgumentList<readonly ["bool", "usize", "..."]>, [boolean, bigint, ...Variadic[]]>>();
same<
  Type<Functions<{ f: readonly [readonly ["i8"], "void"] }>, { readonly f: (a: number) => void }>
>();

type Raw = Ffi["ncurses"];
same<Type<Raw["newwin"], (lines: number, cols: number, y: number, x: number) => Pointer>>();
same<Type<Raw["wprintw"], (win: Pointer, format: Memory, ...rest: Variadic[]) => number>>();
same<Type<Raw["immedok"], (win: Pointer, on: boolean) => void>>();
same<Type<Ffi["panel"]["new_panel"], (win: Pointer) => Pointer>>();
same<Type<Ffi["menu"]["item_value"], (item: Pointer) => boolean>>();
same<Type<Ffi["form"]["form_driver"], (form: Pointer, request: number) => number>>();
