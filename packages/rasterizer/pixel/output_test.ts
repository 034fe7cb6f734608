import { rectOfSize } from "@softdx/core";
import { SampleCounter } from "../mod.ts";
import { LEVEL, matchesReference } from "../testing/comparison.ts";
import { times } from "../testing/dice.ts";
import { randomBounds, randomCanvas, randomMesh, randomSheet } from "../testing/random_geometry.ts";
import {
  BYTE_TARGETS,
  DEPTH_FORMATS,
  randomBlend,
  randomComparison,
  randomStencil,
  WIDE_TARGETS,
} from "../testing/random_output.ts";
import type { Studio } from "../testing/studio.ts";

function randomPalette({ dice, state }: Studio): void {
  state.targets.palette = Uint32Array.from(times(256, () => dice.word()));
}

matchesReference("the alpha, depth and stencil tests are exact in every format", 100, (studio) => {
  const { dice, state } = studio;
  const alphas = [0, 127, 128, 255];
  const depths = [0, 1, ...times(2, () => dice.integer(0, 2 ** 23) / 2 ** 23)];
  studio.target(randomCanvas(dice, 20), dice.chance(0.8) ? ["A8R8G8B8"] : [], dice.pick(DEPTH_FORMATS));
  randomBounds(studio);
  if (dice.chance()) studio.clear({ depth: dice.pick(depths), stencil: dice.pick([0, 1, 254, 255]) });
  if (dice.chance()) state.counter = studio.keep(new SampleCounter());
  state.alphaReference = dice.pick(alphas);
  const pipeline = {
    flat: true,
    alphaTest: dice.chance() ? randomComparison(dice) : "always",
    depthTest: randomComparison(dice),
    depthWrite: dice.chance(0.7),
    stencil: dice.chance(0.7) ? randomStencil(studio) : null,
  };
  for (let draws = 0; draws < 3; draws++) {
    const z = dice.pick(depths);
    const elements = () => ({ color0: dice.pick(alphas) << 24 | dice.word() >>> 8 });
    studio.draw(
      randomMesh(studio, {
        topology: "triangles",
        count: 2,
        spread: 30,
        isPretransformed: true,
        depth: () => z,
        elements,
      }),
      pipeline,
    );
  }
  return {};
});

matchesReference("colours are dithered, masked and stored exactly in formats of up to 8 bits", 60, (studio) => {
  const { dice } = studio;
  const format = dice.chance(0.1) ? "P8" : dice.pick(BYTE_TARGETS);
  studio.target(randomCanvas(dice, format === "P8" ? 8 : 20), [format]);
  if (format === "P8") randomPalette(studio);
  studio.draw(randomMesh(studio, { spread: 30, elements: () => ({ color0: dice.word() }) }), {
    flat: true,
    dither: dice.chance(),
    writeMasks: dice.chance() ? [dice.integer(0, 15)] : [],
  });
  return {};
});

// In bytes the stored colour and each product are rounded, by half a level each. sRGB is good to 10 bits.
matchesReference("every blend factor and operation works in every format", 100, (studio) => {
  const { dice } = studio;
  const isWide = dice.chance(0.35);
  const srgbWrite = dice.chance(0.2);
  const color0 = dice.word();
  studio.target(randomCanvas(dice, 12), [dice.pick(isWide ? WIDE_TARGETS : BYTE_TARGETS)]);
  studio.draw(randomSheet(studio, () => ({ color0 })), {
    blend: dice.chance(0.9) ? randomBlend(studio) : null,
    srgbWrite,
    dither: dice.chance(0.2),
    writeMasks: dice.chance(0.3) ? [dice.integer(0, 15)] : [],
  });
  return { color: (isWide ? 1e-5 : 1.5 * LEVEL) + (srgbWrite ? 2e-3 : 0) };
});

matchesReference("a paletted target blends with its entries' colours", 3, (studio) => {
  const { dice } = studio;
  const color0 = dice.word();
  const operation = dice.pick(["add", "reverseSubtract", "max"]);
  const how = { source: "one", target: "one", operation } as const;
  studio.target({ width: 9, height: 7 }, ["P8"]);
  randomPalette(studio);
  studio.draw(randomSheet(studio, () => ({ color0 })), { blend: { color: how, alpha: how } });
  return {};
});

matchesReference("clears change exactly their part of each target", 60, (studio) => {
  const { dice } = studio;
  const colors = times(dice.integer(0, 3), () => dice.pick([...BYTE_TARGETS, ...WIDE_TARGETS, "P8"]));
  studio.target(randomCanvas(dice, 24), colors, dice.pick([...DEPTH_FORMATS, null]));
  if (colors.includes("P8")) randomPalette(studio);
  for (let clears = 0; clears < 2; clears++) {
    const [r, g, b, a] = dice.numbers(4, -0.2, 1.2);
    const [x, y, width, height] = times(4, (i) => dice.integer(i < 2 ? -4 : 0, i < 2 ? 10 : 30));
    studio.clear({
      color: dice.chance(0.7) ? { r, g, b, a } : null,
      depth: dice.pick([null, 0, 1, dice.between(0, 1)]),
      stencil: dice.chance() ? dice.word() : null,
    }, rectOfSize(width, height, x, y));
  }
  return {};
});
