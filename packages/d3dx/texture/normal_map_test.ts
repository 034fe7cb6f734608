import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as d3dx from "../mod.ts";
import { levelBytes, managed } from "./testing/surfaces.ts";

const { D3DFMT_A32B32G32R32F: FLOATS } = d3d;
const { D3DX_CHANNEL_RED: RED } = d3dx;

/** Checks the texel at `at` (column, row, level) of the normal map of a 16x16 height map. */
function assertNormal(heights: d3dx.D3DXFill2D, flags: number, channel: number, at: number[], expected: number[]) {
  using texture = managed(16, 16, FLOATS, 0);
  d3dx.D3DXFillTexture(texture, heights);
  d3dx.D3DXComputeNormalMap(texture, texture, null, flags, channel, 16);
  const [column, row, level = 0] = at;
  const [x, y, z, alpha = 1] = expected;
  const length = Math.hypot(x, y, z);
  const texel = new Float32Array(levelBytes(texture, level).buffer).subarray(4 * (row * (16 >> level) + column));
  [x, y, z].forEach((value, i) => assertAlmostEquals(2 * texel[i] - 1, value / length, 1e-5));
  assertAlmostEquals(texel[3], alpha, 1e-5);
}

const plane: d3dx.D3DXFill2D = ({ x, y }) => ({ x: 2 * x + 3 * y, y: x, z: y, w: -x });

Deno.test("a plane has its own normal, in every channel and level", () => {
  assertNormal(plane, 0, RED, [5, 9], [-2, -3, 1]);
  assertNormal(plane, 0, RED, [1, 2, 2], [-2, -3, 1]);
  assertNormal(plane, d3dx.D3DX_NORMALMAP_INVERTSIGN, RED, [5, 9], [2, 3, -1]);
  assertNormal(plane, 0, d3dx.D3DX_CHANNEL_GREEN, [5, 9], [-1, 0, 1]);
  assertNormal(plane, 0, d3dx.D3DX_CHANNEL_BLUE, [5, 9], [0, -1, 1]);
  assertNormal(plane, 0, d3dx.D3DX_CHANNEL_ALPHA, [5, 9], [1, 0, 1]);
  assertNormal(plane, 0, d3dx.D3DX_CHANNEL_LUMINANCE, [5, 9], [-(0.425 + 0.7154), -(0.6375 + 0.0721), 1]);
});

Deno.test("edges wrap unless they are mirrored", () => {
  assertNormal(plane, 0, RED, [0, 0], [14, 21, 1]);
  assertNormal(plane, d3dx.D3DX_NORMALMAP_MIRROR_U, RED, [0, 0], [-1, 21, 1]);
  assertNormal(plane, d3dx.D3DX_NORMALMAP_MIRROR_V, RED, [0, 0], [14, -1.5, 1]);
});

Deno.test("a pit is occluded, and a peak is not", () => {
  const spot = (height: number): d3dx.D3DXFill2D => ({ x, y }) => ({ x: x + y < 0.1 ? height / 16 : 0 });
  assertNormal(spot(-1), d3dx.D3DX_NORMALMAP_COMPUTE_OCCLUSION, RED, [0, 0], [0, 0, 1, 1 - Math.SQRT1_2]);
  assertNormal(spot(1), d3dx.D3DX_NORMALMAP_COMPUTE_OCCLUSION, RED, [0, 0], [0, 0, 1, 1]);
});

Deno.test("signed formats hold normals without a bias", () => {
  using heights = managed(2, 2);
  using normals = managed(1, 1, d3d.D3DFMT_Q8W8V8U8);
  d3dx.D3DXComputeNormalMap(normals, heights, null, 0, RED, 1);
  assertEquals([...levelBytes(normals)], [0, 0, 127, 127]);
  assertThrows(() => d3dx.D3DXComputeNormalMap(normals, heights, null, 0, 3, 1), DirectXError, "channel is 3");
});
