/**
 * Turns a symbol table into functions that bind on first use.
 *
 * `Deno.dlopen` compiles a trampoline, a piece of machine code, for each symbol. Compared with
 * `Deno.UnsafeFnPointer`, that makes a call about 200 times faster and binding about 20 times slower.
 * So a function starts as a plain pointer, and gets its trampoline once it has been called often.
 * @module
 */

import type { Functions, Signature, Variadic } from "../symbols/c_types.ts";
import { CursesError } from "./error.ts";
import * as platform from "./platform.ts";
import { cString, readString } from "./strings.ts";

/** A shared library that is open, and stays so for the life of the process. */
export interface SharedObject {
  readonly path: string;
  readonly handle: Deno.PointerObject;
  /** What to call the library in an error message. */
  description: string;
  /** Gives the symbol to use for a name, where the library has that symbol. */
  preferred?: (name: string) => string;
}

type Callable = (...args: unknown[]) => unknown;

const CALLS_BEFORE_TRAMPOLINE = 128;

/** For each trampoline, the function that closes it and puts the plain pointer back. */
const trampolines: (() => void)[] = [];

let linker: Record<"dlopen" | "dlsym" | "dlerror", Callable> | undefined;

function callable(pointer: Deno.PointerValue, definition: object): Callable {
  const foreign = new Deno.UnsafeFnPointer(pointer as never, definition as Deno.ForeignFunction);
  return (...args) => (foreign.call as Callable)(...args);
}

function linkerAddresses(): Record<keyof NonNullable<typeof linker>, Deno.PointerValue> {
  const address = { type: "pointer" } as const;
  const table = { dlopen: address, dlsym: address, dlerror: address };
  try {
    // Before glibc 2.34 these functions are in libdl alone. In later versions libdl is empty, but
    // depends on libc, which has them. Trying libc first would leak: a failed `Deno.dlopen` cannot be closed.
    const library = Deno.dlopen(Deno.build.os === "linux" ? "libdl.so.2" : platform.LIBC, table);
    const addresses = { ...library.symbols };
    library.close();
    return addresses;
  } catch (cause) {
    throw new CursesError(`Cannot load the C library: ${(cause as Error).message}`, { cause });
  }
}

function dynamicLinker(): NonNullable<typeof linker> {
  if (linker) return linker;
  if (!platform.SUPPORTED) {
    throw new CursesError(`curses needs Linux or macOS; this system is ${Deno.build.os}`);
  }
  // Checked before any library is opened, or Deno would prompt for one library after another.
  const { state, partial } = Deno.permissions.querySync({ name: "ffi" });
  if (state !== "granted" || partial) {
    const verb = Deno.build.standalone ? "compile" : "run";
    throw new CursesError(
      `curses cannot load ncurses without permission: ${verb} with --allow-ffi (with no list of paths) and no --deny-ffi`,
    );
  }
  const { dlopen, dlsym, dlerror } = linkerAddresses();
  linker = {
    dlopen: callable(dlopen, { parameters: ["buffer", "i32"], result: "pointer" }),
    dlsym: callable(dlsym, { parameters: ["pointer", "buffer"], result: "pointer" }),
    dlerror: callable(dlerror, { parameters: [], result: "pointer" }),
  };
  return linker;
}

/** A function that musl has and glibc lacks. Opening "libc.so.6" proves nothing, as musl accepts it. */
const MUSL_ONLY = "__freadahead";

/** Opens a library, or returns the system's reason for not doing so. Throws if it brings in musl. */
export function openSharedObject(path: string): SharedObject | string {
  const { dlopen, dlerror } = dynamicLinker();
  // NODELETE: exit handlers point into these libraries, and may outlive this isolate.
  const handle = dlopen(cString(path), platform.RTLD_NOW | platform.RTLD_NODELETE);
  if (handle === null) {
    return readString(dlerror() as Deno.PointerValue) ?? `${path}: cannot be opened`;
  }
  const library = { path, handle: handle as Deno.PointerObject, description: path };
  if (findSymbol(library, MUSL_ONLY) === null) return library;
  throw new CursesError(
    `curses needs glibc, and this system's ${path} is made for musl, as on Alpine Linux; use a system or an image with glibc, such as Debian`,
  );
}

function addressOf({ handle }: SharedObject, symbol: string): Deno.PointerValue {
  return dynamicLinker().dlsym(handle, cString(symbol)) as Deno.PointerValue;
}

function symbolFor(library: SharedObject, name: string): string {
  const symbol = library.preferred?.(name);
  return symbol && addressOf(library, symbol) ? symbol : name;
}

/** The address of a symbol in a library or in one that it depends on; `null` if there is none. */
export function findSymbol(library: SharedObject, name: string): Deno.PointerValue {
  return addressOf(library, symbolFor(library, name));
}

/** As {@linkcode findSymbol}, but a missing symbol is an error. */
export function requireSymbol(library: SharedObject, name: string): Deno.PointerObject {
  const pointer = findSymbol(library, name);
  if (pointer !== null) return pointer;
  throw new CursesError(`${name} is not in the installed library, ${library.description}`, {
    functionName: name,
  });
}

function callVariadic(pointer: Deno.PointerObject, signature: Signature, args: unknown[]): unknown {
  const parameters: string[] = signature[0].slice(0, -1);
  const extra = args.splice(parameters.length) as Variadic[];
  while (platform.VARARGS_ON_STACK && parameters.length < 8) {
    parameters.push("i64");
    args.push(0n);
  }
  for (const value of extra) {
    const whole = typeof value === "bigint" || Number.isInteger(value);
    if (whole) parameters.push("i64");
    else if (typeof value === "number") parameters.push("f64");
    else parameters.push(ArrayBuffer.isView(value) ? "buffer" : "pointer");
    args.push(whole ? BigInt(value as number) : value);
  }
  return callable(pointer, { parameters, result: signature[1] })(...args);
}

/** The function for one row of a table. Once called often, it replaces itself in `functions`. */
function stubFor(
  functions: Record<string, Callable>,
  name: string,
  signature: Signature,
  open: () => SharedObject,
): Callable {
  const [parameters, result] = signature;
  if (parameters.at(-1) === "...") {
    return (...args) => callVariadic(requireSymbol(open(), name), signature, args);
  }
  let target: Callable | undefined;
  let calls = 0;
  const stub: Callable = (...args) => {
    const library = open();
    target ??= callable(requireSymbol(library, name), { parameters, result });
    if (++calls === CALLS_BEFORE_TRAMPOLINE) {
      const definition = {
        name: symbolFor(library, name),
        parameters,
        result,
      } as Deno.ForeignFunction;
      const opened = Deno.dlopen(library.path, { [name]: definition });
      functions[name] = target = opened.symbols[name] as Callable;
      trampolines.push(() => {
        functions[name] = stub;
        target = undefined;
        calls = 0;
        opened.close();
      });
    }
    return target(...args);
  };
  return stub;
}

/** Makes a function of each row of `table`. Until it has a trampoline, each calls `open` first. */
export function bind<T extends Record<string, Signature>>(
  table: T,
  open: () => SharedObject,
): Functions<T> {
  const functions: Record<string, Callable> = {};
  for (const name in table) functions[name] = stubFor(functions, name, table[name], open);
  return functions as unknown as Functions<T>;
}

/**
 * As {@linkcode bind}, for start-up code: nothing is made for a row until its function is asked for,
 * and so the result cannot be enumerated.
 */
export function bindOnDemand<T extends Record<string, Signature>>(
  tables: readonly Partial<T>[],
  open: () => SharedObject,
): Functions<T> {
  const functions: Record<string, Callable> = Object.create(
    new Proxy({}, {
      get(_, name: string) {
        const signature = tables.find((table) => name in table)?.[name];
        return signature && (functions[name] = stubFor(functions, name, signature, open));
      },
    }),
  );
  return functions as unknown as Functions<T>;
}

/** A function that never gets a trampoline, and so never holds a resource. */
export function bindPlain<S extends Signature>(
  library: SharedObject,
  name: string,
  [parameters, result]: S,
): Functions<{ call: S }>["call"] {
  return callable(requireSymbol(library, name), { parameters, result }) as Functions<
    { call: S }
  >["call"];
}

/** A function that runs on another thread, so that it may block without stopping the event loop. */
export function bindNonblocking<S extends Signature>(
  library: SharedObject,
  name: string,
  [parameters, result]: S,
): (...args: Parameters<Functions<{ call: S }>["call"]>) => Promise<unknown> {
  const call = callable(requireSymbol(library, name), { parameters, result, nonblocking: true });
  return (...args) => call(...args) as Promise<unknown>;
}

/** Closes the resources behind trampolines, which `deno test` may otherwise report as leaks. */
export function releaseTrampolines(): void {
  for (const release of trampolines.splice(0)) release();
}
