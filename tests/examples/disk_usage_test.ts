// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The disk usage browser, run on a real pty over folders that the tests make.
import { randomBytes } from "node:crypto";
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { formatBytes } from "../../examples/shared/format.ts";
import { outputOf } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";

const FLAGS = ["--allow-ffi", "--allow-read", "--allow-write"];
const [BACKSPACE, ESCAPE] = ["\x7f", "\x1b"];

/** A folder `top` to browse, with links to a folder `outside` that must never be touched. */
function scratch() {
  const base = Deno.realPathSync(Deno.makeTempDirSync());
  const sizes = { "top/logs/old/a.log": 900, "top/logs/b.log": 300, "top/notes": 100 };
  for (const [name, kilobytes] of Object.entries({ ...sizes, "outside/a.log": 2000 })) {
    Deno.mkdirSync(`${base}/${name}`.replace(/[^/]+$/, ""), { recursive: true });
    // Random, so that a file system that compresses gives the same order.
    Deno.writeFileSync(`${base}/${name}`, randomBytes(kilobytes * 1024));
  }
  for (const name of ["top/link", "top/logs/link"]) {
    Deno.symlinkSync(`${base}/outside`, `${base}/${name}`);
  }
  return {
    base,
    top: `${base}/top`,
    list: (folder) => [...Deno.readDirSync(`${base}/${folder}`)].map(({ name }) => name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(base, { recursive: true }),
  };
}

const start = (args, flags = FLAGS) =>
  new Pty({ lines: 14, cols: 120 }).runFile(`${ROOT}examples/disk_usage.ts`, { args, flags });
const names = (pty) =>
  pty.lines().slice(2, -1).flatMap((row) => /^[^│]*? \d+ (\S+) *[│└]/.exec(row)?.[1] ?? []);
const lists = (pty, ...expected) => pty.waitFor(() => names(pty).join() === expected.join());
const TOP = ["logs/", "notes", "link@"];

async function quit(pty) {
  pty.type("q");
  assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
}

describe("disk_usage", () => {
  it("counts as du does: no link's target, and a file with two names once", async () => {
    using files = scratch();
    Deno.linkSync(`${files.top}/logs/b.log`, `${files.top}/logs/twin`);
    const total = formatBytes(parseInt(outputOf("du", ["-skx", files.top])) * 1024);
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    assertEquals(pty.lines()[0], `${total} in 9 items: ${files.top}`);
    assertEquals(pty.cursor().visible, false);
    await quit(pty);
  });

  it("opens folders but not links, and comes back to where it was", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    pty.type("G\rr");
    await lists(pty, "link@", "notes", "logs/");
    pty.type("G\r");
    await lists(pty, "link@", "b.log", "old/");
    pty.type(BACKSPACE + BACKSPACE);
    await pty.waitFor(/^>.* logs\/ /m);
    await pty.waitFor(/│ logs\/ [^]*│ 1\.2M in 5 items/);
    await quit(pty);
  });

  it("opens a folder on Right, and leaves it on Left", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    pty.type("\x1bOC");
    await lists(pty, "old/", "b.log", "link@");
    pty.type("\x1bOD");
    await lists(pty, ...TOP);
  });

  it("filters as you type, until Escape", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    pty.type("/L");
    await lists(pty, "logs/", "link@");
    pty.type("i\r");
    await pty.waitFor(/^\/Li [^]*\? help$/m);
    await lists(pty, "link@");
    pty.type(ESCAPE);
    await lists(pty, ...TOP);
    await quit(pty);
  });

  it("deletes only after a yes, and takes a link for itself", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    pty.type("d");
    await pty.waitFor(`Delete ${files.top}/logs (1.2M in 5 items)?`);
    pty.type("\rr");
    await lists(pty, "link@", "notes", "logs/");
    assertEquals(files.list("top/logs"), ["b.log", "link", "old"]);
    pty.type("Gdy");
    await pty.waitFor(/^1\d\dK in 3 items/);
    await lists(pty, "link@", "notes");
    pty.type("gdy");
    await pty.waitFor(/^1\d\dK in 2 items/);
    await lists(pty, "notes");
    assertEquals([files.list("top"), files.list("outside")], [["notes"], ["a.log"]]);
    await quit(pty);
  });

  it("does not delete through a link that has replaced a folder since the scan", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    // The very files that were scanned, now somewhere else.
    Deno.renameSync(`${files.top}/logs`, `${files.base}/moved`);
    Deno.symlinkSync(`${files.base}/moved`, `${files.top}/logs`);
    pty.type("dy");
    await pty.waitFor("has changed since the scan");
    assertEquals([files.list("moved"), files.list("moved/old")], [["b.log", "link", "old"], [
      "a.log",
    ]]);
    pty.type(" ");
    await quit(pty);
  });

  it("does not delete a file that has replaced the one that was scanned", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    // Written while the old file exists, so that it cannot be given the same inode.
    Deno.writeTextFileSync(`${files.base}/newer`, "keep me");
    Deno.renameSync(`${files.base}/newer`, `${files.top}/notes`);
    pty.type("jd");
    await pty.waitFor(`Delete ${files.top}/notes (`);
    pty.type("y");
    await pty.waitFor(() => pty.text().includes("Stopped") || !files.list("top").includes("notes"));
    assertEquals(Deno.readTextFileSync(`${files.top}/notes`), "keep me");
    await pty.waitFor("notes has changed since the scan");
  });

  it("does not delete a file that has been filled, though its inode is the same", async () => {
    using files = scratch();
    Deno.truncateSync(`${files.top}/notes`);
    await using pty = start([files.top]);
    await pty.waitFor(/ 0K .* notes/);
    Deno.writeFileSync(`${files.top}/notes`, randomBytes(5_000_000));
    pty.type("/notes\rdy");
    await pty.waitFor("notes has changed since the scan");
    assertEquals(Deno.statSync(`${files.top}/notes`).size, 5_000_000);
  });

  it("counts a file that has gone as deleted", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    Deno.removeSync(`${files.top}/logs/old`, { recursive: true });
    pty.type("dy");
    await lists(pty, "notes", "link@");
    assertEquals(files.list("top"), ["link", "notes"]);
  });

  it("scans again on s, and stays in its folder", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    pty.type("\r");
    await lists(pty, "old/", "b.log", "link@");
    Deno.renameSync(`${files.top}/logs/b.log`, `${files.top}/logs/c.log`);
    pty.type("s");
    await lists(pty, "old/", "c.log", "link@");
  });

  it("asks with the whole of a name that holds line ends", async () => {
    using files = scratch();
    Deno.renameSync(`${files.top}/logs`, `${files.top}/notes${"\n".repeat(20)}\u202e`);
    await using pty = start([files.top]);
    await pty.waitFor("link@");
    pty.type("d");
    await pty.waitFor(`/notes${"\\n".repeat(20)}\\u{202e}`);
    await pty.waitFor("items)?");
  });

  it("moves the size of a deleted hard link to the one that is left", async () => {
    using files = scratch();
    Deno.linkSync(`${files.top}/notes`, `${files.top}/notes2`);
    await using pty = start([files.top]);
    await pty.waitFor("in 9 items");
    const [total] = pty.lines()[0].split(" ");
    pty.type("/notes\rdy");
    await pty.waitFor(`${total} in 8 items`);
    await pty.waitFor(/^> +1\d\dK .* notes/m);
  });

  it("leaves a file that has come since the scan", async () => {
    using files = scratch();
    await using pty = start([files.top]);
    await lists(pty, ...TOP);
    Deno.writeTextFileSync(`${files.top}/logs/new`, "");
    pty.type("dy");
    await pty.waitFor(/Stopped: .*not empty/);
    assertEquals(files.list("top/logs"), ["new"]);
  });

  it("says that deleting needs --allow-write", async () => {
    using files = scratch();
    await using pty = start([files.top], FLAGS.slice(0, 2));
    await lists(pty, ...TOP);
    pty.type("d");
    await pty.waitFor("start with --allow-write");
  });

  it("stops a scan on Escape, and says that the totals are incomplete", async () => {
    using files = scratch();
    for (let i = 0; i < 20_000; i++) Deno.linkSync(`${files.top}/notes`, `${files.top}/logs/${i}`);
    await using pty = start([files.top]);
    await pty.waitFor("Scanning");
    pty.type(ESCAPE);
    await pty.waitFor(/^\S+ in \d+ items, incomplete/);
    await quit(pty);
  });

  it("shows a name's control characters, and help through a resize to 1x1", async () => {
    using files = scratch();
    Deno.renameSync(`${files.top}/notes`, `${files.top}/\x1b[2J\n漢`);
    await using pty = start([files.top]);
    await lists(pty, "logs/", "^[[2J^J漢", "link@");
    pty.type("?");
    await pty.waitFor("Help");
    const seen = pty.output.length;
    pty.resize(1, 1);
    await pty.waitFor(() => pty.output.includes("\x1b[2J", seen));
    pty.resize(20, 100);
    await pty.waitFor(/SIZE↓[^]*scan again[^]*^q quit/m);
    pty.type("\r");
    await quit(pty);
  });

  for (
    const [argument, message] of [
      ["link", /is a link or a file/],
      ["notes", /is a link or a file/],
      ["absent", /cannot read .*No such file/],
    ]
  ) {
    it(`refuses to start from "${argument}"`, async () => {
      using files = scratch();
      await using pty = start([`${files.top}/${argument}`]);
      assertEquals((await pty.exited()).code, 1);
      assertMatch(pty.output, message);
    });
  }
});
