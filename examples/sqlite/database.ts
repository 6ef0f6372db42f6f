// Reads a SQLite file. Nothing that is asked of it can write, to that file or to any other. Like any
// reader of a database in WAL mode, SQLite itself makes the -shm and -wal files if they are missing.
import { DatabaseSync, type StatementSync } from "node:sqlite";
import { fileReasonOf, reasonOf, UserError } from "../shared/program.ts";

/** An INTEGER is a bigint, and a REAL is a number. */
export type Value = null | bigint | number | string | Uint8Array;

export interface Result {
  readonly names: string[];
  readonly rows: Value[][];
  /** Whether there were more rows than are kept. */
  readonly isCut: boolean;
}

type Statement = StatementSync & { setReturnArrays?(enabled: boolean): void };

const MAX_ROWS = 1_000_000, MAX_CELLS = 10_000_000;
/** Spaces and comments. */
const NOTHING = String.raw`(?:\s|--[^\n]*(?:\n|$)|/\*(?:(?!\*/)[^])*\*/)`;
const STARTS_QUERY = new RegExp(`^${NOTHING}*(select|with|values)\\b`, "i");
const IS_EMPTY = new RegExp(`^(?:${NOTHING}|;)*$`);

export class Database implements Disposable {
  /** The names of its tables and views. */
  readonly tables: string[];
  readonly #db: DatabaseSync;

  constructor(path: string) {
    try {
      // SQLite gives some names, such as "" and ":memory:", a meaning of their own.
      const file = Deno.realPathSync(path);
      if (!Deno.statSync(file).isFile) throw new Error("not a regular file");
      this.#db = new DatabaseSync(file, { readOnly: true });
      this.#db.exec("PRAGMA query_only = ON; PRAGMA busy_timeout = 1000");
      const sql =
        "SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') ORDER BY lower(name)";
      this.tables = this.query(sql).rows.map(([name]) => name as string);
    } catch (cause) {
      throw new UserError(`${path}: ${fileReasonOf(cause)}`, { cause });
    }
  }

  /** Runs one SELECT. Throws a `UserError` for any other statement, or for one that fails. */
  query(sql: string): Result {
    // A read-only connection still allows ATTACH and VACUUM INTO, and a PRAGMA may act as it is prepared.
    // Text with no statement in it would crash Deno.
    if (!STARTS_QUERY.test(sql)) {
      throw new UserError("Only SELECT can be run. For a pragma: SELECT * FROM pragma_NAME");
    }
    try {
      const first = this.#db.prepare(sql).sourceSQL;
      if (!IS_EMPTY.test(sql.slice(first.length))) throw new Error("Give one statement at a time");
      return this.#select(first.replace(/;$/, ""));
    } catch (cause) {
      throw new UserError(reasonOf(cause), { cause });
    }
  }

  #select(sql: string): Result {
    // Only a SELECT parses as a subquery, and its columns get names that all differ.
    const statement: Statement = this.#db.prepare(`SELECT * FROM (${sql}\n) LIMIT ?`);
    statement.setReadBigInts(true);
    // An older Deno has neither of these methods, and gives each row as an object.
    const names = statement.columns?.().map(({ name }) => name) ??
      Object.keys(statement.all(1)[0] ?? {});
    statement.setReturnArrays?.(true);
    const limit = Math.min(MAX_ROWS, Math.floor(MAX_CELLS / names.length));
    // Not `iterate`, which in Deno takes an error for the end of the rows.
    const rows = statement.all(limit + 1).map((row) =>
      Array.isArray(row) ? row : Object.values(row)
    );
    return { names, rows: rows.slice(0, limit), isCut: rows.length > limit };
  }

  [Symbol.dispose](): void {
    this.#db.close();
  }
}
