// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The compiler notices a value or a member that tests/types/ leaves out. It cannot list a module's
// types, nor the package's entry points, so that part is here.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { outputOf } from "../support/needs.ts";
import { ROOT } from "../support/pty.ts";

const read = (path) => Deno.readTextFileSync(ROOT + path);

it("tests/types.ts compares every entry point, and every type that one exports", () => {
  const parts = [...read("tests/types.ts").matchAll(/^import "\.\/(.*)";$/gm)];
  const checks = parts.map(([, path]) => read(`tests/${path}`)).join("\n");
  const compared = (how, name) => new RegExp(`\\b(${how})<\\s*(\\w+\\.)?${name}\\b`).test(checks);

  const leftOut = Object.values(JSON.parse(read("deno.json")).exports).flatMap((path) => {
    const doc = outputOf(Deno.execPath(), ["doc", path], { cwd: ROOT, env: { NO_COLOR: "1" } });
    assert(/^(async )?(function|class) /m.test(doc), `deno doc lists nothing for ${path}`);
    const types = [...doc.matchAll(/^(?:interface|type|class) (\w+)/gm)].map(([, name]) => name);
    const alias = new RegExp(`import type \\* as (\\w+) from "../.${path}"`).exec(checks)?.[1];
    return [
      ...compared("Exports", `typeof ${alias}`) ? [] : [path],
      // `error` is another name for CursesError.
      ...types.filter((name) => name !== "error" && !compared("Members|Type", name)),
    ];
  });
  assertEquals(leftOut, []);
});
