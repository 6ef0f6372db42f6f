// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Calls the whole API with hostile arguments in any order, in a process of its own.
//   main.ts CALLS [SEED]     With FUZZ_TRACE set, prints each call before making it.
import fc from "fast-check";
import * as curses from "../../mod.ts";
import * as chart from "../../src/chart.ts";
import * as dialog from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { KeyBar } from "../../src/keybar.ts";
import * as layout from "../../src/layout.ts";
import { Menu } from "../../src/menu.ts";
import { Table } from "../../src/table.ts";
import { openTestTerminal, TestTerminal } from "../../src/testing.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import "../support/environment.ts";
import { callsOf } from "./calls.ts";

const [total, seed = 1] = Deno.args.map(Number);
const trace = Deno.env.has("FUZZ_TRACE");
const directory = Deno.makeTempDirSync();
// Any string may be taken for a file's name.
Deno.chdir(directory);

const CLASSES = {
  window: curses.Window,
  panel: curses.panel.Panel,
  screen: curses.Screen,
  textbox: curses.textpad.Textbox,
  terminal: TestTerminal,
  menu: Menu,
  form: Form,
  table: Table,
  textview: TextView,
  textarea: TextArea,
  box: layout.Box,
  focus: layout.Focus,
  layer: layout.Layer,
  drawing: layout.Drawing,
  keybar: KeyBar,
  gauge: chart.Gauge,
  graph: chart.Graph,
};
const MODULES = {
  curses,
  ascii: curses.ascii,
  panels: curses.panel,
  textpad: curses.textpad,
  widgets: { KeyBar, Menu, Form, Table, TextView, TextArea },
  layout,
  chart,
  dialog,
};
const members = Object.fromEntries([
  ...Object.entries(MODULES).map((
    [key, module],
  ) => [key, Object.keys(module).filter((name) => typeof module[name] === "function")]),
  ...Object.entries(CLASSES).map((
    [key, type],
  ) => [key, Reflect.ownKeys(type.prototype).filter((name) => name !== "constructor")]),
]);

/** They would run, and throw, when there is no screen left. */
const exitHooks = [];
let pools;
const pick = (kind, index) => pools[kind].at(-1 - index % pools[kind].length);
const keep = (value) =>
  Object.keys(CLASSES).forEach((kind) => value instanceof CLASSES[kind] && pools[kind].push(value));

const MAKERS = {
  object: pick,
  style: (fg) => curses.style({ fg, bg: fg * 7 % 256 }),
  complexchar: (text, pair) =>
    pair === "style"
      ? curses.complexchar(text, MAKERS.style(9))
      : curses.complexchar(text, 0, pair),
  complexstr: (text) => curses.complexstr(text),
  bytes: (bytes) => bytes,
  path: (n) => ["a", "b", "missing/c"][n],
  dump(index, edits) {
    const dump = pick("window", index).putwin();
    for (const [at, byte] of edits) dump[at] = byte;
    return dump;
  },
  // Callbacks pull the floor from under the call that runs them.
  callback: (n) => (value) => {
    keep(value);
    [
      () => {},
      () => pick("window", 0)?.[Symbol.dispose](),
      () => pick("screen", 0)?.close(),
      () => curses.resizeterm(1, 1),
      () => curses.endwin(),
    ][n]();
    return n === 0 ? value : 7;
  },
  slowCallback: (n) => async () => (await null, n < 5 ? MAKERS.callback(n)() : n < 7 ? "No" : null),
  // A table's callbacks run as it draws. Most behave, or no table would last.
  cells: (n) => (row) =>
    n < 5
      ? MAKERS.callback(n)()
      : n === 5
      ? pick("table", 0)?.draw()
      : n === 6
      ? row
      : `${row?.length}`,
  task: (n, fraction, detail) => ({ update, signal, log }) => {
    update(fraction, detail);
    if (n % 2) log.write(detail);
    if (n % 3 === 0) log.writable().getWriter().write(detail).catch(() => {});
    if (n < 5) return MAKERS.callback(n)();
    return new Promise((resolve) => signal.onabort = () => resolve(update(fraction, detail)));
  },
  signal(turns) {
    const stop = new AbortController();
    (async () => {
      while (turns-- > 0) await null;
      stop.abort(new RangeError("abort(): on purpose"));
    })();
    return stop.signal;
  },
  odd: (n) =>
    [
      Symbol(),
      Object.create(null),
      Object.create(curses.Window.prototype),
      Object.create(curses.Style.prototype),
      Object.assign(Object.create(curses.complexchar.prototype), {
        text: "\x1b",
        attr: 2,
        pair: -5,
      }),
      new Proxy({}, { get: () => void pick("window", 0)[Symbol.dispose]() }),
      { readSync: () => 1e9, writeSync: () => -1 },
      curses.curscr,
    ][n],
};

function realize(value) {
  if (value?.made) return MAKERS[value.made](...value.args);
  if (Array.isArray(value)) return value.map(realize);
  const plain = typeof value === "object" && value !== null;
  return plain
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, realize(each)]))
    : value;
}

/** Calls that are right to take long or use much memory, or that would write to this process's files. */
function isUnfair(name, args) {
  const [a, b] = args.map((value) => typeof value === "number" ? value : 0);
  if (/^(napms|delay_output)$/.test(name)) return a > 1;
  // Any string could be some command's name.
  if (name === "spawn") return typeof args[0] === "string";
  if (name === "newterm") return args.length > 1;
  return name === "flash" ||
    /^(new(win|pad)|resize)/.test(name) && a * b > 100_000 && a * b <= 64_000_000;
}

/** Anything else is a fault in the library, and so is an error that the engine raised. */
function checkError(error) {
  if (error instanceof AggregateError) return error.errors.forEach(checkError);
  const deliberate = error instanceof curses.error || error instanceof curses.KeyboardInterrupt ||
    (error instanceof TypeError || error instanceof RangeError) &&
      /\(\)|^Use |^A Style|^Unknown encoding|^Class constructor/.test(error.message);
  if (!deliberate) throw error;
  if (/[^\P{Cc}\n]/u.test(`${error.message}${error.cause ?? ""}`)) {
    throw new Error(`a control character in ${Deno.inspect(error.message)}`);
  }
}

let played = 0, succeeded = 0;

function playCall({ target, index, name, args }) {
  const owner = MODULES[target] ?? pick(target, index);
  if (!owner || isUnfair(String(name), args)) return;
  if (trace) {
    console.error(target, index, name, Deno.inspect(args, { depth: 5, breakLength: Infinity }));
  }
  played++;
  try {
    const values = realize(args), member = owner[name];
    const isClass = MODULES[target] &&
      /^(Textbox|Menu|Form|Table|TextView|TextArea|Box|Focus|Layer|Drawing|KeyBar|Gauge|Graph|Window|Pad|Screen|Style|Panel)$/
        .test(
          name,
        );
    const result = isClass
      ? new member(...values)
      : typeof member === "function"
      ? member.apply(owner, values)
      : member;
    const { set } = Object.getOwnPropertyDescriptor(CLASSES[target]?.prototype ?? {}, name) ?? {};
    if (values.length > 0) set?.call(owner, values[0]);
    if (name === "onExit") exitHooks.push(result);
    [result].flat().forEach(keep);
    (name === "events" ? result.next() : Promise.resolve(result)).catch(checkError);
    succeeded++;
  } catch (error) {
    checkError(error);
  }
}

/** Tries again if a callback left over from `ripoffline` closes or ends the new screen. */
function openTerminal(options) {
  try {
    const terminal = openTestTerminal(options);
    keep(terminal);
    const panes = layout.splitColumns(terminal.stdscr, ["fill", "40%", 2]);
    // Random calls seldom make a widget early enough in a round for others to use it.
    const columns = [{ title: "漢", value: String }, {
      title: "n",
      value: (row) => `${row}`.length,
    }];
    keep(new Table(panes[0], { columns, rows: ["a", "漢字", "ccc"], multiple: true }));
    keep(new Form(panes[1], { fields: [{ name: "a" }, { name: "b", type: "checkbox" }] }));
    keep(new Menu(panes[2], { items: ["a", "漢字"] }));
    const box = new layout.Box(curses.newwin(0, 0), { tabs: ["a", "漢", "c"] });
    const widgets = [
      new TextView(box.pages[0], { text: "a\tb\n\x1b[31m漢字".repeat(9), ansi: true }),
      new TextArea(box.pages[1], { value: "a\r\n漢字\t".repeat(9) }),
      new Table(box.pages[2], { columns, rows: ["a", "b"], children: (row) => [`${row}1`, "a"] }),
    ];
    [box, ...box.pages, ...widgets, new layout.Focus(widgets)].forEach(keep);
    const layer = new layout.Layer(terminal.stdscr, { lines: 2, cols: "30%" });
    const [above, below] = layout.splitRows(layer.window, [1, 1]);
    const bar = new KeyBar(below, { keys: [{ key: "a", label: "漢", run: MAKERS.callback(0) }] });
    [layer, layer.window, bar, new layout.Drawing(above, (win) => win.box())].forEach(keep);
    const [left, right] = layout.splitColumns(curses.newwin(0, 0), ["fill", "fill"]);
    [new chart.Gauge(left), new chart.Graph(right, { values: [1, -2] })].forEach(keep);
    [...panes, terminal.stdscr, curses.newwin(0, 0)].forEach(keep);
  } catch (error) {
    checkError(error);
    openTerminal(options);
  }
}

/** Closing hands over the errors that callbacks have thrown in a flush. */
function closeTerminal(terminal) {
  try {
    terminal.close();
  } catch (error) {
    checkError(error);
  }
}

const TERMS = ["xterm-256color", "vt100", "linux", "screen"];
const round = fc.tuple(
  fc.constantFrom(...TERMS),
  fc.integer({ min: 1, max: 12 }),
  fc.integer({ min: 1, max: 14 }),
  callsOf(members),
);
for (let n = 0; played < total; n++) {
  const [[term, lines, cols, calls]] = fc.sample(round, {
    seed: seed * 1_000_003 + n,
    numRuns: 1,
    unbiased: true,
  });
  if (trace) console.error("round", n, term, lines, cols);
  pools = Object.fromEntries(Object.keys(CLASSES).map((kind) => [kind, []]));
  curses.nofilter();
  curses.use_env(true);
  openTerminal({ term, lines, cols });
  for (const [i, call] of calls.entries()) {
    playCall(call);
    // Once the test terminal is closed, initscr would take this process's own.
    if (call.target === "terminal" && (call.name === "close" || call.name === Symbol.dispose)) {
      openTerminal({ term, lines, cols });
    }
    if (i % 16 === 0) await null;
  }
  for (const each of pools.terminal) closeTerminal(each);
  for (const hook of exitHooks.splice(0)) hook[Symbol.dispose]();
  if (n % 16 === 0) await new Promise((resolve) => setTimeout(resolve));
}
Deno.removeSync(directory, { recursive: true });
console.log(`survived ${played} calls, of which ${succeeded} succeeded`);
