/** The lights of Direct3D 6 and before, as the rasterizer takes them. */
import type { Color, MatrixLike } from "@softdx/core";
import { length, subtract } from "@softdx/core/vec3";
import type { Light as DrawnLight } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d3_to_7.ts";
import { D3DLIGHT_RANGE_MAX } from "../../macros/d3d3_to_7.ts";
import type { Light } from "../../structs/d3d3_to_6.ts";

export const BLACK: Readonly<Color> = { r: 0, g: 0, b: 0, a: 0 };

/** The grey that the monochromatic model uses for a light. */
export function greyOf({ r, g, b, a }: Color): Color {
  const grey = 0.3 * r + 0.59 * g + 0.11 * b;
  return { r: grey, g: grey, b: grey, a };
}

export function isActive({ flags = d3d.D3DLIGHT_ACTIVE }: Light): boolean {
  return !!(flags & d3d.D3DLIGHT_ACTIVE);
}

/** The light as it falls on a model whose matrix is `world`. */
export function translateLight(light: Light, world: MatrixLike, isMono: boolean): DrawnLight {
  const { type, flags = 0, attenuation0, attenuation1, attenuation2 } = light;
  const color = isMono ? greyOf(light.color) : light.color;
  const toModel = subtract({ x: world[12], y: world[13], z: world[14] }, light.position);
  const drawn: DrawnLight = {
    ...light,
    type: type === d3d.D3DLIGHT_POINT ? "point" : type === d3d.D3DLIGHT_SPOT ? "spot" : "directional",
    diffuse: color,
    specular: flags & d3d.D3DLIGHT_NO_SPECULAR ? BLACK : color,
    ambient: BLACK,
    direction: type === d3d.D3DLIGHT_PARALLELPOINT ? toModel : light.direction,
  };
  if (light.range || light.flags !== undefined) return drawn;
  // Programs from before `D3DLIGHT2` often leave the range zero, and mean the attenuations as a divisor.
  const distance = length(toModel);
  const divisor = attenuation0 + (attenuation1 + attenuation2 * distance) * distance;
  return {
    ...drawn,
    range: D3DLIGHT_RANGE_MAX,
    attenuation0: divisor > 0 ? 1 / divisor : 1,
    attenuation1: 0,
    attenuation2: 0,
  };
}
