/**
 * What a form needs of the part of a field that the user changes.
 * @module
 */

import type { Input } from "../host/input.ts";
import type { EditResult } from "./text_editor.ts";

export type { EditResult };

/** The part of a value that is in view, and the cursor's column in it. */
export interface Shown {
  text: string;
  cursor: number;
}

export interface FieldEditor {
  readonly hasCursor: boolean;
  /** The columns that it takes, if that is not the rest of its line. */
  readonly width?: number;
  react(input: Input): EditResult;
  /** A click on column `x` of what was last shown. */
  click(x: number, hadFocus: boolean): EditResult;
  show(width: number, focused: boolean): Shown;
}
