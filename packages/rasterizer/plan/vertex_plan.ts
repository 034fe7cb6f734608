/** Boils a pipeline down to what its vertex kernel depends on. */
import type { Varyings } from "../layouts/varyings.ts";
import { VERTEX_UNIT } from "../state/draw_state.ts";
import type { Pipeline } from "../state/pipeline.ts";
import { ELEMENT_BYTES, type VertexElement } from "../state/vertex_state.ts";
import type { FixedVertexPlan } from "../vertex/fixed_function.ts";
import type { VertexPlan } from "../vertex/vertex_kernel.ts";
import { type DynamicState, planSamplers, vertexProgramOf } from "./dynamic_state.ts";

/** A stream that a pipeline reads, and how far into each vertex. */
export interface StreamUse {
  readonly stream: number;
  readonly extent: number;
}

/** In the order of a draw's stream records. */
export function streamsOf({ inputs }: Pipeline): StreamUse[] {
  const extents = new Map<number, number>();
  for (const { stream, offset, type } of Object.values(inputs) as VertexElement[]) {
    extents.set(stream, Math.max(extents.get(stream) ?? 0, offset + ELEMENT_BYTES[type]));
  }
  return [...extents].map(([stream, extent]) => ({ stream, extent }));
}

function planFixedFunction(pipeline: Pipeline, varyings: Varyings, lightTypes: number): FixedVertexPlan {
  const needed = new Set([...varyings.packed, ...varyings.floats.map(([semantic]) => semantic)]);
  const isTransformed = !pipeline.inputs.positiont0;
  const { lighting, fog } = pipeline;
  const isLit = isTransformed && lighting && (needed.has("color0") || needed.has("color1"));
  const isFogged = isTransformed && needed.has("fog0") && fog?.source.startsWith("vertex");
  return {
    lighting: isLit ? { ...lighting, highlights: lighting.highlights && needed.has("color1"), lightTypes } : null,
    blending: isTransformed ? pipeline.blending : null,
    normalize: pipeline.normalize,
    localViewer: pipeline.localViewer,
    scalePoints: isTransformed && pipeline.scalePoints && needed.has("psize0"),
    coordinates: Array.from(
      { length: 8 },
      (_, set) =>
        needed.has(`texcoord${set}`) ? pipeline.coordinates[set] ?? { source: set, count: 0, projected: false } : null,
    ),
    fog: isFogged ? fog : null,
  };
}

export function planVertices(
  pipeline: Pipeline,
  varyings: Varyings,
  { textures, lightTypes }: Pick<DynamicState, "textures" | "lightTypes">,
): VertexPlan {
  const program = vertexProgramOf(pipeline);
  const streams = streamsOf(pipeline).map(({ stream }) => stream);
  const elements = Object.entries(pipeline.inputs) as [string, VertexElement][];
  return {
    inputs: Object.fromEntries(
      elements.map(([name, element]) => [name, { ...element, stream: streams.indexOf(element.stream) }]),
    ),
    front: program
      ? { program, samplers: planSamplers(pipeline, textures).slice(VERTEX_UNIT) }
      : planFixedFunction(pipeline, varyings, lightTypes),
    clampColors: program?.major !== 3,
    position: pipeline.clipDepth ? "screen" : "screenAnyDepth",
    varyings,
  };
}
