/**
 * Gives what the user types to one of a view's commands, as the bytes that xterm would send.
 * @module
 */

import { partsOfChord } from "../../core/input/chord.ts";
import { plainSequence } from "../../core/input/key_bytes.ts";
import { ALT_KEY, CTRL_KEY, keyEvent } from "../../core/input/key_names.ts";
import { type Input, replaceInPieces } from "../host/input.ts";
import type { KeyTaker } from "./child.ts";
import type { KeyModes } from "./requests.ts";
import type { Cursor, Writer } from "./writer.ts";

/** `""` for a key that a terminal has no way to send. */
function sequenceOfChord(chord: string, { applicationCursor }: KeyModes): string {
  const { ctrl, alt, key } = partsOfChord(chord);
  // `plainSequence` would encode this for the user's locale, and a command gets UTF-8.
  if (/[^\0-~]/.test(key)) return alt ? `\x1b${key}` : key;
  const sequence = plainSequence(keyEvent(key, (ctrl ? CTRL_KEY : 0) | (alt ? ALT_KEY : 0))) ?? "";
  return applicationCursor ? sequence.replace(/\[([A-H])$/, "O$1") : sequence;
}

/** A line end is Enter. Any other control but a tab is dropped, so that no paste can act as a key. */
function sequenceOfPaste(pasted: string, { bracketedPaste }: KeyModes): string {
  const lines = replaceInPieces(pasted, /\r?\n/g, "\r");
  const text = replaceInPieces(lines, /[^\P{Cc}\r\t]/gu, "");
  return bracketedPaste ? `\x1b[200~${text}\x1b[201~` : text;
}

export class CommandKeys {
  /** The running commands, oldest first, each by the writer of its output. */
  readonly #commands = new Map<Writer, KeyTaker>();
  /** The writer of the command that is being given a password. */
  #asker: Writer | undefined;
  /** Called when a command begins to ask for a password. */
  onQuestion = (): void => {};

  /** `null` takes the command off the list. */
  set(writer: Writer, command: KeyTaker | null): void {
    if (command) this.#commands.set(writer, command);
    else this.#commands.delete(writer);
  }

  /**
   * Chooses the command that gets the keys. A question for a password goes first, and keeps them until
   * it is answered, so that no part of a password goes astray. Otherwise the newest command goes first.
   */
  #choose(): Writer | undefined {
    const writersWhere = (test: (command: KeyTaker) => boolean) =>
      [...this.#commands].flatMap(([writer, command]) => test(command) ? [writer] : []);
    const asking = writersWhere(({ asksForPassword }) => asksForPassword);
    if (!asking.includes(this.#asker!)) {
      this.#asker = asking[0];
      if (this.#asker) this.onQuestion();
    }
    return this.#asker ?? writersWhere(({ takesAllKeys }) => takesAllKeys).at(-1);
  }

  /** The cursor of the command that gets the keys; `null` if none does. */
  get cursor(): Cursor | null {
    return this.#choose()?.cursor ?? null;
  }

  /** Types a key or a paste to the command that gets the keys, if one still does. */
  type(input: Input): void {
    const command = this.#commands.get(this.#choose()!);
    if (command === undefined) return;
    if (input.kind === "typed") command.write(input.text);
    if (input.kind === "command") command.write(sequenceOfChord(input.chord, command.keyModes));
    if (input.kind === "pasted") command.write(sequenceOfPaste(input.raw, command.keyModes));
  }
}
