/** Where each texture instruction of a pixel shader samples. */
import type { Instruction, Opcode } from "@softdx/shader";
import type { DrawState } from "../../state/draw_state.ts";
import type { Fragment } from "../rasterization.ts";
import type { Detail } from "../sampler.ts";
import { divideByW, perturb } from "../texture_stages.ts";
import { dot, scale, subtract, type Vector, xyz } from "../vector.ts";
import type { Registers } from "./registers.ts";

/** What these instructions need of a pixel. */
export interface PixelInputs {
  readonly state: DrawState;
  readonly fragment: Fragment;
  readonly registers: Registers;
}

/** The source of a `texdp3` or `texm3x` instruction, times a matrix whose rows are the last sets up to its own. */
export function matrixProduct({ destination, sources }: Instruction, pixel: PixelInputs, rows: number): Vector {
  const vector = xyz(pixel.registers.read(sources[0]));
  const firstSet = destination!.index - rows + 1;
  return Array.from({ length: rows }, (_, row) => dot(vector, pixel.fragment.varying(`texcoord${firstSet + row}`)));
}

const reflect = (eye: Vector, normal: Vector): Vector =>
  subtract(scale(normal, 2 * dot(normal, eye) / dot(normal, normal)), eye);

/** The coordinates that an instruction samples at. */
export function coordinatesOf(instruction: Instruction, pixel: PixelInputs): Vector {
  const { opcode, destination, sources } = instruction;
  const { state, fragment, registers } = pixel;
  const set = destination!.index;
  const [source, second] = sources.map((operand) => registers.read(operand));
  const product = (rows: number): Vector => matrixProduct(instruction, pixel, rows);
  const ownSet = (): Vector => {
    const coordinates = fragment.varying(`texcoord${set}`);
    return state.pipeline.coordinates[set]?.projected ? divideByW(coordinates) : coordinates;
  };
  const eyeInSets = (): Vector => [set - 2, set - 1, set].map((row) => fragment.varying(`texcoord${row}`)[3]);
  // deno-fmt-ignore
  switch (opcode) {
    case "tex": return ownSet();
    case "texbem": case "texbeml": return perturb(ownSet(), source, state.stages[set]);
    case "texreg2ar": return [source[3], source[0], 0];
    case "texreg2gb": return [source[1], source[2], 0];
    case "texdp3tex": return [...product(1), 0, 0];
    case "texm3x2tex": return [...product(2), 0];
    case "texm3x3tex": return product(3);
    case "texm3x3spec": return reflect(second, product(3));
    case "texm3x3vspec": return reflect(eyeInSets(), product(3));
    case "texldp": return divideByW(source);
    default: return source;
  }
}

/** What an instruction says of the level of detail. */
export function detailOf({ opcode, sources }: Instruction, registers: Registers): Detail {
  const [coordinates, , ...gradients] = sources.map((source) => registers.read(source));
  const details: Partial<Record<Opcode, Detail>> = {
    texldb: { bias: coordinates?.[3] },
    texldl: { level: coordinates?.[3] },
    texldd: { gradients },
  };
  return details[opcode] ?? {};
}
