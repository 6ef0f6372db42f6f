/**
 * What a form needs of the part of a field that the user changes.
 * @module
 */

import type { Attribute } from "../../core/draw/attribute.ts";
import type { Canvas } from "../host/canvas.ts";
import type { KeyUse } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import type { EditResult } from "./text_editor.ts";

export type { EditResult };

export interface FieldLook {
  isFocused: boolean;
  /** The styles of text that is typed, of a choice or a box, and of the highlight. */
  field: Attribute;
  choice: Attribute;
  current: Attribute;
}

export interface FieldEditor {
  readonly hasCursor: boolean;
  /** Its keys as it now is. They take the place of the form's own uses for the same chords. */
  readonly keys: readonly KeyUse[];
  react(input: Input): EditResult;
  /** A click on column `x` and line `y` of what was last drawn. */
  click(x: number, hadFocus: boolean, y: number): EditResult;
  /** It calls none of the program's code. */
  draw(canvas: Canvas, look: FieldLook): void;

  // For a field that has a list, and so can take several lines.
  readonly mostLines?: number;
  /** The columns that would show its items whole. */
  readonly mostCols?: number;
  /** The lines that it wants now. */
  linesWhen?(isFocused: boolean): number;
  /** Says how many lines it can have at most. */
  fit?(room: number): void;
  /** Lets the editor take a key, or a turn of the wheel, before the form does. */
  navigate?(key: string): EditResult;
  /** Whether the user is in its list, which Escape then leaves. */
  readonly takesEscape?: boolean;
  /** Called when it loses the focus. */
  leave?(): void;
  /** Called when the user submits or cancels. It gives up a search or a look-up that is under way. */
  stop?(): void;

  // For a field that has to look up what to list.
  /**
   * Brings the list up to date, which can call the program's code. If the answer takes time, the editor
   * gives `later` a function that shows it, or that throws what the look-up threw.
   */
  lookUp?(later: (show: () => void) => void): void;
}
