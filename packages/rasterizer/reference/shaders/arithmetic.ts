/** The instructions that only compute, after the pseudocode of Microsoft's shader reference. */
import type { Comparison, Instruction, Model } from "@softdx/shader";
import { add, clamp, cross, dot, length, multiply, repeat, scale, subtract, type Vector, xyz } from "../vector.ts";
import type { Registers } from "./registers.ts";

/** What the reference has in place of infinity. */
const FLT_MAX = 3.4028234663852886e38;
const MAX_POWER = 127.9961;

/** What would be a denormal float is zero. */
const reciprocal = (value: number): number => value === 0 ? FLT_MAX : Math.abs(value) > 2 ** 126 ? 0 : 1 / value;

export function holds(comparison: Comparison, a: number, b: number): boolean {
  return { gt: a > b, eq: a === b, ge: a >= b, lt: a < b, ne: a !== b, le: a <= b }[comparison];
}

function lit([diffuse, specular, , power]: Vector): Vector {
  const highlight = diffuse > 0 && specular > 0 ? specular ** clamp(power, -MAX_POWER, MAX_POWER) : 0;
  return [1, Math.max(diffuse, 0), highlight, 1];
}

/** The result of an instruction, or `null` if it needs more than one vertex's or pixel's registers. */
export function compute(
  { opcode, sources, comparison }: Instruction,
  registers: Registers,
  model: Model,
): Vector | null {
  const [a, b, c] = sources.map((source) => registers.read(source));
  const scalar = a?.[3];
  const each = (component: (i: number) => number): Vector => [0, 1, 2, 3].map(component);
  const timesMatrix = (columns: number, rows: number): Vector =>
    each((row) => row < rows ? dot(a.slice(0, columns), registers.read(sources[1], row)) : 0);
  // deno-fmt-ignore
  switch (opcode) {
    case "mov": case "texcrd": return a;
    case "mova": return a.map((value) => Math.sign(value) * Math.round(Math.abs(value)));
    case "add": return add(a, b);
    case "sub": return subtract(a, b);
    case "mul": return multiply(a, b);
    case "mad": return add(multiply(a, b), c);
    case "lrp": return each((i) => a[i] * (b[i] - c[i]) + c[i]);
    case "abs": return a.map(Math.abs);
    case "sgn": return a.map(Math.sign);
    case "frc": return a.map((value) => value - Math.floor(value));
    case "min": return each((i) => a[i] < b[i] ? a[i] : b[i]);
    case "max": return each((i) => a[i] >= b[i] ? a[i] : b[i]);
    case "slt": return each((i) => +(a[i] < b[i]));
    case "sge": return each((i) => +(a[i] >= b[i]));
    case "setp": return each((i) => +holds(comparison!, a[i], b[i]));
    case "cmp": return each((i) => a[i] >= 0 ? b[i] : c[i]);
    case "cnd": return each((i) => a[i] > 0.5 ? b[i] : c[i]);
    case "rcp": return repeat(reciprocal(scalar));
    case "rsq": return repeat(reciprocal(Math.sqrt(Math.abs(scalar))));
    case "exp": return repeat(2 ** scalar);
    case "expp": return model.major > 1
      ? repeat(2 ** scalar)
      : [2 ** Math.floor(scalar), scalar - Math.floor(scalar), 2 ** scalar, 1];
    case "log": case "logp": return repeat(scalar === 0 ? -FLT_MAX : Math.log2(Math.abs(scalar)));
    case "pow": return repeat(Math.abs(scalar) ** b[3]);
    case "sincos": return [Math.cos(scalar), Math.sin(scalar), 0, 0];
    case "dp2add": return repeat(dot(a.slice(0, 2), b) + c[3]);
    case "dp3": return repeat(dot(xyz(a), b));
    case "dp4": return repeat(dot(a, b));
    case "crs": return [...cross(a, b), 0];
    case "nrm": return scale(a, reciprocal(length(xyz(a))));
    case "dst": return [1, a[1] * b[1], a[2], b[3]];
    case "lit": return lit(a);
    case "m4x4": return timesMatrix(4, 4);
    case "m4x3": return timesMatrix(4, 3);
    case "m3x4": return timesMatrix(3, 4);
    case "m3x3": return timesMatrix(3, 3);
    case "m3x2": return timesMatrix(3, 2);
    default: return null;
  }
}
