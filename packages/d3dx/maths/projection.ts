/** Projection matrices. A right-handed one is the left-handed one for a view whose z is reversed. */
import type { Matrix } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";

function reverseZ(m: Matrix): Matrix {
  for (let i = 8; i < 12; i++) m[i] = 0 - m[i];
  return m;
}

/** A left-handed parallel projection of a box. */
export function D3DXMatrixOrthoOffCenterLH(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  out?: Matrix,
): Matrix {
  const width = right - left;
  const height = top - bottom;
  const depth = far - near;
  // deno-fmt-ignore
  return mat4.from([
    2 / width,                  0,                           0,                  0,
    0,                          2 / height,                  0,                  0,
    0,                          0,                           1 / depth,          0,
    0 - (left + right) / width, 0 - (top + bottom) / height, 0 - near / depth,   1,
  ], out);
}

/** A right-handed parallel projection of a box. */
export function D3DXMatrixOrthoOffCenterRH(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  out?: Matrix,
): Matrix {
  return reverseZ(D3DXMatrixOrthoOffCenterLH(left, right, bottom, top, near, far, out));
}

/** A left-handed parallel projection, centred on the z axis. */
export function D3DXMatrixOrthoLH(width: number, height: number, near: number, far: number, out?: Matrix): Matrix {
  const m = D3DXMatrixOrthoOffCenterLH(0, width, 0, height, near, far, out);
  return m.fill(0, 12, 14); // Centred, even on a view of no size.
}

/** A right-handed parallel projection, centred on the z axis. */
export function D3DXMatrixOrthoRH(width: number, height: number, near: number, far: number, out?: Matrix): Matrix {
  return reverseZ(D3DXMatrixOrthoLH(width, height, near, far, out));
}

/** A left-handed perspective projection through a rectangle on the near plane. */
export function D3DXMatrixPerspectiveOffCenterLH(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  out?: Matrix,
): Matrix {
  const width = right - left;
  const height = top - bottom;
  const q = far / (far - near);
  // deno-fmt-ignore
  return mat4.from([
    2 * near / width,           0,                           0,         0,
    0,                          2 * near / height,           0,         0,
    0 - (left + right) / width, 0 - (top + bottom) / height, q,         1,
    0,                          0,                           -q * near, 0,
  ], out);
}

/** A right-handed perspective projection through a rectangle on the near plane. */
export function D3DXMatrixPerspectiveOffCenterRH(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  out?: Matrix,
): Matrix {
  return reverseZ(D3DXMatrixPerspectiveOffCenterLH(left, right, bottom, top, near, far, out));
}

/** A left-handed perspective projection, from the size of the view on the near plane. */
export function D3DXMatrixPerspectiveLH(
  width: number,
  height: number,
  near: number,
  far: number,
  out?: Matrix,
): Matrix {
  const m = D3DXMatrixPerspectiveOffCenterLH(0, width, 0, height, near, far, out);
  return m.fill(0, 8, 10); // Centred, even on a view of no size.
}

/** A right-handed perspective projection, from the size of the view on the near plane. */
export function D3DXMatrixPerspectiveRH(
  width: number,
  height: number,
  near: number,
  far: number,
  out?: Matrix,
): Matrix {
  return reverseZ(D3DXMatrixPerspectiveLH(width, height, near, far, out));
}

/** A left-handed perspective projection with a vertical field of view of `fovY` radians. */
export function D3DXMatrixPerspectiveFovLH(
  fovY: number,
  aspect: number,
  near: number,
  far: number,
  out?: Matrix,
): Matrix {
  return mat4.perspective(fovY, aspect, near, far, out);
}

/** A right-handed perspective projection with a vertical field of view of `fovY` radians. */
export function D3DXMatrixPerspectiveFovRH(
  fovY: number,
  aspect: number,
  near: number,
  far: number,
  out?: Matrix,
): Matrix {
  return reverseZ(D3DXMatrixPerspectiveFovLH(fovY, aspect, near, far, out));
}
