/** From a vertex's bytes to what it hands on. */
import type { DrawState } from "../state/draw_state.ts";
import type { Semantic } from "../state/vertex_state.ts";
import { MAX_POINT_SIZE } from "./conventions.ts";
import { runFixedFunction } from "./fixed_vertex.ts";
import { bindSamplers, type Sampler } from "./sampler.ts";
import { runVertexShader } from "./shaders/vertex_shader.ts";
import { isColor, mapVaryings, varying, type Varyings } from "./varyings.ts";
import { clamp, complete, saturate } from "./vector.ts";
import { fetchVertex } from "./vertex_fetch.ts";

export function processVertex(state: DrawState, samplers: Sampler[], number: number): Varyings {
  const inputs = fetchVertex(state, number);
  const shader = inputs.positiont0 ? null : state.pipeline.vertexShader;
  const outputs = shader ? runVertexShader(shader, state, samplers, inputs) : runFixedFunction(state, inputs);
  const size = clamp(outputs.psize0?.[0] ?? state.pointSize, state.pointSizeMin, state.pointSizeMax);
  outputs.psize0 = complete([clamp(size, 0, MAX_POINT_SIZE)]);
  if (shader?.major === 3) return outputs;
  return mapVaryings(
    outputs,
    (value, semantic) => isColor(semantic) || semantic === "fog0" ? value.map(saturate) : value,
  );
}

/** Runs the vertex stage alone, and returns four floats for each of `outputs` of each vertex. */
export function processVertices(state: DrawState, first: number, count: number, outputs: Semantic[]): Float32Array {
  const samplers = bindSamplers(state);
  const vertices = Array.from({ length: count }, (_, i) => processVertex(state, samplers, first + i));
  return Float32Array.from(vertices.flatMap((vertex) => outputs.flatMap((semantic) => varying(vertex, semantic))));
}
