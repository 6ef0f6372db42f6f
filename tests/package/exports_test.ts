// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Whatever is exported has to be kept, so nothing may come or go by accident.
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { ROOT } from "../support/pty.ts";

it("the entry points export what fixtures/exports.txt lists", async () => {
  const names = [];
  for (
    const [entry, path] of Object.entries(
      JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`)).exports,
    )
  ) {
    for (const [name, value] of Object.entries(await import(ROOT + path))) {
      const members = /^class\b/.test(`${value?.prototype?.constructor}`) && name !== "error"
        ? Object.getOwnPropertyNames(value.prototype)
        : [];
      names.push(
        `${entry} ${name}`,
        ...members.filter((member) => member !== "constructor").sort().map((member) =>
          `${entry} ${name}.${member}`
        ),
      );
    }
  }
  const listed = Deno.readTextFileSync(`${ROOT}tests/fixtures/exports.txt`).trim().split("\n");
  assertEquals({
    added: names.filter((name) => !listed.includes(name)),
    removed: listed.filter((name) => !names.includes(name)),
  }, { added: [], removed: [] });
});
