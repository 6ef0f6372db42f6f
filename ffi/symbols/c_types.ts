/**
 * C's types by name, for the symbol tables, and the TypeScript types that follow from them.
 * @module
 */

export const void_ = "void";
export const bool = "bool";
export const char = "i8";
export const short = "i16";
export const int = "i32";
export const unsigned = "u32";
export const long = "isize";
export const size_t = "usize";
export const wchar_t = "i32";

// Bit sets are unsigned in C. They are declared signed because JavaScript's bit operators give
// signed results, which Deno refuses for a "u32" parameter. The bits passed are the same.
export const chtype = "i32";
export const attr_t = "i32";
export const mmask_t = "i32";

/** A NUL-terminated `char *` argument. */
export const string = "buffer";
/** Any other argument that points at the caller's memory. */
export const array = "buffer";
/** A result that points at the library's memory. */
export const address = "pointer";
/** A `void *`. */
export const opaque = "pointer";
export const callback = "pointer";
export const va_list = "pointer";
/** C's `...`. */
export const varargs = "...";

export const FILE = "pointer";
export const WINDOW = "pointer";
export const SCREEN = "pointer";
export const TERMINAL = "pointer";
export const PANEL = "pointer";
export const MENU = "pointer";
export const ITEM = "pointer";
export const FORM = "pointer";
export const FIELD = "pointer";
export const FIELDTYPE = "pointer";

/** The JavaScript value that each C type is passed as. */
export interface Arguments {
  /** C's `bool`. */
  bool: boolean;
  /** `char`. */
  i8: number;
  /** `short`. */
  i16: number;
  /** `int`, `wchar_t`, and the bit sets `chtype`, `attr_t` and `mmask_t`. */
  i32: number;
  /** `unsigned`. */
  u32: number;
  /** `long`. */
  isize: bigint;
  /** `size_t`. */
  usize: bigint;
  /** A pointer to the caller's memory. */
  buffer: ArrayBufferView | null;
  /** A handle, a callback or a pointer to the library's memory. */
  pointer: Deno.PointerValue;
}

/** An argument in place of C's `...`. A number with a fraction is passed as a `double`. */
export type Variadic = number | bigint | ArrayBufferView | Deno.PointerValue;

/** One row of a symbol table: parameter types, then the result type. */
export type Signature = readonly [
  parameters: readonly (keyof Arguments | "...")[],
  result: Exclude<keyof Arguments, "buffer"> | "void",
];

/** The JavaScript arguments for a list of C parameter types. */
export type ArgumentList<P> = P extends readonly ["..."] ? Variadic[]
  : P extends readonly [infer Head extends keyof Arguments, ...infer Rest]
    ? [Arguments[Head], ...ArgumentList<Rest>]
  : [];

/** A symbol table as callable functions. */
export type Functions<T extends Record<string, Signature>> = {
  readonly [Name in keyof T]: (
    ...args: ArgumentList<T[Name][0]>
  ) => T[Name][1] extends keyof Arguments ? Arguments[T[Name][1]] : void;
};
