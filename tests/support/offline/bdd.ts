// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The part of @std/testing/bdd that the tests use, for machines that cannot reach JSR.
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

/** `it(name, fn)` or `it(name, options, fn)`. */
export function it(name, options, fn?) {
  Deno.test({ name: [...groups, name].join(" > "), ...fn ? { ...options, fn } : { fn: options } });
}
