import { floatToBits } from "@softdx/core";
import * as d3d from "../constants/d3d3_to_7.ts";
import { check } from "../d3d3_to_7/checks.ts";
import { VERTEX_BYTES } from "../d3d3_to_7/vertices/screen_vertices.ts";
import type { Direct3DDevice } from "./device.ts";
import { HEADER_BYTES, OPCODES } from "./execute/opcodes.ts";
import type { Direct3DExecuteBuffer } from "./execute_buffer.ts";
import type { LVertex, TLVertex, Triangle, Vertex } from "./structs.ts";

const MAX_RECORDS = 0xffff;

/** The instruction that records are being added to. */
interface OpenInstruction {
  opcode: number;
  /** The index of its header among the words. */
  at: number;
  count: number;
  /** The number of records that the program announced, if it did. */
  announced: number | null;
}

/**
 * Writes the bytes of an execute buffer, as the macros of `d3dmacs.h` and Java's `Direct3dExecuteBuffer` do. It keeps
 * its own place and works out all sizes. Vertices go first in the buffer, whenever they are added. A `…Data` method
 * opens an instruction by itself, so announcing one with its count is optional. Each method returns the builder.
 */
export class ExecuteBufferBuilder {
  readonly #vertices: number[] = [];
  /** The instructions, as 16-bit words. */
  readonly #words: number[] = [];
  #open: OpenInstruction | null = null;

  /** The number of vertices so far, which is the index of the next. */
  get vertexCount(): number {
    return 4 * this.#vertices.length / VERTEX_BYTES;
  }

  /** The bytes of the instructions so far. A pick record's offset counts in the same way. */
  get instructionLength(): number {
    return 2 * this.#words.length;
  }

  /** Adds a vertex for `D3DPROCESSVERTICES_TRANSFORMLIGHT`. */
  addVertexData({ x = 0, y = 0, z = 0, nx = 0, ny = 0, nz = 0, tu = 0, tv = 0 }: Vertex): this {
    this.#vertices.push(...[x, y, z, nx, ny, nz, tu, tv].map(floatToBits));
    return this;
  }

  /** Adds a vertex for `D3DPROCESSVERTICES_TRANSFORM`. */
  addLVertexData({ x, y, z, ...rest }: LVertex): this {
    return this.addTLVertexData({ ...rest, sx: x, sy: y, sz: z, rhw: 0 });
  }

  /** Adds a vertex for `D3DPROCESSVERTICES_COPY`. */
  addTLVertexData({ sx = 0, sy = 0, sz = 0, rhw = 0, color = 0, specular = 0, tu = 0, tv = 0 }: TLVertex): this {
    this.#vertices.push(...[sx, sy, sz, rhw].map(floatToBits), color, specular, floatToBits(tu), floatToBits(tv));
    return this;
  }

  /** Announces `count` transform states. */
  stateTransform(count: number): this {
    return this.#announce("stateTransform", d3d.D3DOP_STATETRANSFORM, count);
  }

  /** Makes a `D3DTRANSFORMSTATE_*` follow the matrix with this handle. */
  stateTransformData(type: number, handle: number | boolean): this {
    return this.#record("stateTransformData", d3d.D3DOP_STATETRANSFORM, type, +handle);
  }

  /** Announces `count` light states. */
  stateLight(count: number): this {
    return this.#announce("stateLight", d3d.D3DOP_STATELIGHT, count);
  }

  /** Sets a `D3DLIGHTSTATE_*`. Pass a float as its bits, with `floatToBits`. */
  stateLightData(type: number, value: number | boolean): this {
    return this.#record("stateLightData", d3d.D3DOP_STATELIGHT, type, +value);
  }

  /** Announces `count` render states. */
  stateRender(count: number): this {
    return this.#announce("stateRender", d3d.D3DOP_STATERENDER, count);
  }

  /** Sets a `D3DRENDERSTATE_*`. Pass a float as its bits, with `floatToBits`. */
  stateRenderData(type: number, value: number | boolean): this {
    return this.#record("stateRenderData", d3d.D3DOP_STATERENDER, type, +value);
  }

  /** Announces `count` runs of vertices to process. */
  processVertices(count: number): this {
    return this.#announce("processVertices", d3d.D3DOP_PROCESSVERTICES, count);
  }

  /** Processes `count` vertices from `start`, which primitives then find from `dest` on. */
  processVerticesData(flags: number, start: number, dest: number, count: number): this {
    return this.#record("processVerticesData", d3d.D3DOP_PROCESSVERTICES, flags, start, dest, count, 0);
  }

  /** Announces `count` triangles. */
  triangleList(count: number): this {
    return this.#announce("triangleList", d3d.D3DOP_TRIANGLE, count);
  }

  /** Draws a triangle. Without `flags`, all its edges show in wireframe. */
  triangleListData({ v1 = 0, v2 = 0, v3 = 0, flags = d3d.D3DTRIFLAG_EDGEENABLETRIANGLE }: Triangle): this {
    return this.#record("triangleListData", d3d.D3DOP_TRIANGLE, v1, v2, v3, flags);
  }

  /** Announces `count` lines. */
  lineList(count: number): this {
    return this.#announce("lineList", d3d.D3DOP_LINE, count);
  }

  /** Draws a line between two vertices. */
  lineListData(v1: number, v2: number): this {
    return this.#record("lineListData", d3d.D3DOP_LINE, v1, v2);
  }

  /** Draws `count` vertices from `first` as points. */
  pointList(count: number, first: number): this {
    return this.#record("pointList", d3d.D3DOP_POINT, count, first);
  }

  /** Joins each of `count` vertices from `first` to the next, where the two have the same y. */
  spanList(count: number, first: number): this {
    return this.#record("spanList", d3d.D3DOP_SPAN, count, first);
  }

  /** Copies one matrix to another. */
  matrixLoad(dest: number, src: number): this {
    return this.#record("matrixLoad", d3d.D3DOP_MATRIXLOAD, dest, src);
  }

  /** Stores `src1` and then `src2` in `dest`. */
  matrixMultiply(src1: number, src2: number, dest: number): this {
    return this.#record("matrixMultiply", d3d.D3DOP_MATRIXMULTIPLY, dest, src1, src2);
  }

  /** Copies one texture to another. */
  textureLoad(dest: number, src: number): this {
    return this.#record("textureLoad", d3d.D3DOP_TEXTURELOAD, dest, src);
  }

  /** Resets the status or the extents, as the `D3DSETSTATUS_*` flags say. */
  setStatus(flags: number, status: number, x1 = 0, y1 = 0, x2 = 0, y2 = 0): this {
    return this.#record("setStatus", d3d.D3DOP_SETSTATUS, flags, status, x1, y1, x2, y2);
  }

  /**
   * Branches if the status under `mask` equals `value` or, with `negate`, if it does not. The branch passes over
   * whatever the function `skipped` adds. A number there is the SDK's offset from this instruction, and 0 exits.
   */
  branchForward(
    mask: number,
    value: number,
    negate: boolean | number,
    skipped: number | ((builder: this) => void) = 0,
  ): this {
    const call = "branchForward";
    const start = this.#close(call).instructionLength;
    this.#record(call, d3d.D3DOP_BRANCHFORWARD, mask, value, +negate, typeof skipped === "number" ? skipped : 0).#close(
      call,
    );
    if (typeof skipped === "number") return this;
    const field = this.#words.length - 2;
    skipped(this);
    const distance = this.#close(call).instructionLength - start;
    this.#words.splice(field, 2, distance & 0xffff, distance >>> 16);
    return this;
  }

  /** Ends the run. */
  exit(): this {
    return this.#announce("exit", d3d.D3DOP_EXIT, 0);
  }

  /** The vertices and then the instructions. */
  toBytes(): Uint8Array {
    const start = this.#close("toBytes").vertexCount * VERTEX_BYTES;
    const view = new DataView(new ArrayBuffer(start + this.instructionLength));
    this.#vertices.forEach((word, i) => view.setUint32(4 * i, word, true));
    this.#words.forEach((word, i) => view.setUint16(start + 2 * i, word, true));
    return new Uint8Array(view.buffer);
  }

  /** Fills a buffer that is large enough, and sets its execute data. */
  writeTo(buffer: Direct3DExecuteBuffer): void {
    const bytes = this.toBytes();
    const memory = buffer.lock();
    const { vertexCount, instructionLength } = this;
    buffer.unlock();
    if (bytes.length > memory.length) {
      check.refuse("writeTo", `it takes ${bytes.length} bytes, and the buffer has ${memory.length}`);
    }
    buffer.setExecuteData({ vertexCount, instructionOffset: vertexCount * VERTEX_BYTES, instructionLength });
    memory.set(bytes);
  }

  /** A new buffer of just the right size, ready to execute. */
  build(device: Direct3DDevice): Direct3DExecuteBuffer {
    const buffer = device.createExecuteBuffer({
      bufferSize: Math.max(this.vertexCount * VERTEX_BYTES + this.instructionLength, HEADER_BYTES),
    });
    this.writeTo(buffer);
    return buffer;
  }

  #announce(call: string, opcode: number, announced: number | null): this {
    if (announced !== null) check.whole(call, "count", announced, 0, MAX_RECORDS);
    this.#close(call).#open = { opcode, at: this.#words.length, count: 0, announced };
    this.#words.push(opcode | OPCODES[opcode]!.size << 8, 0);
    return this;
  }

  #close(call: string): this {
    const open = this.#open;
    if (open && open.count < (open.announced ?? 0)) {
      check.refuse(
        call,
        `${OPCODES[open.opcode]!.name} was announced with ${open.announced} records, and has ${open.count}`,
      );
    }
    this.#open = null;
    return this;
  }

  #record(call: string, opcode: number, ...values: number[]): this {
    const { fields } = OPCODES[opcode]!;
    const open = this.#open;
    values.forEach((value, i) => {
      if (fields[i] === 2) check.whole(call, "an index or count", value, 0, 0xffff);
      else if (!Number.isInteger(value)) {
        check.refuse(call, `${value} is not a whole number; a float goes through floatToBits`);
      }
    });
    if (open?.opcode !== opcode || open.count === (open.announced ?? MAX_RECORDS)) this.#announce(call, opcode, null);
    this.#words[this.#open!.at + 1] = ++this.#open!.count;
    values.forEach((value, i) => this.#words.push(...fields[i] === 2 ? [value] : [value & 0xffff, value >>> 16]));
    return this;
  }
}
