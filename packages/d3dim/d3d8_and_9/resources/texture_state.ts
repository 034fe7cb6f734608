import type { Unknown } from "@softdx/core";
import { hex, type Lifetime } from "@softdx/core/internal";
import { fullMipLevels } from "@softdx/pixel-format/internal";
import { Texture } from "@softdx/rasterizer";
import { blit } from "@softdx/rasterizer/blit";
import * as d3d from "../../constants/d3d9.ts";
import type { TextureBinding } from "../../device_core/state/bindings.ts";
import type { DeviceState } from "../../device_core/state/device_state.ts";
import { check } from "../checks.ts";
import type { SwapChainDevice } from "../device/swap_chain_device.ts";
import { canGenerateMipmaps } from "../formats.ts";
import type { Box, ResourceDesc } from "../structs.ts";
import { checkSide, checkWholeBlocks, Level, type LevelOptions } from "./level.ts";
import { checkFormat, checkPool, ResourceState } from "./resource.ts";

const BUFFER_USAGES = d3d.D3DUSAGE_WRITEONLY | d3d.D3DUSAGE_DONOTCLIP | d3d.D3DUSAGE_POINTS | d3d.D3DUSAGE_RTPATCHES |
  d3d.D3DUSAGE_NPATCHES;

/** A level of a texture. Its life and its reference count are the texture's. */
class TextureLevel extends Level {
  declare readonly container: TextureState;
  readonly #face: number;
  readonly #index: number;

  constructor(texture: TextureState, options: LevelOptions, face: number, index: number) {
    super(texture.device, options, texture);
    this.#face = face;
    this.#index = index;
  }

  override get lifetime(): Lifetime {
    return this.container;
  }

  override hold(): void {
    this.container.hold();
  }

  override drop(): void {
    this.container.drop();
  }

  override setPriority(): number {
    return 0;
  }

  override preLoad(): void {
    this.container.preLoad();
  }

  override markDirty(box: Box): void {
    this.container.addDirtyBox(this.#face, scaleBox(box, 2 ** this.#index));
  }
}

/** The smallest box that holds `box` after it is scaled. */
export function scaleBox(box: Box, scale: number): Box {
  const low = (edge: number): number => Math.floor(edge * scale);
  const high = (edge: number): number => Math.ceil(edge * scale);
  const { left, top, front, right, bottom, back } = box;
  return {
    left: low(left),
    top: low(top),
    front: low(front),
    right: high(right),
    bottom: high(bottom),
    back: high(back),
  };
}

/**
 * What stands behind a texture of any kind.
 * @internal
 */
export class TextureState extends ResourceState implements TextureBinding {
  /** The levels of each face. Those that the device generates are hidden from the program. */
  readonly faces: Level[][] = [];
  readonly levelCount: number;
  /** For each face, the part of level 0 that has changed since `updateTexture`. */
  readonly dirty: (Box | null)[];
  lod = 0;
  autoGenFilter: number = d3d.D3DTEXF_LINEAR;
  readonly #texture: Texture;
  readonly #isPaletted: boolean;
  #listed: WeakRef<TextureState> | null = null;
  /** For each face whose levels are generated, the version of level 0 that they show. */
  readonly #generatedFrom: number[];

  /** `size` is the width, height and depth of level 0. */
  constructor(device: SwapChainDevice, call: string, desc: ResourceDesc, size: number[], levels: number) {
    super(device, desc);
    const { type, usage, pool } = desc;
    const [width, height, depth] = size;
    const isCube = type === d3d.D3DRTYPE_CUBETEXTURE;
    const isVolume = type === d3d.D3DRTYPE_VOLUMETEXTURE;
    size.forEach((side, axis) => checkSide(side, call, isCube ? "edgeLength" : ["width", "height", "depth"][axis]));
    check.uint(call, "levels", levels);
    checkPool(device, call, usage, pool);
    if (usage & BUFFER_USAGES) check.refuse(call, `usage ${hex(usage & BUFFER_USAGES)} is for buffers`);
    const pixelFormat = checkFormat(device, call, desc.format, type, usage);
    checkWholeBlocks(call, pixelFormat, width, height);

    const fullChain = fullMipLevels(...size);
    const isAuto = !!(usage & d3d.D3DUSAGE_AUTOGENMIPMAP);
    if (levels > fullChain) check.refuse(call, `levels is ${levels}, and this size has ${fullChain}`);
    if (isAuto && (levels > 1 || isVolume || pool === d3d.D3DPOOL_SYSTEMMEM)) {
      check.refuse(call, "D3DUSAGE_AUTOGENMIPMAP needs 0 or 1 levels, and is not for volumes or D3DPOOL_SYSTEMMEM");
    }
    const generates = isAuto && canGenerateMipmaps(pixelFormat);
    this.levelCount = isAuto ? 1 : levels || fullChain;
    this.#allocate(isCube ? 6 : 1, generates ? fullChain : this.levelCount, (level) => ({
      ...desc,
      type: isVolume ? d3d.D3DRTYPE_VOLUME : d3d.D3DRTYPE_SURFACE,
      pixelFormat,
      width: width >> level || 1,
      height: height >> level || 1,
      slices: depth >> level || 1,
      multiSampleType: d3d.D3DMULTISAMPLE_NONE,
      isLockable: pool !== d3d.D3DPOOL_DEFAULT || !!(usage & d3d.D3DUSAGE_DYNAMIC),
    }));
    const bitmaps = this.faces.map((face) => face.map((level) => level.bitmap));
    this.#texture = new Texture(isCube ? "cube" : isVolume ? "volume" : "2d", bitmaps);
    this.#isPaletted = pixelFormat.kind === "palette";
    this.#generatedFrom = generates ? this.faces.map(() => 0) : [];
    this.dirty = this.faces.map(([top]) => top.volume(null, call, "box"));
    if (pool === d3d.D3DPOOL_MANAGED) device.managedTextures.add(this.#listed = new WeakRef(this));
  }

  level(call: string, level: number, face = 0): Level {
    check.index(call, "faceType", face, this.faces.length);
    check.index(call, "level", level, this.levelCount);
    return this.faces[face][level];
  }

  addDirtyBox(face: number, box: Box): void {
    const union = this.dirty[face] ??= box;
    for (const edge of ["left", "top", "front"] as const) union[edge] = Math.min(union[edge], box[edge]);
    for (const edge of ["right", "bottom", "back"] as const) union[edge] = Math.max(union[edge], box[edge]);
  }

  /** Whether the palette that a draw would need is missing. */
  lacksPalette({ palette }: DeviceState): boolean {
    return this.#isPaletted && !this.device.palettes.has(palette);
  }

  prepare(state: DeviceState): Texture {
    if (this.#isPaletted) this.#texture.palette = this.device.palettes.get(state.palette) ?? BLACK_PALETTE;
    if (this.#generatedFrom.length) this.generateLevels();
    return this.#texture;
  }

  override preLoad(): void {
    this.generateLevels();
  }

  /** Brings the generated levels up to date with level 0. */
  generateLevels(): void {
    for (let face = 0; face < this.#generatedFrom.length; face++) {
      const levels = this.faces[face];
      const top = levels[0].bitmap;
      top.sync(false);
      if (this.#generatedFrom[face] === top.version) continue;
      const filter = this.autoGenFilter !== d3d.D3DTEXF_POINT;
      for (let i = 1; i < levels.length; i++) blit(levels[i].bitmap, null, levels[i - 1].bitmap, null, { filter });
      this.#generatedFrom[face] = top.version;
    }
  }

  setAutoGenFilter(filter: number): void {
    if (filter !== this.autoGenFilter) this.#generatedFrom.fill(-1);
    this.autoGenFilter = filter;
  }

  /** Frees the copies that draws sample. */
  evict(): void {
    this.#texture.release();
  }

  protected override createFront(): Unknown {
    const { Texture, CubeTexture, VolumeTexture } = this.device.classes;
    return new { "2d": Texture, cube: CubeTexture, volume: VolumeTexture }[this.#texture.kind](this);
  }

  protected override free(): void {
    super.free();
    this.device.managedTextures.delete(this.#listed!);
    this.evict();
    for (const level of this.faces.flat()) level.free();
  }

  #allocate(faceCount: number, levelCount: number, optionsOf: (level: number) => LevelOptions): void {
    try {
      for (let face = 0; face < faceCount; face++) {
        const levels = this.faces[face] = [] as Level[];
        for (let level = 0; level < levelCount; level++) {
          levels.push(new TextureLevel(this, optionsOf(level), face, level));
        }
      }
    } catch (error) {
      for (const level of this.faces.flat()) level.free();
      throw error;
    }
  }
}

/** An index past the end of a palette is opaque black. */
const BLACK_PALETTE = new Uint32Array(256).fill(0xff000000);
