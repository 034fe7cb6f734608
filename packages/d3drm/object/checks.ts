import { DirectXError, type ErrorCode, type Vector3 } from "@softdx/core";
import { ArgumentChecks } from "@softdx/core/internal";
import { D3DRMFILL_MASK, D3DRMFILL_SOLID, D3DRMLIGHT_ON, D3DRMSHADE_MASK, D3DRMSHADE_PHONG } from "../constants.ts";
import { D3DRMCreateColorRGB } from "../maths/color.ts";
import { type D3DRMQuaternion, unitQuaternion } from "../maths/quaternion.ts";

/** The common argument checks, and those of the types that only Retained Mode takes. */
class RetainedModeChecks extends ArgumentChecks {
  override flags(call: string, name: string, value: number, known: number): number {
    return super.flags(call, name, this.whole(call, name, value, -Infinity), known);
  }

  /** Refuses a run of `count` elements from `first` that does not lie inside `list`. */
  run(call: string, first: number, count: number, list: readonly unknown[]): void {
    if (this.whole(call, "the first index", first) + this.whole(call, "count", count) <= list.length) return;
    this.refuse(call, `${count} from index ${first} runs past the end, as there are ${list.length}`);
  }

  vector(call: string, name: string, x: number, y: number, z: number): Vector3 {
    if (Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z)) return { x, y, z };
    this.refuse(call, `${name} is (${x}, ${y}, ${z}), which is not finite`);
  }

  /** A checked copy of a vector that a program gave. An omitted component is zero. */
  vectorFrom(call: string, name: string, value: Partial<Vector3>): Vector3 {
    if (typeof value !== "object" || !value) this.refuse(call, `${name} is not a vector`);
    return this.vector(call, name, value.x ?? 0, value.y ?? 0, value.z ?? 0);
  }

  /** Checked copies of an array of vectors. */
  vectors(call: string, name: string, values: readonly Partial<Vector3>[]): Vector3[] {
    const each = `one of the ${name}`;
    return Array.from(this.array(call, name, values), (value) => this.vectorFrom(call, each, value));
  }

  directionFrom(call: string, name: string, value: Partial<Vector3>): Vector3 {
    const checked = this.vectorFrom(call, name, value);
    return checked.x || checked.y || checked.z ? checked : this.refuse(call, `${name} has no length`);
  }

  /** A checked copy of a quaternion, scaled to a length of 1 only if it is far from it. */
  quaternionFrom(call: string, name: string, value: D3DRMQuaternion): D3DRMQuaternion {
    const copy = { s: this.finite(call, `${name}'s s`, value?.s), v: this.vectorFrom(call, `${name}'s v`, value.v) };
    const length = Math.hypot(copy.s, copy.v.x, copy.v.y, copy.v.z);
    if (!length) this.refuse(call, `${name} has no length`);
    return Math.abs(length - 1) < 1e-6 ? copy : unitQuaternion(copy);
  }

  color(call: string, name: string, value: number): number {
    return this.whole(call, name, value, -(2 ** 31), 2 ** 32 - 1) >>> 0;
  }

  colorRGB(call: string, red: number, green: number, blue: number): number {
    this.vector(call, "the colour", red, green, blue);
    return D3DRMCreateColorRGB(red, green, blue);
  }

  quality(call: string, name: string, value: number): number {
    const isValid = Number.isInteger(value) && !(value & ~(D3DRMSHADE_MASK | D3DRMLIGHT_ON | D3DRMFILL_MASK)) &&
      (value & D3DRMSHADE_MASK) <= D3DRMSHADE_PHONG && (value & D3DRMFILL_MASK) <= D3DRMFILL_SOLID;
    return isValid ? value : this.refuse(call, `${name} is ${value}, which is not a shade, a light and a fill mode`);
  }

  /** Takes the first `item` out of `list`, where a program says that it is. */
  remove<T>(call: string, name: string, item: T, list: T[]): void {
    const index = list.indexOf(item);
    if (index < 0) this.refuse(call, `the ${name} was never added, or has been deleted`);
    list.splice(index, 1);
  }
}

/** The argument checks, with the error of Retained Mode. */
export const check: RetainedModeChecks = /* @__PURE__ */ new RetainedModeChecks("D3DRMERR_BADVALUE");

/** Gives a lower package's complaint the code that Retained Mode has for it. */
export function failingAs<T>(code: ErrorCode, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof DirectXError)) throw cause;
    throw new DirectXError(code, cause.message, { cause, call: cause.call, reason: cause.reason });
  }
}
