/** Writes the results of the vertex module as `D3DTLVERTEX` structures. */
import { DIFFUSE, FOG, HIGHLIGHT, type Shaded } from "../../device_core/vertices/vertex_module.ts";
import type { Viewport } from "../../structs/d3d3_to_6.ts";

/** All three kinds of vertex are this long. */
export const VERTEX_BYTES = 32;

/** Where the fields of a `D3DTLVERTEX` lie. A `D3DLVERTEX` has its colours and coordinates in the same places. */
export const RHW = 12;
export const COLOR = 16;
export const SPECULAR = 20;
export const COORDINATES = 24;

const toByte = (channel: number): number => channel >= 1 ? 255 : channel > 0 ? 255 * channel + 0.5 | 0 : 0;
const toRgb = (values: Float32Array, at: number): number =>
  toByte(values[at]) << 16 | toByte(values[at + 1]) << 8 | toByte(values[at + 2]);

/** The `D3DCLIP_*` planes that the position at `at` lies outside. */
export function clipCodeOf(values: Float32Array, at: number): number {
  const x = values[at];
  const y = values[at + 1];
  const z = values[at + 2];
  const w = values[at + 3];
  return +(x < -w) | +(x > w) << 1 | +(y > w) << 2 | +(y < -w) << 3 | +!(z >= 0 && w > 0) << 4 | +(z > w) << 5;
}

export function writePosition(
  to: DataView,
  start: number,
  values: Float32Array,
  at: number,
  viewport: Pick<Viewport, "x" | "y" | "width" | "height">,
): void {
  const { fround } = Math;
  const rhw = fround(1 / values[at + 3]);
  const halfWidth = viewport.width / 2;
  const halfHeight = viewport.height / 2;
  // Rounding each step as the vertex kernel does puts a vertex on the same subpixel in every version.
  to.setFloat32(start, viewport.x + halfWidth + fround(fround(values[at] * halfWidth) * rhw), true);
  to.setFloat32(start + 4, viewport.y + halfHeight - fround(fround(values[at + 1] * halfHeight) * rhw), true);
  to.setFloat32(
    start + 8,
    values[at + 2] <= values[at + 3] ? Math.min(values[at + 2] * rhw, 1) : values[at + 2] * rhw,
    true,
  );
  to.setFloat32(start + RHW, rhw, true);
}

/** Writes whatever was computed: the lit colours, and the fog factor, which is the specular alpha. */
export function writeColors(
  to: DataView,
  start: number,
  { values, isLit, hasHighlights, hasFog }: Shaded,
  at: number,
): void {
  if (isLit) {
    to.setInt32(start + COLOR, toByte(values[at + DIFFUSE + 3]) << 24 | toRgb(values, at + DIFFUSE), true);
    to.setInt32(start + SPECULAR, 0xff << 24 | (hasHighlights ? toRgb(values, at + HIGHLIGHT) : 0), true);
  }
  if (hasFog) to.setUint8(start + SPECULAR + 3, toByte(values[at + FOG]));
}
