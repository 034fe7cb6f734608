/** The whole pipeline, one stage after another. */
import { intersectRects, rectOfSize } from "@softdx/core";
import { heap } from "@softdx/jit";
import { type DrawCall, vertexCountOf } from "../state/draw_call.ts";
import type { DrawState } from "../state/draw_state.ts";
import { cornersOf, followLeader } from "./assembly.ts";
import { clipAndProject } from "./clipping.ts";
import { SAMPLE_OFFSETS } from "./conventions.ts";
import { mergeFragment, type Plane, planesOf } from "./output_merger.ts";
import { rasterize } from "./rasterization.ts";
import { bindSamplers, type Sampler } from "./sampler.ts";
import { runPixelShader } from "./shaders/pixel_shader.ts";
import { type Triangle, trianglesOf } from "./shapes.ts";
import { runTextureStages } from "./texture_stages.ts";
import type { Vector } from "./vector.ts";
import { vertexNumber } from "./vertex_fetch.ts";
import { processVertex } from "./vertex_stage.ts";

function trianglesOfDraw(state: DrawState, samplers: Sampler[], call: DrawCall): Triangle[] {
  const { pipeline } = state;
  const { topology, count } = call;
  const length = vertexCountOf(topology, count);
  const vertices = Array.from({ length }, (_, place) => processVertex(state, samplers, vertexNumber(call, place)));
  return Array.from({ length: count }, (_, number) => {
    const corners = cornersOf(topology, number).map((place) => vertices[place]);
    const ring = clipAndProject(state, corners.map((corner) => followLeader(pipeline, corner, corners[0])));
    return trianglesOf(pipeline, ring, corners.length);
  }).flat();
}

/** Draws one sample of each pixel, at `offset` from its centre. Returns how many pass every test. */
function drawTriangle(state: DrawState, samplers: Sampler[], triangle: Triangle, plane: Plane, offset: Vector): number {
  const { viewport: { x, y, width, height }, scissor, pipeline: { pixelShader } } = state;
  const bounds = intersectRects(intersectRects(plane.bounds, rectOfSize(width, height, x, y)), scissor ?? plane.bounds);
  let passed = 0;
  for (const quad of rasterize(state, triangle, bounds, offset)) {
    const results = pixelShader
      ? runPixelShader(pixelShader, state, samplers, quad)
      : runTextureStages(state, samplers, quad);
    results.forEach((shaded, i) => {
      if (quad[i].isCovered && shaded && mergeFragment(state, plane, quad[i], shaded)) passed++;
    });
  }
  return passed;
}

/** Draws at once. A vertex or index outside its buffer throws `D3DERR_INVALIDCALL`, and nothing is drawn. */
export function draw(state: DrawState, call: DrawCall): void {
  const samplers = bindSamplers(state);
  const triangles = trianglesOfDraw(state, samplers, call);
  const planes = planesOf(state.targets);
  const isMultisampled = planes.length > 1;
  let passed = 0;
  planes.forEach((plane, sample) => {
    if (isMultisampled && !(state.sampleMask >> sample & 1)) return;
    const offset = isMultisampled && state.antialias ? SAMPLE_OFFSETS[sample] : [0, 0];
    for (const triangle of triangles) passed += drawTriangle(state, samplers, triangle, plane, offset);
  });
  if (state.counter) heap().i32[state.counter.address >> 2] += passed;
}
