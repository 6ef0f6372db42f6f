// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The SSH config example: its text handling, its saving, and the program on a terminal.
import { assertEquals, assertNotEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { hostsIn, withChanges } from "../../examples/ssh_config/config.ts";
import { FileError, load, save } from "../../examples/ssh_config/file.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { bytes, runScript } from "../support/screen.ts";

const SAMPLE = Deno.readTextFileSync(`${ROOT}tests/fixtures/ssh/config`);
const change = (text, index, changes) => withChanges(text, hostsIn(text)[index], changes);

/** A directory that holds `config`. */
function scratch(content: string | Uint8Array = SAMPLE) {
  const dir = Deno.makeTempDirSync(), path = `${dir}/config`;
  Deno.writeFileSync(
    path,
    typeof content === "string" ? new TextEncoder().encode(content) : content,
  );
  return {
    dir,
    path,
    names: () => [...Deno.readDirSync(dir)].map(({ name }) => name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(dir, { recursive: true }),
  };
}

const start = (...args) =>
  new Pty({ lines: 14, cols: 100 }).runFile(`${ROOT}examples/ssh_config.ts`, {
    args,
    flags: ["--allow-ffi", "--allow-read", "--allow-write", "--allow-env=HOME"],
  });

describe("an SSH config", () => {
  it("is read as ssh reads it", () => {
    assertEquals(hostsIn(SAMPLE).map(({ settings }) => Object.fromEntries(settings)), [
      {
        host: "web web.example",
        hostname: "web.example.com",
        user: "deploy",
        port: "2222",
        setenv: "LANG=C",
      },
      { host: "db", hostname: "10.0.0.5", identityfile: "~/.ssh/my keys/db", forwardagent: "Yes" },
      { host: "東京", port: "ssh", include: "extra.conf" },
      { host: "*" },
    ]);
  });

  for (
    const [form, saved] of Object.entries({
      "LF": (text) => text,
      "CRLF and a BOM": (text) => "\ufeff" + text.replaceAll("\n", "\r\n"),
      "no final newline": (text) => text.trimEnd(),
    })
  ) {
    it(`with ${form} changes only where it is edited`, () => {
      const edits = [
        [0, { HostName: "w2" }, "web.example.com   #", "w2   #"],
        [0, { HostName: "" }, "HostName web.example.com   #", "#"],
        [0, { User: "" }, "    User deploy\n", ""],
        [0, { Host: "w" }, "Host web web.example", "Host w"],
        [1, { IdentityFile: "key" }, '"~/.ssh/my keys/db"', '"key"'],
        [1, { User: "a b" }, "Agent Yes\n", 'Agent Yes\n\tUser="a b"\n'],
        [2, { User: "u" }, "  Include extra", "  User u\n  Include extra"],
        [3, { Port: "1" }, "Host *\n", "Host *\n    Port 1\n"],
      ];
      for (const [index, changes, before, after] of edits) {
        assertEquals(change(saved(SAMPLE), index, changes), saved(SAMPLE.replace(before, after)));
      }
    });
  }

  it("takes any value as one argument, or refuses it", () => {
    for (const User of ["#a", "=a", 'a"b', "it's", "DOM\\me", "a\\", "a # b", "Host x"]) {
      for (const text of ["Host a\n", "Host a\n User 'b' # c\n", "Host a\nUser\n"]) {
        const read = hostsIn(change(text, 0, { User })).map(({ settings }) => settings.get("user"));
        assertEquals(read, [User]);
      }
    }
    for (
      const bad of [
        { User: "a\nProxyCommand x" },
        { User: "a\r" },
        { Host: "a #b" },
        { Host: '"a' },
        { Host: "" },
        { ProxyJump: "a b" },
        { ProxyJump: "a:70000" },
        { Port: "70000" },
        { ServerAliveInterval: "often" },
      ]
    ) {
      assertThrows(() => change(SAMPLE, 0, bad), RangeError);
    }
  });
});

describe("saving", () => {
  it("replaces the file behind a link, and keeps its mode and BOM", () => {
    using files = scratch("\ufeffold");
    const link = `${files.dir}/link`;
    Deno.chmodSync(files.path, 0o640);
    Deno.symlinkSync("config", link);
    const before = Deno.statSync(files.path);
    save(link, load(link), load(link) + " new");
    const after = Deno.statSync(files.path);
    assertEquals(Deno.readFileSync(files.path), new TextEncoder().encode("\ufeffold new"));
    assertEquals([after.mode, Deno.readLinkSync(link)], [before.mode, "config"]);
    assertNotEquals(after.ino, before.ino);
    assertEquals(files.names(), ["config", "link"]);
  });

  it("keeps every byte that is not UTF-8", () => {
    const odd = [
      [0x63, 0x61, 0x66, 0xe9], // Latin-1
      [0xe9, 0xc3, 0xa9, 0xe9], // around good UTF-8
      [0x83, 0x5c, 0x82, 0xa0], // Shift JIS
      [0xed, 0xb3, 0xa9, 0xc0, 0x80], // a surrogate, and an overlong form
      [0xf0, 0x9f, 0x92, 0x80, 0x80], // a stray byte after a surrogate pair
      [0xf0, 0x9f], // cut short
    ];
    for (const comment of odd) {
      const file = (user) =>
        Uint8Array.of(...bytes(`Host é\n User ${user} # `), ...comment, 0x0a, 0x23, ...comment);
      using files = scratch(file("old"));
      const text = load(files.path);
      assertEquals(hostsIn(text)[0].settings.get("host"), "é");
      save(files.path, text, change(text, 0, { User: "nëw" }));
      assertEquals(Deno.readFileSync(files.path), file("nëw"));
    }
  });

  it("leaves alone a file that has changed meanwhile", () => {
    using files = scratch("theirs");
    assertThrows(() => save(files.path, "old", "ours"), FileError, "another program");
    assertEquals([load(files.path), files.names()], ["theirs", ["config"]]);
  });
});

describe("ssh_config.ts", () => {
  it("picks a host, refuses a bad port, saves, and restores the terminal", async () => {
    using files = scratch();
    await using pty = start(files.path);
    await pty.waitFor("Esc quit");
    assertEquals(pty.lines().slice(2, 6), [
      " > web web.example  deploy@web.example.com:2222",
      "   db               10.0.0.5",
      "   東京             :ssh",
      "   *",
    ]);
    pty.type("d\r\t\t\x1b[200~me\rProxyCommand x\x1b[201~\t99999\r");
    await pty.waitFor("Port must be from 1 to 65535");
    pty.resize(7, 30);
    await pty.waitFor(() => pty.lines()[6].includes("Enter save"));
    pty.type("\x7f\r");
    await pty.waitFor("Saved");
    const added = 'Yes\n\tUser="me ProxyCommand x"\n\tPort=9999\n';
    assertEquals(load(files.path), SAMPLE.replace("Yes\n", added));
    pty.type("\x1b");
    assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
  });

  it("says which earlier line wins, and lists the user that ssh takes", async () => {
    using files = scratch("Host *\n  User root\nHost web\n  HostName w.example\n");
    await using pty = start(files.path);
    await pty.waitFor("Esc quit");
    pty.type("w\r\t\tme\r");
    await pty.waitFor(/ssh ignores this User for web[^]* 2 wins:[\s│]+"User root" under "Host \*"/);
    assertStringIncludes(load(files.path), "  User me\n");
    pty.type("\r");
    await pty.waitFor("> web  root@w.example  (User is overridden)");
    pty.type("\r\t\t");
    await pty.waitFor('For web, line 2 wins: "User root" under "Host *"');
  });

  it("follows an Include from a .ssh folder, with no permission to read $HOME", async () => {
    using files = scratch();
    Deno.mkdirSync(`${files.dir}/.ssh`);
    Deno.writeTextFileSync(`${files.dir}/.ssh/config`, "Include work\nHost web\n  Port 22\n");
    Deno.writeTextFileSync(`${files.dir}/.ssh/work`, "Port 2222\n");
    await using pty = new Pty().runFile(`${ROOT}examples/ssh_config.ts`, {
      args: [`${files.dir}/.ssh/config`],
      flags: ["--allow-ffi", "--allow-read", "--allow-write"],
    });
    await pty.waitFor("> web  :2222  (Port is overridden)");
  });

  it("says that ssh rejects a byte-order mark, at the start and after saving", async () => {
    using files = scratch("\ufeffHost web\n");
    await using pty = start(files.path);
    await pty.waitFor("ssh rejects this file: line 1 has a byte-order mark");
    pty.type("\r\r2\r");
    await pty.waitFor(/Saved, but[^]*byte-order mark/);
    assertEquals(load(files.path), "\ufeffHost web2\n");
  });

  it("keeps Latin-1 bytes, in a comment and in the value that is edited", async () => {
    const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
    using files = scratch(latin1("# café\nHost web\n  User rené\n"));
    await using pty = start(files.path);
    await pty.waitFor("Esc quit");
    pty.type("\r\t\t2\r");
    await pty.waitFor("Saved");
    assertEquals(Deno.readFileSync(files.path), latin1("# café\nHost web\n  User rené2\n"));
  });

  it("writes nothing when nothing was changed", async () => {
    using files = scratch();
    const { ino } = Deno.statSync(files.path);
    await using pty = start(files.path);
    await pty.waitFor("Esc quit");
    pty.type("東\r");
    await pty.waitFor(/Port +ssh/);
    pty.type("\r");
    await pty.waitFor("Esc quit");
    assertEquals(Deno.statSync(files.path).ino, ino);
  });

  it("keeps the form open when it cannot save", async () => {
    using files = scratch();
    await using pty = start(files.path);
    await pty.waitFor("Esc quit");
    Deno.removeSync(files.path);
    pty.type("\r2\r");
    await pty.waitFor("Cannot save: there is no such file");
    assertStringIncludes(pty.text(), "web web.example2");
  });

  it("asks for permission to write before it takes the screen", async () => {
    using files = scratch();
    await using pty = new Pty({ cols: 200 }).runFile(`${ROOT}examples/ssh_config.ts`, {
      args: [files.path],
      flags: ["--allow-ffi", "--allow-read"],
    });
    assertEquals((await pty.exited()).code, 1);
    assertEquals(
      pty.text(),
      `ssh_config: Cannot edit ${files.path}: run with --allow-read and --allow-write`,
    );
  });

  const UNUSABLE = {
    "there is no such file": ["", "/absent"],
    "it is not a regular file": ["", ""],
    "it is UTF-16": [Uint8Array.of(0xff, 0xfe, 0x23, 0), "/config"],
    "a line ends with CR alone": ["Host a\rUser b\r", "/config"],
    "has no Host lines": ["# nothing\n", "/config"],
  };
  for (const [message, [content, name]] of Object.entries(UNUSABLE)) {
    it(`says "${message}"`, async () => {
      using files = scratch(content);
      await using pty = start(files.dir + name);
      assertEquals((await pty.exited()).code, 1);
      assertStringIncludes(pty.lines().join(""), message);
    });
  }

  it("says when the file cannot be read", async () => {
    using files = scratch();
    Deno.chmodSync(files.path, 0);
    // Root can read anything, so the child becomes nobody first.
    const { err } = await runScript(
      `
      import { load } from "REPO/examples/ssh_config/file.ts";
      const libc = Deno.build.os === "darwin" ? "libSystem.B.dylib" : "libc.so.6";
      Deno.dlopen(libc, { setuid: { parameters: ["u32"], result: "i32" } }).symbols.setuid(65534);
      try { load("${files.path}"); } catch (error) { console.error(error.message); }`,
      { flags: ["-A"] },
    );
    assertStringIncludes(err, "permission denied");
  });
});
