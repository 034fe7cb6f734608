/** Random textures and samplers. */
import { type FormatName, FORMATS } from "@softdx/pixel-format";
import { type AddressMode, type SamplerState, Texture, type TextureKind } from "../mod.ts";
import { type Dice, times } from "./dice.ts";
import type { Studio } from "./studio.ts";

export const TEXTURE_FORMATS = (Object.keys(FORMATS) as FormatName[]).filter((name) => FORMATS[name].kind !== "depth");
export const BUMP_FORMATS = TEXTURE_FORMATS.filter((name) => FORMATS[name].kind === "bump");

export const randomKind = (dice: Dice): TextureKind => dice.pick(["2d", "2d", "2d", "cube", "volume"]);

/** Binds a texture of noise, of any size, with some or all of its levels. This also sets the unit's numbers. */
export function randomTexture(studio: Studio, unit: number, kind: TextureKind, format: FormatName): Texture {
  const { dice } = studio;
  const longest = kind === "2d" ? 20 : 7;
  const side = (): number =>
    dice.chance(0.3) ? 1 << dice.integer(0, Math.floor(Math.log2(longest))) : dice.integer(1, longest);
  const width = side();
  const size = [width, kind === "cube" ? width : side(), kind === "volume" ? side() : 1];
  const most = Math.floor(Math.log2(Math.max(...size))) + 1;
  const levels = dice.pick([most, most, dice.integer(1, most)]);
  const level = (number: number) => {
    const [width, height, slices] = size.map((length) => Math.max(1, length >> number));
    return studio.noise(format, width, height, slices);
  };
  const texture = studio.keep(new Texture(kind, times(kind === "cube" ? 6 : 1, () => times(levels, level))));
  if (FORMATS[format].kind === "palette" && dice.chance(0.9)) {
    texture.palette = Uint32Array.from(times(256, () => dice.word()));
  }
  studio.state.units[unit] = {
    texture,
    lodBias: dice.chance(0.3) ? studio.shake(dice.between(-2, 2)) : 0,
    firstLevel: dice.chance(0.2) ? dice.integer(1, 3) : 0,
    maxAnisotropy: dice.pick([1, 2, 4, 7, 16]),
    borderColor: dice.word(),
  };
  return texture;
}

export function randomSampler(dice: Dice): SamplerState {
  const mode = (): AddressMode => dice.pick(["wrap", "wrap", "mirror", "clamp", "border", "mirrorOnce"]);
  return {
    address: [mode(), mode(), mode()],
    magnify: dice.pick(["point", "linear"]),
    minify: dice.pick(["point", "point", "linear", "linear", "anisotropic"]),
    mip: dice.pick(["none", "point", "linear"]),
    srgb: dice.chance(0.15),
  };
}

/**
 * Binds a texture whose samples are as good as floats, for where they are amplified. That rules out filtering in bytes,
 * and the rough weights between levels and at a border.
 */
export function randomPreciseUnit(
  studio: Studio,
  unit: number,
  kind: TextureKind,
  formats?: FormatName[],
): SamplerState {
  const { dice } = studio;
  const format = dice.pick(formats ?? ["A32B32G32R32F", "G16R16F", "Q8W8V8U8", "A8R8G8B8"]);
  const filter = () => format === "A8R8G8B8" ? "point" : dice.pick(["point", "linear", "linear"]);
  const mode = (): AddressMode => dice.pick(["wrap", "mirror", "clamp", "mirrorOnce"]);
  randomTexture(studio, unit, kind, format);
  return {
    address: [mode(), mode(), mode()],
    magnify: filter(),
    minify: filter(),
    mip: dice.pick(["none", "point"]),
    srgb: false,
  };
}

/** Sets the numbers of every stage. */
export function randomStageValues({ dice, state }: Studio): void {
  state.textureFactor = dice.word();
  state.stages.forEach((_, stage) =>
    state.stages[stage] = {
      constant: dice.word(),
      bumpMatrix: dice.numbers(4, -0.3, 0.3),
      luminanceScale: dice.between(0, 1),
      luminanceOffset: dice.between(0, 0.5),
    }
  );
}
