// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The SQLite browser, on a real pty, and the class through which it reads.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { DatabaseSync } from "node:sqlite";
import { UserError } from "../../examples/shared/program.ts";
import { Database } from "../../examples/sqlite/database.ts";
import { Pty, ROOT } from "../support/pty.ts";

const [UP, DOWN, RIGHT, END, ESCAPE] = ["\x1bOA", "\x1bOB", "\x1bOC", "\x1bOF", "\x1b"];
const SHOP = `
  CREATE TABLE items (id INTEGER, note TEXT, price REAL, photo BLOB);
  INSERT INTO items VALUES (1, NULL, 2, x'00ff1b'), (9007199254740993, '', 0.5, NULL),
    (3, 'it''s' || char(27) || '[2J', NULL, zeroblob(5000000));
  CREATE TABLE "odd ""name" (a);
  CREATE VIEW vanished AS SELECT * FROM missing;`;

/** A database, alone in a folder. */
function databaseOf(sql) {
  const folder = Deno.makeTempDirSync(), path = `${folder}/shop.db`, db = new DatabaseSync(path);
  db.exec(sql);
  db.close();
  return { folder, path, [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }) };
}

function start(...args) {
  const flags = ["--quiet", "--no-config", "--allow-ffi", "--allow-read"];
  return new Pty().spawn([Deno.execPath(), "run", ...flags, `${ROOT}examples/sqlite.ts`, ...args]);
}

async function quit(pty) {
  pty.type("q");
  assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
}

async function openFirstTable(path) {
  const pty = start(path);
  await pty.waitFor("Enter open");
  pty.type("\r");
  return pty;
}

async function ask(pty, keys) {
  pty.type(":");
  await pty.waitFor("Query");
  pty.type(`${keys}\r`);
}

describe("the SQLite browser", () => {
  it("tells NULL from the empty string, and shows blobs and large integers", async () => {
    using shop = databaseOf(SHOP);
    await using pty = await openFirstTable(shop.path);
    await pty.waitFor("3 rows, 4 columns");
    assertMatch(pty.text(), / 1 NULL +2\.0 <blob, 3 bytes>.*\n.* 9007199254740993 +0\.5 NULL/);
    assertMatch(pty.text(), /3 it's\^\[\[2J +NULL <blob, 5,000,0/);
    assert(pty.cell(3, pty.lines()[3].indexOf("NULL")).isDim());
    pty.type("\r");
    await pty.waitFor(/ Row [^]*id +1 [^]*note +NULL [^]*photo +x'00ff1b' \(3 bytes\)/);
    pty.type(`q${DOWN}\r`);
    await pty.waitFor(/note +'' /);
    pty.type("q");
    await quit(pty);
  });

  it("opens an empty table with an odd name, and says why a view is broken", async () => {
    using shop = databaseOf(SHOP);
    await using pty = start(shop.path);
    await pty.waitFor("vanished");
    pty.type(`${DOWN}\r`);
    await pty.waitFor(/─ odd "name [^]*No rows/);
    pty.type(ESCAPE);
    await pty.waitFor("Enter open");
    pty.type(`${DOWN}\r`);
    await pty.waitFor("no such table: main.missing");
    await quit(pty);
  });

  it("offers a bad query again, and recalls earlier ones", async () => {
    using shop = databaseOf(SHOP);
    await using pty = start(shop.path);
    await pty.waitFor("items");
    await ask(pty, "select 6 * 7 as a, 'x' as a;");
    await pty.waitFor(/ 42 x [^]*1 row, 2 columns/);
    await ask(pty, "select id from item");
    await pty.waitFor(/ 42 x [^]*\nno such table: item$/);
    await ask(pty, "s");
    await pty.waitFor("3 rows, 1 column");
    await ask(pty, UP.repeat(3));
    await pty.waitFor(" 42 x ");
    await quit(pty);
  });

  it("keeps the first of 30 columns in sight, in 200,000 rows", async () => {
    const others = Array.from({ length: 29 }, (_, i) => `id * 100 + ${i + 1} AS c${i + 1}`);
    using wide = databaseOf(`CREATE VIEW wide AS
      WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n LIMIT 200000)
      SELECT id, ${others} FROM n`);
    await using pty = await openFirstTable(wide.path);
    await pty.waitFor("200,000 rows, 30 columns");
    pty.type(END + RIGHT.repeat(30));
    await pty.waitFor(/> 200000 .*20000029/);
    await quit(pty);
  });

  it("gives one line for what it cannot open, and creates nothing", async () => {
    using shop = databaseOf(SHOP);
    Deno.writeTextFileSync(shop.path, "name,price\n".repeat(50));
    for (
      const [args, message] of [
        [[shop.path], "shop.db: file is not a database"],
        [[`${shop.folder}/new.db`], "new.db: No such file or directory"],
        [[shop.folder], "not a regular file"],
        [[], "give the name of one database file"],
      ]
    ) {
      await using pty = start(...args);
      assertEquals((await pty.exited()).status, 1);
      assertMatch(pty.output.trim(), new RegExp(`^sqlite: .*${message}$`));
    }
    assertEquals([...Deno.readDirSync(shop.folder)].length, 1);
  });
});

describe("the SQLite browser's database", () => {
  it("writes nothing, whatever the query, even with the permission to", () => {
    using shop = databaseOf(SHOP);
    const before = Deno.readFileSync(shop.path), other = `${shop.folder}/other.db`;
    using database = new Database(shop.path);
    for (
      const sql of [
        "DELETE FROM items",
        "CREATE TEMP TABLE t (a)",
        `ATTACH '${other}' AS other`,
        `/* select */ VACUUM INTO '${other}'`,
        "-- select\nPRAGMA query_only = OFF",
        "PRAGMA journal_mode = WAL",
        "WITH t AS (SELECT 1) DELETE FROM items RETURNING id",
        `SELECT 1; VACUUM INTO '${other}'`,
        `SELECT 1); VACUUM INTO '${other}'; --`,
        "",
      ]
    ) assertThrows(() => database.query(sql), UserError);
    assertEquals(database.query("SELECT * FROM pragma_query_only").rows, [[1n]]);
    assertEquals([...Deno.readDirSync(shop.folder)].map(({ name }) => name), ["shop.db"]);
    assertEquals(Deno.readFileSync(shop.path), before);
  });

  it("takes comments and a last semicolon, and keeps a query's order", () => {
    using shop = databaseOf(SHOP), database = new Database(shop.path);
    const query = "select id from items where id < 9 order by id desc";
    for (const sql of [`-- é\n/* b */ ${query} -- c`, `${query} ; -- d;\n;`]) {
      assertEquals(database.query(sql), { names: ["id"], rows: [[3n], [1n]], isCut: false });
    }
  });

  it("reports an error in a later row, and cuts an endless result", () => {
    using shop = databaseOf(SHOP), database = new Database(shop.path);
    const overflow = "SELECT abs(column1) FROM (VALUES (1), (-9223372036854775807 - 1))";
    assertThrows(() => database.query(overflow), UserError, "integer overflow");
    const { rows, isCut } = database.query(
      "WITH n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT i FROM n",
    );
    assertEquals([rows.length, isCut], [1_000_000, true]);
  });
});
