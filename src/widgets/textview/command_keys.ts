/**
 * Gives what the user types to one of a view's commands, as the bytes that xterm would send.
 * @module
 */

import { KEYS_BY_FINAL, KEYS_BY_NUMBER } from "../../core/input/key_sequences.ts";
import { type Input, replaceInPieces } from "../host/input.ts";
import type { KeyTaker } from "./child.ts";
import type { KeyModes } from "./requests.ts";
import type { Cursor, Writer } from "./writer.ts";

const PLAIN_KEYS = new Map([["Enter", "\r"], ["Backspace", "\x7f"]]);

const codeOf = (table: Readonly<Record<string, string>>, key: string) =>
  Object.keys(table).find((code) => table[code] === key);

/** `""` for a key that a terminal has no way to send. */
function sequenceOfChord(chord: string, { applicationCursor }: KeyModes): string {
  const [, ctrl, alt, key] = /^(Ctrl-)?(Alt-)?(.*)$/s.exec(chord)!;
  const final = codeOf(KEYS_BY_FINAL, key), number = codeOf(KEYS_BY_NUMBER, key);
  const modifiers = ctrl || alt ? `;${1 + (alt ? 2 : 0) + (ctrl ? 4 : 0)}` : "";
  if (final && modifiers) return `\x1b[1${modifiers}${final}`;
  if (final) return `\x1b${applicationCursor || /^F\d/.test(key) ? "O" : "["}${final}`;
  if (number) return `\x1b[${number}${modifiers}~`;
  let character = PLAIN_KEYS.get(key) ?? key;
  if ([...character].length !== 1) return "";
  if (ctrl && /[ @-_a-z]/.test(character)) {
    character = String.fromCharCode(character.charCodeAt(0) & 0x1f);
  }
  return alt ? `\x1b${character}` : character;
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
