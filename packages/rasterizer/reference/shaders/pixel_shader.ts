/** The programmable pixel stage. */
import type { Instruction, Program } from "@softdx/shader";
import type { DrawState } from "../../state/draw_state.ts";
import type { Fragment, Quad } from "../rasterization.ts";
import type { Sampler } from "../sampler.ts";
import { bumpLuminance, perturb, type Shaded } from "../texture_stages.ts";
import { complete, repeat, saturate, scale, subtract, type Vector, xyz } from "../vector.ts";
import { interpret, type Invocation } from "./interpreter.ts";
import { merge, Registers, semanticOf } from "./registers.ts";
import { coordinatesOf, detailOf, matrixProduct, type PixelInputs } from "./texture_lookups.ts";

function loadInputs({ major, declarations }: Program, registers: Registers, fragment: Fragment): void {
  if (major === 1) {
    for (let index = 0; index < 2; index++) registers.set({ type: "input", index }, fragment.varying(`color${index}`));
    for (let index = 0; index < 6; index++) {
      registers.set({ type: "texture", index }, fragment.varying(`texcoord${index}`));
    }
  }
  for (const declaration of declarations) {
    const unset = major === 3 ? registers.get(declaration) : complete([]);
    registers.set(declaration, merge(unset, fragment.varying(semanticOf(declaration)), declaration.mask));
  }
  registers.set({ type: "screenPosition", index: 0 }, [fragment.x, fragment.y, 0, 0]);
  registers.set({ type: "face", index: 0 }, repeat(fragment.isClockwise ? 1 : -1));
}

class Pixel implements Invocation, PixelInputs {
  readonly state: DrawState;
  readonly fragment: Fragment;
  readonly registers: Registers;
  readonly #program: Program;
  readonly #samplers: Sampler[];
  readonly #quad: Quad<Pixel>;
  #isKilled = false;

  constructor(program: Program, state: DrawState, samplers: Sampler[], fragment: Fragment, quad: Quad<Pixel>) {
    this.state = state;
    this.fragment = fragment;
    this.registers = new Registers(program, state.pixelConstants);
    this.#program = program;
    this.#samplers = samplers;
    this.#quad = quad;
    loadInputs(program, this.registers, fragment);
  }

  execute(instruction: Instruction): Vector | null {
    const { opcode, destination, sources } = instruction;
    const { registers } = this;
    const { index } = destination!;
    const [source, second] = sources.map((operand) => registers.read(operand));
    const stage = this.state.stages[index];
    // deno-fmt-ignore
    switch (opcode) {
      case "dsx": return this.#gradient(instruction, 1);
      case "dsy": return this.#gradient(instruction, 2);
      case "bem": return perturb(source, second, stage);
      case "texcoord": return complete(xyz(this.fragment.varying(`texcoord${index}`)).map(saturate));
      case "texdp3": return repeat(matrixProduct(instruction, this, 1)[0]);
      case "texm3x3": return complete(matrixProduct(instruction, this, 3));
      case "texm3x2pad": case "texm3x3pad": return null;
      case "texm3x2depth": return this.#setDepth(matrixProduct(instruction, this, 2));
      case "texdepth": return this.#setDepth(registers.get(destination!));
      case "texkill": return this.#kill(instruction);
      case "texbeml": return scale(this.#sample(instruction), bumpLuminance(source, stage));
      default: return this.#sample(instruction);
    }
  }

  /** `null` if the shader has killed the pixel. */
  result(): Shaded | null {
    if (this.#isKilled) return null;
    const { major, instructions } = this.#program;
    const { registers } = this;
    const writes = (type: string, index: number): boolean =>
      instructions.some(({ destination }) => destination?.type === type && destination.index === index);
    const colors = [0, 1, 2, 3].map((index) =>
      index === 0 || writes("colorOut", index)
        ? registers.get({ type: major === 1 ? "temp" : "colorOut", index })
        : undefined
    );
    const hasDepth = writes("depthOut", 0) || instructions.some(({ opcode }) => opcode.endsWith("depth"));
    return { colors, depth: hasDepth ? registers.get({ type: "depthOut", index: 0 })[0] : undefined };
  }

  /** The change in an operand along this pixel's row of the quad (`step` 1) or its column (2). */
  #gradient({ sources: [source] }: Instruction, step: number): Vector {
    const place = this.#quad.indexOf(this);
    const [from, to] = [this.#quad[place & ~step], this.#quad[place | step]];
    return subtract(to.registers.read(source), from.registers.read(source));
  }

  /** Before model 2 the destination names the unit. */
  #sample(instruction: Instruction): Vector {
    const sampler = instruction.sources.find(({ type }) => type === "sampler");
    const { index } = sampler ?? instruction.destination!;
    const quad = this.#quad.map((pixel) => coordinatesOf(instruction, pixel));
    const texel = this.#samplers[index].sample(
      quad[this.#quad.indexOf(this)],
      quad,
      detailOf(instruction, this.registers),
    );
    return sampler?.swizzle.map((component) => texel[component]) ?? texel;
  }

  #setDepth([z, w]: Vector): null {
    this.registers.set({ type: "depthOut", index: 0 }, repeat(w === 0 ? 1 : z / w));
    return null;
  }

  /** A killed pixel runs on, as its neighbours may need it. */
  #kill({ destination, predicate }: Instruction): null {
    const { type, index } = destination!;
    const mask = this.#program.major === 1 ? 7 : destination!.mask;
    const values = type === "texture" ? this.fragment.varying(`texcoord${index}`) : this.registers.get(destination!);
    const allowed = predicate ? this.registers.read(predicate) : repeat(1);
    this.#isKilled ||= values.some((value, i) => value < 0 && mask >> i & 1 && allowed[i]);
    return null;
  }
}

/** `null` stands for a pixel that the shader kills. */
export function runPixelShader(
  program: Program,
  state: DrawState,
  samplers: Sampler[],
  quad: Quad<Fragment>,
): Quad<Shaded | null> {
  const pixels: Pixel[] = [];
  for (const fragment of quad) pixels.push(new Pixel(program, state, samplers, fragment, pixels));
  interpret(program, pixels);
  return pixels.map((pixel) => pixel.result());
}
