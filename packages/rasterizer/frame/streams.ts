/** Checks that a draw's vertices exist, and tells its kernel where they are. */
import { heap } from "@softdx/jit";
import { Draw } from "../layouts/records.ts";
import type { StreamUse } from "../plan/vertex_plan.ts";
import { GeometryBuffer } from "../resources/geometry_buffer.ts";
import type { DrawState } from "../state/draw_state.ts";
import { batch } from "./batch.ts";
import { refuse } from "./targets.ts";

/** The last vector of a draw reads up to three vertices past its end, and that must stay within the heap's margin. */
const MAX_STRIDE = 4096;

/** Up to this many bytes, as a sprite has, a loop is as quick as a view and leaves no garbage. */
const SHORT_COPY = 256;

export const isCount = (value: number): boolean => value >= 0 && Number.isInteger(value);
export const sizeOfSource = (source: GeometryBuffer | Uint8Array): number =>
  source instanceof GeometryBuffer ? source.size : source.length;

/** Throws unless every stream has the vertices from `lowest` to `highest`. Returns how many bytes must be copied. */
export function checkStreams(state: DrawState, uses: StreamUse[], lowest: number, highest: number): number {
  let copied = 0;
  for (let i = 0; i < uses.length; i++) {
    const { stream, extent } = uses[i];
    const { source, offset, stride } = state.streams[stream];
    if (!source) refuse(`stream ${stream} has no vertices`);
    if (!isCount(offset) || !isCount(stride) || stride > MAX_STRIDE) {
      refuse(`stream ${stream} has offset ${offset} and stride ${stride}, and the limit of a stride is ${MAX_STRIDE}`);
    }
    if (offset + lowest * stride < 0 || offset + highest * stride + extent > sizeOfSource(source)) {
      refuse(
        `vertex ${lowest < 0 ? lowest : highest} is outside stream ${stream}, which has ${sizeOfSource(source)} bytes`,
      );
    }
    if (!(source instanceof GeometryBuffer)) copied += (highest - lowest) * stride + extent + 16;
  }
  return copied;
}

/** The address of part of a buffer, or of the batch's copy of part of the caller's bytes. */
export function addressOf(source: GeometryBuffer | Uint8Array, start: number, size: number): number {
  if (source instanceof GeometryBuffer) {
    batch.use(source);
    return source.address + start;
  }
  const address = batch.take(size);
  const { u8 } = heap();
  if (size === source.length) u8.set(source, address);
  else if (size > SHORT_COPY) u8.set(source.subarray(start, start + size), address);
  else for (let i = 0; i < size; i++) u8[address + i] = source[start + i];
  return address;
}

export function bindStreams(draw: number, state: DrawState, uses: StreamUse[], lowest: number, range: number): void {
  for (let i = 0; i < uses.length; i++) {
    const { source, offset, stride } = state.streams[uses[i].stream];
    Draw.streams[i].address.write(draw, addressOf(source!, offset + lowest * stride, range * stride + uses[i].extent));
    Draw.streams[i].stride.write(draw, stride);
  }
}

/** The size of a draw record with so many streams. */
export function drawBytes(streams: number): number {
  return Draw.streams[0].address.offset + 8 * streams;
}
