// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// tools/run_tests.ts, which `deno task test` runs. No failure may get past it.
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import "../support/environment.ts";

const RUNNER = new URL("../../tools/run_tests.ts", import.meta.url).href;
const GOOD = `Deno.test("one", () => {}); Deno.test("two", () => {});
  Deno.test.ignore("three", () => {});`;

const run = (files, ...args) => runWith({}, files, args);

/** Runs the runner in a folder that has these files. */
async function runWith(env, files, args) {
  const cwd = Deno.makeTempDirSync();
  try {
    for (const [name, source] of Object.entries(files)) {
      Deno.writeTextFileSync(`${cwd}/${name}`, source);
    }
    const { code, stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "--no-config", "-A", RUNNER, ...args],
      cwd,
      env,
    }).output();
    const out = new TextDecoder().decode(stdout), lines = out.trimEnd().split("\n");
    return { code, out, lines, last: lines.at(-1) };
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}

describe("the test runner", () => {
  it("adds up the files of a folder, and prints each whole", async () => {
    const files = { "a_test.ts": GOOD, "b_test.ts": GOOD, "helper.ts": "throw 1;" };
    const { code, out, last } = await run(files, ".");
    assertEquals([code, last], [0, "4 passed, 0 failed, 2 skipped"]);
    assertMatch(out, /a_test\.ts\none .*\ntwo .*\nthree .*\n\nok/);
  });

  it("lists each test that fails, and each file that crashes or does not load", async () => {
    const { code, lines, last } = await run({
      "fails_test.ts": `${GOOD} Deno.test("bad", () => { throw new Error("a => b"); });`,
      "killed_test.ts": `Deno.test("dies", () => Deno.kill(Deno.pid, "SIGKILL"));`,
      "throws_test.ts": `throw new Error("at the top");`,
    }, ".");
    assertEquals([code, last], [1, "2 passed, 3 failed, 1 skipped"]);
    assertEquals(lines.slice(-4, -1).sort(), [
      "FAILED fails_test.ts: bad",
      "FAILED killed_test.ts: ended early, with SIGKILL",
      "FAILED throws_test.ts: ended early, with status 1",
    ]);
  });

  it("ends a file that hangs, and names it", async () => {
    const files = { "hangs_test.ts": `Deno.test("spins", () => { for (;;); });` };
    const { code, lines } = await runWith({ TEST_FILE_SECONDS: "1" }, files, ["."]);
    assertEquals([code, lines.at(-2)], [1, "FAILED hangs_test.ts: still running after 1 seconds"]);
  });

  it("takes --filter, --ignore and --shuffle", async () => {
    const files = { "a_test.ts": GOOD, "b_test.ts": "", "c_test.ts": "throw 1;" };
    const { code, last } = await run(
      files,
      "--filter",
      "two",
      "--ignore=c_test.ts",
      "--shuffle",
      ".",
    );
    assertEquals([code, last], [0, "1 passed, 0 failed"]);
  });

  it("fails if no test ran, or if a path does not exist", async () => {
    const files = { "a_test.ts": GOOD };
    const { code, last } = await run(files, ".", "--filter=none");
    assertEquals([code, last], [1, "0 passed, 0 failed"]);
    assertEquals((await run(files, ".", "absent")).code, 2);
  });
});
