import { fail } from "@softdx/core";
import type { Bitmap } from "./bitmap.ts";

/** How texture coordinates address a texture. */
export type TextureKind = "2d" | "cube" | "volume";

/** Bitmaps that are sampled together. Draws see every change to them; the caller still owns and releases them. */
export class Texture {
  /** How it is addressed. */
  readonly kind: TextureKind;
  /** The levels of each face, largest first: +x, -x, +y, -y, +z and -z for a cube, otherwise one face. */
  readonly faces: readonly (readonly Bitmap[])[];
  /** The colours of a paletted format, as 0xAARRGGBB. Replace the array to change them. */
  palette: Uint32Array | null = null;
  /** The range of stored pixel values that sample as transparent black. Replace the object to change it. */
  colorKey: { readonly low: number; readonly high: number } | null = null;
  /** The decoded copies that kernels sample: as stored, and converted from sRGB. */
  readonly copies: ({ release(): void } | null)[] = [null, null];

  /** Groups bitmaps of one format. Every face needs the same number of levels, of the same sizes. */
  constructor(kind: TextureKind, faces: readonly (readonly Bitmap[])[]) {
    const [first] = faces;
    const matches = (level: Bitmap, i: number): boolean =>
      level.format === first[0].format && level.width === first[i].width && level.height === first[i].height;
    const isWhole = faces.length === (kind === "cube" ? 6 : 1) && first.length > 0 &&
      faces.every((levels) => levels.length === first.length && levels.every(matches));
    if (!isWhole) {
      fail("E_INVALIDARG", `create a ${kind} texture`, "its faces or levels do not match");
    }
    this.kind = kind;
    this.faces = faces;
  }

  /** Frees the decoded copies. Recorded draws are not affected, and a later draw would decode again. */
  release(): void {
    for (const copy of this.copies) copy?.release();
    this.copies.fill(null);
  }
}
