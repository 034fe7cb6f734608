/** Samples one image. */
import type { AddressMode } from "../state/pixel_state.ts";
import { SUBTEXELS, TEXEL_EDGE_SLACK } from "./conventions.ts";
import type { Image } from "./texels.ts";
import { clamp, lerp, roundToEven, type Vector } from "./vector.ts";

/** How to sample an image. */
export interface Filter {
  readonly isLinear: boolean;
  readonly address: readonly AddressMode[];
  readonly border: Vector;
}

function mirrored(mode: AddressMode, coordinate: number): number {
  if (mode === "mirror") return 1 - Math.abs(Math.abs(coordinate) % 2 - 1);
  return mode === "mirrorOnce" ? Math.abs(coordinate) : coordinate;
}

/** The texel that stands for one that may be outside the image, or `null` for the border. */
function addressed(mode: AddressMode, index: number, size: number): number | null {
  if (mode === "wrap") return clamp((index % size + size) % size, 0, size - 1);
  return mode === "border" && (index < 0 || index >= size) ? null : clamp(index, 0, size - 1);
}

/** The colour at coordinates that run from 0 to 1 across the image. */
export function filterImage(image: Image, coordinates: Vector, { isLinear, address, border }: Filter): Vector {
  // Filters along one axis after another. `chosen` has the texel's place along those before.
  const along = (axis: number, chosen: Vector): Vector => {
    if (axis === image.size.length) return image.texel(chosen);
    const size = image.size[axis];
    const mode = address[axis];
    const exact = mirrored(mode, coordinates[axis]) * size;
    const at = (index: number): Vector => {
      const texel = addressed(mode, index, size);
      return texel === null ? border : along(axis + 1, [...chosen, texel]);
    };
    if (!isLinear) return at(Math.floor(exact + TEXEL_EDGE_SLACK));
    const place = roundToEven(exact * SUBTEXELS) / SUBTEXELS;
    const before = Math.floor(place - 0.5);
    return lerp(at(before), at(before + 1), place - 0.5 - before);
  };
  return along(0, []);
}
