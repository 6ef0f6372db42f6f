// The line at the foot of the screen.
import { clipText, style, textWidth, type Window } from "../../mod.ts";
import type { Document } from "./document.ts";
import type { Viewport } from "./viewport.ts";

const STATUS = style({ reverse: true });
const NOTICE = style({ fg: "yellow", reverse: true });

function describePlace({ lines, atEnd, encoding }: Document, { top, bottom, left }: Viewport) {
  return [
    encoding !== "utf-8" && encoding.toUpperCase(),
    left > 0 && `col ${left + 1}`,
    lines.count > 0 && `${top + 1}-${bottom}/${lines.count}${atEnd ? "" : "+"}`,
    lines.count === 0 && (atEnd ? "empty" : "waiting"),
    lines.count > 0 && atEnd && bottom === lines.count && "(END)",
  ].filter(Boolean).join("  ");
}

/** The name gives way to the place in the text, and the place to a `notice`. */
export function drawStatus(window: Window, document: Document, view: Viewport, notice: string) {
  const [, cols] = window.getmaxyx();
  const place = `  ${describePlace(document, view)}`;
  const attr = notice ? NOTICE : STATUS;
  const label = notice || `${document.name}  (h for help)`;
  const fits = !notice || textWidth(notice + place) <= cols;
  const right = fits ? clipText(place, cols) : "";
  const width = cols - textWidth(right);
  window.drawText(0, 0, label, { attr, width, ellipsis: true });
  window.drawText(0, width, right, { attr });
}
