// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { ROOT } from "../support/pty.ts";

it("the main entry point loads no widget, dialog or layout", () => {
  const args = ["info", "--json", `${ROOT}mod.ts`];
  const { stdout } = new Deno.Command(Deno.execPath(), { args }).outputSync();
  const files = JSON.parse(new TextDecoder().decode(stdout)).modules.map((each) => each.specifier);
  assert(files.some((file) => file.endsWith("/src/api/window.ts")));
  assertEquals(
    files.filter((file) => /\/src\/(dialog|form|layout|menu|table|widget)\b/.test(file)),
    [],
  );
});
