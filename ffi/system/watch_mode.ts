/**
 * Finds out whether Deno was started with `--watch` or as `deno watch`, for which it has no API.
 * @module
 */

import { bindPlain } from "./binding.ts";
import { closeDescriptor, openPath, readSome, SystemError } from "./descriptors.ts";
import { libcLibrary } from "./libc.ts";
import { readString, sequenceOf } from "./strings.ts";

function commandLine(): string[] {
  if (Deno.build.os === "darwin") {
    const view = (name: string) =>
      new Deno.UnsafePointerView(bindPlain(libcLibrary(), name, [[], "pointer"] as const)()!);
    const argv = new Deno.UnsafePointerView(view("_NSGetArgv").getPointer()!);
    return Array.from(
      { length: view("_NSGetArgc").getInt32() },
      (_, i) => readString(argv.getPointer(8 * i))!,
    );
  }
  try {
    const fd = openPath("/proc/self/cmdline", "read"), bytes = new Uint8Array(65536);
    const length = readSome(fd, bytes);
    closeDescriptor(fd);
    return sequenceOf(bytes.subarray(0, length - 1)).split("\0");
  } catch (error) {
    if (error instanceof SystemError) return [];
    throw error;
  }
}

let watching: boolean | undefined;

export function isWatching(): boolean {
  if (watching !== undefined) return watching;
  const words = commandLine();
  const denoWords = words.slice(0, words.length - Deno.args.length);
  watching = denoWords.some((word) => /^(watch$|--watch|--(unstable-)?hmr)/.test(word));
  return watching;
}
