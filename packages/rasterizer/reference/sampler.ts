/** Chooses the faces, levels and filters of a texture. */
import { hasGamma } from "../resources/gamma.ts";
import type { DrawState, TextureUnit } from "../state/draw_state.ts";
import type { SamplerState } from "../state/pixel_state.ts";
import { MINIFIED } from "./conventions.ts";
import { filterImage } from "./filtering.ts";
import type { Quad } from "./rasterization.ts";
import { decodeImage, type Image } from "./texels.ts";
import { add, clamp, fromArgb, length, lerp, multiply, scale, subtract, type Vector, xyz } from "./vector.ts";

/** What a shader may say of the level of detail. */
export interface Detail {
  /** Added to it. */
  readonly bias?: number;
  /** Takes its place. */
  readonly level?: number;
  /** The change in the coordinates to the next column and the next row, in place of that across the quad. */
  readonly gradients?: readonly Vector[];
}

const DEFAULT_STATE: SamplerState = {
  address: ["wrap", "wrap", "wrap"],
  magnify: "point",
  minify: "point",
  mip: "none",
  srgb: false,
};

/** The level of detail above which a texture is minified. */
const MINIFIED_LOD = Math.log2(MINIFIED) / 2;

/** A direction, scaled to end on a cube whose side is 1. */
const cubeScale = (direction: Vector): number => 0.5 / Math.max(...xyz(direction).map(Math.abs));

/** The face that a direction points at, and where. Of equal axes, z goes before y and y before x. */
function onCube(direction: Vector): [face: number, coordinates: Vector] {
  const [x, y, z] = scale(direction, cubeScale(direction));
  const [alongX, alongY, alongZ] = direction.map(Math.abs);
  const axis = alongZ >= Math.max(alongX, alongY) ? 2 : alongY >= alongX ? 1 : 0;
  const face = 2 * axis + (direction[axis] < 0 ? 1 : 0);
  return [face, add([[-z, -y], [z, -y], [x, z], [x, -z], [x, -y], [-x, -y]][face], [0.5, 0.5])];
}

/** A texture unit, as it is when a draw starts. */
export class Sampler {
  readonly #unit: TextureUnit;
  readonly #state: SamplerState;
  /** The levels that may be used, by face. Levels of detail count from the first of them. */
  readonly #faces: Image[][];
  readonly #firstLevel: number;

  constructor(unit: TextureUnit, state: SamplerState = DEFAULT_STATE) {
    const { texture } = unit;
    const faces = texture?.faces ?? [];
    this.#unit = unit;
    this.#state = texture?.kind === "cube" ? { ...state, address: ["clamp", "clamp", "clamp"] } : state;
    this.#firstLevel = texture ? Math.floor(clamp(unit.firstLevel, 0, faces[0].length - 1)) : 0;
    this.#faces = faces.map((all) =>
      all.slice(this.#firstLevel).map((level) => decodeImage(texture!, level, state.srgb && hasGamma(level.format)))
    );
  }

  /** The colour at `coordinates`. `quad` has those of all four pixels, which share one level of detail. */
  sample(coordinates: Vector, quad: Quad<Vector>, detail: Detail = {}): Vector {
    const { texture, lodBias } = this.#unit;
    if (!texture) return [0, 0, 0, 1];
    if (detail.level !== undefined) return this.#atLod(coordinates, detail.level + lodBias - this.#firstLevel);
    const gradients = this.#gradients(coordinates, quad, detail);
    const [width, height, depth] = this.#faces[0][0].size;
    const size = texture.kind === "2d" ? [width, height] : [width, height, depth ?? width];
    const spans = gradients.map((gradient) => length(multiply(size, gradient)) * 2 ** lodBias);
    if (this.#state.minify === "anisotropic" && texture.kind === "2d" && detail.bias === undefined) {
      return this.#anisotropic(coordinates, gradients, spans);
    }
    return this.#atLod(coordinates, Math.log2(Math.max(...spans)) + (detail.bias ?? 0));
  }

  #gradients(coordinates: Vector, quad: Quad<Vector>, { gradients }: Detail): readonly Vector[] {
    const factor = (at: Vector): number => this.#unit.texture!.kind === "cube" ? cubeScale(at) : 1;
    if (gradients) return gradients.map((gradient) => scale(gradient, factor(coordinates)));
    const [topLeft, topRight, bottomLeft] = quad.map((at) => scale(at, factor(at)));
    return [subtract(topRight, topLeft), subtract(bottomLeft, topLeft)];
  }

  /** The mean of several taps along the longer gradient. `spans` are the lengths of both in texels. */
  #anisotropic(coordinates: Vector, gradients: readonly Vector[], spans: Vector): Vector {
    const longer = Math.max(...spans);
    const shorter = Math.max(1, Math.min(...spans));
    const taps = clamp(Math.ceil(longer / shorter - 0.01), 1, Math.floor(clamp(this.#unit.maxAnisotropy, 1, 16)));
    // Taps along a minified axis take the minifying filter, however close together they are.
    const lod = Math.max(Math.log2(longer / taps), Math.min(Math.log2(longer), 2 * MINIFIED_LOD));
    const axis = gradients[spans[0] > spans[1] ? 0 : 1];
    const tap = (i: number): Vector => this.#atLod(add(coordinates, scale(axis, (i + 0.5) / taps - 0.5)), lod);
    return scale(Array.from({ length: taps }, (_, i) => tap(i)).reduce(add), 1 / taps);
  }

  #atLod(coordinates: Vector, lod: number): Vector {
    const { magnify, minify, mip, address } = this.#state;
    const { texture, borderColor } = this.#unit;
    const [face, place] = texture!.kind === "cube" ? onCube(coordinates) : [0, coordinates];
    const levels = this.#faces[face];
    const isLinear = (lod > MINIFIED_LOD ? minify : magnify) !== "point";
    const inLevel = (number: number): Vector =>
      filterImage(levels[number], place, { isLinear, address, border: fromArgb(borderColor) });
    const level = mip === "none" ? 0 : clamp(lod, 0, levels.length - 1);
    if (mip === "point" || level % 1 === 0) return inLevel(Math.round(level));
    return lerp(inLevel(Math.floor(level)), inLevel(Math.ceil(level)), level % 1);
  }
}

/** A sampler for each unit. */
export function bindSamplers({ units, pipeline }: DrawState): Sampler[] {
  return units.map((unit, number) => new Sampler(unit, pipeline.samplers[number]));
}
