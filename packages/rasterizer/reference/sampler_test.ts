import { type AddressMode, type SamplerState, Texture } from "../mod.ts";
import { MODULATE } from "../testing/busy_scene.ts";
import { times } from "../testing/dice.ts";
import { assertClose, blankTarget, drawAcross, example, redBitmap, redsOf } from "../testing/examples.ts";
import { programOf } from "../testing/shader_writer.ts";
import type { Studio } from "../testing/studio.ts";

const POINT: SamplerState = {
  address: ["wrap", "wrap", "wrap"],
  magnify: "point",
  minify: "point",
  mip: "none",
  srgb: false,
};

/** The reds of a row of pixels, whose outer edges have the coordinates `from` and `to`. */
function row(
  studio: Studio,
  width: number,
  from: number[],
  to: number[],
  sampler: Partial<SamplerState> = {},
): number[] {
  blankTarget(studio, width, 1);
  drawAcross(studio, (side) => ({ texcoord0: side ? to : from }), {
    stages: [MODULATE],
    samplers: [{ ...POINT, ...sampler }],
  });
  return redsOf(studio);
}

/** Eight texels across at first. Each level's red is a quarter of its number. */
function bindLevels(studio: Studio): void {
  const levels = times(4, (level) => redBitmap(studio, times(8 >> level, () => level / 4)));
  studio.state.units[0].texture = studio.keep(new Texture("2d", [levels]));
}

example("a point filter changes texel at the edge, give or take a rounding error", (studio) => {
  Object.assign(studio.state.units[0], {
    texture: studio.keep(new Texture("2d", [[redBitmap(studio, [0.25, 0.5])]])),
    borderColor: 0xff0000,
  });
  const near = (edge: number, sampler: Partial<SamplerState>) =>
    [-5e-4, -1e-6, 0].flatMap((by) => row(studio, 1, [edge + by, 0.5], [edge + by, 0.5], sampler));
  for (const minify of ["point", "linear"] as const) {
    assertClose(near(0.5, { minify }), [0.25, 0.5, 0.5]);
    assertClose(near(1, { minify }), [0.5, 0.25, 0.25]);
    assertClose(near(0, { minify, address: ["border", "border", "border"] }), [1, 0.25, 0.25]);
    assertClose(near(1, { minify, address: ["border", "border", "border"] }), [0.5, 1, 1]);
  }
});

example("a float texture is never read as sRGB", (studio) => {
  studio.state.units[0].texture = studio.keep(new Texture("2d", [[redBitmap(studio, [0.5])]]));
  assertClose(row(studio, 1, [0, 0], [1, 1], { srgb: true }), [0.5]);
});

example("each address mode, from -2 to 2", (studio) => {
  const [a, b] = [0.25, 0.5];
  const across = (mode: AddressMode) => row(studio, 8, [-2, 0.5], [2, 0.5], { address: [mode, mode, mode] });
  Object.assign(studio.state.units[0], {
    texture: studio.keep(new Texture("2d", [[redBitmap(studio, [a, b])]])),
    borderColor: 0xff0000,
  });
  assertClose(across("wrap"), [a, b, a, b, a, b, a, b]);
  assertClose(across("mirror"), [a, b, b, a, a, b, b, a]);
  assertClose(across("clamp"), [a, a, a, a, a, b, b, b]);
  assertClose(across("border"), [1, 1, 1, 1, a, b, 1, 1]);
  assertClose(across("mirrorOnce"), [b, b, b, a, a, b, b, b]);
});

example("a linear filter weighs texels by the distance to their centres", (studio) => {
  studio.state.units[0].texture = studio.keep(new Texture("2d", [[redBitmap(studio, [0, 1])]]));
  assertClose(row(studio, 4, [0, 0], [1, 0], { magnify: "linear" }), [0.25, 0.25, 0.75, 0.75]);
  assertClose(row(studio, 4, [0, 0], [1, 0], { magnify: "linear", address: ["clamp", "clamp", "clamp"] }), [
    0,
    0.25,
    0.75,
    1,
  ]);
});

example("the level of detail is the logarithm of the texels in a pixel", (studio) => {
  const level = (texels: number, mip: SamplerState["mip"]) => 4 * row(studio, 1, [0, 0], [texels / 8, 0], { mip })[0];
  bindLevels(studio);
  assertClose([0.5, 1.4, 1.5, 4, 99].map((texels) => level(texels, "point")), [0, 0, 1, 2, 3]);
  assertClose([level(2 ** 1.25, "linear"), level(4, "none")], [1.25, 0], 0.01);
  Object.assign(studio.state.units[0], { lodBias: -1, firstLevel: 1 });
  assertClose([1, 4, 8].map((texels) => level(texels, "point")), [1, 1, 2]);
});

example("a shader's own level counts from the largest, even where that may not be used", (studio) => {
  const pixelShader = programOf("ps_3_0\ndcl_texcoord v0\ndcl_2d s0\ntexldl r0, v0, s0\nmov oC0, r0");
  bindLevels(studio);
  blankTarget(studio, 4, 1);
  studio.state.units[0].firstLevel = 1;
  drawAcross(studio, (side) => ({ texcoord0: [0, 0, 0, 4 * side - 0.5] }), {
    pixelShader,
    samplers: [{ ...POINT, mip: "point" }],
  });
  assertClose(redsOf(studio), [0.25, 0.25, 0.5, 0.75]);
});

// Seen from inside, each side face has +y at its top. The top face has -z at its top, and the bottom face +z.
example("cube faces lie as Direct3D lays them out", (studio) => {
  const faces = times(
    6,
    (face) => [redBitmap(studio, ...[[0, 1], [2, 3]].map((texels) => texels.map((texel) => (4 * face + texel) / 32)))],
  );
  studio.state.units[0].texture = studio.keep(new Texture("cube", faces));
  const topRights = [[2, 1, -1], [-2, 1, 1], [1, 2, -1], [1, -2, 1], [1, 1, 2], [-1, 1, -2]];
  assertClose(topRights.map((direction) => 32 * row(studio, 1, direction, direction)[0]), [1, 5, 9, 13, 17, 21]);
});
