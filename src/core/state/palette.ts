/**
 * Finds the colour number that a terminal has for a wanted colour.
 * @module
 */

/** A wanted colour is -1 for the default, an xterm index from 0 to 255, or `TRUE_COLOR | 0xrrggbb`. */
export const TRUE_COLOR = 0x1000000;

const BLACK = 0, WHITE = 7;

const BASIC = [
  0x000000,
  0xcd0000,
  0x00cd00,
  0xcdcd00,
  0x0000ee,
  0xcd00cd,
  0x00cdcd,
  0xe5e5e5,
  0x7f7f7f,
  0xff0000,
  0x00ff00,
  0xffff00,
  0x5c5cff,
  0xff00ff,
  0x00ffff,
  0xffffff,
];

/** xterm's 256 colours: 16 basic ones, a 6x6x6 cube, and 24 greys. */
function indexedRgb(index: number): number {
  if (index < 16) return BASIC[index];
  if (index >= 232) return (8 + (index - 232) * 10) * 0x010101;
  const level = (step: number) => step % 6 === 0 ? 0 : 55 + step % 6 * 40;
  const cube = index - 16;
  return level(Math.floor(cube / 36)) << 16 | level(Math.floor(cube / 6)) << 8 | level(cube);
}

function squaredDistance(a: number, b: number): number {
  const red = (a >> 16) - (b >> 16);
  const green = (a >> 8 & 0xff) - (b >> 8 & 0xff);
  const blue = (a & 0xff) - (b & 0xff);
  return red * red + green * green + blue * blue;
}

function isGrey(rgb: number): boolean {
  const components = [rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff];
  return Math.max(...components) - Math.min(...components) < 40;
}

export class Palette {
  /** How many of the terminal's colour numbers are xterm's indexes. */
  readonly #indexed: number;
  readonly #direct: boolean;
  readonly #exact: boolean;

  /**
   * @param directFrom On a direct-colour terminal, the first number that means `0xrrggbb`.
   * @param exact Whether a `TRUE_COLOR` can be sent as it is, whatever the description says.
   */
  constructor(colorCount: number, directFrom: number | null, exact: boolean) {
    this.#exact = exact;
    this.#direct = directFrom !== null;
    if (directFrom !== null) this.#indexed = directFrom;
    else if (colorCount >= 256) this.#indexed = 256;
    // An 88-colour terminal has another cube than xterm's 256, so only its first 16 are used.
    else if (colorCount >= 16) this.#indexed = 16;
    else this.#indexed = Math.min(colorCount, 8);
  }

  /** Whether one of the terminal's colour numbers means `0xrrggbb`. */
  isRgb(color: number): boolean {
    return this.#direct && color >= this.#indexed;
  }

  /** What a wanted colour is shown as: one of the terminal's colour numbers, or an exact colour. */
  resolve(wanted: number): number {
    return this.#exact && wanted >= TRUE_COLOR ? wanted : this.#nearest(wanted);
  }

  /** Whether a wanted colour is a middle grey, which a terminal of eight colours can show only as white. */
  #lacksGrey(wanted: number): boolean {
    if (this.#indexed > 8 || this.#direct || wanted < 8) return false;
    if (this.#exact && wanted >= TRUE_COLOR) return false;
    const rgb = wanted >= TRUE_COLOR ? wanted - TRUE_COLOR : indexedRgb(wanted);
    const level = rgb >> 8 & 0xff;
    return isGrey(rgb) && level >= 0x40 && level < 0xc0;
  }

  /**
   * As {@linkcode resolve}, for text on a wanted background. Where white stands in for a grey, the text
   * must still be legible, whether the user's own background is white or black.
   */
  resolveText(wanted: number, background: number): number {
    const color = this.resolve(wanted), isGreyText = this.#lacksGrey(wanted);
    if (this.#lacksGrey(background)) return color < 0 || color === WHITE ? BLACK : color;
    if (!isGreyText) return color;
    return background < 0 ? -1 : this.resolve(this.resolve(background) === WHITE ? BLACK : WHITE);
  }

  /** The terminal's number for a resolved colour, which for an exact one is the nearest. */
  numberOf(color: number): number {
    return color >= TRUE_COLOR ? this.#nearest(color) : color;
  }

  #nearest(wanted: number): number {
    if (wanted < this.#indexed) return wanted;
    // With eight colours a bright one loses its brightness, but grey must not vanish into black.
    if (wanted < 16 && !this.#direct) return (wanted === 8 ? 7 : wanted % 8) % this.#indexed;
    const rgb = wanted >= TRUE_COLOR ? wanted - TRUE_COLOR : indexedRgb(wanted);
    // On a direct-colour terminal the lowest numbers are indexes, and not the darkest blues that they
    // would otherwise be. Adding one step of green gives the nearest colour that can be named.
    if (this.#direct) return rgb < this.#indexed ? rgb | 0x100 : rgb;
    // Users' themes change the first 16 colours, so those are used only where there are no others.
    let best = this.#indexed === 256 ? 16 : 0;
    let lowest = Infinity;
    // With few colours, a grey must stay grey: by distance alone, mid-grey would become yellow.
    const greysOnly = this.#indexed < 256 && isGrey(rgb);
    for (let index = best; index < this.#indexed; index++) {
      if (greysOnly && !isGrey(indexedRgb(index))) continue;
      const distance = squaredDistance(rgb, indexedRgb(index));
      if (distance < lowest) {
        best = index;
        lowest = distance;
      }
    }
    return best;
  }

  /** How unlike two resolved colours are. The default counts as white on black. */
  distance(a: number, b: number, role: "fg" | "bg"): number {
    return squaredDistance(this.#rgb(a, role), this.#rgb(b, role));
  }

  /** A colour cut to four bits for each component, so that similar colours give the same number. */
  shade(color: number, role: "fg" | "bg"): number {
    const rgb = this.#rgb(color, role);
    return rgb >> 12 & 0xf00 | rgb >> 8 & 0xf0 | rgb >> 4 & 0xf;
  }

  #rgb(color: number, role: "fg" | "bg"): number {
    if (color < 0) return BASIC[role === "fg" ? 7 : 0];
    if (color >= TRUE_COLOR) return color - TRUE_COLOR;
    return this.isRgb(color) ? color : indexedRgb(color & 0xff);
  }
}
