/** The rasterizer's names for the SDK's enumerations. Each list starts at the value 1. */
import type {
  AddressMode,
  BlendFactor,
  BlendFunction,
  Comparison,
  Light,
  StageOperation,
  StencilOperation,
  Topology,
} from "@softdx/rasterizer";

/** A look-up in which a value outside the enumeration, which `setRenderState` accepts, means `fallback`. */
function enumeration<T>(fallback: T, names: readonly T[]): (value: number) => T {
  return (value) => names[value - 1] ?? fallback;
}

// deno-fmt-ignore
export const comparison = enumeration<Comparison>("always", [
  "never", "less", "equal", "lessEqual", "greater", "notEqual", "greaterEqual", "always",
]);

// deno-fmt-ignore
export const stencilOperation = enumeration<StencilOperation>("keep", [
  "keep", "zero", "replace", "incrementClamp", "decrementClamp", "invert", "increment", "decrement",
]);

// deno-fmt-ignore
export const blendFactor = enumeration<BlendFactor>("zero", [
  "zero", "one", "sourceColor", "inverseSourceColor", "sourceAlpha", "inverseSourceAlpha", "targetAlpha",
  "inverseTargetAlpha", "targetColor", "inverseTargetColor", "sourceAlphaSaturate", "sourceAlpha",
  "inverseSourceAlpha", "constant", "inverseConstant",
]);

// deno-fmt-ignore
export const blendOperation = enumeration<BlendFunction["operation"]>("add", [
  "add", "subtract", "reverseSubtract", "min", "max",
]);

/** `null` disables the stage. */
// deno-fmt-ignore
export const stageOperation = enumeration<StageOperation | null>(null, [
  null, "selectArg1", "selectArg2", "modulate", "modulate2x", "modulate4x", "add", "addSigned", "addSigned2x",
  "subtract", "addSmooth", "blendDiffuseAlpha", "blendTextureAlpha", "blendFactorAlpha", "blendTextureAlphaPm",
  "blendCurrentAlpha", "premodulate", "modulateAlphaAddColor", "modulateColorAddAlpha", "modulateInvAlphaAddColor",
  "modulateInvColorAddAlpha", "bumpEnvMap", "bumpEnvMapLuminance", "dotProduct3", "multiplyAdd", "lerp",
]);

export const addressMode = enumeration<AddressMode>("wrap", ["wrap", "mirror", "clamp", "border", "mirrorOnce"]);
export const cullMode = enumeration("none", ["none", "clockwise", "counterclockwise"] as const);
export const fillMode = enumeration("solid", ["point", "wireframe", "solid"] as const);
export const fogFormula = enumeration(null, ["exp", "exp2", "linear"] as const);
export const materialSource = enumeration("material", ["color0", "color1"] as const);
export const lightType = enumeration<Light["type"]>("directional", ["point", "spot", "directional"]);

/** By `D3DPT_*`. */
// deno-fmt-ignore
export const TOPOLOGIES: readonly (Topology | undefined)[] = [
  undefined, "points", "lines", "lineStrip", "triangles", "triangleStrip", "triangleFan",
];
