// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The tutorial's listings import each other, so they are checked here as the files that they name.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { it } from "@std/testing/bdd";
import { ROOT } from "../support/pty.ts";

it("each step of the tutorial type-checks, and its test passes", () => {
  const { name, exports } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  const imports = Object.entries(exports).map((
    [entry, path],
  ) => [name + entry.slice(1), ROOT + path]);
  const cwd = Deno.makeTempDirSync();
  const deno = (...args) => {
    const result = new Deno.Command(Deno.execPath(), { args, cwd }).outputSync();
    const [stdout, stderr] = [result.stdout, result.stderr].map((each) =>
      new TextDecoder().decode(each)
    );
    assert(result.success, stdout + stderr);
    return stdout;
  };
  try {
    Deno.writeTextFileSync(
      `${cwd}/deno.json`,
      JSON.stringify({ imports: Object.fromEntries(imports) }),
    );
    const steps = Deno.readTextFileSync(`${ROOT}docs/tutorial.md`).split(/^## \d\./m).slice(1);
    assertEquals(steps.length, 5);
    // Each step gets a folder, with the files as the reader has them by then.
    const files = new Map(), lines = [];
    steps.forEach((step, i) => {
      for (const [, text, file] of step.matchAll(/^```ts.*\n(\/\/ (\S+)\n[^]*?)^```/gm)) {
        files.set(file, text);
      }
      Deno.mkdirSync(`${cwd}/${i}`);
      for (const [file, text] of files) {
        Deno.writeTextFileSync(`${cwd}/${i}/${file}`, text);
        lines.push(`import "./${i}/${file}";`);
      }
    });
    Deno.writeTextFileSync(`${cwd}/all.ts`, lines.join("\n"));
    deno("check", "all.ts");
    const flags = ["--no-check", "--allow-ffi", "--allow-read", "--allow-write"];
    assertStringIncludes(deno("test", ...flags), "1 passed");
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
});
