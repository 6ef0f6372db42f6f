// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The wizard example, and the editor that is the recipe in docs/textarea.md.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { readAnswers } from "../../examples/wizard/answers.ts";
import { tempFolder } from "../support/folder.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { runScript } from "../support/screen.ts";

const flags = ["--allow-ffi", "--allow-read", "--allow-write", "--allow-run"];

const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

function fileOf(name, content) {
  const folder = tempFolder(), path = `${folder.path}/${name}`;
  (typeof content === "string" ? Deno.writeTextFileSync : Deno.writeFileSync)(path, content);
  return { ...folder, path };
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

it("Back on the wizard's summary keeps every answer, and Escape asks before it drops them", async () => {
  const answers = { host: "alpa", port: 443, parts: ["worker"], password: "secret" };
  using file = fileOf("answers.json", JSON.stringify(answers));
  await using pty = new Pty().runFile(`${ROOT}examples/wizard.ts`, { flags, args: [file.path] });
  await play(pty, [
    ["", "The server"],
    ["x\r", "What to install"],
    ["d \r", "The administrator"],
    ["2\t2\r", /alpax:443[^]*Install.*Back/],
    ["n", "The server"],
    ["\x7f\x7fha\x1b", "Discard"],
    ["n", () => !pty.text().includes("Discard")],
    ["\x05\r", "What to install"],
    ["w\r", "The administrator"],
    ["\x05\r", /alpha:443[^]*worker, database/],
    ["y", "Would install database"],
  ]);
});

it("the wizard reads answers as Windows saves them", () => {
  const text = '\ufeff{\r\n"host": "a",\r\n"port": null,\r\n"password": "päss"\r\n}\r\n';
  const utf16 = Uint16Array.from(text, (character) => character.charCodeAt(0));
  for (const content of [text, new Uint8Array(utf16.buffer)]) {
    using file = fileOf("answers.json", content);
    assertEquals(readAnswers(file.path), { host: "a", port: null, password: "päss" });
  }
});

it("the wizard names the file and the cause of a fault in its answers, and no value", () => {
  const faults = [
    ['{"password": "s3cret,}",\n"host": "a",\n}', ", line 2: remove the comma"],
    ['{"password": "s3cret", "parts": ["web",]}', ", line 1: remove the comma"],
    ['{\n// old\n"password": "s3cret"}', ", line 2: JSON has no comments"],
    ['{\n"password": s3cret}', ", line 2: put names and text in plain double quotes"],
    ["{'password': 's3cret'}", ", line 1: put names and text in plain double quotes"],
    ['{"host": "a"\n"password": "s3cret"}', ", line 2: this is not JSON"],
    ['{"password": "s3cret", "host":', " is not JSON, or is cut short"],
    [" \n", " is empty"],
    ['["s3cret"]', " must hold one object"],
    ["null", " must hold one object"],
    ['{"prot": 443}', ': there is no field "prot"; the fields are host, port,'],
    ['{"constructor": "s3cret"}', ': there is no field "constructor"'],
    [latin1('{"password": "s3cretä"}'), ': field "password" is not UTF-8'],
    ['{"password": ["s3cret"]}', ': write text or null for field "password"'],
    ['{"password": "s3cret\\n"}', ': write text or null for field "password"'],
    ['{"port": 1.5}', ': write a number or null for field "port"'],
    ['{"tls": "s3cret"}', ': write true, false or null for field "tls"'],
    ['{"parts": ["s3cret"]}', ': write a list or null for field "parts"'],
  ];
  for (const [content, cause] of faults) {
    using file = fileOf("answers.json", content);
    const { message } = assertThrows(() => readAnswers(file.path), Error, file.path + cause);
    assert(!/s3cret|\n/.test(message), message);
  }
});

it("the wizard answers --help, an unknown option and a missing file with one line", async () => {
  const run = async (argument) => {
    const source = `Deno.args[0] = "${argument}"; await import("REPO/examples/wizard.ts");`;
    const { code, out, err } = await runScript(source, { flags });
    return [code, out, err];
  };
  assertEquals(await run("--help"), [0, "usage: wizard [ANSWERS.json]\n", ""]);
  assertEquals(await run("--yes"), [1, "", "wizard: usage: wizard [ANSWERS.json]\n"]);
  assertEquals(await run("/no/such.json"), [
    1,
    "",
    "wizard: cannot read /no/such.json: No such file or directory\n",
  ]);
});

function editorProgram() {
  const [, recipe] = /^```ts\n([^]*?)^```/m.exec(Deno.readTextFileSync(`${ROOT}docs/textarea.md`));
  return fileOf(
    "editor.ts",
    recipe.replace(
      /"@deno-curses\/curses(\/\w+)?"/g,
      (_, entry) => `"${ROOT}${entry ? `src${entry}` : "mod"}.ts"`,
    ),
  );
}

it("the manual's editor searches, goes to the line of a fault, and asks before discarding", async () => {
  using program = editorProgram();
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

it("the manual's editor offers to save what sh refuses, under the manual's command line", async () => {
  const [, given] = /deno run (.*) editor\.ts/.exec(
    Deno.readTextFileSync(`${ROOT}docs/textarea.md`),
  );
  using program = editorProgram();
  // bash, where it is sh, accepts the array but not the `fi`.
  using file = fileOf("rc.sh", "hosts=(a b c)\nfi\n");
  await using pty = new Pty().runFile(program.path, {
    flags: given.split(" "),
    args: [file.path],
  });
  await play(pty, [["", " 1:1 "], ["x", "[+]"], ["\x13", "Save all the same?"], ["y", "rc.sh ─"]]);
  assertEquals(Deno.readTextFileSync(file.path), "xhosts=(a b c)\nfi\n");
});

it("the manual's editor says in a line why it cannot open a file", async () => {
  using program = editorProgram();
  using file = fileOf("rc.sh", latin1("# café"));
  for (
    const [args, message] of [
      [[file.path], /^\S+rc.sh is not UTF-8$/],
      [[`${file.path}2`], /^No such file.*rc.sh2'$/],
      [[], /^name a file$/],
    ]
  ) {
    await using pty = new Pty({ cols: 200 }).runFile(program.path, { flags, args });
    assertEquals((await pty.exited()).status, 1);
    assertMatch(pty.text(), message);
  }
});
