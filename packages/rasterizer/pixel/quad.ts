/** A 2x2 block of pixels on its way to the targets. Lanes are top left, top right, bottom left, bottom right. */
import { F32x4, I32, I32x4, type Vector } from "@softdx/jit";
import { type Varyings, wordOf } from "../layouts/varyings.ts";
import { type AnyColor, fromArgb } from "../maths/color.ts";
import type { Components } from "../maths/geometry.ts";
import type { Semantic } from "../state/vertex_state.ts";

/** What a quad brings to the pixel stage. */
export interface QuadPlan {
  readonly varyings: Varyings;
  /** Whether the vertices' alpha can affect the picture. If not, packed colours are opaque. */
  readonly needsAlpha: boolean;
  /** Which of the values that few pipelines need come along. */
  readonly extras: readonly Extra[];
}

export type Extra = "w" | "zPlusOne" | "isClockwise";

/** The values of a quad. */
export interface QuadValues {
  /** Its top left pixel. */
  x: I32;
  y: I32;
  covered: I32x4;
  /** By word of the varyings: 0xAARRGGBB for a packed colour, or else a float. */
  words: Vector[];
  w: F32x4;
  zPlusOne: F32x4;
  isClockwise: I32x4;
}

/** What a front end makes of a quad. */
export interface Shaded {
  /** By target. */
  colors: AnyColor[];
  /** To be added to the first. It stays apart because fog takes the unclamped sum, which bytes cannot hold. */
  highlight?: AnyColor;
  /** The pixels that it has not dropped, if it can drop any. */
  kept?: I32x4;
  /** A depth of its own. */
  depth?: F32x4;
}

/** In the queue, a quad is its coverage, its position, its varyings and then its extras, 16 bytes each. */
export function queuedBytes({ varyings, extras }: QuadPlan): number {
  return 16 * (2 + varyings.packed.length + varyings.floats.length + extras.length);
}

export function storeQuad(entry: I32, { extras }: QuadPlan, quad: QuadValues): void {
  const values: (Vector | I32)[] = [
    quad.covered,
    quad.y.shl(16).or(quad.x),
    ...quad.words,
    ...extras.map((name) => quad[name]),
  ];
  values.forEach((value, i) => value.store(entry, 16 * i));
}

export function loadQuad(entry: I32, { varyings, extras }: QuadPlan): QuadValues {
  const count = varyings.packed.length + varyings.floats.length;
  const position = I32.load(entry, 16);
  const extra = (name: Extra): F32x4 => F32x4.load(entry, 16 * (2 + count + extras.indexOf(name)));
  return {
    x: position.and(0xffff),
    y: position.shrU(16),
    covered: I32x4.load(entry),
    words: Array.from({ length: count }, (_, word) => I32x4.load(entry, 16 * (2 + word))),
    w: extra("w"),
    zPlusOne: extra("zPlusOne"),
    isClockwise: extra("isClockwise").as(I32x4),
  };
}

/** A quad as a front end sees it. */
export class Quad {
  readonly scratch: I32;
  readonly draw: I32;
  readonly values: QuadValues;
  readonly #varyings: Varyings;

  constructor(scratch: I32, draw: I32, varyings: Varyings, values: QuadValues) {
    this.scratch = scratch;
    this.draw = draw;
    this.values = values;
    this.#varyings = varyings;
  }

  /** The column and row of each pixel. */
  get position(): I32x4[] {
    return [I32x4.splat(this.values.x).add(I32x4.of(0, 1, 0, 1)), I32x4.splat(this.values.y).add(I32x4.of(0, 0, 1, 1))];
  }

  /** Four components. Those that the vertices do not carry read as (0, 0, 0, 1). */
  varying(semantic: Semantic): Components {
    return [0, 1, 2, 3].map((component) =>
      this.values.words[wordOf(this.#varyings, semantic, component)]?.as(F32x4) ?? F32x4.of(component === 3 ? 1 : 0)
    );
  }

  /** A colour in whichever form the vertices carry it. */
  color(semantic: Semantic): AnyColor {
    const packed = this.values.words[this.#varyings.packed.indexOf(semantic)];
    return packed ? fromArgb(packed.as(I32x4)) : this.varying(semantic).map((channel) => channel.clamp(0, 1));
  }
}
