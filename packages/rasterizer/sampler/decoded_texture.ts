/**
 * Kernels sample a copy of a texture, not its bitmaps. The copy is in one of two formats, so no kernel knows any other,
 * and has a ring of texels around each image, so a bilinear filter reads two pairs of neighbours and never wraps.
 */
import { allocate, type Allocation, heap, sizeOf } from "@softdx/jit";
import { Level } from "../layouts/uniforms.ts";
import type { Bitmap } from "../resources/bitmap.ts";
import { hasGamma } from "../resources/gamma.ts";
import { pending, retire } from "../resources/pending.ts";
import type { Texture } from "../resources/texture.ts";
import { decodeImage, needsFloats } from "./texel_decoding.ts";

export class DecodedTexture {
  readonly texture: Texture;
  readonly isFloat: boolean;
  /** Equal for two textures if the same code samples both. */
  readonly signature: number;
  /** The last batch that sampled it. */
  usedIn = 0;
  /** Starts with the table of levels. */
  memory: Allocation | null = null;
  readonly #isSrgb: boolean;
  /** The value of `pending.writes` when the copy was last known to be right. */
  #checkedAt = -1;
  #palette: Texture["palette"] = null;
  #colorKey: Texture["colorKey"] = null;

  constructor(texture: Texture, isSrgb: boolean) {
    const [levels] = texture.faces;
    this.texture = texture;
    this.#isSrgb = isSrgb;
    this.isFloat = isSrgb || needsFloats(levels[0].format);
    this.signature = 4 * (1 + ["2d", "cube", "volume"].indexOf(texture.kind)) + 2 * +this.isFloat +
      +(levels.length > 1);
  }

  /** Decodes whatever has changed. This may draw the batch, if that draws to the texture. */
  refresh(): void {
    const { faces, palette, colorKey } = this.texture;
    const hasNewColors = palette !== this.#palette || colorKey !== this.#colorKey;
    if (this.#checkedAt === pending.writes && !hasNewColors) return;
    let isStale = hasNewColors;
    for (const levels of faces) for (const bitmap of levels) isStale ||= bitmap.version > this.#checkedAt;
    if (isStale) this.#decode(hasNewColors);
    this.#checkedAt = pending.writes;
  }

  release(): void {
    if (this.memory) retire(this.memory, this.usedIn);
    this.memory = null;
    this.usedIn = 0;
    this.#checkedAt = -1;
  }

  #decode(everything: boolean): void {
    const { faces, palette, colorKey } = this.texture;
    for (const levels of faces) for (const bitmap of levels) bitmap.sync(false);
    if (this.usedIn === pending.batch) this.release(); // Recorded draws keep the old copy.
    const { address } = this.memory ??= this.#allocate();
    faces.forEach((levels, face) =>
      levels.forEach((bitmap, number) => {
        if (!everything && bitmap.version <= this.#checkedAt) return;
        const level = address + number * sizeOf(Level);
        const pitch = Level.pitch.read(level);
        for (let slice = 0; slice < this.#slicesOf(bitmap); slice++) {
          const corner = Level.address.read(level) + (face + slice) * Level.slicePitch.read(level);
          const image = { bitmap, slice, palette, colorKey, isFloat: this.isFloat, isSrgb: this.#isSrgb };
          decodeImage(image, corner + pitch + this.#texelBytes, pitch);
          this.#fillRing(corner, pitch, bitmap.height);
        }
      })
    );
    this.#palette = palette;
    this.#colorKey = colorKey;
  }

  get #texelBytes(): number {
    return this.isFloat ? 16 : 4;
  }

  #slicesOf(bitmap: Bitmap): number {
    return this.texture.kind === "volume" ? bitmap.slices : 1;
  }

  #allocate(): Allocation {
    const { faces } = this.texture;
    const [levels] = faces;
    let size = levels.length * sizeOf(Level);
    const places = levels.map((bitmap) => {
      const pitch = (bitmap.width + 2) * this.#texelBytes;
      const slicePitch = pitch * (bitmap.height + 2);
      const offset = size;
      size += slicePitch * faces.length * this.#slicesOf(bitmap);
      return { bitmap, pitch, slicePitch, offset };
    });
    // A filter at the limit, where NaN lands, reads one row further.
    const memory = allocate(size + 2 * places[0].pitch);
    places.forEach(({ bitmap, pitch, slicePitch, offset }, number) => {
      const level = memory.address + number * sizeOf(Level);
      const { width, height } = bitmap;
      Level.address.write(level, memory.address + offset);
      Level.steps.write(level, width + 2 << 16 | 1);
      Level.limit.write(level, height + 1 << 16 | width + 1);
      Level.pitch.write(level, pitch);
      Level.scaleU.write(level, 256 * width);
      Level.scaleV.write(level, 256 * height);
      Level.slices.write(level, this.#slicesOf(bitmap));
      Level.slicePitch.write(level, slicePitch);
    });
    return memory;
  }

  #fillRing(corner: number, pitch: number, height: number): void {
    const { i32 } = heap();
    const start = corner >> 2;
    const row = pitch >> 2;
    const texel = this.#texelBytes >> 2;
    for (let at = start + row; at <= start + height * row; at += row) {
      for (let word = at; word < at + texel; word++) {
        i32[word] = i32[word + row - 2 * texel];
        i32[word + row - texel] = i32[word + texel];
      }
    }
    i32.copyWithin(start, start + height * row, start + (height + 1) * row);
    i32.copyWithin(start + (height + 1) * row, start + row, start + 2 * row);
  }
}

/** The up-to-date copy of a texture. */
export function decoded(texture: Texture, wantsSrgb: boolean): DecodedTexture {
  const isSrgb = wantsSrgb && hasGamma(texture.faces[0][0].format);
  const copy = (texture.copies[+isSrgb] ??= new DecodedTexture(texture, isSrgb)) as DecodedTexture;
  copy.refresh();
  return copy;
}
