// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A form's `path` field, over real folders.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ask } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { FakeClock } from "../support/clock.ts";
import { tempFolder } from "../support/folder.ts";
import { itWith, outputOf } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { feed, find, marked, mouse, screenOf, shows } from "../support/screen.ts";

/** A new folder of empty files. Its path ends with a slash, as in the field. */
function folderOf(...names) {
  const folder = tempFolder(Object.fromEntries(names.map((name) => [name, ""])));
  return { ...folder, path: `${folder.path}/` };
}

const askPath = (path) => ask("", [{ name: "file", type: "path", default: path }]);

it("lists what matches, and goes into a folder and through a link to one", async () => {
  using folder = folderOf("conf/", "conf/漢字.pem", ".hidden", "notes");
  Deno.symlinkSync("conf", `${folder.path}link`);
  Deno.symlinkSync("loop", `${folder.path}loop`);
  using t = screenOf(24, 90);
  const answer = askPath(folder.path);
  await t.waitFor("notes");
  assertEquals(["conf/", "loop", ".hidden"].map((name) => shows(t, name)), [true, true, false]);
  t.type("li");
  t.press("ArrowDown");
  t.press("Enter");
  await t.waitFor("漢字.pem");
  t.click(...find(t, "漢字.pem"));
  t.press("Enter");
  assertEquals(await answer, { file: `${folder.path}link/漢字.pem` });
});

it("completes on Tab as a shell does, and moves on when there is nothing to add", async () => {
  using folder = folderOf("conf/", "conf/site-😀.pem", "conf/site-😁.pem");
  using t = screenOf(24, 90);
  const answer = askPath(folder.path);
  await t.waitFor("conf/");
  t.type("c\t");
  await t.waitFor("site-😁");
  t.type("\t");
  await t.waitFor(/conf\/site- /);
  t.type("\t");
  await t.idle();
  assertEquals(marked(t, "reverse"), ["[ OK ]"]);
  t.press("Enter");
  assertEquals(await answer, { file: `${folder.path}conf/site-` });
});

it("stops reading a folder when its dialog or its form ends", async () => {
  using t = screenOf(24, 90);
  const { readDir } = Deno, fields = [{ name: "file", type: "path" }];
  const ENDINGS = [
    () => (t.press("Escape"), ask("", fields)),
    () => (t.press("Enter"), ask("", fields)),
    () => (t.press("Enter"), new Form(t.win, { fields }).run()),
    () => feed(new Form(t.win, { fields }), "Escape"),
    () => new Form(t.win, { fields })[Symbol.dispose](),
  ];
  try {
    for (const end of ENDINGS) {
      const closed = Promise.withResolvers();
      let hasEnded = false, lateNames = 0;
      // A slow folder that outlasts the field, as one on a network does.
      Deno.readDir = async function* () {
        try {
          for (; lateNames < 50; lateNames += hasEnded) {
            await new Promise((resolve) => setTimeout(resolve, 1));
            yield { name: "a" };
          }
        } finally {
          closed.resolve();
        }
      };
      await end();
      hasEnded = true;
      await closed.promise;
      assertEquals(lateNames, 0, `${end}`);
    }
  } finally {
    Deno.readDir = readDir;
  }
});

it("shows a hostile name as text, and gives it back exactly", async () => {
  const name = "a\x1b]0;x\x07\n%s ";
  using folder = folderOf(name);
  using t = screenOf(24, 90);
  const answer = askPath(folder.path);
  await t.waitFor("a^[]0;x^G^J%s");
  for (const key of ["ArrowDown", "Tab", "Enter"]) t.press(key);
  assertEquals(await answer, { file: folder.path + name });
});

// macOS refuses to make such a name.
itWith("Linux", "leaves out a name that is not UTF-8, which no program could open", async () => {
  using folder = folderOf("a.pem", "z.pem");
  const script = `touch "$(printf 'bad\\377')"; ls | wc -l`;
  assertEquals(outputOf("sh", ["-c", script], { cwd: folder.path }), "3\n");
  using t = screenOf(24, 90);
  const answer = askPath(folder.path);
  await t.waitFor("z.pem");
  for (const key of ["ArrowDown", "ArrowDown", "Enter", "Enter"]) t.press(key);
  assertEquals(await answer, { file: `${folder.path}z.pem` });
});

it("takes a name in a folder that has gone, or that is a file", async () => {
  using folder = folderOf("gone/", "plain");
  using t = screenOf(24, 90);
  const answer = askPath(folder.path);
  await t.waitFor("gone/");
  Deno.removeSync(`${folder.path}gone`);
  for (const key of ["ArrowDown", "Enter"]) t.press(key);
  t.type("../plain/new\r");
  assertEquals(await answer, { file: `${folder.path}gone/../plain/new` });
});

it("in a plain form, takes keys while a large folder is still being read", async () => {
  using folder = folderOf(...Array.from({ length: 3000 }, (_, i) => `f${i}`));
  using t = screenOf(8, 90);
  using form = new Form(t.win, { fields: [{ name: "file", type: "path", default: folder.path }] });
  feed(form, "f", "2", "9", "9");
  assertEquals(t.show().slice(0, 2), [`file  ${folder.path}f299`, ""]);
  const answer = form.run();
  await t.waitFor("f2993");
  for (const key of ["ArrowDown", "ArrowDown", "Enter", "Enter"]) t.press(key);
  assertEquals(await answer, { file: `${folder.path}f2990` });
});

describe("in a plain form, with its list open", () => {
  async function open(folder, lines = 12) {
    const t = screenOf(lines, 90);
    const fields = [{ name: "file", type: "path", default: folder.path }, {
      name: "danger",
      type: "checkbox",
    }];
    const form = new Form(t.win, { fields }), stop = new AbortController();
    const running = form.run({ signal: stop.signal }).catch(() => {});
    await t.waitFor(/\n +n0/);
    stop.abort();
    await running;
    const click = (place) =>
      ["press", "release"].map((action) => form.handle(mouse(action, place))).at(-1);
    return { t, form, click, [Symbol.dispose]: () => t.close() };
  }

  it("a click on an arrow scrolls, and one on a name picks that", async () => {
    using folder = folderOf(...Array.from({ length: 20 }, (_, i) => `n${i.toString(36)}`));
    using f = await open(folder);
    for (const text of ["↓", "↓", "n8"]) f.click((f.t.show(), find(f.t, text)));
    assertEquals(f.form.values.file, `${folder.path}n8`);
  });

  it("a double click on a name changes nothing that moves under it", async () => {
    using folder = folderOf("n0", "p0");
    using f = await open(folder);
    using _clock = new FakeClock();
    for (const place of Array(2).fill(find(f.t, "n0"))) f.click(place);
    assertEquals(f.form.values, { file: `${folder.path}n0`, danger: false });
  });

  it("a click on OK counts, though the list closes under it", async () => {
    using folder = folderOf("n0", "p0");
    using f = await open(folder);
    assertEquals(f.click(find(f.t, "OK")).status, "submitted");
  });

  it("no name is picked once a shrink has hidden the list", async () => {
    using folder = folderOf("n0");
    using f = await open(folder);
    feed(f.form, "ArrowDown");
    f.t.resize(3, 90);
    assertEquals(feed(f.form, "Enter").value, { file: folder.path, danger: false });
  });
});

it("does not take a file that is called ~ for the home folder", async () => {
  using folder = folderOf("~");
  await using pty = new Pty().run(
    `import { ask } from "${ROOT}src/dialog.ts";
    console.log("Got " + (await ask("", [{ name: "file", type: "path" }])).file);`,
    { flags: ["--allow-ffi", "--allow-read"], shell: `cd '${folder.path}'; exec "$@"` },
  );
  await pty.waitFor("~");
  pty.type("\x1b[B\r\r");
  await pty.waitFor("Got ./~");
});

for (const mayRead of [true, false]) {
  it(`expands ~, and ${mayRead ? "lists it" : "asks for no permission to read"}`, async () => {
    using home = folderOf("keys");
    await using pty = new Pty({ lines: 20, cols: 70 });
    const program = pty.script(`import { ask } from "${ROOT}src/dialog.ts";
      // A dialog's own screen would capture stderr, and Deno asks nothing then.
      const screen = curses.openScreen();
      const { file } = await ask("Which?", [{ name: "file", type: "path", default: "~/" }]);
      screen.close();
      console.log(file);`);
    // Unlike `run`, this lets Deno ask.
    const flags = ["--quiet", "--no-config", "--allow-ffi", ...mayRead ? ["--allow-read"] : []];
    pty.spawn([Deno.execPath(), "run", ...flags, program], {
      HOME: home.path,
      DENO_NO_PROMPT: null,
    });
    await pty.waitFor(mayRead ? "keys" : "Which?");
    pty.type("k\r");
    assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
    assertEquals(pty.text().split("\n").slice(-2).join("").endsWith(`${home.path}k`), true);
    assert(!pty.output.includes("read access"));
  });
}
