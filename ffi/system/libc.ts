/**
 * The parts of the C library that curses needs.
 * @module
 */

import {
  address,
  array,
  callback,
  FILE,
  type Functions,
  int,
  long,
  opaque,
  size_t,
  string,
  varargs,
  void_,
  wchar_t,
} from "../symbols/c_types.ts";
import { bindOnDemand, openSharedObject, requireSymbol, type SharedObject } from "./binding.ts";
import { CursesError } from "./error.ts";
import { ERRNO_LOCATION, LIBC, VARARGS_ON_STACK } from "./platform.ts";
import { cString, readString } from "./strings.ts";

// ioctl is called on every refresh, and only a fixed signature gets a trampoline.
const IOCTL = [[int, long, array], int] as const;

export const LIBC_FUNCTIONS = {
  // Environment and locale
  getenv: [[string], address],
  setlocale: [[int, string], address],
  nl_langinfo: [[int], address],
  wcwidth: [[wchar_t], int],
  mbrtowc: [[array, array, size_t, array], long],
  wcrtomb: [[array, wchar_t, array], long],
  strerror: [[int], address],
  // Descriptors
  open: [[string, int, varargs], int],
  close: [[int], int],
  read: [[int, array, size_t], long],
  pread: [[int, array, size_t, long], long],
  lseek: [[int, long, int], long],
  pipe: [[array], int],
  dup2: [[int, int], int],
  fcntl: [[int, int, varargs], int],
  ioctl: (VARARGS_ON_STACK ? [[int, long, varargs], int] : IOCTL) as typeof IOCTL,
  poll: [[array, size_t, int], int],
  mkstemp: [[array], int],
  unlink: [[string], int],
  isatty: [[int], int],
  tcgetattr: [[int, array], int],
  tcsetattr: [[int, int, array], int],
  tcflush: [[int, int], int],
  tcdrain: [[int], int],
  tcgetpgrp: [[int], int],
  getpgrp: [[], int],
  ttyname: [[int], address],
  ptsname: [[int], address],
  // Streams
  fdopen: [[int, string], FILE],
  fileno: [[FILE], int],
  fclose: [[FILE], int],
  fwrite: [[array, size_t, size_t, FILE], size_t],
  setvbuf: [[FILE, opaque, int, size_t], int],
  __fpurge: [[FILE], void_],
  fpurge: [[FILE], int],
  // Memory, signals and exit
  calloc: [[size_t, size_t], opaque],
  free: [[opaque], void_],
  _exit: [[int], void_],
  raise: [[int], int],
  sigaction: [[int, array, array], int],
  __cxa_atexit: [[callback, opaque, opaque], int],
  __cxa_finalize: [[opaque], void_],
} as const;

export const SELECT_SIGNATURE = [[int, array, array, array, array], int] as const;

let library: SharedObject | undefined;

export function libcLibrary(): SharedObject {
  if (library) return library;
  const opened = openSharedObject(LIBC);
  if (typeof opened === "string") throw new CursesError(`Cannot load the C library: ${opened}`);
  library = opened;
  return library;
}

export const libc: Functions<typeof LIBC_FUNCTIONS> = bindOnDemand([LIBC_FUNCTIONS], libcLibrary);

/** An environment variable, read through C so that `--allow-env` is not needed. */
export function getEnv(name: string): string | null {
  return readString(libc.getenv(cString(name)));
}

let errnoView: Int32Array | undefined;

/**
 * This thread's `errno`, as a one-element array. Take it before the call that may fail: looking it
 * up is itself a call.
 */
export function errnoCell(): Int32Array {
  if (errnoView) return errnoView;
  const locate = requireSymbol(libcLibrary(), ERRNO_LOCATION) as never;
  const pointer = new Deno.UnsafeFnPointer(locate, { parameters: [], result: "pointer" }).call();
  errnoView = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(pointer!, 4));
  return errnoView;
}
