import { heap } from "@softdx/jit";
import { Draw } from "../layouts/records.ts";
import { Workspace, workspace } from "../layouts/workspace.ts";
import { planVertices } from "../plan/vertex_plan.ts";
import type { DrawState } from "../state/draw_state.ts";
import type { Semantic } from "../state/vertex_state.ts";
import { vertexKernel } from "../vertex/vertex_kernel.ts";
import { batch } from "./batch.ts";
import { bindStreams, checkStreams, drawBytes, isCount } from "./streams.ts";
import { refuse } from "./targets.ts";
import { bindUniforms, needsOf, uniformBytes } from "./uniforms.ts";
import { compiledPipelineOf, lightTypesOf } from "./variant.ts";

/** So many vertices of the longest stride, in every stream, fit a batch. */
const PART = 256;

/**
 * Runs the vertex stage alone, and returns four floats for each of `outputs` of each vertex. `"position0"` is in clip
 * space, colours are in 0..1, and `"fog0"` and `"psize0"` are in the first component.
 */
export function processVertices(state: DrawState, first: number, count: number, outputs: Semantic[]): Float32Array {
  if (!isCount(first) || !isCount(count)) refuse(`the start (${first}) and count (${count}) must be whole numbers`);
  const compiled = compiledPipelineOf(state.pipeline);
  const { streams } = compiled;
  const size = 16 * outputs.length;
  if (count) checkStreams(state, streams, first, first + count - 1);
  const result = new Float32Array(count * size / 4);
  const targets = batch.targetsFor(state.targets);
  compiled.bindTextures(state);
  const varyings = {
    packed: [],
    floats: outputs.flatMap((semantic) => [0, 1, 2, 3].map((i) => [semantic, i] as const)),
  };
  const drawn = planVertices(state.pipeline, varyings, {
    textures: compiled.textures,
    lightTypes: lightTypesOf(state),
  });
  const kernel = vertexKernel({ ...drawn, position: "none" });
  const needs = needsOf(drawn, null);
  for (let done = 0; done < count; done += PART) {
    const part = Math.min(PART, count - done);
    const copied = checkStreams(state, streams, first + done, first + done + part - 1);
    batch.reserve(PART * size + copied + uniformBytes(state), 0, 0);
    // The record is in the batch's memory but not in its list, and runs at once.
    const record = batch.take(drawBytes(streams.length));
    const vertices = batch.take(PART * size);
    Draw.vertices.write(record, vertices);
    Draw.gatherSize.write(record, 0);
    bindStreams(record, state, streams, first + done, part - 1);
    bindUniforms(record, state, needs, compiled, targets);
    kernel.run(workspace(Workspace.scratchOfThreads), record, 0, part);
    result.set(heap().f32.subarray(vertices >> 2, vertices + part * size >> 2), done * size / 4);
  }
  return result;
}
