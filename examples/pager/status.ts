// The line under the text.
import { clipText, style, textWidth, type Window } from "../../mod.ts";
import type { TextView } from "../../src/textview.ts";
import { ORANGE } from "../shared/colors.ts";
import type { Document } from "./document.ts";

const STATUS = style({ reverse: true });
const NOTICE = style({ fg: ORANGE, reverse: true });

function describePlace({ atEnd, encoding }: Document, view: TextView): string {
  const { topLine, lineCount } = view;
  const bottom = Math.min(topLine + view.window.getmaxyx()[0], lineCount);
  return [
    view.follow && "following",
    encoding !== "utf-8" && encoding.toUpperCase(),
    lineCount > 0 && `${topLine + 1}-${bottom}/${lineCount}${atEnd ? "" : "+"}`,
    lineCount === 0 && (atEnd ? "empty" : "waiting"),
    lineCount > 0 && atEnd && bottom === lineCount && "(END)",
  ].filter(Boolean).join("  ");
}

function localeWarning(window: Window, { isAscii }: Document): string {
  if (isAscii || /utf-?8/i.test(window.encoding)) return "";
  return "The locale is not UTF-8, so some text may show as ?";
}

/** The name gives way to the place in the text, and the place to a warning. */
export function drawStatus(window: Window, document: Document, view: TextView): void {
  const [, cols] = window.getmaxyx();
  const notice = document.warning || localeWarning(window, document);
  const place = `  ${describePlace(document, view)}`;
  const attr = notice ? NOTICE : STATUS;
  const label = notice || document.name;
  const fits = !notice || textWidth(notice + place) <= cols;
  const right = fits ? clipText(place, cols) : "";
  const width = cols - textWidth(right);
  window.drawText(0, 0, label, { attr, width, ellipsis: true });
  window.drawText(0, width, right, { attr });
}
