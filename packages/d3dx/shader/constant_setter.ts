import type { MatrixLike } from "@softdx/core";
import type { ConstantTable } from "@softdx/shader";
import { check } from "../checks.ts";
import { D3DXRS_SAMPLER } from "../constants.ts";
import type { Vector4 } from "../maths/types.ts";
import { type ConstantPart, findParts } from "./constant_part.ts";
import { type DataLayout, RegisterPlan } from "./register_plan.ts";
import type { ShaderConstantDevice } from "./registers.ts";

export function checkDevice(call: string, device: ShaderConstantDevice): void {
  if (typeof device?.setVertexShaderConstantF !== "function") check.refuse(call, "device is not a Direct3DDevice9");
}

/** The parts that a handle names. */
export function partsOf({ constants }: ConstantTable, handle: string | null): ConstantPart[] {
  return typeof handle === "string" ? findParts(constants, handle) : [];
}

/** The same, of which there must be some. */
export function requireParts(call: string, table: ConstantTable, handle: string | null): ConstantPart[] {
  const parts = partsOf(table, handle);
  if (parts.length) return parts;
  check.refuse(call, `the shader has no constant ${JSON.stringify(handle)}; one that it never reads is left out`);
}

/** Sends a table's constants to a device. Setting one again makes no garbage. */
export class ConstantSetter {
  readonly #table: ConstantTable;
  readonly #plans: Record<DataLayout, Map<string | null, RegisterPlan[]>> = {
    scalars: new Map(),
    vectors: new Map(),
    matrices: new Map(),
    transposed: new Map(),
  };
  /** Where scalars, vectors and lists of matrices are laid out flat. */
  #scratch = new Float64Array(16);

  constructor(table: ConstantTable) {
    this.#table = table;
  }

  numbers(
    call: string,
    device: ShaderConstantDevice,
    handle: string | null,
    layout: DataLayout,
    numbers: ArrayLike<number | boolean>,
    count = numbers?.length,
  ): void {
    if (!(count >= 0)) check.refuse(call, "the values are not an array");
    const plans = this.#plansOf(call, device, handle, layout);
    for (let at = 0; at < plans.length; at++) plans[at].send(device, numbers, count);
  }

  scalar(call: string, device: ShaderConstantDevice, handle: string | null, value: number): void {
    this.#scratch[0] = value;
    this.numbers(call, device, handle, "scalars", this.#scratch, 1);
  }

  memory(call: string, device: ShaderConstantDevice, handle: string | null, data: ArrayBufferView): void {
    for (const plan of this.#plansOf(call, device, handle, "scalars")) {
      plan.send(device, plan.decode(data), data.byteLength >> 2);
    }
  }

  vectors(call: string, device: ShaderConstantDevice, handle: string | null, vectors: readonly Vector4[]): void {
    if (!Array.isArray(vectors)) check.refuse(call, "the vectors are not an array");
    const numbers = this.#room(4 * vectors.length);
    for (let at = 0; at < vectors.length; at++) {
      const vector = vectors[at];
      if (typeof vector !== "object" || !vector || "length" in vector) {
        check.refuse(call, "a vector is not { x, y, z, w }");
      }
      numbers[4 * at] = vector.x ?? 0;
      numbers[4 * at + 1] = vector.y ?? 0;
      numbers[4 * at + 2] = vector.z ?? 0;
      numbers[4 * at + 3] = vector.w ?? 0;
    }
    this.numbers(call, device, handle, "vectors", numbers, 4 * vectors.length);
  }

  /** Takes a list of matrices, or their numbers end to end. */
  matrices(
    call: string,
    device: ShaderConstantDevice,
    handle: string | null,
    layout: DataLayout,
    given: readonly MatrixLike[] | MatrixLike,
  ): void {
    const isFlat = typeof given?.[0] === "number";
    if (!given || (isFlat && given.length % 16)) check.refuse(call, "a matrix does not have 16 numbers");
    if (isFlat) return this.numbers(call, device, handle, layout, given as MatrixLike);
    const numbers = this.#room(16 * given.length);
    for (let at = 0; at < given.length; at++) {
      const matrix = given[at] as MatrixLike;
      if (matrix?.length !== 16) check.refuse(call, "a matrix does not have 16 numbers");
      numbers.set(matrix, 16 * at);
    }
    this.numbers(call, device, handle, layout, numbers, 16 * given.length);
  }

  #room(length: number): Float64Array {
    return this.#scratch.length >= length ? this.#scratch : this.#scratch = new Float64Array(length);
  }

  #plansOf(call: string, device: ShaderConstantDevice, handle: string | null, layout: DataLayout): RegisterPlan[] {
    checkDevice(call, device);
    return this.#plans[layout].get(handle) ?? this.#makePlans(call, handle, layout);
  }

  #makePlans(call: string, handle: string | null, layout: DataLayout): RegisterPlan[] {
    const parts = requireParts(call, this.#table, handle).filter(({ constant }) =>
      constant.registerSet !== D3DXRS_SAMPLER
    );
    if (!parts.length) check.refuse(call, `${handle} is a sampler; use getSamplerIndex and setTexture`);
    const plans = parts.map((part) => new RegisterPlan(part, this.#table.version, layout));
    this.#plans[layout].set(handle, plans);
    return plans;
  }
}
