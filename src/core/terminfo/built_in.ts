/**
 * The one description that the library carries, for a machine with no terminfo database.
 *
 * It is written from "XTerm Control Sequences". It stands in for every terminal of a known family, so
 * it leaves out what some of them lack: repeating a character, and erasing to the background colour.
 * @module
 */

import type { Description } from "../../../ffi/curses/description.ts";

export const BUILT_IN_TYPE = "xterm-256color";

const ESC = "\x1b", CSI = `${ESC}[`, SS3 = `${ESC}O`;

/** Adds a code to an SGR sequence if a condition holds. */
const when = (condition: string, code: number) => `%?${condition}%t;${code}%;`;

/** Colours 0 to 7 and 8 to 15 have short forms, from `plain` and from `bright`. */
const color = (plain: number, bright: number) =>
  `${CSI}%?%p1%{16}%<%t%p1%?%p1%{8}%<%t%{${plain}}%e%{${bright - 8}}%;%+%d%e${
    plain + 8
  };5;%p1%d%;m`;

/** A parameter from 0 to 1000, as two hexadecimal digits. */
const level = (n: number) => `%p${n}%{255}%*%{1000}%/%02x`;

/** What follows `CSI` or `SS3` for a key, its capability, and the stem of its names with modifiers. */
const EDITING_KEYS = [
  ["A", "kcuu1", "kUP"],
  ["B", "kcud1", "kDN"],
  ["C", "kcuf1", "kRIT"],
  ["D", "kcub1", "kLFT"],
  ["H", "khome", "kHOM"],
  ["F", "kend", "kEND"],
  ["2~", "kich1", "kIC"],
  ["3~", "kdch1", "kDC"],
  ["5~", "kpp", "kPRV"],
  ["6~", "knp", "kNXT"],
];
const FUNCTION_KEYS = "P Q R S 15~ 17~ 18~ 19~ 20~ 21~ 23~ 24~".split(" ");
const [NONE, SHIFT, ALT, CTRL] = [1, 2, 3, 5];

function key(code: string, modifier: number): string {
  const numbered = code.endsWith("~");
  if (modifier === NONE) return (numbered ? CSI : SS3) + code;
  return numbered ? `${CSI}${parseInt(code)};${modifier}~` : `${CSI}1;${modifier}${code}`;
}

function keys(): Record<string, string> {
  return Object.fromEntries([
    ...EDITING_KEYS.flatMap(([code, name, stem]) => [
      [name, key(code, NONE)],
      [{ kUP: "kri", kDN: "kind" }[stem] ?? stem, key(code, SHIFT)],
      ...[ALT, CTRL].map((modifier) => [stem + modifier, key(code, modifier)]),
    ]),
    ...[NONE, SHIFT, CTRL].flatMap((modifier, row) =>
      FUNCTION_KEYS.map((code, i) => [`kf${12 * row + i + 1}`, key(code, modifier)])
    ),
  ]);
}

export function builtInDescription(): Description {
  return {
    names: `${BUILT_IN_TYPE}|built-in description of xterm`,
    flags: ["am", "ccc", "km", "mir", "msgr", "npc", "xenl", "AX", "XT"],
    numbers: { lines: 24, cols: 80, it: 8, colors: 256, pairs: 65536 },
    strings: {
      // The cursor
      cr: "\r",
      ht: "\t",
      home: `${CSI}H`,
      cup: `${CSI}%i%p1%d;%p2%dH`,
      hpa: `${CSI}%i%p1%dG`,
      vpa: `${CSI}%i%p1%dd`,
      cuu1: `${CSI}A`,
      cud1: "\n",
      cuf1: `${CSI}C`,
      cub1: "\b",
      cuu: `${CSI}%p1%dA`,
      cud: `${CSI}%p1%dB`,
      cuf: `${CSI}%p1%dC`,
      cub: `${CSI}%p1%dD`,
      sc: `${ESC}7`,
      rc: `${ESC}8`,
      civis: `${CSI}?25l`,
      cnorm: `${CSI}?12l${CSI}?25h`,
      cvvis: `${CSI}?12h${CSI}?25h`,
      // Erasing, inserting and scrolling
      clear: `${CSI}H${CSI}2J`,
      ed: `${CSI}J`,
      el: `${CSI}K`,
      el1: `${CSI}1K`,
      ech: `${CSI}%p1%dX`,
      ich: `${CSI}%p1%d@`,
      dch1: `${CSI}P`,
      dch: `${CSI}%p1%dP`,
      il1: `${CSI}L`,
      il: `${CSI}%p1%dL`,
      dl1: `${CSI}M`,
      dl: `${CSI}%p1%dM`,
      csr: `${CSI}%i%p1%d;%p2%dr`,
      ind: "\n",
      ri: `${ESC}M`,
      // Attributes
      sgr: `${CSI}0${when("%p6", 1)}${when("%p5", 2)}${when("%p2", 4)}${when("%p4", 5)}` +
        `${when("%p1%p3%|", 7)}${when("%p7", 8)}m${ESC}(%?%p9%t0%eB%;`,
      sgr0: `${CSI}m${ESC}(B`,
      bold: `${CSI}1m`,
      dim: `${CSI}2m`,
      sitm: `${CSI}3m`,
      smul: `${CSI}4m`,
      blink: `${CSI}5m`,
      rev: `${CSI}7m`,
      smso: `${CSI}7m`,
      invis: `${CSI}8m`,
      ritm: `${CSI}23m`,
      rmul: `${CSI}24m`,
      rmso: `${CSI}27m`,
      smacs: `${ESC}(0`,
      rmacs: `${ESC}(B`,
      acsc: "`afgijklmnopqrstuvwxyz{|}~".replace(/./g, "$&$&"),
      // Colour
      setaf: color(30, 90),
      setab: color(40, 100),
      op: `${CSI}39;49m`,
      initc: `${ESC}]4;%p1%d;rgb:${level(2)}/${level(3)}/${level(4)}${ESC}\\`,
      oc: `${ESC}]104${ESC}\\`,
      // Modes and alerts
      smcup: `${CSI}?1049h`,
      rmcup: `${CSI}?1049l`,
      smam: `${CSI}?7h`,
      rmam: `${CSI}?7l`,
      smkx: `${CSI}?1h${ESC}=`,
      rmkx: `${CSI}?1l${ESC}>`,
      bel: "\x07",
      flash: `${CSI}?5h$<100/>${CSI}?5l`,
      // Keys
      kbs: "\x7f",
      kcbt: `${CSI}Z`,
      kent: `${SS3}M`,
      kmous: `${CSI}<`,
      ...keys(),
    },
  };
}
