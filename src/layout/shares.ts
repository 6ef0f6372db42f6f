/**
 * Checks the sizes of panes, and shares lines or columns out among them.
 * @module
 */

import { quote } from "../../ffi/system/error.ts";
import { intBetween, wrongType } from "../arguments.ts";
import type { Span } from "../draw/panes.ts";
import { list, record } from "../widget/settings.ts";

export interface Share {
  kind: "cells" | "percent" | "fill";
  amount: number;
  minTotal: number;
}

const MAX_PANES = 1000;

function sizeOf(name: string, size: unknown): Omit<Share, "minTotal"> {
  if (typeof size === "number") {
    return { kind: "cells", amount: intBetween(name, "a size", size, 0) };
  }
  if (typeof size !== "string") throw wrongType(name, 'a number, a percentage or "fill"', size);
  if (size === "fill") return { kind: "fill", amount: 0 };
  const amount = /^[\d.e-]{1,30}%$/.test(size) ? Number(size.slice(0, -1)) : NaN;
  if (amount >= 0 && amount <= 100) return { kind: "percent", amount };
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

/** Room goes first to one cell for each fill, then to cells, to percentages, and to fills again. */
export function spansOf(shares: readonly Share[], total: number): Span[] {
  const panes = shares.map((share) => ({ ...share, start: 0, length: 0 }));
  const all = (kind: Share["kind"]) =>
    panes.filter((pane) => pane.kind === kind && total >= pane.minTotal);
  let left = total;
  const give = (pane: Span, wanted: number) => {
    const given = Math.min(wanted, left);
    pane.length += given;
    left -= given;
  };
  const fills = all("fill");
  for (const pane of fills) give(pane, 1);
  for (const pane of all("cells")) give(pane, pane.amount);
  // Rounding the running sum, not each share, lets percentages that make 100 leave no gap.
  const cells = (percent: number) => Math.round(total * percent / 100);
  let sum = 0;
  for (const pane of all("percent")) {
    give(pane, cells(sum + pane.amount) - cells(sum));
    sum += pane.amount;
  }
  fills.forEach((pane, i) => give(pane, Math.ceil(left / (fills.length - i))));
  for (let i = 1; i < panes.length; i++) panes[i].start = panes[i - 1].start + panes[i - 1].length;
  return panes;
}
