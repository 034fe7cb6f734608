/** The fixed-function vertex stage. */
import type { DrawState } from "../state/draw_state.ts";
import type { CoordinateState } from "../state/vertex_state.ts";
import { type CameraVertex, toCameraSpace } from "./camera_space.ts";
import { fogFactor } from "./fog.ts";
import { lightVertex } from "./lighting.ts";
import type { Varyings } from "./varyings.ts";
import { complete, dot, length, scale, subtract, transform, type Vector, xyz } from "./vector.ts";
import type { Inputs } from "./vertex_fetch.ts";

function generateCoordinates(source: CoordinateState["source"], { position, normal, toEye }: CameraVertex): Vector {
  if (source === "position") return xyz(position);
  if (source === "normal") return normal;
  const reflection = subtract(scale(normal, 2 * dot(toEye, normal)), toEye);
  if (source === "reflection") return reflection;
  const [x, y, z] = reflection;
  const diameter = 2 * length([x, y, z - 1]) || 1;
  return [x / diameter + 0.5, y / diameter + 0.5, 0];
}

/** One output set. A projected set has its divisor in w. */
function textureCoordinates(state: DrawState, inputs: Inputs, camera: CameraVertex | null, set: number): Vector {
  const { source, count, projected } = state.pipeline.coordinates[set] ?? { source: set, count: 0, projected: false };
  let values = typeof source === "string" && camera
    ? generateCoordinates(source, camera)
    : inputs[`texcoord${source}`]?.values ?? [0, 0];
  if (count && camera) values = transform([...values, 1].slice(0, 4), state.textureMatrices[set]).slice(0, count);
  const last = (count || values.length) - 1;
  const all = complete(values);
  return projected && last > 0 ? all.with(3, all[last]) : all;
}

function scaledPointSize({ pointScale: [a, b, c], viewport }: DrawState, size: number, distance: number): number {
  return viewport.height * size / Math.sqrt(a + b * distance + c * distance ** 2);
}

export function runFixedFunction(state: DrawState, inputs: Inputs): Varyings {
  const { lighting, scalePoints, fog } = state.pipeline;
  const outputs: Varyings = {};
  const camera = inputs.positiont0 ? null : toCameraSpace(state, inputs);
  for (const semantic in inputs) outputs[semantic] = complete(inputs[semantic]!.values);
  for (let set = 0; set < 8; set++) outputs[`texcoord${set}`] = textureCoordinates(state, inputs, camera, set);
  outputs.fog0 ??= complete([outputs.color1?.[3] ?? 0]);
  if (!camera) return outputs;

  const range = length(xyz(camera.position));
  const depth = Math.abs(camera.position[2]);
  outputs.position0 = transform(camera.position, state.projection);
  if (lighting) Object.assign(outputs, lightVertex(state, inputs, camera));
  if (scalePoints) outputs.psize0 = [scaledPointSize(state, outputs.psize0?.[0] ?? state.pointSize, range)];
  if (fog?.source === "vertexDepth") outputs.fog0 = complete([fogFactor(state, depth)]);
  if (fog?.source === "vertexRange") outputs.fog0 = complete([fogFactor(state, range)]);
  return outputs;
}
