/** Records draws. Everything that a kernel will trust is checked here. */
import type { Kernel } from "@softdx/jit";
import { Draw } from "../layouts/records.ts";
import { ARENA_BYTES, MAX_PRIMITIVES, MAX_VERTICES } from "../layouts/workspace.ts";
import { assembleKernel } from "../primitive/assemble_kernel.ts";
import { GeometryBuffer } from "../resources/geometry_buffer.ts";
import { pending } from "../resources/pending.ts";
import { type DrawCall, TOPOLOGIES, type Topology, vertexCountOf } from "../state/draw_call.ts";
import type { DrawState } from "../state/draw_state.ts";
import { batch } from "./batch.ts";
import { indexRange, readIndex, scanIndices } from "./index_range.ts";
import { addressOf, bindStreams, checkStreams, drawBytes, isCount, sizeOfSource } from "./streams.ts";
import { refuse } from "./targets.ts";
import { bindUniforms, uniformBytes } from "./uniforms.ts";
import { compiledPipelineOf } from "./variant.ts";

/** By topology and index size: an assembly kernel, and its slot in the batch that last used it. */
const assemblers = new Map<Topology, { kernel: Kernel; slot: number; batch: number }[]>();

function assemblerSlot(topology: Topology, indexSize: 0 | 2 | 4): number {
  let bySize = assemblers.get(topology);
  if (!bySize) assemblers.set(topology, bySize = []);
  const assembler = bySize[indexSize >> 1] ??= { kernel: assembleKernel({ topology, indexSize }), slot: 0, batch: 0 };
  if (assembler.batch !== pending.batch) assembler.slot = batch.pin(assembler.kernel);
  assembler.batch = pending.batch;
  return assembler.slot;
}

/** Records a draw. A vertex or index outside its buffer throws `D3DERR_INVALIDCALL`, and nothing is drawn. */
export function draw(state: DrawState, call: DrawCall): void {
  const { topology, count, first, indices, indexSize, baseVertex } = call;
  if (!isCount(count) || !isCount(first) || !Number.isInteger(baseVertex)) {
    refuse(`the count (${count}), start (${first}) and base vertex (${baseVertex}) must be whole numbers`);
  }
  if (count === 0) return;
  const length = vertexCountOf(topology, count);
  if (indices && (first + length) * indexSize > sizeOfSource(indices)) {
    refuse(`index ${first + length - 1} is outside the indices, which have ${sizeOfSource(indices)} bytes`);
  }
  if (indices) scanIndices(indices, indexSize, first, length);
  const lowestIndex = indexRange.lowest;
  const lowest = indices ? baseVertex + lowestIndex : first;
  const range = indices ? indexRange.highest - lowestIndex : length - 1;
  const compiled = compiledPipelineOf(state.pipeline);
  const copied = checkStreams(state, compiled.streams, lowest, lowest + range);

  const targets = batch.targetsFor(state.targets);
  if (!targets.width) return;
  compiled.bindTextures(state);
  const variant = compiled.variantFor(state, targets, TOPOLOGIES[topology].corners);
  // A few indices into a long buffer are quicker to process one by one.
  const gathers = range >= length + 4;
  const vertices = gathers ? length : range + 1;
  const vertexBytes = (vertices + 3 & ~3) * variant.vertexBytes;
  const bytes = vertexBytes + copied + length * indexSize;
  if (bytes > ARENA_BYTES / 2 || vertices > MAX_VERTICES / 2 || count > MAX_PRIMITIVES / 2) {
    return drawInParts(state, call);
  }

  batch.reserve(bytes + uniformBytes(state), vertices, count);
  variant.join();
  const assembler = assemblerSlot(topology, indices && !gathers ? indexSize : 0);
  const record = batch.addDraw(drawBytes(compiled.streams.length));
  Draw.vertexWork.start.write(record, batch.vertices.append(record, vertices));
  Draw.vertexWork.count.write(record, vertices);
  Draw.vertexWork.kernel.write(record, variant.vertexKernel);
  Draw.primitiveWork.start.write(record, batch.primitives.append(record, count));
  Draw.primitiveWork.count.write(record, count);
  Draw.primitiveWork.kernel.write(record, assembler);
  Draw.coverKernel.write(record, variant.coverKernel);
  Draw.shadeKernel.write(record, variant.shadeKernel);
  Draw.linkage.write(record, variant.linkage);
  Draw.indices.write(record, indices ? addressOf(indices, first * indexSize, length * indexSize) : 0);
  Draw.lowestIndex.write(record, lowestIndex);
  Draw.indexRange.write(record, range);
  Draw.gatherSize.write(record, gathers ? indexSize : 0);
  bindStreams(record, state, compiled.streams, lowest, range);
  bindUniforms(record, state, variant.needs, compiled, targets);
  Draw.vertices.write(record, batch.take(vertexBytes, 32));
}

/** For a draw that would not fit a batch. */
function drawInParts(state: DrawState, call: DrawCall): void {
  const { topology, count, first } = call;
  const borrowed = call.indices && state.streams.find(({ source }) => source instanceof Uint8Array);
  if (borrowed) {
    // Scattered indices would have each part copy most of the caller's vertices again.
    const bytes = borrowed.source as Uint8Array;
    const buffer = borrowed.source = new GeometryBuffer(bytes.length);
    try {
      buffer.write().set(bytes);
      return draw(state, call);
    } finally {
      borrowed.source = bytes;
      buffer.release();
    }
  }
  if (topology === "triangleFan") return drawFanAsLists(state, call);
  const half = count >> 2 << 1; // Even, so that a strip keeps its winding.
  draw(state, { ...call, count: half });
  draw(state, { ...call, count: count - half, first: first + half * TOPOLOGIES[topology].step });
}

function drawFanAsLists(state: DrawState, { count, first, indices, indexSize, baseVertex }: DrawCall): void {
  const bytes = indices instanceof GeometryBuffer ? indices.read() : indices;
  const PART = 4096;
  const indexAt = (place: number): number => bytes ? readIndex(bytes, indexSize, first + place) : first + place;
  for (let done = 0; done < count; done += PART) {
    const part = Math.min(PART, count - done);
    const list = new Uint32Array(3 * part).map((_, i) =>
      indexAt(i % 3 === 2 ? 0 : done + Math.floor(i / 3) + 1 + i % 3)
    );
    const listed = { indices: new Uint8Array(list.buffer), indexSize: 4, baseVertex: bytes ? baseVertex : 0 } as const;
    draw(state, { topology: "triangles", count: part, first: 0, ...listed });
  }
}
