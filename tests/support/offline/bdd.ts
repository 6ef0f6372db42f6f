// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The part of @std/testing/bdd that the tests use, for machines that cannot reach JSR.
import { namesInternals, TESTING_PACKAGE } from "../internals.ts";

const groups: string[] = [];

/** `describe(name, fn)` or `describe(name, { ignore }, fn)`. */
export function describe(name, options, fn = options) {
  if (options.ignore) return Deno.test.ignore(name, () => {});
  groups.push(name);
  try {
    fn();
  } finally {
    groups.pop();
  }
}

/**
 * `it(name, fn)` or `it(name, options, fn)`. Under `deno task test:package`, it skips a test that runs
 * a program which imports the library's insides.
 */
export function it(name, options, fn?) {
  const test = fn ? { ...options, fn } : { fn: options };
  if (TESTING_PACKAGE && namesInternals(String(test.fn))) test.ignore = true;
  Deno.test({ name: [...groups, name].join(" > "), ...test });
}
