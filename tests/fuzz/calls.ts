// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Random calls of the whole public API, as data. A call is [target, member, ...arguments].
import fc from "fast-check";

const range = (min, max) => fc.integer({ min, max });
const oneOf = (...values) => fc.constantFrom(...values);
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** Something that the player makes or looks up when the call is played. */
const made = (kind, ...parts) => fc.tuple(...parts).map((args) => ({ made: kind, args }));

const small = range(-1, 12);
const extreme = oneOf(
  -(2 ** 31),
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32,
  2 ** 53,
  -32768,
  32767,
  32768,
  65535,
  65536,
  255,
  256,
  300,
  5000,
  0.5,
  -0,
  NaN,
  Infinity,
);
const int = weighted([7, small], [1, extreme]);
const text = fc.string({
  unit: oneOf(
    ..."ab  漢字😀é\n\t\b\r\x1b\x9b\u0301\u200d\ud800",
    "%s%n",
    "%p1%s",
    "%p1%p2%/%d",
    "\x1b[<0;3;2M",
    "\x1b[200~",
    "\x1b[201~",
    "\x1bOA",
    "\x1b[1;31m",
    "\x1b[38;2;1;2;3;48:5:200m",
    "\x1b[m",
    "\x1b[2A",
    "\x1b[42m\x1b[K",
    "\x1b[J",
    "\x1b[3P",
    "\x1b(0",
    "x".repeat(40),
  ),
  maxLength: 8,
});
const attr = weighted(
  [2, oneOf(0, 0x200000, 0x400000, 0x100, 0xff00, 0xff, 2)],
  [1, fc.integer()],
  [1, made("style", range(0, 255))],
);
const character = weighted(
  [5, oneOf("a", " ", "漢", "😀", "\n", "\t", "\u0301", "漢\u0301", "\0", "\x9b")],
  [2, oneOf(0, 65, 0xe6, 0xbc, 0xa2, 0x400071, 0x40009b)],
  [1, made("complexchar", oneOf("a", "漢", "\u0301"), oneOf(0, 300, 70000, "style"))],
);
const object = (kind) => made("object", fc.constant(kind), fc.nat(7));
const callback = made("callback", range(0, 4));

const junk = fc.oneof(
  extreme,
  oneOf(undefined, null, true, false, 1n, "", "\0", [], {}),
  made("odd", fc.nat(7)),
  made("bytes", fc.uint8Array({ maxLength: 4 })),
  ...["window", "panel", "screen"].map(object),
  text,
  callback,
);

const name = oneOf("a", "b", "c");
const strings = fc.array(text, { maxLength: 12 });
/** For `complete` and `choices`. */
const lister = fc.oneof(
  callback,
  oneOf(() => [], () => ["a", "ab", "漢"], () => Promise.resolve(["a"])),
);
const slowCallback = made("slowCallback", range(0, 9));
const field = fc.oneof(
  fc.record({
    name,
    type: oneOf("text", "password", "path"),
    when: callback,
    label: text,
    default: text,
    required: fc.boolean(),
    validate: callback,
  }, { requiredKeys: ["name"] }),
  fc.record({ name, type: oneOf("integer", "number"), default: int, min: int }, {
    requiredKeys: ["name", "type"],
  }),
  fc.record({ name, page: text }),
  fc.record({ name, complete: lister, history: strings, validate: slowCallback }, {
    requiredKeys: ["name"],
  }),
  fc.record({
    name,
    type: oneOf("choice", "checklist"),
    choices: fc.oneof(strings, lister),
  }),
  fc.record({ name, type: oneOf("checkbox"), default: fc.boolean(), required: fc.boolean() }),
);
const fields = fc.array(field, { minLength: 1, maxLength: 3 });
const items = fc.array(
  fc.oneof(text, fc.record({ label: text, value: int, description: text, disabled: fc.boolean() })),
  { maxLength: 12 },
);
const reading = fc.oneof(int, fc.double(), oneOf(null, 0.3));
const paneSize = fc.oneof(int, oneOf("fill", "fill", "30%", "100%"));
const cells = made("cells", range(0, 30));
const rows = fc.array(fc.oneof(text, int), { maxLength: 12 });
const column = fc.record({
  title: text,
  value: cells,
  format: cells,
  blank: text,
  width: fc.oneof(int, oneOf("fill")),
  align: oneOf("left", "right"),
  descending: fc.boolean(),
  minCols: int,
  natural: fc.boolean(),
  ansi: fc.boolean(),
}, { requiredKeys: ["title", "value"] });
const columns = fc.array(column, { minLength: 1, maxLength: 5 });

/** Each letter of a form stands for one kind of argument. */
const bindings = fc.array(
  fc.record({
    key: oneOf("a", "Enter", "Escape", "漢", ["?", " "]),
    label: text,
    run: callback,
    when: callback,
  }, {
    requiredKeys: ["key", "label"],
  }),
  { maxLength: 3 },
);

const KINDS = {
  i: int,
  t: weighted([6, text], [1, made("complexstr", oneOf("a漢\u0301b", "漢漢漢漢漢漢漢"))]),
  a: attr,
  c: character,
  b: fc.boolean(),
  w: object("window"),
  s: object("screen"),
  f: callback,
  p: made("path", fc.nat(2)),
  d: made("dump", fc.nat(7), fc.array(fc.tuple(fc.nat(400), fc.nat(255)), { maxLength: 2 })),
  n: oneOf("xterm-256color", "vt100", "linux", "screen", "xterm-direct", "dumb", "none"),
  k: oneOf(
    "cup",
    "colors",
    "am",
    "Enter",
    "ArrowUp",
    "ArrowDown",
    "Tab",
    "Escape",
    "Backspace",
    "a",
    " ",
  ),
  o: fc.record({
    attr,
    width: int,
    align: oneOf("left", "right", "center"),
    ellipsis: fc.oneof(text, fc.boolean()),
    timeout: oneOf(0),
    insert_mode: fc.boolean(),
    mouse: fc.boolean(),
    paste: fc.boolean(),
    ansi: fc.boolean(),
    capture: fc.boolean(),
    cursor: fc.boolean(),
    enhancedKeys: fc.boolean(),
    onChange: callback,
  }, { requiredKeys: [] }),
  e: weighted(
    [
      5,
      fc.record({
        type: oneOf("key"),
        key: oneOf(
          "a",
          "漢",
          "1",
          " ",
          "Enter",
          "Tab",
          "ArrowDown",
          "ArrowUp",
          "ArrowLeft",
          "ArrowRight",
          "End",
          "PageDown",
          "Backspace",
          "Delete",
          ">",
          ..."rdwy_/nNG[]",
        ),
        ctrlKey: oneOf(false, false, true),
        altKey: oneOf(false, false, false, true),
        shiftKey: fc.boolean(),
      }),
    ],
    [
      1,
      fc.record({
        type: oneOf("mouse"),
        y: int,
        x: int,
        action: oneOf("press", "drag", "release", "wheel"),
        button: oneOf("left", "wheelDown"),
      }),
    ],
    [1, fc.record({ type: oneOf("paste", "resize"), text, lines: int, cols: int })],
  ),
  I: fc.record({
    items,
    multiple: fc.boolean(),
    filter: fc.boolean(),
    onHighlight: callback,
    columns: int,
  }, { requiredKeys: ["items"] }),
  F: fc.record({ fields, onChange: callback, validate: slowCallback }, {
    requiredKeys: ["fields"],
  }),
  T: fc.record({
    columns,
    frozen: int,
    group: oneOf(() => 1, (row) => `${row}`.length, () => "wrong"),
    checkOnClick: fc.boolean(),
    onChange: callback,
    styles: fc.record({ checked: attr, current: attr }, { requiredKeys: [] }),
    rows,
    key: cells,
    children: oneOf(() => ["x", 1], () => null, () => 7),
    hasChildren: oneOf(() => false, () => 7),
    header: fc.boolean(),
    sortable: fc.boolean(),
    filterable: fc.boolean(),
    onHighlight: callback,
    multiple: fc.boolean(),
    empty: text,
    style: oneOf(() => 0x200000, () => "wrong"),
  }, { requiredKeys: ["columns", "rows"] }),
  D: fc.record({
    title: text,
    ansi: fc.boolean(),
    signal: made("signal", range(0, 12)),
    onResize: callback,
    mouse: fc.boolean(),
    unattended: oneOf(true, null, "defaults", undefined, undefined),
    width: int,
  }, { requiredKeys: [] }),
  S: fc.array(fc.oneof(paneSize, paneSize, fc.record({ size: paneSize, minTotal: small })), {
    minLength: 1,
    maxLength: 4,
  }),
  V: fc.record({
    text,
    ansi: fc.boolean(),
    wrap: fc.boolean(),
    follow: fc.boolean(),
    maxLines: int,
  }, { requiredKeys: [] }),
  A: fc.record({
    value: text,
    lineNumbers: fc.boolean(),
    wrap: fc.boolean(),
    readOnly: fc.boolean(),
    search: text,
    onChange: callback,
  }, { requiredKeys: ["value"] }),
  J: fc.record({
    confirmCancel: fc.boolean(),
    validate: slowCallback,
    buttons: oneOf({ back: "" }, false),
  }, { requiredKeys: [] }),
  Z: fc.record({ complete: lister, history: strings }),
  U: fc.record({ line: int, column: int }),
  K: oneOf({ multiple: true }, { multiple: true, required: true }, { buttons: {} }),
  B: fc.record({ title: text, note: text, tabs: fc.array(text, { minLength: 1, maxLength: 3 }) }, {
    requiredKeys: [],
  }),
  1: fc.record({
    lines: fc.oneof(int, oneOf("50%")),
    cols: fc.oneof(int, oneOf("100%")),
    y: int,
    x: int,
  }, { requiredKeys: [] }),
  2: fc.record({ keys: bindings }),
  3: bindings,
  4: fc.record({ label: text, value: reading, text, style: attr }, { requiredKeys: [] }),
  5: fc.record({ values: fc.array(reading), max: int, format: cells, style: attr }, {
    requiredKeys: [],
  }),
  6: reading,
  Y: fc.record({ frame: attr, title: attr }, { requiredKeys: [] }),
  W: fc.array(fc.oneof(...["table", "textview", "textarea", "form"].map(object)), {
    minLength: 1,
    maxLength: 3,
  }),
  X: fc.oneof(...["table", "textview", "textarea"].map(object)),
  M: oneOf({ multiline: true }),
  P: made("task", range(0, 9), fc.oneof(int, oneOf(null, 0.3)), text),
  L: items,
  G: fields,
  R: rows,
  Q: columns,
  C: cells,
  N: name,
};

/** Argument forms that get past the checks, by member. Any other member gets no arguments, or junk. */
const FORMS = Object.fromEntries(
  Object.entries({
    "addch insch": "c ca iic iica",
    "addstr insstr": "t ta iit iita",
    "addnstr insnstr": "ti iiti iitia",
    "hline vline": "ci iici iicia",
    "bkgd bkgdset echochar": "c ca",
    "ungetch unget_wch unctrl wunctrl do_command complexchar": "c",
    "box": "cc",
    "border": "ccc cccccccc",
    "drawText": "iit iito",
    "chgat": "a ia iia iiia",
    "attron attroff attrset attr_on attr_off pair_number slk_attron slk_attroff slk_attrset slk_attr_on slk_attr_off":
      "a",
    "attr_set slk_attr_set": "ai",
    "newwin derwin subwin subpad": "ii iiii iiii",
    "refresh noutrefresh": "- - iiiiii",
    "overlay overwrite": "w wiiiiii",
    "copywin": "wiiiiiib",
    "newpad resize resizeterm resize_term is_term_resized move mvwin mvderwin delch inch in_wch getch get_wch getkey setscrreg setsyx touchline redrawln garbagedlines enclose alloc_pair find_pair assume_default_colors click cell":
      "ii",
    "instr in_wstr in_wchstr getstr get_wstr": "- i iii",
    "scroll insdelln timeout is_linetouched color_set color_pair pair_content color_content free_pair curs_set halfdelay has_key keyname mousemask mouseinterval set_escdelay set_tabsize typeahead slk_init slk_label slk_color":
      "i",
    "keypad nodelay notimeout scrollok syncok immedok clearok leaveok idlok idcok meta intrflush use_env catchInterrupt":
      "b",
    "init_pair": "iii",
    "init_color": "iiii",
    "ungetmouse": "iiiii",
    "mouse_trafo": "iib",
    "rectangle": "wiiii",
    "new_panel replace": "w",
    "Textbox": "w wo",
    "Menu": "wI",
    "Form": "wF",
    "Table": "wT",
    "TextView": "w wV",
    "TextArea": "w wA",
    "Box": "w wB",
    "Layer": "w w1",
    "Drawing": "wf",
    "KeyBar": "w2",
    "keys": "3",
    "Gauge": "w w4",
    "Graph": "w w5",
    "barText": "6i",
    "push": "6",
    "style": "- a",
    "say label": "t",
    "Focus widgets": "W",
    "items": "L",
    "styles": "Y",
    "current": "X",
    "text write search title note expand collapse": "t",
    "wrap follow lineNumbers readOnly": "b",
    "cursor": "- U",
    "tab topLine findNext": "i",
    "rows": "R",
    "columns": "Q",
    "filter": "- t C",
    "value": "- t L 6",
    "sortBy": "i io",
    "splitRows splitColumns": "wS",
    "alert confirm": "t tD",
    "prompt": "t tD tM tJ tZ",
    "choose": "tL tLD tLK",
    "ask": "tG tGD tGJ",
    "progress": "tP tPD",
    "wrapText": "ti tio",
    "handle keyChord": "e",
    "showError": "t tN",
    "setValue": "Nt Ni NL",
    "focus": "b N",
    "index": "i",
    "encoding": "t",
    "edit editAsync": "- f",
    "wrapper suspend use onExit": "f",
    "ripoffline": "if",
    "set_term": "s",
    "openScreen nextEvent": "- o",
    "run": "- o X",
    "newterm setupterm": "n",
    "getwin": "d",
    "scr_dump scr_restore scr_init scr_set": "p",
    "tigetstr tigetnum tigetflag press": "k",
    "tparm": "tii tt",
    "define_key clipText": "ti",
    "keyok": "ib",
    "slk_set": "iti",
    "type paste putp textWidth key_defined complexstr setTitle copy": "t",
  }).flatMap(([names, forms]) => names.split(" ").map((name) => [name, forms.split(" ")])),
);

/** Members that make or change the most state come up more often. */
const FAVORITES =
  /^(addstr|addch|refresh|derwin|newwin|newpad|resize|resizeterm|insch|delch|erase|type|handle|update_panels|new_panel|splitRows|splitColumns|press|Table|rows|filter|sortBy|tab)$/;

/** @param members Each target's member names. */
export function callsOf(members) {
  const calls = Object.entries(members).flatMap(([target, names]) =>
    names.map((name) => {
      const forms = (FORMS[name] ?? ["-"]).map((form) =>
        fc.tuple(
          ...[...form.replace("-", "")].map((kind) => weighted([24, KINDS[kind]], [1, junk])),
        )
      );
      const args = weighted([10, fc.oneof(...forms)], [1, fc.array(junk, { maxLength: 4 })]);
      return [
        FAVORITES.test(String(name)) ? 12 : target === "ascii" ? 1 : 2,
        fc.record({ target: oneOf(target), index: fc.nat(7), name: oneOf(name), args }),
      ];
    })
  );
  return fc.array(weighted(...calls), { minLength: 200, maxLength: 200, size: "max" });
}
