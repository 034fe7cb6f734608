/** Random formats, tests and blending. */
import type { FormatName } from "@softdx/pixel-format";
import type { BlendFunction, Comparison, FogState, Pipeline, StencilFace, StencilOperation } from "../mod.ts";
import type { Dice } from "./dice.ts";
import type { Studio } from "./studio.ts";

// deno-fmt-ignore
export const BYTE_TARGETS: FormatName[] = [
  "A8R8G8B8", "X8R8G8B8", "A8B8G8R8", "X8B8G8R8", "R8G8B8A8", "B8G8R8A8", "R8G8B8", "B8G8R8", "R5G6B5", "X1R5G5B5",
  "A1R5G5B5", "A4R4G4B4", "X4R4G4B4", "R3G3B2", "A8R3G3B2", "A8",
];
// deno-fmt-ignore
export const WIDE_TARGETS: FormatName[] = [
  "A2B10G10R10", "A2R10G10B10", "G16R16", "A16B16G16R16", "R16F", "G16R16F", "A16B16G16R16F", "R32F", "G32R32F",
  "A32B32G32R32F",
];
export const STENCIL_FORMATS: FormatName[] = ["D24S8", "S8D24", "D15S1", "D24X4S4"];
export const DEPTH_FORMATS: FormatName[] = [...STENCIL_FORMATS, "D16", "D24X8", "X8D24", "D32", "D32F_LOCKABLE"];

export function randomComparison(dice: Dice): Comparison {
  return dice.pick(["never", "less", "equal", "lessEqual", "greater", "notEqual", "greaterEqual", "always"]);
}

const face = (pass: StencilOperation): StencilFace => ({ test: "always", fail: "keep", depthFail: pass, pass });

/** Adds 1 to the stencil for each hit by a triangle that runs clockwise, and takes 1 off for each other hit. */
export const COUNT_WINDINGS: Pipeline["stencil"] = {
  clockwise: face("increment"),
  counterclockwise: face("decrement"),
};

/** Adds 1 to the stencil for each hit. */
export const COUNT_HITS: Pipeline["stencil"] = { clockwise: face("increment"), counterclockwise: face("increment") };

/** This also sets the reference and the masks. */
export function randomStencil({ dice, state }: Studio): Pipeline["stencil"] {
  const operation = (): StencilOperation =>
    dice.pick(["keep", "zero", "replace", "incrementClamp", "decrementClamp", "invert", "increment", "decrement"]);
  const make = (): StencilFace => ({
    test: randomComparison(dice),
    fail: operation(),
    depthFail: operation(),
    pass: operation(),
  });
  state.stencilReference = dice.pick([0, 1, 255, dice.word()]);
  state.stencilMask = dice.pick([-1, 3, dice.word()]);
  state.stencilWriteMask = dice.pick([-1, -1, dice.word()]);
  const clockwise = make();
  return { clockwise, counterclockwise: dice.chance() ? make() : clockwise };
}

/** This also sets the constant. */
export function randomBlend({ dice, state }: Studio): Pipeline["blend"] {
  // deno-fmt-ignore
  const factor = () => dice.pick([
    "zero", "one", "sourceColor", "inverseSourceColor", "sourceAlpha", "inverseSourceAlpha", "targetAlpha",
    "inverseTargetAlpha", "targetColor", "inverseTargetColor", "sourceAlphaSaturate", "constant", "inverseConstant",
  ]);
  const make = (): BlendFunction => {
    const [source, target] = dice.chance(0.2) ? ["sourceAlpha", "inverseSourceAlpha"] as const : [factor(), factor()];
    return { source, target, operation: dice.pick(["add", "add", "add", "subtract", "reverseSubtract", "min", "max"]) };
  };
  state.blendConstant = dice.word();
  const color = make();
  return { color, alpha: dice.chance() ? make() : color };
}

/** Fog that matters over distances up to 4. This also sets its numbers. */
export function randomFog({ dice, state }: Studio): FogState {
  const source = dice.pick(["given", "vertexDepth", "vertexRange", "pixelZ", "pixelW"]);
  const far = source === "pixelZ" ? 1 : 4;
  state.fogColor = dice.word();
  [state.fogStart, state.fogEnd] = [far * dice.between(0, 0.4), far * dice.between(0.6, 1)];
  if (dice.chance(0.2)) [state.fogStart, state.fogEnd] = [state.fogEnd, state.fogStart];
  else if (dice.chance(0.1)) state.fogStart = state.fogEnd;
  state.fogDensity = dice.between(0.2, 2) / far;
  return { source, formula: dice.pick(["linear", "exp", "exp2"]) };
}
