// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The wizard example, and the editor that is the recipe in docs/textarea.md.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { it } from "@std/testing/bdd";
import { tempFolder } from "../support/folder.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { runScript } from "../support/screen.ts";

const flags = ["--allow-ffi", "--allow-read", "--allow-write", "--allow-run"];

function fileOf(name, text) {
  const folder = tempFolder({ [name]: text });
  return { ...folder, path: `${folder.path}/${name}` };
}

/** Types each text, and then waits for the screen to show another. */
async function play(pty, steps) {
  for (const [keys, shown] of steps) {
    pty.type(keys);
    await pty.waitFor(shown);
  }
}

it("the wizard goes from its first page to a failed step that can be read", async () => {
  await using pty = new Pty({ lines: 24, cols: 80 }).runFile(`${ROOT}examples/wizard.ts`, {
    flags,
    shell: `cd '${ROOT}'; exec "$@"`,
  });
  await play(pty, [
    ["", "The server"],
    ["alpha\t\t \r", "Its certificate"],
    ["LICEN", /LICEN .*\n.*LICENSE/],
    ["\x1b[B\r\r", "What to install"],
    ["d \r", "The administrator"],
    ["secret\rsecrte\r", "The passwords differ"],
    ["\x15secret\r", /LICENSE.*\n.*web, database/],
    ["y", "Step 3 failed"],
  ]);
  assertMatch(pty.text(), /Would install database[^]*no\/such\/folder/);
  pty.type("q");
  assertEquals([(await pty.exited()).status, pty.damage()], [1, []]);
  assert(!pty.output.includes("secr"));
});

it("with no terminal, the wizard takes a file of answers, and names those that are wrong", async () => {
  const run = async (answers) => {
    using file = fileOf("answers.json", JSON.stringify(answers));
    const source = `Deno.args[0] = "${file.path}"; await import("REPO/examples/wizard.ts");`;
    return (await runScript(source, { flags })).err;
  };
  assertMatch(
    await run({ host: "a", password: "b" }),
    /^Would install web\n.*\n.*Step 2 failed\n$/,
  );
  assertMatch(await run({ port: 0, password: "b" }), /host: Host is required\n.*port: Port must/);
  assertMatch(await run({ port: "22" }), /^wizard: .*a number or null for field "port".*\n$/);
});

it("the manual's editor searches, goes to the line of a fault, and asks before discarding", async () => {
  const [, recipe] = /^```ts\n([^]*?)^```/m.exec(Deno.readTextFileSync(`${ROOT}docs/textarea.md`));
  using program = fileOf(
    "editor.ts",
    recipe.replace(
      /"@deno-curses\/curses(\/\w+)?"/g,
      (_, entry) => `"${ROOT}${entry ? `src${entry}` : "mod"}.ts"`,
    ),
  );
  const text = `${"a=1\n".repeat(1999)}fi\n${"b=2\n".repeat(50)}needle=3\n`;
  using file = fileOf("rc.sh", text);
  await using pty = new Pty({ lines: 20, cols: 70 }).runFile(program.path, {
    flags,
    args: [file.path],
  });
  await play(pty, [
    ["", " 1:1 "],
    ["\x1b[18~", "Find"],
    ["needle\r", " 2051:1 "],
    ["x", "rc.sh [+]"],
    ["\x13", "yntax error"],
    ["\r", " 2000:1 "],
    ["\x11", "Discard"],
    ["n", " 2000:1 "],
  ]);
  assertEquals(Deno.readTextFileSync(file.path), text);
  await play(pty, [["#\x13", "rc.sh ─"]]);
  pty.type("\x11");
  assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
  assertEquals(
    Deno.readTextFileSync(file.path),
    text.replace("fi", "#fi").replace("needle", "xneedle"),
  );
});
