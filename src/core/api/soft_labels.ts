/**
 * Soft labels: a row of names for the function keys, on the screen's bottom line.
 * @module
 */

import { arity, int, stringWithoutNul } from "../arguments.ts";
import { A_STANDOUT } from "../constants/attributes.ts";
import { stage } from "../display/stage.ts";
import { requestRippedLine } from "../display/ripped_lines.ts";
import { refresh } from "../display/update.ts";
import type { Attribute } from "../draw/attribute.ts";
import { drawField } from "../draw/draw_text.ts";
import { erase } from "../draw/edit.ts";
import { drawLine } from "../draw/lines.ts";
import { CURSOR } from "../draw/place.ts";
import { packRendition } from "../draw/read.ts";
import { replaceRendition, turnOff, turnOn } from "../draw/rendition.ts";
import { failure } from "../errors.ts";
import { useCurrent } from "../state/current.ts";
import { checkPair } from "../state/pairs.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { headOf } from "../text/width.ts";

const FORMATS = [
  { groups: [3, 2, 3], width: 8, lines: 1 },
  { groups: [4, 4], width: 8, lines: 1 },
  { groups: [4, 4, 4], width: 5, lines: 1 },
  { groups: [4, 4, 4], width: 5, lines: 2 },
];
const ALIGNMENTS = ["left", "center", "right"] as const;

/** The labels of one screen. Their rendition is that of their window. */
class Labels {
  readonly entries: { text: string; justify: number }[];
  hidden = false;

  constructor(readonly surface: Surface, readonly format: typeof FORMATS[number]) {
    const length = format.groups.reduce((sum, size) => sum + size);
    this.entries = Array.from({ length }, () => ({ text: "", justify: 0 }));
    surface.memory.setRendition(A_STANDOUT, 0);
    surface.memory.setOption("_leaveok", true);
  }

  paint(): Surface {
    const { surface, entries, format: { groups, width, lines } } = this;
    const { attrs, pair, cols } = surface.memory;
    erase(surface);
    if (this.hidden) return surface;
    const spare = cols - entries.length * width - (entries.length - groups.length);
    const gap = Math.max(1, Math.floor(spare / (groups.length - 1)));
    if (lines === 2) {
      surface.memory.setRendition(0, 0);
      drawLine("hline", surface, CURSOR, 0, cols);
      surface.memory.setRendition(attrs, pair);
    }
    let index = 0, x = 0;
    for (const size of groups) {
      for (let i = 0; i < size; i++, x += width + 1) {
        const { text, justify } = entries[index++];
        if (lines === 2) drawField(surface, 0, x, `F${index}`, 0, 0, undefined, "left", "");
        drawField(surface, lines - 1, x, text, attrs, pair, width, ALIGNMENTS[justify], "");
      }
      x += gap - 1;
    }
    return surface;
  }
}

const labelsOf = new WeakMap<ScreenState, Labels>();

function useLabels(name: string, count: number, min: number, max: number = min): Labels {
  const labels = labelsOf.get(useCurrent(name, count, min, max));
  if (!labels) {
    throw failure(name, "the screen has no soft labels; call slk_init() before opening it");
  }
  return labels;
}

function entryAt(name: string, { entries }: Labels, labnum: number): Labels["entries"][number] {
  const entry = entries[int(name, labnum) - 1];
  if (!entry) throw failure(name, `labels are numbered from 1 to ${entries.length}, got ${labnum}`);
  return entry;
}

/**
 * Reserves the bottom of the next screen to be opened for soft labels. Call it before `initscr`.
 *
 * @param fmt How they are grouped: 0 for 3-2-3, 1 for 4-4, 2 for 4-4-4, and 3 for 4-4-4 under a
 * line of key names.
 */
export function slk_init(fmt: number = 0): void {
  arity("slk_init", arguments.length, 0, 1);
  const format = FORMATS[int("slk_init", fmt)];
  if (!format) throw failure("slk_init", `the format must be from 0 to 3, got ${fmt}`);
  requestRippedLine("slk_init", {
    atTop: false,
    lines: format.lines,
    init(rippedLine) {
      const labels = new Labels(rippedLine.surface, format);
      labelsOf.set(rippedLine.surface.screen, labels);
      rippedLine.onResize = () => labels.paint();
    },
  });
}

/**
 * Sets the text of label `labnum`, counted from 1. It is clipped to 8 columns, or to 5 in the
 * formats with twelve labels. `justify` is 0 for left, 1 for centred and 2 for right.
 */
export function slk_set(labnum: number, label: string, justify: number): void {
  const labels = useLabels("slk_set", arguments.length, 3);
  const entry = entryAt("slk_set", labels, labnum);
  const text = stringWithoutNul("slk_set", label).trimStart();
  if (!ALIGNMENTS[int("slk_set", justify)]) {
    throw failure("slk_set", `justify must be 0, 1 or 2, got ${justify}`);
  }
  Object.assign(entry, { text: headOf(text, labels.format.width), justify });
}

/** The text of a label, as it is shown. */
export function slk_label(labnum: number): string {
  return entryAt("slk_label", useLabels("slk_label", arguments.length, 1), labnum).text;
}

/** Shows the labels as they now are. */
export function slk_refresh(): void {
  refresh(useLabels("slk_refresh", arguments.length, 0).paint());
}

/** Stages the labels for the next `doupdate`. */
export function slk_noutrefresh(): void {
  stage(useLabels("slk_noutrefresh", arguments.length, 0).paint());
}

function setHidden(labels: Labels, hidden: boolean): void {
  labels.hidden = hidden;
  refresh(labels.paint());
}

/** Takes the labels off the screen. */
export function slk_clear(): void {
  setHidden(useLabels("slk_clear", arguments.length, 0), true);
}

/** Shows the labels again after {@linkcode slk_clear}. */
export function slk_restore(): void {
  setHidden(useLabels("slk_restore", arguments.length, 0), false);
}

/** Has the labels' next refresh copy all of them. */
export function slk_touch(): void {
  useLabels("slk_touch", arguments.length, 0).surface.touchAll();
}

/** Adds attributes to the labels. */
export function slk_attron(attr: Attribute): void {
  turnOn("slk_attron", useLabels("slk_attron", arguments.length, 1).surface, attr);
}

/** Removes attributes from the labels. */
export function slk_attroff(attr: Attribute): void {
  turnOff("slk_attroff", useLabels("slk_attroff", arguments.length, 1).surface, attr);
}

/** The same as {@linkcode slk_attron}. */
export function slk_attr_on(attr: Attribute): void {
  turnOn("slk_attr_on", useLabels("slk_attr_on", arguments.length, 1).surface, attr);
}

/** The same as {@linkcode slk_attroff}. */
export function slk_attr_off(attr: Attribute): void {
  turnOff("slk_attr_off", useLabels("slk_attr_off", arguments.length, 1).surface, attr);
}

/** Replaces the labels' attributes, which are `A_STANDOUT` at first. */
export function slk_attrset(attr: Attribute): void {
  replaceRendition("slk_attrset", useLabels("slk_attrset", arguments.length, 1).surface, attr);
}

/** Replaces the labels' attributes and colour pair. The pair may be past 255. */
export function slk_attr_set(attr: Attribute, pair: number = 0): void {
  const name = "slk_attr_set";
  replaceRendition(name, useLabels(name, arguments.length, 1, 2).surface, attr, pair);
}

/** Sets the labels' colour pair. */
export function slk_color(pair: number): void {
  const { memory, screen } = useLabels("slk_color", arguments.length, 1).surface;
  memory.setRendition(memory.attrs, checkPair("slk_color", screen, pair));
}

/** The labels' attributes and colour pair, as one number. */
export function slk_attr(): number {
  return packRendition(useLabels("slk_attr", arguments.length, 0).surface.memory);
}
