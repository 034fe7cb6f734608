/** The fixed-function front end of the vertex stage. */
import { F32x4, type FloatField, type I32, sizeOf, transpose } from "@softdx/jit";
import { Draw } from "../layouts/records.ts";
import { Bone, Geometry, TextureMatrices, World } from "../layouts/uniforms.ts";
import { fogFactor } from "../maths/fog.ts";
import {
  add,
  type Components,
  constant,
  dot,
  lengthOf,
  lerp,
  normalize,
  scale,
  subtract,
  transform,
} from "../maths/geometry.ts";
import type { FogState } from "../state/pixel_state.ts";
import type { BlendingState, CoordinateState, Semantic } from "../state/vertex_state.ts";
import type { Inputs } from "./fetch.ts";
import { type CameraSpace, light, type LightingPlan } from "./lighting.ts";

/** What a front end yields: four components for each semantic. */
export type Outputs = Partial<Record<Semantic, Components>>;

/** The state that shapes this front end. */
export interface FixedVertexPlan {
  readonly lighting: LightingPlan | null;
  readonly blending: BlendingState | "tween" | null;
  readonly normalize: boolean;
  readonly localViewer: boolean;
  readonly scalePoints: boolean;
  /** By output set; `null` for one that nothing reads. */
  readonly coordinates: readonly (CoordinateState | null)[];
  /** Fog that is computed here. */
  readonly fog: FogState | null;
}

/** Whether any of it needs camera space, and so the bones of the world block. */
export function usesCameraSpace({ lighting, blending, scalePoints, coordinates, fog }: FixedVertexPlan): boolean {
  const generates = coordinates.some((set) => typeof set?.source === "string");
  return !!lighting || isBlended(blending) || scalePoints || generates || !!fog;
}

export const isBlended = (blending: FixedVertexPlan["blending"]): blending is BlendingState =>
  !!blending && blending !== "tween";

/** A vector times a different matrix in each lane. */
function transformByLane(v: Components, fields: FloatField[], records: I32[], translate: boolean): F32x4[] {
  const row = (i: number): F32x4[] => transpose(records.map((record) => fields[4 * i].loadVector(record)));
  const sum = v.map((component, i) => scale(row(i), component)).reduce(add);
  return translate ? add(sum, row(3)) : sum;
}

/** The position and normal in camera space, as the weighted sum over the vertex's bones. */
function blend({ weights, indexed }: BlendingState, world: I32, inputs: Inputs, model: Components[]): F32x4[][] {
  const given = (inputs.blendweight0?.components ?? constant(0, 0, 0)).slice(0, weights);
  const indices = indexed ? inputs.blendindices0?.raw : undefined;
  const terms = [...given, given.reduce((rest, weight) => rest.sub(weight), F32x4.of(1))].map((weight, i) => {
    const numbers = indices?.shrU(8 * i).and(255).min(World.lastBone.splat(world));
    const bones = numbers && [0, 1, 2, 3].map((lane) => numbers.lane(lane).mul(sizeOf(Bone)).add(world));
    return (["position", "normal"] as const).map((name, part) =>
      scale(
        bones
          ? transformByLane(model[part], World.bones[0][name], bones, name === "position")
          : transform(model[part], World.bones[i][name], world, name === "position"),
        weight,
      )
    );
  });
  return terms.reduce((sum, term) => sum.map((vector, part) => add(vector, term[part])));
}

function generate(
  source: Exclude<CoordinateState["source"], number>,
  { position, normal, toEye }: CameraSpace,
): Components {
  if (source === "position") return position;
  if (source === "normal") return normal;
  const reflection = subtract(scale(normal, dot(toEye, normal).mul(2)), toEye);
  if (source === "reflection") return reflection;
  const [x, y, z] = reflection;
  const twiceLength = lengthOf([x, y, z.sub(1)]).mul(2);
  return [x.div(twiceLength).add(0.5), y.div(twiceLength).add(0.5), F32x4.of(0)];
}

/** One output set. If it is projected, its last component is repeated in w, where the pixel stage looks for it. */
function coordinates(
  { source, count, projected }: CoordinateState,
  set: number,
  draw: I32,
  inputs: Inputs,
  camera: CameraSpace | null,
): Components {
  const input = inputs[`texcoord${source}`];
  const start = input?.components.slice(0, input.size) ??
    (typeof source === "string" && camera ? generate(source, camera) : constant(0, 0));
  const values = count && camera
    ? transform(start, TextureMatrices[set], Draw.textureMatrices.load(draw), true).slice(0, count)
    : start;
  const result = [...values, ...constant(0, 0, 0, 1).slice(values.length)];
  const divisor = (count || start.length) - 1;
  if (projected && divisor > 0) result[3] = result[divisor];
  return result;
}

/** Clip space and camera space. */
function place(plan: FixedVertexPlan, draw: I32, inputs: Inputs): [clip: F32x4[], camera: CameraSpace] {
  const world = Draw.world.load(draw);
  const { blending } = plan;
  const model = ["position", "normal"].map((usage) => {
    const first = (inputs[`${usage}0`]?.components ?? constant(0, 0, 0)).slice(0, 3);
    const second = inputs[`${usage}1`];
    if (blending !== "tween" || !second) return first;
    return first.map((from, i) => lerp(from, second.components[i], Geometry.tween.splat(Draw.geometry.load(draw))));
  });
  if (inputs.position0?.size === 4 && !blending) model[0].push(inputs.position0.components[3]);
  const [position, normal] = isBlended(blending)
    ? blend(blending, world, inputs, model)
    : [transform(model[0], World.bones[0].position, world, true), transform(model[1], World.bones[0].normal, world)];
  const clip = transform(isBlended(blending) ? position : model[0], World.toClip, world, true);
  const point = position.slice(0, 3);
  return [clip, {
    position: point,
    normal: plan.normalize ? normalize(normal.slice(0, 3)) : normal.slice(0, 3),
    toEye: plan.localViewer ? scale(point, F32x4.of(-1).div(lengthOf(point))) : constant(0, 0, -1),
  }];
}

function scaledPointSize(draw: I32, inputs: Inputs, distance: F32x4): F32x4 {
  const geometry = Draw.geometry.load(draw);
  const [a, b, c] = Geometry.point.scale.map((term) => term.splat(geometry));
  const size = inputs.psize0?.components[0] ?? Geometry.point.size.splat(geometry);
  const height = Geometry.viewport.halfHeight.splat(geometry).mul(2);
  return size.mul(height).div(c.mul(distance).add(b).mul(distance).add(a).sqrt());
}

/** Processes four vertices. Pretransformed ones have no camera space, and yield `positiont0` as it is. */
export function runFixedFunction(plan: FixedVertexPlan, draw: I32, inputs: Inputs): Outputs {
  const outputs: Outputs = Object.fromEntries(Object.entries(inputs).map(([name, input]) => [name, input!.components]));
  const [clip, camera] = inputs.positiont0 ? [] : place(plan, draw, inputs);
  outputs.fog0 = inputs.fog0?.components ?? [inputs.color1?.components[3] ?? F32x4.of(0)];
  plan.coordinates.forEach((state, set) => {
    if (state) outputs[`texcoord${set}`] = coordinates(state, set, draw, inputs, camera ?? null);
  });
  if (!camera) return outputs;
  outputs.position0 = clip;
  if (plan.lighting) {
    const [diffuse, specular] = light(plan.lighting, draw, inputs, camera);
    outputs.color0 = diffuse;
    outputs.color1 = specular ?? outputs.color1;
  }
  if (plan.scalePoints) outputs.psize0 = [scaledPointSize(draw, inputs, lengthOf(camera.position))];
  if (plan.fog) {
    const distance = plan.fog.source === "vertexRange" ? lengthOf(camera.position) : camera.position[2].abs();
    outputs.fog0 = [fogFactor(plan.fog.formula, distance, Draw.pixel.load(draw), "vertex")];
  }
  return outputs;
}
