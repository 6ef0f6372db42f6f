/**
 * The bytes of one update, as they are put together.
 * @module
 */

const ESC = 0x1b;

/** Grows to the size of the largest frame, and is then reused. */
export class Frame {
  bytes: Uint8Array = new Uint8Array(4096);
  length = 0;

  #reserve(count: number): Uint8Array {
    if (this.length + count <= this.bytes.length) return this.bytes;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    return this.bytes = larger;
  }

  addByte(byte: number): void {
    this.#reserve(1)[this.length++] = byte;
  }

  addBytes(source: Uint8Array): void {
    const bytes = this.#reserve(source.length);
    for (let i = 0; i < source.length; i++) bytes[this.length++] = source[i];
  }

  addAscii(text: string): void {
    const bytes = this.#reserve(text.length);
    for (let i = 0; i < text.length; i++) bytes[this.length++] = text.charCodeAt(i);
  }

  addDecimal(value: number): void {
    if (value >= 10) this.addDecimal(value / 10 | 0);
    this.addByte(0x30 + value % 10);
  }

  addUtf8(code: number): void {
    if (code < 0x80) return this.addByte(code);
    const more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    this.addByte(0xff80 >> more & 0xff | code >> 6 * more);
    for (let i = more - 1; i >= 0; i--) this.addByte(0x80 | code >> 6 * i & 0x3f);
  }

  /** Adds bytes from `start` up to the next Escape, or to `end`. Returns where it stopped. */
  addUntilEscape(source: Uint8Array, start: number, end: number): number {
    const bytes = this.#reserve(end - start);
    let from = start, to = this.length;
    for (; from < end; from++) {
      const byte = source[from];
      if (byte === ESC) break;
      bytes[to++] = byte;
    }
    this.length = to;
    return from;
  }
}
