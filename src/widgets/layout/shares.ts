/**
 * Checks the sizes of panes, and shares lines or columns out among them.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { intBetween, wrongType } from "../../core/arguments.ts";
import { list, record } from "../settings.ts";

/** A `PaneSize` that has been checked. */
export interface Share {
  kind: "cells" | "percent" | "fill";
  amount: number;
  minTotal: number;
}

/** The lines or columns of its parent that a pane covers. */
export interface PaneRange {
  start: number;
  length: number;
}

const MAX_PANES = 1000;

/** The number in a size from `"0%"` to `"100%"`; `null` for any other text. */
export function percentageOf(size: string): number | null {
  const amount = /^[\d.e-]{1,30}%$/.test(size) ? Number(size.slice(0, -1)) : NaN;
  return amount >= 0 && amount <= 100 ? amount : null;
}

function sizeOf(name: string, size: unknown): Omit<Share, "minTotal"> {
  if (typeof size === "number") {
    return { kind: "cells", amount: intBetween(name, "a size", size, 0) };
  }
  if (typeof size !== "string") throw wrongType(name, 'a number, a percentage or "fill"', size);
  if (size === "fill") return { kind: "fill", amount: 0 };
  const amount = percentageOf(size);
  if (amount !== null) return { kind: "percent", amount };
  throw new RangeError(
    `${name}(): a size must be a number, from "0%" to "100%", or "fill", got ${quote(size)}`,
  );
}

export function sharesOf(name: string, sizes: unknown): Share[] {
  return list(name, "sizes", sizes, 1, MAX_PANES).map((entry) => {
    const { size, minTotal = 0 } = typeof entry === "object" && entry !== null
      ? record(name, "a size", entry, ["size", "minTotal"])
      : { size: entry };
    return { ...sizeOf(name, size), minTotal: intBetween(name, "minTotal", minTotal, 0) };
  });
}

/**
 * Divides `total` lines or columns among the panes. Each `"fill"` pane gets one first. Fixed sizes come
 * next, then percentages, and the `"fill"` panes share whatever remains.
 */
export function rangesOf(shares: readonly Share[], total: number): PaneRange[] {
  const panes = shares.map((share) => ({ ...share, start: 0, length: 0 }));
  const panesOfKind = (kind: Share["kind"]) =>
    panes.filter((pane) => pane.kind === kind && total >= pane.minTotal);
  let remaining = total;
  const give = (pane: PaneRange, wanted: number) => {
    const given = Math.min(wanted, remaining);
    pane.length += given;
    remaining -= given;
  };
  const fills = panesOfKind("fill");
  for (const pane of fills) give(pane, 1);
  for (const pane of panesOfKind("cells")) give(pane, pane.amount);
  // Round the running sum instead of each share, so that percentages that add up to 100 leave no gap.
  const cells = (percent: number) => Math.round(total * percent / 100);
  let sum = 0;
  for (const pane of panesOfKind("percent")) {
    give(pane, cells(sum + pane.amount) - cells(sum));
    sum += pane.amount;
  }
  fills.forEach((pane, i) => give(pane, Math.ceil(remaining / (fills.length - i))));
  for (let i = 1; i < panes.length; i++) panes[i].start = panes[i - 1].start + panes[i - 1].length;
  return panes;
}
