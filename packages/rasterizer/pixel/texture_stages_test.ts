import type { SamplerState, StageArgument, StageFunction, StageOperation, StageState } from "../mod.ts";
import { LEVEL, matchesReference } from "../testing/comparison.ts";
import { type Dice, times } from "../testing/dice.ts";
import type { Vertex } from "../testing/mesh.ts";
import { randomSheet } from "../testing/random_geometry.ts";
import { BUMP_FORMATS, randomPreciseUnit, randomStageValues, randomTexture } from "../testing/random_textures.ts";
import type { Studio } from "../testing/studio.ts";

// deno-fmt-ignore
const OPERATIONS: StageOperation[] = [
  "selectArg1", "selectArg2", "modulate", "modulate2x", "modulate4x", "add", "addSigned", "addSigned2x", "subtract",
  "addSmooth", "blendDiffuseAlpha", "blendTextureAlpha", "blendFactorAlpha", "blendTextureAlphaPm", "blendCurrentAlpha",
  "premodulate", "dotProduct3", "multiplyAdd", "lerp",
];
// deno-fmt-ignore
const COLOR_OPERATIONS: StageOperation[] = [
  ...OPERATIONS, "modulateAlphaAddColor", "modulateColorAddAlpha", "modulateInvAlphaAddColor", "modulateInvColorAddAlpha",
];

/** How much an operation magnifies the rounding errors of its arguments, where that is more than others do. */
const GAINS: Partial<Record<StageOperation, number>> = { modulate2x: 2, modulate4x: 4, addSigned2x: 2, dotProduct3: 6 };

function randomStage(dice: Dice): StageState {
  const argument = (): StageArgument => ({
    source: dice.pick([
      "diffuse",
      "specular",
      "current",
      "current",
      "temp",
      "texture",
      "texture",
      "factor",
      "constant",
    ]),
    complement: dice.chance(0.2),
    alphaReplicate: dice.chance(0.2),
  });
  const half = (operations: StageOperation[]): StageFunction => (
    {
      operation: dice.pick(operations),
      arg1: argument(),
      ...dice.chance(0.8) ? { arg2: argument(), arg0: argument() } : {},
    }
  );
  const alpha = half(OPERATIONS);
  return { color: dice.chance(0.2) ? alpha : half(COLOR_OPERATIONS), alpha, toTemp: dice.chance(0.15) };
}

function drawStages(studio: Studio, stages: StageState[], samplers: SamplerState[]): void {
  const { dice } = studio;
  randomStageValues(studio);
  const elements = (): Vertex => ({
    color0: dice.word(),
    color1: dice.word(),
    ...Object.fromEntries(stages.map((_, set) => [`texcoord${set}`, dice.numbers(2, -0.5, 1.5)])),
  });
  studio.draw(randomSheet(studio, elements), { stages, samplers, addSpecular: dice.chance(0.2) });
}

matchesReference("every stage operation works in bytes", 100, (studio) => {
  const { dice } = studio;
  const stages = times(dice.integer(1, 3), () => randomStage(dice));
  studio.target({ width: 9, height: 8 }, [dice.pick(["A8R8G8B8", "X8R8G8B8"])]);
  for (const unit of stages.keys()) if (dice.chance(0.9)) randomTexture(studio, unit, "2d", "A8R8G8B8");
  drawStages(studio, stages, []);
  // The vertex colours are off by half a level. Each stage adds a level to that, and may magnify what came before.
  const levels = stages.reduce(
    (error, { color, alpha }) => 1 + error * Math.max(GAINS[color.operation] ?? 1, GAINS[alpha.operation] ?? 1),
    0.5,
  );
  return { color: levels * LEVEL };
});

matchesReference("up to eight stages work in floats", 30, (studio) => {
  const { dice } = studio;
  const stages = times(dice.integer(1, 8), () => randomStage(dice));
  studio.target({ width: 9, height: 8 }, ["A32B32G32R32F"]);
  drawStages(
    studio,
    stages,
    stages.map((_, unit) => randomPreciseUnit(studio, unit, "2d", ["A16B16G16R16", "A8R8G8B8"])),
  );
  return { color: 1e-4 };
});

matchesReference("bump maps move and dim the next stage's texture", 20, (studio) => {
  const { dice } = studio;
  const texture = { source: "texture" } as const;
  const half = { operation: "modulate", arg1: texture } as const;
  const bump = { operation: dice.pick(["bumpEnvMap", "bumpEnvMapLuminance"]), arg1: texture };
  const plain = { color: half, alpha: half };
  const before = dice.chance() ? [plain] : [];
  const stages = [...before, { color: bump, alpha: half }, plain];
  studio.target({ width: 9, height: 8 }, ["A8R8G8B8"]);
  const formatsOf = (unit: number) =>
    unit === before.length ? BUMP_FORMATS : ["A16B16G16R16" as const, "A8R8G8B8" as const];
  drawStages(studio, stages, stages.map((_, unit) => randomPreciseUnit(studio, unit, "2d", formatsOf(unit))));
  return { color: 2 * LEVEL };
});

matchesReference("a colour key drops pixels, and their depth and stencil", 20, (studio) => {
  const { dice } = studio;
  const half = { operation: "selectArg1", arg1: { source: dice.pick(["texture", "factor"]) } } as const;
  studio.target({ width: 13, height: 10 }, ["A8R8G8B8"], "D16");
  const texture = randomTexture(
    studio,
    0,
    "2d",
    dice.pick(["P1", "P2", "P4", "P8", "R5G6B5", "A1R5G5B5", "R8G8B8", "X8R8G8B8"]),
  );
  texture.colorKey = { low: dice.pick([0, 1]), high: dice.pick([1, dice.word()]) };
  studio.draw(randomSheet(studio, () => ({ texcoord0: dice.numbers(2, -1, 2) })), {
    stages: [{ color: half, alpha: half, colorKey: true }],
    depthWrite: true,
  });
  return { color: 0.5 * LEVEL, depth: 1e-6 };
});
