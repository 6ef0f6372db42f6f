// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A table and a plain model of one take the same random steps, and must agree after each.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { A_UNDERLINE } from "../../mod.ts";
import { Table } from "../../src/table.ts";
import { openTestTerminal } from "../../src/testing.ts";
import { FakeClock } from "../support/clock.ts";
import { mouse } from "../support/screen.ts";

const FIELDS = ["id", "name", "size"];
const clamp = (n, max) => Math.max(0, Math.min(n, max));

/** Works everything out afresh each time, and knows rows only by their ids. */
class Model {
  rows = [];
  filter = "";
  sort = null;
  highlight = 0;
  moved = false;
  /** The id of the row that a filter has taken the highlight from. */
  displaced;
  marks = new Set();
  page = 4;
  fields = FIELDS;

  constructor({ group = () => 0, blank = "" }) {
    Object.assign(this, { group, blank });
  }

  textsOf(row) {
    return this.fields.map((field) => `${row[field] ?? this.blank}`);
  }

  get shown() {
    return this.sorted.toSorted((a, b) => this.group(a) - this.group(b));
  }

  get sorted() {
    const shown = this.rows.filter((row) =>
      typeof this.filter === "function"
        ? this.filter(row)
        : this.textsOf(row).some((text) => text.toUpperCase().includes(this.filter))
    );
    if (!this.sort) return shown;
    const value = (row) => row[this.fields[this.sort.column]];
    const known = shown.filter((row) => value(row) !== null).sort((first, second) => {
      const [a, b] = [first, second].map((row) => value(row).toLowerCase?.() ?? value(row));
      return ((a > b) - (a < b)) * (this.sort.descending ? -1 : 1);
    });
    return [...known, ...shown.filter((row) => value(row) === null)];
  }

  get current() {
    return this.shown[this.highlight];
  }

  place(index) {
    this.highlight = index;
    this.moved = this.current !== undefined;
    this.displaced = undefined;
  }

  moveTo(index) {
    this.place(clamp(index, this.shown.length - 1));
  }

  change(changes) {
    const placed = this.displaced ?? (this.moved ? this.current?.id : undefined);
    const staysPut = changes.rows || changes.fields;
    const id = staysPut ? this.current?.id : placed;
    Object.assign(this, changes);
    this.marks = this.marks.intersection(new Set(this.rows.map((row) => row.id)));
    if (!this.rows.some(has(this.displaced))) this.displaced = undefined;
    if (this.highlight < 0) return;
    const found = this.shown.findIndex((row) => row.id === id);
    const otherwise = staysPut ? clamp(this.highlight, this.shown.length - 1) : 0;
    this.highlight = found >= 0 ? found : otherwise;
    if (found < 0 && otherwise === 0) this.moved = false;
    if (staysPut) return;
    this.moved = found >= 0;
    this.displaced = found >= 0 ? undefined : id;
  }

  setFields(fields) {
    const column = fields.indexOf(this.fields[this.sort?.column]);
    this.change({ fields, sort: column < 0 ? null : { ...this.sort, column } });
  }

  /** The sorted column is reversed. */
  sortBy(column) {
    const descending = column === this.sort?.column && !this.sort.descending;
    this.change({ sort: { column, descending } });
  }

  /** `top` is the first row on the screen. */
  press(key, top) {
    const none = this.highlight < 0, from = none ? top : this.highlight;
    const column = this.sort?.column, { length } = this.fields;
    if (key === "j" || key === "k") this.moveTo(none ? top : from + (key === "j" ? 1 : -1));
    if (key.startsWith("Page")) this.moveTo(from + (key === "PageUp" ? -this.page : this.page));
    if (key === "g" || key === "G") this.moveTo(key === "g" ? 0 : Infinity);
    if (key === ">") this.sortBy(((column ?? -1) + 1) % length);
    if (key === "<") this.sortBy(((column ?? 0) + length - 1) % length);
    if (key === "r") this.sortBy(column ?? 0);
    const id = this.current?.id;
    if (key === " " && id !== undefined && !this.marks.delete(id)) this.marks.add(id);
  }
}

const someRows = fc.uniqueArray(
  fc.record({
    id: fc.nat(15),
    name: fc.string({ unit: fc.constantFrom(..."aAb1漢"), maxLength: 3 }),
    size: fc.option(fc.integer({ min: -2, max: 11 })),
  }),
  { selector: (row) => row.id, maxLength: 14, size: "max" },
);
const step = (name, argument) => fc.tuple(fc.constant(name), argument);
const KEYS = [..."jjkgG<>r   ", "PageUp", "PageDown", "ArrowLeft", "ArrowRight"];
const someStep = fc.oneof(
  { weight: 6, arbitrary: step("key", fc.constantFrom(...KEYS)) },
  { weight: 2, arbitrary: step("rows", someRows) },
  step(
    "filter",
    fc.constantFrom("", "", "A", "AB", "1", "11", "漢", "N", "NONE", (row) => row.id % 2 === 0),
  ),
  step("sort", fc.record({ column: fc.nat(2), descending: fc.boolean() })),
  step("value", fc.nat(15)),
  step("lines", fc.integer({ min: 1, max: 8 })),
  // Without their ids, the rows on the screen could not be told apart.
  step("columns", fc.shuffledSubarray(FIELDS).filter((fields) => fields.includes("id"))),
  step("click", fc.tuple(fc.nat(6), fc.nat(9))),
);
const someOptions = fc.record({
  multiple: fc.boolean(),
  checkOnClick: fc.boolean(),
  frozen: fc.nat(4),
  group: fc.constantFrom(undefined, (row) => -(row.id % 3)),
  blank: fc.constantFrom(undefined, "nil"),
  width: fc.constantFrom(undefined, "fill"),
});

function play(first, steps, { blank, width, ...options }) {
  using terminal = openTestTerminal({ lines: 5, cols: 40 });
  using clock = new FakeClock();
  const { multiple, checkOnClick, group } = options, model = new Model({ group, blank });
  const columnOf = (title) => ({ title, value: (row) => row[title], blank, width });
  let top = 0, changes = 0;
  const table = new Table(terminal.stdscr, {
    ...options,
    columns: FIELDS.map(columnOf),
    rows: [],
    key: (row) => row.id,
    styles: { checked: A_UNDERLINE },
    onChange: () => changes++,
  });
  const chosen = () => JSON.stringify([model.sort, [...model.marks].sort()]);
  for (const [name, argument] of [["rows", first], ...steps]) {
    const before = chosen();
    changes = 0;
    if (name === "key") {
      table.handle({ type: "key", key: argument });
      if (multiple || argument !== " ") model.press(argument, top);
    } else if (name === "click") {
      const [line, x] = [argument[0] % model.page, argument[1]];
      clock.advance(1000);
      table.handle(mouse("press", [terminal.lines().length - model.page + line, x]));
      if (top + line < model.shown.length) {
        model.place(top + line);
        if (multiple && (checkOnClick || x >= 2 && x <= 4)) model.press(" ");
      }
    } else if (name === "columns") {
      table.columns = argument.map(columnOf);
      model.setFields(argument);
    } else if (name === "sort") {
      const { descending } = argument, column = argument.column % model.fields.length;
      table.sortBy(column, { descending });
      model.change({ sort: { column, descending } });
    } else if (name === "value") {
      table.value = multiple ? [{ id: argument }] : { id: argument };
      if (multiple) model.marks = new Set([argument].filter((id) => model.rows.some(has(id))));
      else model.place(model.shown.findIndex(has(argument)));
    } else if (name === "lines") {
      terminal.resize(argument, 40);
      table.draw();
      model.page = Math.max(1, argument - 1);
    } else {
      table[name] = argument;
      if (typeof argument !== "string" || argument !== model.filter) {
        model.change({ [name]: argument });
      }
    }

    const { shown, current, marks } = model;
    assertEquals([table.shown, table.sort], [shown, model.sort && { ...model.sort }]);
    assertEquals(changes, Number(["key", "click"].includes(name) && chosen() !== before));
    assertEquals(table.index, current ? model.highlight : -1);
    assertEquals(
      table.value,
      multiple ? model.rows.filter((row) => marks.has(row.id)) : current ?? null,
    );

    // The screen is full of consecutive rows, among them the highlighted one.
    terminal.stdscr.refresh();
    const lines = terminal.lines().slice(-model.page).map(words).filter(Boolean);
    const expected = shown.map((row) =>
      words([
        row === current ? ">" : "",
        !multiple ? "" : marks.has(row.id) ? "[x]" : "[ ]",
        ...model.textsOf(row),
      ].join(" "))
    );
    top = Math.max(0, expected.indexOf(lines[0]));
    assertEquals(lines, expected.slice(top, top + model.page));
    assertEquals(lines.length, Math.min(model.page, shown.length));
    assert(!current || lines.some((line) => line.startsWith(">")));
    for (const [y, line] of terminal.lines().entries()) {
      assertEquals(terminal.cell(y, 6).underline, line.startsWith("  [x]"));
    }
  }
}

const has = (id) => (row) => row.id === id;
const words = (line) => line.replace(/[↑↓]/, "").trim().replace(/ +/g, " ");

it("a table agrees with a plain model of one", () => {
  const steps = fc.array(someStep, { maxLength: 40, size: "max" });
  fc.assert(fc.property(someRows, steps, someOptions, play), { seed: 13, numRuns: 300 });
});

it("a table too large for one sort is ordered as one sort would order it", () => {
  using terminal = openTestTerminal({ lines: 1, cols: 9 });
  const table = new Table(terminal.stdscr, {
    columns: [{ title: "V", value: (row) => row.value }],
    rows: [],
  });
  const [numbers, texts] = [fc.double({ noNaN: true }), fc.stringMatching(/^[a-c]{0,6}$/)];
  const few = fc.constantFrom(0, -0, 1, 1n), mixed = fc.option(fc.oneof(numbers, texts, few));
  for (const values of [numbers, texts, few, mixed]) {
    const rows = fc.sample(values, { seed: 13, numRuns: 21_000 }).map((value) => ({ value }));
    table.rows = rows;
    for (const sign of [1, -1]) {
      const of = (...types) =>
        rows.filter((row) => types.includes(typeof row.value))
          .sort((a, b) => sign * ((a.value > b.value) - (a.value < b.value)));
      const kinds = [of("number", "bigint"), of("string")];
      const expected = [...sign > 0 ? kinds : kinds.reverse(), of("object")].flat();
      table.sortBy(0, { descending: sign < 0 });
      assertEquals(table.shown.findIndex((row, i) => row !== expected[i]), -1);
    }
  }
});
