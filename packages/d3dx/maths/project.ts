/** Between a model's space and the screen. A missing viewport or matrix changes nothing. */
import type { MatrixLike, Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import { mapInto } from "./arrays.ts";
import type { ProjectionViewport } from "./types.ts";

type Mapping = (v: Vector3, out?: Vector3) => Vector3;
type Matrices = (MatrixLike | null | undefined)[];

/** The same as no viewport: it leaves clip space as it is. */
const CLIP_SPACE: ProjectionViewport = { x: -1, y: 1, width: 2, height: -2, minZ: 0, maxZ: 1 };

/** Doubles, since depth near the far plane does not survive a product and an inverse in 32 bits. */
const doubles = (): Float32Array => new Float64Array(16) as unknown as Float32Array;

function product(matrices: Matrices): MatrixLike {
  const result = mat4.identity(doubles());
  for (const m of matrices) if (m) mat4.multiply(result, m, result);
  return result;
}

function projector(viewport: ProjectionViewport | null | undefined, matrices: Matrices): Mapping {
  const { x = 0, y = 0, width = 0, height = 0, minZ = 0, maxZ = 0 } = viewport ?? CLIP_SPACE;
  const m = product(matrices);
  return (v, out) => {
    const clip = vec3.transformPoint(v, m);
    return vec3.of(x + (1 + clip.x) * width / 2, y + (1 - clip.y) * height / 2, minZ + clip.z * (maxZ - minZ), out);
  };
}

function unprojector(viewport: ProjectionViewport | null | undefined, matrices: Matrices): Mapping {
  const { x = 0, y = 0, width = 0, height = 0, minZ = 0, maxZ = 0 } = viewport ?? CLIP_SPACE;
  const m = mat4.invert(product(matrices), doubles()) ?? doubles().fill(NaN);
  return (v, out) => {
    const clip = vec3.of(2 * (v.x - x) / width - 1, 1 - 2 * (v.y - y) / height, (v.z - minZ) / (maxZ - minZ));
    return vec3.transformPoint(clip, m, out);
  };
}

/** Where a point of a model lands on the screen, with its depth in `z`. A `null` viewport or matrix is skipped. */
export function D3DXVec3Project(
  v: Vector3,
  viewport?: ProjectionViewport | null,
  projection?: MatrixLike | null,
  view?: MatrixLike | null,
  world?: MatrixLike | null,
  out?: Vector3,
): Vector3 {
  return projector(viewport, [world, view, projection])(v, out);
}

/** {@linkcode D3DXVec3Project} of each point. */
export function D3DXVec3ProjectArray(
  vectors: ArrayLike<Vector3>,
  viewport?: ProjectionViewport | null,
  projection?: MatrixLike | null,
  view?: MatrixLike | null,
  world?: MatrixLike | null,
  out?: Vector3[],
): Vector3[] {
  return mapInto(vectors, projector(viewport, [world, view, projection]), out);
}

/** The reverse of {@linkcode D3DXVec3Project}. The result is NaN if a matrix has no inverse. */
export function D3DXVec3Unproject(
  v: Vector3,
  viewport?: ProjectionViewport | null,
  projection?: MatrixLike | null,
  view?: MatrixLike | null,
  world?: MatrixLike | null,
  out?: Vector3,
): Vector3 {
  return unprojector(viewport, [world, view, projection])(v, out);
}

/** {@linkcode D3DXVec3Unproject} of each point. */
export function D3DXVec3UnprojectArray(
  vectors: ArrayLike<Vector3>,
  viewport?: ProjectionViewport | null,
  projection?: MatrixLike | null,
  view?: MatrixLike | null,
  world?: MatrixLike | null,
  out?: Vector3[],
): Vector3[] {
  return mapInto(vectors, unprojector(viewport, [world, view, projection]), out);
}
