import { rectOfSize, type Vector3 } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { encodeFloats, type Pixels } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import type { Vector2, Vector4 } from "../maths/types.ts";
import { levelsOf, writePlace } from "./access.ts";

/** An `LPD3DXFILL2D`: red, green, blue and alpha, as `x`, `y`, `z` and `w`, for the centre of a texel. */
export type D3DXFill2D = (texCoord: Vector2, texelSize: Vector2) => Partial<Vector4>;

/** An `LPD3DXFILL3D`: like {@linkcode D3DXFill2D}, for a point in a volume or on the cube from -1 to 1. */
export type D3DXFill3D = (texCoord: Vector3, texelSize: Vector3) => Partial<Vector4>;

/** Where a point of each face lies on the cube, when `s` runs right and `t` runs down from -1 to 1. */
const CUBE_FACES: ((s: number, t: number) => Vector3)[] = [
  (s, t) => ({ x: 1, y: 0 - t, z: 0 - s }),
  (s, t) => ({ x: -1, y: 0 - t, z: s }),
  (s, t) => ({ x: s, y: 1, z: t }),
  (s, t) => ({ x: s, y: -1, z: 0 - t }),
  (s, t) => ({ x: s, y: 0 - t, z: 1 }),
  (s, t) => ({ x: 0 - s, y: 0 - t, z: -1 }),
];

/** Sets every pixel to its colour, one row of blocks at a time. */
export function paint(pixels: Pixels, colorAt: (column: number, row: number) => Partial<Vector4>): void {
  const { width, height, format: { blockHeight } } = pixels;
  const values = new Float32Array(4 * width * blockHeight);
  for (let top = 0; top < height; top += blockHeight) {
    const rows = Math.min(blockHeight, height - top);
    for (let i = 0; i < rows * width; i++) {
      const { x = 0, y = 0, z = 0, w = 0 } = colorAt(i % width, top + Math.floor(i / width));
      values[4 * i] = x;
      values[4 * i + 1] = y;
      values[4 * i + 2] = z;
      values[4 * i + 3] = w;
    }
    encodeFloats(values, pixels, rectOfSize(width, rows, 0, top));
  }
}

/** Throws if the texture is paletted: these calls take no palette for their target. */
export function checkNotPaletted(texture: d3d.Direct3DBaseTexture9, call: string): void {
  const { format } = texture.getLevelDesc(0);
  if (format === d3d.D3DFMT_P8 || format === d3d.D3DFMT_A8P8) check.refuse(call, "texture is paletted");
}

/** Fills every level. `sample` gets a texel's centre and size, both in 0..1. */
function fill(
  texture: d3d.Direct3DBaseTexture9,
  callback: unknown,
  call: string,
  sample: (centre: Vector3, size: Vector3, face: number) => Partial<Vector4>,
): void {
  check.callback(call, "callback", callback);
  checkNotPaletted(texture, call);
  levelsOf(texture).forEach((levels, face) => {
    for (const level of levels) {
      writePlace({ level }, call, ({ slices }) => {
        const { width, height } = slices[0];
        const size = { x: 1 / width, y: 1 / height, z: 1 / slices.length };
        slices.forEach((pixels, slice) =>
          paint(pixels, (column, row) => {
            const centre = { x: (column + 0.5) / width, y: (row + 0.5) / height, z: (slice + 0.5) / slices.length };
            return sample(centre, size, face) ?? check.refuse(call, "callback returned no colour");
          })
        );
      });
    }
  });
}

/** Sets every texel of every level to what `callback` returns for it. */
export function D3DXFillTexture(texture: d3d.Direct3DTexture9, callback: D3DXFill2D): void {
  const call = "D3DXFillTexture";
  check.alive(call, "texture", texture, d3d.Direct3DTexture9);
  fill(texture, callback, call, ({ x, y }, size) => callback({ x, y }, { x: size.x, y: size.y }));
}

/** Sets every texel of every level and face to what `callback` returns for its direction, which is not normalised. */
export function D3DXFillCubeTexture(texture: d3d.Direct3DCubeTexture9, callback: D3DXFill3D): void {
  const call = "D3DXFillCubeTexture";
  check.alive(call, "texture", texture, d3d.Direct3DCubeTexture9);
  fill(texture, callback, call, ({ x, y }, size, face) => {
    const along = (axis: number): number => axis === face >> 1 ? 0 : 2 * size.x;
    return callback(CUBE_FACES[face](2 * x - 1, 2 * y - 1), { x: along(0), y: along(1), z: along(2) });
  });
}

/** Sets every texel of every level to what `callback` returns for it. */
export function D3DXFillVolumeTexture(texture: d3d.Direct3DVolumeTexture9, callback: D3DXFill3D): void {
  const call = "D3DXFillVolumeTexture";
  check.alive(call, "texture", texture, d3d.Direct3DVolumeTexture9);
  fill(texture, callback, call, (centre, size) => callback(centre, { ...size }));
}
