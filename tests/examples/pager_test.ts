// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The pager, run on a real pty with the permissions that its header gives.
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Decoder } from "../../examples/pager/decoder.ts";
import { findUtf16 } from "../../examples/pager/encoding.ts";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";

const PAGER = `${ROOT}examples/pager.ts`;
const FIXTURES = `${ROOT}tests/fixtures/pager/`;
const FLAGS = ["--allow-ffi", "--allow-read"];
const EDITING = [...FLAGS, "--allow-run", "--allow-env"];
const TERMS = ["xterm-256color", "tmux-256color", "screen", "linux", "vt100", "xterm-direct"];
const KEY = { down: "\x1bOB", right: "\x1bOC", left: "\x1bOD", pageUp: "\x1b[5~", escape: "\x1b" };

interface Options {
  env?: Record<string, string | null>;
  flags?: string[];
  /** A shell command in which `"$@"` is the pager. */
  shell?: string;
}

/** Unlike `Pty.runFile`, this lets Deno prompt, so that a missing permission would show. */
function startPager(args: string[], { env, flags = FLAGS, shell = 'exec "$@"' }: Options = {}) {
  const argv = [Deno.execPath(), "run", "--quiet", "--no-config", ...flags, PAGER, ...args];
  return new Pty({ lines: 12 }).spawn(["bash", "-c", shell, "bash", ...argv], env);
}

const statusOf = async (pty: Pty) => (await pty.exited() as { status: number }).status;

async function quit(pty: Pty) {
  pty.type("q");
  assertEquals(await statusOf(pty), 0, pty.text());
  assertEquals(pty.damage(), []);
}

const numbered = (count: number) =>
  Array.from({ length: count }, (_, i) => `line ${i + 1}\n`).join("");
const rows = (pty: Pty) => pty.lines().slice(0, -2).filter((row) => row !== "~" && row !== "");
const shows = (pty: Pty, expected: readonly string[]) =>
  pty.waitFor(() => rows(pty).join("\n") === expected.join("\n"));
const startsAt = (pty: Pty, line: number) =>
  pty.waitFor(() => rows(pty)[0] === `line ${line}` && rows(pty)[9] === `line ${line + 9}`);

/** The text in the cells that pass a test, from each row that has any. */
function marked(pty: Pty, test: string | ((cell) => boolean)): string {
  const passes = typeof test === "string" ? (cell) => cell[test]() : test;
  return pty.lines().slice(0, -2).flatMap((_, y) => {
    const cells = Array.from({ length: pty.emulator.cols }, (_, x) => pty.cell(y, x)!);
    const text = cells.filter(passes).map((cell) => cell.getChars()).join("");
    return text ? [`${y}:${text}`] : [];
  }).join(" ");
}
const highlights = (pty: Pty, all: string) => pty.waitFor(() => marked(pty, "isInverse") === all);
const isAt = (pty: Pty, match: string) => pty.waitFor(() => marked(pty, "isUnderline") === match);

class Scratch {
  readonly directory = Deno.makeTempDirSync();
  readonly path = `${this.directory}/my notes.txt`;

  constructor(text: string | Uint8Array = "") {
    this.append(text);
  }

  append(text: string | Uint8Array) {
    const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
    Deno.writeFileSync(this.path, bytes, { append: true });
  }

  /** Writes a shell script and gives its path. */
  script(name: string, body: string) {
    Deno.writeTextFileSync(`${this.directory}/${name}`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    return `${this.directory}/${name}`;
  }

  /** Pipes this file into a pager as it grows, and never closes the pipe. */
  pipe(options: Options = {}) {
    const shell = `exec "$@" < <(exec tail -c +1 -f '${this.path}')`;
    return startPager([], { flags: ["--allow-ffi"], ...options, shell });
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.directory, { recursive: true });
  }
}

describe("pager", () => {
  for (const term of TERMS) {
    itWith("the extra terminal descriptions", `works under TERM=${term}`, async () => {
      using file = new Scratch(numbered(100));
      await using pty = startPager([file.path], { env: { TERM: term } });
      await startsAt(pty, 1);
      pty.type(` ${KEY.down}`);
      await startsAt(pty, 12);
      pty.type("/ne 57\r");
      await highlights(pty, "2:ne 57");
      pty.type("G");
      await startsAt(pty, 91);
      pty.resize(22, 60);
      await pty.waitFor("81-100/100  (END)");
      await quit(pty);
    });
  }

  it("moves by lines, pages and half pages, and stops at both ends", async () => {
    using file = new Scratch(numbered(40));
    await using pty = startPager([file.path]);
    await startsAt(pty, 1);
    const moves = [["kj\r", 3], ["d", 8], ["    ", 31], [KEY.pageUp, 21], ["u", 16], ["g", 1]];
    for (const [keys, line] of moves as [string, number][]) {
      pty.type(keys);
      await startsAt(pty, line);
    }
    await quit(pty);
  });

  it("highlights every match, and steps through them with n and N", async () => {
    using file = new Scratch(`a.c abc\tA.C\n${numbered(30)}漢 a.c\n`);
    await using pty = startPager([file.path]);
    await pty.waitFor("line 1");
    pty.type("/a.c\r");
    await highlights(pty, "0:a.cA.C");
    for (const [key, match] of [["", "0:a.c"], ["n", "0:A.C"], ["n", "9:a.c"], ["N", "0:A.C"]]) {
      pty.type(key);
      await isAt(pty, match);
    }
    pty.type("NN");
    await pty.waitFor("No match above");
    pty.type("/A.C\r");
    await highlights(pty, "0:A.C");
    pty.type("n");
    await pty.waitFor("No match below");
    pty.type(KEY.escape);
    await highlights(pty, "");
    await quit(pty);
  });

  it("keeps a half-typed search through a resize to 1x1, and drops it on Escape", async () => {
    using file = new Scratch(numbered(100));
    await using pty = startPager([file.path]);
    await startsAt(pty, 1);
    pty.type("/line 5");
    await pty.waitFor("/line 5");
    pty.resize(1, 1);
    const seen = pty.output.length;
    await pty.waitFor(() => pty.output.includes("\x1b[2J", seen));
    pty.resize(12, 80);
    pty.type("0");
    await pty.waitFor("/line 50");
    pty.type(KEY.escape);
    await startsAt(pty, 1);
    await quit(pty);
  });

  it("shows help that scrolls on a low screen", async () => {
    await using pty = startPager([`${FIXTURES}utf8.txt`]);
    await pty.waitFor("(END)");
    pty.type("?");
    await pty.waitFor(/q +quit.*[↑│█]/);
    pty.type("\x1bOF");
    await pty.waitFor("previous match");
    pty.type("q");
    await shows(pty, SAMPLE);
    await quit(pty);
  });

  it("scrolls sideways, through wide characters, and no further than the text", async () => {
    using file = new Scratch(`x${"漢".repeat(45)}end\n`);
    await using pty = startPager([file.path]);
    await shows(pty, [`x${"漢".repeat(39)}…`]);
    pty.type(KEY.right + KEY.right + KEY.right);
    await shows(pty, [` ${"漢".repeat(25)}end`]);
    pty.type(KEY.left);
    await shows(pty, [`x${"漢".repeat(39)}…`]);
    await quit(pty);
  });

  it("finds text far along a line of 20 million characters", async () => {
    using file = new Scratch(`needle${"é\tbcdefgh".repeat(2_222_222)}NEEDLE tail\nnext\n`);
    await using pty = startPager([file.path]);
    await pty.waitFor(/1-10\/\d{4}$/m);
    pty.type("/needle\r");
    await isAt(pty, "0:needle");
    pty.type("n");
    await pty.waitFor("bcdefghNEEDLE tail");
    await isAt(pty, "8:NEEDLE");
    pty.type("N");
    await pty.waitFor(/^needleé bcdefghé {8}bcdefgh/);
    await quit(pty);
  });

  it("reads a big file in the background, and reaches the end", async () => {
    using file = new Scratch(numbered(1_000_000));
    await using pty = startPager([file.path]);
    await pty.waitFor(/1-10\/1000000$/m);
    pty.type("/line 765432\r");
    await highlights(pty, "2:line 765432");
    pty.type("G");
    await startsAt(pty, 999_991);
    await quit(pty);
  });

  it("follows a file that grows, in the middle of a character too, or is rotated", async () => {
    using file = new Scratch(Uint8Array.of(0x61, 0xe6));
    await using pty = startPager([file.path]);
    await shows(pty, ["a\ufffd"]);
    pty.type("F");
    await shows(pty, ["a"]);
    file.append(Uint8Array.of(0xbc, 0xa2, 0x0a));
    await shows(pty, ["a漢"]);
    file.append(numbered(50));
    await startsAt(pty, 41);
    Deno.writeTextFileSync(file.path, "cut short\n");
    await shows(pty, ["cut short"]);
    Deno.renameSync(file.path, `${file.path}.1`);
    file.append("a new and longer file\n");
    await shows(pty, ["a new and longer file"]);
    await quit(pty);
  });

  // A colour that is set out of sight shows in the last line.
  const [PLAIN, COLORED, FILLER] = ["\x1b[39m", "\x1b[31m", numbered(5000)];
  for (
    const [how, before, after] of [
      ["by a longer text", "run 1: ok\n", `${COLORED}run 2: compile failed\n`],
      ["at the same size", `${PLAIN}run 1: ok\n`, `${COLORED}run 2: no\n`],
      ["at its start, and grows", PLAIN + FILLER, `${COLORED}${FILLER}more\n`],
      ["at its end, and grows", FILLER + PLAIN, `${FILLER}${COLORED}more\n`],
      ["in its middle", FILLER + PLAIN + FILLER, FILLER + COLORED + FILLER],
    ]
  ) {
    it(`reads a followed file again when it is written over ${how}`, async () => {
      using file = new Scratch(before);
      await using pty = startPager([file.path]);
      await pty.waitFor("? help");
      pty.type("F");
      await pty.waitFor(/following.*\(END\)/);
      // In place, since the pager might happen to see a truncated file.
      using target = Deno.openSync(file.path, { write: true });
      target.writeSync(new TextEncoder().encode(after));
      await pty.waitFor(() => colored(pty, RED) !== "");
      await shows(pty, after.replace(COLORED, "").trimEnd().split("\n").slice(-10));
      await quit(pty);
    });
  }

  it("leaves the terminal to a producer that asks for a password first", async () => {
    // The pause gives a pager that does not wait the time to take the terminal.
    const ask = 'sleep 1; read -s -p "Password: " secret </dev/tty; echo "got ${#secret}"';
    await using pty = startPager([], { shell: `(${ask}) | "$@"` });
    await pty.waitFor("Password:");
    assertEquals(pty.output, "Password: ");
    pty.type("hunter2\r");
    await shows(pty, ["got 7"]);
    await quit(pty);
  });

  it("ends a search, following or the help on Ctrl-C, and goes on", async () => {
    using file = new Scratch(numbered(100));
    await using pty = startPager([file.path]);
    await startsAt(pty, 1);
    for (const [keys, sign] of [["/lin", "/lin"], ["F", "following"], ["?", "Help"]]) {
      pty.type(keys);
      await pty.waitFor(sign);
      pty.type("\x03");
      await pty.waitFor(() => !pty.text().includes(sign));
    }
    pty.type("/ne 95\r");
    await highlights(pty, "4:ne 95");
    pty.type("\x03");
    await highlights(pty, "");
    pty.type("\x03");
    await pty.waitFor("Press q to quit");
    await quit(pty);
  });

  itWith("man", "shows a manual page as MANPAGER, in bold and underlined", async () => {
    using file = new Scratch(".TH DEMO 1\n.SH NAME\ndemo \\- reads a\n.I file\n");
    await using pty = startPager([], {
      flags: ["--allow-ffi"],
      shell: `MANPAGER="$(printf '%q ' "$@")" exec man '${file.path}'`,
    });
    await pty.waitFor(/^NAME\n +demo . reads a file$/m);
    assertMatch(marked(pty, "isBold"), /^\d:NAME$/);
    assertMatch(marked(pty, "isUnderline"), /\d:file/);
    pty.type("/name\r");
    await pty.waitFor(() => /^\d:NAME$/.test(marked(pty, "isInverse")));
    await quit(pty);
  });

  it("shows a live pipe, follows it on F, and quits while it is open and silent", async () => {
    using file = new Scratch(numbered(20));
    await using pty = file.pipe();
    await pty.waitFor("1-10/20+");
    pty.type("F");
    await startsAt(pty, 11);
    file.append("line 21\nline 2");
    await pty.waitFor("13-22/22+");
    file.append("2\n");
    await startsAt(pty, 13);
    pty.type("k");
    await startsAt(pty, 12);
    file.append("line 23\n");
    await pty.waitFor("12-21/23+");
    await quit(pty);
  });

  it("stops reading an endless pipe, and takes keys", async () => {
    await using pty = startPager([], { flags: ["--allow-ffi"], shell: 'yes | "$@"' });
    await pty.waitFor(/1-10\/2\d{6}\+/);
    pty.type("j");
    await pty.waitFor(/\(stdin\).* 2-11\/2\d{6}\+/);
    await quit(pty);
  });

  it("draws on the terminal when stdout is redirected", async () => {
    await using pty = startPager([], { shell: 'echo hello | "$@" | cat >/dev/null' });
    await shows(pty, ["hello"]);
    await quit(pty);
  });

  it("lends the terminal to $EDITOR, and shows what it saved", async () => {
    using file = new Scratch(numbered(30));
    const editor = file.script("vim", 'echo "got $1 $2"; read text; echo "$text" >"$3"');
    const env = { EDITOR: `${editor} --option` };
    await using pty = startPager([file.path], { env, flags: EDITING });
    await startsAt(pty, 1);
    pty.type("jjv");
    await pty.waitFor("got --option +3");
    assertEquals(pty.damage(), []);
    pty.type("edited\r");
    await shows(pty, ["edited"]);
    await quit(pty);
  });

  it("leaves Ctrl-C to the editor, and takes it again afterwards", async () => {
    using file = new Scratch("text\n");
    const env = { EDITOR: file.script("editor", "trap 'exit 3' INT; echo editing; read text") };
    await using pty = startPager([file.path], { env, flags: EDITING });
    await shows(pty, ["text"]);
    pty.type("v");
    await pty.waitFor("editing");
    pty.type("\x03");
    await pty.waitFor("status 3");
    pty.type("\x03");
    await pty.waitFor("Press q to quit");
    await quit(pty);
  });

  it("names the locale when that cannot show the text", async () => {
    await using pty = startPager([`${FIXTURES}utf8.txt`], { env: { LC_ALL: "C" } });
    await pty.waitFor(/^Caf\? [^]*The locale is not UTF-8/);
    await quit(pty);
  });

  for (
    const [cause, options, message] of [
      ["permissions", {}, "with --allow-run and --allow-env"],
      ["a missing editor", { flags: EDITING, env: { EDITOR: "/no/ed" } }, "Cannot find /no/ed"],
      ["a failing editor", { flags: EDITING, env: { EDITOR: "false" } }, "ended with status 1"],
      ["a pipe", { flags: EDITING, shell: 'echo Café | "$@"' }, "A pipe cannot be edited"],
    ] satisfies [string, Options, string][]
  ) {
    it(`says why v did not work: ${cause}`, async () => {
      await using pty = startPager("shell" in options ? [] : [`${FIXTURES}utf8.txt`], options);
      await pty.waitFor("Café");
      pty.type("v");
      await pty.waitFor(message);
      await quit(pty);
    });
  }
});

/** The text of one palette colour, from each row that has any. A space shows no colour. */
function colored(pty: Pty, color: number): string {
  return marked(
    pty,
    (cell) => cell.getChars() !== " " && cell.isFgPalette() && cell.getFgColor() === color,
  );
}
const [RED, CYAN] = [1, 6];

describe("pager colours", () => {
  it("what ls and grep send", async () => {
    using file = new Scratch(
      "\x1b[0m\x1b[01;36mdocs\x1b[0m\tnotes\n" +
        "an \x1b[01;31m\x1b[Kerror\x1b[m\x1b[K here\n" +
        "\x1b]8;;file:///a\x07link\x1b]8;;\x1b\\ \x1b[31mtput\x1b(B\x1b[m done\n" +
        "\x1b[2Jthe rest goes\n",
    );
    await using pty = file.pipe();
    await shows(pty, [
      "docs    notes",
      "an error here",
      "link tput done",
      "the rest goes",
    ]);
    assertEquals([colored(pty, CYAN), colored(pty, RED)], ["0:docs", "1:error 2:tput"]);
    assertEquals(marked(pty, "isBold"), "0:docs 1:error");
    await quit(pty);
  });

  it("text whose sequence has scrolled out of sight, up or sideways", async () => {
    const wide = `${"\x1b[36m漢\x1b[32m\t".repeat(1000)}\x1b[31mred\x1b[39m plain`;
    using file = new Scratch(`\x1b[1m\x1b[31m${numbered(100_000)}${wide}\n`);
    await using pty = startPager([file.path]);
    await startsAt(pty, 1);
    pty.type("G");
    await pty.waitFor("(END)");
    assertMatch(colored(pty, RED), /^0:line99992 .* 8:line100000$/);
    pty.type("/plain\r");
    await isAt(pty, "9:plain");
    assertEquals([colored(pty, RED), colored(pty, CYAN)], ["9:red", "9:漢漢"]);
    assertMatch(marked(pty, "isBold"), /^9:漢 *漢 *red/);
    await quit(pty);
  });

  it("around a match, which may span colours and is never inside a sequence", async () => {
    using file = new Scratch("\x1b[31mweb\x1b[36m01.example\x1b[0m\n");
    await using pty = startPager([file.path]);
    await shows(pty, ["web01.example"]);
    pty.type("/b01\r");
    await highlights(pty, "0:b01");
    assertEquals([colored(pty, RED), colored(pty, CYAN)], ["0:web", "0:01.example"]);
    pty.type("/36m\r");
    await pty.waitFor("No match");
    await quit(pty);
  });
});

const SAMPLE = ["Café – “prix” €5", "name    qty", "漢字    12"];
/** With no warning, the status line has the file's name. */
const CLEAN = /\.txt |…/;
const READINGS: [file: string, encoding: string | null, rows: string[], status: RegExp][] = [
  ["utf8.txt", null, SAMPLE, CLEAN],
  ["utf8_bom.txt", null, SAMPLE, CLEAN],
  ["utf8_bom.txt", "windows-1252", SAMPLE, CLEAN],
  ["utf16le_bom.txt", null, SAMPLE, /UTF-16LE {2}1-3\/3/],
  ["utf16be_bom.txt", null, SAMPLE, /UTF-16BE {2}1-3\/3/],
  ["utf16le.txt", null, SAMPLE, /UTF-16LE {2}1-3\/3/],
  ["utf16be.txt", null, SAMPLE, /UTF-16BE {2}1-3\/3/],
  ["crlf.txt", null, SAMPLE, /1-3\/3/],
  ["cr.txt", null, SAMPLE, /1-3\/3/],
  ["mixed_ends.txt", null, SAMPLE, /1-3\/3/],
  ["cp1252.txt", "windows-1252", ["menu", "Café – “prix” €5"], /WINDOWS-1252/],
  ["cp1251.txt", "cp1251", ["Привет, мир"], /WINDOWS-1251/],
  ["cp932.txt", "shift_jis", ["漢字のテスト"], /SHIFT_JIS/],
  ["cp1252.txt", null, ["menu", "Caf� � �prix� �5"], /Line 2 is not UTF-8; pass --encoding/],
  ["cut_character.txt", null, ["caf�"], /Line 1 is not UTF-8/],
  ["utf32.txt", null, [], /the text is UTF-32; convert it with iconv/],
  ["binary.bin", null, ["^?ELF^B^A^@^@��"], /Binary data/],
  ["stray_nul.txt", null, ["Server notes", "Host web1^@", "Last line"], /Binary data/],
  ["controls.txt", null, ["abd�1m"], CLEAN],
];

describe("pager reads", () => {
  for (const [name, encoding, expected, status] of READINGS) {
    it(encoding ? `${name} with --encoding ${encoding}` : name, async () => {
      await using pty = startPager([...encoding ? ["--encoding", encoding] : [], FIXTURES + name]);
      await pty.waitFor(expected.length > 0 ? "(END)" : status);
      assertEquals(rows(pty), expected);
      assertMatch(pty.lines().at(-2)!, status);
      await quit(pty);
    });
  }

  it("the same text when it comes a byte at a time", () => {
    for (const name of ["utf8_bom", "utf16le_bom", "utf16be_bom", "crlf", "cr"]) {
      const decoder = new Decoder(null);
      const chunks = [...Deno.readFileSync(`${FIXTURES}${name}.txt`)].map((b) => Uint8Array.of(b));
      const text = [...chunks, null].map((chunk) => decoder.decode(chunk)).join("");
      assertEquals([text, decoder.warning], ["Café – “prix” €5\nname\tqty\n漢字\t12\n", ""], name);
    }
  });

  it("NUL-separated names as binary data, not as UTF-16", () => {
    const decoder = new Decoder(null), names = "./a.txt\0./notes\0./src/b.ts\0";
    assertEquals(decoder.decode(new TextEncoder().encode(names)), names);
    assertMatch(decoder.warning, /Binary data/);
  });

  const TEXTS = [
    "Server notes\nHost web1\nLast line\n",
    "one line\n",
    "10.0.0.1\r\n10.0.0.22\r\n",
    "Заметки о сервере\nПоследняя строка\n",
    "服务器说明\n最后一行文字\n",
    "サーバーの設定を確認してください。\n最後の行\n",
    "서버 메모\n마지막 줄\n",
    "ملاحظات الخادم\nالسطر الأخير\n",
  ];

  it("text with stray NULs as it is, wherever they fall", () => {
    const fixture = (name) => [...Deno.readFileSync(`${FIXTURES}${name}.txt`)];
    const samples = [
      ...TEXTS.map((text) => new TextEncoder().encode(text)),
      ...["cp1251", "cp1252"].map(fixture),
      // Twice, since a single line of Shift JIS that ends in a NUL is also good UTF-16.
      [...fixture("cp932"), ...fixture("cp932")],
    ];
    for (const bytes of samples) {
      for (let at = 0; at <= bytes.length; at++) {
        for (const stray of [[0], [0, 0], [0, 1]]) {
          const damaged = Uint8Array.from([...bytes].toSpliced(at, 0, ...stray));
          assertEquals(findUtf16(damaged), null, JSON.stringify(new TextDecoder().decode(damaged)));
        }
      }
    }
  });

  it("UTF-16 that has no mark, in any script", () => {
    for (const text of TEXTS) {
      const little = new Uint8Array(Uint16Array.from(text, (unit) => unit.charCodeAt(0)).buffer);
      const big = little.map((_, i) => little[i ^ 1]);
      assertEquals([findUtf16(little), findUtf16(big)], ["utf-16le", "utf-16be"], text);
    }
  });

  it("a real U+FFFD without a warning", () => {
    const decoder = new Decoder(null);
    assertEquals(decoder.decode(new TextEncoder().encode("a\ufffd")), "a\ufffd");
    assertEquals(decoder.warning, "");
  });
});

describe("pager gives one line and a failing status for", () => {
  const file = `${FIXTURES}utf8.txt`;
  for (
    const [cause, args, options, message] of [
      ["a missing file", ["/no/file"], {}, /cannot read \/no\/file: No such file/],
      ["a directory", [FIXTURES], {}, /it is a directory/],
      ["no input", [], {}, /name a file or pipe text in/],
      ["no --allow-read", [file], { flags: ["--allow-ffi"] }, /pass --allow-read/],
      ["two files", [file, file], {}, /one file at a time/],
      ["an unknown option", ["-x", file], {}, /unknown option -x/],
      ["an unknown encoding", ["--encoding=klingon", file], {}, /unknown encoding "klingon"/],
      ["TERM=dumb", [file], { env: { TERM: "dumb" } }, /"dumb".*set TERM/],
      ["an unset TERM", [file], { shell: 'exec env -u TERM "$@"' }, /TERM/],
    ] satisfies [string, string[], Options, RegExp][]
  ) {
    it(cause, async () => {
      await using pty = startPager(args, options);
      assertEquals(await statusOf(pty), 1);
      assertEquals(pty.damage(), []);
      assertEquals(pty.output.trim().split("\n").length, 1, pty.output);
      assertMatch(pty.output, message);
    });
  }
});
