import { type Generator, type Kernel, kernel } from "@softdx/jit";

const programNumbers = new WeakMap<object, number>();
let programs = 0;

/** Shaders never change, so a number stands for each. */
function abbreviate(key: string, value: unknown): unknown {
  if (key !== "program" || !value) return value;
  if (!programNumbers.has(value)) programNumbers.set(value, ++programs);
  return programNumbers.get(value);
}

/** The cached kernel for a plan: plain data that holds all the state that the generator reads, and no other. */
export function kernelFor(stage: string, plan: unknown, generate: Generator): Kernel {
  return kernel(`rasterizer/${stage} ${JSON.stringify(plan, abbreviate)}`, generate);
}
