/**
 * What a form needs of the part of a field that the user changes.
 * @module
 */

import type { Attribute } from "../../core/draw/attribute.ts";
import type { Canvas } from "../host/canvas.ts";
import type { Input } from "../host/input.ts";
import type { EditResult } from "./text_editor.ts";

export type { EditResult };

/** The part of a value that is in view, and the cursor's column in it. */
export interface Shown {
  text: string;
  cursor: number;
}

/** How a field of several lines is to look. */
export interface ListLook {
  isFocused: boolean;
  /** The styles of a value, and of the highlight. */
  field: Attribute;
  current: Attribute;
}

interface Editor {
  readonly hasCursor: boolean;
  /** The columns that it takes, if that is not the rest of its line. */
  readonly width?: number;
  react(input: Input): EditResult;
  /** A click on column `x` and line `y` of what was last shown. */
  click(x: number, hadFocus: boolean, y: number): EditResult;

  // For a field that has a list, and so can take several lines.
  readonly mostLines?: number;
  /** The columns that would show its items whole. */
  readonly mostCols?: number;
  /** The lines that it wants now. */
  linesWhen?(isFocused: boolean): number;
  /** Lets the editor take a key before the form does. `lines` is the editor's height. */
  navigate?(key: string, lines: number): EditResult;
  /** Called when it loses the focus. */
  leave?(): void;
  /** The editor calls this to be drawn again, when its content has changed with no event. */
  onUpdate?: () => void;
}

/** It gives a line of text, which the form draws. */
export interface OneLineEditor extends Editor {
  show(width: number, focused: boolean): Shown;
}

/** It draws all of itself. */
export interface ListEditor extends Editor {
  drawList(canvas: Canvas, look: ListLook): void;
}

export type FieldEditor = OneLineEditor | ListEditor;
