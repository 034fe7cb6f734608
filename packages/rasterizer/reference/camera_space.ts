/** Takes a vertex from its model to where the camera sees it. */
import type { MatrixLike } from "@softdx/core";
import { identity } from "@softdx/core/mat4";
import type { DrawState } from "../state/draw_state.ts";
import { add, complete, cross, dot, lerp, normalize, scale, transform, type Vector, xyz } from "./vector.ts";
import type { Inputs } from "./vertex_fetch.ts";

/** A vertex in camera space. */
export interface CameraVertex {
  /** With w. */
  readonly position: Vector;
  readonly normal: Vector;
  /** A unit vector. */
  readonly toEye: Vector;
}

/** The position or normal that the vertex gives, or a blend of the two that it gives for tweening. */
function inModel({ pipeline, tween }: DrawState, inputs: Inputs, usage: "position" | "normal"): Vector {
  const from = complete(inputs[`${usage}0`]?.values ?? []);
  const to = inputs[`${usage}1`];
  return pipeline.blending === "tween" && to ? lerp(from, complete(to.values), tween) : from;
}

/** The world matrices that move a vertex, and the weight of each. */
function bonesOf({ pipeline: { blending }, world }: DrawState, inputs: Inputs): [MatrixLike, number][] {
  const { weights: count, indexed } = blending && blending !== "tween" ? blending : { weights: 0, indexed: false };
  const given = complete(inputs.blendweight0?.values ?? []).slice(0, count);
  const weights = [...given, given.reduce((rest, weight) => rest - weight, 1)];
  const indices = indexed ? inputs.blendindices0?.bytes : undefined;
  return weights.map((weight, i) => [world[indices?.getUint8(i) ?? i] ?? identity(), weight]);
}

/** Normals take the inverse transpose, which keeps them at right angles to their surface. */
function transformNormal(normal: Vector, matrix: MatrixLike): Vector {
  const [x, y, z] = [0, 4, 8].map((row) => [matrix[row], matrix[row + 1], matrix[row + 2]]);
  const cofactors = [cross(y, z), cross(z, x), cross(x, y)];
  const determinant = dot(x, cofactors[0]) || 1;
  return cofactors.map((row, i) => scale(row, normal[i] / determinant)).reduce(add);
}

export function toCameraSpace(state: DrawState, inputs: Inputs): CameraVertex {
  const { pipeline, view } = state;
  const given = inModel(state, inputs, "position");
  const modelPosition = pipeline.blending ? complete(xyz(given)) : given;
  const modelNormal = inModel(state, inputs, "normal");
  let position: Vector = [0, 0, 0, 0];
  let normal: Vector = [0, 0, 0];
  for (const [world, weight] of bonesOf(state, inputs)) {
    position = add(position, scale(transform(transform(modelPosition, world), view), weight));
    normal = add(normal, scale(transformNormal(transformNormal(modelNormal, world), view), weight));
  }
  return {
    position,
    normal: pipeline.normalize ? normalize(normal) : normal,
    toEye: pipeline.localViewer ? scale(normalize(xyz(position)), -1) : [0, 0, -1],
  };
}
