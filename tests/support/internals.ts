// Which tests `deno task test:package` leaves out.

/** True while the tests run against the built package, and the rest of the source is absent. */
export const TESTING_PACKAGE: boolean = Deno.env.has("TESTING_PACKAGE");

/** The one file of the source that is there all the same. It has only the system's constants. */
export const CONSTANTS = "ffi/system/platform.ts";

/** Whether some text has the path of any other source file that is no entry point. */
export function namesInternals(text: string): boolean {
  return /\b(src\/(core|widgets)|ffi\/\w+)\//.test(text.replaceAll(CONSTANTS, ""));
}

/** Options for a test or a group that imports such a file, but whose own text does not show that. */
export const SOURCE_ONLY = { ignore: TESTING_PACKAGE };
