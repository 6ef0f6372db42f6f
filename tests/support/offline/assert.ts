// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The part of @std/assert that the tests use, for machines that cannot reach JSR.
import nodeAssert, { AssertionError } from "node:assert";

export function assert(condition, message = "expected a truthy value") {
  nodeAssert.ok(condition, message);
}

export function assertEquals(actual, expected, message?) {
  try {
    nodeAssert.deepStrictEqual(actual, expected);
  } catch (error) {
    throw message ? new AssertionError({ message: `${message}\n${error.message}` }) : error;
  }
}

export function assertNotEquals(actual, expected, message?) {
  nodeAssert.notDeepStrictEqual(actual, expected, message);
}

export function assertStrictEquals(actual, expected, message?) {
  nodeAssert.strictEqual(actual, expected, message);
}

export function assertMatch(actual, pattern, message?) {
  assert(pattern.test(actual), message ?? `expected ${JSON.stringify(actual)} to match ${pattern}`);
}

export function assertStringIncludes(actual, expected, message?) {
  assert(
    actual.includes(expected),
    message ?? `expected ${JSON.stringify(actual)} to include ${JSON.stringify(expected)}`,
  );
}

export function assertInstanceOf(actual, type, message?) {
  assert(actual instanceof type, message ?? `expected an instance of ${type.name}, got ${actual}`);
}

function checked(error, type?, includes?, message?) {
  if (type) assertInstanceOf(error, type, message);
  if (includes) assertStringIncludes(error.message, includes, message);
  return error;
}

export function assertThrows(fn, type?, includes?, message?) {
  try {
    fn();
  } catch (error) {
    return checked(error, type, includes, message);
  }
  throw new AssertionError({ message: message ?? `expected a throw from ${fn}` });
}

export async function assertRejects(fn, type?, includes?, message?) {
  const promise = fn();
  try {
    await promise;
  } catch (error) {
    return checked(error, type, includes, message);
  }
  throw new AssertionError({ message: message ?? `expected a rejection from ${fn}` });
}
