import { fail, type Vector3 } from "@softdx/core";
import { determinant, multiply } from "@softdx/core/mat4";
import * as d3d from "../../constants/d3d3_to_7.ts";
import { D3DTS_PROJECTION, D3DTS_VIEW, D3DTS_WORLD } from "../../constants/d3d9.ts";
import type { DeviceState } from "../../device_core/state/device_state.ts";
import { check } from "../checks.ts";
import { INTERSECTION_SHIFT } from "../device/status.ts";

/** The sides of clip space, in the order of the `D3DCLIP_*` bits. */
const FRUSTUM = [[1, 0, 0, 1], [-1, 0, 0, 1], [0, -1, 0, 1], [0, 1, 0, 1], [0, 0, 1, 0], [0, 0, -1, 1]];

/** The plane that `matrix` takes to `plane`, with a normal of length 1. */
function planeBefore(matrix: ArrayLike<number>, plane: ArrayLike<number>): number[] {
  const [a, b, c, d] = [0, 4, 8, 12].map((row) => [0, 1, 2, 3].reduce((sum, i) => sum + matrix[row + i] * plane[i], 0));
  return [a, b, c, d].map((value) => value / Math.hypot(a, b, c));
}

/**
 * For each sphere in model space: a union flag for each plane that it crosses, and both flags for one that it is
 * behind.
 */
export function sphereVisibility(
  state: DeviceState,
  centers: readonly Partial<Vector3>[],
  radii: ArrayLike<number>,
): number[] {
  const call = "computeSphereVisibility";
  const [world, view, projection] = [D3DTS_WORLD, D3DTS_VIEW, D3DTS_PROJECTION].map((type) => state.transform(type));
  check.arrayLike(call, "centers", centers);
  check.arrayLike(call, "radii", radii, centers.length);
  const toClip = multiply(multiply(world, view), projection);
  const enabled = state.words[d3d.D3DRENDERSTATE_CLIPPLANEENABLE];
  if (!determinant(toClip)) fail("D3DERR_INVALIDMATRIX", call, "the product of the transforms has no inverse");
  const planes = [
    ...FRUSTUM.map((side) => planeBefore(toClip, side)),
    ...state.clipPlanes.map((plane, i) => enabled >> i & 1 ? planeBefore(world, plane) : null),
  ];
  return Array.from(centers, (center, i) => {
    check.struct(call, "a centre", center);
    const { x = 0, y = 0, z = 0 } = center;
    return planes.reduce((flags, plane, bit) => {
      const distance = plane ? plane[0] * x + plane[1] * y + plane[2] * z + plane[3] : Infinity;
      return flags | +(distance < radii[i]) << bit | +(distance < -radii[i]) << bit + INTERSECTION_SHIFT;
    }, 0);
  });
}
