import type { StageState } from "../mod.ts";
import { LEVEL, matchesReference } from "../testing/comparison.ts";
import {
  randomCanvas,
  randomClippedMesh,
  randomMesh,
  randomShapeState,
  randomSheet,
} from "../testing/random_geometry.ts";
import { randomKind, randomSampler, randomTexture, TEXTURE_FORMATS } from "../testing/random_textures.ts";

const texel = { operation: "selectArg1", arg1: { source: "texture" } } as const;
const stages: StageState[] = [{ color: texel, alpha: texel }];

// Decoding to bytes, the bilinear filter, and the blends between slices, with the border and between levels all round.
const color = 3 * LEVEL;

matchesReference("every kind of texture is sampled as the reference does", 160, (studio) => {
  const { dice } = studio;
  const kind = randomKind(dice);
  const reach = dice.pick([0.2, 1, 3, 10]);
  const projected = dice.chance(0.2);
  studio.target(randomCanvas(dice, 14), [dice.pick(["A8R8G8B8", "A8R8G8B8", "A16B16G16R16"])]);
  const texture = randomTexture(studio, 0, kind, dice.chance(0.3) ? "A8R8G8B8" : dice.pick(TEXTURE_FORMATS));
  if (dice.chance(0.1)) texture.colorKey = { low: 0, high: dice.word() };
  const start = dice.numbers(3, -1, 2).slice(0, kind === "2d" ? 2 : 3);
  const coordinates = () => [
    ...start.map((along) => along + dice.between(-reach, reach)),
    ...projected ? [dice.between(1, 2)] : [],
  ];
  studio.draw(randomSheet(studio, () => ({ texcoord0: coordinates() })), {
    stages,
    samplers: [randomSampler(dice)],
    coordinates: [{ source: 0, count: 0, projected }],
  });
  return { color };
});

matchesReference("texture coordinates reach sprites, lines, and wrapped and clipped triangles", 60, (studio) => {
  const { dice } = studio;
  const elements = () => ({ texcoord0: dice.numbers(2, 0, 1) });
  studio.target({ width: dice.integer(12, 24), height: dice.integer(12, 24) }, ["A8R8G8B8"]);
  randomTexture(studio, 0, "2d", "A8R8G8B8");
  const mesh = dice.chance() ? randomMesh(studio, { elements }) : randomClippedMesh(studio, elements);
  studio.draw(mesh, {
    ...randomShapeState(studio),
    stages,
    samplers: [{ address: ["wrap", "wrap", "wrap"], magnify: "linear", minify: "linear", mip: "none", srgb: false }],
    wrap: [dice.integer(0, 3)],
    pointSprites: dice.chance(),
    affine: dice.chance(0.2),
  });
  return { color };
});
