/** Scenes that use a little of everything, for tests that compare the kernels with themselves. */
import type { Bitmap, Pipeline, StageState } from "../mod.ts";
import type { Mesh } from "./mesh.ts";
import { randomClippedMesh, randomMesh, randomShapeState } from "./random_geometry.ts";
import { randomBlend, randomFog, randomStencil } from "./random_output.ts";
import { randomKind, randomSampler, randomTexture } from "./random_textures.ts";
import type { Studio } from "./studio.ts";

const modulate = { operation: "modulate", arg1: { source: "texture" } } as const;

/** A texture times the colour so far. */
export const MODULATE: StageState = { color: modulate, alpha: modulate };

/** This also binds a texture. */
export function busyPipeline(studio: Studio): Partial<Pipeline> {
  const { dice } = studio;
  randomTexture(studio, 0, randomKind(dice), dice.pick(["A8R8G8B8", "R5G6B5", "G16R16F"]));
  return {
    ...randomShapeState(studio),
    stages: [MODULATE],
    samplers: [randomSampler(dice)],
    fog: dice.chance(0.3) ? randomFog(studio) : null,
    clipDepth: dice.chance(0.8),
    depthTest: dice.pick(["always", "lessEqual"]),
    depthWrite: true,
    stencil: dice.chance(0.3) ? randomStencil(studio) : null,
    blend: dice.chance() ? randomBlend(studio) : null,
  };
}

export function busyMesh(studio: Studio, count: number): Mesh {
  const { dice } = studio;
  const elements = () => ({ color0: dice.word(), texcoord0: dice.numbers(3, -2, 2) });
  return dice.chance(0.3) ? randomClippedMesh(studio, elements) : randomMesh(studio, { count, elements });
}

/** A copy of every byte of the colour targets and the depth buffer. */
export function targetBytes({ state: { targets } }: Studio): Uint8Array[] {
  return [...targets.colors, targets.depth].filter((bitmap): bitmap is Bitmap => !!bitmap).map((bitmap) =>
    bitmap.read().bits.slice()
  );
}
