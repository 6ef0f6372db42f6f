// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { layerFaults } from "../../tools/layers.ts";
import "../support/environment.ts";

it("the check of layers finds imports from above, circles at run time and raw pointers", () => {
  const root = new URL(`file://${Deno.realPathSync(Deno.makeTempDirSync())}/`);
  const files = {
    "mod.ts": `import "./src/core/api/a.ts"; import "./stray.ts";`,
    "stray.ts": "",
    "src/core/api/a.ts": `import "./b.ts"; import "../state/c.ts"; export type A = 1;`,
    "src/core/api/b.ts": `import "./a.ts"; Deno.UnsafePointer.create(1n);`,
    "src/core/state/c.ts":
      `import type { A } from "../api/a.ts"; import "./d.ts"; export type C = A;`,
    "src/core/state/d.ts": `import type { C } from "./c.ts"; export type D = C;`,
  };
  for (const [path, source] of Object.entries(files)) {
    Deno.mkdirSync(new URL(".", new URL(path, root)), { recursive: true });
    Deno.writeTextFileSync(new URL(path, root), source);
  }
  const faults = layerFaults(root, ["mod.ts"]);
  Deno.removeSync(root, { recursive: true });
  assertEquals(faults.sort(), [
    "a circle: src/core/api/a.ts > src/core/api/b.ts > src/core/api/a.ts",
    "src/core/api/b.ts handles a raw pointer outside ffi/",
    "src/core/state/c.ts imports src/core/api/a.ts, from above",
    "stray.ts is in no layer",
  ]);
});
