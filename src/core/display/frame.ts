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
    this.bytes = larger;
    return larger;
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
    let continuations = 3;
    if (code < 0x800) continuations = 1;
    else if (code < 0x10000) continuations = 2;
    // The first byte starts with as many 1 bits as there are bytes, and each of the others with 10.
    this.addByte(0xff80 >> continuations & 0xff | code >> 6 * continuations);
    for (let i = continuations - 1; i >= 0; i--) this.addByte(0x80 | code >> 6 * i & 0x3f);
  }

  /** Adds bytes from `start` up to the next Escape, or to `end`. Returns where it stopped. */
  addUntilEscape(source: Uint8Array, start: number, end: number): number {
    const bytes = this.#reserve(end - start);
    let from = start;
    let to = this.length;
    for (; from < end; from++) {
      const byte = source[from];
      if (byte === ESC) break;
      bytes[to++] = byte;
    }
    this.length = to;
    return from;
  }
}
