/** The texture instructions of pixel shaders 1.1 to 1.3. Each works on the coordinates and unit of its destination. */
import type { F32x4, I32 } from "@softdx/jit";
import type { Instruction } from "@softdx/shader";
import { type Components, constant, dot, scale, subtract } from "../maths/geometry.ts";
import { bumpLuminance, perturb } from "../sampler/coordinates.ts";
import type { Registers } from "./registers.ts";

/** What these instructions need of the pixel stage. */
export interface AddressingStage {
  readonly registers: Registers;
  /** The draw's pixel values. */
  readonly values: I32;
  /** A set of coordinates as it was interpolated, or as its unit samples with it. */
  coordinates(set: number, forSampling?: boolean): Components;
  sample(unit: number, coordinates: Components): Components;
  setDepth(z: F32x4, w: F32x4): void;
}

/** `eye` mirrored about `normal`, which may have any length. */
function reflect(eye: Components, normal: Components): Components {
  return subtract(scale(normal, dot(normal, eye).mul(2).div(dot(normal, normal))), eye);
}

export function addressTexture(
  { opcode, destination, sources }: Instruction,
  stage: AddressingStage,
): Components | null {
  const unit = destination!.index;
  const [source, second] = sources.map((operand) => stage.registers.read(operand));
  const [zero, one] = constant(0, 1);
  const lookUp = (...coordinates: Components): Components => stage.sample(unit, [...coordinates, zero, zero]);
  /** The source times a matrix whose rows are the last `count` sets, up to this one. */
  const product = (count: number): Components =>
    Array.from({ length: count }, (_, row) => dot(stage.coordinates(unit - count + 1 + row), source));
  const bumped = (): Components => lookUp(...perturb(stage.coordinates(unit, true), source, unit, stage.values));
  // deno-fmt-ignore
  switch (opcode) {
    case "texcoord": return [...stage.coordinates(unit).slice(0, 3).map((component) => component.clamp(0, 1)), one];
    case "texbem": return bumped();
    case "texbeml": return scale(bumped(), bumpLuminance(source, unit, stage.values));
    case "texreg2ar": return lookUp(source[3], source[0]);
    case "texreg2gb": return lookUp(source[1], source[2]);
    case "texreg2rgb": return lookUp(...source);
    case "texdp3": return Array(4).fill(product(1)[0]);
    case "texdp3tex": return lookUp(...product(1));
    case "texm3x2tex": return lookUp(...product(2));
    case "texm3x3tex": return lookUp(...product(3));
    case "texm3x3": return [...product(3), one];
    case "texm3x3spec": return lookUp(...reflect(second, product(3)));
    case "texm3x3vspec": return lookUp(...reflect([2, 1, 0].map((back) => stage.coordinates(unit - back)[3]), product(3)));
    case "texm3x2depth": stage.setDepth(...product(2) as [F32x4, F32x4]);
  }
  return null; // The `pad` instructions only name the rows.
}
